//! Turns the options that `run` and `debug` share into a machine's setup and limit.

use super::arguments::Conditions;
use super::failure::{Failure, Misuse};
use crate::files;
use crate::machine::{Arcade, KeyScript, Limit, Model, Setup};
use crate::source::decode;
use std::path::Path;

impl Conditions {
    pub fn limit(&self) -> Limit {
        Limit {
            steps: self.max_steps.unwrap_or(u64::MAX),
            frames: self.frames.unwrap_or(u64::MAX),
        }
    }

    /// Refuses the options that `model` has no use for.
    pub fn setup(&self, model: &Model) -> Result<Setup, Failure> {
        if self.frames.is_some() {
            arcade_for("--frames", model)?;
        }
        if let Some(clock) = self.clock {
            check_clock(clock, arcade_for("--clock", model)?)?;
        }
        let mut keys = KeyScript::default();
        if let Some(path) = &self.keys {
            arcade_for("--keys", model)?;
            keys = read_key_script(path)?;
        }
        Ok(Setup {
            clock: self.clock,
            keys: keys.into(),
        })
    }
}

/// The screen, keys and sound that `option` needs.
pub fn arcade_for<'a>(option: &'static str, model: &'a Model) -> Result<&'a Arcade, Misuse> {
    model.arcade.as_ref().ok_or(Misuse::NoArcade {
        option,
        machine: model.name,
    })
}

fn check_clock(given: u32, arcade: &Arcade) -> Result<(), Misuse> {
    if arcade.clock.contains(&given) {
        return Ok(());
    }
    Err(Misuse::Clock {
        given,
        slowest: *arcade.clock.start(),
        fastest: *arcade.clock.end(),
    })
}

fn read_key_script(path: &Path) -> Result<KeyScript, Failure> {
    let bytes = files::read(path)?;
    let path = path.to_owned();
    match decode(&bytes) {
        Ok(decoded) => {
            KeyScript::parse(&decoded.text).map_err(|cause| Failure::BadKeys { path, cause })
        }
        Err(cause) => Err(Failure::KeysNotText { path, cause }),
    }
}
