//! The compiler's work as data for the window to draw.

mod intervals;
mod syntax_tree;

pub use intervals::interval_chart;
pub use syntax_tree::syntax_tree;
