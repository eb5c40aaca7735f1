//! Multiplication by a constant, with shifts and adds.
//!
//! A shift to the left multiplies by a power of two, and every number is a sum of those. A run of
//! ones is shorter as a difference: 15 is 16 − 1 rather than 8 + 4 + 2 + 1. So the multiplier is
//! first written as a few *terms*, each a power of two to add or subtract.
//!
//! The terms are then taken from the highest down, by *Horner's rule*: add or subtract the value
//! once, and shift what there is so far by the gap to the next term. As 10 is 8 + 2, `x * 10`
//! becomes `((x << 2) + x) << 1`. The invariant is that the product so far, shifted by the power
//! of the next term, is the value times the terms that are done. One register is enough for it.

use super::generator::Generator;
use crate::machines::lion::isa::Opcode;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};

/// The top two bits of a word start at this one.
const TOP_PAIR: u16 = 14;

/// Two to the `power`.
struct Term {
    power: u16,
    /// `Add` or `Sub`.
    opcode: Opcode,
}

impl Generator<'_> {
    pub(super) fn multiply(&mut self, value: Sum, multiplier: u16) -> Sum {
        let value = self.in_register(value);
        let mut terms = terms_of(multiplier);
        let mut product = Register::ZERO;
        while let Some(term) = terms.pop() {
            if product == Register::ZERO && term.opcode == Opcode::Add {
                // 0 + x takes no instruction.
                product = value;
            } else {
                product = self.accumulate(term.opcode, product, value, value);
            }
            let gap = match terms.last() {
                Some(next) => term.power - next.power,
                None => term.power,
            };
            product = self.shift_product(product, gap, value);
        }
        if product != value {
            self.free(value);
        }
        Sum::of(product)
    }

    fn shift_product(&mut self, product: Register, places: u16, value: Register) -> Register {
        match places {
            0 => product,
            // `sll` takes its count in a register, so to double is one instruction less.
            1 => self.accumulate(Opcode::Add, product, product, value),
            _ => {
                let count = Register::AT;
                self.code.emit(Instruction::Set(count, Sum::number(places)));
                self.accumulate(Opcode::Sll, product, count, value)
            }
        }
    }

    /// Emits `product opcode operand`. It uses up `product`, unless that is still the register of
    /// the `value` being multiplied, which later terms need.
    fn accumulate(
        &mut self,
        opcode: Opcode,
        product: Register,
        operand: Register,
        value: Register,
    ) -> Register {
        if product != value {
            self.free(product);
        }
        let to = self.take_temporary();
        let instruction = Instruction::Alu(opcode, to, product, operand);
        self.code.emit(instruction);
        to
    }
}

/// The fewest powers of two that add and subtract to `number`, lowest first: 15 is −1 + 16.
fn terms_of(number: u16) -> Vec<Term> {
    let mut terms = Vec::new();
    let mut rest = number;
    while rest != 0 {
        let power = rest.trailing_zeros() as u16;
        let lowest_bit = 1 << power;
        if is_better_subtracted(rest, power) {
            let opcode = Opcode::Sub;
            terms.push(Term { power, opcode });
            // The carry turns the run of ones into a single one above it.
            rest = rest.wrapping_add(lowest_bit);
        } else {
            let opcode = Opcode::Add;
            terms.push(Term { power, opcode });
            rest -= lowest_bit;
        }
    }
    terms
}

/// Whether the lowest one of `number`, at bit `power`, starts a run that is worth a subtraction.
fn is_better_subtracted(number: u16, power: u16) -> bool {
    let bits = number >> power;
    if bits == 0b11 {
        // For a last pair, as in 3, two additions are as short. But at the top of the word the
        // carry falls out, and one term is left.
        return power == TOP_PAIR;
    }
    (bits & 0b11) == 0b11
}
