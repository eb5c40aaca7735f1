//! What every drawing has to get right, for tests to assert.

use super::figure::Figure;
use super::sheet::Drawing;
use super::text::Text;
use eframe::egui::{Pos2, Rect};

/// A text may shrink this much to fit its room, and is then still whole.
const MOST_SQUEEZE: f32 = 1.3;

impl Drawing {
    pub fn texts(&self) -> Vec<&Text> {
        let mut texts = Vec::new();
        for figure in &self.figures {
            if let Figure::Text(text) = figure {
                texts.push(text);
            }
        }
        texts
    }

    /// No text is cut short, lies on another, or has a line through it.
    #[track_caller]
    pub fn assert_is_legible(&self) {
        let texts = self.texts();
        for (index, text) in texts.iter().enumerate() {
            let words = &text.words;
            let is_whole = text.natural_width() <= text.room * MOST_SQUEEZE;
            assert!(is_whole, "{words:?} is cut short in: {}", self.summary);
            for other in &texts[..index] {
                let overlaps = text.rect().shrink(1.0).intersects(other.rect());
                let other = &other.words;
                assert!(!overlaps, "{words:?} is on {other:?} in: {}", self.summary);
            }
            let is_crossed = self.has_line_through(text.rect().shrink(1.5));
            assert!(!is_crossed, "{words:?} is crossed in: {}", self.summary);
        }
    }

    /// A line that a later block has covered there does not count.
    fn has_line_through(&self, rect: Rect) -> bool {
        let mut is_crossed = false;
        for figure in &self.figures {
            match figure {
                Figure::Block { rect: cover, .. } if cover.contains_rect(rect) => {
                    is_crossed = false
                }
                Figure::Line { points, .. } | Figure::Arrow { points, .. } => {
                    let mut pieces = points.array_windows();
                    is_crossed |= pieces.any(|&[from, to]| passes_through(from, to, rect));
                }
                _ => {}
            }
        }
        is_crossed
    }
}

fn passes_through(from: Pos2, to: Pos2, rect: Rect) -> bool {
    if !Rect::from_two_pos(from, to).intersects(rect) {
        return false;
    }
    let steps = from.distance(to).ceil().max(1.0) as u32;
    (0..=steps).any(|step| rect.contains(from.lerp(to, step as f32 / steps as f32)))
}
