//! The computer's search for a winning word, and so its choice of p as the adversary.

use super::pumping::{Effort, Fate, best_split};
use super::target::Target;
use crate::base::limits::Budget;
use crate::base::lists::tuples;
use crate::base::symbol::Symbol;
use crate::base::word::{Verdict, Word, shortlex};
use crate::context_free::pda_grammar::Decider;
use crate::context_free::words::Words;
use crate::document::exercise::Lemma;
use crate::machine::Machine;
use crate::regular::{hopcroft, pumping_length};
use crate::set_builder::arithmetic::{Range, Slice, Text, Values};
use crate::set_builder::syntax::SetBuilder;

const LONGEST: usize = 6000;

/// Words of up to `blocks` blocks, each one symbol repeated.
fn block_words(alphabet: &[Symbol], lengths: &[usize], blocks: usize) -> Vec<Word> {
    let mut words = vec![];
    for count in 1..=blocks {
        for symbols in
            tuples(alphabet, count, 300).iter().filter(|symbols| symbols.windows(2).all(|pair| pair[0] != pair[1]))
        {
            let most = if count > 2 { 90 } else { 200 };
            words.extend(tuples(lengths, count, most).iter().map(|lengths| {
                symbols.iter().zip(lengths).flat_map(|(&c, &n)| std::iter::repeat_n(c, n)).collect::<Word>()
            }));
        }
    }
    words
}

/// The pattern with likely values for its variables, whether or not they meet the conditions.
fn instances(language: &SetBuilder, p: usize, numbers: &[usize]) -> Vec<Word> {
    let parts = [vec![vec![]], block_words(&language.alphabet, &[p, 1], 3)].concat();
    let strings = tuples(&parts, language.strings.len(), 200);
    let numbers = [numbers, &(3..p + 40).collect::<Vec<_>>()].concat();
    let mut words = vec![];
    for numbers in tuples(&numbers, language.numbers.len(), 3000 / strings.len()) {
        for strings in &strings {
            let (numbers, strings) = (
                numbers.iter().map(|&n| Range::just(n)).collect(),
                strings.iter().map(|word| Text::Known(Slice::of(word))).collect(),
            );
            let values = Values { numbers, strings, ..Values::default() };
            if values.length(&language.pattern).high <= LONGEST as i128
                && values.truth(&language.condition, language) != Some(false)
            {
                words.extend(values.word(&language.pattern).map(|word| word.to_vec()));
            }
        }
    }
    words
}

/// Words of at least p symbols that may be in the language: textbook shapes first, then whatever is short.
fn candidates(target: &Target, p: usize) -> impl Iterator<Item = Word> + '_ {
    let gcd = |a: usize, b: usize| {
        std::iter::successors(Some((a, b)), |&(a, b)| (b > 0).then(|| (b, a % b))).last().map_or(1, |pair| pair.0)
    };
    let multiple = (1..=p.min(9)).fold(1, |multiple, n| multiple / gcd(multiple, n) * n);
    let lengths = [p, 1, p + 1, 0, 2, 2 * p, p + multiple, p + 2, p + 3, p - 1, 3 * p, p * p];
    let in_order = move |mut words: Vec<Word>| {
        words.retain(|word| (p..=LONGEST).contains(&word.len()));
        // A long first block leaves the adversary least choice.
        words.sort_by_cached_key(|word| (word[..p].iter().any(|&c| c != word[0]), word.len(), word.clone()));
        words.dedup();
        words
    };
    let lot = move |index: usize| match (index, &*target.machine) {
        (0, Machine::Formula(language)) => {
            instances(language, p, &lengths).iter().map(|word| target.oriented(word)).collect()
        }
        (1, _) => block_words(&target.alphabet, &lengths, 4),
        (2, Machine::Grammar(_, parser) | Machine::Pushdown(_, Decider { parser, .. })) => {
            Words::new(parser, 2_000_000)
                .take(3 * p + 8)
                .flat_map(|words| words.into_iter().take(30))
                .map(|word| target.oriented(&word))
                .collect()
        }
        (3, _) => shortlex(&target.alphabet).take_while(|word| word.len() < 3 * p + 30).take(1500).collect(),
        _ => vec![],
    };
    (0..4).flat_map(move |index| in_order(lot(index)))
}

pub enum Search {
    Winning(Word),
    /// None was found. This is a legal word, if the search met one.
    Losing(Option<Word>),
}

pub fn winning_word(target: &Target, lemma: Lemma, p: usize, work: u64) -> Search {
    let (mut budget, mut legal) = (Budget::of(work, "Looking for a winning word"), None);
    for word in candidates(target, p) {
        if budget.spend(target.cost(word.len())).is_err() {
            break;
        }
        if target.contains(&word) != Verdict::Accept {
            continue;
        }
        // A word that needs a large i is still a win, but most words are lost, and cheaply.
        let effort = if target.cost(word.len()) < 200 + word.len() {
            (6 * word.len().pow(2)).max(2000)
        } else {
            30 * target.cost(word.len())
        };
        match best_split(target, lemma, p, &word, Effort { work: effort, solves: false }, &mut budget) {
            Ok((_, Fate::DefeatedBy(_))) => return Search::Winning(word),
            _ => legal = legal.or(Some(word)),
        }
    }
    Search::Losing(legal)
}

/// The least small p at which the prover's search finds no win, or a comfortable one if it wins at them all.
pub fn adversary_length(target: &Target, lemma: Lemma) -> usize {
    let least = |nfa| pumping_length::least(&hopcroft::minimal(nfa).ok()?).ok();
    if let Some(found) = target.regular.as_ref().and_then(least) {
        return found.least.max(3);
    }
    let (usual, largest) = if lemma == Lemma::Regular { (4, 12) } else { (3, 6) };
    (2..=largest)
        .find(|&p| matches!(winning_word(target, lemma, p, 3_000_000), Search::Losing(_)))
        .map_or(usual, |p| p.max(3))
}
