//! Which parts of its machine a program uses, so that the window can give its room to those.

use crate::machine::{
    Console, DataUse, FlowGraph, Limit, Machine, Program, Runner, Setup, Space, Type,
};
use crate::machines::Header;

/// To see whether a program draws, it is run on trial this many times so many steps.
const LOOKS: u64 = 20;
const STEPS_A_LOOK: u64 = 20_000;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Uses {
    pub screen: bool,
    pub calls: bool,
    pub stack: bool,
    pub arrays: bool,
}

impl Uses {
    pub fn of(program: &Program, header: &Header, graph: &FlowGraph) -> Self {
        let has_screen = program.model.arcade.is_some();
        let names_keys = !header.controls.is_empty();
        let calls = graph.has_calls();
        Self {
            screen: has_screen && (names_keys || draws_soon(program)),
            calls,
            stack: calls || program.model.data_use == DataUse::OnTheStack,
            arrays: may_have_arrays(program),
        }
    }

    /// Adds what could not be told beforehand.
    pub fn notice(&mut self, program: &Program, machine: &dyn Machine) {
        self.screen = self.screen || has_drawn(program, machine);
        self.calls = self.calls || machine.calls().depth() > 0;
        self.stack = self.stack || self.calls || has_pushed(machine);
    }
}

/// Without a source, any memory may be one.
fn may_have_arrays(program: &Program) -> bool {
    let mut types = program.debug.types.iter();
    program.debug.source.is_none() || types.any(|declared| matches!(declared, Type::Array { .. }))
}

fn draws_soon(program: &Program) -> bool {
    let mut runner = Runner::new(program, &Setup::default(), Console::default());
    for look in 1..=LOOKS {
        runner.run(Limit::steps(look * STEPS_A_LOOK));
        if has_drawn(program, &*runner.machine) {
            return true;
        }
    }
    false
}

fn has_drawn(program: &Program, machine: &dyn Machine) -> bool {
    let Some(arcade) = &program.model.arcade else {
        return false;
    };
    let mut pixels = arcade.screen..arcade.screen + arcade.width * arcade.height;
    pixels.any(|address| machine.peek(Space::Data, address).unwrap_or(0) != 0)
}

fn has_pushed(machine: &dyn Machine) -> bool {
    let Some(stack) = machine.stack() else {
        return false;
    };
    stack.frames.iter().any(|frame| !frame.addresses.is_empty())
}
