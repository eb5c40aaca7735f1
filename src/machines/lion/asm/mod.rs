//! The assembler. [`parse`] reads the statements and expands the [`macros`]; [`link`] lays them out and encodes them.

mod link;
pub(super) mod literals;
mod macros;
mod parse;

use super::isa::{self, Op, Operand};
use crate::machine::{Built, Language, Level, Reference, WordClass};
use crate::source::{Report, Syntax};
use macros::{MACROS, Macro};
use parse::Directive;

static SYNTAX: Syntax = Syntax {
    line_comment: Some("//"),
    block_comments: false,
    quotes: &['"', '\''],
    escapes: true,
    sigils: &['$', '.'],
    punctuation: &[",", ":", "(", ")", "[", "]", "-", "="],
    newlines: true,
};

pub const LANGUAGE: Language = Language {
    name: "LION assembly",
    extension: "lasm",
    level: Level::Assembly,
    syntax: &SYNTAX,
    classify,
    build: assemble,
    stages: &[],
    starter: STARTER,
};

const STARTER: &str = "\
// Prints a number and lights a pixel.
const SCREEN = 0x8000
const PRINT_NUMBER = 0x8814

    li $t0, 6
    addi $t0, $t0, 36
    sw $t0, PRINT_NUMBER($zero)

    li $t1, 1056            // row 16 of 64 pixels each, column 32
    li $t2, 5               // green
    sw $t2, SCREEN($t1)
    hlt
";

/// Gives `None` exactly when it reports an error.
pub fn assemble(text: &str, report: &mut Report) -> Option<Built> {
    let unit = parse::parse(text, report);
    link::link(text, &unit, report)
}

fn classify(word: &str) -> WordClass {
    if word.starts_with('.') {
        WordClass::Label
    } else if isa::register_named(word).is_some() {
        WordClass::Register
    } else if Op::named(word).is_some() || Macro::named(word).is_some() {
        WordClass::Mnemonic
    } else if Directive::named(word).is_some() {
        WordClass::Keyword
    } else {
        WordClass::Name
    }
}

/// How the reference and the hints write an operation's operands, such as "rt, i(rs)".
fn usage(op: Op) -> String {
    Operand::join(op.definition().operands, |_, operand| match operand {
        Operand::Immediate => "i".to_owned(),
        Operand::Target | Operand::Distance => "label".to_owned(),
        register => register.field().name.to_owned(),
    })
}

pub fn reference() -> Vec<Reference> {
    let entry = |mnemonic: &str, operands, meaning| Reference {
        mnemonic: mnemonic.to_owned(),
        operands,
        meaning,
    };
    let instructions = isa::TABLE.iter().map(|it| {
        entry(
            it.mnemonic,
            usage(it.op),
            format!("{} ({} cycles)", it.meaning, it.cycles),
        )
    });
    let macros = MACROS.iter().map(|it| {
        entry(
            it.name,
            it.usage(),
            format!("{}: {}", it.meaning, it.expansion_text()),
        )
    });
    let directives = Directive::ALL
        .iter()
        .map(|it| entry(it.name, it.usage.to_owned(), it.meaning.to_owned()));
    instructions.chain(macros).chain(directives).collect()
}
