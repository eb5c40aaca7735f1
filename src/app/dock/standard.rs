//! Where the panels are until the user moves them.

use crate::app::layout::PanelKind::{
    self, Breakpoints, Calls, Commands, Compiler, Console, Explanation, Instructions, Memory,
    Profile, Reference, Registers, Screen, Source, Stack, Trace, Variables, Warnings,
};
use crate::app::layout::{Arrangement, Room};
use crate::app::run::Run;

/// A machine with no more than this does its work on the stack.
const FEW_REGISTERS: usize = 24;

/// It has only the panels that suit `run`.
pub fn standard_arrangement(room: Room, run: &Run) -> Arrangement {
    let arrangement = match room {
        Room::Wide => wide(run),
        Room::Narrow => narrow(run),
        Room::Tiny => tiny(),
        Room::Presentation => presentation(),
    };
    let suitable = arrangement.keep_only(&|kind| kind.suits(run));
    suitable.expect("every run has instructions to show")
}

fn wide(run: &Run) -> Arrangement {
    let translations = tabs(&[Instructions, Compiler, Reference]);
    let code = beside(0.63, tabs(&[Source]), translations);
    let accounts = tabs(&[Explanation, Trace, Profile, Warnings]);
    let devices = above(0.665, tabs(&[Screen]), tabs(&[Console, Commands]));
    let left = above(0.59, code, beside(0.63, accounts, devices));

    // The names always get the same height, so a machine with few registers has more for its stack.
    let registers_share = 0.09 + 0.0066 * register_count(run) as f32;
    let names_share = 0.275 / (1.0 - registers_share);
    let names = tabs(&[Variables, Calls, Breakpoints]);
    let memory = beside(0.52, tabs(&[Stack]), tabs(&[Memory]));
    let below_registers = above(names_share, names, memory);
    let right = above(registers_share, tabs(&[Registers]), below_registers);
    beside(0.655, left, right)
}

fn narrow(run: &Run) -> Arrangement {
    let code = tabs(&[Source, Instructions, Compiler, Reference]);
    let accounts = tabs(&[Explanation, Trace, Profile, Warnings]);
    let left = above(0.62, code, accounts);

    // The first tab is the one that shows.
    let state = if Compiler.suits(run) {
        tabs(&[Variables, Registers, Stack, Memory, Calls, Breakpoints])
    } else if register_count(run) > FEW_REGISTERS {
        tabs(&[Registers, Stack, Memory, Variables, Calls, Breakpoints])
    } else {
        tabs(&[Stack, Registers, Memory, Variables, Calls, Breakpoints])
    };
    let right = above(0.55, state, tabs(&[Screen, Console, Commands]));
    beside(0.55, left, right)
}

fn tiny() -> Arrangement {
    let left = tabs(&[
        Source,
        Instructions,
        Explanation,
        Trace,
        Profile,
        Warnings,
        Compiler,
        Reference,
    ]);
    let right = tabs(&[
        Screen,
        Console,
        Stack,
        Variables,
        Registers,
        Memory,
        Calls,
        Breakpoints,
        Commands,
    ]);
    beside(0.6, left, right)
}

fn presentation() -> Arrangement {
    let left = above(0.5, tabs(&[Source, Instructions]), tabs(&[Explanation]));
    let state = tabs(&[Stack, Registers, Variables]);
    let right = above(0.66, state, tabs(&[Console, Screen]));
    beside(0.62, left, right)
}

const fn register_count(run: &Run) -> usize {
    run.session.program().model.registers.len()
}

fn tabs(kinds: &[PanelKind]) -> Arrangement {
    Arrangement::Tabs(kinds.to_vec())
}

fn beside(share: f32, left: Arrangement, right: Arrangement) -> Arrangement {
    Arrangement::Beside(share, Box::new(left), Box::new(right))
}

fn above(share: f32, top: Arrangement, bottom: Arrangement) -> Arrangement {
    Arrangement::Above(share, Box::new(top), Box::new(bottom))
}
