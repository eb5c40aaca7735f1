//! What reaches the text besides plain typing: indentation, and the Edit menu.

use crate::app::action::Edit;
use eframe::egui::{Context, Event, Key, Modifiers, ViewportCommand};

const INDENT: &str = "    ";

/// Rewrites this frame's events before the text field sees them, so that each stays one step of its undo.
/// `line` is the current line up to the cursor.
pub fn indent_events(events: &mut Vec<Event>, line: &str) {
    let mut line = line.to_owned();
    for event in std::mem::take(events) {
        let typed = match &event {
            Event::Key {
                key: Key::Enter,
                pressed: true,
                modifiers,
                ..
            } if modifiers.is_none() => {
                format!("\n{}", indent_after(&line))
            }
            Event::Key {
                key: Key::Tab,
                pressed: true,
                modifiers,
                ..
            } if modifiers.is_none() => INDENT[line.chars().count() % INDENT.len()..].to_owned(),
            Event::Text(text) => {
                if text == "}" && !line.is_empty() && line.trim().is_empty() {
                    events.push(press(Modifiers::SHIFT, Key::Tab));
                }
                line.push_str(text);
                events.push(event);
                continue;
            }
            _ => {
                events.push(event);
                continue;
            }
        };
        line = format!("{line}{typed}")
            .rsplit('\n')
            .next()
            .unwrap_or_default()
            .to_owned();
        events.push(Event::Paste(typed));
    }
}

/// Makes the text field see what the shortcut would have sent.
pub fn carry_out(edit: Edit, context: &Context) {
    match edit {
        Edit::Undo | Edit::Redo => {
            context.input_mut(|input| input.events.push(press(Modifiers::COMMAND, edit.key())))
        }
        Edit::Cut => context.send_viewport_cmd(ViewportCommand::RequestCut),
        Edit::Copy => context.send_viewport_cmd(ViewportCommand::RequestCopy),
        Edit::Paste => context.send_viewport_cmd(ViewportCommand::RequestPaste),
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

fn indent_after(line: &str) -> String {
    let indent = &line[..line.len() - line.trim_start().len()];
    let opens_block =
        line.trim_end().ends_with('{') || line.split_whitespace().next_back() == Some("do");
    let deeper = if indent.contains('\t') { "\t" } else { INDENT };
    format!("{indent}{}", if opens_block { deeper } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_line_keeps_the_indent_and_a_block_deepens_it() {
        assert_eq!(
            ["  x;", "  if a {", "\tdo", "undo"].map(indent_after),
            ["  ", "      ", "\t\t", ""]
        );
    }
}
