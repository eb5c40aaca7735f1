//! What every machine has in common.
//!
//! A [`Model`] describes a kind of machine and never changes. A [`Machine`] is one of that kind,
//! running a [`Program`]. A [`Runner`] connects it to its console and keys. The debugger and the
//! window see machines through these types alone.
//!
//! Read `units`, `interface` and `model` first.

mod address_table;
mod calls;
mod console;
mod course_compiler;
pub mod data_path;
mod debug_info;
mod discover;
mod effects;
mod explanation;
mod flow_graph;
pub mod following;
pub mod fusion;
mod image;
mod instruction;
mod interface;
mod interval_chart;
mod keys;
mod labels;
mod language;
mod layout;
mod listing;
mod location;
mod memory;
mod memory_map;
mod model;
mod opcodes;
mod program;
mod register_guard;
mod rider;
mod runner;
mod saved_memory;
mod setup;
mod snapshot;
mod stop;
mod story;
mod subscript;
mod syntax_tree;
#[cfg(test)]
pub mod testing;
mod units;

pub use address_table::AddressTable;
pub use calls::{Call, CallStack};
pub use console::{Console, ConsoleMark, NeedsInput};
pub use course_compiler::{Assembled, CourseCompiler, Misfit, Output};
pub use debug_info::{
    Absence, DebugInfo, Field, Home, Routine, Type, TypeId, Variable, VariableId,
};
pub use discover::discover;
pub use effects::{Change, Effects, Observer, Place, Unobserved};
pub use explanation::{BitField, Explanation, Phase};
pub use flow_graph::{Block, BlockId, Edge, FlowGraph, Placed, Way};
pub use image::{Image, Segment};
pub use instruction::{Flow, Instruction, Reference};
pub use interface::Machine;
pub use interval_chart::{ChartStep, Holder, IntervalChart, LiveInterval, SpilledValue};
pub use keys::{KeyScript, KeyScriptError, Keys};
pub use labels::{Label, LabelKind, Labels};
pub use language::{Built, Language, Level, Minus, Pictures, Precedence, Stage, WordClass};
pub use layout::{DataUse, Growth, Region, RegionKind, StackFrame, StackLink, StackView};
pub use listing::{LineRange, Listing};
pub use location::Location;
pub use memory::{Memory, Occupancy};
pub use memory_map::MemoryMap;
pub use model::{
    Arcade, BinaryFormat, FormatError, Input, Model, OtherFiles, RefusedFile, Register,
    RegisterRole, UNDEFINED, Variant, spell,
};
pub(crate) use opcodes::opcodes;
pub use program::Program;
pub use register_guard::RegisterGuard;
pub use rider::{Ran, Rider};
pub use runner::Runner;
pub use saved_memory::SavedMemory;
pub use setup::Setup;
pub use snapshot::Snapshot;
pub use stop::{Counters, Fault, Limit, Stop};
pub use story::{Cycle, Story};
pub use subscript::{Subscript, Term};
pub use syntax_tree::{Node, NodeId, NodeKind, SyntaxTree};
pub use units::{Address, Bits, RegisterId, Space};
