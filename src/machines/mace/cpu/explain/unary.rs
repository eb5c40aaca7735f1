//! Explains the instructions of the unary format.

use super::explainer::{Action, Explainer};
use super::wording::{equals, shown, spell};
use crate::machine::Place;
use crate::machines::mace::isa::{Condition, Flags, Opcode, Register, Unary};

impl Explainer<'_> {
    pub fn unary(&self, operation: Unary, register: Register, address: i32) -> Action {
        match operation {
            Unary::Nothing => self.nothing(),
            Unary::Halt => halt(),
            Unary::MoveAddress => self.move_address(register, address),
            Unary::Load => self.load(register, address),
            Unary::Store => self.store(register, address),
            Unary::Call => self.call(register, address),
            Unary::Return => self.return_through(register),
            Unary::Set(condition) => self.set(register, condition),
            Unary::Read => self.read(register),
            Unary::Write => self.write(register),
            Unary::ExchangeFlags => self.exchange_flags(register),
        }
    }

    fn nothing(&self) -> Action {
        Action {
            sentence: "Do nothing".to_owned(),
            work: "There is nothing to do".to_owned(),
            next_pc: Some(self.next_address()),
        }
    }

    fn move_address(&self, register: Register, address: i32) -> Action {
        let sentence = match self.labels.name_at(address.cast_unsigned()) {
            Some(name) => format!("{register} ← the address of {name} = {address}"),
            None => format!("{register} ← {address}"),
        };
        Action {
            sentence,
            work: format!("The address {address} is itself the result"),
            next_pc: Some(self.next_address()),
        }
    }

    fn load(&self, register: Register, address: i32) -> Action {
        let place = self.name_of(address);
        let word = shown(self.word_at(address));
        Action {
            sentence: format!("{register} ← [{place}] = {word}"),
            work: format!("The word at address {address} is {word}"),
            next_pc: Some(self.next_address()),
        }
    }

    fn store(&self, register: Register, address: i32) -> Action {
        let place = self.name_of(address);
        let value = self.register(register);
        Action {
            sentence: format!("[{place}] ← {register} = {value}"),
            work: format!("{value} is stored at address {address}"),
            next_pc: Some(self.next_address()),
        }
    }

    fn call(&self, pointer: Register, target: i32) -> Action {
        let routine = self.name_of(target);
        let top = self.register(pointer).wrapping_sub(1);
        let back = self.next_address();
        Action {
            sentence: format!(
                "Call {routine}: {pointer} ← {top}, [{top}] ← the return address {back}"
            ),
            work: format!("The return address {back} is stored at address {top}"),
            next_pc: Some(target.cast_unsigned()),
        }
    }

    fn return_through(&self, pointer: Register) -> Action {
        let top = self.register(pointer);
        let new_top = top.wrapping_add(1);
        let popped = self.word_at(top);
        let target = shown(popped);
        Action {
            sentence: format!("Return: PC ← [{pointer}] = {target}, {pointer} ← {new_top}"),
            work: format!("The return address {target} is read from address {top}"),
            next_pc: popped.map(i32::cast_unsigned),
        }
    }

    fn set(&self, register: Register, condition: Condition) -> Action {
        let row = Opcode::Unary(Unary::Set(condition)).row();
        let meaning = row.meaning.replace("Rd", &register.to_string());
        let flags = spell(self.flags());
        let truth = u8::from(condition.holds(self.flags()));
        Action {
            sentence: format!("{meaning}: {flags} gives {truth}"),
            work: format!("The test gives {truth}"),
            next_pc: Some(self.next_address()),
        }
    }

    fn read(&self, register: Register) -> Action {
        let number = self.number_read_into(register);
        Action {
            sentence: format!("{register} ← a number from the input{}", equals(number)),
            work: "The console asks for a number".to_owned(),
            next_pc: Some(self.next_address()),
        }
    }

    /// The input is no part of the state, so only the trial run can tell.
    pub fn number_read_into(&self, register: Register) -> Option<i32> {
        let effects = self.outcome?;
        let written = effects.written_to(Place::Register(register.0))?;
        Some(written.cast_signed())
    }

    fn write(&self, register: Register) -> Action {
        let value = self.register(register);
        Action {
            sentence: format!("Print {register} = {value}"),
            work: format!("The console prints {value}"),
            next_pc: Some(self.next_address()),
        }
    }

    fn exchange_flags(&self, register: Register) -> Action {
        let old_psw = self.flags().psw();
        let new_psw = Flags::from_psw(self.register(register).cast_unsigned()).psw();
        Action {
            sentence: format!(
                "{register} ← PSW = {old_psw}, PSW ← the low bits of {register} = {new_psw}"
            ),
            work: format!("{register} and the PSW are both read"),
            next_pc: Some(self.next_address()),
        }
    }
}

fn halt() -> Action {
    Action {
        sentence: "Stop the machine".to_owned(),
        work: "The machine stops".to_owned(),
        next_pc: None,
    }
}
