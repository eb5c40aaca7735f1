//! The compiler's work before its assembly, as text for a student: the symbol list.

use super::parse::parse;
use super::tree::{Unit, Variable};
use crate::machine::Stage;
use crate::machines::nobeard::isa::FRAME_HEADER;
use crate::source::Report;

/// A longer name pushes its own row out of line, and does not widen the others.
const WIDEST_NAME_COLUMN: usize = 40;

pub const STAGES: &[Stage] = &[Stage {
    name: "symbols",
    title: "Symbol list",
    render: symbol_list,
}];

fn symbol_list(source: &str, report: &mut Report) -> Option<String> {
    let unit = parse(source, report)?;
    let mut rows = vec![Row::headings(), Row::of_unit(&unit)];
    for variable in &unit.variables {
        rows.push(Row::of_variable(variable));
    }

    let longest_name = rows.iter().map(|row| row.name.len()).max().unwrap_or(0);
    let name_width = longest_name.min(WIDEST_NAME_COLUMN);
    let mut text = String::new();
    for row in &rows {
        text += &row.to_line(name_width);
    }
    Some(text)
}

/// The cells of one line of the list.
struct Row<'a> {
    name: &'a str,
    kind: &'static str,
    of_type: String,
    size: String,
    address: String,
    level: String,
}

impl<'a> Row<'a> {
    fn headings() -> Self {
        Self {
            name: "name",
            kind: "kind",
            of_type: "type".to_owned(),
            size: "size".to_owned(),
            address: "address".to_owned(),
            level: "level".to_owned(),
        }
    }

    /// The unit's size is that of all its variables.
    fn of_unit(unit: &Unit<'a>) -> Self {
        Self {
            name: unit.name.text,
            kind: "unit",
            of_type: "-".to_owned(),
            size: (unit.frame_size - FRAME_HEADER).to_string(),
            address: "0".to_owned(),
            level: "0".to_owned(),
        }
    }

    /// A variable's address is its offset in the frame.
    fn of_variable(variable: &Variable<'a>) -> Self {
        Self {
            name: variable.name,
            kind: "variable",
            of_type: variable.of_type.to_string(),
            size: variable.of_type.size().to_string(),
            address: variable.offset.to_string(),
            level: variable.level.to_string(),
        }
    }

    fn to_line(&self, name_width: usize) -> String {
        format!(
            "{:<name_width$}  {:<8}  {:<11}  {:>5}  {:>7}  {:>5}\n",
            self.name, self.kind, self.of_type, self.size, self.address, self.level
        )
    }
}
