//! Finds an address from an expression, or from what is stored there.

use crate::debug::{Refusal, Session, Value, View};
use crate::machine::{Address, Space};

#[derive(Debug, thiserror::Error)]
pub enum LookupError {
    #[error(transparent)]
    Refused(#[from] Refusal),
    #[error("{0} is nowhere in memory")]
    Nowhere(String),
}

pub fn address_of(session: &Session, expression: &str) -> Result<Address, LookupError> {
    let number = session.number(expression)?;
    Ok(session.view().address(number)?)
}

/// The first match from `from` on, going round the end. `sought` is a number or a text in quotes.
pub fn find(session: &Session, sought: &str, from: Address) -> Result<Address, LookupError> {
    let map = session.memory_map();
    let all = map.stretches().iter().cloned().flatten();
    let later = all.clone().filter(|&address| address >= from);
    let earlier = all.filter(|&address| address < from);
    let mut addresses = later.chain(earlier);

    let view = session.view();
    let found = if let Some(quoted) = sought.strip_prefix('"') {
        let text = quoted.trim_end_matches('"');
        addresses.find(|&address| has_text_at(&view, address, text))
    } else {
        let number = session.number(sought)?;
        addresses.find(|&address| has_number_at(&view, address, number))
    };
    found.ok_or_else(|| LookupError::Nowhere(sought.to_owned()))
}

fn has_text_at(view: &View, start: Address, text: &str) -> bool {
    for (byte, address) in text.bytes().zip(start..=Address::MAX) {
        if view.machine.peek(Space::Data, address) != Some(byte.into()) {
            return false;
        }
    }
    true
}

/// Read either as signed or as unsigned.
fn has_number_at(view: &View, address: Address, number: i64) -> bool {
    let Ok(signed) = view.number(Value::word_at(address)) else {
        return false;
    };
    let unsigned = signed & i64::from(view.word_mask());
    number == signed || number == unsigned
}
