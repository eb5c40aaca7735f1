//! The control-flow graph of a program, worked out from its machine code alone.
//!
//! A *basic block* is a run of instructions that is entered only at its first, the *leader*, and
//! left only after its last. So a leader is whatever is jumped to or follows a jump, and the blocks
//! are what lies between the leaders. A call comes back, so it does not end a block and is no edge:
//! each routine is a graph of its own.

use super::{Address, Flow, Machine, Program, Space};
use std::collections::{BTreeMap, BTreeSet, VecDeque};

/// Empty memory may decode as instructions without end, so only this many are followed outside
/// the loaded program.
const MOST_OUTSIDE_IMAGE: usize = 256;

/// An index into [`FlowGraph::blocks`].
pub type BlockId = usize;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Placed {
    pub address: Address,
    /// Where the instruction after it starts.
    pub next: Address,
    pub flow: Flow,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Block {
    /// At least one.
    pub instructions: Vec<Placed>,
    pub exits: Vec<Edge>,
    pub entered_from: Vec<BlockId>,
}

impl Block {
    pub fn start(&self) -> Address {
        self.instructions[0].address
    }

    pub fn last(&self) -> Placed {
        self.instructions[self.instructions.len() - 1]
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Edge {
    pub to: BlockId,
    pub way: Way,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Way {
    /// The only way on.
    Always,
    Taken,
    NotTaken,
}

#[derive(Debug, Default)]
pub struct FlowGraph {
    /// In order of address.
    pub blocks: Vec<Block>,
    /// What the machine can tell of jumps that their own bits cannot.
    in_context: BTreeMap<Address, Flow>,
}

impl FlowGraph {
    /// Of the code as `machine` now holds it. Code that only an indirect jump leads to is found if
    /// the assembly lists it, or if it is one of `visited`.
    pub fn new(program: &Program, machine: &dyn Machine, visited: &[Address]) -> Self {
        let mut graph = Self {
            blocks: Vec::new(),
            in_context: machine.flows_in_context(),
        };
        let mut starts = visited.to_vec();
        if let Some(assembly) = &program.debug.assembly {
            starts.extend(assembly.ranges().iter().map(|range| range.addresses.start));
        }
        starts.push(program.image.entry);
        let instructions = graph.explore(program, machine, starts);
        graph.cut_into_blocks(&instructions, program.image.entry);
        graph.connect();
        graph
    }

    fn decode(&self, program: &Program, machine: &dyn Machine, address: Address) -> Option<Placed> {
        let instruction = program.instruction_at(machine, address)?;
        let known_flow = self.in_context.get(&address).copied();
        Some(Placed {
            address,
            next: address.checked_add(instruction.length.into())?,
            flow: known_flow.unwrap_or(instruction.flow),
        })
    }

    /// Every instruction that can be reached from those on the work list.
    fn explore(
        &self,
        program: &Program,
        machine: &dyn Machine,
        mut work_list: Vec<Address>,
    ) -> BTreeMap<Address, Placed> {
        let mut found = BTreeMap::new();
        let mut outside_image = 0;
        while let Some(address) = work_list.pop() {
            if found.contains_key(&address) {
                continue;
            }
            let Some(placed) = self.decode(program, machine, address) else {
                continue;
            };
            found.insert(address, placed);
            if program.image.cells_from(Space::Code, address).is_empty() {
                outside_image += 1;
                if outside_image > MOST_OUTSIDE_IMAGE {
                    continue;
                }
            }
            match placed.flow {
                Flow::Next => work_list.push(placed.next),
                Flow::Jump(target) => work_list.push(target),
                Flow::Branch(target) | Flow::Call(target) => {
                    work_list.extend([placed.next, target])
                }
                Flow::Indirect | Flow::Halt => {}
            }
        }
        found
    }

    fn cut_into_blocks(&mut self, instructions: &BTreeMap<Address, Placed>, entry: Address) {
        let mut leaders = BTreeSet::from([entry]);
        for placed in instructions.values() {
            if let Flow::Jump(target) | Flow::Branch(target) | Flow::Call(target) = placed.flow {
                leaders.insert(target);
            }
        }
        for &placed in instructions.values() {
            if let Some(block) = self.blocks.last_mut()
                && matches!(block.last().flow, Flow::Next | Flow::Call(_))
                && block.last().next == placed.address
                && !leaders.contains(&placed.address)
            {
                block.instructions.push(placed);
                continue;
            }
            self.blocks.push(Block {
                instructions: vec![placed],
                exits: Vec::new(),
                entered_from: Vec::new(),
            });
        }
    }

    fn connect(&mut self) {
        for from in 0..self.blocks.len() {
            let last = self.blocks[from].last();
            match last.flow {
                Flow::Next | Flow::Call(_) => self.add_edge(from, last.next, Way::Always),
                Flow::Jump(target) => self.add_edge(from, target, Way::Always),
                Flow::Branch(target) if target == last.next => {
                    self.add_edge(from, target, Way::Always);
                }
                Flow::Branch(target) => {
                    self.add_edge(from, last.next, Way::NotTaken);
                    self.add_edge(from, target, Way::Taken);
                }
                Flow::Indirect | Flow::Halt => {}
            }
        }
    }

    /// There is no edge to an address that holds no instruction.
    fn add_edge(&mut self, from: BlockId, target: Address, way: Way) {
        if let Ok(to) = self.blocks.binary_search_by_key(&target, Block::start) {
            self.blocks[from].exits.push(Edge { to, way });
            self.blocks[to].entered_from.push(from);
        }
    }

    /// The block in which an instruction starts at `address`.
    pub fn block_at(&self, address: Address) -> Option<BlockId> {
        let started = self
            .blocks
            .partition_point(|block| block.start() <= address);
        let id = started.checked_sub(1)?;
        let instructions = &self.blocks[id].instructions;
        let found = instructions.binary_search_by_key(&address, |placed| placed.address);
        found.is_ok().then_some(id)
    }

    /// Where the instruction at `address` can go.
    pub fn flow_at(&self, address: Address) -> Option<Placed> {
        let instructions = &self.blocks[self.block_at(address)?].instructions;
        let index = instructions.partition_point(|placed| placed.address < address);
        Some(instructions[index])
    }

    /// Whether it is still true of the instruction at `address`, which a program may rewrite.
    pub fn is_true_at(&self, address: Address, program: &Program, machine: &dyn Machine) -> bool {
        self.flow_at(address) == self.decode(program, machine, address)
    }

    pub fn has_calls(&self) -> bool {
        let mut instructions = self.blocks.iter().flat_map(|block| &block.instructions);
        instructions.any(|placed| matches!(placed.flow, Flow::Call(_)))
    }

    /// The `count` blocks that are the fewest edges away from `centre`, in either direction.
    pub fn blocks_near(&self, centre: BlockId, count: usize) -> BTreeSet<BlockId> {
        let mut near = BTreeSet::new();
        let mut queue = VecDeque::from([centre]);
        while near.len() < count
            && let Some(id) = queue.pop_front()
        {
            if near.insert(id) {
                let block = &self.blocks[id];
                queue.extend(block.exits.iter().map(|edge| edge.to));
                queue.extend(block.entered_from.iter().take(count));
            }
        }
        near
    }
}
