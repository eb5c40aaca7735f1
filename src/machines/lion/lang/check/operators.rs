//! Binary operators: which types each takes, and what it does with them.

use super::Checker;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, Operator};
use crate::machines::lion::lang::tree::{Expression, Link, Operation, Sign};
use crate::machines::lion::lang::types::Types;
use crate::source::{Chain, Diagnostic, Parsed, Reported, Span};

impl Link {
    pub(super) fn divides_by_zero(&self) -> bool {
        matches!(
            self.operation,
            Operation::Divide(_) | Operation::Remainder(_)
        ) && self.operand.as_number() == Some(0)
    }
}

impl<'a> Checker<'a, '_> {
    pub(super) fn chain(
        &mut self,
        chain: &Chain<Operator, ast::Expression<'a>>,
        context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let Chain { first, rest } = chain;
        let level = rest[0].operator;
        if let Operator::Logical(connective) = level {
            let operands = std::iter::once(&**first).chain(rest.iter().map(|link| &link.operand));
            let operands: Vec<_> = operands.map(|operand| self.condition(operand)).collect();
            return Ok(Expression::logical(
                connective,
                operands.into_iter().collect::<Parsed<_>>()?,
            ));
        }
        // In `1 + 2 + x` the literals take their type from `x`, so that is checked first.
        let reach = if level.gives_bool() { 1 } else { rest.len() };
        let leads = first.is_untyped && !level.is_shift();
        let typed = rest[..reach]
            .iter()
            .position(|link| leads && !link.operand.is_untyped);
        let mut early = typed.map(|index| (index, self.value(&rest[index].operand, None)));
        let context = match &early {
            Some((_, Ok(typed))) => self.literal_type(level, typed.type_id),
            Some((_, Err(Reported))) => Some(Types::UINT),
            None => context,
        };
        let mut left = self.value(first, context);
        for (index, link) in rest.iter().enumerate() {
            let right = match (early.take_if(|(at, _)| *at == index), &left) {
                (Some((_, right)), _) => right,
                (None, Ok(left)) => self.value(
                    &link.operand,
                    self.literal_type(link.operator, left.type_id),
                ),
                (None, Err(Reported)) => self.check_alone(&link.operand),
            };
            left = left.and_then(|left| self.binary(left, link.operator, link.span, right?));
        }
        left
    }

    /// The type that a literal takes across `operator` from a value of type `other`.
    pub(super) fn literal_type(&self, operator: Operator, other: TypeId) -> Option<TypeId> {
        (!operator.is_shift() && (other == Types::UINT || operator.gives_bool())).then_some(other)
    }

    fn binary(
        &mut self,
        left: Expression,
        operator: Operator,
        span: Span,
        right: Expression,
    ) -> Parsed<Expression> {
        let (left_type, right_type) = (left.type_id, right.type_id);
        Ok(match (operator, left_type, self.types.target(right_type)) {
            (Operator::Add, Types::INT, Some(element)) => {
                self.scaled(left, element)
                    .then(Operation::Add, right, right_type)
            }
            (Operator::Add, Types::INT, None) if right_type == Types::CHAR => {
                left.then(Operation::Add, right, right_type)
            }
            (Operator::Subtract, _, Some(element)) if left_type == right_type => {
                let words = left.then(Operation::Subtract, right, Types::INT);
                words.then_number(
                    Operation::Divide(Sign::Signed),
                    self.size(element),
                    Types::INT,
                )
            }
            _ => {
                let Link { operation, operand } = self.link(left_type, operator, span, right)?;
                left.then(
                    operation,
                    operand,
                    if operator.gives_bool() {
                        Types::BOOL
                    } else {
                        left_type
                    },
                )
            }
        })
    }

    /// An operation that compares, or else keeps the type `left`.
    pub(super) fn link(
        &mut self,
        left: TypeId,
        operator: Operator,
        span: Span,
        right: Expression,
    ) -> Parsed<Link> {
        let target = self.types.target(left);
        let is_number = matches!(left, Types::INT | Types::UINT | Types::CHAR);
        let is_step =
            matches!(operator, Operator::Add | Operator::Subtract) && right.type_id == Types::INT;
        let fits = match operator {
            _ if is_step && (target.is_some() || left == Types::CHAR) => true,
            _ if operator.is_shift() => {
                is_number && matches!(right.type_id, Types::INT | Types::UINT)
            }
            _ if left != right.type_id => false,
            Operator::Compare(ast::Relation::Equal | ast::Relation::NotEqual) => true,
            Operator::Compare(_) => left != Types::BOOL,
            Operator::And | Operator::Or | Operator::Xor => target.is_none(),
            _ => is_number,
        };
        if !fits {
            return Err(self.wrong_operands(left, operator, span, right.type_id));
        }
        let sign = if left == Types::UINT || target.is_some() {
            Sign::Unsigned
        } else {
            Sign::Signed
        };
        let operation = match operator {
            Operator::Multiply => Operation::Multiply,
            Operator::Divide => Operation::Divide(sign),
            Operator::Remainder => Operation::Remainder(sign),
            Operator::Add => Operation::Add,
            Operator::Subtract => Operation::Subtract,
            Operator::ShiftLeft => Operation::ShiftLeft,
            Operator::ShiftRight => Operation::ShiftRight(sign),
            Operator::And | Operator::Logical(ast::Connective::All) => Operation::And,
            Operator::Or | Operator::Logical(ast::Connective::Any) => Operation::Or,
            Operator::Xor => Operation::Xor,
            Operator::Compare(relation) => Operation::Compare(relation, sign),
        };
        let operand = match target {
            Some(element) if is_step => self.scaled(right, element),
            _ => right,
        };
        let link = Link { operation, operand };
        if link.divides_by_zero() && !self.current.name.is_empty() {
            self.report.push(Diagnostic::warning(
                span,
                "this divides by zero, which stops the program if it runs",
            ));
        }
        Ok(link)
    }

    fn wrong_operands(
        &mut self,
        left: TypeId,
        operator: Operator,
        span: Span,
        right: TypeId,
    ) -> Reported {
        let (spelling, left_name, right_name) = (
            operator.spelling(),
            self.types.name(left),
            self.types.name(right),
        );
        let message = if left == right {
            format!("`{spelling}` does not work on `{left_name}`")
        } else {
            format!("`{spelling}` cannot combine `{left_name}` and `{right_name}`")
        };
        let is_text = |id| self.types.target(id) == Some(Types::CHAR);
        let hint = match (left, right) {
            (Types::BOOL, Types::INT | Types::UINT | Types::CHAR) if operator.gives_bool() => {
                "a `bool` is `true` or `false`; join two comparisons with `&&`, as in `a < b && b < c`"
            }
            (Types::CHAR, Types::INT) | (Types::INT, Types::CHAR) => {
                "convert the `char` with `as int`, or the number with `as char`"
            }
            (Types::CHAR, _) if is_text(right) => "one character takes single quotes, as in `'a'`",
            _ if is_text(left) && is_text(right) => {
                "strings are pointers, and cannot be joined: print them in turn"
            }
            _ if self.types.target(left) == Some(right)
                || self.types.target(right) == Some(left) =>
            {
                "follow the pointer with `*`, or pick an element with `[…]`"
            }
            _ if left == right => "convert both sides with `as int`",
            _ if operator.is_shift() => "convert with `as int`",
            _ => "both sides need one type: convert one with `as`",
        };
        self.fail(Diagnostic::error(span, message).hint(hint))
    }
}
