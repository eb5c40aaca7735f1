//! Where things are in memory, and how large they may be. RISC-V itself says nothing of this.

use crate::machine::{Address, Bits, Image, Space};

/// The assembler puts the text here, and the data straight after its last byte.
pub const TEXT_START: Address = 0x1000;
/// The program starts at the label of this name.
pub const ENTRY_LABEL: &str = "_start";
/// The most that a program's segments may take together. Its object file can then still be opened.
pub const MOST_PROGRAM_BYTES: u32 = 8_000_000;

/// The address after the stack's last byte.
pub const STACK_END: Address = 0x8000_0000;
pub const FIRST_STACK_POINTER: Address = STACK_END - 4;
/// The stack starts with this many bytes, and grows by as many at a time.
pub const STACK_PAGE: u32 = 4096;
pub const MOST_STACK_BYTES: u32 = 4 << 20;

/// The two sections of an image that is laid out as the assembler does it. Either may be empty.
pub struct Sections<'a> {
    pub text: &'a [Bits],
    pub data: &'a [Bits],
}

impl<'a> Sections<'a> {
    /// `None` for any other layout, such as another linker's.
    pub fn of(image: &'a Image) -> Option<Self> {
        let mut sections = Self {
            text: &[],
            data: &[],
        };
        for segment in &image.segments {
            if segment.start != sections.data_start() || !sections.data.is_empty() {
                return None;
            }
            match segment.space {
                Space::Code if sections.text.is_empty() => sections.text = &segment.cells,
                Space::Code => return None,
                Space::Data => sections.data = &segment.cells,
            }
        }
        Some(sections)
    }

    pub const fn data_start(&self) -> Address {
        TEXT_START + self.text.len() as Address
    }
}
