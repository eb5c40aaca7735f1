//! The results as JUnit's XML, which most build servers can show: a suite for each submission, and
//! a test for each case.

use crate::grade::results::{Attempt, Graded, Verdict, printable};
use quick_xml::events::{BytesEnd, BytesStart, Event};
use std::io::{self, Write};

const INDENT: usize = 2;

type Writer = quick_xml::Writer<Vec<u8>>;

pub fn write_start(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, r#"<?xml version="1.0" encoding="UTF-8"?>"#)?;
    writeln!(out, "<testsuites>")
}

pub fn write_suite(out: &mut impl Write, graded: &Graded) -> io::Result<()> {
    let mut writer = Writer::new_with_indent(Vec::new(), b' ', INDENT);
    write_elements(&mut writer, graded)?;
    // No line end is within a name or a message, so this only indents.
    for line in String::from_utf8_lossy(writer.get_ref()).lines() {
        writeln!(out, "{:INDENT$}{line}", "")?;
    }
    Ok(())
}

pub fn write_end(out: &mut impl Write) -> io::Result<()> {
    writeln!(out, "</testsuites>")
}

fn write_elements(writer: &mut Writer, graded: &Graded) -> io::Result<()> {
    let name = printable(&graded.name());
    let tests = graded.attempts.len();
    let failures = tests - graded.cases_passed();
    let mut suite = BytesStart::new("testsuite");
    suite.push_attribute(("name", name.as_str()));
    suite.push_attribute(("tests", tests.to_string().as_str()));
    suite.push_attribute(("failures", failures.to_string().as_str()));

    writer.write_event(Event::Start(suite))?;
    for attempt in &graded.attempts {
        write_test(writer, &name, attempt)?;
    }
    writer.write_event(Event::End(BytesEnd::new("testsuite")))
}

fn write_test(writer: &mut Writer, suite_name: &str, attempt: &Attempt) -> io::Result<()> {
    let mut test = BytesStart::new("testcase");
    test.push_attribute(("classname", suite_name));
    test.push_attribute(("name", printable(&attempt.case).as_str()));
    if attempt.verdict == Verdict::Pass {
        return writer.write_event(Event::Empty(test));
    }
    let mut failure = BytesStart::new("failure");
    failure.push_attribute(("type", attempt.verdict.name()));
    failure.push_attribute(("message", printable(&attempt.detail).as_str()));

    writer.write_event(Event::Start(test))?;
    writer.write_event(Event::Empty(failure))?;
    writer.write_event(Event::End(BytesEnd::new("testcase")))
}
