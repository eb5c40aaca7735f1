//! What the window can draw of the compiler's work.

use super::debug_info::step_addresses;
use super::generate::generate;
use super::immediates::split;
use super::target::CAPACITY;
use crate::lance::allocate::allocate;
use crate::lance::edition::Edition;
use crate::lance::pictures::{interval_chart, syntax_tree};
use crate::machine::{IntervalChart, Pictures};
use crate::source::Report;

pub const PICTURES: Pictures = Pictures {
    tree: Some(|source| syntax_tree(source, Edition::Acse1, CAPACITY)),
    intervals: Some(intervals),
};

fn intervals(source: &str) -> Option<IntervalChart> {
    let code = split(generate(source, &mut Report::default())?);
    let allocation = allocate(&code);
    Some(interval_chart(&allocation, &step_addresses(&allocation)))
}
