//! What each phase does on the data path.

use super::explainer::{Explainer, choice, known};
use crate::machine::data_path::{Activity, Link, Slot, Wire};
use crate::machine::{Address, Change, Labels, Place};
use crate::machines::nobeard::data_path as path;
use crate::machines::nobeard::disassemble::text_of;
use crate::machines::nobeard::isa::{Opcode, Operand};
use crate::machines::nobeard::registers::{FP, TOP};

const OUTSIDE: &str = "outside the memory";

impl Explainer<'_> {
    pub fn fetching(&self) -> Activity {
        let pc = self.state.registers.pc;
        let here = Link::Instruction(pc as Address);
        let mut activity = Activity::default();
        activity.read(path::PC_NOW, pc, here);
        activity.carry(path::FETCH, pc);
        activity.read(path::BYTES, self.bytes_in_hex(), here);
        activity.carry(path::FETCHED, self.bytes_in_hex());
        activity.mark_as_routine();

        let top = format!("top = {}", self.state.registers.top.cast_signed());
        activity.read(path::TOP_BEFORE, top, Link::Register(TOP));
        activity.stack_before = Some(self.stack_before(0));
        activity
    }

    pub fn decoding(&self) -> Activity {
        let text = text_of(self.instruction, &Labels::default());
        let mut activity = Activity::default();
        activity.show(path::DECISION, text);
        activity
    }

    pub fn executing(&self) -> Activity {
        let mut activity = Activity::default();
        let before = self.stack_before(self.pops());
        if before.moved < self.pops() {
            activity.refuse(path::TOP_BEFORE, OUTSIDE);
            return activity;
        }
        self.advance_pc(&mut activity);
        self.work(&mut activity);
        activity.stack_before = Some(before);
        let Some(effects) = self.outcome else {
            activity.refuse(path::TOP_AFTER, "no result");
            return activity;
        };
        let top = match self.new_top() {
            Some(top) => format!("top ← {}", top.cast_signed()),
            None => format!("top = {}", self.state.registers.top.cast_signed()),
        };
        activity.read(path::TOP_AFTER, top, Link::Register(TOP));
        activity.stack_after = Some(self.stack_after(&effects.writes));
        activity
    }

    /// A jump replaces this.
    fn advance_pc(&self, activity: &mut Activity) {
        let opcode = self.instruction.opcode;
        if self.outcome.is_some() && opcode != Opcode::Halt {
            let next = (self.state.registers.pc + opcode.length()) as Address;
            activity.write(path::PC_NEXT, format!("← {next}"), Link::Instruction(next));
            activity.mark_as_routine();
        }
    }

    /// All the words that the instruction pops are in the memory.
    fn work(&self, activity: &mut Activity) {
        let value = self.instruction.values[0];
        match self.instruction.opcode {
            Opcode::Nop => activity.show(path::DECISION, "does nothing"),
            Opcode::Halt => activity.cause(path::DECISION, "stops"),
            Opcode::Break => activity.cause(path::DECISION, "pauses"),
            Opcode::Lit => activity.carry(path::LITERAL, value),
            Opcode::Inc => activity.carry(path::LITERAL, format!("{value} bytes")),
            Opcode::La => self.add_offset(activity, path::PLACE),
            Opcode::Lv | Opcode::Lc | Opcode::Lvi | Opcode::Lci => self.read_memory(activity),
            Opcode::Sto | Opcode::Stc => self.write_memory(activity),
            Opcode::Assn => self.copy_in_memory(activity),
            Opcode::Neg => self.calculate(activity, "0 −"),
            Opcode::Not => self.calculate(activity, "not"),
            Opcode::Add => self.calculate(activity, "+"),
            Opcode::Sub => self.calculate(activity, "−"),
            Opcode::Mul => self.calculate(activity, "×"),
            Opcode::Div => self.calculate(activity, "÷"),
            Opcode::Mod => self.calculate(activity, "mod"),
            Opcode::Rel => {
                self.calculate(activity, choice(Operand::Relation, value).unwrap_or("?"))
            }
            Opcode::Fjmp => self.test_and_jump(activity, 0),
            Opcode::Tjmp => self.test_and_jump(activity, 1),
            Opcode::Jmp => self.jump(activity),
            Opcode::In => self.read_terminal(activity, value as u8),
            Opcode::Out => self.write_terminal(activity, value as u8),
        }
    }

    /// Works out the address that the operands name, and sends it along `output`.
    fn add_offset(&self, activity: &mut Activity, output: Wire) {
        let [displacement, offset] = self.instruction.values;
        let fp = format!("fp = {}", self.state.registers.fp.cast_signed());
        activity.read(path::THIS_FRAME, fp, Link::Register(FP));
        let (Some(frame), Some(address)) = (self.frame(), self.place_address()) else {
            activity.refuse(path::OUTER_FRAME, "no such frame");
            return;
        };
        if displacement > 0 {
            activity.show(path::OUTER_FRAME, format!("outer: {frame}"));
        }
        activity.carry(path::BASE, frame);
        activity.carry(path::OFFSET, offset);
        activity.carry(output, address);
    }

    fn read_memory(&self, activity: &mut Activity) {
        self.add_offset(activity, path::PLACE_TO_MEMORY);
        let Some(mut address) = self.place_address() else {
            return;
        };
        let opcode = self.instruction.opcode;
        let mut slot = path::FIRST_CELL;
        if let Opcode::Lvi | Opcode::Lci = opcode {
            let pointer = self.word(address);
            show_read(activity, slot, address, pointer);
            let Some(pointer) = pointer else {
                return;
            };
            address = pointer;
            slot = path::SECOND_CELL;
        }
        let value = match opcode {
            Opcode::Lv | Opcode::Lvi => self.word(address),
            _ => self.byte(address).map(i32::from),
        };
        show_read(activity, slot, address, value);
        if let Some(value) = value {
            activity.carry(path::LOADED, value);
        }
    }

    fn write_memory(&self, activity: &mut Activity) {
        self.pop_onto(activity, path::ADDRESS, 1);
        self.pop_onto(activity, path::STORED, 0);
        match self.memory_writes().first() {
            Some(change) => show_write(activity, path::FIRST_CELL, change),
            None => activity.refuse(path::FIRST_CELL, OUTSIDE),
        }
    }

    fn copy_in_memory(&self, activity: &mut Activity) {
        self.pop_onto(activity, path::ADDRESS, 2);
        self.pop_onto(activity, path::STORED, 1);
        self.show_bytes_read(activity, 1, 0);
        self.show_bytes_written(activity, path::SECOND_CELL);
    }

    /// The address and the length are on the stack, at these depths.
    pub fn show_bytes_read(&self, activity: &mut Activity, address_depth: u32, length_depth: u32) {
        let address = self.on_stack(address_depth).unwrap_or(0);
        let length = self.on_stack(length_depth).unwrap_or(0);
        if length <= 0 {
            activity.show(path::FIRST_CELL, "no bytes");
        } else if self.outcome.is_some() {
            let text = format!("{length} bytes at {address}");
            activity.read(path::FIRST_CELL, text, Link::Cell(address as Address));
        }
    }

    pub fn show_bytes_written(&self, activity: &mut Activity, slot: Slot) {
        let writes = self.memory_writes();
        if let Some(first) = writes.first() {
            let address = first.place.addresses().start;
            let text = format!("[{address}] ← {} bytes", writes.len());
            activity.write(slot, text, Link::Cell(address));
        }
    }

    fn calculate(&self, activity: &mut Activity, sign: &str) {
        if self.pops() == 2 {
            self.pop_onto(activity, path::FIRST, 1);
        }
        self.pop_onto(activity, path::SECOND, 0);
        if self.outcome.is_some() {
            activity.show(path::OPERATION, sign);
            activity.carry(path::RESULT, self.result());
        } else {
            activity.refuse(path::OPERATION, sign);
        }
    }

    fn test_and_jump(&self, activity: &mut Activity, wanted: i32) {
        self.pop_onto(activity, path::TESTED, 0);
        if self.on_stack(0) == Some(wanted) {
            activity.show(path::DECISION, format!("is {wanted}: jump"));
            self.jump(activity);
        } else {
            activity.show(path::DECISION, format!("not {wanted}: no jump"));
        }
    }

    fn jump(&self, activity: &mut Activity) {
        let target = Address::from(self.instruction.values[0]);
        activity.carry(path::TARGET, target);
        let link = Link::Instruction(target);
        activity.write(path::PC_NEXT, format!("← {target}"), link);
    }

    /// Puts on `wire` the word that has `depth` others above it.
    pub fn pop_onto(&self, activity: &mut Activity, wire: Wire, depth: u32) {
        activity.carry(wire, known(self.on_stack(depth)));
    }

    pub fn memory_writes(&self) -> Vec<Change> {
        let Some(effects) = self.outcome else {
            return Vec::new();
        };
        let mut writes = effects.writes.clone();
        writes.retain(|change| matches!(change.place, Place::Memory { .. }));
        writes
    }
}

/// `value` is `None` outside the memory.
fn show_read(activity: &mut Activity, slot: Slot, address: i32, value: Option<i32>) {
    match value {
        Some(value) => {
            let link = Link::Cell(address as Address);
            activity.read(slot, format!("[{address}] = {value}"), link);
        }
        None => activity.refuse(slot, OUTSIDE),
    }
}

pub fn show_write(activity: &mut Activity, slot: Slot, change: &Change) {
    let address = change.place.addresses().start;
    let text = format!("[{address}] ← {}", change.new as i32);
    activity.write(slot, text, Link::Cell(address));
}
