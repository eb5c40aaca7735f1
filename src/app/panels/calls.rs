//! The calls in progress. Selecting one shows its line and its variables.

use crate::app::look::{Palette, rows};
use crate::app::scene::Panel;
use crate::app::scene::Scene;
use crate::debug::Frame;
use eframe::egui::Ui;

pub struct Calls;

impl Panel for Calls {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let count = scene.session().machine().calls().as_slice().len() + 1;
        rows(ui, count, None, |ui, row| {
            let (program, palette) = (scene.session().program(), Palette::of(ui));
            let Some(frame) = Frame::nth(scene.session().machine(), row.index) else {
                return;
            };
            if frame.index == scene.view().frame.index {
                row.fill(palette.wash(palette.current));
                row.text(0, "▶", palette.current);
            }
            let place = frame.line(program).map_or_else(
                || format!("address {}", frame.pc),
                |line| format!("line {line}"),
            );
            let name = format!("#{} {}", frame.index, frame.routine(program));
            row.text(2, &name, palette.text);
            row.text(name.chars().count() + 4, &place, palette.dim);
            if row
                .button(ui, row.rect, || format!("{name}, {place}"))
                .on_hover_text("Show this call's line and variables")
                .clicked()
            {
                scene.run.session.interrupt();
                let selected = scene.run.session.select_frame(frame.index);
                scene.run.mention(selected);
            }
        });
    }
}
