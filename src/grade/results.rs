//! How each submission did on each case.

use std::path::PathBuf;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    Pass,
    WrongOutput,
    Fault,
    StepLimit,
    OutputLimit,
    /// It is missing, or cannot be read or built.
    Broken,
}

impl Verdict {
    /// As the reports write it. Other tools rely on these.
    pub const fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::WrongOutput => "wrong-output",
            Self::Fault => "fault",
            Self::StepLimit => "step-limit",
            Self::OutputLimit => "output-limit",
            Self::Broken => "build-error",
        }
    }
}

/// One submission on one case.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Attempt {
    pub case: String,
    pub verdict: Verdict,
    pub instructions: u64,
    /// What the report says of it: the first difference, the fault or the first error. Empty for a
    /// pass.
    pub detail: String,
    /// Where in the output it first went wrong, if the output is what did.
    pub wrong_byte: Option<u64>,
    /// The session that was saved of it.
    pub save: Option<PathBuf>,
}

impl Attempt {
    /// There was no program to run, for the reason `detail`.
    pub fn broken(case: &str, detail: String) -> Self {
        Self {
            case: case.to_owned(),
            verdict: Verdict::Broken,
            instructions: 0,
            detail,
            wrong_byte: None,
            save: None,
        }
    }

    pub fn save_name(&self) -> Option<String> {
        let path = self.save.as_ref()?;
        Some(path.display().to_string())
    }
}

/// One submission on every case.
pub struct Graded {
    pub submission: PathBuf,
    /// One for each case.
    pub attempts: Vec<Attempt>,
}

impl Graded {
    pub fn name(&self) -> String {
        self.submission.display().to_string()
    }

    pub fn cases_passed(&self) -> usize {
        let verdicts = self.attempts.iter().map(|attempt| attempt.verdict);
        verdicts.filter(|&verdict| verdict == Verdict::Pass).count()
    }

    pub fn first_failure(&self) -> Option<&Attempt> {
        let mut attempts = self.attempts.iter();
        attempts.find(|attempt| attempt.verdict != Verdict::Pass)
    }

    /// That of its first failure, if it has one.
    pub fn verdict(&self) -> Verdict {
        match self.first_failure() {
            Some(failure) => failure.verdict,
            None => Verdict::Pass,
        }
    }

    pub fn passes(&self) -> bool {
        self.verdict() == Verdict::Pass
    }

    pub fn instructions(&self) -> u64 {
        let counts = self.attempts.iter().map(|attempt| attempt.instructions);
        counts.sum()
    }
}

/// Escapes what a terminal would obey, what XML forbids, and what turns the text after it around.
pub fn printable(text: &str) -> String {
    let mut shown = String::new();
    for character in text.chars() {
        let sets_direction = matches!(character, '\u{202A}'..='\u{202E}');
        let is_no_character = matches!(character, '\u{FFFE}' | '\u{FFFF}');
        if character.is_control() || sets_direction || is_no_character {
            shown.extend(character.escape_default());
        } else {
            shown.push(character);
        }
    }
    shown
}
