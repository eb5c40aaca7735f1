//! A place in the code, as the user named it.

use super::Refusal;
use super::refusal::Suggestion;
use crate::machine::{Address, DebugInfo, LabelKind, Program, Space};
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};
use std::fmt;

/// Keeping the name rather than the address lets the place be found again after a rebuild. Saves
/// store this, so its shape is a file format.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Site {
    Line(LineNumber),
    /// The name of a routine or a code label.
    Name(String),
    Address(Address),
}

impl Site {
    /// Where it is in `program`: at least one address, and several for a line such as a loop's.
    pub fn addresses(&self, program: &Program) -> Result<Vec<Address>, Refusal> {
        match self {
            Self::Line(line) => addresses_of_line(&program.debug, *line),
            Self::Name(name) => Ok(vec![address_of_name(&program.debug, name)?]),
            Self::Address(address) => {
                if *address > program.model.memory(Space::Code).last_address {
                    return Err(Refusal::OutsideCode(i64::from(*address)));
                }
                Ok(vec![*address])
            }
        }
    }
}

fn addresses_of_line(debug: &DebugInfo, line: LineNumber) -> Result<Vec<Address>, Refusal> {
    let Some(listing) = debug.listing() else {
        return Err(Refusal::NoLines);
    };
    match listing.breakpoint_sites(line) {
        Some(sites) => Ok(sites.addresses),
        None => Err(Refusal::NoCodeFrom(line)),
    }
}

fn address_of_name(debug: &DebugInfo, name: &str) -> Result<Address, Refusal> {
    let mut other_names = Vec::new();
    for routine in &debug.routines {
        if routine.name == name {
            return Ok(routine.body);
        }
        other_names.push(routine.name.as_str());
    }
    for label in debug.labels.iter() {
        if label.kind != LabelKind::Code {
            continue;
        }
        if label.name == name {
            return Ok(label.address);
        }
        other_names.push(label.name.as_str());
    }
    Err(Refusal::UnknownCodeName {
        name: name.to_owned(),
        suggestion: Suggestion::among(name, other_names),
    })
}

impl fmt::Display for Site {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Line(line) => write!(formatter, "line {line}"),
            Self::Name(name) => write!(formatter, "{name}"),
            Self::Address(address) => write!(formatter, "address {address}"),
        }
    }
}
