//! What a link such as `#reach=7&visit=3&show=stack` asks for.

use super::error::Mistake;
use crate::source::LineNumber;
use std::str::FromStr;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Link {
    pub moment: Option<Moment>,
    /// Of the next instruction, counting from 1.
    pub phase: Option<usize>,
    /// To point at.
    pub line: Option<LineNumber>,
    /// The titles of the panels to bring up, in lower case.
    pub panels: Vec<String>,
    /// Each of these is an expression of the debugger's.
    pub memory: Option<String>,
    pub plots: Vec<String>,
    pub array: Option<String>,
    pub length: Option<String>,
    pub compares: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Moment {
    Step(u64),
    End,
    /// When the run comes to a line or a name for this time, counting from 1.
    Visit {
        place: String,
        visit: u64,
    },
}

impl Link {
    /// `text` is what follows the `#`.
    pub fn parse(text: &str, is_panel: &dyn Fn(&str) -> bool) -> Result<Self, Mistake> {
        let mut link = Self::default();
        for part in text.split('&') {
            let (word, value) = part.split_once('=').unwrap_or((part, ""));
            link.add(&word.trim().to_lowercase(), value.trim())?;
        }
        match link.panels.iter().find(|title| !is_panel(title)) {
            Some(unknown) => Err(Mistake::UnknownPanel(unknown.clone())),
            None => Ok(link),
        }
    }

    fn add(&mut self, word: &str, value: &str) -> Result<(), Mistake> {
        match word {
            "step" if value.eq_ignore_ascii_case("end") => self.moment = Some(Moment::End),
            "step" => self.moment = Some(Moment::Step(number(word, value, 0)?)),
            "reach" => {
                let place = given(word, value)?;
                self.moment = Some(Moment::Visit { place, visit: 1 });
            }
            "visit" => match &mut self.moment {
                Some(Moment::Visit { visit, .. }) => *visit = number(word, value, 1)?,
                _ => return Err(alone("visit", "reach")),
            },
            "phase" => self.phase = Some(number(word, value, 1)?),
            "line" => self.line = Some(number(word, value, 1)?),
            "show" => self.panels.push(given(word, value)?.to_lowercase()),
            "memory" => self.memory = Some(given(word, value)?),
            "plot" => self.plots.push(given(word, value)?),
            "array" => self.array = Some(given(word, value)?),
            "length" if self.array.is_none() => return Err(alone("length", "array")),
            "length" => self.length = Some(given(word, value)?),
            "compare" => self.compares = true,
            _ => return Err(Mistake::UnknownWord(word.to_owned())),
        }
        Ok(())
    }
}

const fn alone(word: &'static str, needed: &'static str) -> Mistake {
    Mistake::Alone { word, needed }
}

fn given(word: &str, value: &str) -> Result<String, Mistake> {
    if value.is_empty() {
        return Err(Mistake::NoValue(word.to_owned()));
    }
    Ok(value.to_owned())
}

fn number<N>(word: &str, value: &str, least: u8) -> Result<N, Mistake>
where
    N: FromStr + From<u8> + Ord,
{
    match given(word, value)?.parse::<N>() {
        Ok(number) if number >= N::from(least) => Ok(number),
        _ => Err(Mistake::NotANumber {
            word: word.to_owned(),
            value: value.to_owned(),
            least,
        }),
    }
}
