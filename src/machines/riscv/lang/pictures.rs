//! What the window can draw of the compiler's work.

use super::assembly::Assembly;
use super::generate::generate;
use super::target::CAPACITY;
use crate::lance::allocate::allocate;
use crate::lance::edition::Edition;
use crate::lance::pictures::{interval_chart, syntax_tree};
use crate::machine::{IntervalChart, Pictures};
use crate::source::Report;

pub const PICTURES: Pictures = Pictures {
    tree: Some(|source| syntax_tree(source, Edition::Acse2, CAPACITY)),
    intervals: Some(intervals),
};

fn intervals(source: &str) -> Option<IntervalChart> {
    let allocation = allocate(&generate(source, &mut Report::default())?);
    let assembly = Assembly::of(&allocation)?;
    Some(interval_chart(&allocation, &assembly.addresses))
}
