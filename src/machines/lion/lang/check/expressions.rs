//! The walk over an expression, and its simplest cases: literals, names and prefix operators.

use super::checker::{Checker, Meaning};
use super::operand::{Access, Operand, TypedPlace};
use super::places::Reach;
use crate::machine::TypeId;
use crate::machines::lion::lang::ast::{self, ExpressionKind as Written, Name, Prefix};
use crate::machines::lion::lang::tree::{
    Constant, Contents, Data, DataId, Expression, NamedConstant, Operation, Place,
};
use crate::machines::lion::lang::types::Types;
use crate::source::{Diagnostic, Parsed, Reported, Span};

/// One more than an `int` holds, which is needed to write -32768.
const LARGEST_INT_LITERAL: u16 = 32768;
/// As a number this is -1.
const ALL_ONES: u16 = u16::MAX;

impl<'a> Checker<'a, '_> {
    /// `context` is the type that an integer literal should take, if it can. Other types are not
    /// checked against it.
    pub(super) fn value(
        &mut self,
        written: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let operand = self.operand(written, context)?;
        self.read(operand, written.span)
    }

    /// As [`Self::value`], but a place stays a place.
    ///
    /// Nested expressions recurse through here. Each arm calls a function of its own, which keeps
    /// this one's stack frame small.
    pub(super) fn operand(
        &mut self,
        written: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Operand> {
        let context = if written.is_untyped { context } else { None };
        if let Some(wanted) = context
            && self.types.is_pointer(wanted)
        {
            // A bare number may stand for an address, as in `p = 0`.
            let address = self.value(written, Some(Types::UINT))?;
            return Ok(Operand::Value(address.retyped(wanted)));
        }
        let value = match &written.kind {
            // These may be places.
            Written::Name(name) => return self.named(*name),
            Written::Index(array, index) => return self.element(array, index, Reach::Inside),
            Written::Field(record, name) => return self.field(record, *name),
            Written::Prefix(Prefix::Follow, pointer) => return self.follow(pointer),
            Written::Prefix(Prefix::Address, place) => return self.ampersand(place),
            // These are only values.
            Written::Prefix(Prefix::Not, inner) => self.condition(inner).map(Expression::negated),
            Written::Prefix(Prefix::Negate, inner) => self.negate(inner, context),
            Written::Prefix(Prefix::Invert, inner) => self.invert(inner, context),
            Written::Number(number) => Ok(self.number(*number, written.span, context)),
            Written::Character(character) => Ok(Expression::number(*character, Types::CHAR)),
            Written::Bool(truth) => Ok(Expression::truth(*truth)),
            Written::Text(text) => self.string(text, written.span),
            Written::Call(name, arguments) => self.call_for_value(*name, arguments, written.span),
            Written::Cast(inner, type_name) => self.cast(inner, type_name),
            Written::Chain(chain) => self.chain(chain, context),
            Written::List(_) => Err(self.misplaced_list(written.span)),
        };
        value.map(Operand::Value)
    }

    /// Looks for the mistakes of an expression whose context is already wrong. A list or a bare
    /// number means nothing without its context, and is left alone.
    pub(super) fn check_alone(&mut self, written: &ast::Expression<'a>) -> Reported {
        let needs_context = written.is_untyped || matches!(written.kind, Written::List(_));
        if !needs_context {
            // Only what it reports matters, and not what it gives.
            let _ = self.operand(written, None);
        }
        Reported
    }

    fn misplaced_list(&mut self, span: Span) -> Reported {
        let error = Diagnostic::error(span, "a list can only be the first value of an array");
        self.fail(error.hint("write it as in `let primes: int[3] = [2, 3, 5];`"))
    }

    fn number(&mut self, number: u16, span: Span, context: Option<TypeId>) -> Expression {
        if context == Some(Types::UINT) {
            return Expression::number(number, Types::UINT);
        }
        // Hexadecimal and binary spell out bits, and so may set the sign bit on purpose.
        let digits = &self.text[span.range()];
        let is_decimal = !digits.bytes().any(|byte| byte.is_ascii_alphabetic());
        if number > LARGEST_INT_LITERAL && is_decimal {
            let wrapped = number.cast_signed();
            let message = format!("{number} is too large for an `int`, and wraps to {wrapped}");
            let hint = "an `int` ends at 32767, and a `uint` at 65535";
            let warning = Diagnostic::warning(span, message).hint(hint);
            self.report.push(warning);
        }
        Expression::number(number, Types::INT)
    }

    /// A string becomes data with a closing zero, and its value is the address of that.
    fn string(&mut self, text: &[u16], span: Span) -> Parsed<Expression> {
        let length = text.len() as u32 + 1;
        self.require_fit(length, span)?;
        let type_id = self.types.array_of(Types::CHAR, length);
        let data = self.add_data(Data {
            span,
            type_id,
            contents: Contents::Text(text.to_vec()),
        });
        Ok(self.address_of_data(data, Types::CHAR))
    }

    /// As a pointer to `target`.
    fn address_of_data(&mut self, data: DataId, target: TypeId) -> Expression {
        let address = Constant::Address {
            data,
            offset: 0,
            size: self.size(self.data[data].type_id),
        };
        Expression::constant(address, self.types.pointer_to(target))
    }

    fn named(&mut self, name: Name<'a>) -> Parsed<Operand> {
        match self.meaning(name)? {
            Meaning::Constant(value, type_id) => {
                Ok(Operand::Value(Expression::constant(value, type_id)))
            }
            Meaning::Device(address) => Ok(Operand::Value(self.first_use_of_device(name, address))),
            Meaning::Global(data, access) => {
                let type_id = self.data[data].type_id;
                let address = self.address_of_data(data, type_id);
                Ok(Operand::at(address, type_id, access))
            }
            Meaning::Local(local) => Ok(Operand::Place(TypedPlace {
                place: Place::Local(local),
                type_id: self.current.locals[local].type_id,
                access: Access::Writable,
            })),
            Meaning::Function(_) => {
                let message = format!("`{}` is a function, not a value", name.text);
                let hint = format!("call it with brackets: `{}(…)`", name.text);
                Err(self.fail(Diagnostic::error(name.span, message).hint(hint)))
            }
        }
    }

    /// From here on it is an ordinary constant, which the debugger knows.
    fn first_use_of_device(&mut self, name: Name<'a>, address: u16) -> Expression {
        let value = Constant::Number(address);
        let type_id = self.types.pointer_to(Types::INT);
        self.constants.push(NamedConstant {
            name: name.text,
            type_id,
            value,
        });
        if let Some(&id) = self.names.get(name.text) {
            self.meanings[id] = Ok(Meaning::Constant(value, type_id));
        }
        Expression::constant(value, type_id)
    }

    /// `-x` becomes `x * -1`, so the tree needs no node for it.
    fn negate(
        &mut self,
        written: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let value = self.value(written, context)?;
        let type_id = value.type_id;
        self.require_number("-", type_id, written.span)?;
        Ok(value.combine_number(Operation::Multiply, ALL_ONES, type_id))
    }

    /// `~x` becomes `x ^ 0xFFFF`.
    fn invert(
        &mut self,
        written: &ast::Expression<'a>,
        context: Option<TypeId>,
    ) -> Parsed<Expression> {
        let value = self.value(written, context)?;
        let type_id = value.type_id;
        self.require_number("~", type_id, written.span)?;
        Ok(value.combine_number(Operation::Xor, ALL_ONES, type_id))
    }

    fn require_number(&mut self, prefix: &str, type_id: TypeId, span: Span) -> Parsed<()> {
        if Types::is_number(type_id) {
            return Ok(());
        }
        let message = format!("`{prefix}` does not work on `{}`", self.types.name(type_id));
        let hint = if type_id == Types::BOOL {
            "`!` gives the opposite of a `bool`"
        } else {
            "convert it with `as int`"
        };
        Err(self.fail(Diagnostic::error(span, message).hint(hint)))
    }
}
