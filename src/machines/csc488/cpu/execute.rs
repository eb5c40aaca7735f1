//! What each instruction means. Single steps and the fast path both come here.

use super::refusal::Refusal;
use super::{Memory, Registers, State, input};
use crate::machine::fusion::{Attempt, Guard, Performer, Refused};
use crate::machine::{Address, Bits, Call, Console, Observer, Place, RegisterId};
use crate::machines::csc488::convention::Branch;
use crate::machines::csc488::isa::{
    DISPLAY_SIZE, LARGEST, MEMORY_SIZE, Opcode, UNDEFINED, UNSET, Word, bits,
};
use crate::machines::csc488::registers::{FIRST_DISPLAY, MSP};

/// `msp` must stay below this.
const STACK_END: usize = MEMORY_SIZE - 1;

/// The machine while it runs. The busiest registers are a copy, so that they can stay in the host's.
pub struct Core<'a, O> {
    pub registers: Registers,
    pub state: &'a mut State,
    pub memory: &'a mut Memory,
    /// Where the program ends and the stack starts.
    pub bottom: usize,
    pub lowest_store: usize,
    pub branches: &'a [Branch],
    pub guard: Guard,
    pub console: &'a mut Console,
    pub observer: &'a mut O,
    pub refusal: Option<Refusal>,
}

