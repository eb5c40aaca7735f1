//! The stages that `--emit` can show. Each runs the compiler as far as it needs to.

use super::generate::generate;
use super::immediates::split;
use crate::lance::allocate::allocate;
use crate::lance::stages;
use crate::machine::Stage;
use crate::source::Report;

pub const STAGES: &[Stage] = &[
    stages::THREE_ADDRESS_CODE.shown_by(three_address_code),
    stages::GRAPH.shown_by(graph),
    stages::LIVENESS.shown_by(live_sets),
    stages::ALLOCATION.shown_by(register_allocation),
];

fn three_address_code(source: &str, report: &mut Report) -> Option<String> {
    let remark = "A result that goes to R0 only sets the flags. \
        The next stage splits immediates above 16 bits.";
    let code = generate(source, report)?;
    Some(stages::three_address_code(&code, source, remark))
}

fn graph(source: &str, report: &mut Report) -> Option<String> {
    let code = split(generate(source, report)?);
    Some(stages::graph(&code))
}

fn live_sets(source: &str, report: &mut Report) -> Option<String> {
    let code = split(generate(source, report)?);
    Some(stages::live_sets(&code))
}

fn register_allocation(source: &str, report: &mut Report) -> Option<String> {
    let code = split(generate(source, report)?);
    let allocation = allocate(&code);
    Some(stages::register_allocation(&allocation, source))
}
