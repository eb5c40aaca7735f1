use super::*;

fn lit_in_top_row(game: &Game, colour: Bits) -> usize {
    (0..64).filter(|&x| game.pixel(x, 0) == colour).count()
}

#[test]
fn catches_score_and_three_misses_end_the_game() {
    let mut game = Game::new("catch.lasm", "");
    game.wait(2);
    while lit_in_top_row(&game, YELLOW) < 5 {
        let (star, basket) = (
            game.find(WHITE, 0..64, 0..32).unwrap(),
            game.find(CYAN, 0..64, 29..30).unwrap(),
        );
        game.play(if star.0 < basket.0 + 4 { &[0xA] } else { &[9] });
        assert_eq!(lit_in_top_row(&game, RED), 3);
    }
    assert!(game.sounding_frames > 0);
    game.wait_until(2000, |game| lit_in_top_row(game, RED) == 0);
    game.tap(START);
    game.wait(1);
    assert_eq!(
        [YELLOW, RED].map(|colour| lit_in_top_row(&game, colour)),
        [0, 3]
    );
}
