//! The window.
//!
//! egui draws in *immediate mode*: there is no tree of widgets to keep up to date. At each repaint
//! `window` shows everything again from the `state`, and a click is simply the answer of the call
//! that drew the button.
//!
//! The state has a tab for each open `document`, and a document has one `run` of its program, or
//! two. A panel sees one run through a `scene`, and works on it directly. Anything wider is queued
//! as an `action` or a `request`, which `perform` and `filing` carry out before the next repaint.

mod action;
mod cards;
mod chrome;
mod devices;
mod dialogs;
mod dock;
mod document;
mod drawing;
mod editor;
mod export;
mod filing;
mod fonts;
mod input;
mod keeping;
mod launch;
mod layout;
mod look;
mod monitor;
mod notice;
mod panels;
mod perform;
mod request;
mod run;
mod scene;
mod slide;
mod speed;
mod state;
mod storage;
#[cfg(test)]
mod tests;
mod transport;
mod window;

pub use launch::{LaunchError, launch};
