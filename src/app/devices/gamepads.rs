//! Turns gilrs's events into presses and releases. Pads can come and go at any time.

use super::control::{Control, PadButton, Player};
use eframe::egui::Context;
use gilrs::{Axis, Button, EventType, Gilrs, GilrsBuilder};
use std::collections::HashSet;
use std::sync::mpsc::{self, Receiver, SendError, Sender};
use std::thread;
use std::time::Duration;

/// How far a stick has to lean to count as the direction pad.
const LEAN: f32 = 0.5;
/// Now and then gilrs answers with no event. Once its own thread has died, it does so at once and
/// for ever, and then it is started afresh.
const MOST_EMPTY_ANSWERS: u32 = 1000;
const PAUSE_BEFORE_RESTART: Duration = Duration::from_secs(1);

/// gilrs's number for a pad.
type PadId = usize;

/// A control has been pressed or released.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Change {
    pub control: Control,
    pub is_down: bool,
}

#[derive(Default)]
pub struct Gamepads {
    /// `None` where nothing listens.
    states: Option<Receiver<PadState>>,
    state: PadState,
}

impl Gamepads {
    /// Waits for events on a thread of its own, so that an idle window need not poll.
    pub fn listen(context: &Context) -> Self {
        let (sender, states) = mpsc::channel();
        let context = context.clone();
        thread::spawn(move || report_states(&sender, &context));
        Self {
            states: Some(states),
            state: PadState::default(),
        }
    }

    /// All that has happened since the last call, in order.
    pub fn poll(&mut self) -> Vec<Change> {
        let mut changes = Vec::new();
        let Some(states) = &self.states else {
            return changes;
        };
        for state in states.try_iter() {
            for &control in state.held.symmetric_difference(&self.state.held) {
                let is_down = state.held.contains(&control);
                changes.push(Change { control, is_down });
            }
            self.state = state;
        }
        changes
    }

    pub const fn connected(&self) -> usize {
        self.state.connected
    }
}

/// Sends each new state of the pads, for as long as the window is there to take it.
fn report_states(sender: &Sender<PadState>, context: &Context) {
    // Force feedback has a thread that wakes twenty times a second.
    while let Ok(gilrs) = GilrsBuilder::new().with_force_feedback(false).build() {
        if follow(gilrs, sender, context).is_err() {
            return;
        }
        thread::sleep(PAUSE_BEFORE_RESTART);
    }
}

