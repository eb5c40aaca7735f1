//! Everything that a menu, a button or a key can ask for, with its name and shortcut.

use crate::debug::Direction::{self, Backward, Forward};
use eframe::egui::{Context, Event, Key, KeyboardShortcut, Modifiers};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Open,
    OpenByPath,
    Save,
    SaveAs,
    SaveSession,
    QuickSave,
    QuickLoad,
    Export(Export),
    CloseTab,
    NextTab,
    StartPage,
    Quit,
    Edit(Edit),
    Find,
    GoToLine,
    GoToDefinition,
    Build,
    Restart,
    Move(Direction, Reach),
    ToggleBreakpoint,
    ToggleDebugger,
    TogglePresentation,
    ResetLayout,
    ZoomIn,
    ZoomOut,
    ZoomReset,
    Mute,
    Controls,
    Help,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Pauses, if the machine is moving.
    Run,
    Over,
    Into,
    Out,
    Instruction,
    Phase,
    Cursor,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Binary,
    Screenshot,
    Gif,
    Trace,
}

/// Whichever text field has the focus handles these keys itself. As actions they come only from the menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
}

impl Edit {
    const fn about(self) -> (&'static str, &'static str, Key) {
        match self {
            Self::Undo => ("Undo", "Take back the last edit of the source", Key::Z),
            Self::Redo => ("Redo", "Make that edit again", Key::Y),
            Self::Cut => ("Cut", "Move the selected source to the clipboard", Key::X),
            Self::Copy => ("Copy", "Copy the selected source", Key::C),
            Self::Paste => ("Paste", "Insert the clipboard", Key::V),
        }
    }

    pub const fn key(self) -> Key {
        self.about().2
    }
}

impl Reach {
    pub const ALL: [Self; 7] = [
        Self::Run,
        Self::Over,
        Self::Into,
        Self::Out,
        Self::Instruction,
        Self::Phase,
        Self::Cursor,
    ];

    /// Its key, which Shift reverses, and its names and meanings forwards and backwards.
    const fn about(self) -> (Key, [(&'static str, &'static str); 2]) {
        match self {
            Self::Run => (
                Key::F5,
                [
                    ("Run", "Run, or pause"),
                    (
                        "Run backwards",
                        "Run backwards to a breakpoint or the start",
                    ),
                ],
            ),
            Self::Over => (
                Key::F10,
                [
                    ("Step over", "Run one line, with any calls that it makes"),
                    ("Back over", "Undo one line, with its calls"),
                ],
            ),
            Self::Into => (
                Key::F11,
                [
                    ("Step into", "Run to the next line, even inside a call"),
                    (
                        "Back into",
                        "Go back to the previous line, even inside a call",
                    ),
                ],
            ),
            Self::Out => (
                Key::F6,
                [
                    ("Step out", "Run until this call returns"),
                    ("Back out", "Go back to where this call was made"),
                ],
            ),
            Self::Instruction => (
                Key::F8,
                [
                    ("Step instruction", "Run one instruction"),
                    ("Back instruction", "Undo one instruction"),
                ],
            ),
            Self::Phase => (
                Key::F7,
                [
                    (
                        "Step phase",
                        "Walk through the phases of the next instruction",
                    ),
                    ("Back phase", "Go back one phase"),
                ],
            ),
            Self::Cursor => (
                Key::F4,
                [
                    ("Run to cursor", "Run to the line that the cursor is on"),
                    (
                        "Back to cursor",
                        "Go back to when the cursor's line last ran",
                    ),
                ],
            ),
        }
    }
}

pub struct About {
    pub name: &'static str,
    pub meaning: &'static str,
    pub shortcut: Option<KeyboardShortcut>,
}

