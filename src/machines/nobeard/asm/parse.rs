//! The first pass: reads strings, instructions and labels, and counts addresses as it goes.

use crate::machine::{Address, Bits};
use crate::machines::nobeard::isa::{Instruction, MEMORY_SIZE, Opcode, Operand};
use crate::source::{
    Diagnostic, LineIndex, LineNumber, Parsed, Report, Reported, SymbolTable, Syntax, Token,
    TokenKind, Tokens,
};

pub static SYNTAX: Syntax = Syntax {
    line_comments: &["#"],
    block_comments: false,
    quotes: &['"', '\''],
    escapes: false,
    sigils: &['.'],
    joiners: &[],
    // The last three are in no program, but get better errors from the parser than from the lexer.
    punctuation: &[",", "-", ":", ";"],
    newlines: false,
};

/// A program as it was read. `'a` is the lifetime of the source text, which it borrows from.
pub struct Assembly<'a> {
    /// The bytes of all the strings, one after another.
    pub strings: Vec<Bits>,
    pub statements: Vec<Statement<'a>>,
    /// The address of each label. The names include the dot.
    pub labels: SymbolTable<'a, Address>,
}

pub struct Statement<'a> {
    pub address: Address,
    pub line: LineNumber,
    pub instruction: Instruction,
    /// The label that a jump names. Its address is not yet in `instruction`.
    pub label: Option<Token<'a>>,
}

/// A statement with an error is left out.
pub fn parse<'a>(text: &'a str, report: &mut Report) -> Assembly<'a> {
    let mut parser = Parser {
        tokens: Tokens::new(&SYNTAX, text, report),
        lines: LineIndex::new(text),
        labels: SymbolTable::new("label"),
        statements: Vec::new(),
        next_address: 0,
    };
    let strings = parser.strings();
    while !parser.tokens.at_end() {
        if parser.label_or_statement().is_err() {
            parser.recover();
        }
    }
    if parser.statements.is_empty() && !parser.tokens.report.has_errors() {
        parser.tokens.unexpected("an instruction");
    }
    Assembly {
        strings,
        statements: parser.statements,
        labels: parser.labels,
    }
}

struct Parser<'a, 'r> {
    tokens: Tokens<'a, 'r>,
    lines: LineIndex,
    labels: SymbolTable<'a, Address>,
    statements: Vec<Statement<'a>>,
    next_address: usize,
}

