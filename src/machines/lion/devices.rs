//! Where the devices are in memory, and the screen's colours.

use super::isa::Word;
use crate::machine::{Arcade, Bits, Keys};
use std::ops::Range;

pub const SCREEN: Word = 0x8000;
pub const KEYS: Word = 0x8800;
pub const DELAY: Word = 0x8810;
pub const SOUND: Word = 0x8811;
pub const FRAME: Word = 0x8812;
pub const PRINT_CHARACTER: Word = 0x8813;
pub const PRINT_NUMBER: Word = 0x8814;

pub const ALL: Range<Word> = SCREEN..PRINT_NUMBER + 1;
/// The words that the start of a frame may change.
pub const PACED_BY_FRAMES: Range<Word> = KEYS..FRAME + 1;

pub const NAMES: [(&str, Range<Word>); 7] = [
    ("screen", SCREEN..KEYS),
    ("keys", KEYS..KEYS + Keys::COUNT as Word),
    ("delay timer", DELAY..DELAY + 1),
    ("sound timer", SOUND..SOUND + 1),
    ("frame counter", FRAME..FRAME + 1),
    ("character output", PRINT_CHARACTER..PRINT_CHARACTER + 1),
    ("number output", PRINT_NUMBER..PRINT_NUMBER + 1),
];

pub fn name_at(address: Word) -> Option<&'static str> {
    NAMES
        .iter()
        .find(|(_, addresses)| addresses.contains(&address))
        .map(|&(name, _)| name)
}

pub const ARCADE: Arcade = Arcade {
    screen: SCREEN as u32,
    width: 64,
    height: 32,
    colour,
    frames_per_second: 60,
    clock: 600..=40_000_000,
};

const WHITE: [u8; 3] = [0xFF, 0xFF, 0xFF];

/// 2 to 9 go round the colour wheel; the rest are for backgrounds and shading.
const PALETTE: [[u8; 3]; 16] = [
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

fn colour(pixel: Bits) -> [u8; 3] {
    PALETTE.get(pixel as usize).copied().unwrap_or(WHITE)
}
