//! What reaches the text besides plain typing: indentation, and the Edit menu.

use crate::app::action::Edit;
use eframe::egui::{Context, Event, Key, Modifiers, ViewportCommand};
use std::mem;

const INDENT: &str = "    ";

/// Rewrites this repaint's events before the text field sees them, so that each stays one step of
/// its undo. `line` is the current line up to the cursor.
pub fn indent_events(events: &mut Vec<Event>, line: &str) {
    // Fast typing brings several events at once, so the line is followed through them.
    let mut line = line.to_owned();
    for event in mem::take(events) {
        if is_plain_press(&event, Key::Enter) {
            line = indent_after(&line);
            events.push(Event::Paste(format!("\n{line}")));
        } else if is_plain_press(&event, Key::Tab) {
            let past_last_stop = line.chars().count() % INDENT.len();
            let blanks = &INDENT[past_last_stop..];
            line.push_str(blanks);
            events.push(Event::Paste(blanks.to_owned()));
        } else if let Event::Text(typed) = &event {
            let is_only_indent = !line.is_empty() && line.trim().is_empty();
            if typed == "}" && is_only_indent {
                events.push(press(Modifiers::SHIFT, Key::Tab));
            }
            line.push_str(typed);
            events.push(event);
        } else {
            events.push(event);
        }
    }
}

/// Makes the text field see what the shortcut would have sent.
pub fn carry_out(edit: Edit, context: &Context) {
    match edit {
        Edit::Undo | Edit::Redo => {
            let shortcut = press(Modifiers::COMMAND, edit.key());
            context.input_mut(|input| input.events.push(shortcut));
        }
        Edit::Cut => context.send_viewport_cmd(ViewportCommand::RequestCut),
        Edit::Copy => context.send_viewport_cmd(ViewportCommand::RequestCopy),
        Edit::Paste => context.send_viewport_cmd(ViewportCommand::RequestPaste),
    }
}

pub fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or_default()
}

fn is_plain_press(event: &Event, wanted: Key) -> bool {
    match event {
        Event::Key {
            key,
            pressed,
            modifiers,
            ..
        } => *pressed && *key == wanted && modifiers.is_none(),
        _ => false,
    }
}

const fn press(modifiers: Modifiers, key: Key) -> Event {
    Event::Key {
        key,
        physical_key: None,
        pressed: true,
        repeat: false,
        modifiers,
    }
}

/// The indentation of the line that follows `line`.
fn indent_after(line: &str) -> String {
    let code = line.trim_start();
    let mut indent = line[..line.len() - code.len()].to_owned();
    let last_word = code.split_whitespace().next_back().unwrap_or_default();
    let opens_block = last_word.ends_with('{') || last_word == "do";
    if opens_block {
        let step = if indent.contains('\t') { "\t" } else { INDENT };
        indent.push_str(step);
    }
    indent
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_line_keeps_the_indent_and_a_block_deepens_it() {
        assert_eq!(indent_after("  x;"), "  ");
        assert_eq!(indent_after("  if a {"), "      ");
        assert_eq!(indent_after("\tdo"), "\t\t");
        assert_eq!(indent_after("undo"), "");
    }
}
