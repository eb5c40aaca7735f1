//! Finds the array that the user means.

use crate::app::scene::ArrayWish;
use crate::debug::{Refusal, Session, Shape, Value, View};
use crate::machine::{Address, LabelKind, Type};

/// The arrays of this many calls can be shown, from the innermost out.
const MOST_FRAMES: usize = 12;
const MOST_KNOWN: usize = 30;
/// For an address about which nothing is known.
const USUAL_LENGTH: u32 = 16;
/// What a label names is taken for an array if it has this many words.
const SHORTEST_LABELLED: u32 = 3;

/// Numbers in a row in memory.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Elements {
    pub name: String,
    pub start: Address,
    pub shape: Shape,
    pub length: u32,
}

impl Elements {
    pub fn at(&self, index: u32, view: &View) -> Value {
        let offset = index.saturating_mul(view.size(self.shape));
        Value::in_memory(self.start.saturating_add(offset), self.shape)
    }
}

#[derive(Debug, thiserror::Error)]
pub enum Unfit {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("the elements of {0} are not numbers; name one of its rows, or a field")]
    NotNumbers(String),
    #[error("an array cannot have {0} elements")]
    BadLength(i64),
}

/// Those of the calls in progress, then the globals. Assembly has its labels instead.
pub fn arrays_in_reach(session: &mut Session) -> Vec<Elements> {
    let is_array = |declared: &Type| matches!(declared, Type::Array { .. });
    if !session.program().debug.types.iter().any(is_array) {
        return labelled_arrays(&session.view());
    }
    let mut found: Vec<Elements> = Vec::new();
    for frame in session.recalled_frames(0..MOST_FRAMES) {
        let view = View::new(session.program(), session.machine(), &frame);
        for id in view.variables_in_scope() {
            let name = &view.program.debug.variables[id].name;
            if found.len() < MOST_KNOWN
                && !found.iter().any(|known| known.name == *name)
                && let Some(value) = view.variable(id)
                && view.declared(value.shape).is_some_and(is_array)
            {
                found.extend(elements_of(name, value, &view));
            }
        }
    }
    found
}

fn labelled_arrays(view: &View) -> Vec<Elements> {
    let debug = &view.program.debug;
    let mut found = Vec::new();
    if debug.source.is_some() {
        return found;
    }
    for label in debug
        .labels
        .iter()
        .filter(|label| label.kind == LabelKind::Data)
    {
        let cells = debug
            .labels
            .size_of_data_at(label.address, &view.program.image);
        let length = cells / view.size(Shape::Signed);
        if length >= SHORTEST_LABELLED && found.len() < MOST_KNOWN {
            found.push(Elements {
                name: label.name.clone(),
                start: label.address,
                shape: Shape::Signed,
                length,
            });
        }
    }
    found
}

/// `value` is an array, a pointer or an address.
fn elements_of(name: &str, value: Value, view: &View) -> Result<Elements, Unfit> {
    let shape = match view.element_type(value.shape) {
        Some(element) => Shape::Declared(element),
        None => Shape::Signed,
    };
    let start = view.address(view.number(value)?)?;
    if view.is_aggregate(Value::in_memory(start, shape)) {
        return Err(Unfit::NotNumbers(name.to_owned()));
    }
    let length = match view.declared(value.shape) {
        Some(&Type::Array { length, .. }) => length,
        _ => USUAL_LENGTH,
    };
    Ok(Elements {
        name: name.to_owned(),
        start,
        shape,
        length,
    })
}

/// `None` if nothing is wished for, and nothing is known.
pub fn find(
    wish: &ArrayWish,
    known: &[Elements],
    session: &Session,
) -> Option<Result<Elements, Unfit>> {
    let name = match wish.start.trim() {
        "" => &known.first()?.name,
        name => name,
    };
    Some(find_named(name, wish.length.trim(), known, session))
}

fn find_named(
    name: &str,
    length: &str,
    known: &[Elements],
    session: &Session,
) -> Result<Elements, Unfit> {
    let mut elements = match known.iter().find(|elements| elements.name == name) {
        Some(elements) => elements.clone(),
        None => elements_of(name, session.evaluate(name)?, &session.view())?,
    };
    if !length.is_empty() {
        let wanted = session.number(length)?;
        let fitting = u32::try_from(wanted).ok().filter(|&length| length > 0);
        elements.length = fitting.ok_or(Unfit::BadLength(wanted))?;
    }
    Ok(elements)
}
