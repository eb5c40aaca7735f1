//! The profile and the warnings of a session. They cover as much of the run as has been analysed.

use super::Session;
use crate::debug::{Findings, Moment, Profile, Warning};

impl Session {
    /// Does a few milliseconds of analysing the run. Answers whether there is no more to do.
    pub fn analyse(&mut self, wanted: Findings) -> bool {
        let end = self.history.end();
        self.analysis
            .follow(wanted, end, &self.program, &self.history.log)
    }

    /// How many instructions the analysis has had to look at, which is what takes the time.
    #[cfg(test)]
    pub const fn analysis_effort(&self) -> u64 {
        self.analysis.effort()
    }

    /// How many instructions these findings cover.
    pub fn analysed(&self, findings: Findings) -> Moment {
        self.analysis.reached(findings)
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
        let mut moments = self.profile().output_moments().to_vec();
        for moment in self.history.rough_output_moments() {
            if moment > self.analysed(Findings::Profile) {
                moments.push(moment);
            }
        }
        moments
    }
}