impl Action {
    /// Each menu, in groups between separators.
    pub const FILE: &[&[Self]] = &[
        &[Self::Open, Self::OpenByPath, Self::StartPage],
        &[
            Self::Save,
            Self::SaveAs,
            Self::SaveSession,
            Self::QuickSave,
            Self::QuickLoad,
        ],
        &[
            Self::Export(Export::Binary),
            Self::Export(Export::Screenshot),
            Self::Export(Export::Gif),
            Self::Export(Export::Trace),
        ],
        &[Self::NextTab, Self::CloseTab, Self::Quit],
    ];
    pub const EDIT: &[&[Self]] = &[
        &[Self::Edit(Edit::Undo), Self::Edit(Edit::Redo)],
        &[
            Self::Edit(Edit::Cut),
            Self::Edit(Edit::Copy),
            Self::Edit(Edit::Paste),
        ],
        &[Self::Find, Self::GoToLine, Self::GoToDefinition],
    ];
    pub const DEBUG: &[&[Self]] = &[&[Self::Build, Self::Restart, Self::ToggleBreakpoint]];
    pub const VIEW: &[&[Self]] = &[
        &[
            Self::ToggleDebugger,
            Self::TogglePresentation,
            Self::ResetLayout,
        ],
        &[Self::ZoomIn, Self::ZoomOut, Self::ZoomReset],
        &[Self::Mute, Self::Controls],
    ];

    pub fn all() -> impl Iterator<Item = Self> {
        let moves = Reach::ALL
            .into_iter()
            .flat_map(|reach| [Forward, Backward].map(|way| Self::Move(way, reach)));
        let menus = [Self::DEBUG, Self::VIEW, Self::EDIT, Self::FILE]
            .into_iter()
            .flatten()
            .copied()
            .flatten()
            .copied();
        moves.chain(menus).chain([Self::Help])
    }

    pub const fn about(self) -> About {
        const fn key(modifiers: Modifiers, key: Key) -> Option<KeyboardShortcut> {
            Some(KeyboardShortcut::new(modifiers, key))
        }
        const CTRL: Modifiers = Modifiers::COMMAND;
        const CTRL_SHIFT: Modifiers = Modifiers::COMMAND.plus(Modifiers::SHIFT);
        const PLAIN: Modifiers = Modifiers::NONE;
        let (name, meaning, shortcut) = match self {
            Self::Move(direction, reach) => {
                let (function_key, [forwards, backwards]) = reach.about();
                let ((name, meaning), modifiers) = if matches!(direction, Forward) {
                    (forwards, PLAIN)
                } else {
                    (backwards, Modifiers::SHIFT)
                };
                (name, meaning, key(modifiers, function_key))
            }
            Self::Open => (
                "Open…",
                "Open a program or a saved session",
                key(CTRL, Key::O),
            ),
            Self::OpenByPath => (
                "Open by path…",
                "Type or browse to a file",
                key(CTRL_SHIFT, Key::O),
            ),
            Self::StartPage => (
                "Start page",
                "Examples, lessons, new and recent files",
                key(CTRL, Key::N),
            ),
            Self::Save => ("Save", "Save the source", key(CTRL, Key::S)),
            Self::SaveAs => (
                "Save as…",
                "Save the source under another name",
                key(CTRL_SHIFT, Key::S),
            ),
            Self::SaveSession => (
                "Save session…",
                "Save this moment with its whole history, to send or to teach from",
                key(CTRL, Key::E),
            ),
            Self::QuickSave => (
                "Quick-save",
                "Remember this moment of this program",
                key(PLAIN, Key::F2),
            ),
            Self::QuickLoad => (
                "Quick-load",
                "Go back to the quick-save",
                key(PLAIN, Key::F3),
            ),
            Self::Export(Export::Binary) => (
                "Export binary…",
                "Write the built program in the machine's own format",
                None,
            ),
            Self::Export(Export::Screenshot) => {
                ("Export screenshot…", "Write the screen as a PNG", None)
            }
            Self::Export(Export::Gif) => (
                "Export GIF…",
                "Write the last ten seconds of the screen",
                None,
            ),
            Self::Export(Export::Trace) => (
                "Export trace…",
                "Write the last 100,000 instructions as CSV",
                None,
            ),
            Self::NextTab => (
                "Next tab",
                "Show the next open program",
                key(CTRL, Key::PageDown),
            ),
            Self::CloseTab => ("Close tab", "Close this program", key(CTRL, Key::W)),
            Self::Quit => ("Quit", "Close the window", key(CTRL, Key::Q)),
            Self::Edit(edit) => (edit.about().0, edit.about().1, key(CTRL, edit.key())),
            Self::Find => ("Find and replace", "Search the source", key(CTRL, Key::F)),
            Self::GoToLine => ("Go to line", "Move the cursor to a line", key(CTRL, Key::G)),
            Self::GoToDefinition => (
                "Go to definition",
                "Move to where the name at the cursor is defined",
                key(CTRL, Key::D),
            ),
            Self::Build => (
                "Build",
                "Assemble or compile the source, and load it",
                key(CTRL, Key::B),
            ),
            Self::Restart => (
                "Restart",
                "Reset the machine, and forget the recorded run",
                key(CTRL, Key::R),
            ),
            Self::ToggleBreakpoint => (
                "Toggle breakpoint",
                "Set or remove a breakpoint at the cursor",
                key(PLAIN, Key::F9),
            ),
            Self::ToggleDebugger => (
                "Debugger",
                "Show or hide the debugger",
                key(PLAIN, Key::F12),
            ),
            Self::TogglePresentation => (
                "Present",
                "Only code, stack, explanation and console, enlarged",
                key(CTRL, Key::P),
            ),
            Self::ResetLayout => ("Reset layout", "Put the panels back where they began", None),
            Self::ZoomIn => ("Zoom in", "Enlarge everything", key(CTRL, Key::Plus)),
            Self::ZoomOut => ("Zoom out", "Shrink everything", key(CTRL, Key::Minus)),
            Self::ZoomReset => ("Actual size", "Zoom to 100%", key(CTRL, Key::Num0)),
            Self::Mute => ("Mute", "Switch the sound off or on", key(CTRL, Key::M)),
            Self::Controls => (
                "Keys and gamepads…",
                "Choose what presses each key of the keypad",
                None,
            ),
            Self::Help => ("Help", "List the shortcuts", key(PLAIN, Key::F1)),
        };
        About {
            name,
            meaning,
            shortcut,
        }
    }

