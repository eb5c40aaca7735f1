//! The compiler for the NoBeard language. As in the course, one recursive descent parses and checks
//! types. Its tree becomes assembly, which the machine's own assembler builds.

mod debug_info;
mod emit;
mod parse;
mod symbols;
#[cfg(test)]
mod tests;
mod tree;

use super::asm;
use crate::machine::{Built, Language, Level, Stage, WordClass};
use crate::source::{Report, Syntax};
use tree::Scalar;

static SYNTAX: Syntax = Syntax {
    line_comment: Some("#"),
    block_comments: false,
    quotes: &['"', '\''],
    escapes: false,
    sigils: &[],
    // The last five are in no program, but get better errors from the parser than from the lexer.
    punctuation: &[
        "&&", "||", "!", "+", "-", "*", "/", "%", "<", "<=", "==", "!=", ">=", ">", ";", ",", "(",
        ")", "[", "]", "=", "{", "}", "&", "|", "//",
    ],
    newlines: false,
};

const KEYWORDS: [&str; 10] = [
    "unit", "do", "done", "if", "else", "put", "putln", "get", "true", "false",
];

pub const LANGUAGE: Language = Language {
    name: "NoBeard",
    extension: "nb",
    level: Level::Compiled,
    syntax: &SYNTAX,
    classify,
    build: compile,
    stages: &[Stage {
        name: "symbols",
        title: "Symbol list",
        render: |text, report| parse::parse(text, report).map(|unit| symbols::render(&unit)),
    }],
    starter: "unit Hello;\ndo\n    put(\"Hello!\");\n    putln;\ndone Hello;\n",
};

fn classify(word: &str) -> WordClass {
    match word {
        "put" | "putln" | "get" => WordClass::Mnemonic,
        _ if KEYWORDS.contains(&word) => WordClass::Keyword,
        _ if Scalar::named(word).is_some() => WordClass::Type,
        _ => WordClass::Name,
    }
}

fn compile(text: &str, report: &mut Report) -> Option<Built> {
    let unit = parse::parse(text, report)?;
    let emitted = emit::emit(&unit, text)
        .map_err(|error| report.push(error))
        .ok()?;
    let mut assembler_report = Report::default();
    let Some(mut built) = asm::assemble(&emitted.assembly, &mut assembler_report) else {
        let cause = assembler_report
            .errors()
            .next()
            .map_or("", |error| &error.message);
        report.error(
            unit.name.span,
            format!("the compiled program does not assemble: {cause}"),
        );
        return None;
    };
    debug_info::add(&mut built, &unit, emitted, text);
    Some(built)
}
