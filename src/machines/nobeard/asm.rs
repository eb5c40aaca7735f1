//! The assembler: strings first, then instructions and labels in free form.

use super::isa::{Decoded, MEMORY_SIZE, Opcode, Operand};
use crate::machine::WordClass;
use crate::machine::{
    Address, Bits, Built, DebugInfo, Image, Label, LabelKind, Language, Level, LineRange, Listing,
};
use crate::source::{
    Diagnostic, LineIndex, LineNumber, Parsed, Report, SymbolTable, Syntax, Token, TokenKind,
    Tokens,
};

static SYNTAX: Syntax = Syntax {
    line_comment: Some("#"),
    block_comments: false,
    quotes: &['"', '\''],
    escapes: false,
    sigils: &['.'],
    // The last three are in no program, but get better errors from the parser than from the lexer.
    punctuation: &[",", "-", ":", ";"],
    newlines: false,
};

pub const LANGUAGE: Language = Language {
    name: "NoBeard assembly",
    extension: "na",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify,
    build: assemble,
    stages: &[],
    starter: "\"Hello!\"\n\nlit 0    # where the string starts\nlit 6    # its length\nlit 0    # the column width\n\
              out 2    # print it\nout 3    # new line\nhalt\n",
};

fn classify(word: &str) -> WordClass {
    match Opcode::named(word) {
        Some(_) => WordClass::Mnemonic,
        None if word.starts_with('.') => WordClass::Label,
        None => WordClass::Name,
    }
}

/// Writes `text` as a string, or as several in a row if it has both kinds of quote.
pub fn quote(text: &str) -> String {
    match (text.contains('"'), text.contains('\'')) {
        (false, _) => format!("\"{text}\""),
        (true, false) => format!("'{text}'"),
        (true, true) => format!("\"{}\"", text.replace('"', r#"" '"' ""#)),
    }
}

pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let mut assembler = Assembler {
        tokens: Tokens::new(&SYNTAX, text, report),
        lines: LineIndex::new(text),
        labels: SymbolTable::new("label"),
        statements: Vec::new(),
        address: 0,
    };
    let data = assembler.strings();
    while !assembler.tokens.at_end() {
        if assembler.statement().is_err() {
            assembler.recover();
        }
    }
    if assembler.statements.is_empty() && !assembler.tokens.report.has_errors() {
        assembler.tokens.unexpected("an instruction");
    }
    assembler.resolve_labels();
    (!assembler.tokens.report.has_errors()).then(|| assembler.finish(text, data))
}

struct Statement<'a> {
    address: Address,
    line: LineNumber,
    instruction: Decoded,
    /// The label that a jump names.
    target: Option<Token<'a>>,
}

struct Assembler<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    lines: LineIndex,
    /// By their names with the dot.
    labels: SymbolTable<'a, Address>,
    statements: Vec<Statement<'a>>,
    address: usize,
}

