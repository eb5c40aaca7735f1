//! The stack as a pile of frames, with arrows for all that points into it.

mod boxes;
mod cells;
mod pile;
mod pointees;

use super::canvas::{Canvas, Fit};
use crate::app::drawing::Drawing;
use crate::app::look::hint;
use crate::app::scene::{Memo, Panel, Scene, StateKey};
use crate::debug::Radix;
use eframe::egui::Ui;
use pile::Pile;

#[derive(Default)]
pub struct Stack {
    drawing: Memo<DrawingKey, Option<Drawing>>,
    canvas: Canvas,
}

#[derive(PartialEq)]
struct DrawingKey {
    state: StateKey,
    selected_frame: usize,
    radix: Radix,
    is_calm: bool,
    width: f32,
}

impl Panel for Stack {
    fn show(&mut self, ui: &mut Ui, scene: &mut Scene) {
        let width = Drawing::size_to_fill(ui.available_size()).x;
        let key = DrawingKey {
            state: scene.state_key(),
            selected_frame: scene.view().frame.index,
            radix: scene.settings.radix,
            is_calm: scene.is_calm(),
            width,
        };
        let drawing = self.drawing.get_or_compute(key, || {
            let pile = Pile::of(scene)?;
            Some(boxes::draw(&pile, scene, width))
        });
        match drawing {
            Some(drawing) => {
                self.canvas.show(ui, scene, drawing, Fit::Standing);
            }
            None => hint(ui, "The program is not using a stack here."),
        }
    }
}
