//! Builds the explanation of a machine whose cycle is fetch, decode and execute.

use super::{BitField, Explanation, Part, Phase};

/// What happens in one phase: a sentence, and the parts of the diagram that it lights.
pub struct Story {
    sentence: String,
    lit: Vec<(Part, String)>,
}

impl Story {
    pub fn new(sentence: impl Into<String>) -> Self {
        Self {
            sentence: sentence.into(),
            lit: Vec::new(),
        }
    }

    /// Lights one more part, which holds `value`.
    #[must_use]
    pub fn at(mut self, part: Part, value: impl ToString) -> Self {
        self.lit.push((part, value.to_string()));
        self
    }

    /// Lights the parts through which `value` flows, in that order.
    #[must_use]
    pub fn through(mut self, parts: &[Part], value: impl ToString) -> Self {
        for &part in parts {
            self.lit.push((part, value.to_string()));
        }
        self
    }

    pub fn into_phase(self, name: &'static str) -> Phase {
        Phase {
            name,
            detail: self.sentence,
            lit: self.lit,
        }
    }
}

/// The three phases of one instruction.
pub struct Cycle {
    pub fetch: Story,
    pub decode: Story,
    /// Its sentence also stands for the whole instruction.
    pub execute: Story,
}

impl Cycle {
    pub fn into_explanation(self, fields: Vec<BitField>) -> Explanation {
        Explanation {
            fields,
            sentence: self.execute.sentence.clone(),
            phases: vec![
                self.fetch.into_phase("Fetch"),
                self.decode.into_phase("Decode"),
                self.execute.into_phase("Execute"),
            ],
        }
    }
}
