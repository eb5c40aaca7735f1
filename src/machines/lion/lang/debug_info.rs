//! What the debugger is told: lines, routines, types, and where each variable is at each address.
//!
//! A variable has a *scope*, the addresses at which its name is visible, and *homes*, each of
//! which says where its value is while the program counter is in some range.

use super::generate::LINK_WORDS;
use super::instruction::{Instruction, Register, Sum, WIDTH};
use super::layout::{Layout, PlacedRoutine};
use super::routine::{Entry, Routine, Slot};
use super::tree::{Contents, Function, LocalId, NamedConstant, Program};
use super::types::Types;
use crate::machine::{
    self, Address, DebugInfo, Home, LineRange, Listing, Location, Subscript, Term, TypeId, Variable,
};
use std::ops::Range;

/// Adds to what the assembler has put in `debug`.
pub fn describe(program: &Program, layout: &Layout, text: &str, debug: &mut DebugInfo) {
    debug.types = program.types.table().to_vec();
    describe_globals(program, layout, debug);
    let mut lines = Vec::new();
    for placed in &layout.routines {
        let function = &program.functions[placed.routine.function];
        let map = RoutineMap::new(placed);
        debug.routines.push(machine::Routine {
            name: function.name.to_owned(),
            addresses: placed.addresses.clone(),
            body: map.body_start,
        });
        lines.extend(map.lines());
        debug.subscripts.extend(map.subscripts(function, layout));
        debug.variables.extend(map.variables(function));
    }
    for placed in &layout.helpers {
        debug.routines.push(machine::Routine {
            name: placed.helper.name().to_owned(),
            addresses: placed.addresses.clone(),
            body: placed.addresses.start,
        });
    }
    debug.source = Some(Listing::new(text, lines));
}

fn describe_globals(program: &Program, layout: &Layout, debug: &mut DebugInfo) {
    for constant in &program.constants {
        let homes = match constant_value(constant, layout) {
            Some(value) => vec![Home::everywhere(Location::Constant(value))],
            None => Vec::new(),
        };
        let variable = global(constant.name, constant.type_id, homes);
        debug.variables.push(variable);
    }
    for (&id, addresses) in &layout.data {
        let data = &program.data[id];
        if let Contents::Global { name, .. } = data.contents {
            let home = Home::everywhere(Location::Memory(addresses.start));
            debug.variables.push(global(name, data.type_id, vec![home]));
        }
    }
}

fn constant_value(constant: &NamedConstant, layout: &Layout) -> Option<i64> {
    let word = layout.value_of(constant.value)?;
    if constant.type_id == Types::INT {
        Some(word.cast_signed().into())
    } else {
        Some(word.into())
    }
}

fn global(name: &str, type_id: TypeId, homes: Vec<Home>) -> Variable {
    Variable {
        name: name.to_owned(),
        type_id,
        scope: None,
        homes,
        declaration: None,
    }
}

/// A routine with the address of each of its entries.
struct RoutineMap<'r> {
    routine: &'r Routine,
    entries: Vec<PlacedEntry>,
    addresses: Range<Address>,
    /// The first address after the prologue.
    body_start: Address,
}

#[derive(Clone, Copy)]
struct PlacedEntry {
    address: Address,
    entry: Entry,
}

impl<'r> RoutineMap<'r> {
    fn new(placed: &'r PlacedRoutine) -> Self {
        let mut entries = Vec::new();
        let mut address = placed.addresses.start;
        let mut body_start = address;
        for &entry in &placed.routine.entries {
            entries.push(PlacedEntry { address, entry });
            match entry {
                Entry::Instruction { .. } => address += WIDTH,
                Entry::Body => body_start = address,
                _ => {}
            }
        }
        Self {
            routine: &placed.routine,
            entries,
            addresses: placed.addresses.clone(),
            body_start,
        }
    }

    /// A new range starts wherever the line changes, and at every stop.
    fn lines(&self) -> Vec<LineRange> {
        let mut ranges: Vec<LineRange> = Vec::new();
        for &PlacedEntry { address, entry } in &self.entries {
            let Entry::Instruction { line, is_stop, .. } = entry else {
                continue;
            };
            match ranges.last_mut() {
                Some(last) if last.line == line && !is_stop => last.addresses.end += WIDTH,
                _ => ranges.push(LineRange {
                    addresses: address..address + WIDTH,
                    line,
                    is_stop,
                }),
            }
        }
        ranges
    }

    fn variables(&self, function: &Function) -> Vec<Variable> {
        let mut variables = Vec::new();
        let declaration_starts = self.declaration_starts();
        for (id, scope) in self.scopes().into_iter().enumerate() {
            let Some(slot) = self.routine.slots[id] else {
                continue;
            };
            let mut homes = if id < function.parameter_count {
                self.parameter_homes(id, slot)
            } else {
                vec![home_in(slot, scope.clone())]
            };
            homes.retain(|home| !home.addresses.is_empty());
            let local = &function.locals[id];
            variables.push(Variable {
                name: local.name.to_owned(),
                type_id: local.type_id,
                declaration: declaration_starts[id].map(|start| start..scope.start),
                scope: Some(scope),
                homes,
            });
        }
        variables
    }

