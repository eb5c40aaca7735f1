//! ACSE's code, decoded, with the source line of each instruction.
//!
//! An instruction is one word and the code starts at 0, so an instruction's index is its address.

use crate::lance::marks::{Marks, Outline, PlacedInstruction};
use crate::machine::{Address, Bits, Labels, LineRange};
use crate::machines::mace::isa::{Instruction, Register, Unary};
use crate::source::LineNumber;
use std::collections::HashMap;

pub struct MarkedCode {
    pub instructions: Vec<Instruction>,
    /// The source line of each instruction.
    pub lines: Vec<LineNumber>,
    /// The instructions of each line that has any.
    pub by_line: HashMap<LineNumber, Vec<usize>>,
    pub outline: Outline,
}

impl MarkedCode {
    pub fn new(words: &[Bits], marks: &Marks, labels: &Labels) -> Self {
        let instructions: Vec<_> = words
            .iter()
            .map(|&word| Instruction::decode(word))
            .collect();
        let mut code = Self {
            lines: marks.line_of_each(instructions.len()),
            by_line: HashMap::new(),
            outline: outline_of(&instructions, labels),
            instructions,
        };
        code.move_loads_to_their_lines(marks);
        for (index, &line) in code.lines.iter().enumerate() {
            code.by_line.entry(line).or_default().push(index);
        }
        code
    }

    /// ACSE inserts a `LOAD` before the instruction that needs it, which may have kept the mark.
    /// Going backwards lets the line pass up a whole run of them.
    fn move_loads_to_their_lines(&mut self, marks: &Marks) {
        for next in (1..self.instructions.len()).rev() {
            let index = next - 1;
            if self.is_load(index) && !marks.is_on(index) && !self.outline.starts_block(next) {
                self.lines[index] = self.lines[next];
            }
        }
    }

    pub fn line_ranges(&self, last_line: LineNumber) -> Vec<LineRange> {
        self.outline.line_ranges(&self.lines, last_line)
    }

    pub fn is_load(&self, index: usize) -> bool {
        matches!(
            self.instructions[index],
            Instruction::Unary {
                operation: Unary::Load,
                ..
            }
        )
    }

    pub fn writes(&self, index: usize, register: Register) -> bool {
        self.instructions[index].defines() == Some(register)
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
