//! What each phase but the third does on the data path. The third is in `execution`.

use super::explainer::Explainer;
use super::wording::{hexadecimal, spell};
use crate::machine::data_path::{Activity, Link, Wire};
use crate::machine::{Address, Bits};
use crate::machines::mace::data_path as path;
use crate::machines::mace::isa::{Flags, Instruction, Register, Unary};
use crate::machines::mace::registers::PSW;

impl Explainer<'_> {
    pub fn fetching(&self, word: Bits) -> Activity {
        let pc = self.pc();
        let here = Link::Instruction(pc);
        let word = hexadecimal(word);
        let mut activity = Activity::default();
        activity.read(path::PC_NOW, pc, here);
        activity.carry(path::FETCH, pc);
        activity.read(path::CELL_FETCHED, format!("[{pc}] = {word}"), here);
        activity.carry(path::FETCHED, &word);
        activity.read(path::WORD, &word, here);
        activity.mark_as_routine();
        activity
    }

    pub fn moving_pc(&self, instruction: Instruction, next: Address) -> Activity {
        let shown = next.cast_signed();
        let mut activity = Activity::default();
        activity.write(path::PC_NEXT, format!("← {shown}"), Link::Instruction(next));
        match instruction {
            Instruction::Jump { condition, .. } => {
                if condition.holds(self.flags()) {
                    activity.carry(path::TARGET, shown);
                }
            }
            Instruction::Unary {
                operation: Unary::Call,
                ..
            } => activity.carry(path::TARGET, shown),
            Instruction::Unary {
                operation: Unary::Return,
                ..
            } => activity.carry(path::RETURN, shown),
            _ => activity.mark_as_routine(),
        }
        activity
    }
}

pub fn decoding(instruction: Instruction) -> Activity {
    let mut activity = Activity::default();
    activity.light(path::TO_CONTROL);
    activity.show(path::DECISION, instruction.opcode().row().mnemonic);
    if instruction.defines().is_some() || instruction.uses().next().is_some() {
        activity.light(path::TO_REGISTERS);
    }
    activity
}

pub fn writing_register(instruction: Instruction, register: Register, value: i32) -> Activity {
    let mut activity = Activity::default();
    activity.carry(source_of_result(instruction), value);
    let link = Link::Register(register.0);
    activity.write(path::DESTINATION, format!("{register} ← {value}"), link);
    activity
}

const fn source_of_result(instruction: Instruction) -> Wire {
    let Instruction::Unary { operation, .. } = instruction else {
        return path::RESULT;
    };
    match operation {
        Unary::Load => path::LOADED,
        Unary::Read => path::TYPED,
        Unary::Set(_) => path::TRUTH,
        Unary::ExchangeFlags => path::FROM_PSW,
        _ => path::RESULT,
    }
}

pub fn setting_flags(instruction: Instruction, old: Flags, flags: Flags) -> Activity {
    let mut activity = Activity::default();
    match instruction {
        Instruction::Ternary { .. } | Instruction::Binary { .. } => activity.light(path::NEW_FLAGS),
        Instruction::Unary {
            operation: Unary::ExchangeFlags,
            ..
        } => activity.carry(path::TO_PSW, flags.psw()),
        _ => {}
    }
    let text = format!("← {}", spell(flags));
    if flags.psw() == old.psw() {
        activity.read(path::FLAGS_NEXT, text, Link::Register(PSW));
    } else {
        activity.write(path::FLAGS_NEXT, text, Link::Register(PSW));
    }
    activity
}
