//! What the tests of every machine, of the debugger and of the window share.

mod adoption;
mod explaining;
mod fast_path;
mod programs;
pub mod sparse;
mod visible;

pub use adoption::{adopted, judged, stops};
pub use explaining::{
    assert_fits_data_path, assert_picture, explain_and_step, explanations, stack_change,
};
pub use fast_path::assert_fast_path_matches_stepping;
pub use programs::{Outcome, build, errors, run};
pub use visible::Visible;
