//! Numbers the configurations that a search has met. They lie end to end in one buffer, since a search meets millions.

use super::machine::Configuration;
use rustc_hash::{FxBuildHasher, FxHashMap};
use std::hash::BuildHasher;
use std::ops::Range;

pub struct Seen {
    is_one_way: bool,
    bytes: Vec<u8>,
    entries: Vec<Entry>,
    /// For each hash, the last entry that has it.
    latest: FxHashMap<u64, usize>,
}

struct Entry {
    key: Range<usize>,
    /// The one before it with the same hash.
    earlier: Option<usize>,
}

pub struct Meeting {
    pub number: usize,
    pub is_first: bool,
    /// How many bytes it takes to say what the configuration is.
    pub size: usize,
}

impl Seen {
    pub fn new(is_one_way: bool) -> Self {
        Self { is_one_way, bytes: vec![], entries: vec![], latest: FxHashMap::default() }
    }

    /// Adds bytes that are the same for two configurations exactly when they have the same future.
    fn write_key(&mut self, now: &Configuration) -> Range<usize> {
        let start = self.bytes.len();
        self.bytes.extend_from_slice(&(now.state.index() as u32).to_le_bytes());
        for tape in &now.tapes {
            let used = tape.used();
            let first = if self.is_one_way { 0 } else { used.start };
            let offsets = [tape.position() - first, used.end - first].map(|offset| (offset as u32).to_le_bytes());
            self.bytes.extend_from_slice(offsets.as_flattened());
            self.bytes.extend_from_slice(tape.part(first..used.end));
        }
        start..self.bytes.len()
    }

    pub fn meet(&mut self, now: &Configuration) -> Meeting {
        let key = self.write_key(now);
        let (own, size, new) = (&self.bytes[key.clone()], key.len(), self.entries.len());
        let latest = self.latest.entry(FxBuildHasher.hash_one(own)).or_insert(new);
        let earlier = Some(*latest).filter(|&latest| latest != new);
        let mut alike = std::iter::successors(earlier, |&number| self.entries[number].earlier);
        if let Some(number) = alike.find(|&number| self.bytes[self.entries[number].key.clone()] == *own) {
            self.bytes.truncate(key.start);
            return Meeting { number, is_first: false, size };
        }
        *latest = new;
        self.entries.push(Entry { key, earlier });
        Meeting { number: new, is_first: true, size }
    }
}
