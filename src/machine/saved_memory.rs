//! A copy of a memory for a snapshot.

/// The memory is searched in pieces of this many cells, since comparing a whole piece is quick.
const PAGE: usize = 256;

/// A memory without the blank pages at its end. A stack that grows upwards leaves most of them
/// blank, so this keeps a snapshot small.
pub struct SavedMemory<Cell> {
    used: Vec<Cell>,
    blank: Cell,
}

impl<Cell: Copy + PartialEq> SavedMemory<Cell> {
    /// `blank` is what a cell holds at reset.
    pub fn of(memory: &[Cell], blank: Cell) -> Self {
        let last_used_page = memory.chunks(PAGE).rposition(|page| page != [blank; PAGE]);
        let length = match last_used_page {
            Some(page) => memory.len().min((page + 1) * PAGE),
            None => 0,
        };
        Self {
            used: memory[..length].to_vec(),
            blank,
        }
    }

    pub fn restore(&self, memory: &mut [Cell]) {
        let (used, unused) = memory.split_at_mut(self.used.len());
        used.copy_from_slice(&self.used);
        unused.fill(self.blank);
    }

    /// The cells that were kept, from address 0.
    pub fn used(&self) -> &[Cell] {
        &self.used
    }
}
