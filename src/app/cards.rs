//! What the start page offers: a card for each example and lesson.

use crate::lesson::Lesson;
use crate::machine::{Console, Limit, Model, Runner, Setup};
use crate::machines::{Example, Header, model_named};
use crate::media::Picture;
use crate::open::{Opened, Options, Origin, open, open_program};

/// By this frame a game has drawn its title.
const PICTURE_FRAME: u64 = 30;
const GAMES: usize = 4;

pub struct Card {
    pub example: &'static Example,
    pub header: Header,
    /// `None` for a lesson or a session.
    pub model: Option<&'static Model>,
    /// Only a game has one.
    pub picture: Option<Picture>,
}

pub struct StartPage {
    /// The programs, easiest first.
    cards: Vec<Card>,
    pub lessons: Vec<Card>,
    pub sessions: Vec<Card>,
}

impl StartPage {
    pub fn new() -> Self {
        let mut cards: Vec<Card> = Example::ALL.iter().map(Card::of_program).collect();
        // Built files come last. Otherwise fewer lines of code is easier, near enough.
        cards.sort_by_cached_key(|card| (is_built(card.example), lines_of_code(card.example)));

        // The longest programs with keys are the games. Any others are there to be read.
        let mut games = 0;
        for card in cards.iter_mut().rev() {
            let takes_keys = !card.header.controls.is_empty();
            if games < GAMES && takes_keys && !is_built(card.example) {
                card.picture = title_picture(card.example);
                games += 1;
            }
        }
        Self {
            cards,
            lessons: Example::LESSONS.iter().map(Card::of_lesson).collect(),
            sessions: Example::SESSIONS.iter().map(Card::of_session).collect(),
        }
    }

    /// Pong, and then the longest first.
    pub fn games(&self) -> Vec<&Card> {
        let games = self.cards.iter().filter(|card| card.picture.is_some());
        let mut games: Vec<&Card> = games.rev().collect();
        games.sort_by_key(|card| card.header.title != "Pong");
        games
    }

    /// Without its games.
    pub fn examples_for(&self, model: &Model) -> Vec<&Card> {
        let mut examples = Vec::new();
        for card in &self.cards {
            let is_for_model = card.model.is_some_and(|own| own.id == model.id);
            if is_for_model && card.picture.is_none() {
                examples.push(card);
            }
        }
        examples
    }
}

impl Card {
    fn of_program(example: &'static Example) -> Self {
        let source = example.source().unwrap_or(example);
        // An example is in the folder of its machine.
        let folder = example.path.split('/').next().unwrap_or_default();
        Self {
            example,
            header: Header::of(&String::from_utf8_lossy(source.bytes)),
            model: model_named(folder),
            picture: None,
        }
    }

    fn of_lesson(example: &'static Example) -> Self {
        let mut header = Header::default();
        if let Ok(lesson) = Lesson::read(example.bytes, &|_| true) {
            header.title = lesson.title();
            header.summary = lesson.summary();
        }
        Self {
            example,
            header,
            model: None,
            picture: None,
        }
    }

    /// A session's note opens as a program's comment does.
    fn of_session(example: &'static Example) -> Self {
        let header = match open(Origin::Example(example), Options::default()) {
            Ok(Opened::Session(replay)) => Header::of(replay.into_session().note()),
            _ => Header::default(),
        };
        Self {
            example,
            header,
            model: None,
            picture: None,
        }
    }
}

/// Whether it was built from another example.
fn is_built(example: &Example) -> bool {
    let source = example.source();
    source.is_some_and(|source| source.path != example.path)
}

fn lines_of_code(example: &Example) -> usize {
    let starts_code = |first: char| first.is_alphabetic() || first == '.';
    let text = String::from_utf8_lossy(example.bytes);
    let code = text
        .lines()
        .filter(|line| line.trim_start().starts_with(starts_code));
    code.count()
}

fn title_picture(game: &Example) -> Option<Picture> {
    let program = open_program(Origin::Example(game), None).ok()?.program;
    let arcade = program.model.arcade.as_ref()?;
    let mut runner = Runner::new(&program, &Setup::default(), Console::default());
    runner.run(Limit {
        steps: u64::MAX,
        frames: PICTURE_FRAME,
    });
    Some(Picture::of(&*runner.machine, arcade))
}
