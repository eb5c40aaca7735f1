//! What goes into the cartridge, where it goes, and whether it all fits.
//!
//! The order is: the call of `main`, the functions, the helpers, the globals and strings.

use super::instruction::{Instruction, WIDTH};
use super::routine::Routine;
use super::runtime::Helper;
use super::stack_depth;
use super::tree::{Constant, Contents, DataAddress, DataId, Program};
use crate::machine::Address;
use crate::machines::lion::format::MOST_WORDS;
use crate::source::{Diagnostic, Report, Span};
use std::collections::{BTreeMap, BTreeSet};
use std::ops::Range;

/// `call [.main]` and `hlt`.
const START_WORDS: u32 = 2 * WIDTH;

pub struct Layout {
    pub routines: Vec<PlacedRoutine>,
    pub helpers: Vec<PlacedHelper>,
    /// Every global, and each string that is used.
    pub data: BTreeMap<DataId, Range<Address>>,
    /// The addresses in data that an instruction or a global's first value mentions.
    pub referenced: BTreeSet<DataAddress>,
    /// The first address that is still free.
    end: Address,
}

pub struct PlacedRoutine {
    pub routine: Routine,
    pub addresses: Range<Address>,
}

pub struct PlacedHelper {
    pub helper: Helper,
    pub addresses: Range<Address>,
}

/// Gives `None`, and reports why, if the program does not fit the cartridge or the stack.
pub fn lay_out(program: &Program, routines: Vec<Routine>, report: &mut Report) -> Option<Layout> {
    let layout = Layout::new(program, routines);
    if layout.end as usize > MOST_WORDS {
        report.push(layout.too_large(program));
        return None;
    }
    let routines = layout.routines.iter().map(|placed| &placed.routine);
    if let Err(error) = stack_depth::check(program, routines) {
        report.push(error);
        return None;
    }
    Some(layout)
}

impl Layout {
    fn new(program: &Program, routines: Vec<Routine>) -> Self {
        let helpers = helpers_called_by(&routines);
        let mut layout = Self {
            routines: Vec::new(),
            helpers: Vec::new(),
            data: BTreeMap::new(),
            referenced: referenced_addresses(program, &routines),
            end: START_WORDS,
        };
        for routine in routines {
            let addresses = layout.take(routine.words());
            layout.routines.push(PlacedRoutine { routine, addresses });
        }
        for helper in helpers {
            let addresses = layout.take(helper.instruction_count() * WIDTH);
            layout.helpers.push(PlacedHelper { helper, addresses });
        }
        for (id, data) in program.data.iter().enumerate() {
            if data.is_global() || layout.is_referenced(id) {
                let addresses = layout.take(program.types.size(data.type_id));
                layout.data.insert(id, addresses);
            }
        }
        layout
    }

    /// The next `words` addresses.
    fn take(&mut self, words: u32) -> Range<Address> {
        let start = self.end;
        self.end = start.saturating_add(words);
        start..self.end
    }

    fn is_referenced(&self, data: DataId) -> bool {
        let mut references = self.referenced.range(DataAddress::all_in(data));
        references.next().is_some()
    }

    /// `None` for an address in a string that was dropped.
    pub fn value_of(&self, constant: Constant) -> Option<u16> {
        match constant {
            Constant::Number(number) => Some(number),
            Constant::Address { data, offset, .. } => {
                let addresses = self.data.get(&data)?;
                Some(addresses.start as u16 + offset)
            }
        }
    }

    fn too_large(&self, program: &Program) -> Diagnostic {
        let message = format!(
            "the program is too large: it takes {} words or more, \
             and a cartridge holds {MOST_WORDS}",
            self.end
        );
        let largest = self.largest_part(program);
        let hint = format!("this is its largest part, with {} words", largest.words);
        Diagnostic::error(largest.span, message).hint(hint)
    }

    fn largest_part(&self, program: &Program) -> Part {
        let mut largest = Part::default();
        for placed in &self.routines {
            largest = largest.max(Part {
                words: placed.addresses.len(),
                span: program.functions[placed.routine.function].span,
            });
        }
        for (&id, addresses) in &self.data {
            largest = largest.max(Part {
                words: addresses.len(),
                span: program.data[id].span,
            });
        }
        largest
    }
}

/// A function or some data. A derived `Ord` compares the fields in order, so the size comes first.
#[derive(Default, PartialEq, Eq, PartialOrd, Ord)]
struct Part {
    words: usize,
    span: Span,
}

fn helpers_called_by(routines: &[Routine]) -> BTreeSet<Helper> {
    let mut helpers = BTreeSet::new();
    for routine in routines {
        for helper in routine.instructions().filter_map(Instruction::helper) {
            helpers.insert(helper);
            if let Some(callee) = helper.callee() {
                helpers.insert(callee);
            }
        }
    }
    helpers
}

fn referenced_addresses(program: &Program, routines: &[Routine]) -> BTreeSet<DataAddress> {
    let mut referenced = BTreeSet::new();
    for routine in routines {
        let constants = routine.instructions().filter_map(Instruction::constant);
        referenced.extend(constants.filter_map(Constant::as_address));
    }
    for data in &program.data {
        if let Contents::Global { words, .. } = &data.contents {
            referenced.extend(words.iter().filter_map(|word| word.value.as_address()));
        }
    }
    referenced
}
