//! Builds the explanation of a machine whose cycle is fetch, decode and execute.

use super::data_path::Activity;
use super::{BitField, Explanation, Phase};

/// What happens in one phase, in words and on the data path.
pub struct Story {
    sentence: String,
    activity: Activity,
}

impl Story {
    pub const fn new(sentence: String, activity: Activity) -> Self {
        Self { sentence, activity }
    }

    fn into_phase(self, name: &'static str) -> Phase {
        Phase {
            name,
            detail: self.sentence,
            activity: self.activity,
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
