//! What each instruction does. Stepping and the fast path both run this one definition.
//!
//! An instruction either runs whole, or is refused and changes nothing: whatever can fail comes
//! before its first write. So the fast path can give up on any instruction, and leave it to a step.
//!
//! Every function is `#[inline(always)]`. The fast path passes instructions whose opcode is a
//! constant, and once all this is inlined there, the compiler drops the arms that cannot run.

use super::refusal::Refusal;
use super::state::{Progress, Storage};
use crate::machine::{Address, Call, Observer, Place};
use crate::machines::mace::isa::{
    Flags, Instruction, MEMORY_WORDS, Modifiers, Operand, Operation, Register, Unary,
};
use crate::machines::mace::registers::PSW;

/// Where a finished instruction left the PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Went {
    /// On to the next word.
    Onward,
    /// To the target of a jump, a call or a return.
    Elsewhere,
}

pub struct Executor<'a, O, MayWrite> {
    pub storage: &'a mut Storage,
    /// A copy, not a reference, so that it can live in the host's registers. Whoever makes an
    /// executor copies this back afterwards.
    pub progress: Progress,
    /// Is told of each read and write.
    pub observer: &'a mut O,
    /// A function that is asked before each write to memory, with its address, once nothing else
    /// can stop the instruction.
    pub may_write: MayWrite,
}

