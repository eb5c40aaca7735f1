//! The debugger's panels. Each is a small file behind [`Panel`], and sees only the [`Scene`].

mod array;
mod breakpoints;
mod calls;
mod canvas;
mod commands;
mod compiler;
mod console;
mod console_lines;
mod explanation;
mod graph;
mod inspector;
mod instructions;
mod intervals;
mod memory;
mod profile;
mod recent;
mod reference;
mod registers;
mod screen;
mod stack;
#[cfg(test)]
mod testing;
#[cfg(test)]
mod tests;
mod time;
mod trace;
mod tree;
mod variables;
mod warnings;

pub use screen::{keypad, screen};

use super::document::Side;
use super::editor::Editor;
use super::layout::PanelKind;
use super::run::Run;
use super::scene::{Panel, Scene};
use super::slide::{Camera, Photo};
use crate::machine::{Language, Level};
use eframe::egui::{Event, FocusDirection, Rect, Sense, Ui, Vec2};
use std::collections::BTreeMap;

impl PanelKind {
    /// Whether the panel could show anything of this run.
    pub fn suits(self, run: &Run) -> bool {
        let program = run.session.program();
        let compiled = compiled_language(run);
        match self {
            Self::Source => run.source_text().is_some(),
            Self::Compiler => compiled.is_some(),
            Self::Tree => compiled.is_some_and(|language| language.pictures.tree.is_some()),
            Self::Intervals => {
                // Assembly that is in a file was made by another compiler.
                let assembly = program.debug.assembly.as_ref();
                let is_ours = assembly.is_none_or(|listing| listing.name.is_empty());
                is_ours && compiled.is_some_and(|language| language.pictures.intervals.is_some())
            }
            Self::Screen => program.model.arcade.is_some(),
            _ => true,
        }
    }

    /// Whether it is there without being asked for.
    pub fn is_of_use(self, run: &Run) -> bool {
        match self {
            Self::Screen => run.uses.screen,
            Self::Calls => run.uses.calls,
            Self::Stack => run.uses.stack,
            Self::Array => run.uses.arrays,
            _ => self.suits(run),
        }
    }

    fn create(self) -> Box<dyn Panel> {
        match self {
            Self::Source => Box::<Editor>::default(),
            Self::Instructions => Box::<instructions::Instructions>::default(),
            Self::Compiler => Box::<compiler::Compiler>::default(),
            Self::Reference => Box::<reference::InstructionReference>::default(),
            Self::Registers => Box::new(registers::Registers),
            Self::Variables => Box::<variables::Variables>::default(),
            Self::Calls => Box::new(calls::Calls),
            Self::Breakpoints => Box::<breakpoints::BreakpointList>::default(),
            Self::Stack => Box::<stack::Stack>::default(),
            Self::Graph => Box::<graph::Graph>::default(),
            Self::Tree => Box::<tree::Tree>::default(),
            Self::Intervals => Box::<intervals::Intervals>::default(),
            Self::Array => Box::<array::Array>::default(),
            Self::Time => Box::<time::Time>::default(),
            Self::SecondMemory => Box::new(memory::Memory::second()),
            Self::Memory => Box::<memory::Memory>::default(),
            Self::Screen => Box::new(screen::Screen),
            Self::Console => Box::<console::Console>::default(),
            Self::Commands => Box::<commands::Commands>::default(),
            Self::Explanation => Box::<explanation::Explained>::default(),
            Self::Trace => Box::<trace::Trace>::default(),
            Self::Profile => Box::new(profile::ProfileTable),
            Self::Warnings => Box::new(warnings::Warnings),
        }
    }
}

/// `None` for assembly, and for a binary with no source.
fn compiled_language(run: &Run) -> Option<&'static Language> {
    let language = match &run.buffer {
        Some(buffer) => buffer.dialect.language,
        None => run.session.program().language()?,
    };
    (language.level == Level::Compiled).then_some(language)
}

/// What each panel of one tab remembers. A panel of the second run is another panel.
#[derive(Default)]
pub struct Panels {
    /// Each is made when it is first shown.
    made: BTreeMap<(Side, PanelKind), Box<dyn Panel>>,
}

impl Panels {
    pub fn show(&mut self, kind: PanelKind, ui: &mut Ui, scene: &mut Scene) {
        // The click that asked for the focus would take it away again. The editor sees to its own.
        let is_clicking = ui.input(|input| input.pointer.any_released());
        if scene.links.focus == Some(kind) && kind != PanelKind::Source && !is_clicking {
            scene.links.focus = None;
            focus_first_control(ui);
        }
        let entry = self.made.entry((scene.side, kind));
        let panel = entry.or_insert_with(|| kind.create());
        let id = (scene.document, scene.side, kind);
        let rect = ui.available_rect_before_wrap();
        let is_posing = scene.links.camera == Camera::Wanted && scene.links.attended == Some(kind);
        if is_posing {
            scene.links.camera = Camera::Open;
        }
        let earlier_shapes = Photo::shape_count(ui);
        ui.push_id(id, |ui| panel.show(ui, scene));
        if is_posing && scene.links.camera == Camera::Open {
            scene.links.camera = Camera::Taken(Photo::of_painted(ui, rect, earlier_shapes));
        }
        if scene.links.camera == Camera::Idle && is_being_used(ui, rect) {
            scene.links.attended = Some(kind);
        }
    }
}

/// Whether the pointer has just done something in `rect`, or the keyboard has. Merely passing over
/// it does not count, as that happens on the way to a menu.
fn is_being_used(ui: &Ui, rect: Rect) -> bool {
    let is_pointing = ui.input(|input| input.pointer.any_pressed() || input.is_scrolling());
    if is_pointing {
        return ui.rect_contains_pointer(rect);
    }
    let is_typing = |event: &Event| matches!(event, Event::Key { pressed: true, .. });
    let focused = ui.memory(|memory| memory.focused());
    match focused.and_then(|id| ui.read_response(id)) {
        Some(control) if ui.input(|input| input.events.iter().any(is_typing)) => {
            control.layer_id == ui.layer_id() && rect.contains(control.interact_rect.center())
        }
        _ => false,
    }
}

/// As if Tab were pressed on an invisible control that stands just before the panel's own.
fn focus_first_control(ui: &Ui) {
    let anchor = ui.scope_id().with("anchor");
    ui.memory_mut(|memory| {
        memory.request_focus(anchor);
        memory.move_focus(FocusDirection::Next);
    });
    let nowhere = Rect::from_min_size(ui.max_rect().min, Vec2::ZERO);
    ui.interact(nowhere, anchor, Sense::focusable_noninteractive());
}
