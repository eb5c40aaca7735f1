//! The machine's instructions, from the table that its core reads.

use crate::app::look::{Palette, line_field, mono};
use crate::app::scene::Memo;
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::machine::Reference;
use eframe::egui::{Label, ScrollArea, Ui};

#[derive(Default)]
pub struct InstructionReference {
    filter: String,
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
        let (model, filter) = (scene.session().program().model, self.filter.to_lowercase());
        let is_wanted = |entry: &&Reference| {
            [&entry.mnemonic, &entry.meaning]
                .iter()
                .any(|it| it.to_lowercase().contains(&filter))
        };
        ScrollArea::vertical()
            .auto_shrink(false)
            .min_scrolled_height(0.0)
            .show(ui, |ui| {
                for entry in self
                    .entries
                    .get(model.id, model.reference)
                    .iter()
                    .filter(is_wanted)
                {
                    ui.spacing_mut().item_spacing.y = 0.0;
                    ui.label(
                        mono(format!("{} {}", entry.mnemonic, entry.operands))
                            .color(Palette::of(ui).accent),
                    );
                    ui.add(Label::new(&entry.meaning).wrap());
                    ui.add_space(6.0);
                }
            });
    }
}
