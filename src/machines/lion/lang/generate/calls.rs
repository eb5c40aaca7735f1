//! Calls, from the caller's side. [`super::frame`] has the convention.

use super::generator::Generator;
use crate::machines::lion::devices;
use crate::machines::lion::lang::instruction::{Instruction, Register, Sum};
use crate::machines::lion::lang::runtime::Helper;
use crate::machines::lion::lang::tree::{Builtin, Call, Callee, Expression};

impl Generator<'_> {
    pub(super) fn call(&mut self, call: &Call) {
        let arguments = &call.arguments;
        match call.callee {
            Callee::Function(id) => self.call_function(Instruction::Call(id), arguments),
            Callee::Builtin(Builtin::Puts) => {
                self.call_function(Instruction::CallHelper(Helper::Puts), arguments);
            }
            Callee::Builtin(Builtin::Putc) => self.print(&arguments[0], devices::PRINT_CHARACTER),
            Callee::Builtin(Builtin::Puti) => self.print(&arguments[0], devices::PRINT_NUMBER),
        }
    }

    /// No call is needed for this: a store to the device does it.
    fn print(&mut self, argument: &Expression, device: u16) {
        let value = self.value(argument);
        self.store(value, Sum::number(device));
    }

    /// An argument may make a call of its own, so none is put in its place until all are worked
    /// out. They are held meanwhile, and so come back last first.
    fn call_function(&mut self, call: Instruction, arguments: &[Expression]) {
        for argument in arguments {
            let value = self.value(argument);
            self.hold(value);
        }
        let in_registers = arguments.len().min(Register::ARGUMENTS.len());
        let on_stack = arguments.len() - in_registers;

        self.frame.make_room_for_arguments(on_stack);
        for offset in (0..on_stack).rev() {
            let value = self.release();
            self.store(value, Sum::new(Register::SP, offset as i32));
        }
        let mut values = Vec::new();
        for _ in 0..in_registers {
            values.push(self.release());
        }
        values.reverse();
        self.pass_in_registers(&values);

        self.spill_all();
        self.code.emit(call);
    }

    /// A helper leaves the temporaries alone, so nothing is spilled.
    pub(super) fn call_helper(&mut self, helper: Helper, arguments: &[Sum]) {
        self.pass_in_registers(arguments);
        self.code.emit(Instruction::CallHelper(helper));
    }

    fn pass_in_registers(&mut self, arguments: &[Sum]) {
        for (index, &value) in arguments.iter().enumerate() {
            self.pass_in_register(Register::ARGUMENTS[index], value);
        }
    }
}
