//! Seeded choices that come out the same on every machine.

/// SplitMix64.
#[derive(Default)]
pub struct Random(u64);

impl Random {
    pub fn seeded(seed: u64) -> Self {
        Self(seed)
    }

    pub fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9E37_79B9_7F4A_7C15);
        let mixed = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xBF58_476D_1CE4_E5B9);
        let mixed = (mixed ^ (mixed >> 27)).wrapping_mul(0x94D0_49BB_1331_11EB);
        ((mixed ^ (mixed >> 31)) % bound.max(1) as u64) as usize
    }

    pub fn one_in(&mut self, odds: usize) -> bool {
        self.below(odds) == 0
    }

    pub fn pick<'a, T>(&mut self, choices: &'a [T]) -> Option<&'a T> {
        choices.get(self.below(choices.len()))
    }

    pub fn weighted<T: Copy>(&mut self, choices: &[T], weight: impl Fn(T) -> usize) -> Option<T> {
        let mut left = self.below(choices.iter().map(|&choice| weight(choice)).sum());
        choices.iter().copied().find(|&choice| {
            let is_hit = left < weight(choice);
            left = left.saturating_sub(weight(choice));
            is_hit
        })
    }
}
