//! What the compiler shows of its work.

use super::unit;
use crate::machines::nobeard::lang::LANGUAGE;
use crate::source::Report;

fn with_single_spaces(row: &str) -> String {
    let cells: Vec<&str> = row.split_whitespace().collect();
    cells.join(" ")
}

#[test]
fn the_symbol_list_gives_each_name_its_place() {
    let text = unit("char c; int[2] pair; do bool c; done");
    let render = LANGUAGE.stages[0].render;
    let list = render(&text, &mut Report::default()).unwrap();
    let rows: Vec<String> = list.lines().map(with_single_spaces).collect();
    let expected = [
        "name kind type size address level",
        "T unit - 13 0 0",
        "c variable char 1 32 1",
        "pair variable int[2] 8 33 1",
        "c variable bool 4 41 2",
    ];
    assert_eq!(rows, expected);
}
