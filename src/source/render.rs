//! Diagnostics as text: the place, an excerpt, an underline and a hint.

use super::{Diagnostic, Report, Severity};
use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};
use std::ops::Range;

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
    let mut parts: Vec<_> = report.diagnostics().iter().map(|one| render_one(&renderer, name, text, one)).collect();
    if report.is_full() {
        parts.push("note: further errors are not shown".to_owned());
    }
    parts.join("\n\n")
}

fn render_one(renderer: &Renderer, name: &str, text: &str, diagnostic: &Diagnostic) -> String {
    let level = match diagnostic.severity {
        Severity::Error => Level::ERROR,
        Severity::Warning => Level::WARNING,
    };
    let place = AnnotationKind::Primary.span(first_line(text, diagnostic.span.range()));
    let mut snippet = Snippet::source(text).path(name).annotation(place);
    if let Some((span, label)) = &diagnostic.related {
        snippet = snippet.annotation(AnnotationKind::Context.span(first_line(text, span.range())).label(label));
    }
    let hint = diagnostic.hint.as_ref().map(|hint| Level::HELP.message(hint));
    renderer.render(&[level.primary_title(&diagnostic.message).element(snippet).elements(hint)])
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
        report.push(Diagnostic::error(Span::new(6, 9), "no such instruction").suggest("adb", ["add"]));
        let shown = render("a.na", "nop\n  adb\n", &report, Colour::Plain);
        for part in ["error: no such instruction", "a.na:2:3", "2 |   adb", "^^^", "did you mean `add`?"] {
            assert!(shown.contains(part), "{part} is missing from\n{shown}");
        }
    }
}
