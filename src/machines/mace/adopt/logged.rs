//! Finds the assignments to a scalar of ACSE 1.2.4, which lives in a register and has no label.
//!
//! The front end's log shows every instruction that assigns it. The back end then did only two
//! things to the order of that code: it split large constants, and it put in loads and stores for
//! what it spilled. Undoing both *aligns* each logged instruction with a real one.
//!
//! The allocator's log has live intervals too, but those would mislead: within a loop, a variable's
//! register may hold something else at an address that its interval covers.

use super::logs::{LoggedInstruction, Logs, VirtualNumber};
use super::marked_code::{FIRST_SCRATCH, MarkedCode};
use super::whereabouts::{Change, Keeping, Scalar};
use crate::machine::Labels;
use crate::machines::mace::isa::{Instruction, Operation, Unary};
use std::collections::{HashMap, HashSet};

/// A student may have changed an instruction by hand, to try something out.
const MOST_ALTERED: usize = 1;

pub struct Alignment<'a> {
    logs: Logs<'a>,
    /// For each logged instruction, the index of the last real one that was made from it.
    indexes: Vec<usize>,
    /// For each real instruction, those that can run just before it.
    predecessors: Vec<Vec<usize>>,
}

impl<'a> Alignment<'a> {
    /// `None` if the logs are not those of this code.
    pub fn of(logs: Logs<'a>, code: &MarkedCode, labels: &Labels) -> Option<Self> {
        let unspilled = without_spills(&logs, code, labels);
        let indexes = align(&logs, code, &unspilled, size_by_shape)
            .or_else(|| align(&logs, code, &unspilled, size_by_rule))?;
        Some(Self {
            logs,
            indexes,
            predecessors: code.outline.predecessors(),
        })
    }

    pub fn scalar_names(&self) -> Vec<&'a str> {
        self.logs.scalars.iter().map(|&(name, _)| name).collect()
    }

    pub fn scalar(&self, name: &str, code: &MarkedCode) -> Scalar {
        let mut scalars = self.logs.scalars.iter();
        let own = scalars
            .find(|(known, _)| *known == name)
            .map(|&(_, number)| number);
        let mut changes = HashMap::new();
        for (logged, &index) in self.logs.instructions.iter().zip(&self.indexes) {
            if let Some(number) = logged.first_register()
                && Some(number) == own
                && let Some(written) = code.written_by(index)
                && !code.is_half_done(index)
            {
                let register = self.logs.bindings.get(&number).copied().unwrap_or(written);
                changes.insert(index, Change::Certain(register));
            }
        }
        if let Some(number) = own {
            self.add_overwritings(number, code, &mut changes);
        }
        let initial = own.and_then(|number| self.initial_value(number));
        Scalar {
            keeping: Keeping::InRegisters { initial },
            changes,
        }
    }

    /// Right code never writes to a variable's register while its value is still needed. If this
    /// does, the variable has changed, for that is where the program will read it.
    fn add_overwritings(
        &self,
        number: VirtualNumber,
        code: &MarkedCode,
        changes: &mut HashMap<usize, Change>,
    ) {
        let Some(&register) = self.logs.bindings.get(&number) else {
            return;
        };
        for index in self.needed_after(number, code) {
            if code.written_by(index) == Some(register) {
                changes.insert(index, Change::Certain(register));
            }
        }
    }

    /// The instructions from which a read of the register can be reached before an assignment.
    fn needed_after(&self, number: VirtualNumber, code: &MarkedCode) -> HashSet<usize> {
        let mut needing = Vec::new();
        let mut assigning = HashSet::new();
        for (logged, &index) in self.logs.instructions.iter().zip(&self.indexes) {
            if logged.reads(number) {
                needing.push(index);
            } else if logged.first_register() == Some(number) {
                assigning.insert(index);
            }
        }
        let mut needed_after = HashSet::new();
        while let Some(index) = needing.pop() {
            for &earlier in &self.predecessors[index] {
                if needed_after.insert(earlier) && !assigning.contains(&earlier) {
                    needing.push(earlier);
                }
            }
        }
        // A value that takes several instructions to make is not there until the last.
        needed_after.retain(|&index| !code.is_half_done(index) || !assigning.contains(&index));
        needed_after
    }

    /// The code starts by giving each variable the value that its declaration has.
    fn initial_value(&self, number: VirtualNumber) -> Option<i32> {
        let instructions = self.logs.instructions.iter();
        let mut opening = instructions.take_while(|logged| logged.constant().is_some());
        let first = opening.find(|logged| logged.first_register() == Some(number))?;
        first.constant()
    }
}

