//! Expressions.
//!
//! Each rule calls the one below it for its parts, so a lower rule binds tighter: `-a[i] as int`
//! is `(-(a[i])) as int`.
//!
//! ```text
//! expression = operand (operator operand)*
//! operand    = prefixed ("as" type)*
//! prefixed   = ("-" | "!" | "~" | "&" | "*") prefixed | postfixed
//! postfixed  = primary ("[" expression "]" | "." name)*
//! primary    = "(" expression ")" | "[" list "]" | name | name "(" list ")" | literal
//! ```
//!
//! The first rule, which sorts out the levels of the binary operators, is the same in every
//! language here. [`parse_expression`] has it, and calls back through [`ExpressionGrammar`].

use super::parser::{Parser, is_name};
use crate::machines::lion::asm::literals;
use crate::machines::lion::lang::ast::{Expression, ExpressionKind, Namespace, Need, Prefix};
use crate::machines::lion::lang::operator::Operator;
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Report, Reported, Span, Token, TokenKind,
    parse_expression,
};

/// Later passes recurse once for each level of the tree, so this bounds their stack.
const TALLEST_TREE: u16 = 400;
/// The level of `||`, which binds least.
const LOOSEST_LEVEL: u8 = 0;

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression<'a>;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        let next = self.tokens.peek();
        if next.kind != TokenKind::Punctuation {
            return None;
        }
        let operator = Operator::spelt(next.text)?;
        Some((operator, operator.level()))
    }

    fn take_operator(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    fn operand(&mut self) -> Parsed<Expression<'a>> {
        let mut operand = self.prefixed()?;
        while self.tokens.eat("as") {
            operand = self.cast(operand)?;
        }
        Ok(operand)
    }

    fn join(&mut self, chain: Chain<Operator, Expression<'a>>) -> Parsed<Expression<'a>> {
        let start = chain.first.span;
        self.finish(ExpressionKind::Chain(chain), start)
    }
}

