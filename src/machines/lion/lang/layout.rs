//! What goes into the cartridge, where it goes, and whether it all fits.
//!
//! The order is: the call of `main`, the functions, the helpers, the globals and strings.

use super::generate::generate;
use super::instruction::{Instruction, Routine, WIDTH};
use super::runtime::Helper;
use super::tree::{Constant, Contents, DataId, Program};
use crate::machine::Address;
use crate::machines::lion::{devices, format::MOST_WORDS, isa::MEMORY_WORDS};
use crate::source::{Diagnostic, Report, Span};
use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::Range;

/// From the end of memory down to the devices.
const STACK_WORDS: u32 = MEMORY_WORDS as u32 - devices::ALL.end as u32;
/// `call [.main]` and `hlt`.
const START_WORDS: u32 = 2 * WIDTH;

pub struct Layout {
    pub routines: Vec<(Routine, Range<Address>)>,
    pub helpers: Vec<(Helper, Range<Address>)>,
    /// Every global, and each string that is used.
    pub data: BTreeMap<DataId, Range<Address>>,
    /// The offsets into data whose addresses are used.
    pub referenced: BTreeSet<(DataId, u16)>,
}

impl Layout {
    pub fn of(program: &Program, report: &mut Report) -> Option<Self> {
        let routines = generate(program);
        let instructions = || routines.iter().flat_map(Routine::instructions);
        let helpers: BTreeSet<_> = instructions()
            .filter_map(Instruction::helper)
            .flat_map(Helper::with_needs)
            .collect();
        let given = program.data.iter().flat_map(|data| match &data.contents {
            Contents::Global { words, .. } => &words[..],
            Contents::Text(_) => &[],
        });
        let constants = instructions()
            .filter_map(Instruction::constant)
            .chain(given.map(|&(_, word)| word));
        let referenced: BTreeSet<_> = constants.filter_map(Constant::place).collect();
        let is_kept = |&id: &DataId| {
            matches!(program.data[id].contents, Contents::Global { .. })
                || referenced.range((id, 0)..(id + 1, 0)).next().is_some()
        };

        let mut end = START_WORDS;
        let mut take = |words: u32| {
            let start = end;
            end = end.saturating_add(words);
            start..end
        };
        let mut code = |routine: Routine| {
            let addresses = take(routine.words());
            (routine, addresses)
        };
        let layout = Self {
            routines: routines.into_iter().map(&mut code).collect(),
            helpers: helpers
                .into_iter()
                .map(|helper| (helper, take(helper.words())))
                .collect(),
            data: (0..program.data.len())
                .filter(is_kept)
                .map(|id| (id, take(program.types.size(program.data[id].type_id))))
                .collect(),
            referenced,
        };
        let error = if end as usize > MOST_WORDS {
            Some(layout.too_large(program, end))
        } else {
            layout.stack_error(program)
        };
        let Some(error) = error else {
            return Some(layout);
        };
        report.push(error);
        None
    }

    /// `None` for an address in a string that was dropped.
    pub fn value_of(&self, constant: Constant) -> Option<u16> {
        match constant {
            Constant::Number(number) => Some(number),
            Constant::Address { data, offset, .. } => {
                Some(self.data.get(&data)?.start as u16 + offset)
            }
        }
    }

    fn too_large(&self, program: &Program, words: u32) -> Diagnostic {
        let functions = self
            .routines
            .iter()
            .map(|(routine, at)| (at.len(), program.functions[routine.function].span));
        let data = self
            .data
            .iter()
            .map(|(&id, at)| (at.len(), program.data[id].span));
        let (largest, span) = functions.chain(data).max().unwrap_or((0, Span::default()));
        let message = format!(
            "the program is too large: it takes {words} words or more, and a cartridge holds {MOST_WORDS}"
        );
        Diagnostic::error(span, message)
            .hint(format!("this is its largest part, with {largest} words"))
    }

    /// Follows each chain of calls from `main`, but not round a recursion, whose depth only a run can tell.
    fn stack_error(&self, program: &Program) -> Option<Diagnostic> {
        let by_function: HashMap<_, _> = self
            .routines
            .iter()
            .map(|(routine, _)| (routine.function, routine))
            .collect();
        let callees = |function| {
            by_function[&function]
                .instructions()
                .filter_map(Instruction::callee)
        };
        let mut needs = HashMap::from([(program.main, 0)]);
        let mut chain = vec![(program.main, callees(program.main))];
        while let Some((function, waiting)) = chain.last_mut() {
            if let Some(callee) = waiting.find(|callee| !needs.contains_key(callee)) {
                needs.insert(callee, 0);
                chain.push((callee, callees(callee)));
                continue;
            }
            let own = by_function[function].frame_words;
            let total = own
                + callees(*function)
                    .map(|callee| needs[&callee])
                    .max()
                    .unwrap_or(0);
            if total > STACK_WORDS - Helper::MOST_STACK_WORDS {
                let (name, span) = (
                    program.functions[*function].name,
                    program.functions[*function].span,
                );
                let who = if own == total {
                    format!("`{name}`")
                } else {
                    format!("`{name}` and what it calls")
                };
                let room = STACK_WORDS - Helper::MOST_STACK_WORDS;
                let message = format!(
                    "the variables of {who} are too large for the stack: they take {total} words, and it holds {room}"
                );
                return Some(
                    Diagnostic::error(span, message)
                        .hint("make a large array smaller, or move it outside the function"),
                );
            }
            needs.insert(*function, total);
            chain.pop();
        }
        None
    }
}
