//! How the assembly is spelt, for the parser and the editor.

use super::pseudo;
use crate::machine::WordClass;
use crate::machines::riscv::registers::register_named;
use crate::source::Syntax;

pub static SYNTAX: Syntax = Syntax {
    line_comments: &["#", "//"],
    block_comments: true,
    quotes: &['"', '\''],
    escapes: true,
    sigils: &['.', '%', '@'],
    joiners: &['.'],
    punctuation: &[",", ":", ";", "(", ")", "+", "-"],
    newlines: true,
};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Directive {
    Text,
    Data,
    Section,
    Global,
    Constant,
    Space,
    Word,
    Half,
    Byte,
    Characters,
    ZeroEndedCharacters,
    AlignToPower,
    AlignToMultiple,
}

pub const DIRECTIVES: [(&str, Directive); 16] = [
    (".text", Directive::Text),
    (".data", Directive::Data),
    (".section", Directive::Section),
    (".global", Directive::Global),
    (".globl", Directive::Global),
    (".equ", Directive::Constant),
    (".space", Directive::Space),
    (".zero", Directive::Space),
    (".word", Directive::Word),
    (".half", Directive::Half),
    (".byte", Directive::Byte),
    (".ascii", Directive::Characters),
    (".string", Directive::ZeroEndedCharacters),
    (".asciz", Directive::ZeroEndedCharacters),
    (".align", Directive::AlignToPower),
    (".balign", Directive::AlignToMultiple),
];

/// The part of an address that an operand such as `%hi(label)` stands for.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum AddressPart {
    High,
    Low,
    /// Of the distance from the instruction to the label.
    RelativeHigh,
    /// Of the distance that the labelled instruction took the high part of.
    RelativeLow,
}

pub const ADDRESS_PARTS: [(&str, AddressPart); 4] = [
    ("%hi", AddressPart::High),
    ("%lo", AddressPart::Low),
    ("%pcrel_hi", AddressPart::RelativeHigh),
    ("%pcrel_lo", AddressPart::RelativeLow),
];

/// What `word`, in any letter case, stands for in one of the tables above.
pub fn look_up<T: Copy>(table: &[(&str, T)], word: &str) -> Option<T> {
    let mut rows = table.iter();
    let &(_, meaning) = rows.find(|(name, _)| name.eq_ignore_ascii_case(word))?;
    Some(meaning)
}

pub fn keywords() -> Vec<&'static str> {
    let mut words = DIRECTIVES.map(|(name, _)| name).to_vec();
    words.extend(ADDRESS_PARTS.map(|(name, _)| name));
    words
}

pub fn classify(word: &str) -> WordClass {
    if look_up(&DIRECTIVES, word).is_some() || look_up(&ADDRESS_PARTS, word).is_some() {
        WordClass::Keyword
    } else if register_named(word).is_some() {
        WordClass::Register
    } else if pseudo::mnemonics().any(|mnemonic| mnemonic.eq_ignore_ascii_case(word)) {
        WordClass::Mnemonic
    } else {
        WordClass::Label
    }
}
