//! One instruction, taken apart for a learner.

use super::Bits;
use super::data_path::Activity;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Explanation {
    /// The instruction's bits from the most significant, or from the first cell if it has several.
    pub fields: Vec<BitField>,
    /// What it does, with the live values: "R3 ← R1 + [R2] = 5 + 7 = 12".
    pub sentence: String,
    pub phases: Vec<Phase>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BitField {
    pub name: &'static str,
    pub width: u8,
    pub value: Bits,
    /// What these bits stand for, such as "ADD" or "R3". Empty for unused bits.
    pub meaning: String,
}

/// A step of the machine cycle.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Phase {
    pub name: &'static str,
    /// One short sentence, with the live values.
    pub detail: String,
    /// What it does on the [`Model::data_path`](super::Model::data_path).
    pub activity: Activity,
}
