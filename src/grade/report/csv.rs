//! The results for a spreadsheet: a row for each attempt.

use crate::grade::results::Graded;
use crate::media::write_csv_row;
use std::io::{self, Write};

pub fn write_start(out: &mut impl Write) -> io::Result<()> {
    write_csv_row(
        out,
        &[
            "submission",
            "case",
            "verdict",
            "instructions",
            "detail",
            "save",
        ],
    )
}

pub fn write_rows(out: &mut impl Write, graded: &Graded) -> io::Result<()> {
    for attempt in &graded.attempts {
        let cells = [
            graded.name(),
            attempt.case.clone(),
            attempt.verdict.name().to_owned(),
            attempt.instructions.to_string(),
            attempt.detail.clone(),
            attempt.save_name().unwrap_or_default(),
        ];
        write_csv_row(out, &cells)?;
    }
    Ok(())
}
