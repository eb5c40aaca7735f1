//! A very small debugger: it steps through a program, and reads variables by its debug info.

use crate::machine::{
    Address, Console, Effects, Location, Machine, Program, RegisterId, Runner, Setup, Space, Type,
    TypeId, Variable,
};
use crate::source::LineNumber;
use std::collections::BTreeMap;

const GENERAL_REGISTERS: RegisterId = 32;

/// The words of each variable, by name. For a pointer, the word that it points to.
pub type Values = BTreeMap<String, Vec<u16>>;

/// The machine just before an instruction.
pub struct Moment<'m> {
    program: &'m Program,
    machine: &'m dyn Machine,
    /// The line, if the debugger would stop here.
    pub stop: Option<LineNumber>,
    /// From `main` inwards.
    pub frames: &'m [Frame],
}

/// A call of a function, with the registers as they are now, or were when it called the next.
pub struct Frame {
    pub pc: Address,
    registers: Vec<u16>,
}

/// Runs `program`, and calls `visit` before each instruction of its own functions.
pub fn walk(program: &Program, mut visit: impl FnMut(&Moment)) {
    let source = program.debug.source.as_ref().unwrap();
    let mut runner = Runner::new(program, &Setup::default(), Console::with_input(b""));
    let mut frames = Vec::new();
    loop {
        let machine = &*runner.machine;
        if let Some(range) = source.range_at(machine.pc()) {
            let callers = machine.calls().depth() - 1;
            frames.truncate(callers);
            frames.push(Frame::of(machine));
            let is_stop = range.is_stop && range.addresses.start == machine.pc();
            visit(&Moment {
                program,
                machine,
                stop: is_stop.then_some(range.line),
                frames: &frames,
            });
        }
        if runner.step(&mut Effects::default()).is_err() {
            return;
        }
    }
}

impl Frame {
    fn of(machine: &dyn Machine) -> Self {
        let registers = (0..GENERAL_REGISTERS).map(|id| machine.register(id) as u16);
        Self {
            pc: machine.pc(),
            registers: registers.collect(),
        }
    }

    fn register(&self, id: RegisterId) -> u16 {
        self.registers[usize::from(id)]
    }
}

impl Moment<'_> {
    /// Each local of `frame` that is in scope and has a home.
    pub fn variables(&self, frame: &Frame) -> Values {
        let mut values = Values::new();
        for variable in &self.program.debug.variables {
            if let Some(scope) = &variable.scope
                && scope.contains(&frame.pc)
                && let Some(words) = self.read(variable, frame)
            {
                values.insert(variable.name.clone(), words);
            }
        }
        values
    }

    fn read(&self, variable: &Variable, frame: &Frame) -> Option<Vec<u16>> {
        let mut homes = variable.homes.iter();
        let home = homes.find(|home| home.addresses.contains(&frame.pc))?;
        let size = self.size(variable.type_id);
        let words = match home.location {
            Location::Register(id) => vec![frame.register(id)],
            Location::Relative { base, offset } => {
                self.words(frame.register(base).wrapping_add(offset as u16), size)
            }
            Location::Memory(address) => self.words(address as u16, size),
            Location::Constant(value) => vec![value as u16],
        };
        match self.program.debug.types[variable.type_id] {
            Type::Pointer(_) => Some(self.words(words[0], 1)),
            _ => Some(words),
        }
    }

    fn words(&self, start: u16, count: u16) -> Vec<u16> {
        let mut words = Vec::new();
        for offset in 0..count {
            let address = Address::from(start + offset);
            words.push(self.machine.peek(Space::Data, address).unwrap() as u16);
        }
        words
    }

    fn size(&self, type_id: TypeId) -> u16 {
        match self.program.debug.types[type_id] {
            Type::Array { element, length } => self.size(element) * length as u16,
            Type::Struct { size, .. } => size as u16,
            _ => 1,
        }
    }
}
