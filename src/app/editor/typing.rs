//! What reaches the text besides plain typing: indentation, and the Edit menu.

use super::indentation::{INDENT, Shift, Shifted, shift_lines};
use crate::app::action::Edit;
use eframe::egui::{Context, Event, Key, Modifiers, ViewportCommand};
use std::mem;
use std::ops::Range;

/// What a key that we handle ourselves is turned into. It goes through the text field as events, so
/// that it can be undone like any typing.
pub enum Rewritten {
    Events(Vec<Event>),
    Lines(Shifted),
}

/// What such a key does depends on the text and the selection as the events before it leave them,
/// and those are only known after a repaint. So it is handled only when it comes first, and alone.
///
/// Takes out of `events` what has to wait for a later repaint, and gives it back.
pub fn take_late_events(events: &mut Vec<Event>) -> Vec<Event> {
    let mut late = Vec::new();
    let mut is_first = true;
    let mut is_closed = false;
    for event in mem::take(events) {
        if !is_for_text(&event) {
            events.push(event);
            continue;
        }
        if is_closed || (is_rewritten(&event) && !is_first) {
            is_closed = true;
            late.push(event);
        } else {
            is_closed = is_rewritten(&event);
            events.push(event);
        }
        is_first = false;
    }
    late
}

const fn is_for_text(event: &Event) -> bool {
    matches!(
        event,
        Event::Key { pressed: true, .. }
            | Event::Text(_)
            | Event::Paste(_)
            | Event::Cut
            | Event::Copy
    )
}

pub fn is_rewritten(event: &Event) -> bool {
    match event {
        Event::Key {
            key,
            pressed,
            modifiers,
            ..
        } => *pressed && (*key == Key::Tab || (*key == Key::Enter && modifiers.is_none())),
        Event::Text(typed) => typed == "}",
        _ => false,
    }
}

/// `event` is one that [`is_rewritten`].
pub fn rewrite(event: Event, text: &str, selection: Range<usize>) -> Rewritten {
    let line = last_line(&text[..selection.start]);
    let Event::Key { key, modifiers, .. } = event else {
        let is_only_indent = selection.is_empty() && !line.is_empty() && line.trim().is_empty();
        if is_only_indent {
            return Rewritten::Events(vec![press(Modifiers::SHIFT, Key::Tab), event]);
        }
        return Rewritten::Events(vec![event]);
    };
    if key == Key::Enter {
        return Rewritten::Events(vec![Event::Paste(format!("\n{}", indent_after(line)))]);
    }
    // egui would put a tab in place of the selection, whatever other keys are held.
    if modifiers.shift_only() {
        Rewritten::Lines(shift_lines(text, selection, Shift::Out))
    } else if !modifiers.is_none() {
        Rewritten::Events(Vec::new())
    } else if selection.is_empty() {
        let past_last_stop = line.chars().count() % INDENT.len();
        Rewritten::Events(vec![Event::Paste(INDENT[past_last_stop..].to_owned())])
    } else {
        Rewritten::Lines(shift_lines(text, selection, Shift::In))
    }
}

/// The event that puts `text` in place of what is selected, which is not nothing.
pub fn replacing_selection(text: String) -> Event {
    if text.is_empty() {
        press(Modifiers::NONE, Key::Delete)
    } else {
        Event::Paste(text)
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

fn last_line(text: &str) -> &str {
    text.rsplit('\n').next().unwrap_or_default()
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
