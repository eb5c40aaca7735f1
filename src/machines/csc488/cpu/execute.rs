//! What each instruction means. Single steps and the fast path both come here.

use super::refusal::Refusal;
use super::{FIRST_DISPLAY, MSP, Memory, Registers, State};
use crate::machine::fusion::{Guard, Performer};
use crate::machine::{Address, Bits, Call, Console, Observer, Place, RegisterId};
use crate::machines::csc488::convention::Branch;
use crate::machines::csc488::isa::{DISPLAY_SIZE, LARGEST, MEMORY_SIZE, Opcode, UNDEFINED, UNSET, Word, bits};

/// `msp` must stay below this.
const STACK_END: usize = MEMORY_SIZE - 1;

/// The machine while it runs. The busiest registers are a copy, so that they can stay in the host's.
pub struct Core<'a, O> {
    pub registers: Registers,
    pub state: &'a mut State,
    pub memory: &'a mut Memory,
    /// Where the program ends and the stack starts.
    pub bottom: usize,
    pub branches: &'a [Branch],
    pub guard: Guard,
    pub console: &'a mut Console,
    pub observer: &'a mut O,
}

impl<O: Observer> Core<'_, O> {
    /// Performs the instruction at the PC, whose opcode is `opcode`, whole or not at all.
    #[inline(always)]
    pub fn perform(&mut self, opcode: Opcode) -> Result<(), Refusal> {
        let msp = self.registers.msp;
        let next = self.execute(opcode).inspect_err(|_| self.registers.msp = msp)?;
        if self.registers.msp != msp {
            self.observer.wrote(Place::Register(MSP), msp as Bits, self.registers.msp as Bits);
        }
        self.registers = Registers { pc: next, steps: self.registers.steps + 1, ..self.registers };
        Ok(())
    }

    /// Gives the next PC. Nothing but `msp` may change before the last thing that can fail.
    #[inline(always)]
    fn execute(&mut self, opcode: Opcode) -> Result<usize, Refusal> {
        match opcode {
            Opcode::Halt => return Ok(self.registers.pc),
            Opcode::Addr => self.push(self.state.display[self.level()?].wrapping_add(self.operand(2)))?,
            Opcode::Load => {
                let address = self.pop()?;
                match self.read(in_memory(address)?) {
                    UNDEFINED => return Err(Refusal::Undefined(address)),
                    value => self.push(value)?,
                }
            }
            Opcode::Store => {
                let [address, value] = self.pop_many()?;
                // The course's machine is off by one here, and lets the program's last word change.
                if in_memory(address)? + 1 < self.bottom {
                    return Err(Refusal::StoreInCode(address));
                }
                self.check_guard(address as usize, 1)?;
                self.write(address as usize, value);
            }
            Opcode::Push => self.push(self.operand(1))?,
            Opcode::Pushmt => self.push(self.registers.msp as Word)?,
            Opcode::Setd => {
                let (level, address) = (self.level()?, self.pop()?);
                if address != UNSET && !(self.bottom..MEMORY_SIZE).contains(&(address as usize)) {
                    return Err(Refusal::Display(address));
                }
                let old = std::mem::replace(&mut self.state.display[level], address);
                self.observer.wrote(Place::Register(FIRST_DISPLAY + level as RegisterId), bits(old), bits(address));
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
                let [value, count] = self.pop_many()?;
                let start = self.grow(count.max(0) as usize)?;
                (start..self.registers.msp).for_each(|address| self.write(address, value));
            }
            Opcode::Br => {
                let target = in_memory(self.pop()?)?;
                self.track_call(target as Address);
                return Ok(target);
            }
            Opcode::Bf => {
                if let [0, target] = self.pop_many()? {
                    return in_memory(target);
                }
            }
            Opcode::Neg => {
                let b = self.pop()?;
                self.push(in_range(-i32::from(b))?)?;
            }
            Opcode::Add | Opcode::Sub | Opcode::Mul | Opcode::Div | Opcode::Eq | Opcode::Lt | Opcode::Or => {
                let [a, b] = self.pop_many()?;
                let (wide_a, wide_b) = (i32::from(a), i32::from(b));
                self.push(match opcode {
                    Opcode::Add => in_range(wide_a + wide_b)?,
                    Opcode::Sub => in_range(wide_a - wide_b)?,
                    Opcode::Mul => in_range(wide_a * wide_b)?,
                    Opcode::Div => in_range(wide_a.checked_div(wide_b).ok_or(Refusal::DivisionByZero)?)?,
                    Opcode::Eq => (a == b).into(),
                    Opcode::Lt => (a < b).into(),
                    _ if matches!(a | b, 0 | 1) => a | b,
                    _ => return Err(Refusal::NotBoolean(a, b)),
                })?;
            }
            Opcode::Swap => {
                let [a, b] = self.pop_many()?;
                let start = self.grow(2)?;
                self.write(start, b);
                self.write(start + 1, a);
            }
            Opcode::Readc => self.read_character()?,
            Opcode::Readi => self.read_integer()?,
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
                let allowed = u64::try_from(self.operand(1)).ok().filter(|&allowed| allowed > 0);
                self.state.last_step = allowed.map_or(u64::MAX, |allowed| self.registers.steps + 1 + allowed);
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

    fn read_character(&mut self) -> Result<(), Refusal> {
        let at = self.console.find(0, |byte| byte != b'\r')?.ok_or(Refusal::InputEnded)?;
        self.push((self.console.unread()[at] & 0x7F).into())?;
        self.console.consume(at + 1);
        Ok(())
    }

    fn read_integer(&mut self) -> Result<(), Refusal> {
        let (word, end) = self.console.peek_word()?.ok_or(Refusal::InputEnded)?;
        let value = str::from_utf8(word).ok().and_then(|word| word.parse().ok());
        let value = value.filter(|&value| value != UNDEFINED).ok_or(Refusal::NotInteger)?;
        let after_blanks = self.console.find(end, |byte| !matches!(byte, b' ' | b'\t' | b'\r'))?;
        let unread = self.console.unread();
        let consumed = after_blanks.map_or(unread.len(), |at| at + usize::from(unread[at] == b'\n'));
        self.push(value)?;
        self.console.consume(consumed);
        Ok(())
    }

    /// The word `offset` after the opcode. Decoding has checked that it is in the memory.
    #[inline(always)]
    fn operand(&self, offset: usize) -> Word {
        self.memory[self.registers.pc + offset]
    }

    #[inline(always)]
    fn level(&self) -> Result<usize, Refusal> {
        let level = self.operand(1);
        Some(level as usize).filter(|&level| level < DISPLAY_SIZE).ok_or(Refusal::Level(level))
    }

    #[inline(always)]
    fn push(&mut self, value: Word) -> Result<(), Refusal> {
        let address = self.grow(1)?;
        self.write(address, value);
        Ok(())
    }

    /// Makes room for `count` words, and gives the address of the first.
    #[inline(always)]
    fn grow(&mut self, count: usize) -> Result<usize, Refusal> {
        let start = self.registers.msp;
        if start >= STACK_END.saturating_sub(count) {
            return Err(Refusal::Overflow);
        }
        self.check_guard(start, count)?;
        self.registers.msp += count;
        Ok(start)
    }

    #[inline(always)]
    fn pop(&mut self) -> Result<Word, Refusal> {
        self.pop_many().map(|[value]| value)
    }

    /// In the order in which they were pushed.
    #[inline(always)]
    fn pop_many<const COUNT: usize>(&mut self) -> Result<[Word; COUNT], Refusal> {
        self.drop_words(COUNT as Word)?;
        let mut values = [0; COUNT];
        for index in (0..COUNT).rev() {
            values[index] = self.read(self.registers.msp + index);
        }
        Ok(values)
    }

    #[inline(always)]
    fn drop_words(&mut self, count: Word) -> Result<(), Refusal> {
        let msp = self.registers.msp as isize - count as isize;
        if msp < self.bottom as isize {
            return Err(Refusal::Underflow);
        }
        if msp as usize >= STACK_END {
            return Err(Refusal::Overflow);
        }
        self.registers.msp = msp as usize;
        Ok(())
    }

    #[inline(always)]
    fn read(&mut self, address: usize) -> Word {
        self.observer.read(Place::cell(address as Address), bits(self.memory[address]));
        self.memory[address]
    }

    #[inline(always)]
    fn write(&mut self, address: usize, value: Word) {
        let old = std::mem::replace(&mut self.memory[address], value);
        self.observer.wrote(Place::cell(address as Address), bits(old), bits(value));
    }

    #[inline(always)]
    fn check_guard(&self, start: usize, count: usize) -> Result<(), Refusal> {
        if self.guard.covers_any(&(start..start + count)) { Err(Refusal::Guarded) } else { Ok(()) }
    }
}

impl<O: Observer> Performer for Core<'_, O> {
    #[inline(always)]
    fn position(&self) -> (usize, u64) {
        (self.registers.pc, self.registers.steps)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn try_perform<const OPCODE: u8>(&mut self) -> Option<()> {
        self.perform(const { Opcode::from_word(OPCODE as Word).unwrap() }).ok()
    }
}

#[inline(always)]
fn in_memory(address: Word) -> Result<usize, Refusal> {
    Some(address as usize).filter(|&address| address < MEMORY_SIZE).ok_or(Refusal::Address(address))
}

#[inline(always)]
fn in_range(value: i32) -> Result<Word, Refusal> {
    let integers = -i32::from(LARGEST)..=i32::from(LARGEST);
    if integers.contains(&value) { Ok(value as Word) } else { Err(Refusal::Range(value)) }
}
