//! What each instruction does. Stepping and the fast path both run this one definition.

use super::{PSW, Storage};
use crate::machine::{Address, Call, Observer, Place};
use crate::machines::mace::isa::{
    Flags, Instruction, MEMORY_WORDS, Operand, Operation, Register, Unary,
};

/// The part of the state that changes with every instruction. It is small, so that the fast path can
/// keep it in the host's registers.
#[derive(Clone, Copy, Debug)]
pub struct Progress {
    pub pc: Address,
    pub flags: Flags,
    pub steps: u64,
}

/// Why an instruction did nothing, and needs the rest of the machine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exception {
    Halt,
    Read(Register),
    Write(i32),
    OutsideMemory(i32),
    DivisionByZero,
    Reserved,
    /// `may_write` said no.
    WriteRefused,
}

/// Where a finished instruction left the PC.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Went {
    Onward,
    Elsewhere,
}

pub struct Datapath<'a, O, W> {
    pub storage: &'a mut Storage,
    pub progress: Progress,
    pub observer: &'a mut O,
    /// Asked before each write to memory, once nothing else can stop the instruction.
    pub may_write: W,
}

impl<O: Observer, W: FnMut(usize) -> bool> Datapath<'_, O, W> {
    #[inline(always)]
    pub fn execute(&mut self, instruction: Instruction) -> Result<Went, Exception> {
        match instruction {
            Instruction::Ternary {
                operation,
                dest,
                first,
                second,
                modifiers,
            } => {
                let (a, b) = (self.register(first), self.operand(second)?);
                let carry_in = modifiers.carry && self.progress.flags.carry();
                let outcome = operation.apply_modified(a, b, carry_in, modifiers.unsigned);
                self.finish_arithmetic(operation, outcome, dest)
            }
            Instruction::Binary {
                operation,
                dest,
                source,
                immediate,
            } => {
                let outcome = operation.apply(self.register(source), immediate);
                self.finish_arithmetic(operation, outcome, Operand::direct(dest))
            }
            Instruction::Unary {
                operation,
                register,
                address,
            } => self.unary(operation, register, address),
            Instruction::Jump { condition, target } if condition.holds(self.progress.flags) => {
                Ok(self.jump(self.progress.pc.wrapping_add_signed(target)))
            }
            Instruction::Jump { .. } => Ok(self.advance()),
        }
    }

    #[inline(always)]
    fn finish_arithmetic(
        &mut self,
        operation: Operation,
        outcome: Option<(i32, Flags)>,
        dest: Operand,
    ) -> Result<Went, Exception> {
        let failure = if operation == Operation::Reserved {
            Exception::Reserved
        } else {
            Exception::DivisionByZero
        };
        let (result, flags) = outcome.ok_or(failure)?;
        if dest.indirect {
            self.store(self.register(dest.register), result)?;
        } else {
            self.set_register(dest.register, result);
        }
        self.set_flags(flags);
        Ok(self.advance())
    }

    #[inline(always)]
    fn unary(
        &mut self,
        operation: Unary,
        register: Register,
        address: i32,
    ) -> Result<Went, Exception> {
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
                self.set_flags(Flags::of(truth, false, false));
            }
            Unary::ExchangeFlags => {
                let flags = Flags::from_psw(self.register(register).cast_unsigned());
                self.set_register(register, self.progress.flags.psw().cast_signed());
                self.set_flags(flags);
            }
            Unary::Call => return self.call(register, address.cast_unsigned()),
            Unary::Return => return self.return_through(register),
            Unary::Halt => return Err(Exception::Halt),
            Unary::Read => return Err(Exception::Read(register)),
            Unary::Write => return Err(Exception::Write(self.register(register))),
        }
        Ok(self.advance())
    }

    #[inline(always)]
    fn call(&mut self, pointer: Register, target: Address) -> Result<Went, Exception> {
        let Progress {
            pc: site,
            steps: step,
            ..
        } = self.progress;
        let (top, return_address) = (self.register(pointer), site.wrapping_add(1));
        self.store(top.wrapping_sub(1), return_address.cast_signed())?;
        self.set_register(pointer, top.wrapping_sub(1));
        self.storage.calls.enter(Call {
            step,
            site,
            target,
            return_address,
            stack_pointer: top.cast_unsigned(),
        });
        Ok(self.jump(target))
    }

    #[inline(always)]
    fn return_through(&mut self, pointer: Register) -> Result<Went, Exception> {
        let top = self.register(pointer);
        let target = self.load(top)?.cast_unsigned();
        self.set_register(pointer, top + 1);
        if self.storage.calls.depth() == 0 {
            self.observer.popped_empty_stack();
        }
        self.storage.calls.leave(target);
        Ok(self.jump(target))
    }

    #[inline(always)]
    pub fn advance(&mut self) -> Went {
        self.jump(self.progress.pc.wrapping_add(1));
        Went::Onward
    }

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
            let old = self.register(register).cast_unsigned();
            self.observer
                .wrote(Place::Register(register.0), old, value.cast_unsigned());
        }
        self.storage.set_register(register, value);
    }

    #[inline(always)]
    fn set_flags(&mut self, flags: Flags) {
        self.observer
            .wrote(Place::Register(PSW), self.progress.flags.psw(), flags.psw());
        self.progress.flags = flags;
    }

    #[inline(always)]
    fn operand(&mut self, operand: Operand) -> Result<i32, Exception> {
        let value = self.register(operand.register);
        if operand.indirect {
            self.load(value)
        } else {
            Ok(value)
        }
    }

    #[inline(always)]
    fn load(&mut self, address: i32) -> Result<i32, Exception> {
        let word = self.storage.memory[index(address)?];
        self.observer
            .read(Place::cell(address.cast_unsigned()), word);
        Ok(word.cast_signed())
    }

    #[inline(always)]
    fn store(&mut self, address: i32, value: i32) -> Result<(), Exception> {
        let index = index(address)?;
        if !(self.may_write)(index) {
            return Err(Exception::WriteRefused);
        }
        let old = std::mem::replace(&mut self.storage.memory[index], value.cast_unsigned());
        self.observer.wrote(
            Place::cell(address.cast_unsigned()),
            old,
            value.cast_unsigned(),
        );
        Ok(())
    }
}

#[inline(always)]
fn index(address: i32) -> Result<usize, Exception> {
    let index = address.cast_unsigned() as usize;
    if index < MEMORY_WORDS {
        Ok(index)
    } else {
        Err(Exception::OutsideMemory(address))
    }
}
