//! Plays Blocks, in which pieces of four cells fall into a well. A *ghost* shows where the falling
//! piece would land.

use super::game::{BLACK, DARK_GREY, Game, Point, START, point};
use crate::machine::Bits;
use std::collections::HashSet;

const GHOST: Bits = DARK_GREY;

const TURN_ARROW: u8 = 2;
const DOWN: u8 = 4;
const LEFT: u8 = 0xA;
const LEFT_ARROW: u8 = 7;
const RIGHT_ARROW: u8 = 9;
const DROP: u8 = START;

/// The size of the well, in cells.
const COLUMNS: i32 = 10;
const ROWS: i32 = 16;
/// In pixels.
const WELL_LEFT: i32 = 22;
const CELL_SIZE: i32 = 2;

type Cells = HashSet<Point>;

/// The cells of the well whose colour is wanted.
fn cells(game: &Game, is_wanted: impl Fn(Bits) -> bool) -> Cells {
    let mut cells = Cells::new();
    for y in 0..ROWS {
        for x in 0..COLUMNS {
            let colour = game.pixel(WELL_LEFT + CELL_SIZE * x, CELL_SIZE * y);
            if is_wanted(colour) {
                cells.insert(point(x, y));
            }
        }
    }
    cells
}

fn ghost(game: &Game) -> Cells {
    cells(game, |colour| colour == GHOST)
}

/// The pile, the falling piece and its ghost.
fn filled(game: &Game) -> Cells {
    cells(game, |colour| colour != BLACK)
}

fn top_filled_row(game: &Game) -> i32 {
    filled(game).iter().map(|cell| cell.y).min().unwrap()
}

fn started() -> Game {
    let mut game = Game::new("blocks.lion", "10 5 down; 11 5 up");
    game.wait(14);
    game
}

/// A way to steer the falling piece.
#[derive(Clone, Copy)]
struct Move {
    turns: u32,
    /// In columns to the right, or to the left if it is negative.
    shift: i32,
}

fn steer(game: &mut Game, choice: Move) {
    for _ in 0..choice.turns {
        game.tap(TURN_ARROW);
    }
    let key = if choice.shift < 0 { LEFT } else { RIGHT_ARROW };
    for _ in 0..choice.shift.abs() {
        game.tap(key);
    }
}

/// The ghost's place is worth more the lower it lies, and less for each gap that it covers.
fn worth_of_landing(game: &Game) -> i32 {
    const COST_OF_A_GAP: i32 = 8;
    let filled = filled(game);
    let mut worth = 0;
    for cell in ghost(game) {
        worth += cell.y;
        let below = point(cell.x, cell.y + 1);
        let covers_gap = below.y < ROWS && !filled.contains(&below);
        if covers_gap {
            worth -= COST_OF_A_GAP;
        }
    }
    worth
}

/// Tries every turn and column, going back in time after each, and drops the piece at the best.
fn drop_at_best_place(game: &mut Game) {
    let before = game.runner.machine.snapshot();
    let mut best_move = Move { turns: 0, shift: 0 };
    let mut best_worth = i32::MIN;
    for turns in 0..4 {
        for shift in -5..=5 {
            let choice = Move { turns, shift };
            steer(game, choice);
            let worth = worth_of_landing(game);
            if worth >= best_worth {
                best_move = choice;
                best_worth = worth;
            }
            game.runner.machine.restore(&before);
        }
    }
    steer(game, best_move);
    game.tap(DROP);
    game.wait(24);
}

#[test]
fn a_piece_falls_moves_and_pauses() {
    let mut game = started();
    let first_row = top_filled_row(&game);

    game.hold(&[LEFT_ARROW], 45);
    assert_eq!(top_filled_row(&game), first_row + 1);
    let leftmost_column = ghost(&game).iter().map(|cell| cell.x).min();
    assert_eq!(leftmost_column, Some(0));

    game.hold(&[DOWN], 16);
    assert_eq!(top_filled_row(&game), first_row + 6);
    game.assert_pauses();
}

#[test]
fn full_lines_vanish_and_score() {
    let mut game = started();
    for _ in 0..8 {
        drop_at_best_place(&mut game);
    }
    let lines = game.global("lines");
    assert!(lines > 0);
    assert!(game.global("score") >= 10 * lines);
    assert!(game.sounding_frames > 0);

    // Eight pieces have landed, and the ninth is falling.
    let solid = cells(&game, |colour| colour != BLACK && colour != GHOST);
    assert_eq!(solid.len() as i32, 9 * 4 - COLUMNS * lines);
}

#[test]
fn a_pile_that_reaches_the_top_ends_the_game() {
    let mut game = started();
    for _ in 0..20 {
        game.tap(DROP);
    }
    game.wait_until(100, |game| game.global("best") > 0);

    game.tap(START);
    game.wait(1);
    assert_eq!(game.global("score"), 0);
    // The new game has only its first piece and that piece's ghost.
    assert_eq!(filled(&game).len(), 8);
}