impl<O: Observer, MayWrite: FnMut(usize) -> bool> Executor<'_, O, MayWrite> {
    #[inline(always)]
    pub fn execute(&mut self, instruction: Instruction) -> Result<Went, Refusal> {
        match instruction {
            Instruction::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            } => {
                let a = self.register(first);
                let b = self.operand(second)?;
                let modifiers = modifiers.in_effect(self.progress.flags);
                self.arithmetic(operation, dest, a, b, modifiers)
            }
            Instruction::Binary {
                operation,
                dest,
                source,
                immediate,
            } => {
                let dest = Operand::direct(dest);
                let a = self.register(source);
                self.arithmetic(operation, dest, a, immediate, Modifiers::NONE)
            }
            Instruction::Unary {
                operation,
                register,
                address,
            } => self.unary(operation, register, address),
            Instruction::Jump { condition, target } => {
                if condition.holds(self.progress.flags) {
                    Ok(self.jump(self.progress.pc.wrapping_add_signed(target)))
                } else {
                    Ok(self.advance())
                }
            }
        }
    }

    #[inline(always)]
    fn arithmetic(
        &mut self,
        operation: Operation,
        dest: Operand,
        a: i32,
        b: i32,
        modifiers: Modifiers,
    ) -> Result<Went, Refusal> {
        let outcome = operation
            .compute(a, b, modifiers)
            .map_err(Refusal::Arithmetic)?;
        if dest.indirect {
            let address = self.register(dest.register);
            self.store(address, outcome.result)?;
        } else {
            self.set_register(dest.register, outcome.result);
        }
        self.set_flags(outcome.flags());
        Ok(self.advance())
    }

    #[inline(always)]
    fn unary(
        &mut self,
        operation: Unary,
        register: Register,
        address: i32,
    ) -> Result<Went, Refusal> {
        match operation {
            Unary::Nothing => {}
            Unary::MoveAddress => self.set_register(register, address),
            Unary::Load => {
                let value = self.load(address)?;
                self.set_register(register, value);
            }
            Unary::Store => self.store(address, self.register(register))?,
            Unary::Set(condition) => {
                let truth = i32::from(condition.holds(self.progress.flags));
                self.set_register(register, truth);
                self.set_flags(Flags::of(truth));
            }
            Unary::ExchangeFlags => {
                let old_psw = self.progress.flags.psw();
                let new_psw = self.register(register).cast_unsigned();
                self.set_register(register, old_psw.cast_signed());
                self.set_flags(Flags::from_psw(new_psw));
            }
            Unary::Call => return self.call(register, address.cast_unsigned()),
            Unary::Return => return self.return_through(register),
            Unary::Halt => return Err(Refusal::Halt),
            Unary::Read => return Err(Refusal::Read(register)),
            Unary::Write => return Err(Refusal::Write(self.register(register))),
        }
        Ok(self.advance())
    }

    /// Pushes the return address on the stack that `pointer` points to, and jumps.
    #[inline(always)]
    fn call(&mut self, pointer: Register, target: Address) -> Result<Went, Refusal> {
        let return_address = self.progress.pc.wrapping_add(1);
        let old_top = self.register(pointer);
        let new_top = old_top.wrapping_sub(1);
        self.store(new_top, return_address.cast_signed())?;
        self.set_register(pointer, new_top);
        self.storage.calls.enter(Call {
            step: self.progress.steps,
            site: self.progress.pc,
            target,
            return_address,
            stack_pointer: old_top.cast_unsigned(),
        });
        Ok(self.jump(target))
    }

    /// Pops an address from the stack that `pointer` points to, and jumps there.
    #[inline(always)]
    fn return_through(&mut self, pointer: Register) -> Result<Went, Refusal> {
        let top = self.register(pointer);
        let target = self.load(top)?.cast_unsigned();
        self.set_register(pointer, top + 1);
        if self.storage.calls.depth() == 0 {
            self.observer.popped_empty_stack();
        }
        self.storage.calls.leave(target);
        Ok(self.jump(target))
    }

    /// Ends the instruction, and goes on to the next word.
    #[inline(always)]
    pub fn advance(&mut self) -> Went {
        self.progress.pc = self.progress.pc.wrapping_add(1);
        self.progress.steps += 1;
        Went::Onward
    }

    /// Ends the instruction, and goes to `target`.
    #[inline(always)]
    fn jump(&mut self, target: Address) -> Went {
        self.progress.pc = target;
        self.progress.steps += 1;
        Went::Elsewhere
    }

    #[inline(always)]
    fn register(&self, register: Register) -> i32 {
        self.storage.register(register)
    }

    #[inline(always)]
    pub fn set_register(&mut self, register: Register, value: i32) {
        if register != Register::ZERO {
            let place = Place::Register(register.0);
            let old = self.register(register).cast_unsigned();
            self.observer.wrote(place, old, value.cast_unsigned());
        }
        self.storage.set_register(register, value);
    }

    #[inline(always)]
    fn set_flags(&mut self, flags: Flags) {
        let old = self.progress.flags.psw();
        self.observer.wrote(Place::Register(PSW), old, flags.psw());
        self.progress.flags = flags;
    }

    #[inline(always)]
    fn operand(&mut self, operand: Operand) -> Result<i32, Refusal> {
        let value = self.register(operand.register);
        if operand.indirect {
            self.load(value)
        } else {
            Ok(value)
        }
    }

    #[inline(always)]
    fn load(&mut self, address: i32) -> Result<i32, Refusal> {
        let index = memory_index(address)?;
        let word = self.storage.memory[index];
        let place = Place::cell(address.cast_unsigned());
        self.observer.read(place, word);
        Ok(word.cast_signed())
    }

    #[inline(always)]
    fn store(&mut self, address: i32, value: i32) -> Result<(), Refusal> {
        let index = memory_index(address)?;
        if !(self.may_write)(index) {
            return Err(Refusal::MayNotWrite);
        }
        let old = self.storage.memory[index];
        let new = value.cast_unsigned();
        self.storage.memory[index] = new;
        let place = Place::cell(address.cast_unsigned());
        self.observer.wrote(place, old, new);
        Ok(())
    }
}

#[inline(always)]
fn memory_index(address: i32) -> Result<usize, Refusal> {
    // A negative address becomes a huge index, so one comparison checks both ends.
    let index = address.cast_unsigned() as usize;
    if index < MEMORY_WORDS {
        Ok(index)
    } else {
        Err(Refusal::OutsideMemory(address))
    }
}
