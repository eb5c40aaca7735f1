//! Binary operators: which types each takes, and what it does with them.

use super::checker::Checker;
use super::conversions::is_int_or_uint;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, OperatorAt};
use crate::machines::lion::lang::operator::{Connective, Operator, Relation};
use crate::machines::lion::lang::tree::{Expression, Link, Operation, Sign};
use crate::machines::lion::lang::types::Types;
use crate::source::{Chain, Diagnostic, Parsed, Reported};

/// The operators of one chain are all of one level, so the first says what kind it is.
type WrittenChain<'a> = Chain<Operator, ast::Expression<'a>>;

/// An operand that was checked ahead of its turn.
struct Early {
    /// Into the links of its chain.
    index: usize,
    value: Parsed<Expression>,
}

impl<'a> Checker<'a, '_> {
    pub(super) fn chain(
        &mut self,
        chain: &WrittenChain<'a>,
        mut context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let first_operator = chain.rest[0].operator;
        if let Operator::Logical(connective) = first_operator {
            return self.logical(connective, chain);
        }
        // In `1 + 2 + x` the literals take their type from `x`, so that is checked first.
        let mut early = None;
        if let Some(index) = operand_that_gives_type(chain) {
            let value = self.value(&chain.rest[index].operand, None);
            context = match &value {
                Ok(value) => literal_context(first_operator, value.type_id),
                // No `uint` is too large, so no needless warning follows the error.
                Err(Reported) => Some(Types::UINT),
            };
            early = Some(Early { index, value });
        }

        let mut left = self.value(&chain.first, context);
        for (index, link) in chain.rest.iter().enumerate() {
            let right = match early.take_if(|early| early.index == index) {
                Some(early) => early.value,
                None => self.right_operand(&left, link.operator, &link.operand),
            };
            let at = OperatorAt {
                operator: link.operator,
                span: link.span,
            };
            left = self.binary(left, at, right);
        }
        left
    }

    /// Goes on after a wrong operand, so that the others are checked too.
    fn logical(&mut self, connective: Connective, chain: &WrittenChain<'a>) -> Parsed<Expression> {
        let mut operands = vec![self.condition(&chain.first)];
        for link in &chain.rest {
            operands.push(self.condition(&link.operand));
        }
        // Collecting results gives all their values, or else the first error.
        let operands: Parsed<Vec<Expression>> = operands.into_iter().collect();
        Ok(Expression::logical(connective, operands?))
    }

    fn right_operand(
        &mut self,
        left: &Parsed<Expression>,
        operator: Operator,
        written: &ast::Expression<'a>,
    ) -> Parsed<Expression> {
        match left {
            Ok(left) => self.value(written, literal_context(operator, left.type_id)),
            Err(Reported) => Err(self.check_alone(written)),
        }
    }

    /// The three `if`s are the cases whose result is neither a `bool` nor of the left side's type.
    fn binary(
        &mut self,
        left: Parsed<Expression>,
        at: OperatorAt,
        right: Parsed<Expression>,
    ) -> Parsed<Expression> {
        let left = left?;
        let right = right?;
        let left_type = left.type_id;
        let right_type = right.type_id;
        let adds_to_int = at.operator == Operator::Add && left_type == Types::INT;
        // `2 + pointer`
        if adds_to_int && let Some(element) = self.types.target(right_type) {
            let words = self.scaled(left, element);
            return Ok(words.combine(Operation::Add, right, right_type));
        }
        // `2 + 'a'`
        if adds_to_int && right_type == Types::CHAR {
            return Ok(left.combine(Operation::Add, right, Types::CHAR));
        }
        // `pointer - pointer` counts the elements between them.
        if at.operator == Operator::Subtract
            && left_type == right_type
            && let Some(element) = self.types.target(right_type)
        {
            let words = left.combine(Operation::Subtract, right, Types::INT);
            let divide = Operation::Divide(Sign::Signed);
            return Ok(words.combine_number(divide, self.size(element), Types::INT));
        }
        let Link { operation, operand } = self.link(left_type, at, right)?;
        let type_id = if at.operator.gives_bool() {
            Types::BOOL
        } else {
            left_type
        };
        Ok(left.combine(operation, operand, type_id))
    }

    /// An operation that compares, or else keeps the type `left`.
    pub(super) fn link(&mut self, left: TypeId, at: OperatorAt, right: Expression) -> Parsed<Link> {
        let operator = at.operator;
        if compares_char_with_number(left, operator, right.type_id) {
            let message = "this compares a `char` with a number, by its code";
            let hint = "to say so, write `(…) as int`; the end of a string is `'\\0'`";
            self.report
                .push(Diagnostic::warning(at.span, message).hint(hint));
        } else if !accepts(&self.types, left, operator, right.type_id) {
            return Err(self.wrong_operands(left, at, right.type_id));
        }
        let meets_uint = left == Types::CHAR && right.type_id == Types::UINT;
        let sign = if left == Types::UINT || meets_uint || self.types.is_pointer(left) {
            Sign::Unsigned
        } else {
            Sign::Signed
        };
        // A pointer steps by whole elements.
        let operand = match self.types.target(left) {
            Some(element) if is_step(operator, right.type_id) => self.scaled(right, element),
            _ => right,
        };
        let link = Link {
            operation: operation_of(operator, sign),
            operand,
        };
        // Outside a function it is part of a constant, and gets an error instead.
        if link.divides_by_zero() && self.is_in_function() {
            let message = "this divides by zero, which stops the program if it runs";
            self.report.push(Diagnostic::warning(at.span, message));
        }
        Ok(link)
    }

    fn wrong_operands(&mut self, left: TypeId, at: OperatorAt, right: TypeId) -> Reported {
        let spelling = at.operator.spelling();
        let left_name = self.types.name(left);
        let right_name = self.types.name(right);
        let message = if left == right {
            format!("`{spelling}` does not work on `{left_name}`")
        } else {
            format!("`{spelling}` cannot combine `{left_name}` and `{right_name}`")
        };
        let hint = operands_hint(&self.types, left, at.operator, right);
        self.fail(Diagnostic::error(at.span, message).hint(hint))
    }
}

