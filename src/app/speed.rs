//! How fast Run goes.

use crate::machine::Model;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Speed {
    InstructionsPerSecond(u32),
    RealTime,
    Unlimited,
}

impl Speed {
    pub const fn usual_for(model: &Model) -> Self {
        match model.arcade {
            Some(_) => Self::RealTime,
            None => Self::Unlimited,
        }
    }

    /// 1, 2, 5, 10, 20 and so on, then real time if the machine has a clock, then unlimited.
    pub fn notches(model: &Model) -> Vec<Self> {
        let mut notches = Vec::new();
        for power in 0..=6 {
            for digit in [1, 2, 5] {
                notches.push(Self::InstructionsPerSecond(digit * 10_u32.pow(power)));
            }
        }
        if model.arcade.is_some() {
            notches.push(Self::RealTime);
        }
        notches.push(Self::Unlimited);
        notches
    }

    pub fn describe(self) -> String {
        match self {
            Self::InstructionsPerSecond(rate) => match rate {
                1_000_000.. => format!("{} M/s", rate / 1_000_000),
                1000.. => format!("{} k/s", rate / 1000),
                _ => format!("{rate}/s"),
            },
            Self::RealTime => "real time".to_owned(),
            Self::Unlimited => "unlimited".to_owned(),
        }
    }
}
