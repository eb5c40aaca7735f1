//! Which types go together, and what to say when they do not.

use super::parser::Parser;
use crate::machines::nobeard::lang::tree::{Expression, Operator};
use crate::machines::nobeard::lang::types::{Scalar, Type};
use crate::source::{Chain, Diagnostic, Parsed, Span};

/// `&&` binds like `*`, and `||` like `+`, which surprises those who know C.
const NEEDS_PARENTHESES: &str =
    "a comparison inside `&&` or `||` needs parentheses, as in `(a < b) && (c < d)`";

/// A stretch of the source, and the type of its value.
#[derive(Clone, Copy)]
pub struct Typed {
    pub of_type: Type,
    pub span: Span,
}

impl Typed {
    pub fn of(expression: &Expression) -> Self {
        Self {
            of_type: expression.of_type,
            span: expression.span,
        }
    }
}

impl Parser<'_, '_> {
    /// Checks that what was `found` has the type that is `wanted`. An error calls the one who
    /// wants it `user`, such as "a condition".
    pub fn require(&mut self, wanted: Type, user: &str, found: Typed) -> Parsed<()> {
        if found.of_type == wanted {
            return Ok(());
        }
        let found_type = found.of_type;
        let message = format!("{user} has the type `{wanted}`, but this is `{found_type}`");
        let mut error = Diagnostic::error(found.span, message);
        if let Some(hint) = self.hint_for_mismatch(wanted, found_type) {
            error = error.hint(hint);
        }
        self.fail(error)
    }

    fn hint_for_mismatch(&self, wanted: Type, found: Type) -> Option<&'static str> {
        if wanted == Type::BOOL && self.tokens.at("=") {
            return Some("to compare, write `==`");
        }
        if wanted == Type::BOOL && found == Type::INT {
            return Some("compare it, as in `x != 0`");
        }
        let wanted_element = wanted.element()?;
        if found.element() == Some(wanted_element) {
            return Some("the lengths must be equal; a string's length is its number of bytes");
        }
        if found == Type::Scalar(wanted_element) {
            return Some("assign it to one element");
        }
        None
    }

    pub fn require_printable(&mut self, value: &Expression) -> Parsed<()> {
        let of_type = value.of_type;
        let is_string = of_type.element() == Some(Scalar::Char);
        if of_type == Type::INT || of_type == Type::CHAR || is_string {
            return Ok(());
        }
        let message = format!("`put` cannot print a value of type `{of_type}`");
        let hint = "it prints an `int`, a `char` or an array of `char`";
        self.fail(Diagnostic::error(value.span, message).hint(hint))
    }

    /// Checks each operator from the left. Its left operand is all that comes before it.
    pub fn check_chain(&mut self, chain: &Chain<Operator, Expression>) -> Parsed<Typed> {
        let mut left = Typed::of(&chain.first);
        for (index, link) in chain.rest.iter().enumerate() {
            let right = Typed::of(&link.operand);
            let of_type = match link.operator {
                Operator::Arithmetic(_) => {
                    self.require_operands(Type::INT, "arithmetic", left, right)?;
                    Type::INT
                }
                Operator::And | Operator::Or => {
                    self.require_operands(Type::BOOL, "`&&` and `||`", left, right)?;
                    Type::BOOL
                }
                Operator::Relation(_) => {
                    if index > 0 {
                        let message = "one comparison cannot follow another";
                        let error = Diagnostic::error(link.span, message);
                        return self.fail(error.hint(NEEDS_PARENTHESES));
                    }
                    self.require_comparable(left.of_type, right.of_type, link.span)?;
                    Type::BOOL
                }
            };
            let span = left.span.to(right.span);
            left = Typed { of_type, span };
        }
        Ok(left)
    }

    fn require_operands(
        &mut self,
        wanted: Type,
        user: &str,
        left: Typed,
        right: Typed,
    ) -> Parsed<()> {
        for operand in [left, right] {
            if operand.of_type != wanted {
                return self.fail(wrong_operand(wanted, user, operand));
            }
        }
        Ok(())
    }

    /// Only scalars of one type can be compared.
    fn require_comparable(&mut self, left: Type, right: Type, operator: Span) -> Parsed<()> {
        if left == right && matches!(left, Type::Scalar(_)) {
            return Ok(());
        }
        let message = format!("`{left}` cannot be compared with `{right}`");
        let mut error = Diagnostic::error(operator, message);
        if left.element().is_some() && right.element().is_some() {
            error = error.hint("compare one element at a time");
        }
        self.fail(error)
    }
}

fn wrong_operand(wanted: Type, user: &str, operand: Typed) -> Diagnostic {
    let found = operand.of_type;
    let message = format!("the operands of {user} are `{wanted}`, but this is `{found}`");
    let error = Diagnostic::error(operand.span, message);
    if wanted == Type::BOOL || found == Type::BOOL {
        return error.hint(NEEDS_PARENTHESES);
    }
    error
}
