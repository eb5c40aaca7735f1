//! What each action is called, and what its tooltip says.

use super::{Action, Edit, Export, Reach};
use crate::debug::Direction::{Backward, Forward};
use crate::file_types::Registration;
use eframe::egui::Context;

impl Action {
    pub const fn name(self) -> &'static str {
        match self {
            Self::Open => "Open…",
            Self::OpenByPath => "Open by path…",
            Self::ChooseSource => "Choose the source…",
            Self::CompareWithRightBuild => "Compare with a right build",
            Self::CompareWithOther => "Compare with another program…",
            Self::StartPage => "Start page",
            Self::Save => "Save",
            Self::SaveAs => "Save as…",
            Self::SaveSession => "Save session…",
            Self::QuickSave => "Quick-save",
            Self::QuickLoad => "Quick-load",
            Self::Export(Export::Binary) => "Export binary…",
            Self::Export(Export::Screenshot) => "Export screenshot…",
            Self::Export(Export::Gif) => "Export GIF…",
            Self::Export(Export::Trace) => "Export trace…",
            Self::Register(Registration::Add) => "Register file types",
            Self::Register(Registration::Remove) => "Unregister file types",
            Self::NextTab => "Next tab",
            Self::CloseTab => "Close tab",
            Self::Quit => "Quit",

            Self::Edit(Edit::Undo) => "Undo",
            Self::Edit(Edit::Redo) => "Redo",
            Self::Edit(Edit::Cut) => "Cut",
            Self::Edit(Edit::Copy) => "Copy",
            Self::Edit(Edit::Paste) => "Paste",
            Self::Find => "Find",
            Self::Replace => "Replace",
            Self::GoToBracket => "Go to matching bracket",
            Self::Complete => "Complete",
            Self::ToggleComment => "Toggle comment",
            Self::ToggleWrapping => "Wrap long lines",
            Self::GoToLine => "Go to line",
            Self::GoToDefinition => "Go to definition",

            Self::Build => "Build",
            Self::Restart => "Restart",
            Self::ToggleBreakpoint => "Toggle breakpoint",
            Self::Move(Forward, Reach::Run) => "Run",
            Self::Move(Forward, Reach::Over) => "Step over",
            Self::Move(Forward, Reach::Into) => "Step into",
            Self::Move(Forward, Reach::Out) => "Step out",
            Self::Move(Forward, Reach::Instruction) => "Step instruction",
            Self::Move(Forward, Reach::Phase) => "Step phase",
            Self::Move(Forward, Reach::Cursor) => "Run to cursor",
            Self::Move(Backward, Reach::Run) => "Run backwards",
            Self::Move(Backward, Reach::Over) => "Back over",
            Self::Move(Backward, Reach::Into) => "Back into",
            Self::Move(Backward, Reach::Out) => "Back out",
            Self::Move(Backward, Reach::Instruction) => "Back instruction",
            Self::Move(Backward, Reach::Phase) => "Back phase",
            Self::Move(Backward, Reach::Cursor) => "Back to cursor",

            Self::ToggleDebugger => "Debugger",
            Self::TogglePresentation => "Present",
            Self::FillWindow => "Fill the window",
            Self::NextPanel => "Next panel",
            Self::ToggleLesson => "Lesson",
            Self::ExportPicture => "Export picture…",
            Self::ResetLayout => "Reset layout",
            Self::ZoomIn => "Zoom in",
            Self::ZoomOut => "Zoom out",
            Self::ZoomReset => "Actual size",
            Self::Mute => "Mute",
            Self::Controls => "Keys and gamepads…",
            Self::Help => "Help",
        }
    }

    pub const fn meaning(self) -> &'static str {
        match self {
            Self::Open => "Open a program or a saved session",
            Self::OpenByPath => "Type or browse to a file",
            Self::ChooseSource => "Name the source that this program was compiled from",
            Self::CompareWithRightBuild => {
                "Find the line where this first differs from Cyclescope's own build of its source"
            }
            Self::CompareWithOther => {
                "Find the line where this first differs from a program that is right"
            }
            Self::StartPage => "Examples, lessons, new and recent files",
            Self::Save => "Save the source",
            Self::SaveAs => "Save the source under another name",
            Self::SaveSession => {
                "Save this moment with its whole history, to send or to teach from"
            }
            Self::QuickSave => "Remember this moment of this program",
            Self::QuickLoad => "Go back to the quick-save",
            Self::Export(Export::Binary) => "Write the built program in the machine's own format",
            Self::Export(Export::Screenshot) => "Write the screen as a PNG",
            Self::Export(Export::Gif) => "Write the last ten seconds of the screen",
            Self::Export(Export::Trace) => "Write the last 100,000 instructions as CSV",
            Self::Register(Registration::Add) => {
                "Let a double click open .cyclescope, .no, .na, .lion and .lasm files here"
            }
            Self::Register(Registration::Remove) => "Take our file types off the system again",
            Self::NextTab => "Show the next open program",
            Self::CloseTab => "Close this program",
            Self::Quit => "Close the window",

            Self::Edit(Edit::Undo) => "Take back the last edit of the source",
            Self::Edit(Edit::Redo) => "Make that edit again",
            Self::Edit(Edit::Cut) => "Move the selected source to the clipboard",
            Self::Edit(Edit::Copy) => "Copy the selected source",
            Self::Edit(Edit::Paste) => "Insert the clipboard",
            Self::Find => "Search the source",
            Self::Replace => "Search the source, and replace what is found",
            Self::GoToBracket => "Move to the partner of the bracket at the cursor",
            Self::Complete => "Offer the mnemonics, registers and names that start like this word",
            Self::ToggleComment => "Turn the selected lines into comments, or back into code",
            Self::ToggleWrapping => "Go on in the next row when a line is too long for the panel",
            Self::GoToLine => "Move the cursor to a line",
            Self::GoToDefinition => "Move to where the name at the cursor is defined",

            Self::Build => "Assemble or compile the source, and load it",
            Self::Restart => "Reset the machine, and forget the recorded run",
            Self::ToggleBreakpoint => "Set or remove a breakpoint at the cursor",
            Self::Move(Forward, Reach::Run) => "Run, or pause",
            Self::Move(Forward, Reach::Over) => "Run one line, with any calls that it makes",
            Self::Move(Forward, Reach::Into) => "Run to the next line, even inside a call",
            Self::Move(Forward, Reach::Out) => "Run until this call returns",
            Self::Move(Forward, Reach::Instruction) => "Run one instruction",
            Self::Move(Forward, Reach::Phase) => "Walk through the phases of the next instruction",
            Self::Move(Forward, Reach::Cursor) => "Run to the line that the cursor is on",
            Self::Move(Backward, Reach::Run) => "Run backwards to a breakpoint or the start",
            Self::Move(Backward, Reach::Over) => "Undo one line, with its calls",
            Self::Move(Backward, Reach::Into) => "Go back to the previous line, even inside a call",
            Self::Move(Backward, Reach::Out) => "Go back to where this call was made",
            Self::Move(Backward, Reach::Instruction) => "Undo one instruction",
            Self::Move(Backward, Reach::Phase) => "Go back one phase",
            Self::Move(Backward, Reach::Cursor) => "Go back to when the cursor's line last ran",

            Self::ToggleDebugger => "Show or hide the debugger",
            Self::TogglePresentation => "Only the code, one picture and the console, enlarged",
            Self::FillWindow => {
                "Give the whole window to the panel in use, or bring back the others"
            }
            Self::NextPanel => "Move the keyboard to the next panel",
            Self::ToggleLesson => "Show or hide the text of the lesson",
            Self::ExportPicture => "Write the panel in use as a PNG or an SVG, for a slide",
            Self::ResetLayout => "Put the panels back where they began",
            Self::ZoomIn => "Enlarge everything",
            Self::ZoomOut => "Shrink everything",
            Self::ZoomReset => "Zoom to 100%",
            Self::Mute => "Switch the sound off or on",
            Self::Controls => "Choose what presses each key of the keypad",
            Self::Help => "List the shortcuts",
        }
    }

    /// As the platform writes it. Empty if there is none.
    pub fn shortcut_text(self, context: &Context) -> String {
        match self.shortcut() {
            Some(shortcut) => context.format_shortcut(&shortcut),
            None => String::new(),
        }
    }

    pub fn tooltip(self, context: &Context) -> String {
        let keys = self.shortcut_text(context);
        if keys.is_empty() {
            return self.meaning().to_owned();
        }
        format!("{} ({keys})", self.meaning())
    }
}
