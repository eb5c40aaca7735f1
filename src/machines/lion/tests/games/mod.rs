//! Plays the games as a person does: by looking at the screen and holding keys.

mod blocks;
mod catch;
mod game;
mod pong;
mod snake;

use fastrand::Rng;
use game::Game;
use std::collections::HashSet;

#[test]
fn every_game_has_a_colourful_picture_by_frame_30() {
    for name in ["pong.lion", "blocks.lion", "snake.lion", "catch.lasm"] {
        let mut game = Game::new(name, "");
        game.wait(30);
        let colours: HashSet<_> = game.screen().into_iter().collect();
        assert!(colours.len() >= 6, "{name}");
    }
}

#[test]
fn no_game_is_caught_drawing_as_a_frame_begins_whatever_is_pressed() {
    for name in ["pong.lion", "blocks.lion", "snake.lion"] {
        let mut game = Game::new(name, "");
        // A game that has finished drawing waits in this routine.
        let routines = &game.program.debug.routines;
        let next_frame = routines.iter().find(|routine| routine.name == "next_frame");
        let waiting = next_frame.unwrap().addresses.clone();

        let mut random = Rng::with_seed(1);
        for _ in 0..250 {
            let keys = [random.u8(..16), random.u8(..16)];
            let frames = random.u8(1..12);
            for _ in 0..frames {
                game.play(&keys);
                let pc = game.runner.machine.pc();
                assert!(waiting.contains(&pc), "{name}, frame {}", game.frame());
            }
        }
    }
}
