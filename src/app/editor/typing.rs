//! Indentation as the user types.

use eframe::egui::{Event, Key, Modifiers};

const INDENT: &str = "    ";

/// Rewrites this frame's events before the text field sees them, so that each stays one step of its undo.
/// `line` is the current line up to the cursor.
pub fn indent_events(events: &mut Vec<Event>, line: &str) {
    let mut line = line.to_owned();
    for event in std::mem::take(events) {
        let typed = match &event {
            Event::Key { key: Key::Enter, pressed: true, modifiers, .. } if modifiers.is_none() => {
                format!("\n{}", indent_after(&line))
            }
            Event::Key { key: Key::Tab, pressed: true, modifiers, .. } if modifiers.is_none() => {
                INDENT[line.chars().count() % INDENT.len()..].to_owned()
            }
            Event::Text(text) => {
                if text == "}" && !line.is_empty() && line.trim().is_empty() {
                    events.push(Event::Key {
                        key: Key::Tab,
                        physical_key: None,
                        pressed: true,
                        repeat: false,
                        modifiers: Modifiers::SHIFT,
                    });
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
        line = format!("{line}{typed}").rsplit('\n').next().unwrap_or_default().to_owned();
        events.push(Event::Paste(typed));
    }
}

fn indent_after(line: &str) -> String {
    let indent = &line[..line.len() - line.trim_start().len()];
    let opens_block = line.trim_end().ends_with('{') || line.split_whitespace().next_back() == Some("do");
    let deeper = if indent.contains('\t') { "\t" } else { INDENT };
    format!("{indent}{}", if opens_block { deeper } else { "" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_new_line_keeps_the_indent_and_a_block_deepens_it() {
        assert_eq!(["  x;", "  if a {", "\tdo", "undo"].map(indent_after), ["  ", "      ", "\t\t", ""]);
    }
}
