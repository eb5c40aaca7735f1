//! From the files, folders and archives that were named to a list of submissions.
//!
//! On disk or in an `archive`, what was handed in becomes one kind of `tree`. A `class` cuts that
//! into a share for each student. A share is unpacked only when its turn comes, within a `budget`
//! of its own, and then gives its `rows`, or with `pairing`, one row for a whole compiler.

mod archive;
mod budget;
mod class;
mod file;
mod pairing;
mod rows;
mod submission;
mod tree;
mod trouble;

pub use class::{Class, Grouping};
pub use file::HandedFile;
pub use submission::{Submission, Work};
