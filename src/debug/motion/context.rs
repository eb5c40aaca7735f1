//! The parts of a session that a search works with.

use crate::debug::analysis::Analysis;
use crate::debug::history::History;
use crate::debug::{Breakpoints, OnWarning};
use crate::machine::Program;

pub struct Context<'a> {
    pub program: &'a Program,
    pub history: &'a mut History,
    pub breakpoints: &'a Breakpoints,
    pub analysis: &'a mut Analysis,
    pub on_warning: OnWarning,
}
