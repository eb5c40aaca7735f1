//! An array as bars, so that a sort can be watched.

mod bars;
mod finding;

use super::canvas::{Canvas, Fit};
use super::recent::Recent;
use crate::app::drawing::Drawing;
use crate::app::look::{hint, line_field, problem};
use crate::app::scene::{ArrayWish, Memo, Panel, Scene, StateKey};
use eframe::egui::Ui;
use finding::{Elements, Unfit, arrays_in_reach, find};

#[derive(Default)]
pub struct Array {
    wish: ArrayWish,
    /// Those that the program has, at the last moment that was looked at closely.
    known: Memo<StateKey, Vec<Elements>>,
    /// The one that is shown.
    found: Option<Result<Elements, Unfit>>,
    recent: Recent,
    canvas: Canvas,
}

impl Panel for Array {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        if let Some(wish) = scene.links.reveal_array.take() {
            self.wish = wish;
        }
        // In a fast run the array is not looked for again, and stays where it was last found.
        let mut known: &[Elements] = &[];
        if scene.is_calm() {
            let state = scene.state_key();
            known = self
                .known
                .get_or_compute(state, || arrays_in_reach(scene.session_mut()));
        }
        ui.horizontal(|ui| show_controls(ui, &mut self.wish, known));
        if scene.is_calm() {
            self.found = find(&self.wish, known, scene.session());
        }
        match &self.found {
            Some(Ok(elements)) => {
                let size = Drawing::size_to_fill(ui.available_size());
                let accesses = self.recent.accesses(scene);
                let drawing = bars::draw(elements, &scene.view(), accesses, size);
                self.canvas.show(ui, scene, &drawing, Fit::Exact);
            }
            Some(Err(unfit)) => problem(ui, unfit),
            None => hint(
                ui,
                "No array is known here. Any words of memory will do: type the address of the \
                 first, and how many.",
            ),
        }
    }
}

fn show_controls(ui: &mut Ui, wish: &mut ArrayWish, known: &[Elements]) {
    ui.add_enabled_ui(!known.is_empty(), |ui| {
        ui.menu_button("Choose", |ui| {
            for elements in known {
                if ui.button(&elements.name).clicked() {
                    wish.start.clone_from(&elements.name);
                    wish.length.clear();
                }
            }
        });
    });
    let width = (ui.available_width() * 0.5).min(220.0);
    let start = line_field(
        ui,
        &mut wish.start,
        "Array to show",
        "array or address",
        width,
    );
    start.on_hover_text("An array, or an expression for the address of its first word");
    let width = ui.available_width().min(90.0);
    let length = line_field(ui, &mut wish.length, "Length of the array", "length", width);
    length.on_hover_text("An expression for how many elements to show");
}
