//! The generator's state, and how a routine is put together.

use super::code::Code;
use super::frame::{Frame, Role};
use super::peephole;
use super::temporaries::Temporaries;
use crate::machines::lion::lang::instruction::{Instruction, Label};
use crate::machines::lion::lang::routine::{Entry, Routine};
use crate::machines::lion::lang::tree::{Function, FunctionId, Program};
use crate::source::LineNumber;

pub struct Generator<'p> {
    id: FunctionId,
    function: &'p Function<'p>,
    pub code: Code,
    pub frame: Frame<'p>,
    pub temporaries: Temporaries,
    /// Innermost last.
    pub loops: Vec<LoopLabels>,
    /// Where `return` goes: to the epilogue.
    pub exit: Label,
}

#[derive(Clone, Copy)]
pub struct LoopLabels {
    /// Where `continue` goes.
    pub next: Label,
    /// Where `break` goes.
    pub end: Label,
}

impl<'p> Generator<'p> {
    pub fn new(program: &'p Program, id: FunctionId, role: Role) -> Self {
        let function = &program.functions[id];
        let mut code = Code::new();
        let exit = code.new_label("return", function.last_line);
        Self {
            id,
            function,
            code,
            frame: Frame::new(&program.types, function, role),
            temporaries: Temporaries::default(),
            loops: Vec::new(),
            exit,
        }
    }

    /// The body is generated first, since only then is it known how large a frame it needs.
    pub fn run(mut self) -> Routine {
        let function = self.function;
        let parameter_moves = self.frame.receive_parameters();
        self.block(&function.body);
        self.code.place(self.exit);
        let can_return = self.code.is_reachable();
        let body = peephole::tidy(self.code.entries, self.code.labels.len());

        let mut entries = Vec::new();
        append(&mut entries, self.frame.prologue(), function.line);
        append(&mut entries, parameter_moves, function.line);
        entries.push(Entry::Body);
        entries.extend(body);
        entries.push(Entry::Epilogue);
        if can_return {
            append(&mut entries, self.frame.epilogue(), function.last_line);
        }
        Routine {
            function: self.id,
            entries,
            labels: self.code.labels,
            frame_words: self.frame.words(),
            slots: self.frame.into_slots(),
        }
    }
}

/// Adds instructions at which the debugger does not stop.
fn append(entries: &mut Vec<Entry>, instructions: Vec<Instruction>, line: LineNumber) {
    for instruction in instructions {
        entries.push(Entry::Instruction {
            instruction,
            line,
            is_stop: false,
        });
    }
}
