//! Reads registers, numbers and the addresses of labels.
//!
//! A register or a number may stand in square brackets, and a label must. The `bare_` methods read
//! what is inside them.

use super::parser::Parser;
use crate::machine::RegisterId;
use crate::machines::lion::asm::literals;
use crate::machines::lion::asm::statement::{Sign, Value, ValueKind};
use crate::machines::lion::registers::{PC, numbered_register, register_name, register_named};
use crate::source::{Diagnostic, Parsed, Report, Reported, Span, Token, TokenKind};

impl<'a> Parser<'a, '_> {
    pub fn register(&mut self) -> Parsed<Value<'a>> {
        self.maybe_in_brackets(Self::bare_register)
    }

    /// Reads the `($sp)` of `lw $t0, 4($sp)`.
    pub fn base_register(&mut self) -> Parsed<Value<'a>> {
        self.punctuation("(")?;
        let register = self.register()?;
        self.punctuation(")")?;
        Ok(register)
    }

    /// Reads a number, a character or a constant.
    pub fn number(&mut self) -> Parsed<Value<'a>> {
        self.maybe_in_brackets(Self::bare_number)
    }

    /// Reads what [`Self::number`] does, or the address of a label.
    pub fn value(&mut self) -> Parsed<Value<'a>> {
        if let Some(name) = self.peek_label() {
            let span = self.tokens.peek().span;
            let error = Diagnostic::error(span, "a label's address is written in square brackets");
            return Err(self.tokens.fail(error.hint(format!("write `[.{name}]`"))));
        }
        self.maybe_in_brackets(Self::bare_value)
    }

    /// Takes the brackets, if there are any, and leaves what is inside to the method `read_bare`.
    fn maybe_in_brackets(
        &mut self,
        read_bare: fn(&mut Self) -> Parsed<Value<'a>>,
    ) -> Parsed<Value<'a>> {
        let is_bracketed = self.tokens.eat("[");
        let value = read_bare(self)?;
        if is_bracketed {
            self.punctuation("]")?;
        }
        Ok(value)
    }

    fn bare_register(&mut self) -> Parsed<Value<'a>> {
        let token = self.tokens.peek();
        let Some(register) = register_named(token.text) else {
            return Err(self.not_a_register(token));
        };
        self.tokens.advance();
        self.note_use(register, token);
        Ok(Value::of_number(register.into(), token.span))
    }

    /// A macro may use a register too, and then `token` is the macro's name.
    pub fn note_use(&mut self, register: RegisterId, token: Token<'a>) {
        let uses = match numbered_register(token.text) {
            Some(_) => &mut self.numbered_uses,
            None => &mut self.named_uses,
        };
        uses[usize::from(register)].get_or_insert(token);
    }

    /// Whoever writes both `$r15` and `$r0` takes them for two registers.
    pub fn warn_of_shared_registers(&mut self) {
        for register in 0..PC {
            let index = usize::from(register);
            if let Some(numbered) = self.numbered_uses[index]
                && let Some(named) = self.named_uses[index]
            {
                let name = register_name(register);
                let message = format!("{} is the same register as `{name}`", numbered.describe());
                let warning = Diagnostic::warning(numbered.span, message)
                    .related(named.span, format!("`{name}` is used here"))
                    .hint("`$r13` to `$r31` are other names for registers 13 to 31");
                self.tokens.report.push(warning);
            }
        }
    }

    /// Reports the next token, with a hint at the likeliest slip.
    fn not_a_register(&mut self, token: Token) -> Reported {
        if token.kind == TokenKind::Word && token.text.starts_with('$') {
            let message = format!("there is no register called {}", token.describe());
            let hint = "the registers are $zero, $a0-$a3, $t0-$t9, $r0-$r31, \
                        $at, $bp, $sp and $ra, or $0-$31";
            return self
                .tokens
                .fail(Diagnostic::error(token.span, message).hint(hint));
        }
        self.expected("a register")
    }

    fn bare_value(&mut self) -> Parsed<Value<'a>> {
        let Some(name) = self.peek_label() else {
            return self.bare_number();
        };
        let token = self.tokens.advance();
        Ok(Value {
            span: token.span,
            kind: ValueKind::Label(name),
        })
    }

    fn bare_number(&mut self) -> Parsed<Value<'a>> {
        let start = self.tokens.peek().span;
        let sign = if self.tokens.eat("-") {
            Sign::Minus
        } else {
            Sign::Plus
        };
        let token = self.tokens.peek();
        let span = start.to(token.span);

        if self.at_name() {
            self.tokens.advance();
            let kind = ValueKind::Constant {
                name: token.text,
                sign,
            };
            return Ok(Value { span, kind });
        }
        let is_character = token.kind == TokenKind::Quoted && token.text.starts_with('\'');
        if token.kind != TokenKind::Number && !is_character {
            return Err(self.expected("a number"));
        }
        self.tokens.advance();
        match signed_literal(sign, token, span, self.tokens.report) {
            Ok(number) => Ok(Value::of_number(number, span)),
            Err(error) => Err(self.tokens.fail(error)),
        }
    }
}

/// What a number or a character is worth with its sign. `span` covers both.
fn signed_literal(
    sign: Sign,
    token: Token,
    span: Span,
    report: &mut Report,
) -> Result<i32, Diagnostic> {
    let magnitude = if token.kind == TokenKind::Number {
        literals::number(token)?
    } else {
        let hint = "a longer text is written `string \"like this\"`";
        literals::character(token, hint, report)?.into()
    };
    literals::fit(sign.apply(magnitude), span)
}
