//! A key or a gamepad's button, and its name. Settings store these.

use eframe::egui::Key;
use serde::{Deserialize, Deserializer, Serialize, Serializer, de};
use std::fmt;

/// Counting from 1.
pub type Player = u8;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Control {
    Key(#[serde(serialize_with = "write_key", deserialize_with = "read_key")] Key),
    Pad(Player, PadButton),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum PadButton {
    Up,
    Down,
    Left,
    Right,
    /// The four buttons under the right thumb go by their places, as makers label them differently.
    South,
    East,
    North,
    West,
    LeftShoulder,
    RightShoulder,
    Select,
    Start,
}

/// Stores a key by its name, which stays the same when egui rearranges its `Key` type.
fn write_key<S: Serializer>(key: &Key, serializer: S) -> Result<S::Ok, S::Error> {
    serializer.serialize_str(key.name())
}

fn read_key<'de, D: Deserializer<'de>>(deserializer: D) -> Result<Key, D::Error> {
    let name = String::deserialize(deserializer)?;
    match Key::from_name(&name) {
        Some(key) => Ok(key),
        None => Err(de::Error::custom(format!("there is no key {name:?}"))),
    }
}

impl fmt::Display for Control {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Key(Key::ArrowUp) => write!(formatter, "↑"),
            Self::Key(Key::ArrowDown) => write!(formatter, "↓"),
            Self::Key(Key::ArrowLeft) => write!(formatter, "←"),
            Self::Key(Key::ArrowRight) => write!(formatter, "→"),
            Self::Key(key) => write!(formatter, "{}", key.name()),
            Self::Pad(player, button) => write!(formatter, "Pad {player} {button}"),
        }
    }
}

impl fmt::Display for PadButton {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::LeftShoulder => write!(formatter, "Left shoulder"),
            Self::RightShoulder => write!(formatter, "Right shoulder"),
            _ => write!(formatter, "{self:?}"),
        }
    }
}
