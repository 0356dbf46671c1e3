//! The automaton of LR items. States are numbered breadth first, in the order in which their symbols stand after a dot.

use super::sets::{Aheads, Item, Sets};
use super::table::Method;
use crate::base::error::Result;
use crate::base::graph::Numbering;
use crate::base::limits::Budget;
use crate::base::lists::sorted;
use crate::context_free::grammar::Element;
use rustc_hash::{FxHashMap, FxHashSet};

pub struct State {
    /// The kernel, and then what the closure adds.
    pub items: Vec<Item>,
    pub kernel: usize,
    /// For each item. They are empty for SLR, whose items have no lookaheads.
    pub aheads: Vec<Aheads>,
    pub moves: Vec<(Element, usize)>,
    /// The state from which it was first reached, and on what.
    pub origin: Option<(usize, Element)>,
}

type Kernel = Vec<(Item, Aheads)>;

fn variable_after(sets: &Sets, item: Item) -> Option<usize> {
    sets.rest(item).first()?.variable()
}

impl State {
    fn closing(sets: &Sets, kernel: Kernel, origin: Option<(usize, Element)>) -> Self {
        let (mut items, mut aheads): (Vec<Item>, Vec<Aheads>) = kernel.into_iter().unzip();
        let (kernel, mut opened, mut at) = (items.len(), FxHashSet::default(), 0);
        while let Some(&item) = items.get(at) {
            if let Some(variable) = variable_after(sets, item).filter(|&variable| opened.insert(variable)) {
                items.extend(sets.by_head[variable].iter().map(|&rule| Item { rule, dot: 0 }));
            }
            at += 1;
        }
        aheads.resize(items.len(), Aheads::default());
        Self { items, kernel, aheads, moves: vec![], origin }
    }

    /// Gives the closure's items their lookaheads, from the kernel's. All the items of one variable have the same.
    fn spread(&mut self, sets: &Sets, budget: &mut Budget) -> Result<()> {
        let (mut by_variable, mut has_grown) = (FxHashMap::<usize, Aheads>::default(), true);
        while std::mem::take(&mut has_grown) {
            budget.spend(30 * self.items.len())?;
            for (at, &item) in self.items.iter().enumerate() {
                if let Some(shared) = by_variable.get(&sets.head(item.rule)).filter(|_| at >= self.kernel) {
                    self.aheads[at].absorb(shared);
                }
                if let Some(variable) = variable_after(sets, item) {
                    let more = sets.next_after(item.advanced(), &self.aheads[at]);
                    has_grown |= by_variable.entry(variable).or_default().absorb(&more);
                }
            }
        }
        Ok(())
    }

    /// The kernel that each symbol leads to.
    fn successors(&self, sets: &Sets) -> Vec<(Element, Kernel)> {
        let (mut symbols, mut kernels) = (Numbering::default(), Vec::<Kernel>::new());
        for (&item, aheads) in self.items.iter().zip(&self.aheads) {
            let Some(&symbol) = sets.rest(item).first() else { continue };
            let number = symbols.number(symbol);
            kernels.resize(symbols.items.len(), vec![]);
            kernels[number].push((item.advanced(), aheads.clone()));
        }
        symbols.items.into_iter().zip(kernels).collect()
    }

    pub fn next(&self, symbol: Element) -> Option<usize> {
        self.moves.iter().find(|(on, _)| *on == symbol).map(|&(_, to)| to)
    }
}

pub fn automaton(sets: &Sets, method: Method, budget: &mut Budget) -> Result<Vec<State>> {
    let (is_canonical, at_end) = (method == Method::Lr1, Aheads::only(sets.end()));
    let aheads = if is_canonical { at_end.clone() } else { Aheads::default() };
    let mut states = vec![State::closing(sets, vec![(Item { rule: sets.top_rule(), dot: 0 }, aheads)], None)];
    let (mut numbers, mut from) = (FxHashMap::<Kernel, usize>::default(), 0);
    while from < states.len() {
        budget.spend(100 * states[from].items.len() + 500)?;
        if is_canonical {
            states[from].spread(sets, budget)?;
        }
        for (symbol, kernel) in states[from].successors(sets) {
            let to = *numbers.entry(sorted(kernel.clone())).or_insert(states.len());
            if to == states.len() {
                states.push(State::closing(sets, kernel, Some((from, symbol))));
                budget.spend(20 * states[to].items.len())?;
            }
            states[from].moves.push((symbol, to));
        }
        from += 1;
    }
    if method == Method::Lalr {
        states[0].aheads[0] = at_end;
        propagate(sets, &mut states, budget)?;
    }
    Ok(states)
}

/// Carries lookaheads along the arrows of the LR(0) automaton until none is new. Closure and goto both distribute over
/// union, so this gives what merging the canonical states with the same items would, without making them.
fn propagate(sets: &Sets, states: &mut [State], budget: &mut Budget) -> Result<()> {
    let mut is_stale = vec![false; states.len()];
    is_stale[0] = true;
    while is_stale.contains(&true) {
        for from in 0..states.len() {
            if !std::mem::take(&mut is_stale[from]) {
                continue;
            }
            states[from].spread(sets, budget)?;
            for (index, (_, kernel)) in states[from].successors(sets).into_iter().enumerate() {
                let to = states[from].moves[index].1;
                budget.spend(kernel.len() * (kernel.len() + 30))?;
                for (item, aheads) in kernel {
                    let at = states[to].items.iter().position(|&own| own == item).unwrap_or_default();
                    is_stale[to] |= states[to].aheads[at].absorb(&aheads);
                }
            }
        }
    }
    Ok(())
}
