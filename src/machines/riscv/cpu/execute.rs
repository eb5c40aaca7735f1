//! What each instruction does. Stepping and the fast path both come here.

use super::refusal::Refusal;
use super::state::{Progress, Storage};
use crate::machine::{Address, Bits, Call, Observer, Place};
use crate::machines::riscv::isa::{Form, INSTRUCTION_BYTES, Instruction, Operation, Width};
use crate::machines::riscv::registers::Register;

pub struct Executor<'a, O, W> {
    pub storage: &'a mut Storage,
    pub progress: Progress,
    pub observer: &'a mut O,
    /// Asked before each store.
    pub may_write: W,
}

/// Where execution goes after an instruction.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Went {
    Onward,
    Elsewhere,
}

impl<O: Observer, W: FnMut(Address, Width) -> bool> Executor<'_, O, W> {
    /// Inlined everywhere, so that a caller which knows the operation gets only that one's code.
    #[inline(always)]
    pub fn execute(&mut self, instruction: Instruction) -> Result<Went, Refusal> {
        let Instruction {
            operation,
            rd,
            rs1,
            rs2,
            immediate,
        } = instruction;
        let first = self.storage.get(rs1);
        let second = self.storage.get(rs2);
        let base_plus_offset = first.wrapping_add(immediate).cast_unsigned();
        let pc_plus_offset = self.progress.pc.wrapping_add_signed(immediate);

        match operation.form() {
            Form::Register => self.set(rd, operation.compute(first, second)),
            Form::Immediate | Form::Shift => self.set(rd, operation.compute(first, immediate)),
            Form::Upper => self.set(rd, self.upper(operation, immediate)),
            Form::Load => {
                let bits = self.load(base_plus_offset, operation.width())?;
                self.set(rd, operation.extend(bits));
            }
            Form::Store => self.store(base_plus_offset, operation.width(), second)?,
            Form::Branch => {
                if operation.compute(first, second) != 0 {
                    return Ok(self.go_to(pc_plus_offset));
                }
            }
            Form::Jump => return Ok(self.jump_and_link(rd, pc_plus_offset)),
            Form::JumpRegister => {
                let target = base_plus_offset & !1;
                if !rd.is_link() {
                    self.storage.calls.leave(target);
                }
                return Ok(self.jump_and_link(rd, target));
            }
            Form::System if operation == Operation::Ecall => return Err(Refusal::SystemCall),
            Form::System => return Err(Refusal::Breakpoint),
        }
        self.advance();
        Ok(Went::Onward)
    }

    #[inline(always)]
    pub fn advance(&mut self) {
        self.go_to(self.next_address());
    }

    #[inline(always)]
    pub fn set(&mut self, register: Register, value: i32) {
        if register != Register::ZERO {
            let old = self.storage.get(register).cast_unsigned();
            let place = Place::Register(register.0);
            self.observer.wrote(place, old, value.cast_unsigned());
        }
        self.storage.set(register, value);
    }

    #[inline(always)]
    fn next_address(&self) -> Address {
        self.progress.pc.wrapping_add(INSTRUCTION_BYTES)
    }

    #[inline(always)]
    fn go_to(&mut self, target: Address) -> Went {
        self.progress.pc = target;
        self.progress.steps += 1;
        Went::Elsewhere
    }

    /// The result of `lui` or `auipc`.
    #[inline(always)]
    fn upper(&self, operation: Operation, immediate: i32) -> i32 {
        let shifted = immediate << 12;
        if operation == Operation::Auipc {
            shifted.wrapping_add_unsigned(self.progress.pc)
        } else {
            shifted
        }
    }

    #[inline(always)]
    fn jump_and_link(&mut self, link: Register, target: Address) -> Went {
        let return_address = self.next_address();
        if link.is_link() {
            let stack_pointer = self.storage.stack_pointer();
            self.storage.calls.enter(Call {
                step: self.progress.steps,
                site: self.progress.pc,
                target,
                return_address,
                stack_pointer,
            });
        }
        self.set(link, return_address.cast_signed());
        self.go_to(target)
    }

    #[inline(always)]
    fn load(&mut self, address: Address, width: Width) -> Result<Bits, Refusal> {
        let Some(bits) = self.storage.memory.read(address, width) else {
            return Err(Refusal::NoMemory(address));
        };
        let cells = width.bytes();
        self.observer.read(Place::Memory { address, cells }, bits);
        Ok(bits)
    }

    #[inline(always)]
    fn store(&mut self, address: Address, width: Width, value: i32) -> Result<(), Refusal> {
        if !(self.may_write)(address, width) {
            return Err(Refusal::MayNotWrite);
        }
        let cells = width.bytes();
        let bits = value.cast_unsigned() & (Bits::MAX >> (32 - 8 * cells));
        let Some(old) = self.storage.memory.write(address, width, bits) else {
            return Err(Refusal::NoMemory(address));
        };
        self.observer
            .wrote(Place::Memory { address, cells }, old, bits);
        Ok(())
    }
}
