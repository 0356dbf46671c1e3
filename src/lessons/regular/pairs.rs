//! Minimising by table filling.

use super::minimise::Method;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, join, made, name, symbol, text};
use crate::base::word::{Word, show};
use crate::base::{english, input};
use crate::diagram::scene::Marks;
use crate::lessons::Context;
use crate::lessons::hand::Hand;
use crate::lessons::present::pick;
use crate::lessons::question::{Marking, Offer, Question, unread, wrong, wrong_but_look};
use crate::regular::Dfa;
use crate::regular::pairs::{self, Pair, state_pairs};
use crate::screen::{Block, Button, Cell, Table};
use std::rc::Rc;

#[derive(Clone)]
pub struct Filling {
    dfa: Rc<Dfa>,
    names: Rc<[String]>,
    marked: Rc<[(Pair, Word)]>,
    /// The pairs that ε does not separate, one to a step after the first.
    order: Rc<[Pair]>,
    /// The pairs whose word is the student's own.
    answered: Rc<[Pair]>,
    textbook: Textbook,
}

fn task(pair: Pair) -> String {
    format!("{}:{}", pair.0, pair.1)
}

/// A longer word of the student's own would not fit in its cell.
const LONGEST_KEPT: usize = 12;

/// A task with the word that the student gave for it, as the numbers of its symbols.
fn task_with(pair: Pair, dfa: &Dfa, word: &[Symbol]) -> String {
    let numbers = word.iter().filter_map(|symbol| dfa.alphabet.iter().position(|other| other == symbol));
    format!("{}={}", task(pair), english::join(numbers.map(|number| number.to_string()), "."))
}

/// The word in such a task, if it is of this pair and does tell it apart.
fn own_word(picked: &str, (a, b): Pair, dfa: &Dfa) -> Option<Word> {
    let numbers = picked.strip_prefix(&task((a, b)))?.strip_prefix('=')?.split('.');
    let word: Word =
        numbers.map(|number| dfa.alphabet.get(number.parse::<usize>().ok()?).copied()).collect::<Option<_>>()?;
    (dfa.accepting[dfa.after(a, &word)?] != dfa.accepting[dfa.after(b, &word)?]).then_some(word)
}

impl Filling {
    pub fn new(context: &Context, dfa: Rc<Dfa>, names: Vec<String>) -> Self {
        let mut marked = pairs::fill(&dfa);
        let mut order: Vec<Pair> =
            state_pairs(dfa.len()).filter(|&(a, b)| dfa.accepting[a] == dfa.accepting[b]).collect();
        let picks = context.picks();
        let mut answered = vec![];
        for (pair, word) in marked.iter_mut().filter(|mark| !mark.1.is_empty()) {
            if let Some(own) = picks.iter().find_map(|picked| own_word(picked, *pair, &dfa)) {
                *word = own;
                answered.push(*pair);
            }
        }
        let picks: Vec<&str> = picks.iter().filter_map(|picked| picked.split('=').next()).collect();
        order.sort_by_cached_key(|&pair| {
            let last = |position: Option<usize>| position.unwrap_or(usize::MAX);
            (
                last(picks.iter().position(|picked| *picked == task(pair))),
                last(marked.iter().position(|mark| mark.0 == pair)),
            )
        });
        Self {
            dfa,
            names: names.into(),
            marked: marked.into(),
            order: order.into(),
            answered: answered.into(),
            textbook: context.textbook(),
        }
    }

    fn word(&self, pair: Pair) -> Option<&Word> {
        self.marked.iter().find(|mark| mark.0 == pair).map(|mark| &mark.1)
    }

    fn both(&self, (a, b): Pair) -> Text {
        text!("{} and {}", name(&self.names[b]), name(&self.names[a]))
    }

    fn after(&self, (a, b): Pair, word: &[Symbol]) -> Option<Pair> {
        self.dfa.after(a, word).zip(self.dfa.after(b, word))
    }

    /// In the cell, the student picks the first symbol, and the pair that it leads to gives the rest of the word. A pair
    /// that is not in the table yet gives it only if it is nearer to being told apart, or the argument could be circular.
    fn hand(&self, step: usize, pair: Pair) -> Hand {
        let length = |pair: Pair| self.word(pair).map_or(0, Vec::len);
        let is_known = |next: &Pair| !self.order[step - 1..].contains(next) || length(*next) < length(pair);
        let answer = |&c: &Symbol| {
            let next = self.after(pair, &[c]).map(|(a, b)| pairs::pair(a, b));
            let rest = next.filter(is_known).and_then(|next| self.word(next)).cloned().unwrap_or_default();
            (symbol(c), show(&[vec![c], rest].concat()))
        };
        let answers: Vec<(Text, String)> =
            self.dfa.alphabet.iter().take(40).map(answer).chain([(typeset::symbols("≈"), "none".into())]).collect();
        let how = "In the blue cell, tap a symbol on which they go to a pair that can be told apart, or $≈$ if there is none. Tap an empty cell to do it first.";
        Hand::new(how, move |attempt, frame| {
            let Some(cell) = frame.open_cell() else { return };
            cell.buttons = answers.iter().map(|(label, answer)| Button::new(label, attempt.give(answer))).collect();
        })
    }

