//! Programs of every machine for the tests that hold a fast way against single steps.

use crate::Debugger;
use crate::lance::testing::random;
use crate::machines::Example;
use fastrand::Rng;

const INPUT: &[u8] = b"5 3 7 2 1 4 6 8 9 0\n";
/// Larger examples are slow to build.
const LARGEST_EXAMPLE: usize = 4000;
const DAMAGED_COPIES: usize = 6;
const RANDOM_PROGRAMS: u64 = 10;

pub struct Subject {
    pub name: String,
    pub text: String,
}

impl Subject {
    /// `None` if it does not build.
    pub fn open(&self, max_steps: u64) -> Option<Debugger> {
        let mut debugger = Debugger::from_bytes(&self.name, self.text.as_bytes()).ok()?;
        debugger.set_max_steps(max_steps);
        debugger.provide_input(INPUT);
        Some(debugger)
    }
}

/// The examples, copies of them that may make slips, and random programs.
pub fn all() -> Vec<Subject> {
    let mut random = Rng::with_seed(13);
    let mut subjects = Vec::new();
    for example in Example::ALL {
        let is_source = example.source().map(|source| source.path) == Some(example.path);
        if !is_source || example.bytes.len() > LARGEST_EXAMPLE {
            continue;
        }
        let name = example.path.to_owned();
        let text = String::from_utf8(example.bytes.to_vec()).unwrap();
        for _ in 0..DAMAGED_COPIES {
            subjects.push(Subject {
                name: name.clone(),
                text: with_other_digits(&text, &mut random),
            });
        }
        subjects.push(Subject { name, text });
    }
    for seed in 0..RANDOM_PROGRAMS {
        // So many variables do not all fit in registers.
        let scalars = 3 + 4 * seed as usize;
        subjects.push(Subject {
            name: "random.src".to_owned(),
            text: random::program(seed, scalars, 10),
        });
    }
    subjects
}

fn with_other_digits(text: &str, random: &mut Rng) -> String {
    let mut damaged = String::new();
    for character in text.chars() {
        if character.is_ascii_digit() && random.u8(..10) == 0 {
            damaged.push(random.digit(10));
        } else {
            damaged.push(character);
        }
    }
    damaged
}
