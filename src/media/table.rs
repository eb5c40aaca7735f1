//! Tables for spreadsheets.

use std::io::{self, Write};

/// CSV in which no cell can be taken for a formula.
pub fn csv_text(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    const INFALLIBLE: &str = "a Vec takes every write";
    let mut text = Vec::new();
    write_csv_row(&mut text, headings).expect(INFALLIBLE);
    for row in rows {
        write_csv_row(&mut text, &row).expect(INFALLIBLE);
    }
    text
}

/// One row of [`csv_text`], for a table that is too long to hold.
pub fn write_csv_row(out: &mut impl Write, cells: &[impl AsRef<str>]) -> io::Result<()> {
    let mut row = csv::Writer::from_writer(Vec::new());
    row.write_record(cells.iter().map(|cell| as_plain_text(cell.as_ref())))?;
    row.flush()?;
    out.write_all(row.get_ref())
}

/// A spreadsheet would run a cell that starts like a formula. A `'` in front tells it not to.
fn as_plain_text(cell: &str) -> String {
    let starts_with_operator = cell.trim_start().starts_with(['=', '+', '-', '@']);
    if starts_with_operator || cell.starts_with(['\t', '\r']) {
        format!("'{cell}")
    } else {
        cell.to_owned()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn formulas_and_separators_stay_text() {
        let row = vec!["=1+1".to_owned(), "a,\"b\"".to_owned()];
        assert_eq!(
            csv_text(&["x", "y"], [row].into_iter()),
            b"x,y\n'=1+1,\"a,\"\"b\"\"\"\n"
        );
    }
}
