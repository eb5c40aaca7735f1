//! Reads expressions. `source::parse_expression` sorts out the binary operators, and this file
//! tells it what they are and reads what stands between them.

use super::parser::{Parser, is_name};
use crate::lance::edition::Edition;
use crate::lance::tree::{
    Arithmetic, Comparison, Expression, Operator, Place, VariableId, VariableKind,
};
use crate::machine::{Minus, Precedence};
use crate::source::{
    Chain, Diagnostic, ExpressionGrammar, Parsed, Token, TokenKind, parse_expression,
};

/// How tightly operators bind, from the loosest to the tightest. `as u8` numbers them from 0.
#[derive(Clone, Copy)]
enum Level {
    LogicalOr,
    LogicalAnd,
    BitwiseOr,
    BitwiseXor,
    BitwiseAnd,
    Equality,
    Order,
    Shift,
    Sum,
    Product,
}

const LOOSEST: Level = Level::LogicalOr;

pub const PRECEDENCE: Precedence = Precedence {
    level_of: |text| Some(level_of(binary_operator(text)?) as u8),
    minus: Minus::WholeProduct,
};

/// The same without the operators that came with ACSE 2.
pub const FIRST_PRECEDENCE: Precedence = Precedence {
    level_of: |text| match text {
        "%" | "^" => None,
        _ => (PRECEDENCE.level_of)(text),
    },
    ..PRECEDENCE
};

fn binary_operator(text: &str) -> Option<Operator> {
    let operator = match text {
        "||" => Operator::Arithmetic(Arithmetic::LogicalOr),
        "&&" => Operator::Arithmetic(Arithmetic::LogicalAnd),
        "|" => Operator::Arithmetic(Arithmetic::BitwiseOr),
        "^" => Operator::Arithmetic(Arithmetic::BitwiseXor),
        "&" => Operator::Arithmetic(Arithmetic::BitwiseAnd),
        "==" => Operator::Comparison(Comparison::Equal),
        "!=" => Operator::Comparison(Comparison::NotEqual),
        "<" => Operator::Comparison(Comparison::Less),
        ">" => Operator::Comparison(Comparison::Greater),
        "<=" => Operator::Comparison(Comparison::LessOrEqual),
        ">=" => Operator::Comparison(Comparison::GreaterOrEqual),
        "<<" => Operator::Arithmetic(Arithmetic::ShiftLeft),
        ">>" => Operator::Arithmetic(Arithmetic::ShiftRight),
        "+" => Operator::Arithmetic(Arithmetic::Add),
        "-" => Operator::Arithmetic(Arithmetic::Subtract),
        "*" => Operator::Arithmetic(Arithmetic::Multiply),
        "/" => Operator::Arithmetic(Arithmetic::Divide),
        "%" => Operator::Arithmetic(Arithmetic::Remainder),
        _ => return None,
    };
    Some(operator)
}

fn level_of(operator: Operator) -> Level {
    match operator {
        Operator::Arithmetic(Arithmetic::LogicalOr) => Level::LogicalOr,
        Operator::Arithmetic(Arithmetic::LogicalAnd) => Level::LogicalAnd,
        Operator::Arithmetic(Arithmetic::BitwiseOr) => Level::BitwiseOr,
        Operator::Arithmetic(Arithmetic::BitwiseXor) => Level::BitwiseXor,
        Operator::Arithmetic(Arithmetic::BitwiseAnd) => Level::BitwiseAnd,
        Operator::Comparison(Comparison::Equal | Comparison::NotEqual) => Level::Equality,
        Operator::Comparison(_) => Level::Order,
        Operator::Arithmetic(Arithmetic::ShiftLeft | Arithmetic::ShiftRight) => Level::Shift,
        Operator::Arithmetic(Arithmetic::Add | Arithmetic::Subtract) => Level::Sum,
        Operator::Arithmetic(Arithmetic::Multiply | Arithmetic::Divide | Arithmetic::Remainder) => {
            Level::Product
        }
    }
}

impl<'a> ExpressionGrammar<'a> for Parser<'a, '_> {
    type Operator = Operator;
    type Expression = Expression;

    fn peek_operator(&self) -> Option<(Operator, u8)> {
        let operator = binary_operator(self.tokens.peek().text)?;
        Some((operator, level_of(operator) as u8))
    }

