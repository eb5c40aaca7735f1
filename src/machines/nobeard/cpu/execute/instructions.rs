//! The one definition of each instruction.
//!
//! An instruction happens whole or not at all. To that end, it changes nothing but `top` before the
//! last thing that can fail, and `top` is put back if something does.
//!
//! As in the instruction set, `x` is the word that was pushed before `y`.

use super::executor::Executor;
use crate::machine::fusion::{Attempt, Performer, Position};
use crate::machine::{Address, Bits, Observer, Place};
use crate::machines::nobeard::cpu::refusal::Refusal;
use crate::machines::nobeard::isa::{Opcode, relation};
use crate::machines::nobeard::registers::TOP;

impl<O: Observer> Performer for Executor<'_, O> {
    type Opcode = Opcode;

    #[inline(always)]
    fn position(&self) -> Position {
        self.registers.position()
    }

    #[inline(always)]
    fn perform(&mut self, opcode: Opcode) -> Attempt {
        let old_top = self.registers.top;
        let next_pc = match self.execute(opcode) {
            Ok(next_pc) => next_pc,
            Err(refused) => {
                self.registers.top = old_top;
                return Err(refused);
            }
        };
        let new_top = self.registers.top;
        if new_top != old_top {
            self.observer.wrote(Place::Register(TOP), old_top, new_top);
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
            Opcode::Nop | Opcode::Break => {}
            Opcode::Lit => self.push(i32::from(self.half_operand(1)))?,
            Opcode::La => {
                let address = self.place_in_frame()?;
                self.push(address)?;
            }
            Opcode::Lv => {
                let address = self.place_in_frame()?;
                self.push_word_at(address)?;
            }
            Opcode::Lc => {
                let address = self.place_in_frame()?;
                self.push_byte_at(address)?;
            }
            Opcode::Lvi => {
                let address = self.pointer_in_frame()?;
                self.push_word_at(address)?;
            }
            Opcode::Lci => {
                let address = self.pointer_in_frame()?;
                self.push_byte_at(address)?;
            }
            Opcode::Sto => {
                let value = self.pop()?;
                let address = self.pop()?;
                self.store_word(address, value)?;
            }
            Opcode::Stc => {
                let value = self.pop()?;
                let address = self.pop()?;
                self.store_byte(address, value)?;
            }
            Opcode::Assn => self.copy_bytes()?,
            Opcode::Neg => {
                let x = self.pop()?;
                self.push(x.wrapping_neg())?;
            }
            Opcode::Not => {
                let x = self.pop()?;
                self.push(i32::from(x == 0))?;
            }
            Opcode::Add => self.calculate(i32::wrapping_add)?,
            Opcode::Sub => self.calculate(i32::wrapping_sub)?,
            Opcode::Mul => self.calculate(i32::wrapping_mul)?,
            Opcode::Div => self.divide(i32::wrapping_div)?,
            Opcode::Mod => self.divide(i32::wrapping_rem)?,
            Opcode::Rel => self.compare()?,
            Opcode::Fjmp => {
                if self.pop()? == 0 {
                    return Ok(self.target());
                }
            }
            Opcode::Tjmp => {
                if self.pop()? == 1 {
                    return Ok(self.target());
                }
            }
            Opcode::Jmp => return Ok(self.target()),
            Opcode::In => self.input(self.byte_operand(1))?,
            Opcode::Out => self.output(self.byte_operand(1))?,
            Opcode::Inc => self.reserve(),
            Opcode::Halt => return Ok(self.registers.pc),
        }
        Ok(self.registers.pc + opcode.length())
    }

    #[inline(always)]
    fn target(&self) -> usize {
        usize::from(self.half_operand(1))
    }

    /// The address that the operands name: so many frames out, and so far into that frame.
    #[inline(always)]
    fn place_in_frame(&mut self) -> Attempt<i32> {
        let displacement = self.byte_operand(1);
        let mut frame = self.registers.fp as i32;
        for _ in 0..displacement {
            // Nearly every program has only one frame.
            std::hint::cold_path();
            // A frame's first word is its static link.
            frame = self.load_word(frame)?;
        }
        let offset = i32::from(self.half_operand(2));
        Ok(frame.wrapping_add(offset))
    }

    /// The address that is stored at the place that the operands name.
    #[inline(always)]
    fn pointer_in_frame(&mut self) -> Attempt<i32> {
        let place = self.place_in_frame()?;
        self.load_word(place)
    }

    #[inline(always)]
    fn push_word_at(&mut self, address: i32) -> Attempt {
        let value = self.load_word(address)?;
        self.push(value)
    }

    #[inline(always)]
    fn push_byte_at(&mut self, address: i32) -> Attempt {
        let value = self.load_byte(address)?;
        self.push(value)
    }

    /// Copies as if through a buffer, so the source and the destination may overlap.
    #[inline(always)]
    fn copy_bytes(&mut self) -> Attempt {
        let length = self.pop_length()?;
        let source_address = self.pop()?;
        let destination_address = self.pop()?;
        let source = self.read_bytes(source_address, length)?;
        let destination = self.writable(destination_address, length)?;

        let old_bytes = &self.data[destination.clone()];
        let new_bytes = &self.data[source.clone()];
        for (offset, (&old, &new)) in old_bytes.iter().zip(new_bytes).enumerate() {
            let place = Place::cell((destination.start + offset) as Address);
            self.observer.wrote(place, Bits::from(old), Bits::from(new));
        }
        self.data.copy_within(source, destination.start);
        Ok(())
    }

    /// Pops y and x, and pushes `formula(x, y)`.
    #[inline(always)]
    fn calculate(&mut self, formula: impl Fn(i32, i32) -> i32) -> Attempt {
        let y = self.pop()?;
        let x = self.pop()?;
        self.push(formula(x, y))
    }

    /// The same, for a formula that divides by y.
    #[inline(always)]
    fn divide(&mut self, formula: impl Fn(i32, i32) -> i32) -> Attempt {
        let y = self.pop()?;
        let x = self.pop()?;
        if y == 0 {
            return self.refuse(Refusal::DivisionByZero);
        }
        self.push(formula(x, y))
    }

    #[inline(always)]
    fn compare(&mut self) -> Attempt {
        let y = self.pop()?;
        let x = self.pop()?;
        let code = self.byte_operand(1);
        let Some(holds) = relation::holds(code, x, y) else {
            return self.refuse(Refusal::Operand(Opcode::Rel, code));
        };
        self.push(i32::from(holds))
    }

    #[inline(always)]
    fn reserve(&mut self) {
        let bytes = u32::from(self.half_operand(1));
        self.registers.top = self.registers.top.wrapping_add(bytes);
        self.registers.reserved = self.registers.reserved.wrapping_add(bytes);
    }
}
