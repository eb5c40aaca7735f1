//! The machine's instructions, from the table that its core reads.

use crate::app::look::{Palette, line_field, mono};
use crate::app::scene::{Memo, Panel, Scene};
use crate::machine::Reference;
use eframe::egui::{Label, ScrollArea, Ui};

#[derive(Default)]
pub struct InstructionReference {
    filter: String,
    /// The entries of the machine with the remembered id.
    entries: Memo<&'static str, Vec<Reference>>,
}

impl Panel for InstructionReference {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        line_field(
            ui,
            &mut self.filter,
            "Search the reference",
            "search",
            f32::INFINITY,
        );
        let sought = self.filter.to_lowercase();
        let model = scene.session().program().model;
        let entries = self.entries.get_or_compute(model.id, model.reference);
        let area = ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0);
        area.show(ui, |ui| {
            ui.spacing_mut().item_spacing.y = 0.0;
            for entry in entries {
                if mentions(entry, &sought) {
                    show_entry(ui, entry);
                }
            }
        });
    }
}

/// `sought` is in lower case.
fn mentions(entry: &Reference, sought: &str) -> bool {
    entry.mnemonic.to_lowercase().contains(sought) || entry.meaning.to_lowercase().contains(sought)
}

fn show_entry(ui: &mut Ui, entry: &Reference) {
    let form = format!("{} {}", entry.mnemonic, entry.operands);
    ui.label(mono(form).color(Palette::of(ui).accent));
    ui.add(Label::new(&entry.meaning).wrap());
    ui.add_space(6.0);
}
