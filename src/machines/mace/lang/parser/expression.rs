//! Reads LanCE's expressions.

use super::{Parser, is_name};
use crate::machines::mace::isa::{Condition, Operation};
use crate::machines::mace::lang::ast::{Expression, Operator, Place, VariableKind};
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Token, TokenKind, parse_expression,
};

/// Unary minus binds as loosely as binary minus, so its operand is a whole product.
const PRODUCT_LEVEL: u8 = 8;

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        use Operator::{Arithmetic, Comparison};
        Some(match self.tokens.peek().text {
            "||" => (Arithmetic(Operation::LogicalOr), 0),
            "&&" => (Arithmetic(Operation::LogicalAnd), 1),
            "|" => (Arithmetic(Operation::Or), 2),
            "&" => (Arithmetic(Operation::And), 3),
            "==" => (Comparison(Condition::Equal), 4),
            "!=" => (Comparison(Condition::NotEqual), 4),
            "<" => (Comparison(Condition::Less), 5),
            ">" => (Comparison(Condition::Greater), 5),
            "<=" => (Comparison(Condition::LessOrEqual), 5),
            ">=" => (Comparison(Condition::GreaterOrEqual), 5),
            "<<" => (Arithmetic(Operation::ShiftLeft), 6),
            ">>" => (Arithmetic(Operation::ShiftRight), 6),
            "+" => (Arithmetic(Operation::Add), 7),
            "-" => (Arithmetic(Operation::Subtract), 7),
            "*" => (Arithmetic(Operation::Multiply), PRODUCT_LEVEL),
            "/" => (Arithmetic(Operation::Divide), PRODUCT_LEVEL),
            _ => return None,
        })
    }

    fn take_operator(&mut self) -> Token<'a> {
        self.tokens.advance()
    }

    fn operand(&mut self) -> Parsed<Expression> {
        self.tokens.enter()?;
        let operand = self.nested_operand();
        self.tokens.leave();
        operand
    }

    fn join(&mut self, chain: Chain<Operator, Expression>) -> Parsed<Expression> {
        Ok(Expression::Chain(chain))
    }
}

impl Parser<'_, '_> {
    pub(super) fn expression(&mut self) -> Parsed<Expression> {
        let expression = parse_expression(self, 0)?;
        let next = self.tokens.peek();
        match next.text {
            "%" => Err(self.fail(
                next.span,
                "LanCE has no `%`",
                "the remainder of `a / b` is `a - a / b * b`",
            )),
            "=" => Err(self.fail(
                next.span,
                "an expression cannot assign",
                "to compare, write `==`",
            )),
            _ => Ok(expression),
        }
    }

    pub(super) fn parenthesised(&mut self) -> Parsed<Expression> {
        self.tokens.expect("(")?;
        let expression = self.expression()?;
        self.tokens.expect(")").map(|_| expression)
    }

    fn nested_operand(&mut self) -> Parsed<Expression> {
        let token = self.tokens.peek();
        if self.tokens.eat("!") {
            Ok(Expression::Not(Box::new(self.operand()?)))
        } else if self.tokens.eat("-") {
            Ok(Expression::Negate(Box::new(parse_expression(
                self,
                PRODUCT_LEVEL,
            )?)))
        } else if token.text == "(" {
            self.parenthesised()
        } else if token.kind == TokenKind::Number {
            self.number().map(Expression::Number)
        } else if is_name(token) {
            self.place().map(Expression::Place)
        } else {
            Err(self.tokens.unexpected("an expression"))
        }
    }

    pub(super) fn place(&mut self) -> Parsed<Place> {
        let name = self.name()?;
        let variable = self
            .names
            .resolve(name.text, name.span, self.tokens.report)
            .copied();
        let is_indexed = self.tokens.eat("[");
        match (
            variable.map(|variable| self.variables[variable].kind),
            is_indexed,
        ) {
            (Some(VariableKind::Scalar { .. }), true) => {
                let hint = format!(
                    "an array is declared with its length: `int {}[10];`",
                    name.text
                );
                self.fail(
                    name.span,
                    format!("{} is not an array", name.describe()),
                    hint,
                );
            }
            (Some(VariableKind::Array { .. }), false) => {
                let hint = format!("name one element: `{}[0]`", name.text);
                self.fail(name.span, format!("{} is an array", name.describe()), hint);
            }
            _ => {}
        }
        // After an error nothing is compiled, so any variable will do.
        let variable = variable.unwrap_or_default();
        if !is_indexed {
            return Ok(Place::Scalar(variable));
        }
        let index = Box::new(self.expression()?);
        Ok(Place::Element {
            array: variable,
            index,
            span: name.span.to(self.tokens.expect("]")?.span),
        })
    }

    pub(super) fn magnitude(&mut self, what: &str) -> Parsed<u32> {
        let token = self.tokens.expect_kind(TokenKind::Number, what)?;
        if !token.text.bytes().all(|digit| digit.is_ascii_digit()) {
            return Err(self.fail(
                token.span,
                format!("{} is not a number", token.describe()),
                "write it in decimal",
            ));
        }
        let hint = "the largest number is 2147483647";
        token
            .text
            .parse()
            .map_err(|_| self.fail(token.span, "this number does not fit 32 bits", hint))
    }

    pub(super) fn number(&mut self) -> Parsed<i32> {
        let is_negated = self.tokens.previous().text == "-";
        let number = self.magnitude("a number")?.cast_signed();
        if number < 0 && !(is_negated && number == i32::MIN) {
            let message = format!("this number is above 2147483647, and wraps round to {number}");
            self.tokens
                .report
                .push(Diagnostic::warning(self.tokens.previous().span, message));
        }
        Ok(number)
    }
}
