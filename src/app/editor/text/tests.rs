//! In the texts here, `|` is the cursor, and `^` is the anchor if that is elsewhere.

use super::*;
use crate::machine::{Level, WordClass};
use crate::machines::Dialect;
use crate::source::{Lexer, Token, TokenKind};
use fastrand::Rng;

fn dialect(extension: &str) -> Dialect {
    Dialect::with_extension(extension).unwrap()
}

fn editing(extension: &str, marked: &str) -> Editing {
    let cursor = marked.replace('^', "").find('|').unwrap_or(0);
    let anchor = marked.replace('|', "").find('^').unwrap_or(cursor);
    let syntax = dialect(extension).language.syntax;
    let mut editing = Editing::default();
    editing.adopt(&marked.replace(['|', '^'], ""), syntax, Access::Editable);
    editing.select(Selection { anchor, cursor });
    editing
}

fn marked(editing: &Editing) -> String {
    let Selection { anchor, cursor } = editing.selection();
    let mut text = editing.text().as_str().to_owned();
    text.insert(cursor, '|');
    if anchor != cursor {
        text.insert(anchor + usize::from(anchor > cursor), '^');
    }
    text
}

fn after(extension: &str, before: &str, commands: &[Command]) -> String {
    let mut editing = editing(extension, before);
    for command in commands {
        editing.carry_out(command, 0.0);
    }
    marked(&editing)
}

fn moved(before: &str, motions: &[Motion]) -> String {
    let commands: Vec<Command> = motions.iter().copied().map(Command::Move).collect();
    after("lion", before, &commands)
}

fn typing(text: &str) -> Command {
    Command::Type(text.to_owned())
}

#[test]
fn the_cursor_moves_by_characters_words_and_rows() {
    use Motion::*;
    assert_eq!(moved("|e\u{301}x", &[Right]), "e\u{301}|x");
    assert_eq!(moved("ae\u{301}|x", &[Left]), "a|e\u{301}x");
    assert_eq!(moved("a^bc|d", &[Left]), "a|bcd");
    assert_eq!(moved("|  a_1 += b", &[WordRight, WordRight]), "  a_1 +=| b");
    assert_eq!(moved("a\n  b|", &[WordLeft, WordLeft]), "a\n|  b");
    assert_eq!(moved("  ab|", &[Home]), "  |ab");
    assert_eq!(moved("  ab|", &[Home, Home]), "|  ab");
    assert_eq!(moved("abc|\n\nabcd", &[Down(1), Down(1)]), "abc\n\nabc|d");
    assert_eq!(moved("漢字|\n\tx", &[Down(1)]), "漢字\n\t|x");
    assert_eq!(moved("a\nb\nc|", &[Up(30)]), "a|\nb\nc");
}

#[test]
fn tab_goes_to_a_stop_or_shifts_the_selected_lines() {
    use Command::{Indent, Outdent};
    assert_eq!(after("lion", "\ta|", &[Indent]), "\ta   |");
    assert_eq!(
        after("lion", "a^a\n\nb\n|c", &[Indent]),
        "^    aa\n\n    b\n|c"
    );
    assert_eq!(after("lion", "      a|b", &[Outdent]), "  a|b");
    assert_eq!(after("lion", "{\n        |", &[typing("}")]), "{\n    }|");
}

fn rows_of(text: &str, limit: usize) -> Vec<String> {
    let mut editing = editing("lion", text);
    editing.set_wrapping(Wrapping::At(limit));
    let show = |row: &TextRow| " ".repeat(row.indent) + &text[row.place.clone()];
    editing.rows().all().iter().map(show).collect()
}

#[test]
fn a_line_wraps_after_a_blank_and_keeps_its_indent() {
    assert_eq!(rows_of("  one two three", 10), ["  one two ", "  three"]);
    assert_eq!(rows_of("abcdefg\nh", 3), ["abc", "def", "g", "h"]);
    assert_eq!(rows_of("漢字漢", 5), ["漢字", "漢"]);
}

#[test]
fn typing_is_undone_up_to_a_pause_a_new_line_or_a_move() {
    let mut editing = editing("lion", "|");
    let keys = [
        (typing("a"), 0.0),
        (typing("b"), 0.5),
        (typing("c"), 2.0),
        (Command::NewLine, 2.1),
        (typing("d"), 2.2),
        (Command::Move(Motion::Left), 2.3),
        (typing("e"), 2.4),
    ];
    for (command, time) in keys {
        editing.carry_out(&command, time);
    }
    for expected in ["abc\n|d", "abc|", "ab|", "|", "|"] {
        editing.carry_out(&Command::Undo, 3.0);
        assert_eq!(marked(&editing), expected);
    }
}

