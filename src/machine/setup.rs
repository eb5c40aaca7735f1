//! What is decided about a machine before its run starts. Saves store this.

use super::KeyScript;
use serde::{Deserialize, Serialize};
use std::sync::Arc;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Setup {
    /// In hertz, within the range that the model allows. `None` for the machine's default.
    pub clock: Option<u32>,
    pub keys: Arc<KeyScript>,
}
