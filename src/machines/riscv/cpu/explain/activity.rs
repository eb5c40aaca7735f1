//! What each of the five stages does on the data path.

use super::action::{Action, Explainer, sign_of};
use crate::machine::Place;
use crate::machine::data_path::{Activity, Link, Slot, Wire};
use crate::machines::riscv::data_path as path;
use crate::machines::riscv::isa::{Form, Instruction, Operation, Service};
use crate::machines::riscv::registers::Register;

impl Explainer<'_> {
    pub fn fetch_activity(&self) -> Activity {
        let here = Link::Instruction(self.pc);
        let word = format!("{:#010X}", self.instruction.encode());
        let mut activity = Activity::default();
        activity.read(path::PC_NOW, hex(self.pc), here);
        activity.carry(path::FETCH, hex(self.pc));
        activity.read(path::WORD, word, here);
        activity
    }

    pub fn decode_activity(&self) -> Activity {
        let Instruction { rs1, rs2, .. } = self.instruction;
        let form = self.form();
        let mut activity = Activity::default();
        activity.light(path::TO_CONTROL);
        activity.show(path::MNEMONIC, self.instruction.operation.row().mnemonic);
        if form.has_rs1() {
            activity.light(path::TO_REGISTERS);
            read(&mut activity, path::FIRST_REGISTER, rs1, &self.first());
        }
        if form.has_rs2() {
            read(&mut activity, path::SECOND_REGISTER, rs2, &self.value(rs2));
        }
        if !form.immediate_pieces().is_empty() {
            activity.light(path::TO_IMMEDIATE);
            activity.show(path::CONSTANT, self.immediate());
        }
        activity
    }

    pub fn execute_activity(&self, action: &Action) -> Activity {
        let Some(result) = &action.result else {
            return self.system_activity();
        };
        let mut activity = Activity::default();
        self.feed_alu(&mut activity);
        activity.show(path::OPERATION, alu_label(self.instruction.operation));
        match self.form() {
            Form::Load | Form::Store => activity.carry(path::ADDRESS, result),
            Form::Jump => activity.carry(path::JUMP_TARGET, result),
            // The lowest bit is still there. It is cleared on the way to the pc.
            Form::JumpRegister => activity.carry(path::JUMP_TARGET, hex(self.effective_address())),
            Form::Branch => activity.carry(path::VERDICT, result),
            _ => activity.carry(path::FROM_ALU, result),
        }
        if self.is_taken_branch() {
            activity.carry(path::BRANCH_BASE, hex(self.pc));
            activity.carry(path::BRANCH_DISTANCE, self.immediate());
            activity.carry(path::BRANCH_TARGET, hex(action.next_pc));
        }
        activity
    }

    fn feed_alu(&self, activity: &mut Activity) {
        let form = self.form();
        if form.has_rs1() {
            activity.carry(path::FIRST, self.first());
            activity.light(path::FIRST_INPUT);
        } else if self.instruction.operation != Operation::Lui {
            activity.carry(path::PC_AS_FIRST, hex(self.pc));
            activity.light(path::FIRST_INPUT);
        }
        if let Form::Register | Form::Branch = form {
            activity.carry(path::SECOND, self.value(self.instruction.rs2));
        } else {
            activity.carry(path::IMMEDIATE_AS_SECOND, self.immediate());
        }
        activity.light(path::SECOND_INPUT);
    }

    fn system_activity(&self) -> Activity {
        let mut activity = Activity::default();
        if self.instruction.operation != Operation::Ecall {
            activity.show(path::MNEMONIC, "pauses");
            return activity;
        }
        let number = self.value(Register::A7);
        read(&mut activity, path::FIRST_REGISTER, Register::A7, &number);
        let argument = self.value(Register::A0);
        match self.requested_service() {
            None => activity.refuse(path::MNEMONIC, "no such call"),
            Some(Service::Halt) => activity.cause(path::MNEMONIC, "halts"),
            Some(Service::HaltWithCode) => {
                read(
                    &mut activity,
                    path::SECOND_REGISTER,
                    Register::A0,
                    &argument,
                );
                activity.cause(path::MNEMONIC, "halts");
            }
            Some(Service::PrintNumber) => self.print(&mut activity, "prints it"),
            Some(Service::PrintByte) => {
                let byte = self.storage.get(Register::A0) as u8;
                self.print(&mut activity, &format!("prints '{}'", byte.escape_ascii()));
            }
            Some(Service::ReadNumber) if self.outcome.is_none() => {
                activity.refuse(path::SERVICE, "no number");
            }
            Some(Service::ReadByte) if self.outcome.is_none() => {
                activity.refuse(path::SERVICE, "no byte yet");
            }
            Some(Service::ReadNumber | Service::ReadByte) => {
                activity.show(path::SERVICE, "reads");
                activity.light(path::FROM_CONSOLE);
            }
        }
        activity
    }

    fn print(&self, activity: &mut Activity, deed: &str) {
        let argument = self.value(Register::A0);
        read(activity, path::SECOND_REGISTER, Register::A0, &argument);
        activity.carry(path::TO_CONSOLE, argument);
        activity.cause(path::SERVICE, deed);
    }

    pub fn memory_activity(&self) -> Activity {
        let mut activity = Activity::default();
        if !matches!(self.form(), Form::Load | Form::Store) {
            return activity;
        }
        let address = self.effective_address();
        let cell = format!("[{}]", hex(address));
        activity.carry(path::ADDRESS, hex(address));
        let Some(effects) = self.outcome else {
            activity.show(path::CELL, cell);
            activity.refuse(path::CONTENTS, "is not there");
            return activity;
        };
        let link = Link::Cell(address);
        activity.read(path::CELL, cell, link);
        if let Some(&(_, bits)) = effects.reads.first() {
            let value = self.instruction.operation.extend(bits);
            activity.read(path::CONTENTS, format!("= {value}"), link);
            activity.carry(path::FROM_MEMORY, value);
        } else if let Some(change) = effects.writes.first() {
            let stored = change.new.cast_signed();
            activity.carry(path::TO_MEMORY, self.value(self.instruction.rs2));
            activity.write(path::CONTENTS, format!("← {stored}"), link);
        }
        activity
    }

    pub fn write_back_activity(&self, action: &Action) -> Activity {
        let mut activity = Activity::default();
        let is_halting = matches!(
            self.requested_service(),
            Some(Service::Halt | Service::HaltWithCode)
        );
        if self.outcome.is_none() || is_halting {
            return activity;
        }
        self.move_pc(&mut activity, action);
        self.write_register(&mut activity);
        activity
    }

    fn move_pc(&self, activity: &mut Activity, action: &Action) {
        let form = self.form();
        let next = hex(action.next_pc);
        if self.is_taken_branch() {
            activity.carry(path::BRANCH_TARGET, &next);
        } else if form == Form::Jump {
            activity.carry(path::JUMP_TARGET, &next);
        } else if form == Form::JumpRegister {
            activity.carry(path::JUMP_TARGET, hex(self.effective_address()));
        } else {
            activity.light(path::TO_PLUS_FOUR);
            activity.carry(path::FOLLOWING, &next);
        }
        activity.carry(path::NEXT_PC, &next);
        let link = Link::Instruction(action.next_pc);
        activity.write(path::PC_NEXT, format!("← {next}"), link);
        if !matches!(form, Form::Branch | Form::Jump | Form::JumpRegister) {
            activity.mark_as_routine();
        }
    }

    fn write_register(&self, activity: &mut Activity) {
        let form = self.form();
        let is_jump = matches!(form, Form::Jump | Form::JumpRegister);
        let Some((register, bits)) = self.register_written() else {
            if form.has_rd() && !is_jump {
                activity.show(path::DESTINATION, "zero stays 0");
            }
            return;
        };
        let value = if is_jump || form == Form::Upper {
            hex(bits)
        } else {
            bits.cast_signed().to_string()
        };
        if is_jump {
            activity.light(path::TO_PLUS_FOUR);
        }
        activity.carry(source_of_result(form), &value);
        activity.carry(path::WRITE_BACK, &value);
        let link = Link::Register(register.0);
        activity.write(path::DESTINATION, format!("{register} ← {value}"), link);
    }

    fn register_written(&self) -> Option<(Register, u32)> {
        for change in &self.outcome?.writes {
            if let Place::Register(id) = change.place {
                return Some((Register(id), change.new));
            }
        }
        None
    }

    const fn form(&self) -> Form {
        self.instruction.operation.form()
    }

    /// `None` unless this is an `ecall` with a known number.
    fn requested_service(&self) -> Option<Service> {
        if self.instruction.operation != Operation::Ecall {
            return None;
        }
        Service::numbered(self.storage.get(Register::A7))
    }

    fn is_taken_branch(&self) -> bool {
        let first = self.storage.get(self.instruction.rs1);
        let second = self.storage.get(self.instruction.rs2);
        self.form() == Form::Branch && self.instruction.operation.compute(first, second) != 0
    }

    fn value(&self, register: Register) -> String {
        self.storage.get(register).to_string()
    }

    /// What `rs1` holds, in hexadecimal where it is an address.
    fn first(&self) -> String {
        let rs1 = self.instruction.rs1;
        match self.form() {
            Form::Load | Form::Store | Form::JumpRegister => {
                hex(self.storage.get(rs1).cast_unsigned())
            }
            _ => self.value(rs1),
        }
    }

    /// As the ALU gets it, so that of `lui` and `auipc` is already shifted.
    fn immediate(&self) -> String {
        let immediate = self.instruction.immediate;
        match self.form() {
            Form::Upper => hex(immediate.cast_unsigned() << 12),
            _ => immediate.to_string(),
        }
    }
}

fn read(activity: &mut Activity, slot: Slot, register: Register, value: &str) {
    let link = Link::Register(register.0);
    activity.read(slot, format!("{register} = {value}"), link);
}

const fn source_of_result(form: Form) -> Wire {
    match form {
        Form::Load => path::FROM_MEMORY,
        Form::Jump | Form::JumpRegister => path::RETURN_ADDRESS,
        Form::System => path::FROM_CONSOLE,
        _ => path::FROM_ALU,
    }
}

/// The wires show signed numbers, so a bare sign would mislead where the operation reads them as
/// something else.
fn alu_label(operation: Operation) -> &'static str {
    use Operation::{Bgeu, Bltu, Divu, Lui, Mulh, Mulhsu, Mulhu, Remu, Sltiu, Sltu, Srl, Srli};
    match operation {
        Lui => "pass",
        Sltu | Sltiu | Bltu => "< uns.",
        Bgeu => "≥ uns.",
        Mulh | Mulhsu | Mulhu | Divu | Remu | Srl | Srli => operation.row().mnemonic,
        _ => sign_of(operation),
    }
}

fn hex(bits: u32) -> String {
    format!("{bits:#X}")
}
