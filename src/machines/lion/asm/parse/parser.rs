//! The parser's state, and its ways to look at the next token and to say what was expected.

use crate::machines::lion::asm::directives::Directive;
use crate::machines::lion::asm::macros::Macro;
use crate::machines::lion::asm::statement::{Constants, Statement, StatementKind, Unit};
use crate::machines::lion::asm::syntax::SYNTAX;
use crate::machines::lion::isa::Opcode;
use crate::machines::lion::registers::{NAMEABLE, register_named};
use crate::source::{Diagnostic, Parsed, Report, Reported, Span, Token, TokenKind, Tokens};

/// What the first word of a statement names, which decides what the rest should look like.
#[derive(Clone, Copy)]
pub enum Form {
    Instruction(Opcode),
    Macro(&'static Macro),
    Directive(Directive),
}

impl Form {
    pub fn named(name: &str) -> Option<Self> {
        if let Some(opcode) = Opcode::named(name) {
            return Some(Self::Instruction(opcode));
        }
        if let Some(definition) = Macro::named(name) {
            return Some(Self::Macro(definition));
        }
        Directive::named(name).map(Self::Directive)
    }

    /// Such as `lw rt, i(rs)`.
    fn text(self) -> String {
        let text = match self {
            Self::Instruction(opcode) => {
                format!("{} {}", opcode.definition().mnemonic, opcode.usage())
            }
            Self::Macro(definition) => format!("{} {}", definition.name, definition.usage()),
            Self::Directive(directive) => format!("{} {}", directive.name(), directive.usage()),
        };
        text.trim_end().to_owned()
    }
}

/// `'a` is the lifetime of the text, and `'r` that of the report.
pub struct Parser<'a, 'r> {
    pub tokens: Tokens<'a, 'r>,
    /// What has been read so far.
    pub unit: Unit<'a>,
    /// The form that the current line should have, once that is known. Hints show it.
    pub form: Option<Form>,
    /// For each register, how it was first written: as `$r13` to `$r31`, and in any other way.
    pub numbered_uses: [Option<Token<'a>>; NAMEABLE],
    pub named_uses: [Option<Token<'a>>; NAMEABLE],
}

impl<'a, 'r> Parser<'a, 'r> {
    pub fn new(text: &'a str, report: &'r mut Report) -> Self {
        Self {
            tokens: Tokens::new(&SYNTAX, text, report),
            unit: Unit {
                statements: Vec::new(),
                constants: Constants::new("constant"),
            },
            form: None,
            numbered_uses: [None; NAMEABLE],
            named_uses: [None; NAMEABLE],
        }
    }

    pub fn add_statement(&mut self, span: Span, kind: StatementKind<'a>) {
        self.unit.statements.push(Statement { span, kind });
    }

    /// Takes this punctuation, or reports that it is missing.
    pub fn punctuation(&mut self, text: &str) -> Parsed<()> {
        if self.tokens.eat(text) {
            Ok(())
        } else {
            Err(self.expected(&format!("`{text}`")))
        }
    }

    /// Reports that `what` should stand where the next token does.
    pub fn expected(&mut self, what: &str) -> Reported {
        let Some(form) = self.form else {
            return self.tokens.unexpected(what);
        };
        let found = self.tokens.peek();
        let message = format!("expected {what}, found {}", found.describe());
        let hint = format!("the form is `{}`", form.text());
        self.tokens
            .fail(Diagnostic::error(found.span, message).hint(hint))
    }

    /// The name after the dot, if the next token is a label.
    pub fn peek_label(&self) -> Option<&'a str> {
        let token = self.tokens.peek();
        if token.kind != TokenKind::Word {
            return None;
        }
        token.text.strip_prefix('.')
    }

    /// Whether the next token is a word that is neither a label nor a register.
    pub fn at_name(&self) -> bool {
        let token = self.tokens.peek();
        token.kind == TokenKind::Word && !token.text.starts_with(SYNTAX.sigils)
    }

    /// Whether a register comes next, in square brackets or not.
    pub fn at_register(&self) -> bool {
        let token = if self.tokens.at("[") {
            self.tokens.peek_ahead(1)
        } else {
            self.tokens.peek()
        };
        // A constant may be called `t0`, and then no comma follows it.
        let is_bare_register = register_named(token.text).is_some() && self.has_second_operand();
        token.text.starts_with('$') || is_bare_register
    }

    fn has_second_operand(&self) -> bool {
        let distance = if self.tokens.at("[") { 3 } else { 1 };
        self.tokens.peek_ahead(distance).text == ","
    }

    pub fn at_line_end(&self) -> bool {
        matches!(self.tokens.peek().kind, TokenKind::Newline | TokenKind::End)
    }
}
