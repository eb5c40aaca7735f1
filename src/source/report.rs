//! All that a build finds in a text: its diagnostics, and where its names are defined.

use super::{Diagnostic, Severity, Span};

/// More than this many errors, or warnings, help nobody.
const MOST_DIAGNOSTICS: usize = 50;

/// Where a name is introduced, for the editor's "go to definition".
#[derive(Clone, Debug)]
struct Definition {
    name: String,
    span: Span,
}

/// Collects everything a build finds, whether or not it succeeds.
#[derive(Clone, Debug, Default)]
pub struct Report {
    /// In source order.
    diagnostics: Vec<Diagnostic>,
    definitions: Vec<Definition>,
    /// The words that are taken for misspelt keywords, each with that keyword.
    corrections: Vec<(Span, &'static str)>,
}

impl Report {
    /// A second error at one place only echoes the first, and is dropped. So is a second warning.
    pub fn push(&mut self, diagnostic: Diagnostic) {
        let severity = diagnostic.severity;
        let start = diagnostic.span.start;
        if self.has_enough(severity) || self.has_one_at(severity, start) {
            return;
        }
        let known = &mut self.diagnostics;
        let index = known.partition_point(|earlier| earlier.span.start <= start);
        known.insert(index, diagnostic);
    }

    /// Drops the diagnostics at every other place.
    pub(super) fn keep_only(&mut self, is_kept: impl Fn(Span) -> bool) {
        self.diagnostics.retain(|known| is_kept(known.span));
    }

    /// Has the word at `span` read as `keyword` from now on.
    pub(super) fn correct(&mut self, span: Span, keyword: &'static str) {
        self.corrections.push((span, keyword));
    }

    pub(super) fn correction_at(&self, span: Span) -> Option<&'static str> {
        let mut corrections = self.corrections.iter();
        let &(_, keyword) = corrections.find(|(corrected, _)| *corrected == span)?;
        Some(keyword)
    }

    pub fn error(&mut self, span: Span, message: impl Into<String>) {
        self.push(Diagnostic::error(span, message));
    }

    pub fn has_errors(&self) -> bool {
        self.errors().next().is_some()
    }

    /// Whether further errors would be dropped, so that costly hints can be skipped.
    pub fn is_full(&self) -> bool {
        self.has_enough(Severity::Error)
    }

    pub fn errors(&self) -> impl Iterator<Item = &Diagnostic> {
        self.with_severity(Severity::Error)
    }

    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    fn with_severity(&self, severity: Severity) -> impl Iterator<Item = &Diagnostic> {
        let all = self.diagnostics.iter();
        all.filter(move |diagnostic| diagnostic.severity == severity)
    }

    fn has_enough(&self, severity: Severity) -> bool {
        self.with_severity(severity).count() >= MOST_DIAGNOSTICS
    }

    fn has_one_at(&self, severity: Severity, offset: usize) -> bool {
        self.with_severity(severity)
            .any(|diagnostic| diagnostic.span.start == offset)
    }

    /// Notes that `name` is introduced at `span`.
    pub fn define(&mut self, name: &str, span: Span) {
        self.definitions.push(Definition {
            name: name.to_owned(),
            span,
        });
    }

    /// The definition that a use of `name` at `offset` most likely means: the nearest above, else
    /// the first.
    pub fn definition_of(&self, name: &str, offset: usize) -> Option<Span> {
        let mut spans = Vec::new();
        for definition in &self.definitions {
            if definition.name == name {
                spans.push(definition.span);
            }
        }
        spans.sort();
        let nearest_above = spans.iter().rfind(|span| span.start <= offset);
        nearest_above.or(spans.first()).copied()
    }
}
