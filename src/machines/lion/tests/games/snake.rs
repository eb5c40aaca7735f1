//! Plays Snake, on a field whose cells are two pixels wide and two high.

use super::game::{Game, NAVY, ORANGE, Point, RED, START, WHITE, YELLOW, point};
use crate::machine::Bits;

const UP: u8 = 2;
const DOWN: u8 = 4;
const LEFT: u8 = 7;
const RIGHT: u8 = 0xD;

const GRASS: Bits = NAVY;
/// The most valuable first: a golden apple is yellow or orange.
const FRUIT: [Bits; 3] = [YELLOW, ORANGE, RED];

/// In pixels.
const FIELD_TOP: i32 = 7;
const CELL_SIZE: i32 = 2;

fn started() -> Game {
    let mut game = Game::new("snake.lion", "10 5 down; 11 5 up");
    game.wait(20);
    game
}

/// The first cell of the field that has this colour.
fn find_cell(game: &Game, colour: Bits) -> Option<Point> {
    let pixel = game.find(colour, 1..63, FIELD_TOP..31)?;
    Some(point(
        pixel.x / CELL_SIZE,
        (pixel.y - FIELD_TOP) / CELL_SIZE,
    ))
}

fn head(game: &Game) -> Point {
    find_cell(game, WHITE).unwrap()
}

#[test]
fn it_eats_grows_turns_and_dies_at_the_wall() {
    let mut game = started();
    assert_eq!(head(&game), point(8, 6));
    assert_eq!(find_cell(&game, RED), Some(point(20, 6)));
    // It is going right, and cannot turn back on itself.
    game.tap(LEFT);
    game.assert_pauses();

    game.sounding_frames = 0;
    game.wait_until(200, |game| head(game) == point(23, 6));
    assert_eq!(game.global("score"), 1);
    assert_eq!(game.global("length"), 6);
    assert_eq!(game.sounding_frames, 4);
    assert_ne!(find_cell(&game, RED), Some(point(20, 6)));

    game.tap(UP);
    game.tap(LEFT);
    game.wait_until(20, |game| head(game) == point(22, 5));
    game.wait_until(400, |game| game.global("best") > 0);

    game.tap(START);
    game.wait(1);
    assert_eq!(head(&game), point(8, 6));
    assert_eq!(game.global("score"), 0);
}

#[test]
fn it_dies_on_its_own_body() {
    let mut game = started();
    game.wait_until(200, |game| head(game) == point(23, 6));
    for key in [UP, LEFT, DOWN] {
        game.tap(key);
        game.wait(7);
    }
    game.wait_until(60, |game| game.global("best") > 0);
}

/// Whether the snake can move into a cell and live.
fn is_free(game: &Game, cell: Point) -> bool {
    // A cell left of the field is off the screen, so the screen's edge is looked at in its place.
    let x = (CELL_SIZE * cell.x + 1).max(0);
    let y = FIELD_TOP + CELL_SIZE * cell.y;
    let colour = game.pixel(x, y);
    colour == GRASS || FRUIT.contains(&colour)
}

/// The key that takes the snake to the free cell that is nearest to the best fruit.
fn key_towards_fruit(game: &Game) -> u8 {
    let goal = FRUIT
        .iter()
        .find_map(|&colour| find_cell(game, colour))
        .unwrap();
    let Point { x, y } = head(game);
    let moves = [
        (UP, point(x, y - 1)),
        (DOWN, point(x, y + 1)),
        (LEFT, point(x - 1, y)),
        (RIGHT, point(x + 1, y)),
    ];
    let mut best_key = None;
    let mut best_distance = i32::MAX;
    for (key, cell) in moves {
        let distance = (cell.x - goal.x).abs() + (cell.y - goal.y).abs();
        if is_free(game, cell) && distance < best_distance {
            best_key = Some(key);
            best_distance = distance;
        }
    }
    best_key.expect("a free cell beside the head")
}

#[test]
fn the_fifth_apple_brings_a_golden_one() {
    let mut game = started();
    while game.global("score") <= 5 {
        let old_head = head(&game);
        game.tap(key_towards_fruit(&game));
        game.wait_until(50, |game| head(game) != old_head);
    }
    assert_eq!(game.global("apples_eaten"), 5);
    assert_eq!(game.global("score"), 10);
}
