//! Translates statements.

use super::generator::{Generator, Temporary};
use crate::machines::nobeard::isa::{Opcode, WORD, transfer};
use crate::machines::nobeard::lang::tree::{Action, Block, Expression, Reference, VariableId};
use crate::machines::nobeard::lang::types::Type;
use crate::source::Diagnostic;

/// `in` always stores whether it read a number, so a `get` without a flag needs a place for that.
const UNREAD_FLAG: Temporary = Temporary::new(0, "a flag that nobody reads");

impl Generator<'_> {
    pub fn block(&mut self, block: &Block) -> Result<(), Diagnostic> {
        let start = self.out.address;
        for statement in block {
            // An inner block has no code but that of its statements.
            if !matches!(statement.action, Action::Block(_)) {
                self.out.begin_statement(statement.span);
            }
            self.action(&statement.action)?;
            self.check_size(statement.span)?;
        }

        let end = self.out.address;
        for statement in block {
            if let Action::Declare { variable, .. } = statement.action {
                self.lifetimes[variable].block = start..end;
            }
        }
        Ok(())
    }

    fn action(&mut self, action: &Action) -> Result<(), Diagnostic> {
        match action {
            Action::Declare { variable, value } => self.declare(*variable, value.as_ref()),
            Action::Assign { target, value } => self.assign(target, value),
            Action::If {
                condition,
                then,
                otherwise,
            } => self.conditional(condition, then, otherwise)?,
            Action::Block(block) => self.block(block)?,
            Action::Put { value, width } => self.put(value, width.as_ref()),
            Action::PutLine => self.out.with(Opcode::Out, transfer::NEW_LINE),
            Action::Get { target, flag } => self.get(target, flag.as_ref()),
        }
        Ok(())
    }

    fn declare(&mut self, variable: VariableId, value: Option<&Expression>) {
        let start = self.out.address;
        match value {
            Some(value) => {
                self.on_variable(Opcode::La, variable);
                self.push_value(value);
                self.store(value.of_type);
            }
            None => self.clear(variable),
        }
        self.lifetimes[variable].declaration = start..self.out.address;
    }

    /// Stores one zero, then doubles the cleared part of an array until it is all of it.
    fn clear(&mut self, id: VariableId) {
        let variable = &self.unit.variables[id];
        let size = variable.of_type.size();
        let first_part = if size < WORD { Type::CHAR } else { Type::INT };
        self.on_variable(Opcode::La, id);
        self.out.literal(0);
        self.store(first_part);

        let mut cleared = first_part.size();
        while cleared < size {
            let rest = variable.offset + cleared;
            let bytes_to_copy = cleared.min(size - cleared);
            self.out
                .in_frame(Opcode::La, rest, "the part not yet cleared");
            self.on_variable(Opcode::La, id);
            self.out.literal(bytes_to_copy);
            self.out.plain(Opcode::Assn);
            cleared *= 2;
        }
    }

    fn assign(&mut self, target: &Reference, value: &Expression) {
        self.push_address(target);
        self.push_value(value);
        self.store(target.of_type);
    }

    /// Pops a value, then an address, and stores the value there.
    fn store(&mut self, of_type: Type) {
        match of_type {
            Type::CHAR => self.out.plain(Opcode::Stc),
            Type::Scalar(_) => self.out.plain(Opcode::Sto),
            Type::Array { .. } => {
                self.out.literal(of_type.size());
                self.out.plain(Opcode::Assn);
            }
        }
    }

    /// A false condition jumps over the first block, and the first block jumps over the second.
    fn conditional(
        &mut self,
        condition: &Expression,
        then: &Block,
        otherwise: &Block,
    ) -> Result<(), Diagnostic> {
        let labels = self.out.new_label_group();
        let else_label = labels.label("else");
        let end_label = labels.label("end");
        let has_else = !otherwise.is_empty();
        let if_false = if has_else { else_label } else { end_label };

        let line_of_condition = self.out.arriving_from;
        self.push_value(condition);
        self.out.jump(Opcode::Fjmp, if_false);
        self.block(then)?;
        let last_line_if_true = self.out.arriving_from;

        self.out.arriving_from = line_of_condition;
        if has_else {
            self.out.jump(Opcode::Jmp, end_label);
            self.out.place(else_label);
            self.block(otherwise)?;
        }
        let last_line_if_false = self.out.arriving_from;

        // The two ways meet here, so we know which line ran last only if they agree.
        self.out.place(end_label);
        if last_line_if_true != last_line_if_false {
            self.out.arriving_from = None;
        }
        Ok(())
    }

    fn get(&mut self, target: &Reference, flag: Option<&Reference>) {
        self.push_address(target);
        match flag {
            Some(flag) => self.push_address(flag),
            None => self.on_temporary(Opcode::La, UNREAD_FLAG),
        }
        self.out.with(Opcode::In, transfer::INTEGER);
    }
}
