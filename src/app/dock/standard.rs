//! Where the panels are until the user moves them.
//!
//! The pictures share one group of tabs, and the code another. So a click in a picture can bring up
//! the code without hiding the picture.

use crate::app::layout::PanelKind::{
    self, Array, Breakpoints, Calls, Commands, Compiler, Console, Explanation, Graph, Instructions,
    Intervals, Memory, Profile, Reference, Registers, Screen, SecondMemory, Source, Stack, Time,
    Trace, Tree, Variables, Warnings,
};
use crate::app::layout::{Arrangement, Room};
use crate::app::run::Run;
use crate::machine::DataUse;
use eframe::egui::Vec2;

pub const PICTURES: [PanelKind; 6] = [Explanation, Graph, Tree, Intervals, Array, Time];

// Lengths are in points.
const CHARACTER_WIDTH: f32 = 7.55;
const SOURCE_MARGIN: f32 = 104.0;
const STATE_WIDTH: f32 = 364.0;
const NARROWEST_INSTRUCTIONS: f32 = 370.0;
/// From this height on, the registers and the variables are both in view.
const TALL: f32 = 820.0;

/// Those that are there without being asked for.
pub fn usual_panels(room: Room, run: &Run) -> Vec<PanelKind> {
    let mut panels = PanelKind::ALL.to_vec();
    if let Room::Presentation | Room::TightPresentation = room {
        // A presentation has only tabs that fit, and none that is for finding faults.
        panels = presentation(run).panels();
        if !Compiler.suits(run) {
            panels.retain(|&kind| kind != Array);
        } else if room == Room::TightPresentation {
            panels.retain(|&kind| kind != Memory);
        }
    }
    panels.retain(|kind| kind.is_of_use(run));
    panels
}

/// The panels that a run has no use for have yet to be taken out.
pub fn standard_arrangement(room: Room, size: Vec2, run: &Run) -> Arrangement {
    match room {
        Room::Wide => wide(size, run),
        Room::Narrow => narrow(run),
        Room::Tiny => tiny(run),
        Room::Presentation => presentation(run),
        Room::TightPresentation => tight_presentation(run),
    }
}

fn wide(size: Vec2, run: &Run) -> Arrangement {
    let state_width = STATE_WIDTH.max(size.x * 0.24);
    let width = size.x - state_width;
    let widest_source = (width - NARROWEST_INSTRUCTIONS).max(width / 2.0) / width;
    let source_share = (source_width(run) / width).max(0.5).min(widest_source);

    let translations = tabs(&[Instructions, Compiler, Reference]);
    let pictures = tabs(&[&PICTURES[..], &[SecondMemory, Trace, Profile]].concat());
    let console = tabs(&[Console, Commands, Warnings]);
    let devices = above(0.62, tabs(&[Screen]), console);
    let left = if Source.suits(run) {
        let code = beside(source_share, tabs(&[Source]), translations);
        above(0.47, code, beside(0.7, pictures, devices))
    } else {
        // The instructions are then all the code that there is, and get the whole height.
        let code = tabs(&[Source, Instructions, Compiler, Reference]);
        let code_share = NARROWEST_INSTRUCTIONS / width;
        let pictures_share = if run.uses.screen { 0.5 } else { 0.72 };
        let devices = beside(0.55, tabs(&[Screen]), tabs(&[Console, Commands, Warnings]));
        beside(code_share, code, above(pictures_share, pictures, devices))
    };
    beside(width / size.x, left, wide_state(size.y, run))
}

/// A machine with few registers leaves more room for its stack.
fn wide_state(height: f32, run: &Run) -> Arrangement {
    let register_count = run.session.program().model.registers.len();
    let registers_height = 72.0 + 5.0 * register_count as f32;
    let memory = tabs(&[Stack, Memory]);
    if height >= TALL || !run.uses.stack {
        let names = tabs(&[Variables, Calls, Breakpoints]);
        let names_share = if run.uses.stack { 0.3 } else { 0.5 };
        let below = above(names_share, names, memory);
        return above(registers_height / height, tabs(&[Registers]), below);
    }
    let names = if Compiler.suits(run) {
        tabs(&[Variables, Registers, Calls, Breakpoints])
    } else {
        tabs(&[Registers, Variables, Calls, Breakpoints])
    };
    above(registers_height.max(170.0) / height, names, memory)
}

/// One line in twenty may be longer, so that a stray long one does not decide it.
fn source_width(run: &Run) -> f32 {
    let lines = run.source_text().unwrap_or_default().lines();
    let mut lengths: Vec<usize> = lines.map(|line| line.chars().count()).collect();
    lengths.sort_unstable();
    let length = lengths.get(lengths.len() * 19 / 20).copied().unwrap_or(0);
    SOURCE_MARGIN + length as f32 * CHARACTER_WIDTH
}

/// The first tab is the one that shows.
fn state_panels(run: &Run) -> Vec<PanelKind> {
    let model = run.session.program().model;
    let first = if Compiler.suits(run) {
        Variables
    } else if model.data_use == DataUse::OnTheStack {
        Stack
    } else {
        Registers
    };
    let mut others = vec![Registers, Variables, Stack, Memory];
    others.retain(|&kind| kind != first);
    [vec![first], others].concat()
}

fn narrow(run: &Run) -> Arrangement {
    let code = tabs(&[Source, Instructions, Compiler, Reference]);
    let devices = tabs(&[Screen, Console, Commands, Warnings, Trace, Profile]);
    let code_share = if run.uses.screen { 0.55 } else { 0.72 };
    let left = above(code_share, code, devices);

    // The stack needs the height.
    let pictures = tabs(&[&PICTURES[..], &[Stack]].concat());
    let mut state = state_panels(run);
    state.retain(|&kind| kind != Stack);
    state.extend([SecondMemory, Calls, Breakpoints]);
    beside(0.47, left, above(0.68, pictures, tabs(&state)))
}

fn tiny(run: &Run) -> Arrangement {
    let code = [
        Source,
        Instructions,
        Trace,
        Profile,
        Warnings,
        Compiler,
        Reference,
    ];
    let others = [Calls, Breakpoints, Commands, SecondMemory];
    let right = [
        &[Screen, Console],
        &PICTURES[..],
        &state_panels(run),
        &others,
    ]
    .concat();
    beside(0.5, tabs(&code), tabs(&right))
}

fn presentation(run: &Run) -> Arrangement {
    let mut state = state_panels(run);
    state.retain(|&kind| kind != Stack);
    let left = above(0.64, presented_code(run), tabs(&state));
    let pictures = tabs(&[&PICTURES[..], &[Stack]].concat());
    let right = if run.uses.screen {
        above(
            0.64,
            pictures,
            beside(0.5, tabs(&[Screen]), tabs(&[Console])),
        )
    } else {
        above(0.76, pictures, tabs(&[Console, Screen]))
    };
    beside(0.44, left, right)
}

fn tight_presentation(run: &Run) -> Arrangement {
    let others = tabs(&[Screen, Console, Variables, Registers]);
    let pictures = tabs(&[&PICTURES[..], &[Stack, Memory]].concat());
    beside(0.42, above(0.64, presented_code(run), others), pictures)
}

/// The comments of an assembly would take more rows than its code.
fn presented_code(run: &Run) -> Arrangement {
    if Compiler.suits(run) {
        tabs(&[Source, Instructions])
    } else {
        tabs(&[Instructions, Source])
    }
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
