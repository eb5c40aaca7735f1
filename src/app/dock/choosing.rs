//! Chooses an arrangement for a set of panels: the user's own if they have made one that will do.

use super::standard::PICTURES;
use crate::app::layout::{Arrangement, PanelKind, Room, SavedLayout};

/// As a mere tab of another group, one of these would be lost. So an arrangement without it will
/// not do for a program that has it.
const NEED_A_PLACE: [PanelKind; 2] = [PanelKind::Source, PanelKind::Screen];

/// `wanted` is in order of kind.
pub fn arrangement_for(
    wanted: &[PanelKind],
    room: Room,
    standard: &Arrangement,
    saved: &[SavedLayout],
) -> Arrangement {
    let base = nearest(wanted, room, saved).unwrap_or(standard);
    let kept = base.keep_only(&|kind| wanted.contains(&kind));
    let mut arrangement = kept.expect("every run has instructions to show");
    for &kind in wanted {
        let present = arrangement.panels();
        if !present.contains(&kind) {
            arrangement.add_beside(companion_of(kind, &present, standard), kind);
        }
    }
    arrangement
}

/// The one that differs in the fewest panels, and of those the latest.
fn nearest<'a>(
    wanted: &[PanelKind],
    room: Room,
    saved: &'a [SavedLayout],
) -> Option<&'a Arrangement> {
    let mut best = None;
    let mut fewest = usize::MAX;
    for layout in saved {
        let panels = layout.arrangement.panels();
        let differs = |kind: &&PanelKind| panels.contains(kind) != wanted.contains(kind);
        let differences = PanelKind::ALL.iter().filter(differs).count();
        let is_lacking = |kind| wanted.contains(kind) && !panels.contains(kind);
        let will_do = layout.room == room
            && layout.arrangement.is_sound()
            && panels.is_sorted_by(|left, right| left < right)
            && panels.contains(&PanelKind::Instructions)
            && !NEED_A_PLACE.iter().any(is_lacking);
        if will_do && differences <= fewest {
            best = Some(&layout.arrangement);
            fewest = differences;
        }
    }
    best
}

/// One of the `present` panels that `kind` usually shares its tabs with, or else a picture.
fn companion_of(kind: PanelKind, present: &[PanelKind], standard: &Arrangement) -> PanelKind {
    let usual_group = standard
        .groups()
        .into_iter()
        .find(|group| group.contains(&kind));
    let mut candidates = usual_group.unwrap_or_default().into_iter().chain(PICTURES);
    let companion = candidates.find(|other| present.contains(other));
    companion.unwrap_or(PanelKind::Instructions)
}

#[cfg(test)]
mod tests {
    use super::PanelKind::{Console, Explanation, Graph, Instructions, Screen, Source};
    use super::*;

    fn beside(share: f32, left: &[PanelKind], right: &[PanelKind]) -> Arrangement {
        let tabs = |kinds: &[PanelKind]| Box::new(Arrangement::Tabs(kinds.to_vec()));
        Arrangement::Beside(share, tabs(left), tabs(right))
    }

    #[test]
    fn the_users_arrangement_gains_and_loses_panels_but_not_one_that_needs_a_place() {
        let standard = beside(0.5, &[Source, Instructions, Console], &[Explanation, Graph]);
        let saved = [SavedLayout {
            room: Room::Wide,
            arrangement: beside(0.3, &[Explanation, Screen], &[Console, Instructions]),
        }];
        let wanted = [Instructions, Console, Explanation, Graph];
        let adapted = beside(0.3, &[Explanation, Graph], &[Console, Instructions]);
        assert_eq!(
            arrangement_for(&wanted, Room::Wide, &standard, &saved),
            adapted
        );

        let all = standard.panels();
        assert_eq!(
            arrangement_for(&all, Room::Wide, &standard, &saved),
            standard
        );
    }
}
