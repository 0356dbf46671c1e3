//! One tape. Positions count from the first cell of the input, and every cell not stored is blank.

use std::ops::Range;

#[derive(Clone, Debug)]
pub struct Tape {
    pub(super) cells: Vec<u8>,
    pub(super) head: usize,
    pub(super) origin: usize,
}

impl Tape {
    pub fn holding(mut cells: Vec<u8>) -> Self {
        cells.push(0);
        Self { cells, head: 0, origin: 0 }
    }

    pub fn position(&self) -> isize {
        self.head as isize - self.origin as isize
    }

    pub fn at(&self, position: isize) -> u8 {
        self.cells.get(self.origin.wrapping_add_signed(position)).copied().unwrap_or(0)
    }

    pub fn read(&self) -> u8 {
        self.cells[self.head]
    }

    pub fn write(&mut self, symbol: u8) {
        self.cells[self.head] = symbol;
    }

    pub fn shift(&mut self, by: isize) {
        self.head = self.head.wrapping_add_signed(by);
        self.make_room();
    }

    /// Grows the tape if the head has stepped one cell off either end.
    pub(super) fn make_room(&mut self) {
        let more = self.cells.len() / 2 + 8;
        if self.head == usize::MAX {
            self.cells.splice(..0, std::iter::repeat_n(0, more));
            (self.head, self.origin) = (more - 1, self.origin + more);
        } else if self.head == self.cells.len() {
            self.cells.resize(self.head + more, 0);
        }
    }

    /// The positions from the first to the last cell that is not blank, with the head's among them.
    pub fn used(&self) -> Range<isize> {
        let first = self.cells.iter().position(|&cell| cell != 0).map_or(self.head, |first| first.min(self.head));
        let last = self.cells.iter().rposition(|&cell| cell != 0).map_or(self.head, |last| last.max(self.head));
        first as isize - self.origin as isize..last as isize + 1 - self.origin as isize
    }

    /// The cells at positions that are stored, as all from 0 to the end of [`Self::used`] are.
    pub fn part(&self, positions: Range<isize>) -> &[u8] {
        &self.cells[self.origin.wrapping_add_signed(positions.start)..self.origin.wrapping_add_signed(positions.end)]
    }

    pub fn stored(&self) -> &[u8] {
        &self.cells
    }
}
