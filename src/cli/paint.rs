//! Which words get which colour at a terminal.

use clap::builder::styling::{AnsiColor, Style};

pub const BAD: Style = AnsiColor::Red.on_default().bold();
pub const NOTABLE: Style = AnsiColor::Yellow.on_default().bold();
pub const GOOD: Style = AnsiColor::Green.on_default().bold();
pub const PLACE: Style = AnsiColor::Cyan.on_default();

const LABELS: [(&str, Style); 4] = [
    ("error:", BAD),
    ("fault:", BAD),
    ("warning:", NOTABLE),
    ("note:", PLACE),
];

/// A style prints as the code that switches it on, and with `#` as the one that switches it off.
pub fn painted(text: &str, style: Style) -> String {
    format!("{style}{text}{style:#}")
}

pub fn with_painted_label(message: &str) -> String {
    for (label, style) in LABELS {
        if let Some(rest) = message.strip_prefix(label) {
            return painted(label, style) + rest;
        }
    }
    message.to_owned()
}

#[cfg(test)]
mod tests {
    use super::with_painted_label;

    #[test]
    fn only_a_label_at_the_start_is_painted() {
        let painted = with_painted_label("note: an error: here");
        assert_eq!(painted, "\x1b[36mnote:\x1b[0m an error: here");
        assert_eq!(with_painted_label("R1 = 4"), "R1 = 4");
    }
}
