//! The words for the pieces of an instruction: its operands, their values, and the ALU's work.

use crate::machine::Labels;
use crate::machines::lion::cpu::execute::alu;
use crate::machines::lion::cpu::state::State;
use crate::machines::lion::devices;
use crate::machines::lion::disassemble::{hex_text, number_text, operand_text};
use crate::machines::lion::isa::{INSTRUCTION_WORDS, Instruction, Opcode, Operand, Word};
use crate::machines::lion::registers::{BP, SP, ZERO};

pub struct Explainer<'a> {
    pub state: &'a State,
    /// The one at the PC, which has not yet run.
    pub instruction: Instruction,
    pub labels: &'a Labels,
}

/// What the ALU will do.
pub struct Calculation {
    /// The calculation with names, such as `$t1 + $t2`.
    pub formula: String,
    /// The calculation with values, such as `5 + 7`.
    pub working: String,
    pub result: Word,
}

impl Explainer<'_> {
    pub fn pc(&self) -> Word {
        self.state.processor.pc
    }

    /// Where the instruction after this one is.
    pub fn following_address(&self) -> Word {
        self.pc().wrapping_add(INSTRUCTION_WORDS)
    }

    pub fn mnemonic(&self) -> String {
        self.instruction.opcode.definition().mnemonic.to_owned()
    }

    pub fn discards_result(&self) -> bool {
        self.instruction.destination() == Some(ZERO)
    }

    /// An operand as assembly writes it.
    pub fn name(&self, operand: Operand) -> String {
        operand_text(self.instruction, operand, self.pc(), self.labels)
    }

    /// What a register operand holds now, or the number that any other operand is.
    pub fn value(&self, operand: Operand) -> Word {
        if operand.is_register() {
            let register = self.instruction.register(operand);
            self.state.processor.register(register)
        } else {
            self.instruction.value(operand)
        }
    }

    pub fn value_text(&self, operand: Operand) -> String {
        self.text_for(operand, self.value(operand))
    }

    /// `value`, written to suit the operand that holds it. Patterns of bits and stack addresses
    /// read best in hexadecimal.
    pub fn text_for(&self, operand: Operand, value: Word) -> String {
        let is_bitwise = matches!(
            self.instruction.opcode,
            Opcode::And | Opcode::Andi | Opcode::Or | Opcode::Ori | Opcode::Nor
        );
        let is_pointer =
            operand.is_register() && matches!(self.instruction.register(operand), BP | SP);
        if is_bitwise || is_pointer {
            hex_text(value)
        } else {
            number_text(value)
        }
    }

    pub fn calculate(&self, left: Operand, right: Operand) -> Calculation {
        let opcode = self.instruction.opcode;
        Calculation {
            formula: expression(opcode, &self.term(left), &self.term(right)),
            working: expression(opcode, &self.value_text(left), &self.value_text(right)),
            result: alu(opcode, self.value(left), self.value(right)),
        }
    }

    /// An operand in a formula: a register by its name, and a number by its value.
    fn term(&self, operand: Operand) -> String {
        if operand.is_register() {
            self.name(operand)
        } else {
            self.value_text(operand)
        }
    }

    /// Such as `8 (.top)`.
    pub fn address_with_note(&self, address: Word) -> String {
        format!("{address}{}", self.note_on(address))
    }

    /// What the word at `address` is for, in parentheses after a space. Empty if nothing is known.
    pub fn note_on(&self, address: Word) -> String {
        if let Some([column, row]) = devices::pixel_at(address) {
            return format!(" (pixel {column}, {row})");
        }
        if let Some(device) = devices::name_at(address) {
            return format!(" ({device})");
        }
        if let Some(label) = self.labels.name_at(address.into()) {
            return format!(" (.{label})");
        }
        String::new()
    }
}

/// Puts an operation's symbol between two texts, as one would on a blackboard.
fn expression(opcode: Opcode, left: &str, right: &str) -> String {
    match opcode {
        Opcode::And | Opcode::Andi => format!("{left} AND {right}"),
        Opcode::Or | Opcode::Ori => format!("{left} OR {right}"),
        Opcode::Nor => format!("{left} NOR {right}"),
        Opcode::Slt | Opcode::Slti => format!("({left} < {right})"),
        Opcode::Sll => format!("{left} << {right}"),
        Opcode::Srl => format!("{left} >> {right}"),
        Opcode::Beq => format!("{left} = {right}"),
        Opcode::Bne => format!("{left} ≠ {right}"),
        Opcode::Sub if right.starts_with('-') => format!("{left} − ({right})"),
        Opcode::Sub => format!("{left} − {right}"),
        // The rest add, and adding a negative number reads better as a subtraction.
        _ => match right.strip_prefix('-') {
            Some(magnitude) => format!("{left} − {magnitude}"),
            None => format!("{left} + {right}"),
        },
    }
}
