//! The stages that `--emit` can show. Each runs the compiler as far as it needs to.

use super::generate::generate;
use crate::lance::allocate::allocate;
use crate::lance::stages::{self, ALLOCATION, GRAPH, LIVENESS, THREE_ADDRESS_CODE};
use crate::machine::Stage;

const REMARK: &str = "`read`, `write` and `halt` become system calls once registers are given out.";

pub const STAGES: &[Stage] = &[
    THREE_ADDRESS_CODE.shown_by(|source, report| {
        let code = generate(source, report)?;
        Some(stages::three_address_code(&code, source, REMARK))
    }),
    GRAPH.shown_by(|source, report| {
        let code = generate(source, report)?;
        Some(stages::graph(&code))
    }),
    LIVENESS.shown_by(|source, report| {
        let code = generate(source, report)?;
        Some(stages::live_sets(&code))
    }),
    ALLOCATION.shown_by(|source, report| {
        let allocation = allocate(&generate(source, report)?);
        Some(stages::register_allocation(&allocation, source))
    }),
];
