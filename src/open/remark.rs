//! What the user should know about a file that did open.

use crate::machine::Misfit;
use crate::source::LineNumber;

/// Each is worded to follow "note: ". A file is given by its name.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Remark {
    #[error("{operator} on line {line} is only in {language}, so this is built for {machine}")]
    OtherMachine {
        operator: String,
        line: LineNumber,
        language: &'static str,
        machine: &'static str,
    },

    #[error("{binary} is older than {text}, and is not what that builds to; build it again")]
    OldBinary { binary: String, text: String },
    #[error("{binary} is not what {text} builds to, so that file's lines and names are not shown")]
    OtherBinary { binary: String, text: String },
    #[error("{text} has errors, so it cannot lend its lines and names to {binary}")]
    BrokenNeighbour { binary: String, text: String },
    #[error(
        "{text} can only be shown if the assembly that {binary} was made from lies beside it, \
         unchanged"
    )]
    NoAssembly { binary: String, text: String },

    #[error("{assembly} has no marks of source lines, so {text} cannot be shown")]
    NoMarks { assembly: String, text: String },
    #[error("the source of {assembly} is not beside it, so the lines shown are the assembly's")]
    NoSource { assembly: String },
    #[error("{text} is not shown, as it is stale or not the source of {assembly}: {why}")]
    Unfitting {
        assembly: String,
        text: String,
        why: Misfit,
    },
    #[error("{text} is shown as you asked, but its lines may be wrong for {assembly}: {why}")]
    ShownUnfitting {
        assembly: String,
        text: String,
        why: Misfit,
    },
    #[error("{text} was changed after {assembly} was made from it, and may be stale")]
    NewerSource { assembly: String, text: String },
    #[error("{text} is shown, but {rival} fits {assembly} just as well")]
    TwoSources {
        assembly: String,
        text: String,
        rival: String,
    },
}

impl Remark {
    /// Whether it may help if the user names the source.
    pub const fn asks_for_source(&self) -> bool {
        matches!(
            self,
            Self::NoSource { .. } | Self::Unfitting { .. } | Self::TwoSources { .. }
        )
    }

    /// Whether the source beside the program is surely not the one that it was made from.
    pub const fn shows_staleness(&self) -> bool {
        matches!(self, Self::Unfitting { .. } | Self::OldBinary { .. })
    }

    /// Whether the files are out of step, as they are between an edit and the end of a build.
    #[cfg(feature = "app")]
    pub const fn is_of_stale_files(&self) -> bool {
        !matches!(self, Self::OtherMachine { .. } | Self::TwoSources { .. })
    }
}