    /// Where the declaration of each local starts. A parameter has none.
    fn declaration_starts(&self) -> Vec<Option<Address>> {
        let mut starts = vec![None; self.routine.slots.len()];
        for placed in &self.entries {
            if let Entry::Declare(local) = placed.entry {
                starts[local] = Some(placed.address);
            }
        }
        starts
    }

    fn subscripts(&self, function: &Function, layout: &Layout) -> Vec<Subscript> {
        let mut subscripts = Vec::new();
        for &PlacedEntry { address, entry } in &self.entries {
            let Entry::Index(mark) = entry else {
                continue;
            };
            let Some(start) = term(mark.start, layout) else {
                continue;
            };
            let Some(distance) = term(mark.distance, layout) else {
                continue;
            };
            let indexing = &function.indexings[mark.indexing];
            subscripts.push(Subscript {
                address,
                array: on_one_line(indexing.array),
                length: indexing.length,
                element_size: indexing.element_size.into(),
                start,
                distance,
            });
        }
        subscripts
    }

    /// Where each local is visible. A parameter has no marks, and so is visible all through.
    fn scopes(&self) -> Vec<Range<Address>> {
        let mut scopes = vec![self.addresses.clone(); self.routine.slots.len()];
        for &PlacedEntry { address, entry } in &self.entries {
            match entry {
                Entry::Open(local) => scopes[local].start = address,
                Entry::Close(local) => scopes[local].end = address,
                _ => {}
            }
        }
        scopes
    }

    /// A parameter stays where it arrived all through the prologue, and in its slot until the
    /// epilogue takes that.
    fn parameter_homes(&self, parameter: LocalId, slot: Slot) -> Vec<Home> {
        let mut homes = match slot {
            Slot::Frame(offset) if slot.is_passed_on_stack() => self.arrival_on_stack(offset),
            _ => vec![self.arrival_in(Register::ARGUMENTS[parameter])],
        };
        let base = match slot {
            Slot::Register(register) => register,
            Slot::Frame(_) => Register::BP,
        };
        let end = self.overwritten_by_epilogue(base);
        homes.push(home_in(slot, self.body_start..end));
        homes
    }

    fn arrival_in(&self, register: Register) -> Home {
        Home {
            addresses: self.addresses.start..self.body_start,
            location: Location::Register(register.0),
        }
    }

    /// In the prologue `$bp` is not ready, so the word is found from `$sp`, which moves.
    fn arrival_on_stack(&self, offset_from_bp: i32) -> Vec<Home> {
        let start = self.addresses.start;
        let moved = self.after_moving_stack_pointer();
        let before_move = offset_from_bp - LINK_WORDS;
        let after_move = before_move + self.routine.frame_words as i32;
        vec![
            Home {
                addresses: start..moved,
                location: relative_to(Register::SP, before_move),
            },
            Home {
                addresses: moved..self.body_start,
                location: relative_to(Register::SP, after_move),
            },
        ]
    }

    fn after_moving_stack_pointer(&self) -> Address {
        for placed in &self.entries {
            let written = placed
                .entry
                .instruction()
                .and_then(Instruction::destination);
            if written == Some(Register::SP) {
                return placed.address + WIDTH;
            }
        }
        self.body_start
    }

    /// The first address at which `register` is the caller's again, or else the routine's end.
    fn overwritten_by_epilogue(&self, register: Register) -> Address {
        for &PlacedEntry { address, entry } in self.entries.iter().rev() {
            if let Entry::Epilogue = entry {
                break;
            }
            if let Some(instruction) = entry.instruction()
                && instruction.destination() == Some(register)
            {
                return address + WIDTH;
            }
        }
        self.addresses.end
    }
}

/// `None` for an address in a string that was dropped.
fn term(sum: Sum, layout: &Layout) -> Option<Term> {
    Some(Term {
        location: Location::Register(sum.base.0),
        plus: layout.value_of(sum.offset)?.into(),
    })
}

/// The start of an expression's text, to name it by.
fn on_one_line(text: &str) -> String {
    const LONGEST: usize = 60;
    let end = text.floor_char_boundary(LONGEST);
    let words: Vec<&str> = text[..end].split_whitespace().collect();
    let rest = if end < text.len() { "…" } else { "" };
    words.join(" ") + rest
}

fn home_in(slot: Slot, addresses: Range<Address>) -> Home {
    let location = match slot {
        Slot::Register(register) => Location::Register(register.0),
        Slot::Frame(offset) => relative_to(Register::BP, offset),
    };
    Home {
        addresses,
        location,
    }
}

fn relative_to(base: Register, offset: i32) -> Location {
    Location::Relative {
        base: base.0,
        offset,
    }
}