    fn take_operator(&mut self) -> Token<'a> {
        let operator = self.tokens.advance();
        if self.edition == Edition::Acse1 {
            self.refuse_if_newer(operator);
        }
        operator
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
    pub fn expression(&mut self) -> Parsed<Expression> {
        let expression = parse_expression(self, LOOSEST as u8)?;
        let next = self.tokens.peek();
        if next.text == "=" {
            let hint = "to compare, write `==`";
            return Err(self.fail(next.span, "an expression cannot assign", hint));
        }
        Ok(expression)
    }

    fn refuse_if_newer(&mut self, operator: Token) {
        let hint = match operator.text {
            "%" => "the remainder of `a / b` is `a - a / b * b`",
            "^" => "`a ^ b` is `(a | b) - (a & b)`",
            _ => return,
        };
        let shown = operator.describe();
        let message = format!("LanCE for MACE has no {shown}: it came with ACSE 2, for RISC-V");
        self.fail(operator.span, &message, hint);
    }

    pub fn parenthesised(&mut self) -> Parsed<Expression> {
        self.tokens.expect("(")?;
        let expression = self.expression()?;
        self.tokens.expect(")")?;
        Ok(expression)
    }

    fn nested_operand(&mut self) -> Parsed<Expression> {
        let token = self.tokens.peek();
        if self.tokens.eat("!") {
            let operand = self.operand()?;
            Ok(Expression::Not(Box::new(operand)))
        } else if self.tokens.eat("-") {
            // Unary minus binds as loosely as binary minus, so its operand is a whole product.
            let product = parse_expression(self, Level::Product as u8)?;
            Ok(Expression::Negate(Box::new(product)))
        } else if token.text == "(" {
            self.parenthesised()
        } else if token.kind == TokenKind::Number {
            Ok(Expression::Number(self.number()?))
        } else if is_name(token) {
            Ok(Expression::Place(self.place()?))
        } else {
            Err(self.tokens.unexpected("an expression"))
        }
    }

    /// `name` or `name[index]`.
    pub fn place(&mut self) -> Parsed<Place> {
        let name = self.name()?;
        let variable = self.resolve(name);
        if !self.tokens.eat("[") {
            return Ok(Place::Scalar(variable));
        }
        let index = self.expression()?;
        let closing = self.tokens.expect("]")?;
        Ok(Place::Element {
            array: variable,
            index: Box::new(index),
            span: name.span.to(closing.span),
        })
    }

    /// The variable meant by `name`, which was just taken. An index must follow an array's name,
    /// and no other.
    fn resolve(&mut self, name: Token) -> VariableId {
        let found = self.names.resolve(name.text, name.span, self.tokens.report);
        let Some(&variable) = found else {
            // After an error nothing is compiled, so any variable will do.
            return 0;
        };

        let is_array = matches!(self.variables[variable].kind, VariableKind::Array { .. });
        let is_indexed = self.tokens.at("[");
        if is_array && !is_indexed {
            let message = format!("{} is an array", name.describe());
            let hint = format!("name one element: `{}[0]`", name.text);
            self.fail(name.span, &message, &hint);
        }
        if is_indexed && !is_array {
            let message = format!("{} is not an array", name.describe());
            let hint = format!(
                "an array is declared with its length: `int {}[10];`",
                name.text
            );
            self.fail(name.span, &message, &hint);
        }
        variable
    }

    /// If no number comes next, the error says that `what` was expected.
    pub fn unsigned_number(&mut self, what: &str) -> Parsed<u32> {
        let token = self.tokens.expect_kind(TokenKind::Number, what)?;
        if !token.text.bytes().all(|digit| digit.is_ascii_digit()) {
            let message = format!("{} is not a number", token.describe());
            return Err(self.fail(token.span, &message, "write it in decimal"));
        }
        let Ok(number) = token.text.parse() else {
            let hint = "the largest number is 2147483647";
            return Err(self.fail(token.span, "this number does not fit 32 bits", hint));
        };
        Ok(number)
    }

    pub fn number(&mut self) -> Parsed<i32> {
        let follows_minus = self.tokens.previous().text == "-";
        let span = self.tokens.peek().span;
        let number = self.unsigned_number("a number")?.cast_signed();

        // `-2147483648` means what it says, although its digits alone wrap round.
        let is_most_negative = follows_minus && number == i32::MIN;
        if number < 0 && !is_most_negative {
            let message = format!("this number is above 2147483647, and wraps round to {number}");
            self.tokens.report.push(Diagnostic::warning(span, message));
        }
        Ok(number)
    }
}
