//! How the machine has differed from year to year.

use super::isa::{DISPLAY_SIZE, MEMORY_SIZE};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edition {
    /// In words.
    pub memory_size: usize,
    pub display_size: usize,
    /// Whether `STORE` refuses an address in the program.
    pub protects_code: bool,
}

impl Edition {
    pub const USUAL: Self = Self {
        memory_size: MEMORY_SIZE,
        display_size: 16,
        protects_code: true,
    };
    pub const OF_2017: Self = Self {
        memory_size: 8192,
        display_size: DISPLAY_SIZE,
        protects_code: false,
    };

    pub const fn last_address(self) -> usize {
        self.memory_size - 1
    }
}
