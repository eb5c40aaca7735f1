//! Diagnostics as text: the place, an excerpt, an underline and a hint.

use super::{Diagnostic, LineIndex, Report, Severity, Span};
use annotate_snippets::{Annotation, AnnotationKind, Group, Level, Origin, Renderer, Snippet};
use std::ops::Range;

/// In bytes. The renderer's time grows with all that it is given, so it gets only the lines that
/// matter, and none that are longer than this together.
const LONGEST_EXCERPT: usize = 64 * 1024;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Colour {
    Plain,
    Terminal,
}

/// Every diagnostic of `report`, which is about `text` in the file `name`.
pub fn render(name: &str, text: &str, report: &Report, colour: Colour) -> String {
    let renderer = match colour {
        Colour::Plain => Renderer::plain(),
        Colour::Terminal => Renderer::styled(),
    };
    let file = SourceFile {
        name,
        text,
        lines: LineIndex::new(text),
    };
    let mut parts = Vec::new();
    for diagnostic in report.diagnostics() {
        let group = file.describe(diagnostic);
        parts.push(renderer.render(&[group]));
    }
    if report.is_full() {
        parts.push("note: further errors are not shown".to_owned());
    }
    parts.join("\n\n")
}

struct SourceFile<'a> {
    name: &'a str,
    text: &'a str,
    lines: LineIndex,
}

impl<'a> SourceFile<'a> {
    /// A `Group` is the renderer's name for a title and all that is shown under it.
    fn describe(&self, diagnostic: &'a Diagnostic) -> Group<'a> {
        let level = match diagnostic.severity {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
        };
        let title = level.primary_title(&diagnostic.message);

        let place = self.underlined_part(diagnostic.span);
        let mut group = if fits_in_an_excerpt(self.line_around(place)) {
            title.element(self.snippet(diagnostic, place))
        } else {
            title.element(self.line_and_column(place))
        };
        if let Some(hint) = &diagnostic.hint {
            group = group.element(Level::HELP.message(hint));
        }
        group
    }

    /// The line of `place`, underlined. The related place is shown too, if it is near enough.
    fn snippet(&self, diagnostic: &'a Diagnostic, place: Span) -> Snippet<'a, Annotation<'a>> {
        let mut excerpt = self.line_around(place);
        let mut context = None;
        if let Some((related_span, label)) = &diagnostic.related {
            let related = self.underlined_part(*related_span);
            let both_lines = excerpt.to(self.line_around(related));
            if fits_in_an_excerpt(both_lines) {
                excerpt = both_lines;
                let underline = AnnotationKind::Context.span(range_within(excerpt, related));
                context = Some(underline.label(label));
            }
        }

        let first_line = self.lines.line_of(excerpt.start);
        let underline = AnnotationKind::Primary.span(range_within(excerpt, place));
        let snippet = Snippet::source(&self.text[excerpt.range()])
            .path(self.name)
            .line_start(first_line as usize)
            .annotation(underline);
        match context {
            Some(context) => snippet.annotation(context),
            None => snippet,
        }
    }

    /// Names a place without showing it.
    fn line_and_column(&self, place: Span) -> Origin<'a> {
        let line = self.lines.line_of(place.start);
        let line_start = self.lines.span_of(line).start;
        let column = self.text[line_start..place.start].chars().count() + 1;
        Origin::path(self.name)
            .line(line as usize)
            .char_column(column)
    }

    /// The part of `span` on its first line: an underline of many lines hides its own point.
    fn underlined_part(&self, span: Span) -> Span {
        let start = self.text.floor_char_boundary(span.start);
        let end = self.text.floor_char_boundary(span.end).max(start);
        match self.text[start..end].find('\n') {
            Some(length) => Span::new(start, start + length),
            None => Span::new(start, end),
        }
    }

    fn line_around(&self, place: Span) -> Span {
        let line = self.lines.line_of(place.start);
        self.lines.span_of(line)
    }
}

fn fits_in_an_excerpt(span: Span) -> bool {
    span.range().len() <= LONGEST_EXCERPT
}

/// The bytes of `place`, counted from the start of `excerpt`.
fn range_within(excerpt: Span, place: Span) -> Range<usize> {
    let start = place.start - excerpt.start;
    let end = place.end - excerpt.start;
    start..end
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_error_shows_its_place_excerpt_and_hint() {
        let error = Diagnostic::error(Span::new(6, 9), "no such instruction");
        let mut report = Report::default();
        report.push(error.suggest("adb", ["add"]));

        let shown = render("a.na", "nop\n  adb\n", &report, Colour::Plain);
        for part in [
            "error: no such instruction",
            "a.na:2:3",
            "2 |   adb",
            "^^^",
            "did you mean `add`?",
        ] {
            assert!(shown.contains(part), "{part} is missing from\n{shown}");
        }
    }
}
