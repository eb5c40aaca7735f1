//! The sessions that are written for failures, and their names.

use super::cases::Case;
use super::results::{Attempt, Verdict};
use crate::compare::session_at;
use crate::debug::{SESSION_EXTENSION, Session};
use crate::machine::Program;
use std::collections::HashSet;
use std::path::{Component, Path, PathBuf};

/// Gives each submission a distinct file name, from the part of its path that is its own.
pub struct SaveNames {
    folder: PathBuf,
    /// The part of their paths that all submissions have in common.
    shared: PathBuf,
    /// Some file systems do not tell letter cases apart.
    taken_in_lower_case: HashSet<String>,
}

impl SaveNames {
    pub fn new(folder: &Path, shared: &Path) -> Self {
        Self {
            folder: folder.to_owned(),
            shared: shared.to_owned(),
            taken_in_lower_case: HashSet::new(),
        }
    }

    /// The path of its saves, up to the name of the case.
    pub fn stem_for(&mut self, submission: &Path) -> PathBuf {
        let own_part = submission.strip_prefix(&self.shared).unwrap_or(submission);
        let plain = joined_by_dashes(own_part);
        let mut stem = plain.clone();
        let mut number = 1;
        while self.taken_in_lower_case.contains(&stem.to_lowercase()) {
            number += 1;
            stem = format!("{plain}-{number}");
        }
        self.taken_in_lower_case.insert(stem.to_lowercase());
        self.folder.join(stem)
    }
}

/// A name from an archive may have any character, and Windows forbids some in a file's.
fn joined_by_dashes(path: &Path) -> String {
    let mut names = Vec::new();
    for component in path.components() {
        if let Component::Normal(name) = component {
            names.push(name.to_string_lossy());
        }
    }
    if names.is_empty() {
        return "submission".to_owned();
    }
    let is_forbidden =
        |character: char| character.is_control() || r#"<>:"\|?*"#.contains(character);
    names.join("-").replace(is_forbidden, "_")
}

/// `STEM.CASE.cyclescope`. A case in a subfolder has `+` for each `/`.
pub fn path_of_save(stem: &Path, case: &Case) -> PathBuf {
    let case_name = case.name.replace(['/', '\\'], "+");
    stem.with_added_extension(format!("{case_name}.{SESSION_EXTENSION}"))
}

/// A session that stands where `attempt` first went wrong.
pub fn session_of_failure(program: &Program, case: &Case, attempt: &Attempt) -> Session {
    let mut end = attempt.instructions;
    if attempt.verdict == Verdict::Fault {
        // The faulting instruction was not counted, so aim one further to meet it.
        end += 1;
    }
    let mut session = session_at(program, &case.input, end);
    session.set_note(format!("Case {}: {}.", case.name, attempt.detail));
    if let Some(offset) = attempt.wrong_byte {
        let motion = session.motion_to_output(offset);
        session.perform(motion).expect("any moment can be aimed at");
    }
    session
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn saves_get_distinct_names() {
        let mut names = SaveNames::new(Path::new(""), Path::new("class"));
        let paths = [
            "class/ada/main.src",
            "class/b?/main.src",
            "class/Ada-main.src",
        ];
        let stems = paths.map(|path| names.stem_for(Path::new(path)));
        assert_eq!(
            stems,
            ["ada-main.src", "b_-main.src", "Ada-main.src-2"].map(PathBuf::from)
        );
    }
}
