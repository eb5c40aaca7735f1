//! Finds the source of an assembly that a compiler made, by the marks that it left.

use super::folder::{
    changed_at, is_namesake, is_newer, name_from, neighbour_named, neighbours, read_text,
};
use super::search::Search;
use super::twin::is_meant_as;
use crate::files;
use crate::machine::{Assembled, CourseCompiler, Language, Level, Output};
use crate::open::remark::Remark;
use std::cmp::Reverse;
use std::path::{Path, PathBuf};

/// Judging a source is much quicker than building it, so more can be tried.
const MOST_JUDGED: usize = 200;

/// A file that may be the source.
struct Candidate {
    path: PathBuf,
    text: String,
    /// Whether its name alone says that it is.
    is_expected: bool,
}

impl Search<'_> {
    pub fn adopt_by_marks(&mut self) {
        let model = self.program.model;
        let (Some(compiler), Some(language), Some(listing)) = (
            &model.course_compiler,
            model.language(Level::Compiled),
            &self.program.debug.assembly,
        ) else {
            return;
        };
        let assembly = self.path.with_file_name(&listing.name);
        let logs = self.read_logs(compiler, &assembly);
        let program = self.program.clone();
        let assembled = Assembled {
            image: &program.image,
            debug: &program.debug,
            logs: &logs,
        };
        match (compiler.read)(&assembled) {
            Some(output) if output.has_lines() => {
                self.findings.is_marked = true;
                self.adopt_marked(&*output, language, &assembly);
            }
            output => self.adopt_unmarked(output.as_deref(), language, &assembly),
        }
    }

    fn read_logs(&mut self, compiler: &CourseCompiler, assembly: &Path) -> Vec<Option<String>> {
        let stem = files::name_of(&assembly.with_extension(""));
        let mut logs = Vec::new();
        for ending in compiler.log_endings {
            let name = format!("{stem}{ending}");
            let found = neighbour_named(assembly, &name);
            logs.push(found.as_deref().and_then(read_text));
            let path = found.unwrap_or_else(|| assembly.with_file_name(name));
            self.findings.consulted.push(path);
        }
        logs
    }

    /// Our own compiler's assembly has no marks, but it can simply be made again.
    fn adopt_unmarked(
        &mut self,
        output: Option<&(dyn Output + '_)>,
        language: &'static Language,
        assembly: &Path,
    ) {
        let mut expected = None;
        for (file, text) in self.texts_in(language) {
            if let Ok(built) = self.build_to_compare(language, &file, &text) {
                self.findings.consulted.push(file);
                let debug = &mut self.program.debug;
                debug.source = built.source;
                debug.variables = built.variables;
                debug.types = built.types;
                return;
            }
            let is_named = self.named.is_some_and(|named| named.path == file);
            if is_named || (output.is_some() && is_namesake(&file, assembly)) {
                expected = Some(file);
            }
        }
        if let Some(output) = output {
            self.program.debug = output.describe(None);
        }
        if let Some(file) = expected {
            self.findings.remarks.push(Remark::NoMarks {
                assembly: files::name_of(assembly),
                text: files::name_of(&file),
            });
        }
    }

    fn adopt_marked(&mut self, output: &dyn Output, language: &Language, assembly: &Path) {
        let chosen = match self.named {
            Some(named) if is_meant_as(&named.path, language) => {
                if let Err(why) = output.judge(&named.text) {
                    self.findings.remarks.push(Remark::ShownUnfitting {
                        assembly: files::name_of(assembly),
                        text: files::name_of(&named.path),
                        why,
                    });
                }
                Some(Candidate {
                    path: named.path.clone(),
                    text: named.text.clone(),
                    is_expected: true,
                })
            }
            _ => self.choose(candidates(output, language, assembly), output, assembly),
        };
        let Some(source) = chosen else {
            self.program.debug = output.describe(None);
            return;
        };
        self.program.debug = output.describe(Some(&source.text));
        if let Some(listing) = &mut self.program.debug.source {
            listing.name = name_from(self.path, &source.path);
        }
        if self.findings.remarks.is_empty() && is_newer(&source.path, assembly) {
            self.findings.remarks.push(Remark::NewerSource {
                assembly: files::name_of(assembly),
                text: files::name_of(&source.path),
            });
        }
        self.findings.consulted.push(source.path);
    }

    /// The first candidate that fits. If there is none, a remark says why the likeliest does not.
    fn choose(
        &mut self,
        candidates: Vec<Candidate>,
        output: &dyn Output,
        assembly: &Path,
    ) -> Option<Candidate> {
        let assembly = files::name_of(assembly);
        let mut chosen: Option<Candidate> = None;
        let mut complaint = None;
        for candidate in candidates {
            let text = files::name_of(&candidate.path);
            match (output.judge(&candidate.text), &chosen) {
                (Ok(()), None) if candidate.is_expected => return Some(candidate),
                (Ok(()), None) => chosen = Some(candidate),
                (Ok(()), Some(first)) if first.text != candidate.text => {
                    self.findings.remarks.push(Remark::TwoSources {
                        assembly,
                        text: files::name_of(&first.path),
                        rival: text,
                    });
                    return chosen;
                }
                (Err(why), _) if complaint.is_none() => {
                    let assembly = assembly.clone();
                    complaint = Some(Remark::Unfitting {
                        assembly,
                        text,
                        why,
                    });
                    self.findings.consulted.push(candidate.path);
                }
                _ => {}
            }
        }
        if chosen.is_none() {
            let remark = complaint.unwrap_or(Remark::NoSource { assembly });
            self.findings.remarks.push(remark);
        }
        chosen
    }
}

/// The likeliest first: what the marks name, the assembly's namesake, and then the latest changed.
fn candidates(output: &dyn Output, language: &Language, assembly: &Path) -> Vec<Candidate> {
    let mut expected = Vec::new();
    if let Some(marked_path) = output.source_path() {
        // The path is as it was given to the compiler, on any system and from any folder.
        let marked_path = marked_path.replace('\\', "/");
        expected.extend(neighbour_named(
            assembly,
            &files::name_of(Path::new(&marked_path)),
        ));
        expected.push(assembly.with_file_name(marked_path));
    }
    let mut others = neighbours(assembly, &[language.extension]);
    expected.extend(others.extract_if(.., |file| is_namesake(file, assembly)));
    others.retain(|file| !expected.contains(file));
    others.sort_by_cached_key(|file| Reverse(changed_at(file)));
    others.truncate(MOST_JUDGED);

    let mut candidates = Vec::new();
    for path in [expected.clone(), others].concat() {
        if path.is_file()
            && let Some(text) = read_text(&path)
        {
            candidates.push(Candidate {
                is_expected: expected.contains(&path),
                path,
                text,
            });
        }
    }
    candidates
}
