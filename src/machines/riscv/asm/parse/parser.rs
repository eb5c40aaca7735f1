//! The parser's state, and the small steps that all of its rules use.

use crate::machine::Space;
use crate::machines::riscv::asm::statement::{Content, LabelId, Statement, Unit};
use crate::machines::riscv::asm::syntax::SYNTAX;
use crate::machines::riscv::registers::{REGISTERS, Register, register_named};
use crate::source::{
    Diagnostic, Parsed, Report, Reported, Span, SymbolTable, Token, TokenKind, Tokens,
};
use std::collections::HashMap;

/// It borrows the text for `'a`, and the report for `'r`.
pub struct Parser<'a, 'r> {
    pub tokens: Tokens<'a, 'r>,
    pub unit: Unit<'a>,
    /// `Code` stands for `.text`.
    pub section: Space,
    pub statement_start: Span,
    /// For each number, the label that `b` after it means just now.
    pub labels_behind: HashMap<u32, LabelId>,
    /// The same for `f`, if it has been asked for. That label is still to come.
    pub labels_ahead: HashMap<u32, LabelId>,
}

pub fn ends_statement(token: Token) -> bool {
    matches!(token.kind, TokenKind::Newline | TokenKind::End) || token.text == ";"
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(text: &'a str, report: &'r mut Report) -> Self {
        Self {
            tokens: Tokens::new(&SYNTAX, text, report),
            unit: Unit {
                text: Vec::new(),
                data: Vec::new(),
                names: SymbolTable::new("label"),
                label_count: 0,
            },
            section: Space::Code,
            statement_start: Span::default(),
            labels_behind: HashMap::new(),
            labels_ahead: HashMap::new(),
        }
    }

    pub fn is_at_end_of_statement(&self) -> bool {
        ends_statement(self.tokens.peek())
    }

    /// Adds to the present section.
    pub fn add(&mut self, content: Content<'a>) {
        let span = self.span_from(self.statement_start);
        let statements = match self.section {
            Space::Code => &mut self.unit.text,
            Space::Data => &mut self.unit.data,
        };
        statements.push(Statement { span, content });
    }

    /// From `start` to the last token taken.
    pub fn span_from(&self, start: Span) -> Span {
        start.to(self.tokens.previous().span)
    }

    pub fn fail(&mut self, span: Span, message: impl Into<String>) -> Reported {
        self.tokens.fail(Diagnostic::error(span, message))
    }

    pub fn comma(&mut self) -> Parsed<()> {
        self.tokens.expect(",")?;
        Ok(())
    }

    pub fn register(&mut self) -> Parsed<Register> {
        let token = self.tokens.peek();
        if let Some(register) = register_named(token.text) {
            self.tokens.advance();
            return Ok(register);
        }
        let message = format!("expected a register, found {}", token.describe());
        let mut error = Diagnostic::error(token.span, message);
        if token.kind == TokenKind::Word {
            let names = REGISTERS.iter().map(|register| register.name);
            error = error.hint("they are x0 to x31, or have names such as a0, t0, s0 and sp");
            if token.text.len() > "s11".len() {
                error = error.suggest(token.text, names);
            }
        } else if token.kind == TokenKind::Number {
            error = error.hint("put it in a register with `li`, or use a form such as `addi`");
        }
        Err(self.tokens.fail(error))
    }
}
