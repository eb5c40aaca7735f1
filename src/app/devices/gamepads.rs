//! Turns gilrs's events into presses and releases. Pads can come and go at any time.

use super::Control;
use eframe::egui::Context;
use gilrs::{Axis, Button, EventType, GilrsBuilder};
use serde::{Deserialize, Serialize};
use std::collections::HashSet;
use std::sync::mpsc::{self, Receiver};

/// How far a stick has to lean to count as the direction pad.
const LEAN: f32 = 0.5;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PadButton {
    Up,
    Down,
    Left,
    Right,
    South,
    East,
    North,
    West,
    LeftShoulder,
    RightShoulder,
    Select,
    Start,
}

/// A stick and the direction pad are separate sources, so that releasing one does not release the other.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Source {
    Button,
    Stick,
}

#[derive(Default)]
struct Translator {
    /// gilrs's id for each player's pad. A player keeps their place when another unplugs.
    players: Vec<Option<usize>>,
    down: HashSet<(Control, Source)>,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct PadState {
    pub connected: usize,
    pub held: HashSet<Control>,
}

impl Translator {
    fn handle(&mut self, pad: usize, event: EventType) -> PadState {
        let player = self.player_of(pad);
        let mut set = |button, source, is_down| {
            let entry = (Control::Pad(player, button), source);
            if is_down {
                self.down.insert(entry)
            } else {
                self.down.remove(&entry)
            };
        };
        match event {
            EventType::ButtonPressed(button, _) | EventType::ButtonReleased(button, _) => {
                pad_button(button).inspect(|&it| {
                    set(
                        it,
                        Source::Button,
                        matches!(event, EventType::ButtonPressed(..)),
                    )
                });
            }
            EventType::AxisChanged(axis @ (Axis::LeftStickX | Axis::LeftStickY), lean, _) => {
                let [less, more] = if axis == Axis::LeftStickX {
                    [PadButton::Left, PadButton::Right]
                } else {
                    [PadButton::Down, PadButton::Up]
                };
                set(less, Source::Stick, lean < -LEAN);
                set(more, Source::Stick, lean > LEAN);
            }
            EventType::Disconnected => {
                self.down.retain(
                    |(control, _)| !matches!(control, Control::Pad(owner, _) if *owner == player),
                );
                self.players[usize::from(player - 1)] = None;
            }
            _ => {}
        }
        PadState {
            connected: self.players.iter().flatten().count(),
            held: self.down.iter().map(|&(control, _)| control).collect(),
        }
    }

    /// Counting from 1.
    fn player_of(&mut self, pad: usize) -> u8 {
        let place = |wanted| self.players.iter().position(|&known| known == wanted);
        let index = place(Some(pad))
            .or_else(|| place(None))
            .unwrap_or(self.players.len());
        self.players.resize(self.players.len().max(index + 1), None);
        self.players[index] = Some(pad);
        index as u8 + 1
    }
}

const fn pad_button(button: Button) -> Option<PadButton> {
    Some(match button {
        Button::DPadUp => PadButton::Up,
        Button::DPadDown => PadButton::Down,
        Button::DPadLeft => PadButton::Left,
        Button::DPadRight => PadButton::Right,
        Button::South => PadButton::South,
        Button::East => PadButton::East,
        Button::North => PadButton::North,
        Button::West => PadButton::West,
        Button::LeftTrigger => PadButton::LeftShoulder,
        Button::RightTrigger => PadButton::RightShoulder,
        Button::Select => PadButton::Select,
        Button::Start => PadButton::Start,
        _ => return None,
    })
}

#[derive(Default)]
pub struct Gamepads {
    changes: Option<Receiver<PadState>>,
    state: PadState,
}

impl Gamepads {
    /// Waits for events on a thread of its own, so that an idle window need not poll.
    pub fn listen(context: &Context) -> Self {
        let (sender, changes) = mpsc::channel();
        let context = context.clone();
        std::thread::spawn(move || {
            // Force feedback has a thread that wakes twenty times a second.
            let Ok(mut gilrs) = GilrsBuilder::new().with_force_feedback(false).build() else {
                return;
            };
            let (mut translator, mut last) = (Translator::default(), PadState::default());
            // gilrs announces only the pads that arrive after it starts.
            let present: Vec<_> = gilrs
                .gamepads()
                .map(|(id, _)| (id, EventType::Connected))
                .collect();
            let later = std::iter::repeat_with(|| gilrs.next_event_blocking(None))
                .flatten()
                .map(|it| (it.id, it.event));
            for (id, event) in present.into_iter().chain(later) {
                let state = translator.handle(id.into(), event);
                if state != last && sender.send(state.clone()).is_ok() {
                    context.request_repaint();
                    last = state;
                }
            }
        });
        Self {
            changes: Some(changes),
            state: PadState::default(),
        }
    }

    /// Each control that has been pressed or released since the last call, in order.
    pub fn poll(&mut self) -> Vec<(Control, bool)> {
        let mut edges = Vec::new();
        for state in self.changes.iter().flat_map(Receiver::try_iter) {
            edges.extend(
                state
                    .held
                    .symmetric_difference(&self.state.held)
                    .map(|it| (*it, state.held.contains(it))),
            );
            self.state = state;
        }
        edges
    }

    pub const fn connected(&self) -> usize {
        self.state.connected
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn pads_come_and_go_and_their_sticks_steer() {
        let code = Button::South.to_nec().unwrap();
        let (sender, changes) = mpsc::channel();
        let (mut translator, mut pads) = (
            Translator::default(),
            Gamepads {
                changes: Some(changes),
                state: PadState::default(),
            },
        );
        let mut send = |pad, event| {
            sender.send(translator.handle(pad, event)).unwrap();
            (pads.poll(), pads.connected())
        };
        assert_eq!(send(7, EventType::Connected), (vec![], 1));
        let up = Control::Pad(2, PadButton::Up);
        assert_eq!(
            send(3, EventType::AxisChanged(Axis::LeftStickY, 0.9, code)),
            (vec![(up, true)], 2)
        );
        assert_eq!(
            send(3, EventType::ButtonPressed(Button::DPadUp, code)),
            (vec![], 2)
        );
        assert_eq!(
            send(3, EventType::AxisChanged(Axis::LeftStickY, 0.1, code)),
            (vec![], 2)
        );
        assert_eq!(send(7, EventType::Disconnected), (vec![], 1));
        assert_eq!(send(3, EventType::Disconnected), (vec![(up, false)], 0));
        let serve = Control::Pad(1, PadButton::South);
        assert_eq!(
            send(9, EventType::ButtonPressed(Button::South, code)),
            (vec![(serve, true)], 1)
        );
    }
}
