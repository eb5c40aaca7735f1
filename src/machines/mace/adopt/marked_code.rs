//! ACSE's code, decoded, with the source line of each instruction.
//!
//! An instruction is one word and the code starts at 0, so an instruction's index is its address.

use crate::lance::marks::{Marks, Mentions, NO_LINE, Outline, PlacedInstruction, line_ranges};
use crate::machine::{Address, Bits, Flow, Labels, LineRange};
use crate::machines::mace::isa::{Instruction, Operation, Register, Unary};
use crate::source::LineNumber;
use std::collections::HashMap;

/// ACSE moves spilled values through the registers from this one on.
pub const FIRST_SCRATCH: Register = Register(29);

pub struct MarkedCode {
    pub instructions: Vec<Instruction>,
    /// The source line of each instruction.
    pub lines: Vec<LineNumber>,
    /// The instructions of each line that has any.
    pub by_line: HashMap<LineNumber, Vec<usize>>,
    pub outline: Outline,
}

/// An instruction that names a word of memory.
#[derive(Clone, Copy)]
pub struct Transfer {
    /// `LOAD`, `STORE` or `MOVA`.
    pub operation: Unary,
    pub register: Register,
    pub address: Address,
}

impl MarkedCode {
    pub fn new(words: &[Bits], marks: &Marks, labels: &Labels) -> Self {
        let instructions: Vec<_> = words.iter().copied().map(Instruction::decode).collect();
        let mut code = Self {
            lines: marks.line_of_each(instructions.len()),
            by_line: HashMap::new(),
            outline: outline_of(&instructions, labels),
            instructions,
        };
        code.move_loads_to_their_lines(marks);
        // If the file has no last line end, the final halt is not told apart by a mark.
        if let Some(last) = code.final_halt()
            && !marks.is_on(last)
        {
            code.lines[last] = NO_LINE;
        }
        for (index, &line) in code.lines.iter().enumerate() {
            code.by_line.entry(line).or_default().push(index);
        }
        code
    }

    /// ACSE inserts a `LOAD` before the instruction that needs it, which may have kept the mark. A
    /// spill may put a `STORE` between two of them. Going backwards lets the line pass up them all.
    fn move_loads_to_their_lines(&mut self, marks: &Marks) {
        for next in (1..self.instructions.len()).rev() {
            let index = next - 1;
            let is_between_loads = self.is(index, Unary::Store)
                && self.is(next, Unary::Load)
                && index > 0
                && self.is(index - 1, Unary::Load);
            let is_inserted = self.is(index, Unary::Load) || is_between_loads;
            if is_inserted && !marks.is_on(index) && !self.outline.starts_block(next) {
                self.lines[index] = self.lines[next];
            }
        }
    }

    pub fn line_ranges(&self, source: &Mentions) -> Vec<LineRange> {
        line_ranges(&self.outline, &self.lines, source)
    }

    fn final_halt(&self) -> Option<usize> {
        let last = self.instructions.len().checked_sub(1)?;
        (self.outline.instructions[last].flow == Flow::Halt).then_some(last)
    }

    pub fn mark_of_final_halt(&self, marks: &Marks) -> Option<LineNumber> {
        let last = self.final_halt()?;
        marks.is_on(last).then(|| self.lines[last])
    }

    pub fn transfer(&self, index: usize) -> Option<Transfer> {
        match self.instructions[index] {
            Instruction::Unary {
                operation: operation @ (Unary::Load | Unary::Store | Unary::MoveAddress),
                register,
                address,
            } => Some(Transfer {
                operation,
                register,
                address: address.cast_unsigned(),
            }),
            _ => None,
        }
    }

    /// Whether the instruction is this kind of transfer.
    pub fn is(&self, index: usize, operation: Unary) -> bool {
        let transfer = self.transfer(index);
        transfer.is_some_and(|transfer| transfer.operation == operation)
    }

    /// Each instruction that names `address`, with its index.
    pub fn transfers_of(&self, address: Address) -> impl Iterator<Item = (usize, Transfer)> {
        (0..self.instructions.len()).filter_map(move |index| {
            let transfer = self.transfer(index)?;
            (transfer.address == address).then_some((index, transfer))
        })
    }

    /// That is how an array is used, even one with a single element.
    pub fn only_takes_address_of(&self, address: Address) -> bool {
        let mut transfers = self.transfers_of(address).peekable();
        transfers.peek().is_some()
            && transfers.all(|(_, transfer)| transfer.operation == Unary::MoveAddress)
    }

    pub fn written_by(&self, index: usize) -> Option<Register> {
        self.instructions[index].defines()
    }

    /// Whether the instruction only begins a value that the next one goes on with. A large constant
    /// takes `ADDI`, `SHLI #16` and `ADDI`, and a comparison takes `SUB` and `SLT` or the like.
    pub fn is_half_done(&self, index: usize) -> bool {
        let next = index + 1;
        if next == self.instructions.len() || self.written_by(next) != self.written_by(index) {
            return false;
        }
        match self.instructions[next] {
            Instruction::Unary { operation, .. } => matches!(operation, Unary::Set(_)),
            Instruction::Binary {
                operation: Operation::Add,
                dest,
                source,
                ..
            } => dest == source && self.shifts_up_half(index),
            _ => self.shifts_up_half(next),
        }
    }

    /// Whether it is `SHLI r r #16`.
    pub fn shifts_up_half(&self, index: usize) -> bool {
        matches!(
            self.instructions[index],
            Instruction::Binary { operation: Operation::ShiftLeft, dest, source, immediate: 16 }
                if dest == source
        )
    }
}

fn outline_of(instructions: &[Instruction], labels: &Labels) -> Outline {
    let mut placed = Vec::new();
    for (index, instruction) in instructions.iter().enumerate() {
        let address = index as Address;
        placed.push(PlacedInstruction {
            addresses: address..address + 1,
            flow: instruction.flow(address),
        });
    }
    Outline::new(placed, labels)
}
