//! What a toolchain tells the debugger about a program. Saves store this, so its shape is a file
//! format.

use super::{Address, Labels, Listing, Location, Subscript, Term};
use crate::source::LineNumber;
use serde::{Deserialize, Serialize};
use std::collections::BTreeMap;
use std::ops::Range;

#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct DebugInfo {
    /// The text in the machine's compiled language.
    pub source: Option<Listing>,
    /// The assembly, whether a person or a compiler wrote it.
    pub assembly: Option<Listing>,
    pub labels: Labels,
    pub routines: Vec<Routine>,
    /// In order of declaration: of two with one name in scope, the later shadows the earlier.
    pub variables: Vec<Variable>,
    pub types: Vec<Type>,
    /// In order of address.
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub subscripts: Vec<Subscript>,
    /// For the variables that have a reason of their own to be without a home at times.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub absences: BTreeMap<VariableId, Absence>,
}

impl DebugInfo {
    /// The listing that line numbers refer to: the source if there is one.
    pub fn listing(&self) -> Option<&Listing> {
        self.source.as_ref().or(self.assembly.as_ref())
    }

    pub fn line_at(&self, address: Address) -> Option<LineNumber> {
        self.listing()?.line_at(address)
    }

    /// The variables whose scope includes `pc`, each before those that it shadows.
    pub fn visible_variables(&self, pc: Address) -> Vec<VariableId> {
        let mut locals = Vec::new();
        let mut globals = Vec::new();
        for (id, variable) in self.variables.iter().enumerate().rev() {
            match &variable.scope {
                Some(scope) if scope.contains(&pc) => locals.push(id),
                Some(_) => {}
                None => globals.push(id),
            }
        }
        [locals, globals].concat()
    }

    /// Why the variable is not available where it has no home.
    pub fn absence_of(&self, variable: VariableId) -> Absence {
        self.absences.get(&variable).copied().unwrap_or_default()
    }

    /// Corrects the checks of the array at `start`, whose length was judged by its memory alone.
    pub fn set_array_length(&mut self, start: Address, length: u32) {
        for subscript in &mut self.subscripts {
            if subscript.start == Term::constant(start.into()) {
                subscript.length = Some(length);
            }
        }
    }

    pub fn routine_at(&self, address: Address) -> Option<&Routine> {
        self.routines
            .iter()
            .find(|routine| routine.addresses.contains(&address))
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Routine {
    pub name: String,
    pub addresses: Range<Address>,
    /// The first address after the prologue, where a breakpoint on the routine stops.
    pub body: Address,
}

/// An index into [`DebugInfo::variables`].
pub type VariableId = usize;

/// An index into [`DebugInfo::types`].
pub type TypeId = usize;

/// Sizes and offsets count memory cells.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub enum Type {
    /// One word, as are `Unsigned`, `Bool` and `Pointer`.
    Signed,
    Unsigned,
    Bool,
    /// One cell.
    Char,
    Pointer(TypeId),
    Array {
        element: TypeId,
        length: u32,
    },
    Struct {
        name: String,
        size: u32,
        fields: Vec<Field>,
    },
}

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Field {
    pub name: String,
    pub offset: u32,
    pub type_id: TypeId,
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Variable {
    pub name: String,
    pub type_id: TypeId,
    /// The code in which the name is visible, or `None` for a global.
    pub scope: Option<Range<Address>>,
    /// Where its value is. At an address that no home covers, the value is not available; where
    /// several do, each holds a copy.
    pub homes: Vec<Home>,
    /// The code that gives it its first value. `None` if it is a parameter, has a value from the
    /// start of the run, or comes from a save of version 1.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub declaration: Option<Range<Address>>,
}

impl Variable {
    /// Each place that holds its value at `pc`. The debugger shows the first.
    pub fn locations_at(&self, pc: Address) -> impl Iterator<Item = Location> {
        let homes = self.homes.iter();
        let here = homes.filter(move |home| home.addresses.contains(&pc));
        here.map(|home| home.location)
    }

    /// Its first home at each address, as homes that are in order and do not overlap.
    pub fn first_homes(&self) -> Vec<Home> {
        let mut cuts = Vec::new();
        for home in &self.homes {
            cuts.extend([home.addresses.start, home.addresses.end]);
        }
        cuts.sort_unstable();
        cuts.dedup();

        // Each piece of code between two cuts is painted by the last home first.
        let mut pieces = vec![None; cuts.len()];
        for home in self.homes.iter().rev() {
            let first = cuts.partition_point(|&cut| cut < home.addresses.start);
            let after_last = cuts.partition_point(|&cut| cut < home.addresses.end);
            pieces[first..after_last.max(first)].fill(Some(home.location));
        }

        let mut homes: Vec<Home> = Vec::new();
        for (&[start, end], piece) in cuts.array_windows().zip(pieces) {
            match (homes.last_mut(), piece) {
                (_, None) => {}
                (Some(last), Some(location))
                    if last.location == location && last.addresses.end == start =>
                {
                    last.addresses.end = end;
                }
                (_, Some(location)) => homes.push(Home {
                    addresses: start..end,
                    location,
                }),
            }
        }
        homes
    }
}

#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Home {
    /// The values of the PC at which `location` holds the variable's current value.
    pub addresses: Range<Address>,
    pub location: Location,
}

impl Home {
    /// Which of these [first homes](Variable::first_homes) a variable is in at `pc`.
    #[inline]
    pub fn index_at(first_homes: &[Self], pc: Address) -> Option<usize> {
        let ended = first_homes.partition_point(|home| home.addresses.end <= pc);
        (first_homes.get(ended)?.addresses.start <= pc).then_some(ended)
    }

    pub const fn everywhere(location: Location) -> Self {
        Self {
            addresses: 0..Address::MAX,
            location,
        }
    }
}

/// Why a variable's value cannot be known. Each is worded to follow a colon.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, thiserror::Error)]
pub enum Absence {
    #[default]
    #[error("no register or memory cell holds it")]
    NotHeld,
    #[error("the code does not show whether it has been assigned yet; step on a little")]
    MayBeChanging,
    #[error("its value is not needed any more, and its register has been given to something else")]
    RegisterReused,
    #[error("the code does not store it after an assignment, as ACSE's own does")]
    NotStored,
    #[error(
        "it has no label, as in ACSE 1.2.4, whose `_frontend.log` and `_reg_alloc.log` are not \
         beside the assembly"
    )]
    LogsMissing,
    #[error("the compiler's two logs are from another build than the assembly")]
    LogsOfOtherBuild,
}
