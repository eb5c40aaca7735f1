//! Things that a machine allows, and a learner seldom means.

use crate::debug::Moment;
use crate::machine::{Address, Effects, Machine, Program, RegionKind, discover};

const MOST_WARNINGS: usize = 200;

/// The first time that one instruction made one kind of slip.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Just before the instruction.
    pub moment: Moment,
    pub pc: Address,
    /// What the instruction does, such as "pops more than was pushed".
    pub text: String,
    slip: Slip,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Slip {
    ReadsUnwritten,
    WritesCode,
    PopsEmptyStack,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Cell {
    Unwritten,
    Data,
    Code,
}

pub struct Lookout {
    cells: Vec<Cell>,
    pub warnings: Vec<Warning>,
}

impl Lookout {
    /// `machine` is at reset.
    pub fn new(program: &Program, machine: &dyn Machine) -> Self {
        let mut cells = vec![Cell::Unwritten; (program.model.data.last_address + 1) as usize];
        let mut fill = |addresses: std::ops::Range<Address>, kind| {
            cells
                .iter_mut()
                .take(addresses.end as usize)
                .skip(addresses.start as usize)
                .for_each(|cell| *cell = kind);
        };
        for region in machine
            .regions()
            .into_iter()
            .filter(|region| region.kind != RegionKind::Stack)
        {
            fill(region.addresses, Cell::Data);
        }
        if program.model.code.is_none() {
            for (address, length) in discover(program.model.decode, &program.image).instructions {
                fill(address..address + Address::from(length), Cell::Code);
            }
            for range in program
                .debug
                .assembly
                .iter()
                .flat_map(|listing| listing.ranges())
            {
                fill(range.addresses.clone(), Cell::Code);
            }
        }
        Self {
            cells,
            warnings: Vec::new(),
        }
    }

    pub fn note_written(&mut self, address: Address) {
        if let Some(cell @ Cell::Unwritten) = self.cells.get_mut(address as usize) {
            *cell = Cell::Data;
        }
    }

    #[inline]
    pub fn inspect(&mut self, moment: Moment, pc: Address, effects: &Effects) {
        if effects.popped_empty_stack {
            self.warn(moment, pc, Slip::PopsEmptyStack, 0);
        } else if let Some(address) = effects
            .reads
            .iter()
            .flat_map(|(place, _)| place.addresses())
            .find(|&at| self.is(at, Cell::Unwritten))
        {
            self.warn(moment, pc, Slip::ReadsUnwritten, address);
        }
        for address in effects
            .writes
            .iter()
            .flat_map(|change| change.place.addresses())
        {
            if self.is(address, Cell::Code) {
                self.warn(moment, pc, Slip::WritesCode, address);
            }
            self.note_written(address);
        }
    }

    fn is(&self, address: Address, kind: Cell) -> bool {
        self.cells.get(address as usize) == Some(&kind)
    }

    #[cold]
    fn warn(&mut self, moment: Moment, pc: Address, slip: Slip, address: Address) {
        if self.warnings.len() < MOST_WARNINGS
            && !self
                .warnings
                .iter()
                .any(|known| (known.pc, known.slip) == (pc, slip))
        {
            let text = match slip {
                Slip::ReadsUnwritten => {
                    format!("reads address {address}, which nothing has written")
                }
                Slip::WritesCode => format!("writes to address {address}, which holds code"),
                Slip::PopsEmptyStack => "pops more than was pushed".to_owned(),
            };
            self.warnings.push(Warning {
                moment,
                pc,
                text,
                slip,
            });
        }
    }
}