/// The type that a literal takes across `operator` from a value of type `other`. With `None` it
/// stays an `int`, as the 1 of `pointer + 1` does.
pub fn literal_context(operator: Operator, other: TypeId) -> Option<TypeId> {
    if operator.is_shift() {
        None
    } else if other == Types::UINT || operator.gives_bool() {
        Some(other)
    } else {
        None
    }
}

/// If the chain starts with bare numbers: the link whose operand says which type they have.
fn operand_that_gives_type(chain: &WrittenChain) -> Option<usize> {
    let first_operator = chain.rest[0].operator;
    if !chain.first.is_untyped || first_operator.is_shift() {
        return None;
    }
    // After one comparison the value so far is a `bool`, so later operands say nothing.
    let links = if first_operator.gives_bool() {
        &chain.rest[..1]
    } else {
        &chain.rest[..]
    };
    links.iter().position(|link| !link.operand.is_untyped)
}

/// Whether it adds or subtracts an `int`, which also works on a pointer or a `char`.
fn is_step(operator: Operator, right: TypeId) -> bool {
    matches!(operator, Operator::Add | Operator::Subtract) && right == Types::INT
}

fn compares_char_with_number(left: TypeId, operator: Operator, right: TypeId) -> bool {
    let is_mixed = (left == Types::CHAR && is_int_or_uint(right))
        || (right == Types::CHAR && is_int_or_uint(left));
    is_mixed && matches!(operator, Operator::Compare(_))
}

/// The typing rule of each operator.
fn accepts(types: &Types, left: TypeId, operator: Operator, right: TypeId) -> bool {
    if is_step(operator, right) && (types.is_pointer(left) || left == Types::CHAR) {
        return true;
    }
    if operator.is_shift() {
        return Types::is_number(left) && Types::is_integer(right);
    }
    if left != right {
        return false;
    }
    match operator {
        Operator::Compare(Relation::Equal | Relation::NotEqual) => true,
        Operator::Compare(_) => left != Types::BOOL,
        Operator::And | Operator::Or | Operator::Xor => !types.is_pointer(left),
        _ => Types::is_number(left),
    }
}

fn operation_of(operator: Operator, sign: Sign) -> Operation {
    match operator {
        Operator::Multiply => Operation::Multiply,
        Operator::Divide => Operation::Divide(sign),
        Operator::Remainder => Operation::Remainder(sign),
        Operator::Add => Operation::Add,
        Operator::Subtract => Operation::Subtract,
        Operator::ShiftLeft => Operation::ShiftLeft,
        Operator::ShiftRight => Operation::ShiftRight(sign),
        Operator::And | Operator::Logical(Connective::All) => Operation::And,
        Operator::Or | Operator::Logical(Connective::Any) => Operation::Or,
        Operator::Xor => Operation::Xor,
        Operator::Compare(relation) => Operation::Compare(relation, sign),
    }
}

fn operands_hint(types: &Types, left: TypeId, operator: Operator, right: TypeId) -> &'static str {
    let has_char = left == Types::CHAR || right == Types::CHAR;
    let has_int = left == Types::INT || right == Types::INT;
    let left_is_string = types.points_to(left, Types::CHAR);
    let right_is_string = types.points_to(right, Types::CHAR);
    if left == Types::BOOL && operator.gives_bool() && Types::is_number(right) {
        "a `bool` is `true` or `false`; join two comparisons with `&&`, as in `a < b && b < c`"
    } else if has_char && has_int {
        "convert the `char` with `as int`, or the number with `as char`"
    } else if left == Types::CHAR && right_is_string {
        "one character takes single quotes, as in `'a'`"
    } else if left_is_string && right_is_string {
        "strings are pointers, and cannot be joined: print them in turn"
    } else if types.points_to(left, right) || types.points_to(right, left) {
        "follow the pointer with `*`, or pick an element with `[…]`"
    } else if left == right {
        "convert both sides with `as int`"
    } else if operator.is_shift() {
        "convert with `as int`"
    } else {
        "both sides need one type: convert one with `as`"
    }
}
