//! The debugger's panels. Each is a small file behind [`Panel`], and sees only the [`Scene`].

mod breakpoints;
mod calls;
mod canvas;
mod commands;
mod compiler;
mod console;
mod console_lines;
mod explanation;
mod inspector;
mod instructions;
mod memory;
mod memory_rows;
mod profile;
mod reference;
mod registers;
mod screen;
mod stack;
#[cfg(test)]
mod tests;
mod trace;
mod variables;
mod warnings;

pub use screen::{keypad, screen};

use super::document::Side;
use super::editor::Editor;
use super::layout::PanelKind;
use super::run::Run;
use super::scene::{Panel, Scene};
use crate::machine::Level;
use eframe::egui::{FocusDirection, Rect, Sense, Ui, Vec2};
use std::collections::BTreeMap;

impl PanelKind {
    pub fn title(self) -> String {
        format!("{self:?}")
    }

    /// Whether the panel has anything to show of this run.
    pub fn suits(self, run: &Run) -> bool {
        let program = run.session.program();
        match self {
            Self::Source => run.source_text().is_some(),
            Self::Compiler => match &run.buffer {
                Some(buffer) => buffer.dialect.language.level == Level::Compiled,
                None => program.debug.source.is_some(),
            },
            Self::Screen => program.model.arcade.is_some(),
            _ => true,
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
            Self::Stack => Box::new(stack::Stack),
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
        ui.push_id(id, |ui| panel.show(ui, scene));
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