impl<'a> Parser<'a, '_> {
    fn strings(&mut self) -> Vec<Bits> {
        let mut bytes = Vec::new();
        while let Some(string) = self.tokens.eat_kind(TokenKind::Quoted) {
            bytes.extend(string.unquoted().bytes().map(Bits::from));
            if bytes.len() > MEMORY_SIZE {
                let message =
                    format!("the strings are too long: the data memory holds {MEMORY_SIZE} bytes");
                self.tokens.fail(Diagnostic::error(string.span, message));
            }
        }
        bytes
    }

    fn label_or_statement(&mut self) -> Parsed<()> {
        let token = self.tokens.advance();
        if is_label(token) {
            let address = self.next_address as Address;
            let report = &mut *self.tokens.report;
            self.labels.define(token.text, token.span, address, report);
            return Ok(());
        }
        match Opcode::named(token.text) {
            Some(opcode) => self.statement(opcode, token),
            None => Err(self.tokens.fail(self.misplaced(token))),
        }
    }

    /// Reads the operands that follow `mnemonic`.
    fn statement(&mut self, opcode: Opcode, mnemonic: Token) -> Parsed<()> {
        let address = self.reserve(opcode, mnemonic)?;
        let mut values = [0; 2];
        let mut label = None;
        for (index, &operand) in opcode.operands().iter().enumerate() {
            if index > 0 {
                self.tokens.eat(",");
            }
            if operand == Operand::Target && is_label(self.tokens.peek()) {
                label = Some(self.tokens.advance());
            } else {
                values[index] = self.number(opcode, operand)?;
            }
        }
        self.statements.push(Statement {
            address,
            line: self.lines.line_of(mnemonic.span.start),
            instruction: Instruction { opcode, values },
            label,
        });
        Ok(())
    }

    /// Takes room for an instruction, and gives its address.
    fn reserve(&mut self, opcode: Opcode, mnemonic: Token) -> Parsed<Address> {
        let address = self.next_address;
        self.next_address += opcode.length();
        let is_first_too_far = address <= MEMORY_SIZE && self.next_address > MEMORY_SIZE;
        if is_first_too_far {
            let message =
                format!("the program is too large: the program memory holds {MEMORY_SIZE} bytes");
            return Err(self.tokens.fail(Diagnostic::error(mnemonic.span, message)));
        }
        Ok(address as Address)
    }

    fn number(&mut self, opcode: Opcode, operand: Operand) -> Parsed<u16> {
        let Some(token) = self.tokens.eat_kind(TokenKind::Number) else {
            return Err(self.missing_operand(opcode, operand));
        };
        match token.text.parse::<u16>() {
            Ok(value) if value <= operand.largest() => {
                self.check_choice(operand, value, token);
                Ok(value)
            }
            _ => Err(self.tokens.fail(bad_number(token, operand))),
        }
    }

    /// Warns of a value that fits its operand, but means nothing there.
    fn check_choice(&mut self, operand: Operand, value: u16, token: Token) {
        let Some(choices) = operand.choices() else {
            return;
        };
        if usize::from(value) < choices.len() {
            return;
        }
        let mut known = Vec::new();
        for (code, choice) in choices.iter().enumerate() {
            known.push(format!("{code} {choice}"));
        }
        let message = format!("there is no {} {value}, so this will fault", operand.name());
        let hint = format!("the choices are: {}", known.join(", "));
        let warning = Diagnostic::warning(token.span, message).hint(hint);
        self.tokens.report.push(warning);
    }

    fn missing_operand(&mut self, opcode: Opcode, operand: Operand) -> Reported {
        let found = self.tokens.peek();
        // If the line has ended, the mistake is on it, and not on the next.
        let span = if self.starts_line() {
            self.tokens.previous().span
        } else {
            found.span
        };
        let is_unknown_word = found.kind == TokenKind::Word && Opcode::named(found.text).is_none();
        let hint = if found.text == "-" {
            let largest = operand.largest();
            format!("it is from 0 to {largest}; `neg` makes a value negative")
        } else if operand == Operand::Target && is_unknown_word {
            format!("a label starts with a dot: `.{}`", found.text)
        } else {
            usage(opcode)
        };
        let message = format!(
            "expected the {}, found {}",
            operand.name(),
            found.describe()
        );
        let error = Diagnostic::error(span, message).hint(hint);
        self.tokens.fail(error)
    }

    /// The error for a token that starts no statement.
    fn misplaced(&self, token: Token) -> Diagnostic {
        let message = format!("expected an instruction, found {}", token.describe());
        let error = Diagnostic::error(token.span, message);
        match token.kind {
            TokenKind::Word if self.tokens.at(":") => {
                error.hint(format!("a label is written `.{}`", token.text))
            }
            TokenKind::Word => unknown_instruction(token),
            TokenKind::Quoted => {
                error.hint("all text goes in one string, before the first instruction")
            }
            TokenKind::Number => match self.statements.last() {
                Some(previous) => error.hint(usage(previous.instruction.opcode)),
                None => error,
            },
            _ => match token.text {
                ";" => error.hint("a comment starts with `#`"),
                ":" => error.hint("a label has no `:` after it"),
                _ => error,
            },
        }
    }

    /// Skips to the next instruction or line. A label on the way is an operand, not a definition.
    fn recover(&mut self) {
        while !self.tokens.at_end() && !self.starts_line() && !self.at_mnemonic() {
            self.tokens.advance();
        }
    }

    /// Whether the next token is the first of its line.
    fn starts_line(&self) -> bool {
        let previous_line = self.lines.line_of(self.tokens.previous().span.start);
        let next_line = self.lines.line_of(self.tokens.peek().span.start);
        previous_line != next_line
    }

    fn at_mnemonic(&self) -> bool {
        Opcode::named(self.tokens.peek().text).is_some()
    }
}

fn is_label(token: Token) -> bool {
    token.kind == TokenKind::Word && token.text.starts_with('.')
}

fn unknown_instruction(word: Token) -> Diagnostic {
    let message = format!("there is no instruction {}", word.describe());
    let mnemonics = Opcode::ALL.iter().map(|opcode| opcode.mnemonic());
    Diagnostic::error(word.span, message).suggest(word.text, mnemonics)
}

fn bad_number(token: Token, operand: Operand) -> Diagnostic {
    let number = token.describe();
    let message = if token.text.bytes().all(|byte| byte.is_ascii_digit()) {
        let name = operand.name();
        let largest = operand.largest();
        format!("{number} is out of range: the {name} is from 0 to {largest}")
    } else {
        format!("{number} is not a decimal number")
    };
    Diagnostic::error(token.span, message)
}

/// A hint on how the instruction is written.
fn usage(opcode: Opcode) -> String {
    let mnemonic = opcode.mnemonic();
    if opcode.operands().is_empty() {
        return format!("`{mnemonic}` has no operands");
    }
    let operands = opcode.operand_names().to_uppercase();
    format!("the form is `{mnemonic} {operands}`")
}
