//! Words that are not code, as `space`, `string` and `word` statements.

use super::text::number_text;
use crate::machine::Bits;
use crate::machines::lion::isa::Word;

const WORDS_A_LINE: usize = 8;
/// Shorter runs of text or of zeros read better as plain words.
const SHORTEST_RUN: usize = 4;

/// Zeros or a text, which one statement can stand for.
struct Run {
    statement: String,
    /// In words.
    length: usize,
}

pub fn data_statements(cells: &[Bits]) -> Vec<String> {
    let mut statements = Vec::new();
    // The cells from `written` up to `position` are in no run, and wait to be written as words.
    let mut written = 0;
    let mut position = 0;
    while position < cells.len() {
        let rest = &cells[position..];
        if let Some(run) = leading_run(rest) {
            statements.extend(word_statements(&cells[written..position]));
            statements.push(run.statement);
            position += run.length;
            written = position;
        } else {
            // If these letters make no string, neither does any tail of them.
            position += leading_letters(rest).max(1);
        }
    }
    statements.extend(word_statements(&cells[written..]));
    statements
}

fn leading_run(cells: &[Bits]) -> Option<Run> {
    let zeros = cells.iter().take_while(|&&cell| cell == 0).count();
    if zeros >= SHORTEST_RUN {
        return Some(Run {
            statement: format!("space {zeros}"),
            length: zeros,
        });
    }

    let letters = leading_letters(cells);
    let ends_with_zero = cells.get(letters) == Some(&0);
    if letters >= SHORTEST_RUN && ends_with_zero {
        let text: String = cells[..letters]
            .iter()
            .map(|&cell| char::from(cell as u8))
            .collect();
        // `:?` adds the quotes, and escapes these letters as the assembler does.
        return Some(Run {
            statement: format!("string {text:?}"),
            length: letters + 1,
        });
    }
    None
}

fn leading_letters(cells: &[Bits]) -> usize {
    cells.iter().take_while(|&&cell| is_letter(cell)).count()
}

/// Whether it is printable ASCII, a line end or a tab.
fn is_letter(cell: Bits) -> bool {
    matches!(u8::try_from(cell), Ok(b' '..=b'~' | b'\n' | b'\t'))
}

fn word_statements(cells: &[Bits]) -> Vec<String> {
    let mut statements = Vec::new();
    for line in cells.chunks(WORDS_A_LINE) {
        let numbers: Vec<String> = line.iter().map(|&cell| number_text(cell as Word)).collect();
        statements.push(format!("word {}", numbers.join(", ")));
    }
    statements
}
