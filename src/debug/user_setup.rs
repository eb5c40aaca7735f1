//! What the user has set up in a session.

use super::Breakpoints;
use crate::machine::Limit;

/// It belongs to the user and not to the run, so it outlasts a restart and a rebuild.
#[derive(Clone, Debug)]
pub struct UserSetup {
    pub breakpoints: Breakpoints,
    /// Shown at every pause. Unlike a watchpoint, these never stop the program.
    pub watch_expressions: Vec<String>,
    pub on_warning: OnWarning,
    /// What a teacher or the grader has to say to whoever opens the save.
    pub note: String,
    /// No motion goes beyond this.
    pub limit: Limit,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum OnWarning {
    GoOn,
    Pause,
}

impl Default for UserSetup {
    fn default() -> Self {
        Self {
            breakpoints: Breakpoints::default(),
            watch_expressions: Vec::new(),
            on_warning: OnWarning::GoOn,
            note: String::new(),
            limit: Limit::NONE,
        }
    }
}
