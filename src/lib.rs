//! An emulator and time-travelling debugger for five teaching machines: MACE, RISC-V, NoBeard, LION
//! and the CSC488 machine.
//!
//! This is the library behind the `cyclescope` command. [`Debugger`] drives a machine from Rust,
//! with the commands of `cyclescope debug`:
//!
//! ```
//! use cyclescope::Debugger;
//!
//! let source = "int n; read(n); n = n * n; write(n);";
//! let mut debugger = Debugger::from_bytes("square.src", source.as_bytes())?;
//! debugger.provide_input(b"12");
//! debugger.execute("continue")?;
//! assert_eq!(debugger.take_output(), b"int value? >144\n");
//!
//! // Back to just before `n` last changed.
//! debugger.execute("origin n")?;
//! assert_eq!(debugger.evaluate("n")?, 12);
//! # Ok::<(), cyclescope::Error>(())
//! ```

#![forbid(unsafe_code)]
#![warn(missing_docs)]
#![cfg_attr(
    not(feature = "app"),
    allow(
        dead_code,
        unused_imports,
        reason = "some of the core serves only the window"
    )
)]

#[cfg(feature = "app")]
mod app;
mod cli;
mod compare;
mod debug;
mod debugger;
mod file_types;
mod files;
#[cfg(any(test, fuzzing))]
#[doc(hidden)]
pub mod fuzzing;
mod grade;
mod lance;
mod lesson;
mod machine;
mod machines;
mod media;
mod open;
mod source;
mod stored;

pub use cli::main;
pub use debugger::{Debugger, Error};
