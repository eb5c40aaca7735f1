//! The next instruction, explained: what it does, its phases, its bits, and the data path at work.

mod bands;
mod fields;
mod phases;
mod picture;
mod sentence;
#[cfg(test)]
mod tests;

use super::canvas::{Canvas, Fit};
use crate::app::drawing::{Drawing, Target};
use crate::app::look::Palette;
use crate::app::scene::{Memo, Panel, Scene, StateKey};
use crate::debug::View;
use crate::machine::Explanation;
use crate::machine::data_path::Link;
use bands::Bands;
use eframe::egui::{Rect, Ui, UiBuilder};
use picture::Lighting;
use sentence::Sentence;

#[derive(Default)]
pub struct Explained {
    explanation: Memo<StateKey, Explanation>,
}

impl Panel for Explained {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let bands = Bands::within(ui.available_rect_before_wrap());
        if let Some(reason) = why_idle(scene) {
            let sentence = Sentence::new(reason, Palette::of(ui).dim);
            sentence.show(ui, bands.headline, bands.headline_size);
            show_data_path(ui, scene, bands.picture, &Lighting::default());
            return;
        }
        let state = scene.state_key();
        let explanation = self
            .explanation
            .get_or_compute(state, || scene.session_mut().explain());

        show_headline(ui, scene, &bands, explanation);
        phases::show(ui, &bands, explanation, &mut scene.run.phase);
        if let Some(band) = bands.fields
            && !explanation.fields.is_empty()
        {
            let drawing = fields::draw(&explanation.fields, band.size());
            show_drawing(ui, scene, "fields", band, &drawing);
        }
        let lighting = Lighting::of(&explanation.phases, scene.run.phase);
        show_data_path(ui, scene, bands.picture, &lighting);
    }
}

/// `None` if there is an instruction to explain.
fn why_idle(scene: &Scene) -> Option<&'static str> {
    if !scene.is_calm() {
        Some("Pause, or slow down, to have each instruction explained.")
    } else if scene.session().machine().is_halted() {
        Some("The program has halted. Step backwards to see what it did, or restart it.")
    } else {
        None
    }
}

fn show_headline(ui: &mut Ui, scene: &Scene, bands: &Bands, explanation: &Explanation) {
    let palette = Palette::of(ui);
    let machine = scene.session().machine();
    let program = scene.session().program();
    let instruction = program.instruction_at(machine, machine.pc());
    let mut sentence = Sentence::new(&explanation.sentence, palette.text);
    if let Some(instruction) = &instruction {
        sentence = sentence.after(&instruction.text);
    }
    sentence.show(ui, bands.headline, bands.headline_size);
}

fn show_data_path(ui: &mut Ui, scene: &mut Scene, band: Rect, lighting: &Lighting) {
    let view = scene.view();
    let data_path = &view.program.model.data_path;
    let drawing = picture::draw(data_path, lighting, &|link| target_of(link, &view));
    show_drawing(ui, scene, "data path", band, &drawing);
}

fn show_drawing(ui: &mut Ui, scene: &mut Scene, name: &str, band: Rect, drawing: &Drawing) {
    let within_band = UiBuilder::new().id_salt(name).max_rect(band);
    // A canvas that shows the whole of a drawing has nothing to remember.
    Canvas::default().show(&mut ui.new_child(within_band), scene, drawing, Fit::Whole);
}

fn target_of(link: Link, view: &View) -> Target {
    match link {
        Link::Cell(address) => Target::Cell(address),
        Link::Instruction(address) => Target::Instruction(address),
        Link::Register(id) => match view.program.model.register(id) {
            Some(register) => {
                let expression = format!("${}", register.name.trim_start_matches('$'));
                Target::Value(expression, view.register(id))
            }
            None => Target::Nowhere,
        },
    }
}
