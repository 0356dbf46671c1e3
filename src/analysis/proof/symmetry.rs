//! Languages whose words are their own reverses, or one word several times over, and how a word of runs fails to be so.

use super::stretches::{self, Stretch, Stretches};
use crate::analysis::arithmetic::claim::Comparison;
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::{Relation, Scope};
use crate::base::symbol::Symbol;
use crate::set_builder::syntax::{Condition, Expr, Item, SetBuilder, reversed};

/// Something that holds of every word of a language.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Symmetry {
    Mirror,
    NoMirror,
    Copies(usize),
    /// Two copies, with this between them.
    Marked(Symbol),
}

/// Runs are counted from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum Flaw {
    /// These two runs would have to be equally long.
    Lengths {
        runs: [usize; 2],
        symbol: Symbol,
        found: Comparison,
    },
    /// The runs cannot be matched up, whatever their lengths. For copies, the first and the last symbol are given.
    Layout {
        runs: usize,
        ends: [Symbol; 2],
    },
    /// The copies would meet in this run, which is not as long as the first and the last together.
    Seam {
        run: usize,
        found: Comparison,
    },
    /// The two sides of the marker have different numbers of a symbol.
    Sides {
        symbol: Symbol,
        found: Comparison,
    },
    IsMirror,
}

fn conjuncts(condition: &Condition) -> Vec<&Condition> {
    if let Condition::All(parts) = condition { parts.iter().flat_map(conjuncts).collect() } else { vec![condition] }
}

fn is_definite(pattern: &[Item]) -> bool {
    pattern.iter().all(|item| match item {
        Item::OneOf(_) => false,
        Item::Power(base, _) => is_definite(base),
        _ => true,
    })
}

impl Symmetry {
    pub fn of(language: &SetBuilder) -> Option<Self> {
        let pattern = &language.pattern;
        let mirrors = |condition: &Condition| match condition {
            Condition::SameWord(left, right) => *left == reversed(right) && (left == pattern || right == pattern),
            _ => false,
        };
        let conditions = conjuncts(&language.condition);
        match &pattern[..] {
            _ if language.strings.is_empty() || !is_definite(pattern) => None,
            _ if *pattern == reversed(pattern) || conditions.iter().any(|part| mirrors(part)) => Some(Self::Mirror),
            _ if conditions.iter().any(|part| matches!(part, Condition::Not(inner) if mirrors(inner))) => {
                Some(Self::NoMirror)
            }
            [Item::Power(_, Expr::Number(times @ 2..=8))] => Some(Self::Copies(*times as usize)),
            [first, Item::Symbol(marker), second] if first == second => Some(Self::Marked(*marker)),
            [first, _, ..] if pattern.iter().all(|item| item == first) => Some(Self::Copies(pattern.len())),
            _ => None,
        }
    }

    pub fn flaw(self, word: &[Stretch], scope: &Scope) -> Option<Flaw> {
        let last = word.len().checked_sub(1).filter(|_| stretches::are_runs(word))?;
        let are_there = |runs: &[Stretch]| runs.iter().all(|run| scope.is_positive(&run.count));
        let unequal = |left: &Polynomial, right: &Polynomial| {
            let relation = scope.shows(left, Relation::Unequal, right)?;
            Some(Comparison { left: left.clone(), relation, right: right.clone() })
        };
        let lengths = |&(a, b): &(usize, usize)| {
            Some(Flaw::Lengths {
                runs: [a, b],
                symbol: word[a].unit[0],
                found: unequal(&word[a].count, &word[b].count)?,
            })
        };
        let layout = Flaw::Layout { runs: word.len(), ends: [word[0].unit[0], word[last].unit[0]] };
        let is_misplaced = |pairs: &[(usize, usize)]| pairs.iter().any(|&(a, b)| word[a].unit != word[b].unit);
        let among = |pairs: Vec<(usize, usize)>| {
            if is_misplaced(&pairs) { Some(layout.clone()) } else { pairs.iter().find_map(lengths) }
        };
        let are_ends_alike = word[0].unit == word[last].unit;
        match self {
            Self::NoMirror => is_mirror(word).then_some(Flaw::IsMirror),
            Self::Marked(marker) => {
                let at = word
                    .iter()
                    .position(|run| run.unit == [marker])
                    .filter(|_| stretches::count(word, marker).value() == Some(1))?;
                let (left, right) = (&word[..at], &word[at + 1..]);
                let sides = |run: &Stretch| {
                    let symbol = run.unit[0];
                    Some(Flaw::Sides {
                        symbol,
                        found: unequal(&stretches::count(left, symbol), &stretches::count(right, symbol))?,
                    })
                };
                let by_runs = || {
                    if 2 * at != last {
                        Some(layout.clone())
                    } else {
                        among((0..at).map(|run| (run, at + 1 + run)).collect())
                    }
                };
                let by_runs = are_there(word).then(by_runs).flatten();
                by_runs.clone().filter(|flaw| *flaw == layout).or_else(|| word.iter().find_map(sides)).or(by_runs)
            }
            // How many of one symbol it starts and ends with can be compared even if that is none.
            Self::Mirror if !are_there(word) => {
                (last >= 2 && are_ends_alike && are_there(&word[1..last])).then(|| lengths(&(0, last)))?
            }
            _ if !are_there(word) || last == 0 => None,
            Self::Mirror => among((0..word.len() / 2).map(|at| (at, last - at)).collect()),
            Self::Copies(times) => {
                // Where the ends are alike, the last run of one copy and the first of the next are one run.
                let shared = usize::from(are_ends_alike);
                let step = (word.len() - shared) / times;
                let pairs: Vec<(usize, usize)> = (0..word.len() - step).map(|at| (at, at + step)).collect();
                if step * times + shared != word.len() || is_misplaced(&pairs) {
                    return Some(layout);
                }
                let seam = || {
                    Some(Flaw::Seam {
                        run: step,
                        found: unequal(&word[step].count, &(word[0].count.clone() + word[last].count.clone()))?,
                    })
                };
                pairs[shared..pairs.len() - shared].iter().find_map(lengths).or_else(|| are_ends_alike.then(seam)?)
            }
        }
    }
}

pub fn is_mirror(word: &[Stretch]) -> bool {
    stretches::are_runs(word) && word.iter().eq(word.iter().rev())
}

/// For a member of a language such as { w c wᴿ }, what its one variable stands for.
pub fn first_copy(language: &SetBuilder, word: &[Stretch], scope: &Scope) -> Option<Stretches> {
    let ([Item::Variable { reversed: false, .. }, _, ..], [_]) = (&language.pattern[..], &language.strings[..]) else {
        return None;
    };
    let count = |is_wanted: fn(&Item) -> bool| language.pattern.iter().filter(|item| is_wanted(item)).count() as i128;
    let (copies, symbols) =
        (count(|item| matches!(item, Item::Variable { .. })), count(|item| matches!(item, Item::Symbol(_))));
    let mut left = (&stretches::length(word) + -symbols)
        .divided_by(&copies.into())
        .filter(|_| copies + symbols == language.pattern.len() as i128)?;
    let mut copy = vec![];
    for run in word.iter().filter(|_| stretches::are_runs(word)) {
        let count = if scope.proves(&(&left - &run.count)) {
            run.count.clone()
        } else {
            scope.proves(&(&run.count - &left)).then(|| left.clone())?
        };
        left = &left - &count;
        copy.push(Stretch { unit: run.unit.clone(), count });
    }
    (left.value() == Some(0)).then(|| stretches::joined(copy))
}
