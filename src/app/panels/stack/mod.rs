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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::app::devices::Keypad;
    use crate::app::document::{Face, Side};
    use crate::app::panels::testing::sessions_of_examples;
    use crate::app::run::Run;
    use crate::app::scene::Links;
    use crate::app::storage::Settings;
    use crate::debug::Motion;

    #[test]
    fn the_stack_of_every_example_is_legible_and_leaves_out_no_cell() {
        for session in sessions_of_examples(0) {
            let name = session.program().name.clone();
            let mut scene = Scene {
                run: &mut Run::new(name.clone(), session, None),
                document: 0,
                side: Side::Main,
                face: Face::Debug,
                is_presenting: false,
                links: &mut Links::default(),
                settings: &Settings::default(),
                keypad: &mut Keypad::default(),
                actions: &mut Vec::new(),
            };
            for moment in (0..400).step_by(23) {
                scene.session_mut().perform(Motion::GoTo(moment)).unwrap();
                let Some(pile) = Pile::of(&mut scene) else {
                    continue;
                };
                let mut drawing = boxes::draw(&pile, &scene, 340.0);
                drawing.summary = format!("{name} at {moment}");
                drawing.assert_is_legible();
                for frame in pile
                    .groups
                    .iter()
                    .filter(|group| !group.addresses.is_empty())
                {
                    let cells: usize = frame.rows.iter().map(|row| row.addresses.len()).sum();
                    assert!(
                        frame.rows.is_empty() || cells == frame.addresses.len(),
                        "{name}"
                    );
                }
            }
        }
    }
}
