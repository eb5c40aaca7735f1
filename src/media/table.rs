//! Tables for spreadsheets.

/// CSV in which no cell can be taken for a formula.
pub fn csv_text(headings: &[&str], rows: impl Iterator<Item = Vec<String>>) -> Vec<u8> {
    let defuse = |cell: String| {
        let is_formula =
            cell.trim_start().starts_with(['=', '+', '-', '@']) || cell.starts_with(['\t', '\r']);
        if is_formula { format!("'{cell}") } else { cell }
    };
    let mut writer = csv::Writer::from_writer(Vec::new());
    let written = std::iter::once(headings.iter().map(|&heading| heading.to_owned()).collect())
        .chain(rows)
        .try_for_each(|row| writer.write_record(row.into_iter().map(defuse)));
    written.expect("every row has a cell for each heading");
    writer.into_inner().expect("a Vec takes every write")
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
