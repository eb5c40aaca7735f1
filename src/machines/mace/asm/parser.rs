//! Reads assembly. It is free form: a statement ends where its operands do, not at the end of a line.

use super::{SYNTAX, number};
use crate::machine::Bits;
use crate::machines::mace::isa::{
    Instruction, Kind, MEMORY_WORDS, Modifiers, Operand, Operation, Register, TABLE, Unary,
};
use crate::source::{
    Diagnostic, Lexer, LineIndex, Parsed, Report, Reported, Span, SymbolTable, Token, TokenKind,
    Tokens,
};
use std::collections::HashSet;

pub const DIRECTIVES: [&str; 4] = [".data", ".text", ".word", ".space"];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Section {
    Text,
    Data,
}

#[derive(Clone, Copy)]
pub enum Reference<'a> {
    Number(i32),
    Label(Token<'a>),
}

/// A program whose labels are not yet resolved.
pub struct Unit<'a> {
    pub code: Vec<(Instruction<Register, Reference<'a>>, Span)>,
    pub data: Vec<Bits>,
    /// With each label's offset in its section.
    pub labels: SymbolTable<'a, (Section, usize)>,
}

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    lines: LineIndex,
    /// Every label in the text, to tell an unused operand from the start of the next statement.
    label_names: HashSet<&'a str>,
    /// `None` before the first directive.
    section: Option<Section>,
    is_too_large: bool,
    unit: Unit<'a>,
}

pub fn parse<'a>(text: &'a str, report: &mut Report) -> Unit<'a> {
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, report),
        lines: LineIndex::new(text),
        label_names: label_names(text),
        section: None,
        is_too_large: false,
        unit: Unit {
            code: Vec::new(),
            data: Vec::new(),
            labels: SymbolTable::new("label"),
        },
    };
    while !parser.tokens.at_end() {
        let start = parser.tokens.peek().span.start;
        if parser.statement().is_err() {
            let line_end = parser.end_of_line(start.max(parser.tokens.previous().span.start));
            parser
                .tokens
                .skip_until(|token| token.span.start > line_end);
        }
    }
    parser.unit
}

fn label_names(text: &str) -> HashSet<&str> {
    let mut previous = "";
    let tokens = Lexer::new(&SYNTAX, text).filter(|token| token.kind != TokenKind::Comment);
    let pairs = tokens.map(|token| (std::mem::replace(&mut previous, token.text), token.text));
    pairs
        .filter(|&(_, next)| next == ":" || reserves_data(next))
        .map(|(name, _)| name)
        .collect()
}

fn reserves_data(word: &str) -> bool {
    word.eq_ignore_ascii_case(".word") || word.eq_ignore_ascii_case(".space")
}

fn is_name(token: Token) -> bool {
    token.kind == TokenKind::Word
        && !token.text.starts_with('.')
        && register_digits(token.text).is_none()
}

/// The number of a word such as `R12`, whether or not there is such a register.
pub fn register_digits(word: &str) -> Option<&str> {
    word.strip_prefix(['R', 'r'])
        .filter(|digits| !digits.is_empty() && digits.bytes().all(|it| it.is_ascii_digit()))
}

