//! How the debugger tells the time.

/// A point in a run, named by how many instructions have run before it. Moment 0 is reset, and the
/// instruction "at" moment 5 is the sixth, which takes the machine to moment 6.
pub type Moment = u64;
