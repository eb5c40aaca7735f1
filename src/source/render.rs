//! Diagnostics as text: the place, an excerpt, an underline and a hint.

use super::{Diagnostic, LineIndex, Report, Severity};
use annotate_snippets::{AnnotationKind, Level, Origin, Renderer, Snippet};
use std::ops::Range;

/// In bytes.
const LONGEST_EXCERPT: usize = 64 << 10;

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
    let lines = LineIndex::new(text);
    let mut parts: Vec<_> = report
        .diagnostics()
        .iter()
        .map(|one| render_one(&renderer, name, text, &lines, one))
        .collect();
    if report.is_full() {
        parts.push("note: further errors are not shown".to_owned());
    }
    parts.join("\n\n")
}

fn render_one(
    renderer: &Renderer,
    name: &str,
    text: &str,
    lines: &LineIndex,
    diagnostic: &Diagnostic,
) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let hint = diagnostic
        .hint
        .as_ref()
        .map(|hint| Level::HELP.message(hint));
    let title = level.primary_title(&diagnostic.message);
    let place = first_line(text, diagnostic.span.range());
    let related = diagnostic
        .related
        .as_ref()
        .map(|(span, label)| (first_line(text, span.range()), label));

    // The renderer's time grows with all that it is given, so it gets only the lines that matter.
    let line = lines.line_of(place.start);
    let own = lines.span_of(line);
    let both = related
        .as_ref()
        .map(|(other, _)| own.to(lines.span_of(lines.line_of(other.start))));
    let both = both.filter(|both| both.range().len() <= LONGEST_EXCERPT);
    if own.range().len() > LONGEST_EXCERPT {
        let origin = Origin::path(name)
            .line(line as usize)
            .char_column(text[own.start..place.start].chars().count() + 1);
        return renderer.render(&[title.element(origin).elements(hint)]);
    }
    let excerpt = both.unwrap_or(own);
    let within = |range: Range<usize>| range.start - excerpt.start..range.end - excerpt.start;
    let context = related
        .filter(|_| both.is_some())
        .map(|(other, label)| AnnotationKind::Context.span(within(other)).label(label));
    let snippet = Snippet::source(&text[excerpt.range()])
        .path(name)
        .line_start(lines.line_of(excerpt.start) as usize);
    let snippet = snippet
        .annotation(AnnotationKind::Primary.span(within(place)))
        .annotations(context);
    renderer.render(&[title.element(snippet).elements(hint)])
}

/// The part of `range` on its first line: an underline of many lines hides its own point.
fn first_line(text: &str, range: Range<usize>) -> Range<usize> {
    let start = text.floor_char_boundary(range.start);
    let end = text.floor_char_boundary(range.end).max(start);
    start..text[start..end].find('\n').map_or(end, |at| start + at)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::source::Span;

    #[test]
    fn an_error_shows_its_place_excerpt_and_hint() {
        let mut report = Report::default();
        report.push(
            Diagnostic::error(Span::new(6, 9), "no such instruction").suggest("adb", ["add"]),
        );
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
