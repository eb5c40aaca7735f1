//! Literals, names and prefix operators.

use super::places::{Operand, Reach};
use super::{Checker, Meaning};
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, ExpressionKind as Written, Name, Prefix};
use crate::machines::lion::lang::tree::{
    Constant, Contents, Data, DataId, Expression, NamedConstant, Operation, Place,
};
use crate::machines::lion::lang::types::Types;
use crate::machines::lion::lang::vocabulary::DEVICES;
use crate::source::{Diagnostic, Parsed, Reported, Span};

impl<'a> Checker<'a, '_> {
    /// `context` is the type that an integer literal should take, if it can. Other types are not checked against it.
    pub(super) fn value(
        &mut self,
        written: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let operand = self.operand(written, context)?;
        self.read(operand, written.span)
    }

    pub(super) fn operand(
        &mut self,
        written: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Operand> {
        let context = context.filter(|_| written.is_untyped);
        if let Some(pointer) = context.filter(|&id| self.types.target(id).is_some()) {
            return self
                .value(written, Some(Types::UINT))
                .map(|address| Operand::Value(address.retyped(pointer)));
        }
        let value = match &written.kind {
            Written::Name(name) => return self.variable(*name),
            Written::Index(array, index) => return self.element(array, index, Reach::Inside),
            Written::Field(record, name) => return self.field(record, *name),
            Written::Prefix(Prefix::Follow, pointer) => return self.follow(pointer),
            Written::Prefix(Prefix::Address, place) => return self.ampersand(place),
            Written::Prefix(Prefix::Not, inner) => self.condition(inner).map(Expression::negated),
            Written::Prefix(prefix, inner) => self.negate_or_invert(*prefix, inner, context),
            Written::Number(number) => Ok(self.number(*number, written.span, context)),
            Written::Character(character) => Ok(Expression::number(*character, Types::CHAR)),
            Written::Bool(truth) => Ok(Expression::number((*truth).into(), Types::BOOL)),
            Written::Text(text) => self.text(text, written.span),
            Written::Call(name, arguments) => self.call_for_value(*name, arguments, written.span),
            Written::Cast(inner, type_name) => self.cast(inner, type_name),
            Written::Chain(chain) => self.chain(chain, context),
            Written::List(_) => Err(self.misplaced_list(written.span)),
        };
        value.map(Operand::Value)
    }

    fn misplaced_list(&mut self, span: Span) -> Reported {
        let error = Diagnostic::error(span, "a list can only be the first value of an array");
        self.fail(error.hint("write it as in `let primes: int[3] = [2, 3, 5];`"))
    }

    fn number(&mut self, number: u16, span: Span, context: Option<TypeId>) -> Expression {
        if context == Some(Types::UINT) {
            return Expression::number(number, Types::UINT);
        }
        // 32768 is needed for -32768, and hexadecimal and binary spell out bits.
        let is_decimal = self.text[span.range()]
            .bytes()
            .all(|byte| !byte.is_ascii_alphabetic());
        if number > 0x8000 && is_decimal {
            let message = format!(
                "{number} is too large for an `int`, and wraps to {}",
                number.cast_signed()
            );
            self.report.push(
                Diagnostic::warning(span, message)
                    .hint("an `int` ends at 32767, and a `uint` at 65535"),
            );
        }
        Expression::number(number, Types::INT)
    }

    fn text(&mut self, text: &[u16], span: Span) -> Parsed<Expression> {
        let length = text.len() as u32 + 1;
        self.require_fit(length, span)?;
        let type_id = self.types.array_of(Types::CHAR, length);
        self.data.push(Data {
            span,
            type_id,
            contents: Contents::Text(text.to_vec()),
        });
        Ok(self.address_of_data(self.data.len() - 1, Types::CHAR))
    }

    fn address_of_data(&mut self, data: DataId, target: TypeId) -> Expression {
        let address = Constant::Address {
            data,
            offset: 0,
            size: self.size(self.data[data].type_id),
        };
        Expression::constant(address, self.types.pointer_to(target))
    }

    fn variable(&mut self, name: Name<'a>) -> Parsed<Operand> {
        Ok(match self.meaning(name)? {
            Meaning::Constant(value, type_id) => {
                Operand::Value(Expression::constant(value, type_id))
            }
            Meaning::Device(index) => {
                let (value, type_id) = (
                    Constant::Number(DEVICES[index].1),
                    self.types.pointer_to(Types::INT),
                );
                // From its first use on it is an ordinary constant, which the debugger knows.
                self.constants.push(NamedConstant {
                    name: name.text,
                    type_id,
                    value,
                });
                if let Some(&slot) = self.names.get(name.text) {
                    self.meanings[slot] = Ok(Meaning::Constant(value, type_id));
                }
                Operand::Value(Expression::constant(value, type_id))
            }
            Meaning::Global { data, is_constant } => {
                let type_id = self.data[data].type_id;
                Operand::Place {
                    place: Place::Memory(self.address_of_data(data, type_id)),
                    type_id,
                    is_constant,
                }
            }
            Meaning::Local(local) => {
                let type_id = self.current.locals[local].type_id;
                Operand::Place {
                    place: Place::Local(local),
                    type_id,
                    is_constant: false,
                }
            }
            Meaning::Function(..) => {
                let error = Diagnostic::error(
                    name.span,
                    format!("`{}` is a function, not a value", name.text),
                );
                return Err(
                    self.fail(error.hint(format!("call it with brackets: `{}(…)`", name.text)))
                );
            }
        })
    }

    fn negate_or_invert(
        &mut self,
        prefix: Prefix,
        inner: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let value = self.value(inner, context)?;
        let (sign, operation) = if prefix == Prefix::Negate {
            ('-', Operation::Multiply)
        } else {
            ('~', Operation::Xor)
        };
        let type_id = value.type_id;
        if let Types::INT | Types::UINT | Types::CHAR = type_id {
            return Ok(value.then_number(operation, u16::MAX, type_id));
        }
        let error = Diagnostic::error(
            inner.span,
            format!("`{sign}` does not work on `{}`", self.types.name(type_id)),
        );
        let hint = if type_id == Types::BOOL {
            "`!` gives the opposite of a `bool`"
        } else {
            "convert it with `as int`"
        };
        Err(self.fail(error.hint(hint)))
    }
}
