//! Expressions.

use super::{Parser, is_name};
use crate::machines::lion::asm::literals;
use crate::machines::lion::lang::ast::{
    Expression, ExpressionKind, Namespace, Operator, Prefix, Suffix,
};
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Span, Token, TokenKind, parse_expression,
};

/// Later passes recurse once for each level of the tree, so this bounds their stack.
const TALLEST_TREE: u16 = 400;

impl<'a> Expression<'a> {
    pub(super) fn new(kind: ExpressionKind<'a>, span: Span) -> Self {
        let tallest = |parts: &mut dyn Iterator<Item = &Self>| {
            parts.map(|part| part.height).max().unwrap_or(0)
        };
        let below = match &kind {
            ExpressionKind::List(parts) | ExpressionKind::Call(_, parts) => {
                tallest(&mut parts.iter())
            }
            ExpressionKind::Index(array, index) => array.height.max(index.height),
            ExpressionKind::Field(inner, _) | ExpressionKind::Prefix(_, inner) => inner.height,
            ExpressionKind::Cast(inner, type_name) => {
                let mut lengths = type_name.suffixes.iter().filter_map(|suffix| match suffix {
                    Suffix::Array(length) => Some(length),
                    Suffix::Pointer => None,
                });
                inner.height.max(tallest(&mut lengths))
            }
            ExpressionKind::Chain(chain) => chain
                .first
                .height
                .max(tallest(&mut chain.rest.iter().map(|link| &link.operand))),
            _ => 0,
        };
        let is_untyped = match &kind {
            ExpressionKind::Number(_) => true,
            ExpressionKind::Prefix(Prefix::Negate | Prefix::Invert, inner) => inner.is_untyped,
            ExpressionKind::Chain(Chain { first, rest }) => {
                let keeps = |operator: Operator, operand: &Self| {
                    operator.is_shift() || (operand.is_untyped && !operator.gives_bool())
                };
                first.is_untyped && rest.iter().all(|link| keeps(link.operator, &link.operand))
            }
            _ => false,
        };
        Self {
            kind,
            span,
            is_parenthesised: false,
            is_untyped,
            height: below + 1,
        }
    }
}

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression<'a>;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        let next = self.tokens.peek();
        (next.kind == TokenKind::Punctuation)
            .then(|| Operator::spelt(next.text))
            .flatten()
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
        self.nested(|parser| parse_expression(parser, 0))
    }

    fn nested(&mut self, parse: fn(&mut Self) -> Parsed<Expression<'a>>) -> Parsed<Expression<'a>> {
        self.tokens.enter()?;
        let expression = parse(self);
        self.tokens.leave();
        expression
    }

    /// Makes the expression that runs from `start` to the last token taken.
    fn finish(&mut self, kind: ExpressionKind<'a>, start: Span) -> Parsed<Expression<'a>> {
        let expression = Expression::new(kind, start.to(self.tokens.previous().span));
        if expression.height > TALLEST_TREE {
            let message =
                format!("this is nested too deeply: the limit is {TALLEST_TREE} operations");
            let error = Diagnostic::error(self.tokens.previous().span, message);
            return Err(self
                .tokens
                .fail(error.hint("split it into several statements")));
        }
        Ok(expression)
    }

    fn cast(&mut self, operand: Expression<'a>) -> Parsed<Expression<'a>> {
        let (start, type_name) = (operand.span, self.type_after_as()?);
        self.finish(
            ExpressionKind::Cast(Box::new(operand), Box::new(type_name)),
            start,
        )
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
        let operand = self.nested(Self::prefixed)?;
        self.finish(ExpressionKind::Prefix(prefix, Box::new(operand)), start)
    }

    fn postfixed(&mut self) -> Parsed<Expression<'a>> {
        let mut expression = self.primary()?;
        loop {
            let start = expression.span;
            let kind = if self.tokens.eat("[") {
                let index = self.expression()?;
                self.tokens.expect("]")?;
                ExpressionKind::Index(Box::new(expression), Box::new(index))
            } else if self.tokens.eat(".") {
                if self.tokens.peek().kind == TokenKind::Number {
                    return Err(self.expected(
                        "a field's name",
                        "numbers are whole: there are no fractions",
                    ));
                }
                ExpressionKind::Field(Box::new(expression), self.name("a field's name")?)
            } else {
                return Ok(expression);
            };
            expression = self.finish(kind, start)?;
        }
    }

    fn primary(&mut self) -> Parsed<Expression<'a>> {
        let start = self.tokens.peek();
        let kind = if self.tokens.eat("(") {
            let inner = self.expression()?;
            if !self.tokens.eat(")") {
                return Err(self.missing("`)`", None));
            }
            return Ok(Expression {
                span: start.span.to(self.tokens.previous().span),
                is_parenthesised: true,
                ..inner
            });
        } else if self.tokens.eat("[") {
            ExpressionKind::List(self.separated("]", Self::expression)?)
        } else if is_name(start) {
            let name = self.name("a name")?;
            self.needs.push((Namespace::Values, name));
            if self.tokens.eat("(") {
                ExpressionKind::Call(name, self.separated(")", Self::expression)?)
            } else {
                ExpressionKind::Name(name)
            }
        } else {
            self.literal()?
        };
        self.finish(kind, start.span)
    }

    fn literal(&mut self) -> Parsed<ExpressionKind<'a>> {
        let token = self.tokens.peek();
        let literal = match (token.kind, token.text) {
            (TokenKind::Number, _) => literals::number(token)
                .and_then(|number| literals::fit(number, token.span))
                .map(|word| ExpressionKind::Number(word as u16)),
            (TokenKind::Quoted, text) if text.starts_with('"') => {
                literals::characters(token).map(ExpressionKind::Text)
            }
            (TokenKind::Quoted, _) => {
                literals::characters(token).and_then(|characters| match characters[..] {
                    [only] => Ok(ExpressionKind::Character(only)),
                    _ => Err(Diagnostic::error(
                        token.span,
                        "single quotes hold exactly one character",
                    )
                    .hint("a string takes double quotes")),
                })
            }
            (_, "true" | "false") => Ok(ExpressionKind::Bool(token.text == "true")),
            (_, "{") if self.tokens.previous().text == "=" => {
                let hint = "an array takes `[a, b, c]`; a struct starts as zero, and is set a field at a time";
                return Err(self.expected("a value", hint));
            }
            (_, "++" | "--") => return Err(self.missing("a value", None)),
            _ if self.starts_line() => return Err(self.missing("a value", None)),
            _ => return Err(self.tokens.unexpected("a value")),
        };
        self.tokens.advance();
        literal.map_err(|error| self.tokens.fail(error))
    }
}
