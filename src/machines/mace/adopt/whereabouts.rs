//! Where ACSE's code really keeps a scalar.
//!
//! Between basic blocks every variable is in its memory. A block that touches one works on a
//! register, and stores it after its last use, so until that `STORE` the memory may be stale.
//! Reading the block up to the `STORE` shows when the register takes over. Where that is in doubt
//! the variable has no home, since no value is better than a wrong one.

use super::marked_code::MarkedCode;
use crate::lance::marks::{NO_LINE, Usage};
use crate::lance::variables::extend_homes;
use crate::machine::{Address, Home, Location};
use crate::machines::mace::isa::{Instruction, Register, Unary};
use std::ops::Range;

/// ACSE moves spilled values through the registers from this one on.
const FIRST_SCRATCH: Register = Register(29);

/// The homes of the scalar whose memory is at `memory`.
pub fn homes(code: &MarkedCode, memory: Address, usage: &Usage) -> Vec<Home> {
    let mut scalar = Scalar {
        code,
        usage,
        accesses: accesses(code, memory),
        owned_from: None,
    };
    if !scalar.is_stored_after_every_assignment() {
        return Vec::new();
    }
    if scalar.owns_register() {
        scalar.owned_from = Some(scalar.accesses[0].index);
    }

    let mut homes = Vec::new();
    for (index, location) in scalar.locations(memory).into_iter().enumerate() {
        if let Some(location) = location {
            let address = index as Address;
            extend_homes(&mut homes, address..address + 1, location);
        }
    }
    homes
}

/// A `LOAD` or a `STORE` of the scalar.
struct Access {
    /// The index of the instruction.
    index: usize,
    register: Register,
    is_store: bool,
}

fn accesses(code: &MarkedCode, memory: Address) -> Vec<Access> {
    let mut accesses = Vec::new();
    for (index, &instruction) in code.instructions.iter().enumerate() {
        if let Instruction::Unary {
            operation,
            register,
            address,
        } = instruction
            && matches!(operation, Unary::Load | Unary::Store)
            && address.cast_unsigned() == memory
        {
            accesses.push(Access {
                index,
                register,
                is_store: operation == Unary::Store,
            });
        }
    }
    accesses
}

struct Scalar<'a> {
    code: &'a MarkedCode,
    usage: &'a Usage,
    /// In the order of the code.
    accesses: Vec<Access>,
    /// The index of its first access, if it has a register to itself from there on.
    owned_from: Option<usize>,
}

impl Scalar<'_> {
    /// Whether it has a `STORE` at `index`, or later in the same block.
    fn is_stored_from(&self, index: usize) -> bool {
        let earlier_count = self.accesses.partition_point(|access| access.index < index);
        let later = &self.accesses[earlier_count..];
        match later.iter().find(|access| access.is_store) {
            Some(store) => store.index < self.code.outline.block_around(index).end,
            None => false,
        }
    }

    /// A back end that was changed to keep values in registers between blocks cannot be followed.
    fn is_stored_after_every_assignment(&self) -> bool {
        for line in &self.usage.assignments {
            if let Some(on_line) = self.code.by_line.get(line)
                && !on_line.iter().any(|&index| self.is_stored_from(index))
            {
                return false;
            }
        }
        true
    }

    /// Unless it is spilled, a variable has a register to itself from its first access to its last.
    fn owns_register(&self) -> bool {
        let Some(first) = self.accesses.first() else {
            return false;
        };
        let last = &self.accesses[self.accesses.len() - 1];
        let register = first.register;
        let has_others = self.accesses.iter().any(|other| other.register != register);
        if has_others || register >= FIRST_SCRATCH {
            return false;
        }
        // A value that is never stored to the variable must belong to something else.
        for index in first.index..last.index {
            if self.code.writes(index, register) && !self.is_stored_from(index) {
                return false;
            }
        }
        true
    }

    /// Where it is before each instruction: in `memory`, but for the stretches before its stores.
    fn locations(&self, memory: Address) -> Vec<Option<Location>> {
        let mut locations = vec![Some(Location::Memory(memory)); self.code.instructions.len()];
        let mut after_last_store = 0;
        for store in self.accesses.iter().filter(|access| access.is_store) {
            let block = self.code.outline.block_around(store.index);
            let start = block.start.max(after_last_store);
            self.follow(start..store.index, store.register, &mut locations);
            after_last_store = store.index + 1;
        }
        locations
    }

    /// Corrects the location after each instruction of `stretch`, which leads up to a `STORE` from
    /// `register`.
    fn follow(
        &self,
        stretch: Range<usize>,
        register: Register,
        locations: &mut [Option<Location>],
    ) {
        let last_write = stretch
            .clone()
            .rfind(|&index| self.code.writes(index, register));
        let mut memory_may_be_stale = false;
        for index in stretch {
            if self.may_assign(index, register) && !self.is_before_first_use(index) {
                memory_may_be_stale = true;
            }
            let holds_what_is_stored = last_write.is_some_and(|last| index >= last);
            let has_taken_over = memory_may_be_stale
                && self.has_its_register_after(index)
                && !self.is_half_done(index, register);

            if holds_what_is_stored || has_taken_over {
                locations[index + 1] = Some(Location::Register(register.0));
            } else if memory_may_be_stale {
                locations[index + 1] = None;
            }
        }
    }

    /// Whether the instruction may give the variable a new value.
    fn may_assign(&self, index: usize, register: Register) -> bool {
        if self.owned_from.is_some() {
            return self.code.writes(index, register);
        }
        // A spilled variable may be computed in any of the scratch registers.
        let Some(written) = self.code.instructions[index].defines() else {
            return false;
        };
        !self.code.is_load(index) && (written == register || written >= FIRST_SCRATCH)
    }

    /// Whether the instruction is from a line above any that can touch the variable.
    fn is_before_first_use(&self, index: usize) -> bool {
        let line = self.code.lines[index];
        line != NO_LINE && self.usage.first_use.is_some_and(|first| line < first)
    }

    /// Before its first access the register may hold temporaries, until the source has assigned it.
    fn has_its_register_after(&self, index: usize) -> bool {
        let Some(first_access) = self.owned_from else {
            return false;
        };
        let next_line = self.code.lines[index + 1];
        let first_assignment = self.usage.assignments.first();
        let is_assigned = first_assignment.is_some_and(|&line| line < next_line);
        index >= first_access || is_assigned
    }

    /// A large constant may be built in place, by several instructions of one line.
    fn is_half_done(&self, index: usize, register: Register) -> bool {
        let code = self.code;
        let next = index + 1;
        let computes = code.writes(index, register) && !code.is_load(index);
        computes && code.writes(next, register) && code.lines[index] == code.lines[next]
    }
}
