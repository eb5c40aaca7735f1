//! Finds the text that builds to the very same image as a binary.

use super::folder::{is_namesake, is_newer, name_from, neighbours, read_text};
use super::search::Search;
use crate::files;
use crate::machine::{Bits, DebugInfo, Image, Language, Level, Segment, Space};
use crate::machines::Dialect;
use crate::open::remark::Remark;
use crate::source::Report;
use std::path::{Path, PathBuf};

/// A folder of a whole class's work must not make opening one file slow.
const MOST_BUILT: usize = 24;

/// Why a text is not the twin.
#[derive(PartialEq, Eq)]
pub enum Difference {
    DoesNotBuild,
    OtherImage,
}

impl Search<'_> {
    pub fn adopt_twin(&mut self) {
        let model = self.program.model;
        let mut complaint = None;
        // A compiled language comes after the assembly, and tells more.
        for language in model.languages.iter().rev() {
            for (file, text) in self.texts_in(language) {
                match self.build_to_compare(language, &file, &text) {
                    Ok(debug) => {
                        self.findings.consulted.push(file);
                        self.program.debug = debug;
                        return;
                    }
                    Err(difference) if self.is_expected_to_match(&file) => {
                        complaint = Some(self.complaint_of(&file, language, &difference));
                        self.findings.consulted.push(file);
                    }
                    Err(_) => {}
                }
            }
        }
        self.findings.remarks.extend(complaint);
    }

    /// The files that may be in `language`, the likeliest first, each with its text.
    pub fn texts_in(&self, language: &Language) -> Vec<(PathBuf, String)> {
        if let Some(named) = self.named
            && is_meant_as(&named.path, language)
        {
            return vec![(named.path.clone(), named.text.clone())];
        }
        let mut texts = Vec::new();
        for file in neighbours(self.path, &extensions_of(language))
            .into_iter()
            .take(MOST_BUILT)
        {
            if let Some(text) = read_text(&file) {
                texts.push((file, text));
            }
        }
        texts
    }

    /// The debug info of `text`, if it builds to the program's image.
    pub fn build_to_compare(
        &self,
        language: &'static Language,
        file: &Path,
        text: &str,
    ) -> Result<DebugInfo, Difference> {
        let model = self.program.model;
        let dialect = Dialect { model, language };
        let mut difference = Difference::DoesNotBuild;
        for dialect in [Some(dialect), older_form_of(dialect)]
            .into_iter()
            .flatten()
        {
            let name = name_from(self.path, file);
            if let Some(built) = dialect.build(&name, text, &mut Report::default()) {
                if is_same_program(&built.image, &self.program.image) {
                    return Ok(built.debug);
                }
                difference = Difference::OtherImage;
            }
        }
        Err(difference)
    }

    fn is_expected_to_match(&self, file: &Path) -> bool {
        is_namesake(file, self.path) || self.named.is_some_and(|named| named.path == file)
    }

    fn complaint_of(&self, file: &Path, language: &Language, difference: &Difference) -> Remark {
        let binary = files::name_of(self.path);
        let text = files::name_of(file);
        // Another compiler makes other code from the same source, and may take other statements.
        if language.level == Level::Compiled && self.program.model.course_compiler.is_some() {
            Remark::NoAssembly { binary, text }
        } else if *difference == Difference::DoesNotBuild {
            Remark::BrokenNeighbour { binary, text }
        } else if is_newer(file, self.path) {
            Remark::OldBinary { binary, text }
        } else {
            Remark::OtherBinary { binary, text }
        }
    }
}

/// Tools call any assembly `.asm` or `.s`.
fn extensions_of(language: &Language) -> Vec<&'static str> {
    match language.level {
        Level::Assembly => vec![language.extension, "asm", "s"],
        Level::Compiled => vec![language.extension],
    }
}

/// A named file is taken for the source, unless its extension says that it is assembly.
pub fn is_meant_as(file: &Path, language: &Language) -> bool {
    let extension = files::extension_of(file);
    let is_any_assembly = matches!(extension.as_str(), "asm" | "s");
    match language.level {
        Level::Assembly => extensions_of(language).contains(&extension.as_str()),
        Level::Compiled => !is_any_assembly,
    }
}

fn older_form_of(dialect: Dialect) -> Option<Dialect> {
    let model = dialect.model;
    let language = model.course_compiler.as_ref()?.older_assembly?;
    (dialect.language.level == Level::Assembly).then_some(Dialect { model, language })
}

/// The older form of the assembly `text`, if the binary beside `path` shows that it is in that.
pub fn older_dialect_for(dialect: Dialect, path: &Path, text: &str) -> Option<Dialect> {
    let older = older_form_of(dialect)?;
    let format = dialect.model.binary.as_ref()?;
    let binary = path.with_extension(format.extensions[0]);
    if !binary.is_file() {
        return None;
    }
    let image = (format.read)(&files::read(&binary).ok()?).ok()?;
    let builds_to_it = |dialect: Dialect| {
        let built = (dialect.language.build)(text, &mut Report::default());
        built.is_some_and(|built| built.image == image)
    };
    (!builds_to_it(dialect) && builds_to_it(older)).then_some(older)
}

fn is_same_program(first: &Image, second: &Image) -> bool {
    first.entry == second.entry && unpadded(first) == unpadded(second)
}

/// The segments without the zeros that some formats pad their code with.
fn unpadded(image: &Image) -> Vec<Segment> {
    const PADDING: Bits = 0;
    let mut segments = image.segments.clone();
    for segment in &mut segments {
        while segment.space == Space::Code && segment.cells.last() == Some(&PADDING) {
            segment.cells.pop();
        }
    }
    segments.retain(|segment| !segment.cells.is_empty());
    segments
}
