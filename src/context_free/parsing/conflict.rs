//! Finds an input that takes a parser to a conflict, and for each entry of the cell a word that needs it there.
//!
//! A parse in progress is a nest of items, each inside the one before. So the search walks over items: a step either
//! moves the dot, or enters a rule of the variable after it. It carries one bit, whether the conflict's lookahead can
//! follow the innermost rule in this very nest. That is what FOLLOW and merged lookaheads forget, and so an entry that
//! gets no word is one that only the method's coarseness put there.

use super::sets::{Item, Sets};
use super::table::{Act, Spot, Table};
use crate::base::graph::Numbering;
use crate::base::symbol::Symbol;
use crate::base::word::Word;
use crate::context_free::chart::Parser;
use crate::context_free::grammar::Element;

const LONGEST: usize = 200;
const MOST_NODES: usize = 1_000_000;

pub struct Witness {
    /// What has been read when the parser gets to the cell.
    pub read: Word,
    /// Each entry of the cell, and a word that goes on from there by it.
    pub words: Vec<(Act, Option<Word>)>,
    /// For the entries that have no such word, those that need them after another input.
    pub elsewhere: Vec<Need>,
}

/// A word that gets to a cell after so many of its symbols, and goes on by this entry.
#[derive(Clone)]
pub struct Need {
    pub act: Act,
    pub word: Word,
    pub read: usize,
}

impl Witness {
    pub fn need_elsewhere(&self, act: Act) -> Option<Need> {
        self.elsewhere.iter().find(|need| need.act == act).cloned()
    }

    pub fn need(&self, act: Act) -> Option<Need> {
        let word = self.words.iter().find(|(own, _)| *own == act)?.1.clone()?;
        Some(Need { act, word, read: self.read.len() })
    }
}

/// A word with the rules of two leftmost derivations.
#[derive(Clone)]
pub struct TwoTrees {
    pub word: Word,
    pub derivations: [Vec<usize>; 2],
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Node {
    /// A state of the automaton, or a place in a stack that is being followed.
    place: usize,
    item: Item,
    can_follow: bool,
}

/// A sentential form, cut at the dot.
struct Way {
    passed: Vec<Element>,
    rest: Vec<Element>,
}

struct Search<'a> {
    sets: &'a Sets,
    ahead: usize,
    /// For each variable, the length of its shortest word and the rule that starts on that.
    shortest: Vec<(usize, usize)>,
}

fn shortest_words(sets: &Sets) -> Vec<(usize, usize)> {
    let (mut shortest, mut has_shrunk) = (vec![(usize::MAX, 0); sets.by_head.len()], true);
    while std::mem::take(&mut has_shrunk) {
        for (index, rule) in sets.grammar.rules.iter().enumerate() {
            let lengths = rule.body.iter().map(|symbol| symbol.variable().map_or(1, |variable| shortest[variable].0));
            let length = lengths.fold(0, usize::saturating_add);
            if length < shortest[rule.head].0 {
                (shortest[rule.head], has_shrunk) = ((length, index), true);
            }
        }
    }
    shortest
}