impl<'a> Assembler<'a, '_> {
    fn strings(&mut self) -> Vec<Bits> {
        let mut data = Vec::new();
        while let Some(string) = self.tokens.eat_kind(TokenKind::Quoted) {
            data.extend(string.unquoted().bytes().map(Bits::from));
            if data.len() > MEMORY_SIZE {
                let message =
                    format!("the strings are too long: the data memory holds {MEMORY_SIZE} bytes");
                self.tokens.fail(Diagnostic::error(string.span, message));
            }
        }
        data
    }

    fn statement(&mut self) -> Parsed<()> {
        let token = self.tokens.advance();
        if is_label(token) {
            self.labels.define(
                token.text,
                token.span,
                self.address as Address,
                self.tokens.report,
            );
            return Ok(());
        }
        let Some(opcode) = Opcode::named(token.text) else {
            return Err(self.tokens.fail(self.misplaced(token)));
        };
        let (address, line) = (
            self.address as Address,
            self.lines.line_of(token.span.start),
        );
        self.address += opcode.length();
        if address as usize <= MEMORY_SIZE && self.address > MEMORY_SIZE {
            let message =
                format!("the program is too large: the program memory holds {MEMORY_SIZE} bytes");
            return Err(self.tokens.fail(Diagnostic::error(token.span, message)));
        }
        let (mut values, mut target) = ([0; 2], None);
        for (index, &operand) in opcode.operands().iter().enumerate() {
            if index > 0 {
                self.tokens.eat(",");
            }
            if operand == Operand::Target && is_label(self.tokens.peek()) {
                target = Some(self.tokens.advance());
            } else {
                values[index] = self.number(opcode, operand)?;
            }
        }
        self.statements.push(Statement {
            address,
            line,
            instruction: Decoded { opcode, values },
            target,
        });
        Ok(())
    }

    /// The error for a token that starts no statement.
    fn misplaced(&self, token: Token) -> Diagnostic {
        let error = Diagnostic::error(
            token.span,
            format!("expected an instruction, found {}", token.describe()),
        );
        match token.kind {
            TokenKind::Word if self.tokens.at(":") => {
                error.hint(format!("a label is written `.{}`", token.text))
            }
            TokenKind::Word => Diagnostic::error(
                token.span,
                format!("there is no instruction {}", token.describe()),
            )
            .suggest(
                token.text,
                Opcode::ALL.iter().map(|opcode| opcode.mnemonic()),
            ),
            TokenKind::Quoted => {
                error.hint("all text goes in one string, before the first instruction")
            }
            TokenKind::Number => match self.statements.last() {
                Some(previous) => error.hint(usage(previous.instruction.opcode)),
                None => error,
            },
            _ if token.text == ";" => error.hint("a comment starts with `#`"),
            _ if token.text == ":" => error.hint("a label has no `:` after it"),
            _ => error,
        }
    }

    fn number(&mut self, opcode: Opcode, operand: Operand) -> Parsed<u16> {
        let (token, name) = (self.tokens.peek(), operand.name());
        let largest = u16::MAX >> (16 - 8 * operand.bytes());
        if token.kind != TokenKind::Number {
            let previous = self.tokens.previous();
            let span = if self.starts_line() {
                previous.span
            } else {
                token.span
            };
            let error = Diagnostic::error(
                span,
                format!("expected the {name}, found {}", token.describe()),
            );
            return Err(self.tokens.fail(error.hint(match token.kind {
                _ if token.text == "-" => {
                    format!("it is from 0 to {largest}; `neg` makes a value negative")
                }
                TokenKind::Word
                    if operand == Operand::Target && Opcode::named(token.text).is_none() =>
                {
                    format!("a label starts with a dot: `.{}`", token.text)
                }
                _ => usage(opcode),
            })));
        }
        self.tokens.advance();
        let Some(value) = token.text.parse().ok().filter(|&value| value <= largest) else {
            let message = match token.text.bytes().all(|byte| byte.is_ascii_digit()) {
                true => format!(
                    "{} is out of range: the {name} is from 0 to {largest}",
                    token.describe()
                ),
                false => format!("{} is not a decimal number", token.describe()),
            };
            return Err(self.tokens.fail(Diagnostic::error(token.span, message)));
        };
        if let Some(choices) = operand
            .choices()
            .filter(|choices| usize::from(value) >= choices.len())
        {
            let known: Vec<_> = choices
                .iter()
                .enumerate()
                .map(|(code, choice)| format!("{code} {choice}"))
                .collect();
            let warning = Diagnostic::warning(
                token.span,
                format!("there is no {name} {value}, so this will fault"),
            );
            self.tokens
                .report
                .push(warning.hint(format!("the choices are: {}", known.join(", "))));
        }
        Ok(value)
    }

    /// Whether the next token is the first of its line.
    fn starts_line(&self) -> bool {
        self.lines.line_of(self.tokens.previous().span.start)
            != self.lines.line_of(self.tokens.peek().span.start)
    }

    /// Skips to the next instruction or line. A label on the way is an operand, not a definition.
    fn recover(&mut self) {
        while !self.tokens.at_end()
            && !self.starts_line()
            && Opcode::named(self.tokens.peek().text).is_none()
        {
            self.tokens.advance();
        }
    }

    fn resolve_labels(&mut self) {
        for statement in &mut self.statements {
            let Some(label) = statement.target else {
                continue;
            };
            match self
                .labels
                .resolve(label.text, label.span, self.tokens.report)
            {
                Some(&address) if address as usize == MEMORY_SIZE => {
                    self.tokens.report.error(
                        label.span,
                        "this label is past the end of the program memory",
                    );
                }
                Some(&address) => statement.instruction.values[0] = address as u16,
                None => {}
            }
        }
    }

    fn finish(&self, text: &str, data: Vec<Bits>) -> Built {
        let mut code = Vec::new();
        self.statements
            .iter()
            .for_each(|statement| statement.instruction.write(&mut code));
        let label = |(name, &address): (&str, _)| Label {
            name: name[1..].to_owned(),
            address,
            kind: LabelKind::Code,
        };
        let debug = DebugInfo {
            assembly: Some(Listing::new(text, self.line_ranges())),
            labels: self.labels.iter().map(label).collect(),
            ..DebugInfo::default()
        };
        Built {
            image: Image::of_code_and_data(code, data),
            debug,
        }
    }

    /// A line may hold many instructions. Its stops are its first, and where a jump enters it or goes back in it.
    fn line_ranges(&self) -> Vec<LineRange> {
        let mut previous_line = 0;
        let range = |statement: &Statement| LineRange {
            addresses: statement.address
                ..statement.address + statement.instruction.opcode.length() as Address,
            line: statement.line,
            is_stop: std::mem::replace(&mut previous_line, statement.line) != statement.line,
        };
        let mut ranges: Vec<_> = self.statements.iter().map(range).collect();
        for jump in &self.statements {
            let Some(target) = jump.instruction.target() else {
                continue;
            };
            if let Ok(index) = ranges.binary_search_by_key(&target, |range| range.addresses.start) {
                ranges[index].is_stop |= target <= jump.address || ranges[index].line != jump.line;
            }
        }
        ranges
    }
}

fn is_label(token: Token) -> bool {
    token.kind == TokenKind::Word && token.text.starts_with('.')
}

fn usage(opcode: Opcode) -> String {
    match opcode.operands() {
        [] => format!("`{}` has no operands", opcode.mnemonic()),
        _ => format!(
            "the form is `{} {}`",
            opcode.mnemonic(),
            opcode.operand_names().to_uppercase()
        ),
    }
}
