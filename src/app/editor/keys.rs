//! What each key does in the text.

use super::text::{Command, Motion};
use eframe::egui::os::OperatingSystem;
use eframe::egui::{Key, Modifiers};

/// `page` is how many rows Page Up and Page Down go.
pub fn command_for(
    key: Key,
    modifiers: Modifiers,
    system: OperatingSystem,
    page: usize,
) -> Option<Command> {
    let is_mac = system == OperatingSystem::Mac;
    let mut motion = motion_for(key, modifiers, page);
    if is_mac && modifiers.ctrl {
        motion = motion.or(mac_motion_for(key));
    }
    match motion {
        Some(motion) if modifiers.shift => Some(Command::Extend(motion)),
        Some(motion) => Some(Command::Move(motion)),
        None => edit_for(key, modifiers),
    }
}

fn motion_for(key: Key, modifiers: Modifiers, page: usize) -> Option<Motion> {
    let motion = match key {
        Key::ArrowLeft => leftwards(modifiers),
        Key::ArrowRight => rightwards(modifiers),
        Key::ArrowUp if modifiers.command => Motion::TextStart,
        Key::ArrowDown if modifiers.command => Motion::TextEnd,
        Key::ArrowUp => Motion::Up(1),
        Key::ArrowDown => Motion::Down(1),
        Key::PageUp => Motion::Up(page),
        Key::PageDown => Motion::Down(page),
        Key::Home if modifiers.ctrl || modifiers.command => Motion::TextStart,
        Key::End if modifiers.ctrl || modifiers.command => Motion::TextEnd,
        Key::Home => Motion::Home,
        Key::End => Motion::LineEnd,
        _ => return None,
    };
    Some(motion)
}

/// A Mac goes by words with Option, and the others with Ctrl.
const fn leftwards(modifiers: Modifiers) -> Motion {
    if modifiers.mac_cmd {
        Motion::LineStart
    } else if modifiers.alt || modifiers.ctrl {
        Motion::WordLeft
    } else {
        Motion::Left
    }
}

const fn rightwards(modifiers: Modifiers) -> Motion {
    if modifiers.mac_cmd {
        Motion::LineEnd
    } else if modifiers.alt || modifiers.ctrl {
        Motion::WordRight
    } else {
        Motion::Right
    }
}

/// Every text field of a Mac has these, with Ctrl.
const fn mac_motion_for(key: Key) -> Option<Motion> {
    match key {
        Key::A => Some(Motion::LineStart),
        Key::E => Some(Motion::LineEnd),
        Key::B => Some(Motion::Left),
        Key::F => Some(Motion::Right),
        Key::P => Some(Motion::Up(1)),
        Key::N => Some(Motion::Down(1)),
        _ => None,
    }
}

fn edit_for(key: Key, modifiers: Modifiers) -> Option<Command> {
    // Windows may report AltGr, which types a character, as Ctrl and Alt.
    let is_command = modifiers.command && !modifiers.alt;
    let is_ctrl = modifiers.ctrl && !modifiers.alt;
    let command = match key {
        Key::Enter if !modifiers.command => Command::NewLine,
        Key::Tab if modifiers.is_none() => Command::Indent,
        Key::Tab if modifiers.shift_only() => Command::Outdent,
        Key::Backspace => Command::Delete(leftwards(modifiers)),
        Key::Delete => Command::Delete(rightwards(modifiers)),
        Key::U if is_ctrl => Command::Delete(Motion::LineStart),
        Key::K if is_ctrl => Command::Delete(Motion::LineEnd),
        Key::W if is_ctrl => Command::Delete(Motion::WordLeft),
        Key::A if is_command => Command::SelectAll,
        Key::Z if is_command && modifiers.shift => Command::Redo,
        Key::Z if is_command => Command::Undo,
        Key::Y if is_command => Command::Redo,
        _ => return None,
    };
    Some(command)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ctrl_a_selects_all_except_on_a_mac() {
        let ctrl = Modifiers::CTRL | Modifiers::COMMAND;
        let elsewhere = command_for(Key::A, ctrl, OperatingSystem::Windows, 1);
        assert_eq!(elsewhere, Some(Command::SelectAll));

        let on_mac = |modifiers| command_for(Key::A, modifiers, OperatingSystem::Mac, 1);
        let command = Modifiers::MAC_CMD | Modifiers::COMMAND;
        assert_eq!(on_mac(command), Some(Command::SelectAll));
        assert_eq!(
            on_mac(Modifiers::CTRL),
            Some(Command::Move(Motion::LineStart))
        );
    }
}
