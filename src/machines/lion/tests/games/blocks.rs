use super::*;
use std::collections::HashSet;

const GHOST: Bits = 11;
const DROP: u8 = START;

type Cells = HashSet<(i32, i32)>;

/// The cells of the well whose colour is `wanted`.
fn cells(game: &Game, wanted: impl Fn(Bits) -> bool) -> Cells {
    let all = (0..16).flat_map(|y| (0..10).map(move |x| (x, y)));
    all.filter(|&(x, y)| wanted(game.pixel(22 + 2 * x, 2 * y)))
        .collect()
}

fn ghost(game: &Game) -> Cells {
    cells(game, |colour| colour == GHOST)
}

fn started() -> Game {
    let mut game = Game::new("blocks.lion", "10 5 down; 11 5 up");
    game.wait(14);
    game
}

/// Tries every turn and column, and drops the piece where its ghost lies lowest and covers no gap.
fn place_well(game: &mut Game) {
    let before = game.runner.machine.snapshot();
    let steer = |game: &mut Game, (turns, shift): (usize, i32)| {
        game.runner.machine.restore(&before);
        (0..turns).for_each(|_| game.tap(2));
        (0..shift.abs()).for_each(|_| game.tap(if shift < 0 { 0xA } else { 9 }));
    };
    let moves = (0..4).flat_map(|turns| (-5..=5).map(move |shift| (turns, shift)));
    let best = moves.max_by_key(|&choice| {
        steer(game, choice);
        let filled = cells(game, |colour| colour != 0);
        let worth = |&(x, y): &(i32, i32)| {
            if y == 15 || filled.contains(&(x, y + 1)) {
                y
            } else {
                y - 8
            }
        };
        ghost(game).iter().map(worth).sum::<i32>()
    });
    steer(game, best.unwrap());
    game.tap(DROP);
    game.wait(24);
}

#[test]
fn a_piece_falls_moves_and_pauses() {
    let mut game = started();
    let top = |game: &Game| {
        cells(game, |colour| colour != 0)
            .into_iter()
            .map(|(_, y)| y)
            .min()
            .unwrap()
    };
    let first = top(&game);
    (0..45).for_each(|_| game.play(&[7]));
    assert_eq!(
        (top(&game), ghost(&game).iter().map(|&(x, _)| x).min()),
        (first + 1, Some(0))
    );
    (0..16).for_each(|_| game.play(&[4]));
    assert_eq!(top(&game), first + 6);
    game.assert_pauses();
}

#[test]
fn full_lines_vanish_and_score() {
    let mut game = started();
    (0..8).for_each(|_| place_well(&mut game));
    let lines = game.global("lines", 0);
    assert!(lines > 0 && game.global("score", 0) >= 10 * lines && game.sounding_frames > 0);
    let with_the_falling_piece = cells(&game, |colour| colour != 0 && colour != GHOST);
    assert_eq!(with_the_falling_piece.len() as i32, 9 * 4 - 10 * lines);
}

#[test]
fn a_pile_that_reaches_the_top_ends_the_game() {
    let mut game = started();
    (0..20).for_each(|_| game.tap(DROP));
    game.wait_until(100, |game| game.global("best", 0) > 0);
    game.tap(START);
    game.wait(1);
    assert_eq!(
        (
            game.global("score", 0),
            cells(&game, |colour| colour != 0).len()
        ),
        (0, 8)
    );
}