impl<O: Observer> Core<'_, O> {
    /// Performs the instruction at the PC, whose opcode is `opcode`, whole or not at all.
    #[inline(always)]
    pub fn perform(&mut self, opcode: Opcode) -> Attempt {
        let msp = self.registers.msp;
        let next = self
            .execute(opcode)
            .inspect_err(|_| self.registers.msp = msp)?;
        if self.registers.msp != msp {
            self.observer.wrote(
                Place::Register(MSP),
                msp as Bits,
                self.registers.msp as Bits,
            );
        }
        self.registers.pc = next;
        self.registers.steps += 1;
        Ok(())
    }

    /// Gives the next PC. Nothing but `msp` may change before the last thing that can fail.
    #[inline(always)]
    fn execute(&mut self, opcode: Opcode) -> Attempt<usize> {
        match opcode {
            Opcode::Halt => return Ok(self.registers.pc),
            Opcode::Addr => {
                let level = self.level()?;
                self.push(self.state.display[level].wrapping_add(self.operand(2)))?;
            }
            Opcode::Load => {
                let address = self.pop()?;
                let index = self.in_memory(address)?;
                match self.read(index) {
                    UNDEFINED => return self.refuse(Refusal::Undefined(address)),
                    value => self.push(value)?,
                }
            }
            Opcode::Store => {
                let (address, value) = self.pop_two()?;
                if self.in_memory(address)? < self.lowest_store {
                    return self.refuse(Refusal::StoreInCode(address));
                }
                self.check_guard(address as usize, 1)?;
                self.write(address as usize, value);
            }
            Opcode::Push => self.push(self.operand(1))?,
            Opcode::Pushmt => self.push(self.registers.msp as Word)?,
            Opcode::Setd => {
                let (level, address) = (self.level()?, self.pop()?);
                if address != UNSET && !(self.bottom..MEMORY_SIZE).contains(&(address as usize)) {
                    return self.refuse(Refusal::Display(address));
                }
                let old = std::mem::replace(&mut self.state.display[level], address);
                self.observer.wrote(
                    Place::Register(FIRST_DISPLAY + level as RegisterId),
                    bits(old),
                    bits(address),
                );
            }
            Opcode::Pop => self.drop_words(1)?,
            Opcode::Popn => {
                let count = self.pop()?;
                self.drop_words(count)?;
            }
            Opcode::Dup => {
                let value = self.pop()?;
                self.registers.msp += 1;
                self.push(value)?;
            }
            Opcode::Dupn => {
                let (value, count) = self.pop_two()?;
                let start = self.grow(count.max(0) as usize)?;
                (start..self.registers.msp).for_each(|address| self.write(address, value));
            }
            Opcode::Br => {
                let address = self.pop()?;
                let target = self.in_memory(address)?;
                self.track_call(target as Address);
                return Ok(target);
            }
            Opcode::Bf => {
                if let (0, target) = self.pop_two()? {
                    return self.in_memory(target);
                }
            }
            Opcode::Neg => {
                let b = self.pop()?;
                self.push_integer(-i32::from(b))?;
            }
            Opcode::Add
            | Opcode::Sub
            | Opcode::Mul
            | Opcode::Div
            | Opcode::Eq
            | Opcode::Lt
            | Opcode::Or => {
                let (a, b) = self.pop_two()?;
                let (wide_a, wide_b) = (i32::from(a), i32::from(b));
                let result = match opcode {
                    Opcode::Add => wide_a + wide_b,
                    Opcode::Sub => wide_a - wide_b,
                    Opcode::Mul => wide_a * wide_b,
                    Opcode::Div if b == 0 => return self.refuse(Refusal::DivisionByZero),
                    Opcode::Div => wide_a / wide_b,
                    Opcode::Eq => (a == b).into(),
                    Opcode::Lt => (a < b).into(),
                    _ if matches!(a | b, 0 | 1) => wide_a | wide_b,
                    _ => return self.refuse(Refusal::NotBoolean(a, b)),
                };
                self.push_integer(result)?;
            }
            Opcode::Swap => {
                let (a, b) = self.pop_two()?;
                let start = self.grow(2)?;
                self.write(start, b);
                self.write(start + 1, a);
            }
            Opcode::Readc => self.push_input(input::character)?,
            Opcode::Readi => self.push_input(input::integer)?,
            Opcode::Printc => {
                let code = self.pop()?;
                self.console.write(&[code as u8 & 0x7F]);
            }
            Opcode::Printi => {
                let value = self.pop()?;
                self.console.write_integer(value.into());
            }
            Opcode::Tron | Opcode::Troff => self.state.is_tracing = opcode == Opcode::Tron,
            Opcode::Ilimit => {
                let allowed = u64::try_from(self.operand(1))
                    .ok()
                    .filter(|&allowed| allowed > 0);
                self.state.last_step =
                    allowed.map_or(u64::MAX, |allowed| self.registers.steps + 1 + allowed);
            }
        }
        Ok(self.registers.pc + opcode.length())
    }

    #[inline(always)]
    fn track_call(&mut self, target: Address) {
        let Registers { pc, msp, steps } = self.registers;
        match self.branches.get(pc) {
            Some(Branch::Jump) => {}
            Some(&Branch::Call { return_address }) => self.state.calls.enter(Call {
                step: steps,
                site: pc as Address,
                target,
                return_address: return_address.into(),
                stack_pointer: msp as Address + 1,
            }),
            Some(Branch::Computed) | None => self.state.calls.leave(target),
        }
    }

    /// The word `offset` after the opcode. Decoding has checked that it is in the memory.
    #[inline(always)]
    fn operand(&self, offset: usize) -> Word {
        self.memory[self.registers.pc + offset]
    }

    #[inline(always)]
    fn level(&mut self) -> Attempt<usize> {
        let level = self.operand(1);
        if (level as usize) < DISPLAY_SIZE {
            Ok(level as usize)
        } else {
            self.refuse(Refusal::Level(level))
        }
    }

    #[inline(always)]
    fn in_memory(&mut self, address: Word) -> Attempt<usize> {
        if (address as usize) < MEMORY_SIZE {
            Ok(address as usize)
        } else {
            self.refuse(Refusal::Address(address))
        }
    }

    #[inline(always)]
    fn push_integer(&mut self, value: i32) -> Attempt {
        let integers = -i32::from(LARGEST)..=i32::from(LARGEST);
        if integers.contains(&value) {
            self.push(value as Word)
        } else {
            self.refuse(Refusal::Range(value))
        }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: Word) -> Attempt {
        let address = self.grow(1)?;
        self.write(address, value);
        Ok(())
    }

    /// Makes room for `count` words, and gives the address of the first.
    #[inline(always)]
    fn grow(&mut self, count: usize) -> Attempt<usize> {
        let start = self.registers.msp;
        if start >= STACK_END.saturating_sub(count) {
            return self.refuse(Refusal::Overflow);
        }
        self.check_guard(start, count)?;
        self.registers.msp += count;
        Ok(start)
    }

    #[inline(always)]
    fn pop(&mut self) -> Attempt<Word> {
        self.drop_words(1)?;
        Ok(self.read(self.registers.msp))
    }

    /// In the order in which they were pushed.
    #[inline(always)]
    fn pop_two(&mut self) -> Attempt<(Word, Word)> {
        self.drop_words(2)?;
        let second = self.read(self.registers.msp + 1);
        Ok((self.read(self.registers.msp), second))
    }

    #[inline(always)]
    fn drop_words(&mut self, count: Word) -> Attempt {
        let msp = self.registers.msp as isize - count as isize;
        if msp < self.bottom as isize {
            return self.refuse(Refusal::Underflow);
        }
        if msp as usize >= STACK_END {
            return self.refuse(Refusal::Overflow);
        }
        self.registers.msp = msp as usize;
        Ok(())
    }

    #[inline(always)]
    fn read(&mut self, address: usize) -> Word {
        self.observer
            .read(Place::cell(address as Address), bits(self.memory[address]));
        self.memory[address]
    }

    #[inline(always)]
    fn write(&mut self, address: usize, value: Word) {
        let old = std::mem::replace(&mut self.memory[address], value);
        self.observer
            .wrote(Place::cell(address as Address), bits(old), bits(value));
    }

    #[inline(always)]
    fn check_guard(&mut self, start: usize, count: usize) -> Attempt {
        if self.guard.covers_any(&(start..start + count)) {
            self.refuse(Refusal::Guarded)
        } else {
            Ok(())
        }
    }

    #[inline(always)]
    pub(super) fn refuse<T>(&mut self, refusal: Refusal) -> Attempt<T> {
        std::hint::cold_path();
        self.refusal = Some(refusal);
        Err(Refused)
    }
}

impl<O: Observer> Performer for Core<'_, O> {
    #[inline(always)]
    fn position(&self) -> (usize, u64) {
        (self.registers.pc, self.registers.steps)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_perform<const OPCODE: u8>(&mut self) -> Attempt {
        self.perform(const { Opcode::from_word(OPCODE as Word).unwrap() })
    }
}
