//! Plays the games as a person does: by looking at the screen and holding keys.

mod blocks;
mod catch;
mod pong;
mod snake;

use super::*;
use crate::machine::{Keys, Limit, Location, Stop};
use std::ops::Range;

const WHITE: Bits = 1;
const RED: Bits = 2;
const ORANGE: Bits = 3;
const YELLOW: Bits = 4;
const CYAN: Bits = 6;

const START: u8 = 5;
const PAUSE: u8 = 0;

struct Game {
    program: Program,
    runner: Runner,
    /// In how many frames the tone has sounded.
    sounding_frames: u32,
}

impl Game {
    fn new(name: &str, script: &str) -> Self {
        let program = example(name);
        Self {
            runner: start(&program, &setup(None, script)),
            program,
            sounding_frames: 0,
        }
    }

    fn frame(&self) -> u64 {
        self.runner.machine.counters().frames
    }

    /// Runs until the next frame begins, with these keys held from then on.
    fn play(&mut self, keys: &[u8]) {
        self.runner.live_keys = keys
            .iter()
            .fold(Keys::default(), |held, &key| held.with(key));
        let frames = self.frame() + 1;
        while self.frame() < frames {
            assert_eq!(
                self.runner.run(Limit {
                    steps: u64::MAX,
                    frames
                }),
                Stop::Limit
            );
        }
        self.sounding_frames += u32::from(self.runner.machine.sounded_last_frame());
    }

    fn tap(&mut self, key: u8) {
        self.play(&[key]);
        self.play(&[]);
    }

    fn wait(&mut self, frames: u32) {
        (0..frames).for_each(|_| self.play(&[]));
    }

    #[track_caller]
    fn wait_until(&mut self, most_frames: u64, is_done: impl Fn(&Self) -> bool) {
        let last = self.frame() + most_frames;
        while !is_done(self) {
            assert!(self.frame() < last, "still waiting in frame {last}");
            self.play(&[]);
        }
    }

    fn pixel(&self, x: i32, y: i32) -> Bits {
        word_at(
            &*self.runner.machine,
            devices::SCREEN + (y * 64 + x) as Word,
        )
    }

    fn screen(&self) -> Vec<Bits> {
        (0..64 * 32).map(|index| self.pixel(index, 0)).collect()
    }

    /// The first pixel of a colour in a part of the screen, reading row by row.
    fn find(&self, colour: Bits, columns: Range<i32>, rows: Range<i32>) -> Option<(i32, i32)> {
        rows.flat_map(|y| columns.clone().map(move |x| (x, y)))
            .find(|&(x, y)| self.pixel(x, y) == colour)
    }

    /// The word at `offset` in a global variable.
    fn global(&self, name: &str, offset: Word) -> i32 {
        let variable = self
            .program
            .debug
            .variables
            .iter()
            .find(|it| it.name == name && it.scope.is_none())
            .unwrap();
        let Location::Memory(address) = variable.homes[0].location else {
            panic!("`{name}` is not in memory")
        };
        (word_at(&*self.runner.machine, address as Word + offset) as i16).into()
    }

    fn assert_pauses(&mut self) {
        self.tap(PAUSE);
        let paused = self.screen();
        self.wait(90);
        assert_eq!(self.screen(), paused);
        self.tap(PAUSE);
        assert_ne!(self.screen(), paused);
    }
}

#[test]
fn every_game_has_a_colourful_picture_by_frame_30() {
    for name in ["pong.lion", "blocks.lion", "snake.lion", "catch.lasm"] {
        let mut game = Game::new(name, "");
        game.wait(30);
        assert!(
            game.screen()
                .into_iter()
                .collect::<std::collections::HashSet<_>>()
                .len()
                >= 6,
            "{name}"
        );
    }
}

#[test]
fn no_game_is_caught_drawing_as_a_frame_begins_whatever_is_pressed() {
    for name in ["pong.lion", "blocks.lion", "snake.lion"] {
        let mut game = Game::new(name, "");
        let routine = game
            .program
            .debug
            .routines
            .iter()
            .find(|routine| routine.name == "next_frame");
        let waiting = routine.unwrap().addresses.clone();
        let mut random = Rng::with_seed(1);
        for _ in 0..250 {
            let keys = [random.u8(..16), random.u8(..16)];
            for _ in 0..random.u8(1..12) {
                game.play(&keys);
                assert!(
                    waiting.contains(&game.runner.machine.pc()),
                    "{name}, frame {}",
                    game.frame()
                );
            }
        }
    }
}
