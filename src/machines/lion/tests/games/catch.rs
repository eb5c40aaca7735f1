//! Plays Catch, whose top row shows the score in yellow and the lives in red.

use super::game::{CYAN, Game, HEIGHT, RED, START, WHITE, WIDTH, YELLOW};
use crate::machine::Bits;

const LEFT: u8 = 0xA;
const RIGHT: u8 = 9;

fn lit_in_top_row(game: &Game, colour: Bits) -> usize {
    (0..WIDTH).filter(|&x| game.pixel(x, 0) == colour).count()
}

fn score(game: &Game) -> usize {
    lit_in_top_row(game, YELLOW)
}

fn lives(game: &Game) -> usize {
    lit_in_top_row(game, RED)
}

#[test]
fn catches_score_and_three_misses_end_the_game() {
    let mut game = Game::new("catch.lasm", "");
    game.wait(2);
    while score(&game) < 5 {
        let star = game.find(WHITE, 0..WIDTH, 0..HEIGHT).unwrap();
        let basket = game.find(CYAN, 0..WIDTH, 29..30).unwrap();
        let basket_middle = basket.x + 4;
        let key = if star.x < basket_middle { LEFT } else { RIGHT };
        game.play(&[key]);
        assert_eq!(lives(&game), 3);
    }
    assert!(game.sounding_frames > 0);

    game.wait_until(2000, |game| lives(game) == 0);
    game.tap(START);
    game.wait(1);
    assert_eq!(score(&game), 0);
    assert_eq!(lives(&game), 3);
}
