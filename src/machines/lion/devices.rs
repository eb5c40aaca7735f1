//! Where the devices are in memory, and the screen's colours.
//!
//! The devices are *memory-mapped*: no instruction is meant for them, and a program uses one by
//! loading or storing at its address.

use super::isa::Word;
use crate::machine::{Arcade, Bits, Keys};
use std::ops::Range;

/// A word for each pixel, row by row.
pub const SCREEN: Word = 0x8000;
/// A word for each key: 1 while it is held, else 0.
pub const KEYS: Word = 0x8800;
/// Goes down by 1 in each frame, until it is 0.
pub const DELAY: Word = 0x8810;
/// Goes down like [`DELAY`], and the tone sounds until it is 0.
pub const SOUND: Word = 0x8811;
/// Goes up by 1 in each frame.
pub const FRAME: Word = 0x8812;
/// A store here prints the low byte as a character.
pub const PRINT_CHARACTER: Word = 0x8813;
/// A store here prints the word as a signed number.
pub const PRINT_NUMBER: Word = 0x8814;

/// From the first device's word to the last's.
pub const ALL: Range<Word> = SCREEN..PRINT_NUMBER + 1;
/// The words that the start of a frame may change.
pub const PACED_BY_FRAMES: Range<Word> = KEYS..FRAME + 1;

pub struct Device {
    pub name: &'static str,
    pub addresses: Range<Word>,
}

pub const DEVICES: [Device; 7] = [
    Device {
        name: "screen",
        addresses: SCREEN..KEYS,
    },
    Device {
        name: "keys",
        addresses: KEYS..KEYS + Keys::COUNT as Word,
    },
    Device {
        name: "delay timer",
        addresses: DELAY..DELAY + 1,
    },
    Device {
        name: "sound timer",
        addresses: SOUND..SOUND + 1,
    },
    Device {
        name: "frame counter",
        addresses: FRAME..FRAME + 1,
    },
    Device {
        name: "character output",
        addresses: PRINT_CHARACTER..PRINT_CHARACTER + 1,
    },
    Device {
        name: "number output",
        addresses: PRINT_NUMBER..PRINT_NUMBER + 1,
    },
];

pub fn name_at(address: Word) -> Option<&'static str> {
    let device = DEVICES
        .iter()
        .find(|device| device.addresses.contains(&address))?;
    Some(device.name)
}

/// The column and the row of the pixel at `address`, if that is on the screen.
pub fn pixel_at(address: Word) -> Option<[u32; 2]> {
    // An address below the screen wraps round to a number too large for a pixel.
    let pixel = u32::from(address.wrapping_sub(SCREEN));
    let is_on_screen = pixel < ARCADE.width * ARCADE.height;
    is_on_screen.then_some([pixel % ARCADE.width, pixel / ARCADE.width])
}

pub const ARCADE: Arcade = Arcade {
    screen: SCREEN as u32,
    width: 64,
    height: 32,
    colour,
    frames_per_second: 60,
    clock: 600..=40_000_000,
};

/// Red, green and blue.
type Colour = [u8; 3];

const WHITE: Colour = [0xFF, 0xFF, 0xFF];

/// 2 to 9 go round the colour wheel; the rest are for backgrounds and shading.
const PALETTE: [Colour; 16] = [
    [0x00, 0x00, 0x00], // black
    WHITE,
    [0xF2, 0x3D, 0x4F], // red
    [0xFF, 0x92, 0x2E], // orange
    [0xFF, 0xDE, 0x45], // yellow
    [0x52, 0xD9, 0x5B], // green
    [0x35, 0xD6, 0xE6], // cyan
    [0x3F, 0x7B, 0xF7], // blue
    [0xA2, 0x5C, 0xF2], // violet
    [0xFF, 0x7E, 0xC2], // pink
    [0xAE, 0xB6, 0xC8], // light grey
    [0x52, 0x5A, 0x72], // dark grey
    [0x1B, 0x22, 0x45], // navy
    [0x1F, 0x8A, 0x4C], // dark green
    [0x86, 0x22, 0x3C], // dark red
    [0x9C, 0x62, 0x36], // brown
];

/// A value beyond the palette is white.
fn colour(pixel: Bits) -> Colour {
    PALETTE.get(pixel as usize).copied().unwrap_or(WHITE)
}
