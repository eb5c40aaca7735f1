//! A running game, with the means to look at its screen and to hold its keys.

use crate::machine::{Bits, Keys, Location, Program, Runner};
use crate::machines::lion::devices::SCREEN;
use crate::machines::lion::isa::Word;
use crate::machines::lion::tests::{example, run_until_frame, setup, start, word_at};
use std::ops::Range;

pub const WIDTH: i32 = 64;
pub const HEIGHT: i32 = 32;

pub const BLACK: Bits = 0;
pub const WHITE: Bits = 1;
pub const RED: Bits = 2;
pub const ORANGE: Bits = 3;
pub const YELLOW: Bits = 4;
pub const CYAN: Bits = 6;
pub const DARK_GREY: Bits = 11;
pub const NAVY: Bits = 12;

/// The keys that all the games share.
pub const START: u8 = 5;
const PAUSE: u8 = 0;

/// A pixel of the screen or a cell of a game's board, counted from the top left.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Point {
    pub x: i32,
    pub y: i32,
}

pub const fn point(x: i32, y: i32) -> Point {
    Point { x, y }
}

pub struct Game {
    pub program: Program,
    pub runner: Runner,
    /// In how many frames the tone has sounded.
    pub sounding_frames: u32,
}

impl Game {
    pub fn new(name: &str, key_script: &str) -> Self {
        let program = example(name);
        let runner = start(&program, &setup(None, key_script));
        Self {
            program,
            runner,
            sounding_frames: 0,
        }
    }

    pub fn frame(&self) -> u64 {
        self.runner.machine.counters().frames
    }

    /// Runs until the next frame begins, with these keys held from then on.
    pub fn play(&mut self, keys: &[u8]) {
        let mut held = Keys::default();
        for &key in keys {
            held = held.with(key);
        }
        self.runner.live_keys = held;

        let next_frame = self.frame() + 1;
        run_until_frame(&mut self.runner, next_frame);
        if self.runner.machine.sounded_last_frame() {
            self.sounding_frames += 1;
        }
    }

    pub fn hold(&mut self, keys: &[u8], frames: u32) {
        for _ in 0..frames {
            self.play(keys);
        }
    }

    pub fn tap(&mut self, key: u8) {
        self.play(&[key]);
        self.play(&[]);
    }

    pub fn wait(&mut self, frames: u32) {
        self.hold(&[], frames);
    }

    #[track_caller]
    pub fn wait_until(&mut self, most_frames: u64, is_done: impl Fn(&Self) -> bool) {
        let last = self.frame() + most_frames;
        while !is_done(self) {
            assert!(self.frame() < last, "still waiting in frame {last}");
            self.play(&[]);
        }
    }

    pub fn pixel(&self, x: i32, y: i32) -> Bits {
        let offset = y * WIDTH + x;
        word_at(&*self.runner.machine, SCREEN + offset as Word)
    }

    pub fn screen(&self) -> Vec<Bits> {
        let mut pixels = Vec::new();
        for y in 0..HEIGHT {
            for x in 0..WIDTH {
                pixels.push(self.pixel(x, y));
            }
        }
        pixels
    }

    /// The first pixel of a colour in a part of the screen, reading row by row.
    pub fn find(&self, colour: Bits, columns: Range<i32>, rows: Range<i32>) -> Option<Point> {
        for y in rows {
            for x in columns.clone() {
                if self.pixel(x, y) == colour {
                    return Some(point(x, y));
                }
            }
        }
        None
    }

    /// The value of a global `int`.
    pub fn global(&self, name: &str) -> i32 {
        self.global_field(name, 0)
    }

    /// The `int` at `offset` in a global variable.
    pub fn global_field(&self, name: &str, offset: Word) -> i32 {
        let variables = &self.program.debug.variables;
        let mut globals = variables.iter().filter(|variable| variable.scope.is_none());
        let variable = globals.find(|variable| variable.name == name).unwrap();
        let Location::Memory(address) = variable.homes[0].location else {
            panic!("`{name}` is not in memory")
        };
        let word = word_at(&*self.runner.machine, address as Word + offset);
        i32::from(word as i16)
    }

    pub fn assert_pauses(&mut self) {
        self.tap(PAUSE);
        let paused = self.screen();
        self.wait(90);
        assert_eq!(self.screen(), paused);
        self.tap(PAUSE);
        assert_ne!(self.screen(), paused);
    }
}