impl Search<'_> {
    fn can_come(&self, item: Item, can_follow: bool) -> bool {
        let opening = self.sets.opening(item);
        opening.first.has(self.ahead) || (opening.can_vanish && can_follow)
    }

    fn calls_for(&self, node: Node, act: Act) -> bool {
        let next = self.sets.rest(node.item).first();
        let is_its_item = match act {
            Act::Expand(rule) => node.item == Item { rule, dot: 0 },
            Act::Reduce(rule) => node.item.rule == rule && next.is_none(),
            Act::Accept => node.item.rule == self.sets.top_rule() && next.is_none(),
            _ => matches!(next, Some(Element::Terminal(_))),
        };
        is_its_item && self.can_come(node.item, node.can_follow)
    }

    /// `Err` if the search was given up.
    fn way(&self, act: Act, goal: usize, go: &dyn Fn(usize, Element) -> Option<usize>) -> Result<Option<Way>, TooFar> {
        let (sets, mut nodes, mut parents) = (self.sets, Numbering::default(), vec![0]);
        let item = Item { rule: sets.top_rule(), dot: 0 };
        nodes.number(Node { place: 0, item, can_follow: self.ahead == sets.end() });
        for at in 0..MOST_NODES {
            let Some(&node) = nodes.items.get(at) else { return Ok(None) };
            if node.place == goal && self.calls_for(node, act) {
                let back = std::iter::successors(Some(at), |&at| (at > 0).then(|| parents[at]));
                return Ok(Some(self.form_of(back.map(|at| nodes.items[at].item).collect())));
            }
            let Some(&symbol) = sets.rest(node.item).first() else { continue };
            let moved = go(node.place, symbol).map(|place| Node { place, item: node.item.advanced(), ..node });
            let can_follow = self.can_come(node.item.advanced(), node.can_follow);
            let rules = symbol.variable().into_iter().flat_map(|variable| &sets.by_head[variable]);
            let entered = rules.map(|&rule| Node { item: Item { rule, dot: 0 }, can_follow, ..node });
            for next in moved.into_iter().chain(entered) {
                parents.extend(nodes.insert(next).1.then_some(at));
            }
        }
        Err(TooFar)
    }

    /// From the items of a walk, last first.
    fn form_of(&self, walk: Vec<Item>) -> Way {
        let (mut passed, mut rest) = (vec![], self.sets.rest(walk[0]).to_vec());
        for pair in walk.windows(2) {
            match pair[0].dot {
                0 => rest.extend(self.sets.rest(pair[1].advanced())),
                _ => passed.push(self.sets.rest(pair[1])[0]),
            }
        }
        passed.reverse();
        Way { passed, rest }
    }

    fn shortest_word(&self, form: &[Element]) -> Result<Word, TooFar> {
        let (mut word, mut open): (Word, Vec<Element>) = (vec![], form.iter().rev().copied().collect());
        while let Some(symbol) = open.pop() {
            match symbol {
                Element::Terminal(terminal) => word.push(terminal),
                Element::Variable(variable) => match self.shortest[variable] {
                    (0, _) => {}
                    (length, _) if length > LONGEST || word.len() > LONGEST => return Err(TooFar),
                    (_, rule) => open.extend(self.sets.grammar.rules[rule].body.iter().rev()),
                },
            }
        }
        Ok(word)
    }

    /// A short word of the form that starts with the lookahead. For the end of the input it is empty.
    fn word_ahead(&self, form: &[Element]) -> Result<Word, TooFar> {
        let vanishing = form.iter().take_while(|&&symbol| !self.sets.first_of(symbol).has(self.ahead)).count();
        let mut form = form[vanishing..].to_vec();
        while let Some(&Element::Variable(variable)) = form.first() {
            form.splice(..1, self.sets.rest(self.sets.first.reasons[&(variable, self.ahead)]).iter().copied());
        }
        self.shortest_word(&form)
    }

    fn witness(&self, acts: &[Act], stack: &[Element]) -> Result<Witness, TooFar> {
        let (read, mut words) = (self.shortest_word(stack)?, vec![]);
        for &act in acts {
            let way = self.way(act, stack.len(), &|at, symbol| (stack.get(at) == Some(&symbol)).then_some(at + 1))?;
            let rest = way.map(|way| self.word_ahead(&way.rest)).transpose()?;
            words.push((act, rest.map(|rest| [read.clone(), rest].concat())));
        }
        Ok(Witness { read, words, elsewhere: vec![] })
    }
}

struct TooFar;

impl Table {
    /// Of the inputs that suit some entry, the one that suits the most. `None` if they are too long to be of use.
    pub fn witness(&self, spot: Spot) -> Option<Witness> {
        let search = Search { sets: &self.sets, ahead: spot.column, shortest: shortest_words(&self.sets) };
        let acts: Vec<Act> = self.cell(spot).into_iter().take(4).collect();
        let mut stacks = vec![];
        for &act in &acts {
            let way = match self.is_top_down() {
                true => search.way(act, 0, &|_, _| Some(0)),
                false => search.way(act, spot.row, &|state, symbol| self.states[state].next(symbol)),
            };
            stacks.extend(way.ok()?.map(|way| way.passed));
        }
        if stacks.is_empty() {
            let origins =
                std::iter::successors(self.states.get(spot.row)?.origin, |&(from, _)| self.states[from].origin);
            stacks.push(origins.map(|(_, symbol)| symbol).collect::<Vec<_>>().into_iter().rev().collect());
        }
        let unsuited = |witness: &Witness| witness.words.iter().filter(|(_, word)| word.is_none()).count();
        let mut all: Vec<Witness> = stacks.iter().filter_map(|stack| search.witness(&acts, stack).ok()).collect();
        let best = all.remove((0..all.len()).min_by_key(|&at| unsuited(&all[at]))?);
        let lacking = acts.iter().filter(|&&act| best.need(act).is_none());
        let elsewhere = lacking.filter_map(|&act| all.iter().find_map(|other| other.need(act))).collect();
        Some(Witness { elsewhere, ..best })
    }

    /// The cell at which the parses of two trees part.
    pub fn parting(&self, TwoTrees { word, derivations }: &TwoTrees) -> Option<Spot> {
        let [one, other] = derivations.each_ref().map(|rules| self.guide(rules));
        let same = one.iter().zip(&other).take_while(|(a, b)| a == b).count();
        let stand = self.after(self.follow(word, Some(&one)).ok()?.acts.get(..same)?, word);
        Some(Spot { row: self.row_at(&stand)?, column: self.ahead_at(&stand, word)? })
    }
}

impl TwoTrees {
    pub fn of(parser: &Parser, word: &[Symbol]) -> Option<Self> {
        let chart = parser.chart(word).ok()?;
        let derivations = [chart.derivation(false).ok()??, chart.derivation(true).ok()??];
        (derivations[0] != derivations[1]).then(|| Self { word: word.to_vec(), derivations })
    }
}
