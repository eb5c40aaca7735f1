//! Reads an instruction's operands. One that the instruction ignores may be left out.
//!
//! Each method takes the `opcode`, so that an error can show how the instruction is written.

use super::parser::Parser;
use crate::machines::mace::asm::sections::{Reference, Unresolved};
use crate::machines::mace::asm::syntax::{is_mnemonic, is_name, is_register, register_digits};
use crate::machines::mace::isa::{
    Instruction, Modifiers, Opcode, Operand, Operation, Register, TABLE, Unary,
};
use crate::source::{Parsed, Reported};

impl<'a> Parser<'a, '_> {
    /// Reads what follows the mnemonic, and gives the whole instruction.
    pub fn operands(&mut self, opcode: Opcode) -> Parsed<Unresolved<'a>> {
        match opcode {
            Opcode::Ternary(operation) => self.ternary(operation),
            Opcode::Binary(operation) => self.binary(operation),
            Opcode::Unary(operation) => self.unary(operation),
            Opcode::Jump(condition) => {
                let target = self.address(opcode)?;
                Ok(Instruction::Jump { condition, target })
            }
        }
    }

    fn ternary(&mut self, operation: Operation) -> Parsed<Unresolved<'a>> {
        let opcode = Opcode::Ternary(operation);
        let dest = self.operand(opcode)?;
        let middle_span = self.tokens.peek().span;
        let middle = self.operand(opcode)?;

        // `NEG R1 R2` is short for `NEG R1 R0 R2`.
        if operation == Operation::Negate && !self.is_operand_next() {
            return Ok(Instruction::Ternary {
                operation,
                dest,
                first: Register::ZERO,
                second: middle,
                modifiers: Modifiers::NONE,
            });
        }
        if middle.indirect {
            let hint = "only the destination and the second source can be in brackets";
            return Err(self.fail(middle_span, "the first source cannot be indirect", hint));
        }
        let second = self.operand(opcode)?;
        Ok(Instruction::Ternary {
            operation,
            dest,
            first: middle.register,
            second,
            modifiers: Modifiers::NONE,
        })
    }

    fn binary(&mut self, operation: Operation) -> Parsed<Unresolved<'a>> {
        let opcode = Opcode::Binary(operation);
        let dest = self.register(opcode)?;
        let source = self.register(opcode)?;
        let immediate = if self.tokens.eat("#") {
            let number = self.number("a number")?;
            number.as_immediate(self.tokens.report)
        } else if matches!(operation, Operation::LogicalNot | Operation::Not) {
            0
        } else {
            return Err(self.missing("an immediate such as `#5`", opcode));
        };
        Ok(Instruction::Binary {
            operation,
            dest,
            source,
            immediate,
        })
    }

    fn unary(&mut self, operation: Unary) -> Parsed<Unresolved<'a>> {
        let opcode = Opcode::Unary(operation);
        let mut register = Register::ZERO;
        let mut address = Reference::Number(0);
        let has_operands = !matches!(operation, Unary::Nothing | Unary::Halt);
        if has_operands {
            register = self.register(opcode)?;
            if operation.uses_address() || self.is_unused_address_next() {
                address = self.address(opcode)?;
            }
        }
        Ok(Instruction::Unary {
            operation,
            register,
            address,
        })
    }

    fn is_operand_next(&self) -> bool {
        self.tokens.at("(") || is_register(self.tokens.peek().text)
    }

    /// `R1` or `(R1)`, and any comma after it.
    fn operand(&mut self, opcode: Opcode) -> Parsed<Operand> {
        let indirect = self.tokens.eat("(");
        let register = self.register(opcode)?;
        if indirect {
            self.tokens.expect(")")?;
            self.tokens.eat(",");
        }
        Ok(Operand { register, indirect })
    }

    /// A register, and any comma after it.
    fn register(&mut self, opcode: Opcode) -> Parsed<Register> {
        let Some(digits) = register_digits(self.tokens.peek().text) else {
            return Err(self.missing("a register", opcode));
        };
        let token = self.tokens.advance();
        self.tokens.eat(",");
        if let Ok(number) = digits.parse()
            && number < Register::COUNT
        {
            return Ok(Register(number));
        }
        let message = format!("there is no register {}", token.describe());
        Err(self.fail(token.span, &message, "they go from R0 to R31"))
    }

    fn address(&mut self, opcode: Opcode) -> Parsed<Reference<'a>> {
        if self.is_number_next() {
            let number = self.number("a number")?;
            return Ok(Reference::Number(number.as_address(self.tokens.report)));
        }
        let is_name_on_line = is_name(self.tokens.peek()) && self.is_on_same_line();
        if is_name_on_line || self.is_label_use_next() {
            return Ok(Reference::Label(self.tokens.advance()));
        }
        Err(self.missing("a label or a number", opcode))
    }

    /// Whether an instruction that ignores its address is given one, as in `WRITE R1 0`.
    fn is_unused_address_next(&self) -> bool {
        if self.is_number_next() {
            return true;
        }
        // A label may be spelt like a mnemonic. On a new line, it is taken for the mnemonic.
        let starts_instruction = is_mnemonic(self.tokens.peek().text) && !self.is_on_same_line();
        !starts_instruction && self.is_label_use_next()
    }

    /// Whether the next token can be a label that is used here, rather than the next statement.
    fn is_label_use_next(&self) -> bool {
        let token = self.tokens.peek();
        if !is_name(token) || self.tokens.peek_ahead(1).text == ":" {
            return false;
        }
        if self.label_names.contains(token.text) {
            return true;
        }
        // An unknown name on this line is most likely a misspelt label.
        self.is_on_same_line() && !is_mnemonic(token.text)
    }

    /// Reports that an instruction lacks the operand `what`, and shows how it is written.
    fn missing(&mut self, what: &str, opcode: Opcode) -> Reported {
        let row = self.likely_meant(opcode).row();
        let hint = format!("write `{} {}`", row.mnemonic, row.opcode.operands());
        if self.is_on_same_line() {
            let found = self.tokens.peek();
            let message = format!("expected {what}, found {}", found.describe());
            self.fail(found.span, &message, &hint)
        } else {
            let after_last_token = self.tokens.previous().span.after();
            let message = format!("expected {what}, found the end of the line");
            self.fail(after_last_token, &message, &hint)
        }
    }

    /// Whoever gives `ADD` an immediate means `ADDI`. But there is no such twin of `NEG`.
    fn likely_meant(&self, written: Opcode) -> Opcode {
        if let Opcode::Ternary(operation) = written
            && self.tokens.at("#")
        {
            let twin = Opcode::Binary(operation);
            if TABLE.iter().any(|row| row.opcode == twin) {
                return twin;
            }
        }
        written
    }
}
