//! The symbol list, as `--emit symbols` prints it.

use super::tree::Unit;
use crate::machines::nobeard::isa::FRAME_HEADER;

/// The unit's size is that of all its variables, and a variable's address is its offset in the frame.
pub fn render(unit: &Unit) -> String {
    let longest = unit
        .variables
        .iter()
        .map(|variable| variable.name.len())
        .max()
        .unwrap_or(0);
    let width = longest.max(unit.name.text.len()).clamp("name".len(), 40);
    let row = |name: &str, kind: &str, of_type: &str, [size, address, level]: [String; 3]| {
        format!("{name:<width$}  {kind:<8}  {of_type:<11}  {size:>5}  {address:>7}  {level:>5}\n")
    };
    let numbers = |values: [u32; 3]| values.map(|value| value.to_string());
    let mut text = row(
        "name",
        "kind",
        "type",
        ["size", "address", "level"].map(str::to_owned),
    );
    text += &row(
        unit.name.text,
        "unit",
        "-",
        numbers([unit.frame_size - FRAME_HEADER, 0, 0]),
    );
    for variable in &unit.variables {
        let place = numbers([variable.of_type.size(), variable.offset, variable.level]);
        text += &row(
            variable.name,
            "variable",
            &variable.of_type.to_string(),
            place,
        );
    }
    text
}
