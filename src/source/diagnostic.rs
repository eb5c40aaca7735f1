//! What a build has to say about a text.

use super::{Span, nearest};

/// More than this many errors, or warnings, help nobody.
const MOST_DIAGNOSTICS: usize = 50;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Severity {
    Error,
    Warning,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Diagnostic {
    pub severity: Severity,
    pub span: Span,
    pub message: String,
    pub hint: Option<String>,
    /// A second place that explains the first, such as an earlier definition.
    pub related: Option<(Span, String)>,
}

impl Diagnostic {
    pub fn error(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Error,
            span,
            message: message.into(),
            hint: None,
            related: None,
        }
    }

    pub fn warning(span: Span, message: impl Into<String>) -> Self {
        Self {
            severity: Severity::Warning,
            ..Self::error(span, message)
        }
    }

    #[must_use]
    pub fn hint(self, hint: impl Into<String>) -> Self {
        Self {
            hint: Some(hint.into()),
            ..self
        }
    }

    #[must_use]
    pub fn related(self, span: Span, label: impl Into<String>) -> Self {
        Self {
            related: Some((span, label.into())),
            ..self
        }
    }

    /// Hints at the candidate that `typed` probably meant. With none near, any earlier hint stays.
    #[must_use]
    pub fn suggest<'a>(self, typed: &str, candidates: impl IntoIterator<Item = &'a str>) -> Self {
        match nearest(typed, candidates) {
            Some(name) => self.hint(format!("did you mean `{name}`?")),
            None => self,
        }
    }
}

/// Where a name is introduced, for the editor's "go to definition".
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Definition {
    pub name: String,
    pub span: Span,
}

/// Collects everything a build finds, whether or not it succeeds.
#[derive(Clone, Debug, Default)]
pub struct Report {
    diagnostics: Vec<Diagnostic>,
    definitions: Vec<Definition>,
}

impl Report {
    /// Keeps the list in source order. A second error at one place only echoes the first, and is dropped.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let alike = || {
            self.diagnostics
                .iter()
                .filter(|known| known.severity == diagnostic.severity)
        };
        if alike().count() < MOST_DIAGNOSTICS
            && !alike().any(|known| known.span.start == diagnostic.span.start)
        {
            let at = self
                .diagnostics
                .partition_point(|known| known.span.start <= diagnostic.span.start);
            self.diagnostics.insert(at, diagnostic);
        }
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.push(Diagnostic::error(span, message));
    }

    pub fn define(&mut self, name: &str, span: Span) {
        self.definitions.push(Definition {
            name: name.to_owned(),
            span,
        });
    }

    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// Whether further errors would be dropped, so that costly hints can be skipped.
    pub fn is_full(&self) -> bool {
        self.errors().count() >= MOST_DIAGNOSTICS
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.diagnostics
            .iter()
            .filter(|diagnostic| diagnostic.severity == Severity::Error)
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The definition that a use of `name` at `offset` most likely means: the nearest above, else the first.
    pub fn definition_of(&self, name: &str, offset: usize) -> Option<Span> {
        let spans = || {
            self.definitions
                .iter()
                .filter(|known| known.name == name)
                .map(|known| known.span)
        };
        spans()
            .filter(|span| span.start <= offset)
            .max()
            .or_else(|| spans().min())
    }
}
