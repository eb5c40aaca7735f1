//! What the teacher should know, and no row of the report says.

use std::path::PathBuf;

#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, thiserror::Error)]
pub enum Remark {
    #[error(
        "warning: {} is half a case: no .out file beside it has the expected output",
        .0.display()
    )]
    NoOutput(PathBuf),
    #[error("warning: {} is not used: a case is NAME.out, with its input in NAME.in", .0.display())]
    NoCase(PathBuf),
    #[error("warning: {} is not used: its case has another input", .0.display())]
    SecondInput(PathBuf),
    #[error("warning: {} is not used, as it is hidden", .0.display())]
    HiddenCase(PathBuf),
    #[error("warning: {} is not text, and is compared byte for byte", .0.display())]
    NotText(PathBuf),
    #[error(
        "warning: {} is not used by programs for {machine}, which has no input",
        path.display()
    )]
    InputUnused {
        path: PathBuf,
        machine: &'static str,
    },
    #[error("warning: {} is not searched for cases: it lies too deep", .0.display())]
    TooDeep(PathBuf),
    #[error("note: skipped {}, whose extension is no program's", .0.display())]
    NoProgram(PathBuf),
    #[error("note: skipped {}, which has no program in it", .0.display())]
    EmptyFolder(PathBuf),
    #[error("note: skipped what is no program in {}: {}", folder.display(), names.join(", "))]
    OtherFiles { folder: PathBuf, names: Vec<String> },
    #[error("note: skipped {}, which is named after no case", .0.display())]
    Unpaired(PathBuf),
}
