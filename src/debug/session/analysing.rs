//! The profile and the warnings of a session. They cover as much of the run as has been analysed.

use super::Session;
use crate::debug::{Moment, Profile, Warning};

impl Session {
    /// Does a few milliseconds of analysing the run. Answers whether there is no more to do.
    pub fn analyse(&mut self) -> bool {
        self.analysis
            .follow(&self.program, &self.history.log, self.history.end())
    }

    /// How many instructions the analysis has had to look at one by one, which is what takes the
    /// time. It is less than [`Self::analysed`] where idle loops were skipped.
    pub const fn analysis_effort(&self) -> u64 {
        self.analysis.effort()
    }

    /// How many instructions the profile and the warnings cover.
    pub fn analysed(&self) -> Moment {
        self.analysis.reached()
    }

    pub const fn profile(&self) -> &Profile {
        self.analysis.profile()
    }

    pub fn warnings(&self) -> &[Warning] {
        self.analysis.warnings()
    }

    /// Whether there were more warnings than are kept.
    pub const fn has_more_warnings(&self) -> bool {
        self.analysis.has_more_warnings()
    }

    /// When the program printed: exactly where the run is analysed, and roughly beyond.
    pub fn output_moments(&self) -> Vec<Moment> {
        let mut moments = self.analysis.output_moments().to_vec();
        for moment in self.history.rough_output_moments() {
            if moment > self.analysed() {
                moments.push(moment);
            }
        }
        moments
    }
}
