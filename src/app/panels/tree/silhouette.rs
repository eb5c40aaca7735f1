//! Packs subtrees side by side, as closely as their outlines allow.
//!
//! A *silhouette* says how far a subtree reaches to the left and right at each of its levels. The
//! next subtree is slid up to those before it until the two touch at some level. So a leaf can
//! stand over the wide foot of its neighbour, and no two branches cross.

use eframe::egui::Rangef;

const GAP: f32 = 6.0;

/// It is measured from the middle of its root.
#[derive(Clone, Debug, PartialEq)]
pub struct Silhouette {
    /// From the root down.
    levels: Vec<Rangef>,
    /// Where the middle of each child is.
    pub child_offsets: Vec<f32>,
}

impl Silhouette {
    /// Of boxes of these widths, one under the other, that have no children.
    pub fn of_column(widths: &[f32]) -> Self {
        let level_of = |width: &f32| Rangef::new(-width / 2.0, width / 2.0);
        Self {
            levels: widths.iter().map(level_of).collect(),
            child_offsets: Vec::new(),
        }
    }

    /// The root stands midway between its first child and its last.
    pub fn of_parent(width: f32, children: &[Self]) -> Self {
        let mut below: Vec<Rangef> = Vec::new();
        let mut offsets = Vec::new();
        for child in children {
            let mut offset: f32 = 0.0;
            for (taken, level) in below.iter().zip(&child.levels) {
                offset = offset.max(taken.max + GAP - level.min);
            }
            for (depth, &level) in child.levels.iter().enumerate() {
                match below.get_mut(depth) {
                    Some(taken) => taken.max = level.max + offset,
                    None => below.push(shifted(level, offset)),
                }
            }
            offsets.push(offset);
        }

        let middle = offsets.last().copied().unwrap_or(0.0) / 2.0;
        let mut parent = Self::of_column(&[width]);
        parent
            .levels
            .extend(below.into_iter().map(|level| shifted(level, -middle)));
        parent.child_offsets = offsets.iter().map(|offset| offset - middle).collect();
        parent
    }

    pub fn width(&self) -> f32 {
        let left = self
            .levels
            .iter()
            .map(|level| level.min)
            .fold(0.0, f32::min);
        let right = self
            .levels
            .iter()
            .map(|level| level.max)
            .fold(0.0, f32::max);
        right - left
    }
}

fn shifted(range: Rangef, distance: f32) -> Rangef {
    Rangef::new(range.min + distance, range.max + distance)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_leaf_stands_over_the_foot_of_its_neighbour_and_two_feet_stand_apart() {
        let leaf = Silhouette::of_column(&[10.0]);
        let footed = Silhouette::of_column(&[10.0, 100.0]);
        let close = Silhouette::of_parent(10.0, &[leaf, footed.clone()]);
        assert_eq!(close.child_offsets, [-8.0, 8.0]);
        assert_eq!(close.width(), 100.0);

        let apart = Silhouette::of_parent(10.0, &[footed.clone(), footed]);
        assert_eq!(apart.child_offsets, [-53.0, 53.0]);
    }
}
