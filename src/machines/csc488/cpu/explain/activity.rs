//! What each phase does on the data path.

use super::explainer::Explainer;
use crate::machine::data_path::{Activity, Link, Wire};
use crate::machine::{Address, RegisterId};
use crate::machines::csc488::data_path as path;
use crate::machines::csc488::isa::{CHARACTER_MASK, FALSE, Opcode, UNDEFINED, Word, shown};
use crate::machines::csc488::registers::{FIRST_DISPLAY, MSP};

impl Explainer<'_> {
    pub fn fetching(&self) -> Activity {
        let pc = self.state.registers.pc;
        let here = Link::Instruction(pc as Address);
        let mut activity = Activity::default();
        activity.read(path::PC_NOW, pc, here);
        activity.carry(path::FETCH, pc);
        activity.read(path::WORDS, self.words(), here);
        activity.carry(path::FETCHED, self.words());
        activity.mark_as_routine();

        let msp = format!("msp = {}", self.state.registers.msp);
        activity.read(path::MSP_BEFORE, msp, Link::Register(MSP));
        activity.stack_before = Some(self.stack_before(0));
        activity
    }

    pub fn decoding(&self) -> Activity {
        let mut activity = Activity::default();
        activity.show(path::DECISION, self.instruction.opcode.mnemonic());
        activity
    }

    pub fn executing(&self) -> Activity {
        let mut activity = Activity::default();
        let taken = self.words_taken();
        if taken > 0 && self.state.registers.msp > self.state.edition.memory_size {
            activity.refuse(path::MSP_BEFORE, "outside the memory");
            return activity;
        }
        if taken > self.depth() {
            activity.refuse(path::MSP_BEFORE, "too few words");
            return activity;
        }
        self.advance_pc(&mut activity);
        self.work(&mut activity);
        activity.stack_before = Some(self.stack_before(taken));
        if self.outcome.is_none() {
            activity.refuse(path::MSP_AFTER, "no result");
            return activity;
        }
        let msp = match self.new_msp() {
            Some(msp) => format!("msp ← {msp}"),
            None => format!("msp = {}", self.state.registers.msp),
        };
        activity.read(path::MSP_AFTER, msp, Link::Register(MSP));
        activity.stack_after = Some(self.stack_after());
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

    /// The stack has all the words that the instruction takes.
    fn work(&self, activity: &mut Activity) {
        // As in the instruction set, `b` is on top of the stack and `a` is under it.
        let a = self.on_stack(1).unwrap_or(UNDEFINED);
        let b = self.on_stack(0).unwrap_or(UNDEFINED);
        match self.instruction.opcode {
            Opcode::Halt => activity.cause(path::DECISION, "stops"),
            Opcode::Tron => activity.cause(path::DECISION, "tracing on"),
            Opcode::Troff => activity.cause(path::DECISION, "tracing off"),
            Opcode::Ilimit => activity.cause(path::DECISION, self.limit_text()),
            Opcode::Addr => self.add_to_display(activity),
            Opcode::Setd => self.set_display(activity, b),
            Opcode::Load => self.load(activity, b),
            Opcode::Store => self.store(activity, a, b),
            Opcode::Push | Opcode::Pushmt => self.carry_result(activity, path::LITERAL),
            Opcode::Pop => {}
            Opcode::Popn => activity.carry(path::TO_CONTROL, shown(b)),
            Opcode::Dup => activity.carry(path::COPIED, shown(b)),
            Opcode::Dupn => {
                activity.carry(path::TO_CONTROL, shown(b));
                if b > 0 {
                    activity.carry(path::COPIED, shown(a));
                }
            }
            Opcode::Swap => activity.carry(path::COPIED, "exchanged"),
            Opcode::Br => {
                activity.carry(path::TO_CONTROL, shown(b));
                self.jump(activity, b);
            }
            Opcode::Bf => self.test_and_jump(activity, a, b),
            Opcode::Neg => self.calculate(activity, "0 −", None, b),
            Opcode::Add => self.calculate(activity, "+", Some(a), b),
            Opcode::Sub => self.calculate(activity, "−", Some(a), b),
            Opcode::Mul => self.calculate(activity, "×", Some(a), b),
            Opcode::Div => self.calculate(activity, "÷", Some(a), b),
            Opcode::Eq => self.calculate(activity, "=", Some(a), b),
            Opcode::Lt => self.calculate(activity, "<", Some(a), b),
            Opcode::Or => self.calculate(activity, "or", Some(a), b),
            Opcode::Readc | Opcode::Readi => self.read_input(activity),
            Opcode::Printi => print(activity, b, &b.to_string()),
            Opcode::Printc => print(activity, b, &character(b)),
        }
    }

    fn limit_text(&self) -> String {
        match self.instruction.values[0] {
            allowed @ 1.. => format!("limit {allowed}"),
            _ => "no limit".to_owned(),
        }
    }

    /// The display register that the first operand names, if this machine has it.
    fn level(&self) -> Option<usize> {
        let level = usize::try_from(self.instruction.values[0]).ok()?;
        (level < self.state.edition.display_size).then_some(level)
    }

    fn add_to_display(&self, activity: &mut Activity) {
        let Some(level) = self.level() else {
            activity.refuse(path::LEVEL, "no such level");
            return;
        };
        let base = shown(self.state.control.display[level]);
        activity.read(path::LEVEL, format!("d{level} = {base}"), display(level));
        activity.carry(path::BASE, base);
        activity.carry(path::OFFSET, shown(self.instruction.values[1]));
        self.carry_result(activity, path::PLACE);
    }

    fn set_display(&self, activity: &mut Activity, address: Word) {
        activity.carry(path::TO_DISPLAY, shown(address));
        match self.level() {
            None => activity.refuse(path::LEVEL, "no such level"),
            Some(_) if self.outcome.is_none() => activity.refuse(path::LEVEL, "not in the stack"),
            Some(level) => {
                activity.write(path::LEVEL, format!("d{level} ← {address}"), display(level));
            }
        }
    }

    fn load(&self, activity: &mut Activity, address: Word) {
        activity.carry(path::ADDRESS, shown(address));
        let Some(value) = self.word_at(address) else {
            activity.refuse(path::CELL, "no such address");
            return;
        };
        let text = format!("[{address}] = {}", shown(value));
        if value == UNDEFINED {
            activity.refuse(path::CELL, text);
        } else {
            activity.read(path::CELL, text, Link::Cell(address as Address));
            activity.carry(path::LOADED, value);
        }
    }

    fn store(&self, activity: &mut Activity, address: Word, value: Word) {
        activity.carry(path::ADDRESS, shown(address));
        activity.carry(path::STORED, shown(value));
        if self.outcome.is_some() {
            let text = format!("[{address}] ← {}", shown(value));
            activity.write(path::CELL, text, Link::Cell(address as Address));
        } else if self.word_at(address).is_some() {
            activity.refuse(path::CELL, format!("[{address}] is code"));
        } else {
            activity.refuse(path::CELL, "no such address");
        }
    }

    fn jump(&self, activity: &mut Activity, target: Word) {
        if self.outcome.is_some() {
            let link = Link::Instruction(target as Address);
            activity.carry(path::TARGET, target);
            activity.write(path::PC_NEXT, format!("← {target}"), link);
        } else {
            activity.refuse(path::DECISION, "no such address");
        }
    }

    fn test_and_jump(&self, activity: &mut Activity, condition: Word, target: Word) {
        activity.carry(path::TO_CONTROL, shown(condition));
        if condition == FALSE {
            activity.show(path::DECISION, "is 0: jump");
            self.jump(activity, target);
        } else {
            activity.show(path::DECISION, "not 0: no jump");
        }
    }

    fn calculate(&self, activity: &mut Activity, sign: &str, a: Option<Word>, b: Word) {
        if let Some(a) = a {
            activity.carry(path::FIRST, shown(a));
        }
        activity.carry(path::SECOND, shown(b));
        if self.outcome.is_some() {
            activity.show(path::OPERATION, sign);
        } else {
            activity.refuse(path::OPERATION, sign);
        }
        self.carry_result(activity, path::RESULT);
    }

    fn read_input(&self, activity: &mut Activity) {
        let Some(value) = self.pushed() else {
            activity.refuse(path::TRANSFER, "needs input");
            return;
        };
        let text = match self.instruction.opcode {
            Opcode::Readc => character(value),
            _ => value.to_string(),
        };
        activity.show(path::TRANSFER, format!("reads {text}"));
        activity.carry(path::TYPED, value);
    }

    fn carry_result(&self, activity: &mut Activity, wire: Wire) {
        if let Some(result) = self.pushed() {
            activity.carry(wire, shown(result));
        }
    }

    fn word_at(&self, address: Word) -> Option<Word> {
        let index = usize::try_from(address).ok()?;
        let exists = index <= self.state.edition.last_address();
        exists.then(|| self.state.memory[index])
    }
}

fn print(activity: &mut Activity, word: Word, text: &str) {
    activity.carry(path::PRINTED, shown(word));
    activity.cause(path::TRANSFER, format!("prints {text}"));
}

fn character(code: Word) -> String {
    let byte = (code as u8) & CHARACTER_MASK;
    format!("'{}'", byte.escape_ascii())
}

const fn display(level: usize) -> Link {
    Link::Register(FIRST_DISPLAY + level as RegisterId)
}
