//! A copy of a machine's state, to go back to.

use std::any::Any;
use std::sync::Arc;

/// A machine's whole state at one moment, without what it can work out again, such as decoded code.
///
/// Each kind of machine has a state of its own type. `Any` hides that type from the debugger, which
/// only keeps snapshots and hands them back.
#[derive(Clone)]
pub struct Snapshot {
    state: Arc<dyn Any + Send + Sync>,
    bytes: usize,
}

impl Snapshot {
    /// `bytes` is roughly how much memory `state` holds.
    pub fn new(state: impl Any + Send + Sync, bytes: usize) -> Self {
        Self {
            state: Arc::new(state),
            bytes,
        }
    }

    pub fn state<T: Any>(&self) -> &T {
        self.state
            .downcast_ref()
            .expect("a snapshot only goes back into the kind of machine that made it")
    }

    pub fn bytes(&self) -> usize {
        self.bytes
    }
}
