//! Saves four of the six repaints that a key would cost.
//!
//! After any input egui repaints twice more, in case something needs time to settle. It does so
//! when a key goes down, and again when it comes up. The editor shows a key's effect in the first
//! repaint. So while it has the focus, we keep typing from egui until that has decided not to
//! repaint, and then put it among the input as if it had always been there.

use eframe::egui::{Context, Event, Id, InputState, Key, Plugin, RawInput, Ui};
use std::mem;

/// In seconds. What is drawn before the editor, such as the dot on an unsaved tab, needs one more
/// repaint. The key's release brings that, and if it does not come, this does.
const CATCH_UP_DELAY: f32 = 0.15;

#[derive(Default)]
pub struct QuietKeys {
    /// The last editor that had the focus.
    editor: Option<Id>,
    withheld: Vec<Event>,
}

impl QuietKeys {
    pub fn serve(context: &Context, editor: Id) {
        context.plugin_or_default::<Self>().lock().editor = Some(editor);
    }
}

impl Plugin for QuietKeys {
    fn debug_name(&self) -> &'static str {
        "quiet keys"
    }

    fn input_hook(&mut self, context: &Context, input: &mut RawInput) {
        let focused = context.memory(|memory| memory.focused());
        let is_in_editor = focused.is_some() && focused == self.editor;
        // All or none, so that they stay in order.
        if is_in_editor && input.events.iter().all(is_typing) {
            self.withheld.append(&mut input.events);
        }
    }

    fn on_begin_pass(&mut self, ui: &mut Ui) {
        for event in mem::take(&mut self.withheld) {
            if matches!(event, Event::Text(_) | Event::Key { pressed: true, .. }) {
                ui.request_repaint_after_secs(CATCH_UP_DELAY);
            }
            ui.input_mut(|input| hand_over(event, input));
        }
    }
}

/// Whether only the editor has a use for it. Tab and Escape may move the focus, so they are not.
fn is_typing(event: &Event) -> bool {
    match event {
        Event::Text(_) | Event::ModifiersChanged(_) | Event::Key { pressed: false, .. } => true,
        Event::Key { key, modifiers, .. } => {
            let is_shortcut = modifiers.command || modifiers.ctrl || modifiers.alt;
            !is_shortcut && is_for_text(*key)
        }
        _ => false,
    }
}

fn is_for_text(key: Key) -> bool {
    match key {
        Key::Space | Key::Enter | Key::Backspace | Key::Delete | Key::Quote => true,
        Key::Home | Key::End | Key::PageUp | Key::PageDown => true,
        Key::ShiftLeft | Key::ShiftRight => true,
        // The letters, digits, signs and arrows.
        _ => key.symbol_or_name().chars().count() == 1,
    }
}

/// Keeps the books that egui would have kept of `event`.
fn hand_over(mut event: Event, input: &mut InputState) {
    match &mut event {
        Event::ModifiersChanged(modifiers) => input.modifiers = *modifiers,
        Event::Key {
            key,
            pressed: true,
            repeat,
            ..
        } => *repeat = !input.keys_down.insert(*key),
        Event::Key { key, .. } => {
            input.keys_down.remove(key);
        }
        _ => {}
    }
    input.events.push(event);
}
