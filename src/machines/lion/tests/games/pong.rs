use super::*;
use std::collections::VecDeque;

const WINNING_SCORE: i32 = 5;

fn ball(game: &Game) -> Option<(i32, i32)> {
    game.find(WHITE, 0..64, 0..32)
}

/// The top rows of the left paddle and the right.
fn paddles(game: &Game) -> [i32; 2] {
    [(CYAN, 2), (ORANGE, 61)].map(|(colour, x)| game.find(colour, x..x + 1, 0..32).unwrap().1)
}

fn scores(game: &Game) -> [i32; 2] {
    const SCORE_FIELD: Word = 4;
    ["left", "right"].map(|paddle| game.global(paddle, SCORE_FIELD))
}

#[test]
fn a_scripted_rally() {
    let mut game = Game::new(
        "pong.lion",
        "10 5 down; 12 5 up; 30 1 down; 36 1 up; 50 4 down; 56 4 up; 200 8 down",
    );
    game.wait(29);
    assert_eq!((ball(&game), paddles(&game)), (Some((31, 15)), [13, 13]));
    game.wait(10);
    assert_eq!(paddles(&game), [9, 13]);

    game.wait_until(200, |game| ball(game).is_some_and(|(x, _)| x <= 4));
    game.sounding_frames = 0;
    game.wait_until(30, |game| ball(game).is_some_and(|(x, _)| x >= 10));
    assert_eq!((game.sounding_frames, scores(&game)), (5, [0, 0]));

    game.wait_until(2000, |game| scores(game) != [0, 0]);
    game.sounding_frames = 0;
    game.wait(40);
    assert_eq!(
        (game.sounding_frames, scores(&game), paddles(&game)[0]),
        (22, [0, 1], 24)
    );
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

/// Plays a match as someone who sees the ball `delay` frames late, and guesses from its course where it is now.
fn play_match(game: &mut Game, delay: usize) -> [i32; 2] {
    let mut seen = VecDeque::from(vec![15; delay + 6]);
    while !scores(game).contains(&WINNING_SCORE) {
        assert!(game.frame() < 40_000, "the match does not end");
        seen.pop_front();
        seen.push_back(ball(game).map_or(15, |(_, y)| y));
        let guess = seen[5] + (seen[5] - seen[0]) * delay as i32 / 5;
        let error = guess - game.find(CYAN, 2..3, 0..32).map_or(0, |(_, top)| top + 3);
        game.play(if error < -1 {
            &[1]
        } else if error > 1 {
            &[4]
        } else {
            &[]
        });
    }
    scores(game)
}

#[test]
fn the_computer_beats_an_idle_player_and_loses_the_rematch_to_a_lively_one() {
    let mut game = Game::new("pong.lion", "10 5 down; 11 5 up");
    game.wait_until(10_000, |game| scores(game)[1] == WINNING_SCORE);
    game.wait(10);
    game.tap(START);
    assert_eq!(scores(&game), [0, 0]);
    assert_eq!(play_match(&mut game, 12)[0], WINNING_SCORE);
}
