//! An emulator and time-travelling debugger for four teaching machines: MACE, NoBeard, LION and the
//! CSC488 machine.

#![forbid(unsafe_code)]
#![allow(dead_code, unused_imports, reason = "the debugger and the window are not wired in yet")]

#[cfg(feature = "app")]
mod app;
mod cli;
mod debug;
mod files;
mod grade;
mod machine;
mod machines;
mod media;
mod source;
mod stored;

pub use cli::main;