/// How many of the instructions `ahead` were made from a logged one.
type Sizer = fn(logged: &LoggedInstruction, ahead: &[usize], code: &MarkedCode) -> usize;

fn align(
    logs: &Logs,
    code: &MarkedCode,
    unspilled: &[usize],
    size_of: Sizer,
) -> Option<Vec<usize>> {
    let mut rest = unspilled;
    let mut indexes = Vec::new();
    let mut altered = 0;
    for logged in &logs.instructions {
        let (made, after) = rest.split_at_checked(size_of(logged, rest, code))?;
        let last = *made.last()?;
        let is_split = made.len() > 1;
        if !is_like(logged, last, is_split, logs, code) {
            altered += 1;
        }
        indexes.push(last);
        rest = after;
    }
    (rest.is_empty() && altered <= MOST_ALTERED).then_some(indexes)
}

/// The indexes of the code, but for the loads and stores of words that the front end never named.
fn without_spills(logs: &Logs, code: &MarkedCode, labels: &Labels) -> Vec<usize> {
    let mut named: HashSet<&str> = HashSet::new();
    for logged in &logs.instructions {
        named.extend(&logged.operands);
    }
    let is_spill = |index: usize| {
        code.transfer(index).is_some_and(|transfer| {
            let label = labels.name_at(transfer.address);
            transfer.operation != Unary::MoveAddress
                && transfer.register >= FIRST_SCRATCH
                && label.is_some_and(|label| !named.contains(label))
        })
    };
    let all = 0..code.instructions.len();
    all.filter(|&index| !is_spill(index)).collect()
}

/// By what ACSE does with a large constant, for code in which that has gone wrong.
fn size_by_rule(logged: &LoggedInstruction, _: &[usize], _: &MarkedCode) -> usize {
    match logged.immediate() {
        Some(number) if i16::try_from(number).is_err() => {
            2 + usize::from(number as i16 != 0) + usize::from(logged.constant().is_none())
        }
        _ => 1,
    }
}

fn size_by_shape(logged: &LoggedInstruction, ahead: &[usize], code: &MarkedCode) -> usize {
    let is_large = logged
        .immediate()
        .is_some_and(|number| i16::try_from(number).is_err());
    let is_split = ahead
        .get(1)
        .is_some_and(|&second| code.shifts_up_half(second));
    if !is_large || !is_split {
        return 1;
    }
    let low_half = logged.immediate().map(|number| i32::from(number as i16));
    let adds_low_half = ahead.get(2).is_some_and(|&third| {
        matches!(
            code.instructions[third],
            Instruction::Binary { operation: Operation::Add, dest, source, immediate }
                if dest == source && Some(immediate) == low_half
        )
    });
    // Unless the constant is all there is to it, the operation itself comes last.
    2 + usize::from(adds_low_half) + usize::from(logged.constant().is_none())
}

/// Whether the instruction at `index` is what the logs say. A split one has another mnemonic.
fn is_like(
    logged: &LoggedInstruction,
    index: usize,
    is_split: bool,
    logs: &Logs,
    code: &MarkedCode,
) -> bool {
    let mnemonic = code.instructions[index].opcode().row().mnemonic;
    if !is_split && !mnemonic.eq_ignore_ascii_case(logged.mnemonic) {
        return false;
    }
    match (logged.first_register(), code.written_by(index)) {
        (Some(number), Some(written)) => match logs.bindings.get(&number) {
            Some(&bound) => written == bound,
            None => written >= FIRST_SCRATCH,
        },
        _ => true,
    }
}
