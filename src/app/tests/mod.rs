//! The window, driven by label as a user of a screen reader would drive it.

mod compiling;
mod completing;
mod data_paths;
mod debugging;
mod driver;
mod editing;
mod keeping;
mod layouts;
mod lessons;
mod life;
mod losing;
mod pictures;
mod playing;
mod showing;
mod slides;
mod text_field;
