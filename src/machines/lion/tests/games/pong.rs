//! Plays Pong, with the left paddle.

use super::game::{CYAN, Game, HEIGHT, ORANGE, Point, START, WHITE, WIDTH, point};
use crate::machines::lion::isa::Word;
use std::collections::VecDeque;

const UP: u8 = 1;
const DOWN: u8 = 4;

const WINNING_SCORE: i32 = 5;
/// The ball's row as it is served.
const MIDDLE_ROW: i32 = 15;

fn ball(game: &Game) -> Option<Point> {
    game.find(WHITE, 0..WIDTH, 0..HEIGHT)
}

/// Its top pixel.
fn left_paddle(game: &Game) -> Option<Point> {
    game.find(CYAN, 2..3, 0..HEIGHT)
}

/// The top rows of the left paddle and the right.
fn paddles(game: &Game) -> [i32; 2] {
    let left = left_paddle(game).unwrap();
    let right = game.find(ORANGE, 61..62, 0..HEIGHT).unwrap();
    [left.y, right.y]
}

/// `paddle` is the name of the game's variable: `left` or `right`.
fn score(game: &Game, paddle: &str) -> i32 {
    const SCORE_FIELD: Word = 4;
    game.global_field(paddle, SCORE_FIELD)
}

fn scores(game: &Game) -> [i32; 2] {
    [score(game, "left"), score(game, "right")]
}

#[test]
fn a_scripted_rally() {
    let mut game = Game::new(
        "pong.lion",
        "10 5 down; 12 5 up; 30 1 down; 36 1 up; 50 4 down; 56 4 up; 200 8 down",
    );
    game.wait(29);
    assert_eq!(ball(&game), Some(point(31, 15)));
    assert_eq!(paddles(&game), [13, 13]);
    game.wait(10);
    assert_eq!(paddles(&game), [9, 13]);

    // The left paddle returns the ball, with a short tone.
    game.wait_until(200, |game| ball(game).is_some_and(|ball| ball.x <= 4));
    game.sounding_frames = 0;
    game.wait_until(30, |game| ball(game).is_some_and(|ball| ball.x >= 10));
    assert_eq!(game.sounding_frames, 5);
    assert_eq!(scores(&game), [0, 0]);

    // Then it misses, with a long one.
    game.wait_until(2000, |game| scores(game) != [0, 0]);
    game.sounding_frames = 0;
    game.wait(40);
    assert_eq!(game.sounding_frames, 22);
    assert_eq!(scores(&game), [0, 1]);
    assert_eq!(paddles(&game)[0], 24);
    game.assert_pauses();
}

#[test]
fn two_players_have_a_paddle_each() {
    let mut game = Game::new(
        "pong.lion",
        "5 8 down; 6 8 up; 10 5 down; 12 1 down; 12 8 down",
    );
    game.wait(50);
    assert_eq!(paddles(&game), [1, 24]);
}

/// Plays a match as someone who sees the ball `delay` frames late, and guesses from its course
/// where it is now.
fn play_match(game: &mut Game, delay: usize) {
    /// Over how many frames the player judges the ball's course.
    const GLANCE: usize = 5;
    // The ball's row in each of the latest frames, oldest first.
    let mut rows = VecDeque::from(vec![MIDDLE_ROW; GLANCE + 1 + delay]);
    while !scores(game).contains(&WINNING_SCORE) {
        assert!(game.frame() < 40_000, "the match does not end");
        rows.pop_front();
        rows.push_back(ball(game).map_or(MIDDLE_ROW, |ball| ball.y));

        let last_seen = rows[GLANCE];
        let moved_in_glance = last_seen - rows[0];
        let guess = last_seen + moved_in_glance * delay as i32 / GLANCE as i32;
        let paddle_middle = left_paddle(game).map_or(0, |top| top.y + 3);
        if guess < paddle_middle - 1 {
            game.play(&[UP]);
        } else if guess > paddle_middle + 1 {
            game.play(&[DOWN]);
        } else {
            game.play(&[]);
        }
    }
}

#[test]
fn the_computer_beats_an_idle_player_and_loses_the_rematch_to_a_lively_one() {
    let mut game = Game::new("pong.lion", "10 5 down; 11 5 up");
    game.wait_until(10_000, |game| score(game, "right") == WINNING_SCORE);
    game.wait(10);

    game.tap(START);
    assert_eq!(scores(&game), [0, 0]);
    play_match(&mut game, 12);
    assert_eq!(score(&game, "left"), WINNING_SCORE);
}
