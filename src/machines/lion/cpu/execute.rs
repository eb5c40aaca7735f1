//! The one definition of what each instruction does.
//!
//! Single steps and the fast path both come here. Everything is `#[inline(always)]`, which pastes a
//! function's body into its caller. Where the caller's opcode is a constant, the compiler then
//! keeps only one arm of each `match`, and the [`Executor`] itself is never built.

use super::state::{DISCARD, Processor, State};
use crate::machine::{Call, Observer, RegisterId};
use crate::machines::lion::isa::{self, INSTRUCTION_WORDS, Instruction, Opcode, Operand, Word};
use crate::machines::lion::registers::{SP, ZERO};

/// An instruction's fields, unpacked.
#[derive(Clone, Copy)]
pub struct Operands {
    destination: RegisterId,
    rs: RegisterId,
    rt: RegisterId,
    immediate: Word,
}

impl Operands {
    /// Fills the place where there is no instruction.
    pub const NONE: Self = Self {
        destination: DISCARD,
        rs: ZERO,
        rt: ZERO,
        immediate: 0,
    };

    pub fn of(instruction: Instruction) -> Self {
        let destination = match instruction.destination() {
            None | Some(ZERO) => DISCARD,
            Some(register) => register,
        };
        Self {
            destination,
            rs: instruction.register(Operand::Rs),
            rt: instruction.register(Operand::Rt),
            immediate: instruction.value(Operand::Immediate),
        }
    }

    /// Where a `jr` goes.
    #[inline(always)]
    pub fn target(&self, processor: &Processor) -> Word {
        processor.register(self.rs)
    }

    /// Where a load or a store goes.
    #[inline(always)]
    pub fn address(&self, processor: &Processor) -> Word {
        processor.register(self.rs).wrapping_add(self.immediate)
    }
}

/// Which instruction runs next.
pub enum Next {
    Following,
    JumpTo(Word),
}

impl Next {
    /// Its address, after the instruction at `pc`.
    #[inline(always)]
    pub const fn after(self, pc: Word) -> Word {
        match self {
            Self::Following => pc.wrapping_add(INSTRUCTION_WORDS),
            Self::JumpTo(target) => target,
        }
    }
}

/// Carries out one instruction. Its caller moves the PC, counts, and lets the devices react.
pub struct Executor<'a, O: Observer> {
    pub state: &'a mut State,
    /// Is told of each read and write.
    pub observer: &'a mut O,
    /// Where the instruction is. The state's own PC is out of date while the fast path runs.
    pub pc: Word,
    /// How many instructions came before it.
    pub step: u64,
}

impl<O: Observer> Executor<'_, O> {
    #[inline(always)]
    pub fn execute(&mut self, opcode: Opcode, operands: &Operands) -> Next {
        let destination = operands.destination;
        let immediate = operands.immediate;
        let rs_value = self.state.processor.register(operands.rs);
        let rt_value = self.state.processor.register(operands.rt);
        match opcode {
            Opcode::And
            | Opcode::Or
            | Opcode::Add
            | Opcode::Sub
            | Opcode::Slt
            | Opcode::Nor
            | Opcode::Sll
            | Opcode::Srl => {
                self.set_register(destination, alu(opcode, rs_value, rt_value));
                Next::Following
            }
            Opcode::Andi | Opcode::Ori | Opcode::Addi | Opcode::Slti => {
                if O::LISTENS && opcode == Opcode::Addi {
                    self.check_pop(operands);
                }
                self.set_register(destination, alu(opcode, rs_value, immediate));
                Next::Following
            }
            Opcode::Lw => {
                let address = operands.address(&self.state.processor);
                let value = self.state.memory.load(address, self.observer);
                self.set_register(destination, value);
                Next::Following
            }
            Opcode::Sw => {
                let address = operands.address(&self.state.processor);
                self.state.memory.store(address, rt_value, self.observer);
                Next::Following
            }
            Opcode::Beq | Opcode::Bne => {
                let is_taken = alu(opcode, rs_value, rt_value) == 1;
                if is_taken {
                    Next::JumpTo(isa::branch_target(self.pc, immediate))
                } else {
                    Next::Following
                }
            }
            Opcode::Jmp => Next::JumpTo(immediate),
            Opcode::Jal => {
                self.link(destination, immediate);
                Next::JumpTo(immediate)
            }
            Opcode::Jr => {
                self.state.processor.calls.leave(rs_value.into());
                Next::JumpTo(rs_value)
            }
            Opcode::Hlt => {
                self.state.processor.is_halted = true;
                Next::JumpTo(self.pc)
            }
        }
    }

    #[inline(always)]
    fn set_register(&mut self, register: RegisterId, value: Word) {
        self.state
            .processor
            .set_register(register, value, self.observer);
    }

    /// Tells the observer if this `addi` pops more words than the stack has.
    #[inline(always)]
    fn check_pop(&mut self, operands: &Operands) {
        let moves_stack_pointer = operands.destination == SP && operands.rs == SP;
        let is_pop = moves_stack_pointer && operands.immediate.cast_signed() > 0;
        // The stack is empty when `$sp` is 0, so its depth is the negative of `$sp`.
        let depth = self.state.processor.register(SP).wrapping_neg();
        if is_pop && operands.immediate > depth {
            self.observer.popped_empty_stack();
        }
    }

    /// The "link" of "jump and link": keeps the return address of a call to `target`.
    #[inline(always)]
    fn link(&mut self, destination: RegisterId, target: Word) {
        let return_address = self.pc.wrapping_add(INSTRUCTION_WORDS);
        // A `jal` that throws its return address away is a mere jump.
        if destination != DISCARD {
            let call = Call {
                step: self.step,
                site: self.pc.into(),
                target: target.into(),
                return_address: return_address.into(),
                stack_pointer: self.state.processor.register(SP).into(),
            };
            self.state.processor.calls.enter(call);
        }
        self.set_register(destination, return_address);
    }
}

/// What the arithmetic and logic unit makes of its inputs: a result, an address, or 1 for a branch
/// that is taken.
#[inline(always)]
pub fn alu(opcode: Opcode, left: Word, right: Word) -> Word {
    match opcode {
        Opcode::And | Opcode::Andi => left & right,
        Opcode::Or | Opcode::Ori => left | right,
        Opcode::Add | Opcode::Addi | Opcode::Lw | Opcode::Sw => left.wrapping_add(right),
        Opcode::Sub => left.wrapping_sub(right),
        Opcode::Slt | Opcode::Slti => Word::from(left.cast_signed() < right.cast_signed()),
        Opcode::Nor => !(left | right),
        // An unbounded shift by 16 or more gives 0.
        Opcode::Sll => left.unbounded_shl(right.into()),
        Opcode::Srl => left.unbounded_shr(right.into()),
        Opcode::Beq => Word::from(left == right),
        Opcode::Bne => Word::from(left != right),
        Opcode::Jr | Opcode::Jal | Opcode::Jmp | Opcode::Hlt => 0,
    }
}