/// Returns when `gilrs` has stopped working, or with an error, when the window is gone.
fn follow(
    mut gilrs: Gilrs,
    sender: &Sender<PadState>,
    context: &Context,
) -> Result<(), SendError<PadState>> {
    let mut translator = Translator::default();
    // gilrs announces only the pads that arrive after it starts.
    for (pad, _) in gilrs.gamepads() {
        translator.handle(pad.into(), EventType::Connected);
    }
    let mut last_sent = PadState::default();
    let mut empty_answers = 0;
    while empty_answers < MOST_EMPTY_ANSWERS {
        let state = translator.state();
        if state != last_sent {
            sender.send(state.clone())?;
            context.request_repaint();
            last_sent = state;
        }
        match gilrs.next_event_blocking(None) {
            Some(event) => {
                empty_answers = 0;
                translator.handle(event.id.into(), event.event);
            }
            None => empty_answers += 1,
        }
    }
    // No button may stay held.
    sender.send(PadState::default())
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
struct PadState {
    connected: usize,
    held: HashSet<Control>,
}

#[derive(Default)]
struct Translator {
    /// Each player's pad. A player keeps their place when another unplugs.
    pads: Vec<Option<PadId>>,
    /// A stick and the direction pad are kept apart, so that letting go of one does not release
    /// the other.
    pressed: HashSet<Control>,
    leaning: HashSet<Control>,
}

impl Translator {
    fn state(&self) -> PadState {
        PadState {
            connected: self.pads.iter().flatten().count(),
            held: self.pressed.union(&self.leaning).copied().collect(),
        }
    }

    fn handle(&mut self, pad: PadId, event: EventType) {
        let player = self.player_of(pad);
        match event {
            EventType::ButtonPressed(button, _) => {
                if let Some(button) = pad_button(button) {
                    self.pressed.insert(Control::Pad(player, button));
                }
            }
            EventType::ButtonReleased(button, _) => {
                if let Some(button) = pad_button(button) {
                    self.pressed.remove(&Control::Pad(player, button));
                }
            }
            EventType::AxisChanged(Axis::LeftStickX, lean, _) => {
                self.lean(Control::Pad(player, PadButton::Left), -lean);
                self.lean(Control::Pad(player, PadButton::Right), lean);
            }
            EventType::AxisChanged(Axis::LeftStickY, lean, _) => {
                self.lean(Control::Pad(player, PadButton::Down), -lean);
                self.lean(Control::Pad(player, PadButton::Up), lean);
            }
            EventType::Disconnected => self.unplug(player),
            _ => {}
        }
    }

    fn lean(&mut self, towards: Control, how_far: f32) {
        if how_far > LEAN {
            self.leaning.insert(towards);
        } else {
            self.leaning.remove(&towards);
        }
    }

    fn unplug(&mut self, player: Player) {
        let is_another_players = |control: &Control| match control {
            Control::Pad(owner, _) => *owner != player,
            Control::Key(_) => true,
        };
        self.pressed.retain(is_another_players);
        self.leaning.retain(is_another_players);
        self.pads[usize::from(player) - 1] = None;
    }

    /// A new pad takes the first free place.
    fn player_of(&mut self, pad: PadId) -> Player {
        let own_place = self.pads.iter().position(|&known| known == Some(pad));
        let free_place = self.pads.iter().position(Option::is_none);
        let index = own_place.or(free_place).unwrap_or(self.pads.len());
        if index == self.pads.len() {
            self.pads.push(None);
        }
        self.pads[index] = Some(pad);
        index as Player + 1
    }
}

const fn pad_button(button: Button) -> Option<PadButton> {
    match button {
        Button::DPadUp => Some(PadButton::Up),
        Button::DPadDown => Some(PadButton::Down),
        Button::DPadLeft => Some(PadButton::Left),
        Button::DPadRight => Some(PadButton::Right),
        Button::South => Some(PadButton::South),
        Button::East => Some(PadButton::East),
        Button::North => Some(PadButton::North),
        Button::West => Some(PadButton::West),
        Button::LeftTrigger => Some(PadButton::LeftShoulder),
        Button::RightTrigger => Some(PadButton::RightShoulder),
        Button::Select => Some(PadButton::Select),
        Button::Start => Some(PadButton::Start),
        _ => None,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Both ends of the channel, with no thread between them.
    struct Bench {
        translator: Translator,
        sender: Sender<PadState>,
        pads: Gamepads,
    }

    impl Bench {
        fn new() -> Self {
            let (sender, states) = mpsc::channel();
            let pads = Gamepads {
                states: Some(states),
                state: PadState::default(),
            };
            Self {
                translator: Translator::default(),
                sender,
                pads,
            }
        }

        fn send(&mut self, pad: PadId, event: EventType) -> Vec<Change> {
            self.translator.handle(pad, event);
            self.sender.send(self.translator.state()).unwrap();
            self.pads.poll()
        }
    }

    fn press(button: Button) -> EventType {
        EventType::ButtonPressed(button, Button::South.to_nec().unwrap())
    }

    fn lean_up(how_far: f32) -> EventType {
        EventType::AxisChanged(Axis::LeftStickY, how_far, Button::South.to_nec().unwrap())
    }

    fn down(player: Player, button: PadButton) -> Change {
        Change {
            control: Control::Pad(player, button),
            is_down: true,
        }
    }

    #[test]
    fn pads_come_and_go_and_their_sticks_steer() {
        let mut bench = Bench::new();
        assert_eq!(bench.send(7, EventType::Connected), []);
        assert_eq!(bench.pads.connected(), 1);

        let going_up = down(2, PadButton::Up);
        assert_eq!(bench.send(3, lean_up(0.9)), [going_up]);
        assert_eq!(bench.pads.connected(), 2);
        // The direction pad keeps it down when the stick is let go.
        assert_eq!(bench.send(3, press(Button::DPadUp)), []);
        assert_eq!(bench.send(3, lean_up(0.1)), []);

        assert_eq!(bench.send(7, EventType::Disconnected), []);
        assert_eq!(bench.pads.connected(), 1);
        let released = Change {
            is_down: false,
            ..going_up
        };
        assert_eq!(bench.send(3, EventType::Disconnected), [released]);
        assert_eq!(bench.pads.connected(), 0);

        let serve = down(1, PadButton::South);
        assert_eq!(bench.send(9, press(Button::South)), [serve]);
    }
}
