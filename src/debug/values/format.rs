//! Values, types and places as text.

use super::view::DEEPEST_TYPE;
use super::{Radix, Shape, Storage, Value, View};
use crate::machine::{Place, Type};

/// An array, struct or text on one line shows at most this many parts.
const MOST_SHOWN: usize = 64;

impl View<'_> {
    /// A number, or the parts of an array or struct in braces.
    pub fn format(&self, value: Value, radix: Radix) -> String {
        let mut room = MOST_SHOWN;
        self.format_within(value, radix, &mut room)
    }

    /// `room` counts down the values that may still be shown, however deeply they are nested.
    fn format_within(&self, value: Value, radix: Radix, room: &mut usize) -> String {
        *room = room.saturating_sub(1);
        if !self.is_aggregate(value) {
            return match self.number(value) {
                Ok(number) if radix == Radix::Signed && self.is_undefined(value) => {
                    self.program.model.spell(number)
                }
                Ok(number) => radix.format(number, self.bits(value)),
                Err(_) => "?".to_owned(),
            };
        }
        let mut shown = Vec::new();
        for part in self.parts(value) {
            if *room == 0 {
                shown.push("…".to_owned());
                break;
            }
            let text = self.format_within(part.value, radix, room);
            match part.selector.strip_prefix('.') {
                Some(field) => shown.push(format!("{field}: {text}")),
                None => shown.push(text),
            }
        }
        format!("{{{}}}", shown.join(", "))
    }

    /// Whether it is a word of the machine that holds no number.
    pub fn is_undefined(&self, value: Value) -> bool {
        let is_stored = !matches!(value.storage, Storage::Computed(_));
        let undefined = self.program.model.undefined;
        is_stored && undefined.is_some() && self.number(value).ok() == undefined
    }

    /// As the source language would write it: `true`, `'a'`, `"text"`.
    pub fn format_naturally(&self, value: Value) -> String {
        match self.declared(value.shape) {
            Some(Type::Bool) => match self.number(value) {
                Ok(0) => "false".to_owned(),
                Ok(1) => "true".to_owned(),
                _ => self.format(value, Radix::Signed),
            },
            Some(Type::Char) => self.format(value, Radix::Character),
            Some(Type::Array { .. }) if self.leads_to_characters(value) => {
                self.text_at(value, self.part_count(value))
            }
            Some(Type::Pointer(_)) => self.format_pointer(value),
            _ => self.format(value, Radix::Signed),
        }
    }

    fn format_pointer(&self, pointer: Value) -> String {
        let address = self.format(pointer, Radix::Hex);
        let points_somewhere = matches!(self.number(pointer), Ok(1..));
        if points_somewhere && self.leads_to_characters(pointer) {
            format!("{address} {}", self.text_at(pointer, MOST_SHOWN))
        } else {
            address
        }
    }

    fn leads_to_characters(&self, value: Value) -> bool {
        match self.element_type(value.shape) {
            Some(element) => self.declared(Shape::Declared(element)) == Some(&Type::Char),
            None => false,
        }
    }

    /// Up to `length` characters in quotes, ending at the first zero.
    fn text_at(&self, value: Value, length: usize) -> String {
        let mut bytes = Vec::new();
        for index in 0..length.min(MOST_SHOWN) {
            let element = self.element(value, index as i64);
            match element.and_then(|character| self.number(character)) {
                Ok(0) | Err(_) => break,
                Ok(code) => bytes.push(code as u8),
            }
        }
        let mut quoted = format!("{:?}", String::from_utf8_lossy(&bytes));
        if bytes.len() == MOST_SHOWN {
            quoted.push('…');
        }
        quoted
    }

    /// The width of a value that is no array or struct.
    pub fn bits(&self, value: Value) -> u8 {
        let model = self.program.model;
        if let Storage::Register(id) = value.storage {
            return model.register(id).map_or(32, |register| register.bits);
        }
        if self.size(value.shape) == 1 {
            model.data.cell_bits
        } else {
            model.word_bits()
        }
    }

    /// Such as "int", "char*" or "Point[4]".
    pub fn type_name(&self, mut shape: Shape) -> String {
        let mut suffix = String::new();
        for _ in 0..DEEPEST_TYPE {
            match self.declared(shape) {
                Some(&Type::Pointer(target)) => {
                    suffix = format!("*{suffix}");
                    shape = Shape::Declared(target);
                }
                Some(&Type::Array { element, length }) => {
                    suffix = format!("[{length}]{suffix}");
                    shape = Shape::Declared(element);
                }
                Some(Type::Struct { name, .. }) => return format!("{name}{suffix}"),
                Some(Type::Unsigned) => return format!("uint{suffix}"),
                Some(Type::Bool) => return format!("bool{suffix}"),
                Some(Type::Char) => return format!("char{suffix}"),
                Some(Type::Signed) | None => return format!("int{suffix}"),
            }
        }
        suffix
    }

    /// Such as "R3" or "[4095]".
    pub fn place_name(&self, place: Place) -> String {
        match place {
            Place::Register(id) => match self.program.model.register(id) {
                Some(register) => register.name.to_owned(),
                None => "?".to_owned(),
            },
            Place::Memory { address, .. } => format!("[{address}]"),
        }
    }
}
