//! The results, for people and for other tools. Names and output stay text in each format.
//!
//! A report is written as the results come in, so that its length costs no memory.

mod csv;
mod json;
mod junit;
mod table;

use super::results::Graded;
use std::io::{self, Write};
use table::Table;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Csv,
    Json,
    Junit,
}

pub struct Report<W: Write> {
    format: Format,
    out: W,
    is_empty: bool,
    /// Only this has to wait, for the width of its longest name. It keeps a line for each row.
    table: Table,
}

impl<W: Write> Report<W> {
    pub fn start(format: Format, mut out: W) -> io::Result<Self> {
        match format {
            Format::Table => {}
            Format::Csv => csv::write_start(&mut out)?,
            Format::Json => json::write_start(&mut out)?,
            Format::Junit => junit::write_start(&mut out)?,
        }
        Ok(Self {
            format,
            out,
            is_empty: true,
            table: Table::default(),
        })
    }

    pub fn add(&mut self, graded: &Graded) -> io::Result<()> {
        let out = &mut self.out;
        match self.format {
            Format::Table => self.table.add(graded),
            Format::Csv => csv::write_rows(out, graded)?,
            Format::Json => {
                if !self.is_empty {
                    write!(out, ",")?;
                }
                json::write_submission(out, graded)?;
            }
            Format::Junit => junit::write_suite(out, graded)?,
        }
        self.is_empty = false;
        Ok(())
    }

    /// Sends on what has been written so far.
    pub fn flush(&mut self) -> io::Result<()> {
        self.out.flush()
    }

    pub fn finish(mut self) -> io::Result<()> {
        match self.format {
            Format::Table => self.table.write(&mut self.out)?,
            Format::Csv => {}
            Format::Json => json::write_end(&mut self.out)?,
            Format::Junit => junit::write_end(&mut self.out)?,
        }
        self.out.flush()
    }
}
