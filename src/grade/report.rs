//! The results, for people and for other tools. Names and output stay text in each format.

use super::{Attempt, Graded, Verdict};
use crate::media::csv_text;
use quick_xml::Writer;
use quick_xml::events::{BytesDecl, Event};
use serde_json::json;
use std::io;

#[derive(Clone, Copy, Debug, PartialEq, Eq, clap::ValueEnum)]
pub enum Format {
    Table,
    Csv,
    Json,
    Junit,
}

impl Format {
    pub fn render(self, results: &[Graded]) -> Vec<u8> {
        match self {
            Self::Table => table(results).into_bytes(),
            Self::Csv => csv(results),
            Self::Json => json(results).into_bytes(),
            Self::Junit => junit(results).expect("a Vec takes every write"),
        }
    }
}

impl Verdict {
    const fn name(self) -> &'static str {
        match self {
            Self::Pass => "pass",
            Self::WrongOutput => "wrong-output",
            Self::Fault => "fault",
            Self::StepLimit => "step-limit",
            Self::OutputLimit => "output-limit",
            Self::Broken => "build-error",
        }
    }
}

impl Graded {
    fn verdict(&self) -> Verdict {
        self.first_failure()
            .map_or(Verdict::Pass, |failure| failure.verdict)
    }

    fn instructions(&self) -> u64 {
        self.attempts
            .iter()
            .map(|attempt| attempt.instructions)
            .sum()
    }

    fn name(&self) -> String {
        self.submission.display().to_string()
    }
}

impl Attempt {
    fn save_name(&self) -> Option<String> {
        self.save.as_ref().map(|path| path.display().to_string())
    }
}

/// A terminal would obey control characters, and XML forbids them.
fn printable(text: &str) -> String {
    let is_unsafe = |it: char| {
        it.is_control() || matches!(it, '\u{202A}'..='\u{202E}' | '\u{FFFE}' | '\u{FFFF}')
    };
    text.chars()
        .map(|it| {
            if is_unsafe(it) {
                it.escape_default().to_string()
            } else {
                it.to_string()
            }
        })
        .collect()
}

fn table(results: &[Graded]) -> String {
    let names: Vec<_> = results
        .iter()
        .map(|graded| printable(&graded.name()))
        .collect();
    let width = names
        .iter()
        .map(|name| name.chars().count())
        .max()
        .unwrap_or(0)
        .max("submission".len());
    let row = |[name, verdict, passed, instructions, detail]: [&str; 5]| {
        format!("{name:<width$}  {verdict:<12}  {passed:>7}  {instructions:>12}  {detail}")
            .trim_end()
            .to_owned()
            + "\n"
    };
    let mut table = row([
        "submission",
        "verdict",
        "cases",
        "instructions",
        "first difference",
    ]);
    for (graded, name) in results.iter().zip(&names) {
        let detail = graded.first_failure().map(|failure| match failure.verdict {
            Verdict::Broken => failure.detail.clone(),
            _ => format!("{}: {}", failure.case, failure.detail),
        });
        let (passed, detail) = (
            format!("{}/{}", graded.passed(), graded.attempts.len()),
            detail.unwrap_or_default(),
        );
        table += &row([
            name,
            graded.verdict().name(),
            &passed,
            &graded.instructions().to_string(),
            &printable(&detail),
        ]);
    }
    let passing = results
        .iter()
        .filter(|graded| graded.first_failure().is_none())
        .count();
    table
        + &format!(
            "{passing} of {} submissions pass every case.\n",
            results.len()
        )
}

fn csv(results: &[Graded]) -> Vec<u8> {
    let rows = results.iter().flat_map(|graded| {
        graded.attempts.iter().map(|it| {
            let (verdict, save) = (
                it.verdict.name().to_owned(),
                it.save_name().unwrap_or_default(),
            );
            vec![
                graded.name(),
                it.case.clone(),
                verdict,
                it.instructions.to_string(),
                it.detail.clone(),
                save,
            ]
        })
    });
    csv_text(
        &[
            "submission",
            "case",
            "verdict",
            "instructions",
            "detail",
            "save",
        ],
        rows,
    )
}

fn json(results: &[Graded]) -> String {
    let case = |it: &Attempt| {
        let verdict = it.verdict.name();
        json!({"case": it.case, "verdict": verdict, "instructions": it.instructions, "detail": it.detail, "save": it.save_name()})
    };
    let submission = |graded: &Graded| {
        json!({
            "submission": graded.name(),
            "verdict": graded.verdict().name(),
            "passed": graded.passed(),
            "instructions": graded.instructions(),
            "cases": graded.attempts.iter().map(case).collect::<Vec<_>>(),
        })
    };
    format!(
        "{:#}\n",
        json!({"version": 1, "submissions": results.iter().map(submission).collect::<Vec<_>>()})
    )
}

fn junit(results: &[Graded]) -> io::Result<Vec<u8>> {
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', 2);
    writer.write_event(Event::Decl(BytesDecl::new("1.0", Some("UTF-8"), None)))?;
    let suites = |writer: &mut Writer<Vec<u8>>| {
        results
            .iter()
            .try_for_each(|graded| junit_suite(writer, graded))
    };
    writer
        .create_element("testsuites")
        .write_inner_content(suites)?;
    Ok([writer.into_inner(), b"\n".to_vec()].concat())
}

fn junit_suite(writer: &mut Writer<Vec<u8>>, graded: &Graded) -> io::Result<()> {
    let name = printable(&graded.name());
    let (tests, failures) = (
        graded.attempts.len().to_string(),
        (graded.attempts.len() - graded.passed()).to_string(),
    );
    let suite = writer.create_element("testsuite").with_attributes([
        ("name", &*name),
        ("tests", &tests),
        ("failures", &failures),
    ]);
    let written = suite.write_inner_content(|writer| {
        for attempt in &graded.attempts {
            let case = writer
                .create_element("testcase")
                .with_attributes([("classname", &*name), ("name", &printable(&attempt.case))]);
            let failure = [
                ("type", attempt.verdict.name()),
                ("message", &printable(&attempt.detail)),
            ];
            match attempt.verdict {
                Verdict::Pass => case.write_empty()?,
                _ => case.write_inner_content(|it| {
                    it.create_element("failure")
                        .with_attributes(failure)
                        .write_empty()
                        .map(drop)
                })?,
            };
        }
        Ok(())
    });
    written.map(drop)
}
