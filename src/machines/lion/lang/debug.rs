//! What the debugger is told: lines, routines, types, and where each variable is at each address.

use super::generate::LINK_WORDS;
use super::instruction::{Entry, Register, Routine, Slot, WIDTH};
use super::layout::Layout;
use super::tree::{Contents, Function, Program};
use super::types::Types;
use crate::machine::{self, Address, DebugInfo, Home, LineRange, Listing, Location, Variable};
use std::ops::Range;

pub fn describe(program: &Program, layout: &Layout, text: &str, debug: &mut DebugInfo) {
    debug.types = program.types.table().to_vec();
    describe_globals(program, layout, debug);
    let mut lines = Vec::new();
    for (routine, addresses) in &layout.routines {
        let function = &program.functions[routine.function];
        let placed = Placed::new(routine, addresses.clone());
        debug.routines.push(machine::Routine {
            name: function.name.to_owned(),
            addresses: addresses.clone(),
            body: placed.body.start,
        });
        placed.add_lines(&mut lines);
        debug.variables.extend(placed.variables(function));
    }
    for (helper, addresses) in &layout.helpers {
        debug.routines.push(machine::Routine {
            name: helper.name().to_owned(),
            addresses: addresses.clone(),
            body: addresses.start,
        });
    }
    debug.source = Some(Listing::new(text, lines));
}

fn describe_globals(program: &Program, layout: &Layout, debug: &mut DebugInfo) {
    let global = |name: &str, type_id, location: Option<Location>| Variable {
        name: name.to_owned(),
        type_id,
        scope: None,
        homes: location.into_iter().map(Home::everywhere).collect(),
    };
    for constant in &program.constants {
        let read = |word: u16| {
            if constant.type_id == Types::INT {
                word.cast_signed().into()
            } else {
                word.into()
            }
        };
        let value = layout.value_of(constant.value).map(read);
        debug.variables.push(global(
            constant.name,
            constant.type_id,
            value.map(Location::Constant),
        ));
    }
    for (&id, addresses) in &layout.data {
        if let Contents::Global { name, .. } = program.data[id].contents {
            debug.variables.push(global(
                name,
                program.data[id].type_id,
                Some(Location::Memory(addresses.start)),
            ));
        }
    }
}

/// A routine with the address of each of its entries.
struct Placed<'r> {
    routine: &'r Routine,
    entries: Vec<(Address, Entry)>,
    addresses: Range<Address>,
    /// Between the prologue and the epilogue.
    body: Range<Address>,
}

impl<'r> Placed<'r> {
    fn new(routine: &'r Routine, addresses: Range<Address>) -> Self {
        let (mut entries, mut body, mut address) = (Vec::new(), addresses.clone(), addresses.start);
        for &entry in &routine.entries {
            entries.push((address, entry));
            match entry {
                Entry::Instruction { .. } => address += WIDTH,
                Entry::Body => body.start = address,
                Entry::Epilogue => body.end = address,
                Entry::Label(_) | Entry::Open(_) | Entry::Close(_) => {}
            }
        }
        Self {
            routine,
            entries,
            addresses,
            body,
        }
    }

    fn add_lines(&self, lines: &mut Vec<LineRange>) {
        for &(address, entry) in &self.entries {
            let Entry::Instruction { line, is_stop, .. } = entry else {
                continue;
            };
            match lines.last_mut() {
                Some(last) if last.line == line && !is_stop && address != self.addresses.start => {
                    last.addresses.end += WIDTH
                }
                _ => lines.push(LineRange {
                    addresses: address..address + WIDTH,
                    line,
                    is_stop,
                }),
            }
        }
    }

    fn variables(&self, function: &Function) -> Vec<Variable> {
        let mut scopes = vec![self.addresses.clone(); function.locals.len()];
        for &(address, entry) in &self.entries {
            match entry {
                Entry::Open(local) => scopes[local].start = address,
                Entry::Close(local) => scopes[local].end = address,
                _ => {}
            }
        }
        let variable = |(index, scope): (usize, Range<Address>)| {
            let (local, slot) = (&function.locals[index], self.routine.slots[index]?);
            let mut homes = if index < function.parameter_count {
                self.parameter_homes(index, slot)
            } else {
                vec![Home {
                    addresses: scope.clone(),
                    location: location_of(slot),
                }]
            };
            homes.retain(|home| !home.addresses.is_empty());
            Some(Variable {
                name: local.name.to_owned(),
                type_id: local.type_id,
                scope: Some(scope),
                homes,
            })
        };
        scopes
            .into_iter()
            .enumerate()
            .filter_map(variable)
            .collect()
    }

    /// A parameter stays where it arrived all through the prologue, and in its slot until the epilogue takes that.
    fn parameter_homes(&self, index: usize, slot: Slot) -> Vec<Home> {
        let start = self.addresses.start;
        let (base, arrival) = match slot {
            Slot::Frame(offset) if offset >= LINK_WORDS => {
                // The first instruction moves `$sp`.
                let above_sp = |offset| Location::Relative {
                    base: Register::SP.0,
                    offset,
                };
                let (before, moved) = (offset - LINK_WORDS, self.routine.frame_words as i32);
                let early = Home {
                    addresses: start..start + WIDTH,
                    location: above_sp(before),
                };
                (
                    Register::BP,
                    vec![
                        early,
                        Home {
                            addresses: start + WIDTH..self.body.start,
                            location: above_sp(before + moved),
                        },
                    ],
                )
            }
            _ => {
                let location = Location::Register(Register::ARGUMENTS[index].0);
                let base = if let Slot::Register(register) = slot {
                    register
                } else {
                    Register::BP
                };
                (
                    base,
                    vec![Home {
                        addresses: start..self.body.start,
                        location,
                    }],
                )
            }
        };
        let mut epilogue = self
            .entries
            .iter()
            .rev()
            .take_while(|(_, entry)| !matches!(entry, Entry::Epilogue));
        let restore = epilogue
            .find(|(_, entry)| entry.instruction().and_then(|it| it.written()) == Some(base));
        let end = restore.map_or(self.addresses.end, |(address, _)| address + WIDTH);
        arrival
            .into_iter()
            .chain([Home {
                addresses: self.body.start..end,
                location: location_of(slot),
            }])
            .collect()
    }
}

fn location_of(slot: Slot) -> Location {
    match slot {
        Slot::Register(register) => Location::Register(register.0),
        Slot::Frame(offset) => Location::Relative {
            base: Register::BP.0,
            offset,
        },
    }
}
