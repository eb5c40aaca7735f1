//! The machine while it runs, and its checked ways to reach the stack and the memory.

use crate::machine::fusion::{Attempt, Guard, Refused};
use crate::machine::{Address, Console, Observer, Place};
use crate::machines::csc488::cpu::convention::Branch;
use crate::machines::csc488::cpu::refusal::Refusal;
use crate::machines::csc488::cpu::state::{Control, Memory, Registers, State};
use crate::machines::csc488::isa::{DISPLAY_SIZE, LARGEST, MEMORY_SIZE, Word, bits};

/// The top two words of the stack. As in the instruction set, `a` was pushed before `b`.
pub(super) struct Pair {
    pub a: Word,
    pub b: Word,
}

/// Borrows a [`State`] to run instructions on it, and tells the observer `O` what they do.
pub struct Executor<'a, O> {
    /// A copy, so that they can stay in the host's registers. Copy them back when done.
    pub registers: Registers,
    pub control: &'a mut Control,
    memory: &'a mut Memory,
    /// Where the program ends and the stack starts.
    pub bottom: usize,
    /// `msp` must stay below this.
    pub(super) last_address: usize,
    display_size: usize,
    /// `STORE` refuses any address below this.
    pub lowest_store: usize,
    pub(super) branches: &'a [Branch],
    guard: Guard,
    pub(super) console: &'a mut Console,
    pub observer: &'a mut O,
    /// Why the instruction was refused, if it was.
    pub refusal: Option<Refusal>,
}

impl<'a, O: Observer> Executor<'a, O> {
    #[inline(always)]
    pub fn new(
        state: &'a mut State,
        guard: Guard,
        console: &'a mut Console,
        observer: &'a mut O,
    ) -> Self {
        let edition = state.edition;
        let lowest_store = if edition.protects_code {
            state.fixed_code().len()
        } else {
            0
        };
        Self {
            registers: state.registers,
            // The bounds are no news, but let the compiler drop checks.
            bottom: state.bottom.min(MEMORY_SIZE),
            last_address: edition.last_address().min(MEMORY_SIZE - 1),
            display_size: edition.display_size.min(DISPLAY_SIZE),
            lowest_store,
            control: &mut state.control,
            memory: &mut state.memory,
            branches: &state.branches,
            guard,
            console,
            observer,
            refusal: None,
        }
    }

    /// Notes why the instruction cannot run, and gives the error to return.
    #[inline(always)]
    pub(super) fn refuse<T>(&mut self, refusal: Refusal) -> Attempt<T> {
        // Tells the compiler that this is rare, so that it favours the other way.
        std::hint::cold_path();
        self.refusal = Some(refusal);
        Err(Refused)
    }

    /// The instruction's operand with this index. Decoding has checked that it is in the memory.
    #[inline(always)]
    pub(super) fn operand(&self, index: usize) -> Word {
        self.memory[self.registers.pc + 1 + index]
    }

    /// The first operand, as an index into the display.
    #[inline(always)]
    pub(super) fn level(&mut self) -> Attempt<usize> {
        let level = self.operand(0);
        // A negative word becomes a huge `usize`, so one comparison checks both ends.
        if level as usize >= self.display_size {
            let last = self.display_size as Word - 1;
            return self.refuse(Refusal::Level { level, last });
        }
        Ok(level as usize)
    }

    /// A word, as an index into the memory.
    #[inline(always)]
    pub(super) fn in_memory(&mut self, address: Word) -> Attempt<usize> {
        if address as usize > self.last_address {
            let last = self.last_address as Word;
            return self.refuse(Refusal::Address { address, last });
        }
        Ok(address as usize)
    }

    #[inline(always)]
    pub(super) fn push(&mut self, value: Word) -> Attempt {
        let address = self.grow(1)?;
        self.write(address, value);
        Ok(())
    }

    /// Pushes the result of a calculation, if it is one of the machine's integers.
    #[inline(always)]
    pub(super) fn push_integer(&mut self, value: i32) -> Attempt {
        let integers = -i32::from(LARGEST)..=i32::from(LARGEST);
        if !integers.contains(&value) {
            return self.refuse(Refusal::Range(value));
        }
        self.push(value as Word)
    }

    /// Makes room for `count` words, and gives the address of the first.
    #[inline(always)]
    pub(super) fn grow(&mut self, count: usize) -> Attempt<usize> {
        let start = self.registers.msp;
        if start >= self.last_address.saturating_sub(count) {
            return self.refuse(Refusal::Overflow);
        }
        self.check_guard(start, count)?;
        self.registers.msp += count;
        Ok(start)
    }

    #[inline(always)]
    pub(super) fn pop(&mut self) -> Attempt<Word> {
        self.drop_words(1)?;
        Ok(self.read(self.registers.msp))
    }

    #[inline(always)]
    pub(super) fn pop_two(&mut self) -> Attempt<Pair> {
        self.drop_words(2)?;
        let b = self.read(self.registers.msp + 1);
        let a = self.read(self.registers.msp);
        Ok(Pair { a, b })
    }

    /// A negative `count` raises `msp`, so even this can overflow.
    #[inline(always)]
    pub(super) fn drop_words(&mut self, count: Word) -> Attempt {
        let msp = self.registers.msp as isize - count as isize;
        if msp < self.bottom as isize {
            return self.refuse(Refusal::Underflow);
        }
        if msp as usize >= self.last_address {
            return self.refuse(Refusal::Overflow);
        }
        self.registers.msp = msp as usize;
        Ok(())
    }

    #[inline(always)]
    pub(super) fn read(&mut self, address: usize) -> Word {
        let value = self.memory[address];
        let place = Place::cell(address as Address);
        self.observer.read(place, bits(value));
        value
    }

    /// Cannot fail: the caller has checked the address and the guard.
    #[inline(always)]
    pub(super) fn write(&mut self, address: usize, value: Word) {
        let old = self.memory[address];
        self.memory[address] = value;
        let place = Place::cell(address as Address);
        self.observer.wrote(place, bits(old), bits(value));
    }

    #[inline(always)]
    pub(super) fn check_guard(&mut self, start: usize, count: usize) -> Attempt {
        if self.guard.covers_any(&(start..start + count)) {
            return self.refuse(Refusal::Guarded);
        }
        Ok(())
    }
}