impl<'a> Parser<'a, '_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression<'a>> {
        // `enter` counts the depth, and refuses more than our own stack could hold.
        self.tokens.enter()?;
        let expression = parse_expression(self, LOOSEST_LEVEL);
        self.tokens.leave();
        expression
    }

    /// Makes the expression that runs from `start` to the last token taken.
    fn finish(&mut self, kind: ExpressionKind<'a>, start: Span) -> Parsed<Expression<'a>> {
        let expression = Expression::new(kind, self.span_since(start));
        if expression.height > TALLEST_TREE {
            return Err(self.too_tall());
        }
        Ok(expression)
    }

    fn too_tall(&mut self) -> Reported {
        let message = format!("this is nested too deeply: the limit is {TALLEST_TREE} operations");
        let error = Diagnostic::error(self.tokens.previous().span, message);
        let hint = "split it into several statements";
        self.tokens.fail(error.hint(hint))
    }

    /// What follows `operand as`.
    fn cast(&mut self, operand: Expression<'a>) -> Parsed<Expression<'a>> {
        let start = operand.span;
        let type_name = self.type_after_as()?;
        let kind = ExpressionKind::Cast(Box::new(operand), Box::new(type_name));
        self.finish(kind, start)
    }

    fn prefixed(&mut self) -> Parsed<Expression<'a>> {
        let prefix = match self.tokens.peek().text {
            "-" => Prefix::Negate,
            "!" => Prefix::Not,
            "~" => Prefix::Invert,
            "&" => Prefix::Address,
            "*" => Prefix::Follow,
            _ => return self.postfixed(),
        };
        let start = self.tokens.advance().span;
        self.tokens.enter()?;
        let operand = self.prefixed();
        self.tokens.leave();
        self.finish(ExpressionKind::Prefix(prefix, Box::new(operand?)), start)
    }

    fn postfixed(&mut self) -> Parsed<Expression<'a>> {
        let mut expression = self.primary()?;
        loop {
            if self.tokens.eat("[") {
                expression = self.element_of(expression)?;
            } else if self.tokens.eat(".") {
                expression = self.field_of(expression)?;
            } else {
                return Ok(expression);
            }
        }
    }

    /// What follows `array[`.
    fn element_of(&mut self, array: Expression<'a>) -> Parsed<Expression<'a>> {
        let start = array.span;
        let index = self.expression()?;
        self.tokens.expect("]")?;
        let kind = ExpressionKind::Index(Box::new(array), Box::new(index));
        self.finish(kind, start)
    }

    /// What follows `record.`.
    fn field_of(&mut self, record: Expression<'a>) -> Parsed<Expression<'a>> {
        if self.tokens.peek().kind == TokenKind::Number {
            let hint = "numbers are whole: there are no fractions";
            return Err(self.expected("a field's name", hint));
        }
        let start = record.span;
        let name = self.name("a field's name")?;
        self.finish(ExpressionKind::Field(Box::new(record), name), start)
    }

    fn primary(&mut self) -> Parsed<Expression<'a>> {
        let start = self.tokens.peek();
        if start.text == "(" {
            return self.parenthesised();
        }
        let kind = if self.tokens.eat("[") {
            ExpressionKind::List(self.separated("]", Self::expression)?)
        } else if is_name(start) {
            self.name_or_call()?
        } else {
            self.literal()?
        };
        self.finish(kind, start.span)
    }

    /// Brackets get no node of their own, since the shape of the tree already shows the grouping.
    fn parenthesised(&mut self) -> Parsed<Expression<'a>> {
        let start = self.tokens.advance().span;
        let mut inner = self.expression()?;
        if !self.tokens.eat(")") {
            return Err(self.missing("`)`", None));
        }
        inner.span = self.span_since(start);
        inner.is_parenthesised = true;
        Ok(inner)
    }

    fn name_or_call(&mut self) -> Parsed<ExpressionKind<'a>> {
        let name = self.name("a name")?;
        let namespace = Namespace::Values;
        self.needs.push(Need { namespace, name });
        if !self.tokens.eat("(") {
            return Ok(ExpressionKind::Name(name));
        }
        let arguments = self.separated(")", Self::expression)?;
        Ok(ExpressionKind::Call(name, arguments))
    }

    fn literal(&mut self) -> Parsed<ExpressionKind<'a>> {
        if self.tokens.eat("true") {
            return Ok(ExpressionKind::Bool(true));
        }
        if self.tokens.eat("false") {
            return Ok(ExpressionKind::Bool(false));
        }
        let token = self.tokens.peek();
        let literal = match token.kind {
            TokenKind::Number => number(token),
            TokenKind::Quoted => string_or_character(token, self.tokens.report),
            _ => return Err(self.no_value()),
        };
        self.tokens.advance();
        match literal {
            Ok(kind) => Ok(kind),
            Err(error) => Err(self.tokens.fail(error)),
        }
    }

    /// Reports that the next token starts no expression.
    fn no_value(&mut self) -> Reported {
        if self.tokens.at("{") && self.tokens.previous().text == "=" {
            let hint =
                "an array takes `[a, b, c]`; a struct starts as zero, and is set a field at a time";
            return self.expected("a value", hint);
        }
        if self.tokens.at("++") || self.tokens.at("--") || self.starts_line() {
            return self.missing("a value", None);
        }
        self.tokens.unexpected("a value")
    }
}

/// Literals are written as in the assembly language.
fn number<'a>(token: Token) -> Result<ExpressionKind<'a>, Diagnostic> {
    let number = literals::number(token)?;
    let word = literals::fit(number, token.span)?;
    Ok(ExpressionKind::Number(word as u16))
}

fn string_or_character<'a>(
    token: Token,
    report: &mut Report,
) -> Result<ExpressionKind<'a>, Diagnostic> {
    if token.text.starts_with('"') {
        return Ok(ExpressionKind::Text(literals::string(token)?));
    }
    let character = literals::character(token, "a string takes double quotes", report)?;
    Ok(ExpressionKind::Character(character))
}