    pub fn shortcut_text(self, context: &Context) -> String {
        self.about()
            .shortcut
            .map(|shortcut| context.format_shortcut(&shortcut))
            .unwrap_or_default()
    }

    pub fn tooltip(self, context: &Context) -> String {
        match self.shortcut_text(context) {
            keys if keys.is_empty() => self.about().meaning.to_owned(),
            keys => format!("{} ({keys})", self.about().meaning),
        }
    }

    /// Takes the shortcuts out of this frame's input, so that no widget sees them too.
    pub fn take_pressed(context: &Context) -> Vec<Self> {
        let mut actions = Vec::new();
        context.input_mut(|input| {
            input.events.retain(|event| {
                let &Event::Key {
                    key,
                    modifiers,
                    pressed: true,
                    repeat,
                    ..
                } = event
                else {
                    return true;
                };
                let action = Self::bound_to(key, modifiers)
                    .filter(|action| !matches!(action, Self::Edit(_)));
                let repeats = |action: &Self| {
                    matches!(action, Self::Move(_, reach) if *reach != Reach::Run)
                        || matches!(action, Self::ZoomIn | Self::ZoomOut)
                };
                actions.extend(action.filter(|action| !repeat || repeats(action)));
                action.is_none()
            });
        });
        actions
    }

    fn bound_to(key: Key, modifiers: Modifiers) -> Option<Self> {
        // Plus needs Shift on some keyboards and not on others.
        let (key, modifiers) = match key {
            Key::Plus | Key::Equals => (
                Key::Plus,
                Modifiers {
                    shift: false,
                    ..modifiers
                },
            ),
            _ => (key, modifiers),
        };
        Self::all().find(|action| {
            action
                .about()
                .shortcut
                .is_some_and(|it| it.logical_key == key && modifiers.matches_exact(it.modifiers))
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_shortcut_leads_to_its_own_action() {
        for action in Action::all() {
            let bound = action
                .about()
                .shortcut
                .map(|it| Action::bound_to(it.logical_key, it.modifiers));
            assert!(
                bound.is_none_or(|bound| bound == Some(action)),
                "{action:?}"
            );
        }
    }
}
