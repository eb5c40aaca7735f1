//! The calls in progress. Selecting one shows its line and its variables.

use crate::app::look::{Palette, Row, rows};
use crate::app::scene::{Panel, Scene};
use crate::debug::Frame;
use eframe::egui::Ui;

pub struct Calls;

impl Panel for Calls {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        // The main program has a frame too.
        let count = scene.session().machine().calls().as_slice().len() + 1;
        rows(ui, count, None, |ui, row| show_frame(ui, scene, row));
    }
}

fn show_frame(ui: &Ui, scene: &mut Scene, row: &Row) {
    let Some(frame) = Frame::nth(scene.session().machine(), row.index) else {
        return;
    };
    let palette = Palette::of(ui);
    if frame.index == scene.view().frame.index {
        row.fill(palette.wash(palette.current));
        row.text(0, "▶", palette.current);
    }
    let program = scene.session().program();
    let name = format!("#{} {}", frame.index, frame.routine(program));
    let place = match frame.line(program) {
        Some(line) => format!("line {line}"),
        None => format!("address {}", scene.spell_address(frame.pc)),
    };
    row.text(2, &name, palette.text);
    row.text(name.chars().count() + 4, &place, palette.dim);

    let button = row.button(ui, row.rect, || format!("{name}, {place}"));
    if button
        .on_hover_text("Show this call's line and variables")
        .clicked()
    {
        scene.select_frame(frame.index);
    }
}
