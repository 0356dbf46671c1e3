//! Things that hold of every form in a derivation, and so rule words and forms out without a search.

/// A rule's two sides, with symbols as numbers.
pub type Sides<'a> = (&'a [u16], &'a [u16]);

/// The symbols that can stand side by side. It may hold pairs that never do, but it lacks none that can.
pub struct Neighbours {
    /// The number that stands for either end of a form. Every symbol's is less.
    edge: u16,
    pairs: Vec<bool>,
}

impl Neighbours {
    /// For all that can be derived from a form.
    pub fn after(form: &[u16], rules: &[Sides], edge: u16) -> Self {
        let mut known = Self { edge, pairs: vec![false; (usize::from(edge) + 1).pow(2)] };
        known.add(edge, form, edge);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for &(old, new) in rules {
                for (before, after) in known.surroundings(old, new.is_empty()) {
                    has_grown |= known.add(before, new, after);
                }
            }
        }
        known
    }

    /// Pairs of a symbol that can come before this part and one that can come after it. Unless all are wanted, there
    /// are just enough to name each such symbol.
    fn surroundings(&self, part: &[u16], wants_all: bool) -> Vec<(u16, u16)> {
        let all = || 0..=self.edge;
        let (Some(&first), Some(&last)) = (part.first(), part.last()) else {
            return all().flat_map(|a| all().map(move |b| (a, b))).filter(|&(a, b)| self.has(a, b)).collect();
        };
        let before: Vec<u16> = all().filter(|&symbol| self.has(symbol, first)).collect();
        let after: Vec<u16> = all().filter(|&symbol| self.has(last, symbol)).collect();
        if before.is_empty() || after.is_empty() || part.windows(2).any(|pair| !self.has(pair[0], pair[1])) {
            return vec![];
        }
        if wants_all {
            return before.iter().flat_map(|&a| after.iter().map(move |&b| (a, b))).collect();
        }
        before.iter().map(|&a| (a, after[0])).chain(after.iter().map(|&b| (before[0], b))).collect()
    }

    fn index(&self, left: u16, right: u16) -> usize {
        usize::from(left) * (usize::from(self.edge) + 1) + usize::from(right)
    }

    fn has(&self, left: u16, right: u16) -> bool {
        self.pairs[self.index(left, right)]
    }

    fn add(&mut self, before: u16, part: &[u16], after: u16) -> bool {
        let mut is_new = false;
        for (left, right) in pairs(before, part, after) {
            let index = self.index(left, right);
            is_new |= !std::mem::replace(&mut self.pairs[index], true);
        }
        is_new
    }

    /// The first gap in a form, counted from its left end, whose two sides cannot be neighbours.
    pub fn first_misfit(&self, form: &[u16]) -> Option<usize> {
        pairs(self.edge, form, self.edge).position(|(left, right)| !self.has(left, right))
    }
}

fn pairs(before: u16, part: &[u16], after: u16) -> impl Iterator<Item = (u16, u16)> + '_ {
    [before].into_iter().chain(part.iter().copied()).zip(part.iter().copied().chain([after]))
}

/// Each use of a rule changes the counts of the symbols by a fixed amount. So the whole change is a sum of those, and
/// stays one modulo any prime, where Gaussian elimination can test it.
pub fn can_counts_change(whole: Sides, rules: &[Sides], symbols: usize) -> bool {
    [2, 3, 2_147_483_647].into_iter().all(|prime: i64| {
        let mut basis: Vec<(usize, Vec<i64>)> = vec![];
        let mut is_new = |(old, new): Sides| {
            let mut change = vec![0; symbols];
            old.iter().for_each(|&symbol| change[usize::from(symbol)] -= 1);
            new.iter().for_each(|&symbol| change[usize::from(symbol)] += 1);
            change.iter_mut().for_each(|count: &mut i64| *count = count.rem_euclid(prime));
            for (pivot, row) in &basis {
                let own = change[*pivot];
                for (count, other) in change.iter_mut().zip(row) {
                    *count = (*count * row[*pivot] - other * own).rem_euclid(prime);
                }
            }
            let pivot = change.iter().position(|&count| count != 0);
            basis.extend(pivot.map(|pivot| (pivot, change)));
            pivot.is_some()
        };
        rules.iter().for_each(|&rule| _ = is_new(rule));
        !is_new(whole)
    })
}
