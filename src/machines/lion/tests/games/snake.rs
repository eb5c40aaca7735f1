use super::*;

const UP: u8 = 2;
const DOWN: u8 = 4;
const LEFT: u8 = 7;
const RIGHT: u8 = 0xD;

/// The first cell of the field that has this colour.
fn cell(game: &Game, colour: Bits) -> Option<(i32, i32)> {
    game.find(colour, 1..63, 7..31)
        .map(|(x, y)| (x / 2, (y - 7) / 2))
}

fn head(game: &Game) -> (i32, i32) {
    cell(game, WHITE).unwrap()
}

#[test]
fn it_eats_grows_turns_and_dies_at_the_wall() {
    let mut game = Game::new("snake.lion", "10 5 down; 11 5 up");
    game.wait(20);
    assert_eq!((head(&game), cell(&game, RED)), ((8, 6), Some((20, 6))));
    game.tap(LEFT);
    game.assert_pauses();
    game.sounding_frames = 0;
    game.wait_until(200, |game| head(game) == (23, 6));
    assert_eq!(
        (
            game.global("score", 0),
            game.global("length", 0),
            game.sounding_frames
        ),
        (1, 6, 4)
    );
    assert_ne!(cell(&game, RED), Some((20, 6)));

    game.tap(UP);
    game.tap(LEFT);
    game.wait_until(20, |game| head(game) == (22, 5));
    game.wait_until(400, |game| game.global("best", 0) > 0);
    game.tap(START);
    game.wait(1);
    assert_eq!((head(&game), game.global("score", 0)), ((8, 6), 0));
}

#[test]
fn it_dies_on_its_own_body() {
    let mut game = Game::new("snake.lion", "10 5 down; 11 5 up");
    game.wait(20);
    game.wait_until(200, |game| head(game) == (23, 6));
    for key in [UP, LEFT, DOWN] {
        game.tap(key);
        game.wait(7);
    }
    game.wait_until(60, |game| game.global("best", 0) > 0);
}

#[test]
fn the_fifth_apple_brings_a_golden_one() {
    const GRASS_AND_FRUIT: [Bits; 4] = [12, RED, ORANGE, YELLOW];
    let mut game = Game::new("snake.lion", "10 5 down; 11 5 up");
    game.wait(20);
    while game.global("score", 0) <= 5 {
        let (x, y) = head(&game);
        let goal = [YELLOW, ORANGE, RED]
            .into_iter()
            .find_map(|colour| cell(&game, colour))
            .unwrap();
        let moves = [
            (UP, x, y - 1),
            (DOWN, x, y + 1),
            (LEFT, x - 1, y),
            (RIGHT, x + 1, y),
        ]
        .into_iter();
        let free = moves.filter(|&(_, x, y)| {
            GRASS_AND_FRUIT.contains(&game.pixel(2 * x + 1 + i32::from(x < 0), 2 * y + 7))
        });
        let (key, ..) = free
            .min_by_key(|&(_, x, y)| (x - goal.0).abs() + (y - goal.1).abs())
            .unwrap();
        game.tap(key);
        game.wait_until(50, |game| head(game) != (x, y));
    }
    assert_eq!(
        [game.global("apples_eaten", 0), game.global("score", 0)],
        [5, 10]
    );
}
