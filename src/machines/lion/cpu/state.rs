//! The processor's state, and the one definition of what each instruction does to it.

use super::memory::Memory;
use crate::machine::{Call, CallStack, Counters, Keys, Observer, Place, RegisterId};
use crate::machines::lion::isa::{
    self, INSTRUCTION_WORDS, Instruction, Op, Operand, PC, SP, Word, ZERO,
};

/// A register that nothing reads. Writes to `$zero` go here, which saves a test on every write.
const DISCARD: RegisterId = RegisterId::MAX;

/// Everything but the memory.
#[derive(Clone)]
pub struct Processor {
    /// Only the first 32 are real. With a place for every [`RegisterId`], indexing needs no bounds check.
    /// Each holds a word, but hosts pass a 32-bit value from a store to the next load sooner.
    registers: [u32; 1 << RegisterId::BITS],
    pub pc: Word,
    pub is_halted: bool,
    pub counters: Counters,
    pub calls: CallStack,
    /// The cycle at which the next frame begins.
    pub next_frame: u64,
    /// What the key words will say from the next frame on.
    pub held_keys: Keys,
    pub sounded_last_frame: bool,
}

/// An instruction's fields, unpacked.
#[derive(Clone, Copy)]
pub struct Operands {
    destination: RegisterId,
    rs: RegisterId,
    rt: RegisterId,
    immediate: Word,
}

impl Operands {
    pub const NONE: Self = Self {
        destination: DISCARD,
        rs: ZERO,
        rt: ZERO,
        immediate: 0,
    };

    pub fn of(instruction: Instruction) -> Self {
        Self {
            destination: instruction
                .destination()
                .filter(|&register| register != ZERO)
                .unwrap_or(DISCARD),
            rs: instruction.register(Operand::Rs),
            rt: instruction.register(Operand::Rt),
            immediate: instruction.value(Operand::Immediate),
        }
    }
}

impl Processor {
    pub fn new(next_frame: u64) -> Self {
        Self {
            registers: [0; _],
            pc: 0,
            is_halted: false,
            counters: Counters::default(),
            calls: CallStack::default(),
            next_frame,
            held_keys: Keys::default(),
            sounded_last_frame: false,
        }
    }

    #[inline(always)]
    pub fn register(&self, register: RegisterId) -> Word {
        self.registers[usize::from(register)] as Word
    }

    /// The registers that a program can name.
    pub fn registers(&self) -> [Word; PC as usize] {
        std::array::from_fn(|index| self.register(index as RegisterId))
    }

    #[inline(always)]
    pub fn set_register(
        &mut self,
        register: RegisterId,
        value: Word,
        observer: &mut impl Observer,
    ) {
        let old = std::mem::replace(&mut self.registers[usize::from(register)], value.into());
        if register != DISCARD {
            observer.wrote(Place::Register(register), old, value.into());
        }
    }

    /// Where a load or a store goes.
    #[inline(always)]
    pub fn address_of(&self, operands: &Operands) -> Word {
        self.register(operands.rs).wrapping_add(operands.immediate)
    }
}

pub struct State {
    pub processor: Processor,
    pub memory: Memory,
}

impl State {
    /// Does the work of the instruction at `pc`, which `step` others came before, and answers where it
    /// jumps, if it does. The caller moves the PC, counts, and lets the devices react.
    #[inline(always)]
    pub fn execute(
        &mut self,
        op: Op,
        operands: &Operands,
        pc: Word,
        step: u64,
        observer: &mut impl Observer,
    ) -> Option<Word> {
        let Self { processor, memory } = self;
        let &Operands {
            destination,
            rs,
            rt,
            immediate,
        } = operands;
        let (left, right) = (processor.register(rs), processor.register(rt));
        match op {
            Op::And | Op::Or | Op::Add | Op::Sub | Op::Slt | Op::Nor | Op::Sll | Op::Srl => {
                processor.set_register(destination, op.compute(left, right), observer);
            }
            Op::Andi | Op::Ori | Op::Addi | Op::Slti => {
                // The stack is empty when `$sp` is 0, so its depth is the negative of `$sp`.
                let is_pop =
                    op == Op::Addi && (destination, rs) == (SP, SP) && immediate.cast_signed() > 0;
                if is_pop && immediate > left.wrapping_neg() {
                    observer.popped_empty_stack();
                }
                processor.set_register(destination, op.compute(left, immediate), observer);
            }
            Op::Lw => {
                let value = memory.load(processor.address_of(operands), observer);
                processor.set_register(destination, value, observer);
            }
            Op::Sw => memory.store(processor.address_of(operands), right, observer),
            Op::Beq | Op::Bne => {
                return (op.compute(left, right) == 1).then_some(isa::branch_target(pc, immediate));
            }
            Op::Jmp => return Some(immediate),
            Op::Jal => {
                let return_address = pc.wrapping_add(INSTRUCTION_WORDS);
                if destination != DISCARD {
                    processor.calls.enter(Call {
                        step,
                        site: pc.into(),
                        target: immediate.into(),
                        return_address: return_address.into(),
                        stack_pointer: processor.register(SP).into(),
                    });
                }
                processor.set_register(destination, return_address, observer);
                return Some(immediate);
            }
            Op::Jr => {
                processor.calls.leave(left.into());
                return Some(left);
            }
            Op::Hlt => {
                processor.is_halted = true;
                return Some(pc);
            }
        }
        None
    }
}
