//! The one definition of each instruction.
//!
//! An instruction happens whole or not at all. To that end, it changes nothing but `msp` before the
//! last thing that can fail, and `msp` is put back if something does.

use super::executor::{Executor, Pair};
use super::input::{self, Reading};
use crate::machine::fusion::{Attempt, Performer, Position};
use crate::machine::{Address, Bits, Call, Observer, Place, RegisterId};
use crate::machines::csc488::cpu::convention::Branch;
use crate::machines::csc488::cpu::refusal::Refusal;
use crate::machines::csc488::cpu::state::{NO_LIMIT, Registers};
use crate::machines::csc488::isa::{
    CHARACTER_MASK, FALSE, Opcode, TRUE, UNDEFINED, UNSET, Word, bits,
};
use crate::machines::csc488::registers::{FIRST_DISPLAY, MSP};

impl<O: Observer> Performer for Executor<'_, O> {
    type Opcode = Opcode;

    #[inline(always)]
    fn position(&self) -> Position {
        self.registers.position()
    }

    #[inline(always)]
    fn perform(&mut self, opcode: Opcode) -> Attempt {
        let old_msp = self.registers.msp;
        let next_pc = match self.execute(opcode) {
            Ok(next_pc) => next_pc,
            Err(refused) => {
                self.registers.msp = old_msp;
                return Err(refused);
            }
        };
        let new_msp = self.registers.msp;
        if new_msp != old_msp {
            let place = Place::Register(MSP);
            self.observer.wrote(place, old_msp as Bits, new_msp as Bits);
        }
        self.registers.pc = next_pc;
        self.registers.steps += 1;
        Ok(())
    }
}

