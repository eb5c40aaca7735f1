//! Which variable a cell of memory belongs to, and which part of it.

use super::view::{DEEPEST_TYPE, Part};
use super::{Shape, Value, View};
use crate::machine::{Address, Location, Type, VariableId};

/// A variable, and the memory that it takes up.
#[derive(Clone, Copy)]
pub struct Occupant {
    pub variable: VariableId,
    pub value: Value,
}

impl View<'_> {
    /// The global, or the local of this frame, that `address` is part of.
    pub fn occupant(&self, address: Address) -> Option<Occupant> {
        self.occupant_among(0..self.program.debug.variables.len(), address)
    }

    pub fn occupant_among(
        &self,
        candidates: impl IntoIterator<Item = VariableId>,
        address: Address,
    ) -> Option<Occupant> {
        for id in candidates {
            let variable = self.program.debug.variables.get(id)?;
            for home in &variable.homes {
                // A fixed address is the variable's own even while its value is elsewhere.
                let is_its_own = match home.location {
                    Location::Memory(_) => true,
                    Location::Relative { .. } => home.addresses.contains(&self.frame.pc),
                    Location::Register(_) | Location::Constant(_) => false,
                };
                if !is_its_own {
                    continue;
                }
                let value = self.value_at(home.location, variable);
                if self.addresses(value).contains(&address) {
                    return Some(Occupant {
                        variable: id,
                        value,
                    });
                }
            }
        }
        None
    }

    /// The smallest part of `whole` that holds all of `wanted`, with the selectors that lead to it,
    /// such as `[2].x`.
    pub fn part_holding(&self, whole: Value, wanted: Value) -> Part {
        let mut found = Part {
            selector: String::new(),
            value: whole,
        };
        let cells = self.addresses(wanted);
        for _ in 0..DEEPEST_TYPE {
            if found.value == wanted {
                break;
            }
            let Some(part) = self.part_at(found.value, cells.start) else {
                break;
            };
            if self.addresses(part.value).end < cells.end {
                break;
            }
            found.selector += &part.selector;
            found.value = part.value;
        }
        found
    }

    /// The element or field of `whole` that `address` is in.
    pub fn part_at(&self, whole: Value, address: Address) -> Option<Part> {
        let offset = address.checked_sub(self.addresses(whole).start)?;
        let index = match self.declared(whole.shape)? {
            &Type::Array { element, .. } => {
                offset.checked_div(self.size(Shape::Declared(element)))? as usize
            }
            Type::Struct { fields, .. } => {
                fields.iter().rposition(|field| field.offset <= offset)?
            }
            _ => return None,
        };
        self.part(whole, index)
    }
}
