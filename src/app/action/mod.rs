//! Everything that a menu, a button or a key can ask for.

mod shortcuts;
mod words;

use crate::debug::Direction;
use crate::file_types::Registration;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Action {
    Open,
    OpenByPath,
    ChooseSource,
    Save,
    SaveAs,
    SaveSession,
    QuickSave,
    QuickLoad,
    Export(Export),
    ExportPicture,
    CloseTab,
    NextTab,
    StartPage,
    Register(Registration),
    Quit,
    Edit(Edit),
    Find,
    GoToLine,
    GoToDefinition,
    Replace,
    ToggleComment,
    GoToBracket,
    Complete,
    ToggleWrapping,
    Build,
    Restart,
    Move(Direction, Reach),
    ToggleBreakpoint,
    CompareWithRightBuild,
    CompareWithOther,
    ToggleDebugger,
    TogglePresentation,
    FillWindow,
    NextPanel,
    ToggleLesson,
    ResetLayout,
    ZoomIn,
    ZoomOut,
    ZoomReset,
    Mute,
    Controls,
    Help,
}

/// How far a move goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reach {
    /// Pauses, if the machine is moving.
    Run,
    Over,
    Into,
    Out,
    Instruction,
    Phase,
    Cursor,
}

impl Reach {
    pub const ALL: [Self; 7] = [
        Self::Run,
        Self::Over,
        Self::Into,
        Self::Out,
        Self::Instruction,
        Self::Phase,
        Self::Cursor,
    ];
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Export {
    Binary,
    Screenshot,
    Gif,
    Trace,
}

/// Whichever text field has the focus handles these keys itself. As actions they come only from
/// the menu.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Edit {
    Undo,
    Redo,
    Cut,
    Copy,
    Paste,
}

/// The entries of a menu, in the groups that stand between its separators.
pub type Menu<'a> = &'a [&'a [Action]];

impl Action {
    pub const FILE: Menu<'static> = &[
        &[
            Self::Open,
            Self::OpenByPath,
            Self::ChooseSource,
            Self::StartPage,
        ],
        &[
            Self::Save,
            Self::SaveAs,
            Self::SaveSession,
            Self::QuickSave,
            Self::QuickLoad,
        ],
        &[
            Self::ExportPicture,
            Self::Export(Export::Binary),
            Self::Export(Export::Screenshot),
            Self::Export(Export::Gif),
            Self::Export(Export::Trace),
        ],
        &[
            Self::Register(Registration::Add),
            Self::Register(Registration::Remove),
        ],
        &[Self::NextTab, Self::CloseTab, Self::Quit],
    ];
    pub const EDIT: Menu<'static> = &[
        &[Self::Edit(Edit::Undo), Self::Edit(Edit::Redo)],
        &[
            Self::Edit(Edit::Cut),
            Self::Edit(Edit::Copy),
            Self::Edit(Edit::Paste),
        ],
        &[Self::Find, Self::Replace],
        &[Self::GoToLine, Self::GoToDefinition, Self::GoToBracket],
        &[Self::Complete, Self::ToggleComment, Self::ToggleWrapping],
    ];
    /// The moves follow these.
    pub const DEBUG: Menu<'static> = &[
        &[Self::Build, Self::Restart, Self::ToggleBreakpoint],
        &[Self::CompareWithRightBuild, Self::CompareWithOther],
    ];
    pub const VIEW: Menu<'static> = &[
        &[Self::NextPanel, Self::FillWindow, Self::ResetLayout],
        &[
            Self::ToggleDebugger,
            Self::TogglePresentation,
            Self::ToggleLesson,
        ],
        &[Self::ZoomIn, Self::ZoomOut, Self::ZoomReset],
        &[Self::Mute, Self::Controls],
    ];

    /// Whether the source panel carries it out.
    pub const fn is_for_editor(self) -> bool {
        matches!(
            self,
            Self::Edit(_)
                | Self::Find
                | Self::Replace
                | Self::GoToLine
                | Self::GoToDefinition
                | Self::GoToBracket
                | Self::Complete
                | Self::ToggleComment
        )
    }

    /// In the order in which the help lists them.
    pub fn all() -> Vec<Self> {
        let mut actions = Vec::new();
        for reach in Reach::ALL {
            actions.push(Self::Move(Direction::Forward, reach));
            actions.push(Self::Move(Direction::Backward, reach));
        }
        for menu in [Self::DEBUG, Self::VIEW, Self::EDIT, Self::FILE] {
            actions.extend(menu.concat());
        }
        actions.push(Self::Help);
        actions
    }
}
