//! Keeps arrows that run along a margin apart.
//!
//! Each gets the innermost *lane* that is free for all of its length. The short ones choose first,
//! so an arrow that lies within another is drawn inside it, and the two never cross.

use eframe::egui::Rangef;

/// The lane of each span, counting from 0.
pub fn lanes(spans: &[Rangef]) -> Vec<usize> {
    let mut shortest_first: Vec<usize> = (0..spans.len()).collect();
    shortest_first.sort_by(|&left, &right| spans[left].span().total_cmp(&spans[right].span()));

    let mut lane_of = vec![0; spans.len()];
    let mut occupants: Vec<Vec<Rangef>> = Vec::new();
    for index in shortest_first {
        let span = spans[index];
        let is_free = |lane: &Vec<Rangef>| !lane.iter().any(|other| other.intersects(span));
        let lane = occupants
            .iter()
            .position(is_free)
            .unwrap_or(occupants.len());
        if lane == occupants.len() {
            occupants.push(Vec::new());
        }
        occupants[lane].push(span);
        lane_of[index] = lane;
    }
    lane_of
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_loop_goes_round_what_is_in_it_and_neighbours_share_a_lane() {
        let spans = [0.0..=9.0, 1.0..=3.0, 5.0..=8.0, 2.0..=6.0].map(Rangef::from);
        assert_eq!(lanes(&spans), [2, 0, 0, 1]);
    }
}