#[test]
fn a_reload_keeps_the_cursor_by_its_text_and_can_be_undone() {
    let mut editing = editing("lion", "é\nb|c");
    editing.adopt("è\nnew\nbc", editing.text().syntax(), Access::Editable);
    assert_eq!(marked(&editing), "è\nnew\nb|c");
    editing.carry_out(&Command::Undo, 0.0);
    assert_eq!(marked(&editing), "é\nb|c");
}

fn toggled(extension: &str, before: &str) -> String {
    after(extension, before, &[Command::ToggleComment])
}

#[test]
fn comments_are_written_as_each_language_does() {
    assert_eq!(toggled("lion", "  a|b"), "  // a|b");
    assert_eq!(toggled("lion", "  //a|b"), "  a|b");
    assert_eq!(toggled("nb", "^  a\n\n    b|"), "^  # a\n\n  #   b|");
    assert_eq!(toggled("ir", "^% a\n; b|"), "^a\nb|");
    assert_eq!(toggled("asm", "HA|LT"), "/* HA|LT */");
    assert_eq!(toggled("asm", "/* HA|LT */"), "HA|LT");
    assert_eq!(toggled("asm", "|A /* b */"), r"|/* A /* b *\/ */");
    assert_eq!(toggled("asm", "  |"), "  /* | */");
}

#[test]
fn in_every_language_a_program_becomes_all_comment_and_comes_back() {
    for Dialect { language, .. } in Dialect::all() {
        let program = format!("{}\nx /* y */ *\\/ z\n", language.starter);
        let mut editing = Editing::default();
        editing.adopt(&program, language.syntax, Access::Editable);
        editing.carry_out(&Command::SelectAll, 0.0);
        editing.carry_out(&Command::ToggleComment, 0.0);
        for token in Lexer::new(language.syntax, editing.text().as_str()) {
            let is_code = !matches!(token.kind, TokenKind::Comment | TokenKind::Newline);
            assert!(!is_code, "{token:?} in {}", language.name);
        }
        editing.carry_out(&Command::ToggleComment, 0.0);
        assert_eq!(editing.text().as_str(), program);
    }
}

fn partner(text: &str) -> Option<Option<usize>> {
    let editing = editing("lion", text);
    Some(pair_at(editing.text(), editing.cursor())?.partner)
}

#[test]
fn brackets_in_strings_and_comments_do_not_count() {
    assert_eq!(partner("|(\")\" /* ) */ ())"), Some(Some(15)));
    assert_eq!(partner("{ // {\n[]}|"), Some(Some(0)));
    assert_eq!(partner("|(()"), Some(None));
    assert_eq!(partner("// |()"), None);
}

#[test]
fn a_search_can_heed_case_and_whole_words() {
    let text = "Äi äi äin İäi";
    let mut query = Query {
        sought: "äi".to_owned(),
        ..Query::default()
    };
    assert_eq!(query.matches(text), [0..3, 4..7, 8..11, 15..18]);
    query.is_whole_word = true;
    assert_eq!(query.matches(text), [0..3, 4..7]);
    query.matches_case = true;
    assert_eq!(query.matches(text).len(), 1);
}

fn suggested(extension: &str, text: &str) -> Vec<String> {
    let editing = editing(extension, text);
    let Some(place) = word_being_typed(editing.text(), editing.cursor()) else {
        return Vec::new();
    };
    let suggestions = suggest(dialect(extension), editing.text(), &place);
    suggestions.into_iter().map(|found| found.word).collect()
}

#[test]
fn mnemonics_registers_keywords_and_names_are_suggested() {
    assert_eq!(suggested("asm", "halve: HALT\nha|"), ["halt", "halve"]);
    assert_eq!(suggested("asm", "halve: BT HA|"), ["halve", "HALT"]);
    assert_eq!(suggested("asm", "ADD R3|"), ["R3", "R30", "R31"]);
    assert_eq!(suggested("lasm", "li t0|"), ["$t0"]);
    assert_eq!(suggested("s", ".glo|"), [".global", ".globl"]);
    assert_eq!(
        suggested("src", "int whole; /* why */ wh|"),
        ["whole", "while"]
    );
    assert_eq!(suggested("lion", "vr|"), ["VRAM"]);
    assert!(suggested("lion", "// wh|").is_empty());
    assert!(suggested("lion", "\"wh|\"").is_empty());
}

#[test]
fn every_language_suggests_its_keywords_and_each_mnemonic_with_its_meaning() {
    for dialect in Dialect::all() {
        let all = suggest(dialect, &Text::default(), &(0..0));
        let find = |word: &str| all.iter().find(|found| found.word == word);
        for keyword in (dialect.language.keywords)() {
            assert_ne!(find(keyword).expect(keyword).class, WordClass::Name);
        }
        if dialect.language.level == Level::Assembly {
            for entry in (dialect.model.reference)() {
                let found = find(&entry.mnemonic).expect(&entry.mnemonic);
                assert!(found.meaning.contains(&entry.meaning));
            }
        }
    }
}

