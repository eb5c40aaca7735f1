//! What is selected, and what an edit does.

use std::ops::Range;

/// Bytes of the text.
pub type Place = Range<usize>;

/// Shift and a move leave the anchor where it is, so it may be on either side of the cursor.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Selection {
    pub anchor: usize,
    pub cursor: usize,
}

impl Selection {
    pub const fn at(offset: usize) -> Self {
        Self::of(offset..offset)
    }

    pub const fn of(place: Place) -> Self {
        Self {
            anchor: place.start,
            cursor: place.end,
        }
    }

    pub fn place(self) -> Place {
        self.anchor.min(self.cursor)..self.anchor.max(self.cursor)
    }

    pub const fn is_empty(self) -> bool {
        self.anchor == self.cursor
    }
}

/// A replacement for a part of the text.
#[derive(Debug)]
pub struct Change {
    pub place: Place,
    pub new_text: String,
    /// What is selected afterwards.
    pub selection: Selection,
}

impl Change {
    /// Leaves the cursor after the new text.
    pub fn replacing(place: Place, new_text: &str) -> Self {
        Self {
            selection: Selection::at(place.start + new_text.len()),
            place,
            new_text: new_text.to_owned(),
        }
    }

    /// Makes `new` of `old`, and spares what they start and end with. The cursor stays by its text.
    pub fn between(old: &str, new: &str, cursor: usize) -> Self {
        let same_start = count_equal(old.bytes(), new.bytes());
        let start = old.floor_char_boundary(same_start);
        let same_end = count_equal(old[start..].bytes().rev(), new[start..].bytes().rev());
        let old_end = old.ceil_char_boundary(old.len() - same_end);
        let new_end = new.len() - (old.len() - old_end);

        let new_cursor = if cursor > start && cursor >= old_end {
            cursor - old_end + new_end
        } else {
            new.floor_char_boundary(cursor.min(new_end))
        };
        Self {
            place: start..old_end,
            new_text: new[start..new_end].to_owned(),
            selection: Selection::at(new_cursor),
        }
    }

    /// Puts what `rewrite` makes of it in place of each line that `selection` touches.
    pub fn of_lines(text: &str, selection: Selection, rewrite: impl Fn(&str) -> String) -> Self {
        let place = lines_touched(text, selection);
        let old_text = &text[place.clone()];
        let new_lines: Vec<String> = old_text.split('\n').map(rewrite).collect();
        let new_text = new_lines.join("\n");

        let new_selection = if selection.is_empty() {
            let column = moved_with_line(old_text, &new_text, selection.cursor - place.start);
            Selection::at(place.start + column)
        } else {
            let after_lines = selection.place().end.saturating_sub(place.end);
            Selection::of(place.start..place.start + new_text.len() + after_lines)
        };
        Self {
            place,
            new_text,
            selection: new_selection,
        }
    }
}

fn count_equal(one: impl Iterator<Item = u8>, other: impl Iterator<Item = u8>) -> usize {
    let pairs = one.zip(other);
    pairs.take_while(|(left, right)| left == right).count()
}

/// Where the cursor is once something has been put around a line, or taken from around it.
fn moved_with_line(old: &str, new: &str, cursor: usize) -> usize {
    let moved = if let Some(added) = new.rfind(old.trim_start()) {
        let indent = old.len() - old.trim_start().len();
        (cursor + added).saturating_sub(indent)
    } else if let Some(removed) = old.rfind(new.trim_start()) {
        let indent = new.len() - new.trim_start().len();
        (cursor + indent).saturating_sub(removed)
    } else {
        cursor
    };
    new.floor_char_boundary(moved)
}

/// Without the last line end. A selection that ends just after one does not touch the next line.
pub fn lines_touched(text: &str, selection: Selection) -> Place {
    let selected = selection.place();
    let start = match text[..selected.start].rfind('\n') {
        Some(line_end) => line_end + 1,
        None => 0,
    };
    if text[selected.clone()].ends_with('\n') {
        return start..selected.end - 1;
    }
    match text[selected.end..].find('\n') {
        Some(distance) => start..selected.end + distance,
        None => start..text.len(),
    }
}
