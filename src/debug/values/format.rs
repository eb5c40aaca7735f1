//! Values and places as text.

use super::{DEEPEST_TYPE, Shape, Storage, Value, View};
use crate::machine::{Address, LabelKind, Place, Type};
use serde::{Deserialize, Serialize};

/// An array or struct on one line shows at most this many numbers.
const MOST_SHOWN: usize = 64;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub enum Radix {
    /// Signed, except for what is unsigned by its type.
    #[default]
    Signed,
    Unsigned,
    Hex,
    Binary,
    Character,
}

impl Radix {
    /// `number` has `bits` bits, and is already sign-extended if its type is signed.
    pub fn format(self, number: i64, bits: u8) -> String {
        let fits = (-(1 << (bits - 1))..1 << bits).contains(&number);
        let unsigned = if fits {
            number as u64 & ((1 << bits) - 1)
        } else {
            number as u64
        };
        match self {
            Self::Signed => number.to_string(),
            Self::Unsigned => unsigned.to_string(),
            Self::Hex => format!(
                "0x{unsigned:0width$X}",
                width = usize::from(bits).div_ceil(4)
            ),
            Self::Binary => format!("0b{unsigned:0width$b}", width = usize::from(bits)),
            Self::Character => match u8::try_from(unsigned) {
                Ok(byte @ (0 | 9 | 10 | 13 | 32..127)) => format!("{:?}", char::from(byte)),
                _ => number.to_string(),
            },
        }
    }
}

pub const fn sign_extend(number: i64, bits: u8) -> i64 {
    number << (64 - bits) >> (64 - bits)
}

impl View<'_> {
    /// A number, or the parts of an array or struct in braces.
    pub fn format(&self, value: Value, radix: Radix) -> String {
        self.format_within(value, radix, &mut { MOST_SHOWN })
    }

    fn format_within(&self, value: Value, radix: Radix, room: &mut usize) -> String {
        *room = room.saturating_sub(1);
        if !self.is_aggregate(value) {
            return self.number(value).map_or_else(
                |_| "?".to_owned(),
                |number| radix.format(number, self.bits(value)),
            );
        }
        let mut parts = Vec::new();
        for (selector, part) in
            (0..self.part_count(value)).map_while(|index| self.part(value, index))
        {
            if *room == 0 {
                parts.push("…".to_owned());
                break;
            }
            let text = self.format_within(part, radix, room);
            parts.push(
                selector
                    .strip_prefix('.')
                    .map_or(text.clone(), |field| format!("{field}: {text}")),
            );
        }
        format!("{{{}}}", parts.join(", "))
    }

    /// As the source language would write it: `true`, `'a'`, `"text"`.
    pub fn format_naturally(&self, value: Value) -> String {
        let holds_text = self
            .element_type(value.shape)
            .and_then(|id| self.declared(Shape::Declared(id)))
            == Some(&Type::Char);
        match (self.declared(value.shape), self.number(value)) {
            (Some(Type::Bool), Ok(number @ 0..=1)) => (number == 1).to_string(),
            (Some(Type::Char), _) => self.format(value, Radix::Character),
            (Some(Type::Array { .. }), _) if holds_text => {
                self.text_at(value, self.part_count(value))
            }
            (Some(Type::Pointer(_)), Ok(1..)) if holds_text => {
                format!(
                    "{} {}",
                    self.format(value, Radix::Hex),
                    self.text_at(value, MOST_SHOWN)
                )
            }
            (Some(Type::Pointer(_)), _) => self.format(value, Radix::Hex),
            _ => self.format(value, Radix::Signed),
        }
    }

    fn text_at(&self, value: Value, length: usize) -> String {
        let cell = |index: usize| {
            self.element(value, index as i64)
                .and_then(|it| self.number(it))
                .ok()
        };
        let bytes: Vec<_> = (0..length.min(MOST_SHOWN))
            .map_while(cell)
            .take_while(|&it| it != 0)
            .map(|it| it as u8)
            .collect();
        format!(
            "{:?}{}",
            String::from_utf8_lossy(&bytes),
            if bytes.len() == MOST_SHOWN { "…" } else { "" }
        )
    }

    /// The width of a scalar.
    pub fn bits(&self, value: Value) -> u8 {
        let model = self.program.model;
        match value.storage {
            Storage::Register(id) => model
                .registers
                .get(usize::from(id))
                .map_or(32, |register| register.bits),
            _ if self.size(value.shape) == 1 => model.data.cell_bits,
            _ => model.word_bits(),
        }
    }

    pub fn type_name(&self, mut shape: Shape) -> String {
        let mut suffix = String::new();
        for _ in 0..DEEPEST_TYPE {
            let base = match self.declared(shape) {
                Some(&Type::Pointer(target)) => {
                    (shape, suffix) = (Shape::Declared(target), format!("*{suffix}"));
                    continue;
                }
                Some(&Type::Array { element, length }) => {
                    (shape, suffix) = (Shape::Declared(element), format!("[{length}]{suffix}"));
                    continue;
                }
                Some(Type::Struct { name, .. }) => name,
                Some(Type::Unsigned) => "uint",
                Some(Type::Bool) => "bool",
                Some(Type::Char) => "char",
                Some(Type::Signed) | None => "int",
            };
            return format!("{base}{suffix}");
        }
        suffix
    }

    /// Such as "R3" or "[4095]".
    pub fn place_name(&self, place: Place) -> String {
        match place {
            Place::Register(id) => self
                .program
                .model
                .registers
                .get(usize::from(id))
                .map_or("?", |it| it.name)
                .to_owned(),
            Place::Memory { address, .. } => format!("[{address}]"),
        }
    }

    /// The variables and labels that are in data memory, each at its first address, variables first.
    pub fn symbols(&self) -> Vec<(Address, &str)> {
        let debug = &self.program.debug;
        let variables = self.variables_in_scope().into_iter().filter_map(|index| {
            match self.variable(index)?.storage {
                Storage::Memory(address) => Some((address, debug.variables[index].name.as_str())),
                _ => None,
            }
        });
        let shares_memory = self.program.model.code.is_none();
        let labels = debug
            .labels
            .iter()
            .filter(|it| it.kind == LabelKind::Data || it.kind == LabelKind::Code && shares_memory);
        let mut symbols: Vec<_> = variables
            .chain(labels.map(|label| (label.address, label.name.as_str())))
            .collect();
        symbols.sort_by_key(|&(address, _)| address);
        symbols.dedup_by_key(|&mut (address, _)| address);
        symbols
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_number_shows_in_each_radix() {
        let all = |number| {
            [
                Radix::Signed,
                Radix::Unsigned,
                Radix::Hex,
                Radix::Binary,
                Radix::Character,
            ]
            .map(|it| it.format(number, 8))
        };
        assert_eq!(all(-2), ["-2", "254", "0xFE", "0b11111110", "-2"]);
        assert_eq!(all(10), ["10", "10", "0x0A", "0b00001010", "'\\n'"]);
        assert_eq!(Radix::Hex.format(0x1234, 8), "0x1234");
    }
}