#[test]
fn an_edit_can_change_a_token_that_starts_far_before_it() {
    for (before, typed) in [
        ("“a long way back |", "”"),
        ("/* a\nlong way back | b", "*/"),
    ] {
        let mut editing = editing("lion", before);
        editing.carry_out(&typing(typed), 0.0);
        assert_consistent(&editing, usize::MAX);
    }
}

fn random_text(rng: &mut Rng) -> String {
    const PIECES: [&str; 22] = [
        "a", "b1", " ", "    ", "\t", "\n", "\n", "/", "*", "/*", "*/", "//", "\"", "\\", "{", "}",
        ".", "-", "é", "\u{301}", "漢", "“",
    ];
    let count = rng.usize(1..6);
    (0..count).map(|_| rng.choice(PIECES).unwrap()).collect()
}

fn random_command(rng: &mut Rng) -> Command {
    use Motion::*;
    let near = [Left, Right, WordLeft, WordRight, Home, LineStart, LineEnd];
    let far = [Up(1), Up(3), Down(1), Down(3), TextStart, TextEnd];
    let motion = rng.choice([near.as_slice(), &far].concat()).unwrap();
    match rng.u8(..16) {
        0..=2 => Command::Move(motion),
        3 => Command::Extend(motion),
        4..=7 => Command::Type(random_text(rng)),
        8 => Command::Paste(random_text(rng)),
        9 => Command::Delete(rng.choice(near).unwrap()),
        10 => Command::NewLine,
        11 => Command::Indent,
        12 => Command::Outdent,
        13 => Command::ToggleComment,
        14 => Command::Undo,
        _ => Command::Redo,
    }
}

/// The tokens are those of a fresh lexer, and the rows hold the whole text within their width.
fn assert_consistent(editing: &Editing, limit: usize) {
    let text = editing.text().as_str();
    let kept: Vec<Token> = editing.text().tokens_in(0..text.len()).collect();
    let fresh: Vec<Token> = Lexer::new(editing.text().syntax(), text).collect();
    assert_eq!(kept, fresh, "{text:?}");

    let mut joined = String::new();
    for row in editing.rows().all() {
        assert!(row.column_of(text, row.place.end) <= limit, "{text:?}");
        let later = row.cells(text).filter(|cell| cell.end_column() >= 5);
        assert!(row.cells_from(text, 5).eq(later), "{text:?}");
        joined.push_str(&text[row.place.clone()]);
        if row.ends_line {
            joined.push('\n');
        }
    }
    assert_eq!(joined, format!("{text}\n"));
    assert!(text.get(editing.selection().place()).is_some());
}

/// Gives each text that it passes.
fn repeat_to_the_end(editing: &mut Editing, command: &Command) -> Vec<String> {
    let mut texts = Vec::new();
    loop {
        texts.push(editing.text().as_str().to_owned());
        let revision = editing.text().revision();
        editing.carry_out(command, 0.0);
        if editing.text().revision() == revision {
            return texts;
        }
    }
}

#[test]
fn any_editing_stays_consistent_and_is_undone_and_redone_exactly() {
    for seed in 0..150 {
        let mut rng = Rng::with_seed(seed);
        let syntax = rng.choice(Dialect::all()).unwrap().language.syntax;
        let first = random_text(&mut rng);
        let limit = rng.usize(8..30);
        let mut editing = Editing::default();
        editing.adopt(&first, syntax, Access::Editable);
        editing.set_wrapping(Wrapping::At(limit));

        let mut seen = vec![first.clone()];
        let mut now = 0.0;
        for _ in 0..80 {
            now += rng.f64() * 1.5;
            if rng.u8(..25) == 0 {
                let reloaded = editing.text().as_str().replace('é', "è") + "a";
                editing.adopt(&reloaded, syntax, Access::Editable);
                assert_eq!(editing.text().as_str(), reloaded);
            } else {
                editing.carry_out(&random_command(&mut rng), now);
            }
            assert_consistent(&editing, limit);
            seen.push(editing.text().as_str().to_owned());
        }

        repeat_to_the_end(&mut editing, &Command::Redo);
        let mut undone = repeat_to_the_end(&mut editing, &Command::Undo);
        assert_eq!(editing.text().as_str(), first, "seed {seed}");
        assert!(undone.iter().all(|text| seen.contains(text)), "seed {seed}");
        undone.reverse();
        assert_eq!(repeat_to_the_end(&mut editing, &Command::Redo), undone);
        assert_consistent(&editing, limit);
    }
}

#[test]
fn no_command_changes_a_text_that_is_read_only() {
    let mut rng = Rng::with_seed(1);
    let mut editing = Editing::default();
    editing.adopt(
        "a b\n  c",
        dialect("lion").language.syntax,
        Access::ReadOnly,
    );
    for _ in 0..200 {
        editing.carry_out(&random_command(&mut rng), 0.0);
        assert_eq!(editing.text().as_str(), "a b\n  c");
    }
}
