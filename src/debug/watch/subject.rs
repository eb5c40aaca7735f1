//! What is watched. Saves store this, so its shape is a file format.

use super::sensing::tripwires_for;
use crate::debug::expression::{Expression, parse};
use crate::debug::history::Tripwires;
use crate::debug::{Moment, Shape, Value, View};
use crate::machine::{Address, Program};
use serde::{Deserialize, Serialize};
use std::ops::Range;

#[derive(Clone, Debug, Serialize, Deserialize)]
pub struct Watch {
    pub text: String,
    /// The code address at which the names in `text` were looked up.
    pub(super) scope: Address,
    /// The moment of the call that it belongs to, if it ends with one.
    pub(super) call: Option<Moment>,
    /// Where it is, if it stays at one address.
    pub(super) memory: Option<(Address, Shape)>,
    /// When that memory is its own. `None` if it always is.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) tenure: Option<Tenure>,
    /// `v[3]` for `v[i]`: the place is worked out once, and `i` may go on to other things.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) exact_name: Option<String>,
    /// What to sample, if it has no fixed address.
    #[serde(skip)]
    pub(super) expression: Option<Expression>,
    /// Where that has to be sampled. `None` if at every instruction.
    #[serde(skip)]
    pub(super) sampled_at: Option<Tripwires>,
}

/// The code during which a variable has its memory.
#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Tenure {
    /// Writes from here give it its first value. Empty for a parameter.
    pub declaration: Range<Address>,
    /// Writes from here, or from calls made here, change it.
    pub life: Range<Address>,
}

impl Watch {
    /// Watches the memory at `address`, whoever has it. `text` is only what it is called.
    pub fn of_memory(text: &str, address: Address, shape: Shape) -> Self {
        Self {
            text: text.to_owned(),
            scope: 0,
            call: None,
            memory: Some((address, shape)),
            tenure: None,
            exact_name: None,
            expression: None,
            sampled_at: None,
        }
    }

    /// Parses the text again, since a save does not hold the expression.
    pub(in crate::debug) fn rebind(&mut self, program: &Program) {
        self.expression = parse(&self.text, program, self.scope).ok();
        self.sampled_at = match (&self.expression, self.memory) {
            (Some(expression), None) => tripwires_for(expression, program),
            _ => None,
        };
    }

    /// Where a machine has to stop for no change to be missed. `None` if at every instruction.
    pub(in crate::debug) fn tripwires(&self, view: &View) -> Option<Tripwires> {
        match self.addresses(view) {
            Some(addresses) => Some(Tripwires {
                memory: vec![addresses],
                ..Tripwires::default()
            }),
            None => self.sampled_at.clone(),
        }
    }

    /// What messages call it.
    pub(in crate::debug) fn name(&self) -> &str {
        self.exact_name.as_ref().unwrap_or(&self.text)
    }

    pub(in crate::debug) const fn scope(&self) -> Address {
        self.scope
    }

    /// The moment of the call that it belongs to. Nothing before that can have changed it.
    pub(in crate::debug) const fn call(&self) -> Option<Moment> {
        self.call
    }

    /// Its memory, or `None` if it has to be sampled.
    pub(in crate::debug) fn addresses(&self, view: &View) -> Option<Range<Address>> {
        Some(view.addresses(self.fixed_value()?))
    }

    pub(super) fn fixed_value(&self) -> Option<Value> {
        let (address, shape) = self.memory?;
        Some(Value::in_memory(address, shape))
    }
}
