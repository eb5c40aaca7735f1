//! Instructions that have been decoded, kept until the word that they came from changes.

use super::fast::{LONGEST_SEQUENCE, Routine};
use crate::machine::{Address, Bits};
use crate::machines::mace::isa::{
    Instruction, Kind, MEMORY_WORDS, Modifiers, Operand, Register, TABLE, index_of,
};
use std::ops::Range;

/// An instruction without its operands: its row of the table, and which operands are indirect.
/// It is a number so that it can be a const generic.
pub type Shape = u8;
pub const DEST: Shape = 1 << 6;
pub const SECOND: Shape = 1 << 7;

pub const fn shape_named(mnemonic: &str) -> Shape {
    index_of(mnemonic).expect("a mnemonic") as Shape
}

/// The operands of the instruction at one address, and the routine that runs from there.
#[derive(Clone, Copy)]
pub struct Slot {
    pub routine: Routine,
    registers: [Register; 3],
    number: i32,
}

impl Slot {
    const EMPTY: Self = Self {
        routine: Routine::Undecoded,
        registers: [Register::ZERO; 3],
        number: 0,
    };

    fn fill(&mut self, instruction: Instruction) {
        let none = Register::ZERO;
        (self.registers, self.number) = match instruction {
            Instruction::Ternary {
                dest,
                first,
                second,
                ..
            } => ([dest.register, first, second.register], 0),
            Instruction::Binary {
                dest,
                source,
                immediate,
                ..
            } => ([dest, source, none], immediate),
            Instruction::Unary {
                register, address, ..
            } => ([register, none, none], address),
            Instruction::Jump { target, .. } => ([none; 3], target),
        };
    }

    /// Puts the instruction together again. As its shape is a constant, nothing is left to decide at run time.
    #[inline(always)]
    pub fn instruction<const SHAPE: Shape>(&self) -> Instruction {
        let [dest, first, second] = self.registers;
        match const { TABLE[(SHAPE & !(DEST | SECOND)) as usize].kind } {
            Kind::Ternary(operation) => Instruction::Ternary {
                operation,
                dest: Operand {
                    register: dest,
                    indirect: SHAPE & DEST != 0,
                },
                first,
                second: Operand {
                    register: second,
                    indirect: SHAPE & SECOND != 0,
                },
                modifiers: Modifiers::NONE,
            },
            Kind::Binary(operation) => Instruction::Binary {
                operation,
                dest,
                source: first,
                immediate: self.number,
            },
            Kind::Unary(operation) => Instruction::Unary {
                operation,
                register: dest,
                address: self.number,
            },
            Kind::Jump(condition) => Instruction::Jump {
                condition,
                target: self.number,
            },
        }
    }
}

fn shape_of(instruction: Instruction) -> Option<Shape> {
    let row = instruction.kind().index() as Shape;
    match instruction {
        Instruction::Ternary { modifiers, .. } if modifiers != Modifiers::NONE => None,
        Instruction::Ternary { dest, second, .. } => Some(
            row | (Shape::from(dest.indirect) * DEST) | (Shape::from(second.indirect) * SECOND),
        ),
        _ => Some(row),
    }
}

/// Why a write to a word of memory is more than a write.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
struct Interest(u8);

impl Interest {
    const DECODED: u8 = 1;
    const GUARDED: u8 = 2;
}

pub struct Cache {
    /// One for each address, and spares so that a whole sequence can be fetched from the last.
    pub slots: [Slot; MEMORY_WORDS + LONGEST_SEQUENCE],
    interest: [Interest; MEMORY_WORDS],
    /// Sorted.
    traps: Vec<Address>,
}

impl Cache {
    pub fn new() -> Self {
        Self {
            slots: [Slot::EMPTY; _],
            interest: [Interest::default(); _],
            traps: Vec::new(),
        }
    }

    /// Chooses the routine for `address`: the one that covers the most instructions, none of them trapped.
    #[cold]
    pub fn decode(&mut self, address: usize, image: &[Bits]) {
        let untrapped = (address..image.len())
            .take(LONGEST_SEQUENCE)
            .take_while(|&at| !self.is_trapped(at as Address));
        let instructions: Vec<_> = untrapped.map(|at| Instruction::decode(image[at])).collect();
        let shapes: Vec<_> = instructions.iter().copied().map_while(shape_of).collect();
        let (routine, length) = match instructions.is_empty() {
            true => (Routine::Leave, 0),
            false => Routine::longest_for(&shapes).unwrap_or((Routine::Any, 1)),
        };
        for (at, &instruction) in (address..).zip(&instructions[..length]) {
            self.slots[at].fill(instruction);
            self.interest[at].0 |= Interest::DECODED;
        }
        self.slots[address].routine = routine;
    }

    /// Drops whatever was decoded from the word at `address`.
    #[inline]
    pub fn forget(&mut self, address: usize) {
        if self.interest[address].0 & Interest::DECODED != 0 {
            self.interest[address].0 &= !Interest::DECODED;
            self.drop_routines_over(address);
        }
    }

    fn drop_routines_over(&mut self, address: usize) {
        for slot in &mut self.slots[address.saturating_sub(LONGEST_SEQUENCE - 1)..=address] {
            slot.routine = Routine::Undecoded;
        }
    }

    /// Whether the word is neither decoded nor guarded.
    #[inline(always)]
    pub fn is_plain_data(&self, address: usize) -> bool {
        self.interest[address] == Interest::default()
    }

    pub fn is_trapped(&self, address: Address) -> bool {
        self.traps.binary_search(&address).is_ok()
    }

    pub fn set_traps(&mut self, addresses: &[Address]) {
        let mut traps = addresses.to_vec();
        traps.sort_unstable();
        let old = std::mem::replace(&mut self.traps, traps);
        for &address in old
            .iter()
            .chain(addresses)
            .filter(|&&address| (address as usize) < MEMORY_WORDS)
        {
            if old.binary_search(&address).is_ok() != self.is_trapped(address) {
                self.drop_routines_over(address as usize);
            }
        }
    }

    pub fn is_guarded(&self, address: usize) -> bool {
        self.interest[address].0 & Interest::GUARDED != 0
    }

    pub fn set_guards(&mut self, ranges: &[Range<Address>]) {
        self.interest
            .iter_mut()
            .for_each(|interest| interest.0 &= !Interest::GUARDED);
        for range in ranges {
            let guarded = self
                .interest
                .iter_mut()
                .take(range.end as usize)
                .skip(range.start as usize);
            guarded.for_each(|interest| interest.0 |= Interest::GUARDED);
        }
    }
}
