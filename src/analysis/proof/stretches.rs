//! A word as a list of stretches, each a unit repeated, whose counts need not be linear.

use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::base::symbol::Symbol;
use crate::base::word::Word;
use crate::set_builder::blocks::{self, Block};
use crate::set_builder::syntax::{Expr, Item};

const MOST_STRETCHES: usize = 400;

#[derive(Clone, Debug, PartialEq)]
pub struct Stretch {
    pub unit: Word,
    pub count: Polynomial,
}

pub type Stretches = Vec<Stretch>;

impl Stretch {
    pub fn run(symbol: Symbol, count: Polynomial) -> Self {
        Self { unit: vec![symbol], count }
    }
}

/// Neighbours with one unit become one stretch, and those that are plainly empty go.
pub fn joined(parts: impl IntoIterator<Item = Stretch>) -> Stretches {
    let mut word: Stretches = vec![];
    for stretch in parts.into_iter().filter(|stretch| stretch.count.value() != Some(0)) {
        match word.last_mut().filter(|last| last.unit == stretch.unit) {
            Some(last) => last.count = last.count.clone() + stretch.count,
            None => word.push(stretch),
        }
    }
    word
}

pub fn of_blocks(blocks: &[Block]) -> Stretches {
    blocks.iter().map(|block| Stretch { unit: block.unit.clone(), count: (&block.count).into() }).collect()
}

pub fn of_word(word: &[Symbol]) -> Stretches {
    of_blocks(&blocks::literal(word))
}

pub fn are_runs(word: &[Stretch]) -> bool {
    word.iter().all(|stretch| stretch.unit.len() == 1)
}

pub fn length(word: &[Stretch]) -> Polynomial {
    word.iter().fold(Polynomial::default(), |sum, stretch| sum + stretch.count.clone() * stretch.unit.len() as i128)
}

pub fn count(word: &[Stretch], symbol: Symbol) -> Polynomial {
    let own = |stretch: &Stretch| stretch.count.clone() * stretch.unit.iter().filter(|&&c| c == symbol).count() as i128;
    word.iter().fold(Polynomial::default(), |sum, stretch| sum + own(stretch))
}

/// The stretches of a pattern of symbols and powers, and its exponents, which must not be negative.
pub fn of_pattern(pattern: &[Item], numbers: &[Polynomial], exponents: &mut Vec<Polynomial>) -> Option<Stretches> {
    let leaf = |expr: &Expr| if let Expr::Variable(id) = expr { numbers[*id].clone() } else { Polynomial::lost() };
    let mut word = vec![];
    for item in pattern {
        match item {
            Item::Symbol(c) => word.push(Stretch::run(*c, 1.into())),
            Item::Power(base, exponent) => {
                let (base, times) = (of_pattern(base, numbers, exponents)?, Polynomial::of_expr(exponent, &leaf));
                word.extend(repeated(&base, &times)?);
                exponents.push(times);
            }
            _ => return None,
        }
        if word.len() > MOST_STRETCHES || word.iter().any(|stretch| stretch.count.is_lost()) {
            return None;
        }
    }
    Some(joined(word))
}

fn repeated(base: &[Stretch], times: &Polynomial) -> Option<Stretches> {
    let spelled = |stretch: &Stretch| {
        Some(stretch.unit.repeat(stretch.count.value().filter(|count| (0..=50).contains(count))? as usize))
    };
    match (base, times.value()) {
        ([], _) => Some(vec![]),
        ([only], _) => Some(vec![Stretch { unit: only.unit.clone(), count: &only.count * times }]),
        (_, Some(times @ 0..=8)) => Some(vec![base.to_vec(); times as usize].concat()),
        _ => {
            let once = blocks::block(&base.iter().map(spelled).collect::<Option<Vec<_>>>()?.concat(), 1.into())?;
            Some(vec![Stretch { unit: once.unit, count: times.clone() * once.count.constant }])
        }
    }
}