    fn mark(&self, pair: Pair, answer: &str) -> Marking {
        if answer.eq_ignore_ascii_case("none") {
            let first = self.word(pair).map(|word| symbol(word[0]));
            return first.map_or(Ok(None), |first| {
                let look =
                    "There is such a word. Follow both states on each symbol, and look up the pair that they reach.";
                wrong_but_look(
                    look,
                    text!("There is such a word. Look at where {} go on {first}.", self.both(pair), first),
                )
            });
        }
        let word = input::read(answer, &self.dfa.alphabet, self.textbook).word;
        let Some((a, b)) = self.after(pair, &word) else {
            return unread(text!("Use only symbols from {}.", typeset::alphabet(&self.dfa.alphabet)));
        };
        let same = if self.dfa.accepting[a] { "both accept" } else { "neither accepts" };
        match self.dfa.accepting[a] == self.dfa.accepting[b] {
            true => wrong(text!(
                "On {}, {} go to {}, and {same}.",
                typeset::word(&word),
                self.both(pair),
                self.both((a, b)),
                same
            )),
            false => Ok((word.len() <= LONGEST_KEPT).then(|| task_with(pair, &self.dfa, &word))),
        }
    }
}

impl Method for Filling {
    fn steps(&self) -> usize {
        self.order.len() + 1
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let Some(&pair) = step.checked_sub(1).map(|index| &self.order[index]) else {
            return vec!["Each cell will hold a word that is accepted from just one of its two states. Where just one of them accepts, ε is such a word.".into()];
        };
        vec![match self.word(pair) {
            Some(word) => {
                let next = self.after(pair, &word[..1]).unwrap_or(pair);
                text!(
                    "On {}, {} go to {}, which {} tells apart. So {} tells {} apart.",
                    symbol(word[0]),
                    self.both(pair),
                    self.both(next),
                    typeset::word(&word[1..]),
                    made(typeset::word(word)),
                    self.both(pair)
                )
            }
            None => text!(
                "On every symbol, {} go to one state, or to a pair that no word tells apart. So they are equivalent.",
                self.both(pair)
            ),
        }]
    }

    fn working(&self, step: usize, asking: bool) -> (Marks, Block) {
        let current = step.checked_sub(1).map(|index| self.order[index]);
        let first =
            current.filter(|_| !asking).and_then(|pair| Some((pair, self.after(pair, &self.word(pair)?[..1])?)));
        let cell = |pair: Pair| {
            let text = self.word(pair).map_or(typeset::symbols("≈"), |word| typeset::word(word));
            match self.order.iter().position(|&other| other == pair) {
                _ if current == Some(pair) => Cell::toned(if asking { "?".into() } else { text }, Tone::Made),
                Some(index) if index >= step => Cell { action: Some(pick(&task(pair))), ..Cell::default() },
                _ if first.is_some_and(|first| pairs::pair(first.1.0, first.1.1) == pair) => {
                    Cell::toned(text, Tone::Read)
                }
                _ => Cell::toned(text, if step == 0 { Tone::Made } else { Tone::Plain }),
            }
        };
        let count = self.dfa.len();
        let rows = StateId::between(1..count).map(|a| {
            [name(&self.names[a]).into()].into_iter().chain(StateId::all(a.index()).map(|b| cell((a, b)))).collect()
        });
        let table =
            Table::new([Text::new()].into_iter().chain(self.names[..count - 1].iter().map(|state| name(state))), rows);
        let marks = Marks::default().states(current.into_iter().flat_map(|(a, b)| [a, b]), Tone::Read);
        (
            marks.travel(first.into_iter().flat_map(|(from, to)| [(from.0, to.0), (from.1, to.1)]), 0),
            Block::Table(Table { is_grid: true, ..table }),
        )
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (pair, filling) = (self.order[step.checked_sub(1)?], self.clone());
        let goes = |&c: &Symbol| text!("on {} to {}", symbol(c), self.both(self.after(pair, &[c]).unwrap_or(pair)));
        let hint = text!(
            "They go {}. If a word tells one of those pairs apart, put the symbol in front of it.",
            join(self.dfa.alphabet.iter().take(6).map(goes), "; ")
        );
        let prompt = text!("Which word tells {} apart?", self.both(pair));
        Some(Question {
            prompt,
            example: "any such word",
            hint,
            answer: self.word(pair).map_or("none".into(), |word| show(word)),
            offers: vec![Offer::new("There is none", "none")],
            hand: Some(self.hand(step, pair)),
            ..Question::new(task(pair), move |answer| filling.mark(pair, answer))
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        let pair = self.order[step.checked_sub(1)?];
        Some(if self.answered.contains(&pair) { task_with(pair, &self.dfa, self.word(pair)?) } else { task(pair) })
    }

    fn classes(&self) -> Vec<Vec<StateId>> {
        pairs::classes(self.dfa.len(), &self.marked)
    }
}
