//! The machines that Cyclescope has. A new one is a folder beside this file, and a row here.

use super::{csc488, lion, mace, nobeard, riscv};
use crate::machine::Model;

pub static MODELS: &[&Model] = &[
    &mace::MODEL,
    &riscv::MODEL,
    &nobeard::MODEL,
    &lion::MODEL,
    &csc488::MODEL,
];

pub fn model_named(id: &str) -> Option<&'static Model> {
    let mut models = MODELS.iter().copied();
    models.find(|model| model.id.eq_ignore_ascii_case(id))
}
