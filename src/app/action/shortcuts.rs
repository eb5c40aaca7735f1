//! The key of each action.

use super::{Action, Edit, Reach};
use crate::debug::Direction;
use eframe::egui::{Context, Event, Key, KeyboardShortcut, Modifiers};
use std::mem;

const fn plain(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::NONE, key)
}

const fn shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::SHIFT, key)
}

/// Command on a Mac.
const fn ctrl(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND, key)
}

const fn ctrl_shift(key: Key) -> KeyboardShortcut {
    KeyboardShortcut::new(Modifiers::COMMAND.plus(Modifiers::SHIFT), key)
}

impl Edit {
    pub const fn key(self) -> Key {
        match self {
            Self::Undo => Key::Z,
            Self::Redo => Key::Y,
            Self::Cut => Key::X,
            Self::Copy => Key::C,
            Self::Paste => Key::V,
        }
    }
}

impl Reach {
    const fn key(self) -> Key {
        match self {
            Self::Cursor => Key::F4,
            Self::Run => Key::F5,
            Self::Out => Key::F6,
            Self::Phase => Key::F7,
            Self::Instruction => Key::F8,
            Self::Over => Key::F10,
            Self::Into => Key::F11,
        }
    }
}

impl Action {
    pub const fn shortcut(self) -> Option<KeyboardShortcut> {
        let shortcut = match self {
            Self::Open => ctrl(Key::O),
            Self::OpenByPath => ctrl_shift(Key::O),
            Self::StartPage => ctrl(Key::N),
            Self::Save => ctrl(Key::S),
            Self::SaveAs => ctrl_shift(Key::S),
            Self::SaveSession => ctrl(Key::E),
            Self::QuickSave => plain(Key::F2),
            Self::QuickLoad => plain(Key::F3),
            Self::NextTab => ctrl(Key::PageDown),
            Self::CloseTab => ctrl(Key::W),
            Self::Quit => ctrl(Key::Q),

            Self::Edit(edit) => ctrl(edit.key()),
            Self::Find => ctrl(Key::F),
            Self::GoToLine => ctrl(Key::G),
            Self::GoToDefinition => ctrl(Key::D),
            // A Mac keeps Command with these two keys for itself.
            Self::Replace => KeyboardShortcut::new(Modifiers::CTRL, Key::H),
            Self::Complete => KeyboardShortcut::new(Modifiers::CTRL, Key::Space),
            Self::GoToBracket => ctrl(Key::J),
            Self::ToggleComment => ctrl(Key::Slash),
            Self::ToggleWrapping => ctrl(Key::K),

            Self::Build => ctrl(Key::B),
            Self::Restart => ctrl(Key::R),
            Self::ToggleBreakpoint => plain(Key::F9),
            Self::Move(Direction::Forward, reach) => plain(reach.key()),
            Self::Move(Direction::Backward, reach) => shift(reach.key()),

            Self::ToggleDebugger => plain(Key::F12),
            Self::TogglePresentation => ctrl(Key::P),
            Self::FillWindow => ctrl(Key::L),
            Self::NextPanel => KeyboardShortcut::new(Modifiers::CTRL, Key::Tab),
            Self::ExportPicture => ctrl_shift(Key::E),
            Self::ZoomIn => ctrl(Key::Plus),
            Self::ZoomOut => ctrl(Key::Minus),
            Self::ZoomReset => ctrl(Key::Num0),
            Self::Mute => ctrl(Key::M),
            Self::Help => plain(Key::F1),

            Self::Export(_)
            | Self::ChooseSource
            | Self::CompareWithRightBuild
            | Self::CompareWithOther
            | Self::Register(_)
            | Self::ResetLayout
            | Self::ToggleLesson
            | Self::Controls => {
                return None;
            }
        };
        Some(shortcut)
    }

    /// Takes the shortcuts out of this repaint's input, so that no widget sees them too.
    pub fn take_pressed(context: &Context) -> Vec<Self> {
        let mut actions = Vec::new();
        context.input_mut(|input| {
            for event in mem::take(&mut input.events) {
                let Some(action) = Self::asked_for_by(&event) else {
                    input.events.push(event);
                    continue;
                };
                let is_held = matches!(event, Event::Key { repeat: true, .. });
                if !is_held || action.repeats() {
                    actions.push(action);
                }
            }
        });
        actions
    }

    fn asked_for_by(event: &Event) -> Option<Self> {
        let Event::Key {
            key,
            modifiers,
            pressed: true,
            ..
        } = event
        else {
            return None;
        };
        match Self::bound_to(*key, *modifiers)? {
            Self::Edit(_) => None,
            action => Some(action),
        }
    }

    /// Whether holding its key does it again and again.
    fn repeats(self) -> bool {
        match self {
            Self::Move(_, reach) => reach != Reach::Run,
            Self::ZoomIn | Self::ZoomOut => true,
            _ => false,
        }
    }

    fn bound_to(mut key: Key, mut modifiers: Modifiers) -> Option<Self> {
        if key == Key::Equals {
            key = Key::Plus;
        }
        // These need Shift on some keyboards and not on others.
        if key == Key::Plus || key == Key::Slash {
            modifiers.shift = false;
        }
        for action in Self::all() {
            if let Some(shortcut) = action.shortcut()
                && shortcut.logical_key == key
                && modifiers.matches_exact(shortcut.modifiers)
            {
                return Some(action);
            }
        }
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shortcut_leads_to_its_own_action() {
        for action in Action::all() {
            if let Some(shortcut) = action.shortcut() {
                let bound = Action::bound_to(shortcut.logical_key, shortcut.modifiers);
                assert_eq!(bound, Some(action));
            }
        }
    }
}
