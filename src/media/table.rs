//! Tables for spreadsheets.

const ROWS_MATCH: &str = "every row has a cell for each heading";

/// CSV in which no cell can be taken for a formula.
pub fn csv_text(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    let mut writer = csv::Writer::from_writer(Vec::new());
    let heading_cells = headings.iter().map(|heading| as_plain_text(heading));
    writer.write_record(heading_cells).expect(ROWS_MATCH);
    for row in rows {
        let cells = row.iter().map(|cell| as_plain_text(cell));
        writer.write_record(cells).expect(ROWS_MATCH);
    }
    writer.into_inner().expect("a Vec takes every write")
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
