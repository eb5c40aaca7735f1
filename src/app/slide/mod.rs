//! A panel as a file for a slide.
//!
//! A `photo` keeps the shapes that egui was given to paint, and not the pixels that they became. So
//! it can be written as `svg`, or as a `png` that is sharper than the screen.

mod photo;
mod png;
mod svg;

pub use photo::{Camera, Photo};
pub use png::to_png;
pub use svg::to_svg;