impl<O: Observer> Executor<'_, O> {
    /// Gives the next PC.
    #[inline(always)]
    fn execute(&mut self, opcode: Opcode) -> Attempt<usize> {
        match opcode {
            Opcode::Halt => return Ok(self.registers.pc),
            Opcode::Addr => self.push_address()?,
            Opcode::Load => self.load()?,
            Opcode::Store => self.store()?,
            Opcode::Push => self.push(self.operand(0))?,
            Opcode::Pushmt => self.push(self.registers.msp as Word)?,
            Opcode::Setd => self.set_display()?,
            Opcode::Pop => self.drop_words(1)?,
            Opcode::Popn => {
                let count = self.pop()?;
                self.drop_words(count)?;
            }
            Opcode::Dup => self.duplicate()?,
            Opcode::Dupn => self.push_copies()?,
            Opcode::Br => {
                let address = self.pop()?;
                let target = self.in_memory(address)?;
                self.track_call(target as Address);
                return Ok(target);
            }
            Opcode::Bf => {
                let Pair {
                    a: condition,
                    b: address,
                } = self.pop_two()?;
                if condition == FALSE {
                    return self.in_memory(address);
                }
            }
            Opcode::Neg => {
                let b = self.pop()?;
                self.push_integer(-i32::from(b))?;
            }
            Opcode::Add => self.calculate(|a, b| a + b)?,
            Opcode::Sub => self.calculate(|a, b| a - b)?,
            Opcode::Mul => self.calculate(|a, b| a * b)?,
            Opcode::Div => self.divide()?,
            Opcode::Eq => self.calculate(|a, b| i32::from(a == b))?,
            Opcode::Lt => self.calculate(|a, b| i32::from(a < b))?,
            Opcode::Or => self.or()?,
            Opcode::Swap => self.swap()?,
            Opcode::Readc => self.push_input(input::peek_character(self.console))?,
            Opcode::Readi => self.push_input(input::peek_integer(self.console))?,
            Opcode::Printc => {
                let code = self.pop()?;
                self.console.write(&[(code as u8) & CHARACTER_MASK]);
            }
            Opcode::Printi => {
                let value = self.pop()?;
                self.console.write_integer(i32::from(value));
            }
            Opcode::Tron => self.control.is_tracing = true,
            Opcode::Troff => self.control.is_tracing = false,
            Opcode::Ilimit => self.set_limit(),
        }
        Ok(self.registers.pc + opcode.length())
    }

    #[inline(always)]
    fn push_address(&mut self) -> Attempt {
        let level = self.level()?;
        let offset = self.operand(1);
        self.push(self.control.display[level].wrapping_add(offset))
    }

    #[inline(always)]
    fn load(&mut self) -> Attempt {
        let address = self.pop()?;
        let index = self.in_memory(address)?;
        let value = self.read(index);
        if value == UNDEFINED {
            return self.refuse(Refusal::Undefined(address));
        }
        self.push(value)
    }

    #[inline(always)]
    fn store(&mut self) -> Attempt {
        let Pair {
            a: address,
            b: value,
        } = self.pop_two()?;
        let index = self.in_memory(address)?;
        if index < self.lowest_store {
            return self.refuse(Refusal::StoreInCode(address));
        }
        self.check_guard(index, 1)?;
        self.write(index, value);
        Ok(())
    }

    #[inline(always)]
    fn set_display(&mut self) -> Attempt {
        let level = self.level()?;
        let address = self.pop()?;
        let stack = self.bottom..self.last_address + 1;
        if address != UNSET && !stack.contains(&(address as usize)) {
            return self.refuse(Refusal::Display(address));
        }
        let old = self.control.display[level];
        self.control.display[level] = address;
        let place = Place::Register(FIRST_DISPLAY + level as RegisterId);
        self.observer.wrote(place, bits(old), bits(address));
        Ok(())
    }

    #[inline(always)]
    fn duplicate(&mut self) -> Attempt {
        let value = self.pop()?;
        // The popped word is still in the memory, so it need not be written again.
        self.registers.msp += 1;
        self.push(value)
    }

    #[inline(always)]
    fn push_copies(&mut self) -> Attempt {
        let Pair { a: value, b: count } = self.pop_two()?;
        let start = self.grow(count.max(0) as usize)?;
        for address in start..self.registers.msp {
            self.write(address, value);
        }
        Ok(())
    }

    /// Pops b and a, and pushes `formula(a, b)`. In 32 bits, no formula can overflow unseen.
    #[inline(always)]
    fn calculate(&mut self, formula: impl Fn(i32, i32) -> i32) -> Attempt {
        let Pair { a, b } = self.pop_two()?;
        self.push_integer(formula(i32::from(a), i32::from(b)))
    }

    #[inline(always)]
    fn divide(&mut self) -> Attempt {
        let Pair { a, b } = self.pop_two()?;
        if b == 0 {
            return self.refuse(Refusal::DivisionByZero);
        }
        self.push_integer(i32::from(a) / i32::from(b))
    }

    #[inline(always)]
    fn or(&mut self) -> Attempt {
        let Pair { a, b } = self.pop_two()?;
        // If either has any bit but the lowest, then so has the result.
        let result = a | b;
        if !matches!(result, FALSE | TRUE) {
            return self.refuse(Refusal::NotBoolean(a, b));
        }
        self.push(result)
    }

    #[inline(always)]
    fn swap(&mut self) -> Attempt {
        let Pair { a, b } = self.pop_two()?;
        let start = self.grow(2)?;
        self.write(start, b);
        self.write(start + 1, a);
        Ok(())
    }

    /// The input is consumed last, once the push has worked.
    fn push_input(&mut self, reading: Result<Reading, Refusal>) -> Attempt {
        let reading = match reading {
            Ok(reading) => reading,
            Err(refusal) => return self.refuse(refusal),
        };
        self.push(reading.value)?;
        self.console.consume(reading.length);
        Ok(())
    }

    #[inline(always)]
    fn set_limit(&mut self) {
        let allowed = self.operand(0);
        self.control.last_step = if allowed > 0 {
            // The `ILIMIT` itself has not been counted yet.
            self.registers.steps + 1 + allowed as u64
        } else {
            NO_LIMIT
        };
    }

    /// Tells the debugger's call stack about a `BR` that has just popped `target`.
    #[inline(always)]
    fn track_call(&mut self, target: Address) {
        let Registers { pc, msp, steps } = self.registers;
        match self.branches.get(pc) {
            Some(Branch::Jump) => {}
            Some(&Branch::Call { return_address }) => self.control.calls.enter(Call {
                step: steps,
                site: pc as Address,
                target,
                return_address: Address::from(return_address),
                stack_pointer: msp as Address + 1,
            }),
            Some(Branch::Computed) | None => self.control.calls.leave(target),
        }
    }
}
