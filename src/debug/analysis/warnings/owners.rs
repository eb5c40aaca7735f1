//! Finds whose memory an address is, among the globals and the locals of every call in progress.

use super::shadow::Shadow;
use super::slip::Hit;
use crate::debug::values::Occupant;
use crate::debug::{Frame, Shape, Value, View};
use crate::machine::following::Contents;
use crate::machine::{
    Address, LabelKind, Location, Machine, Program, Region, RegionKind, Type, Variable, VariableId,
};

/// An array that was passed down through more calls than this is not found, and so not checked.
const MOST_CALLERS_SEARCHED: usize = 64;

pub struct Owners {
    /// The arrays and structs, which is where a pointer with an index nearly always points.
    aggregates: Vec<VariableId>,
    devices: Vec<Region>,
    /// The frames that have called onwards, outermost first, with the registers that they had.
    /// It is kept only if the program has variables on the stack.
    callers: Option<Vec<Frame>>,
}

impl Owners {
    pub fn new(program: &Program, machine: &dyn Machine) -> Self {
        let debug = &program.debug;
        let mut aggregates = Vec::new();
        for (id, variable) in debug.variables.iter().enumerate() {
            if let Some(Type::Array { .. } | Type::Struct { .. }) =
                debug.types.get(variable.type_id)
            {
                aggregates.push(id);
            }
        }
        let mut devices = machine.regions();
        devices.retain(|region| region.kind == RegionKind::Device);
        let has_stack_variables = debug.variables.iter().any(is_on_stack);
        Self {
            aggregates,
            devices,
            callers: has_stack_variables.then(Vec::new),
        }
    }

    pub const fn follows_calls(&self) -> bool {
        self.callers.is_some()
    }

    /// Call this after every call and return. Just after a call, the caller's registers are still
    /// there.
    pub fn follow_calls(&mut self, program: &Program, machine: &dyn Machine) {
        let Some(callers) = &mut self.callers else {
            return;
        };
        let depth = machine.calls().as_slice().len();
        callers.truncate(depth);
        while let Some(mut caller) = Frame::nth(machine, depth - callers.len())
            && callers.len() < depth
        {
            caller.keep_registers(program, machine);
            callers.push(caller);
        }
    }

    /// The variable that `address` is in.
    pub fn variable_at(&self, address: Address, view: &View) -> Option<Occupant> {
        let aggregate = self.search(view, |frame| {
            frame.occupant_among(self.aggregates.iter().copied(), address)
        });
        aggregate.or_else(|| self.search(view, |frame| frame.occupant(address)))
    }

    /// Asks `find` about `view`, and then about each of its callers in turn.
    fn search(&self, view: &View, find: impl Fn(&View) -> Option<Occupant>) -> Option<Occupant> {
        if let Some(found) = find(view) {
            return Some(found);
        }
        let callers = self.callers.as_ref()?;
        let mut nearest = callers.iter().rev().take(MOST_CALLERS_SEARCHED);
        nearest.find_map(|caller| find(&View::new(view.program, view.machine, caller)))
    }

    pub fn device_at(&self, address: Address) -> Option<&Region> {
        let mut devices = self.devices.iter();
        devices.find(|device| device.addresses.contains(&address))
    }

    /// The best name that there is for the cell at `number`.
    pub fn hit(&self, number: i64, view: &View, shadow: &Shadow) -> Hit {
        let Ok(address) = view.address(number) else {
            return Hit::NoMemory;
        };
        if let Some(occupant) = self.variable_at(address, view) {
            let name = &view.program.debug.variables[occupant.variable].name;
            let part = view.part_holding(occupant.value, Value::in_memory(address, Shape::Cell));
            return Hit::Variable(format!("{name}{}", part.selector));
        }
        if let Some(device) = self.device_at(address) {
            return Hit::Device(device.name);
        }
        match shadow.get(address) {
            Contents::Code | Contents::CodeAsData => Hit::Code(address),
            Contents::Data => labelled_data(address, view.program),
            Contents::Unwritten | Contents::Written => job_in_stack(address, view.machine),
        }
    }
}

fn is_on_stack(variable: &Variable) -> bool {
    let mut homes = variable.homes.iter();
    homes.any(|home| matches!(home.location, Location::Relative { .. }))
}

/// Without a source, the label before it is all the name that it has.
fn labelled_data(address: Address, program: &Program) -> Hit {
    let labels = program.debug.labels.iter();
    let earlier = labels.filter(|label| label.kind == LabelKind::Data && label.address <= address);
    match earlier.last() {
        Some(label) if label.address == address => Hit::Variable(label.name.clone()),
        Some(label) => Hit::Variable(format!("{} + {}", label.name, address - label.address)),
        None => Hit::Nameless(address),
    }
}

fn job_in_stack(address: Address, machine: &dyn Machine) -> Hit {
    if let Some(stack) = machine.stack() {
        for (addresses, job) in stack.notes {
            if addresses.contains(&address) {
                return Hit::Housekeeping(job);
            }
        }
    }
    Hit::Nameless(address)
}
