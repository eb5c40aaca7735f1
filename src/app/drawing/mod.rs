//! A picture as a list of figures, with the spots in it that can be read and clicked.
//!
//! A panel makes a [`Drawing`] in points at the picture's natural size, and leaves colours, scale
//! and scrolling to whoever paints it. So one drawing serves both themes, the window and a slide,
//! and a test can look at it without any pixels.

#[cfg(test)]
mod checks;
mod figure;
mod ink;
mod lanes;
mod paint;
mod sheet;
mod spot;
mod text;

pub use figure::rounded;
pub use ink::{Fill, Ink, Pen};
pub use lanes::lanes;
pub use paint::Brush;
pub use sheet::Drawing;
pub use spot::{Spot, Target};
pub use text::{Text, code_width, shortened, wrapped};