impl<'a> Parser<'a, '_> {
    fn end_of_line(&self, offset: usize) -> usize {
        self.lines.span_of(self.lines.line_of(offset)).end
    }

    fn is_on_same_line(&self) -> bool {
        !self.tokens.at_end()
            && self.tokens.peek().span.start < self.end_of_line(self.tokens.previous().span.start)
    }

    fn fail(
        &mut self,
        span: Span,
        message: impl Into<String>,
        hint: impl Into<String>,
    ) -> Reported {
        self.tokens
            .fail(Diagnostic::error(span, message).hint(hint))
    }

    fn statement(&mut self) -> Parsed<()> {
        let (token, next) = (self.tokens.peek(), self.tokens.peek_ahead(1));
        let is_bare_label = reserves_data(next.text) && (self.section != Some(Section::Text));
        if is_name(token) && (next.text == ":" || is_bare_label) {
            self.tokens.advance();
            self.tokens.eat(":");
            let implied = if reserves_data(self.tokens.peek().text) {
                Section::Data
            } else {
                Section::Text
            };
            let place = match self.section.unwrap_or(implied) {
                Section::Text => (Section::Text, self.unit.code.len()),
                Section::Data => (Section::Data, self.unit.data.len()),
            };
            self.unit
                .labels
                .define(token.text, token.span, place, self.tokens.report);
            Ok(())
        } else if let "//" | ";" = token.text {
            Err(self.fail(
                token.span,
                format!("`{}` starts no comment here", token.text),
                "write `/* … */`",
            ))
        } else if token.kind == TokenKind::Word && token.text.starts_with('.') {
            self.directive()
        } else if is_name(token) {
            self.instruction()
        } else if next.text == ":" && token.kind == TokenKind::Word {
            Err(self.fail(
                token.span,
                format!("{} is a register", token.describe()),
                "give the label another name",
            ))
        } else {
            Err(self
                .tokens
                .unexpected("an instruction, a directive or a label"))
        }
    }

    fn directive(&mut self) -> Parsed<()> {
        let token = self.tokens.advance();
        match token.text.to_ascii_lowercase().as_str() {
            ".data" => self.section = Some(Section::Data),
            ".text" => self.section = Some(Section::Text),
            ".word" | ".space" if self.section == Some(Section::Text) => {
                return Err(self.fail(
                    token.span,
                    "data cannot stand among the instructions",
                    "put `.data` before it",
                ));
            }
            ".word" => loop {
                let number = number::parse(&mut self.tokens, "a number")?;
                let word = number.word(&mut self.tokens);
                if self.has_room(1, number.span) {
                    self.unit.data.push(word);
                }
                if !self.tokens.eat(",") && !number::is_next(&self.tokens) {
                    break;
                }
            },
            ".space" => {
                let number = number::parse(&mut self.tokens, "a number of words")?;
                let Ok(words) = usize::try_from(number.value) else {
                    return Err(self.fail(
                        number.span,
                        "this size is negative",
                        "`.space` takes a number of words",
                    ));
                };
                if self.has_room(words, number.span) {
                    self.unit.data.resize(self.unit.data.len() + words, 0);
                }
            }
            _ => {
                let error = Diagnostic::error(
                    token.span,
                    format!("there is no directive {}", token.describe()),
                );
                let error = error.hint("the directives are `.data`, `.text`, `.word` and `.space`");
                return Err(self.tokens.fail(error.suggest(token.text, DIRECTIVES)));
            }
        }
        Ok(())
    }

    /// Reports the first statement that does not fit the memory.
    fn has_room(&mut self, words: usize, span: Span) -> bool {
        let fits = words <= MEMORY_WORDS - self.unit.code.len() - self.unit.data.len();
        if !fits && !std::mem::replace(&mut self.is_too_large, true) {
            let message =
                format!("this does not fit: code and data share {MEMORY_WORDS} words of memory");
            self.tokens.report.error(span, message);
        }
        fits
    }

    fn instruction(&mut self) -> Parsed<()> {
        let mnemonic = self.tokens.advance();
        let Some(kind) = Kind::named(mnemonic.text) else {
            let mut error = Diagnostic::error(
                mnemonic.span,
                format!("there is no instruction {}", mnemonic.describe()),
            );
            if Kind::named(self.tokens.peek().text).is_some() {
                error = error.hint("if it is a label, put `:` after it");
            }
            return Err(self
                .tokens
                .fail(error.suggest(mnemonic.text, TABLE.iter().map(|row| row.mnemonic))));
        };
        if self.section == Some(Section::Data) {
            self.section = Some(Section::Text);
            return Err(self.fail(
                mnemonic.span,
                "an instruction cannot stand among the data",
                "put `.text` before it",
            ));
        }
        let instruction = self.operands(kind)?;
        if self.has_room(1, mnemonic.span) {
            self.unit.code.push((instruction, mnemonic.span));
        }
        Ok(())
    }

    fn operands(&mut self, kind: Kind) -> Parsed<Instruction<Register, Reference<'a>>> {
        Ok(match kind {
            Kind::Ternary(operation) => {
                let (dest, middle_span) = (self.operand(kind)?, self.tokens.peek().span);
                let middle = self.operand(kind)?;
                let (first, second) = if operation == Operation::Negate && !self.is_operand_next() {
                    (Register::ZERO, middle)
                } else if middle.indirect {
                    let hint = "only the destination and the second source can be in brackets";
                    return Err(self.fail(
                        middle_span,
                        "the first source cannot be indirect",
                        hint,
                    ));
                } else {
                    (middle.register, self.operand(kind)?)
                };
                Instruction::Ternary {
                    operation,
                    dest,
                    first,
                    second,
                    modifiers: Modifiers::NONE,
                }
            }
            Kind::Binary(operation) => {
                let (dest, source) = (self.register(kind)?, self.register(kind)?);
                let immediate = match operation {
                    _ if self.tokens.eat("#") => {
                        number::parse(&mut self.tokens, "a number")?.immediate(&mut self.tokens)
                    }
                    Operation::LogicalNot | Operation::Not => 0,
                    _ => return Err(self.missing("an immediate such as `#5`", kind)),
                };
                Instruction::Binary {
                    operation,
                    dest,
                    source,
                    immediate,
                }
            }
            Kind::Unary(operation @ (Unary::Nothing | Unary::Halt)) => Instruction::Unary {
                operation,
                register: Register::ZERO,
                address: Reference::Number(0),
            },
            Kind::Unary(operation) => {
                let register = self.register(kind)?;
                let is_given = operation.uses_address() || self.is_address_next();
                let address = if is_given {
                    self.address(kind)?
                } else {
                    Reference::Number(0)
                };
                Instruction::Unary {
                    operation,
                    register,
                    address,
                }
            }
            Kind::Jump(condition) => Instruction::Jump {
                condition,
                target: self.address(kind)?,
            },
        })
    }

    /// Reports that an instruction lacks an operand, and shows how it is written.
    fn missing(&mut self, what: &str, kind: Kind) -> Reported {
        let found = self.tokens.peek();
        let (span, message) = match self.is_on_same_line() {
            true => (
                found.span,
                format!("expected {what}, found {}", found.describe()),
            ),
            false => (
                self.tokens.previous().span.after(),
                format!("expected {what}, found the end of the line"),
            ),
        };
        let meant = match kind {
            Kind::Ternary(operation) if found.text == "#" => Kind::Binary(operation),
            _ => kind,
        };
        let row = TABLE
            .iter()
            .find(|row| row.kind == meant)
            .unwrap_or(kind.row());
        self.fail(
            span,
            message,
            format!("write `{} {}`", row.mnemonic, row.kind.operands()),
        )
    }

    fn is_operand_next(&self) -> bool {
        self.tokens.at("(") || register_digits(self.tokens.peek().text).is_some()
    }

    fn operand(&mut self, kind: Kind) -> Parsed<Operand> {
        if !self.tokens.eat("(") {
            return self.register(kind).map(Operand::direct);
        }
        let register = self.register(kind)?;
        self.tokens.expect(")")?;
        self.tokens.eat(",");
        Ok(Operand::indirect(register))
    }

    fn register(&mut self, kind: Kind) -> Parsed<Register> {
        let digits = register_digits(self.tokens.peek().text)
            .ok_or_else(|| self.missing("a register", kind))?;
        let token = self.tokens.advance();
        self.tokens.eat(",");
        digits
            .parse()
            .ok()
            .filter(|&number| number < Register::COUNT)
            .map(Register)
            .ok_or_else(|| {
                self.fail(
                    token.span,
                    format!("there is no register {}", token.describe()),
                    "they go from R0 to R31",
                )
            })
    }

    /// Whether the next token can be a label that is used here, rather than the next statement.
    fn is_label_next(&self) -> bool {
        let token = self.tokens.peek();
        let is_slip = || self.is_on_same_line() && Kind::named(token.text).is_none();
        is_name(token)
            && self.tokens.peek_ahead(1).text != ":"
            && (self.label_names.contains(token.text) || is_slip())
    }

    fn is_address_next(&self) -> bool {
        let starts_instruction =
            Kind::named(self.tokens.peek().text).is_some() && !self.is_on_same_line();
        number::is_next(&self.tokens) || (self.is_label_next() && !starts_instruction)
    }

    fn address(&mut self, kind: Kind) -> Parsed<Reference<'a>> {
        if number::is_next(&self.tokens) {
            Ok(Reference::Number(
                number::parse(&mut self.tokens, "a number")?.address(&mut self.tokens),
            ))
        } else if self.is_label_next() || (is_name(self.tokens.peek()) && self.is_on_same_line()) {
            Ok(Reference::Label(self.tokens.advance()))
        } else {
            Err(self.missing("a label or a number", kind))
        }
    }
}
