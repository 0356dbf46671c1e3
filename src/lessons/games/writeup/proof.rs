//! Writes out an argument, case by case. It says nothing that the argument does not hold.

use super::algebra::Printer;
use super::clauses::{Wording, plural};
use crate::analysis::arithmetic::facts::Fact;
use crate::analysis::arithmetic::polynomial::{Atom, Polynomial};
use crate::analysis::arithmetic::scope::Relation;
use crate::analysis::proof::Strategy;
use crate::analysis::proof::argument::{Argument, Assumption, Branch, Lone, Mixed, Window};
use crate::analysis::proof::cases::P;
use crate::analysis::proof::reasons::Reason;
use crate::analysis::proof::strategy::PRIME;
use crate::analysis::proof::stretches::{self, Stretch};
use crate::analysis::target::Target;
use crate::base::lists::sorted;
use crate::base::typeset::{Text, Tone, bold, join, listed, maths, text};
use crate::document::exercise::Lemma;
use crate::lessons::games::names::{Names, equation, letter};
use crate::lessons::widgets::cell;
use crate::screen::{Block, Cover, Tape, TapeCell, TapeStyle};
use crate::set_builder::integers::Variable;
use std::ops::Range;

pub struct Writer<'a> {
    pub argument: &'a Argument,
    pub strategy: &'a Strategy,
    pub target: &'a Target,
    pub names: &'a Names,
}

impl Writer<'_> {
    fn is_regular(&self) -> bool {
        self.names.lemma == Lemma::Regular
    }

    /// With letters for these variables too.
    fn wording(&self, variables: &[Variable]) -> Wording<'_> {
        let letters = variables.iter().copied().zip(self.names.amounts(variables.len()).into_iter().map(letter));
        let printer = Printer::default()
            .naming(letters.chain([(P, self.names.length.clone()), (PRIME, letter(self.names.prime))]));
        Wording { target: self.target, names: self.names, printer, is_pumped: !variables.is_empty() }
    }

    fn wording_in(&self, window: &Window) -> Wording<'_> {
        self.wording(&stretches::length(&window.amounts).variables())
    }

    pub fn row(&self, stretches: Range<usize>) -> Text {
        self.wording(&[]).printer.word(&self.argument.word[stretches])
    }

    /// The word's blocks, with a bracket over those that the window may meet.
    pub fn picture(&self, row: Range<usize>, caption: Text) -> Block {
        let cover = |at: usize| match (at == row.start && !self.is_regular(), at + 1 == row.end) {
            _ if !row.contains(&at) => Cover::None,
            (true, false) => Cover::End,
            (false, true) if row.len() > 1 || self.is_longer_than_window(at) => Cover::Start,
            _ => Cover::Whole,
        };
        let block = |at: usize| TapeCell {
            cover: cover(at),
            ..cell(self.row(at..at + 1), if row.contains(&at) { Tone::Read } else { Tone::Plain })
        };
        Block::Tape(Tape {
            label: caption,
            cells: (0..self.argument.word.len()).map(block).collect(),
            style: TapeStyle::Blocks,
            ..Tape::default()
        })
    }

    fn is_longer_than_window(&self, block: usize) -> bool {
        let length = stretches::length(&self.argument.word[block..=block]);
        length.value().is_none() && length != Polynomial::of(P)
    }

    /// From the choice of p to the split.
    pub fn opening(&self) -> Vec<Block> {
        let (Argument { from, word, membership, .. }, Names { length: p, word: s, count: i, .. }) =
            (self.argument, self.names);
        let wording = self.wording(&[]);
        let mut first = text!("Let {p} be the pumping length of $L$.", p);
        if *from > 1 {
            first +=
                text!(" Any larger number is a pumping length too, so take {}.", maths(text!("{p} ≥ {from}", p, from)));
        }
        if let Some(least) = self.strategy.least_prime() {
            let bound = maths(text!("{} ≥ {}", letter(self.names.prime), wording.printer.number(&least)));
            first += text!(" There are infinitely many primes, so take a prime {bound}.", bound);
        }
        let length = stretches::length(word);
        let long = if length == Polynomial::of(P) {
            text!("Its length is {p}.", p)
        } else {
            text!("Its length, {}, is at least {p}.", wording.printer.number(&length), p)
        };
        [
            first,
            text!(
                "Take {}. It is in $L$: {}. {long}",
                equation(s, wording.printer.word(word)),
                wording.clause(membership, true),
                long
            ),
            text!(
                "By the lemma, {} with {}, where {} is in $L$ for every {}.",
                equation(s, self.names.whole()),
                self.names.rule(p),
                self.names.pumped(i),
                maths(text!("{i} ≥ 0", i))
            ),
        ]
        .map(Block::Text)
        .to_vec()
    }

    pub fn cases(&self) -> Vec<Block> {
        let Argument { windows, mixed, splits, .. } = self.argument;
        let mixed = mixed.as_ref().filter(|mixed| !mixed.reasons.is_empty());
        let mut cases: Vec<(Option<Block>, Vec<Text>)> = vec![];
        if let Some(mixed) = mixed {
            let row = windows.iter().find(|window| window.stretches.len() > 1).map(|window| window.stretches.clone());
            cases.push((row.map(|row| self.picture(row, self.names.either())), vec![self.mixed(mixed)]));
        }
        cases.extend(splits.iter().map(|split| (None, vec![self.lone(split)])));
        for window in windows {
            cases.push((Some(self.picture(window.stretches.clone(), self.names.window())), self.window(window)));
        }
        let mut blocks = Vec::from_iter(self.introduction(cases.len()).map(Block::Text));
        let is_one = cases.len() == 1;
        for (index, (picture, mut lines)) in cases.into_iter().enumerate() {
            if !is_one {
                lines[0] = text!("{} {}", bold(text!("Case {}.", index + 1)), lines[0]);
            } else if !splits.is_empty() {
                let rule = self.names.rule(&self.names.length);
                lines[0] = text!("Because {rule}, the split has {}", rule, lines[0]);
            }
            blocks.extend(picture.into_iter().chain(lines.into_iter().map(Block::Text)));
        }
        blocks
    }

    fn introduction(&self, cases: usize) -> Option<Text> {
        let [_, v, x, y, _] = &self.names.parts;
        let (limit, Argument { windows, splits, .. }) =
            (maths(text!("|{}| ≤ {}", self.names.window(), self.names.length)), self.argument);
        let mut lines = vec![];
        if windows.len() > 1 {
            lines.push(text!(
                "Because {limit}, {} cannot have symbols from both sides of a block that is {} or more long.",
                limit,
                self.names.window(),
                self.names.length
            ));
        }
        if !splits.is_empty() && !self.is_regular() {
            lines.push(text!("If {v} is empty, {y} can take its place, so assume that {v} is not. If {y} is empty, assume that {x} is too.", v, y, x));
        }
        lines.push(
            if lines.is_empty() {
                "The split is of one of these kinds."
            } else {
                "So the split is of one of these kinds."
            }
            .into(),
        );
        (cases > 1).then(|| join(lines, " "))
    }

    fn mixed(&self, Mixed { count, reasons }: &Mixed) -> Text {
        let wording = self.wording(&[P + 1]);
        let growth = Printer::naming(&wording.printer, [(P + 1, maths(text!("|{}|", self.names.growth())))]);
        let so = if matches!(reasons[..], [Reason::Disorder(_)]) {
            "makes more blocks than the pattern has"
        } else {
            "makes new blocks"
        };
        text!(
            "{} has two different symbols. Take {}. Repeating that part {so}, and the word is not in $L$: {}.",
            self.names.either(),
            equation(&self.names.count, growth.number(count)),
            so,
            join(reasons.iter().map(|reason| wording.clause(reason, false)), "; or else ")
        )
    }

    /// Where the pumped parts lie, and the letters for how much they hold.
    pub fn setting(&self, window: &Window) -> Text {
        let (wording, Names { length: p, .. }) = (self.wording_in(window), self.names);
        let (growth, amounts) = (self.names.growth(), &window.amounts);
        let bounds = maths(text!("1 ≤ {} ≤ {p}", wording.printer.number(&stretches::length(amounts)), p));
        let limit = maths(text!("|{}| ≤ {p}", self.names.window(), p));
        let place = match (self.argument.word.len(), self.is_regular(), &amounts[..]) {
            (1, _, [only]) => {
                let own = equation(&growth, wording.printer.word(amounts));
                return text!("The word has only {}, so {own} with {bounds}.", plural(only.unit[0]), own, bounds);
            }
            (_, true, [only]) if !window.is_counted => {
                let (first, own) = (
                    wording.many(&self.argument.word[0].count, only.unit[0]),
                    equation(&growth, wording.printer.word(amounts)),
                );
                return text!(
                    "The word starts with {first}, and {limit}, so {own} with {bounds}.",
                    first,
                    limit,
                    own,
                    bounds
                );
            }
            (_, true, _) => {
                text!("Because {limit}, {growth} lies within {}", limit, growth, self.row(window.stretches.clone()))
            }
            _ => text!("{} lies within {}", self.names.window(), self.blocks(window.stretches.clone())),
        };
        let is_pure = self.argument.mixed.is_some() && amounts.len() > 1;
        let has_repeats = sorted(amounts.iter().map(|amount| &amount.unit)).len() < amounts.len();
        let amount = |(at, amount): (usize, &Stretch)| {
            let many = wording.many(&amount.count, amount.unit[0]);
            if has_repeats { text!("{many} from block {}", many, window.stretches.start + at + 1) } else { many }
        };
        let pure = if is_pure { ", and no pumped part has two different symbols" } else { "" };
        text!(
            "{place}{pure}. Say that {growth} has {}, so that {bounds}.",
            place,
            pure,
            growth,
            listed(amounts.iter().enumerate().map(amount)),
            bounds
        )
    }

    /// A row of stretches, with its place if another row looks the same.
    pub fn blocks(&self, row: Range<usize>) -> Text {
        let word = &self.argument.word;
        let is_unique = word.windows(row.len()).filter(|other| **other == word[row.clone()]).count() == 1;
        match row.len() {
            _ if is_unique => self.row(row),
            1 => text!("{} (block {})", self.row(row.clone()), row.end),
            _ => text!("{} (blocks {}–{})", self.row(row.clone()), row.start + 1, row.end),
        }
    }

    /// "i = 2", and the pumped word's name.
    pub fn choice(&self, window: &Window, branch: &Branch) -> (Text, Text) {
        let printer = self.wording_in(window).printer;
        let count = printer.number(&branch.count);
        let share = branch
            .count
            .atoms()
            .into_iter()
            .find_map(|atom| if let Atom::Share(inner, by) = atom { Some((inner, by)) } else { None });
        let whole = share.map(|(inner, by)| {
            let (by, inner) = (printer.number(&Polynomial::of(by)), &inner);
            let (within, factorial) =
                (maths(text!("1 ≤ {by} ≤ {}", by, printer.number(inner))), printer.number(&inner.factorial()));
            text!(", a whole number because {within} and so {by} divides {factorial}", within, by, factorial)
        });
        let name = self.names.pumped(if branch.count.value().is_some() { &count } else { &self.names.count });
        (equation(&self.names.count, &count) + whole.unwrap_or_default(), name)
    }

    fn pumping(&self, window: &Window, branch: &Branch) -> Text {
        let (wording, (choice, name)) = (self.wording_in(window), self.choice(window, branch));
        let added = match branch.count.value() {
            Some(_) => Text::new(),
            None => {
                let (growth, more) = (stretches::length(&window.amounts), &branch.count + -1);
                let product = text!("{}·{}", wording.printer.factor(&more), wording.printer.factor(&growth));
                text!(" That adds {} symbols.", maths(product))
            }
        };
        let result = match window.is_counted {
            true => text!(
                "{name} has {}",
                name,
                listed(branch.word.iter().map(|run| wording.many(&run.count, run.unit[0])))
            ),
            false => equation(name, wording.printer.word(&branch.word)),
        };
        text!("{choice}.{added} Then {result}.", choice, added, result)
    }

    fn window(&self, window: &Window) -> Vec<Text> {
        let (wording, mut lines) = (self.wording_in(window), vec![self.setting(window)]);
        let is_uniform = window.branches.iter().all(|branch| branch.count == window.branches[0].count);
        if let Some(first) = window.branches.first().filter(|_| is_uniform) {
            lines[0] += text!(" Take {}", self.pumping(window, first));
        }
        // Branches that read the same are told once.
        let mut groups: Vec<(Text, Vec<&Branch>)> = vec![];
        for branch in &window.branches {
            let why = self.because(window, &branch.reason) + wording.clause(&branch.reason, false);
            match groups.iter_mut().find(|(told, alike)| *told == why && alike[0].count == branch.count) {
                Some((_, alike)) => alike.push(branch),
                None => groups.push((why, vec![branch])),
            }
        }
        for (why, alike) in groups {
            let given = join(alike.iter().map(|branch| self.assumptions(window, &branch.assumed)), ", or if ");
            match (&window.branches[..], is_uniform) {
                ([_], _) => lines[0] += text!(" This is not in $L$: {why}.", why),
                (_, true) => lines.push(text!("If {given}, it is not in $L$: {why}.", given, why)),
                _ => lines.push(text!(
                    "If {given}, take {} This is not in $L$: {why}.",
                    given,
                    self.pumping(window, alike[0]),
                    why
                )),
            }
        }
        lines
    }

    /// The bounds on the pumped length that an inequality rests on.
    fn because(&self, window: &Window, reason: &Reason) -> Text {
        let (printer, growth) = (self.wording_in(window).printer, stretches::length(&window.amounts));
        let Reason::Counts { facts, .. } = reason else { return Text::new() };
        let Some(Fact::Order { found, .. }) = facts.first() else { return Text::new() };
        let surplus = (&found.left - &found.right)
            * if matches!(found.relation, Relation::Less | Relation::AtMost) { -1 } else { 1 };
        let is_pumped = |monomial: &Vec<Atom>| {
            Polynomial::term(monomial.clone(), 1).variables().iter().any(|own| growth.variables().contains(own))
        };
        match surplus.terms().filter(|(monomial, _)| is_pumped(monomial)).map(|(_, a)| a).min() {
            None => Text::new(),
            // A branch has just said so.
            Some(1..) if window.branches.len() > 1 => Text::new(),
            Some(1..) => text!("{}, so ", maths(text!("{} ≥ 1", printer.number(&growth)))),
            Some(_) => text!("{}, so ", maths(text!("1 ≤ {} ≤ {}", printer.number(&growth), self.names.length))),
        }
    }

    fn assumptions(&self, window: &Window, assumed: &[Assumption]) -> Text {
        let printer = self.wording_in(window).printer;
        let own = |variable: &Variable| printer.number(&Polynomial::of(*variable));
        let is_sharpened = |variable: &Variable| {
            assumed.iter().any(
                |later| matches!(later, Assumption::Is(other, _) | Assumption::Below(other, _) if other == variable),
            )
        };
        let statement = |assumption: &Assumption| match assumption {
            Assumption::Positive(variable) => (!is_sharpened(variable)).then(|| maths(text!("{} ≥ 1", own(variable)))),
            Assumption::Is(variable, value) => Some(equation(own(variable), printer.number(value))),
            Assumption::Below(variable, limit) => {
                Some(maths(text!("1 ≤ {} < {}", own(variable), printer.number(limit))))
            }
        };
        let is_mentioned = |variable: &Variable| {
            assumed.iter().any(
                |(Assumption::Positive(other) | Assumption::Is(other, _) | Assumption::Below(other, _))| {
                    other == variable
                },
            )
        };
        let rest: Vec<Text> = stretches::length(&window.amounts)
            .variables()
            .iter()
            .filter(|variable| !is_mentioned(variable))
            .map(own)
            .collect();
        let are_none =
            assumed.iter().all(|assumption| matches!(assumption, Assumption::Is(_, value) if value.value() == Some(0)));
        let so = (are_none && !rest.is_empty()).then(|| text!(", so that {}", maths(join(rest, " + ") + " ≥ 1")));
        listed(assumed.iter().filter_map(statement)) + so.unwrap_or_default()
    }

    fn lone(&self, Lone { parts, positive, pumped, reason }: &Lone) -> Text {
        let variables = sorted(
            parts.iter().flatten().flat_map(|stretch| stretch.count.variables()).filter(|&variable| variable != P),
        );
        let wording = Wording { is_pumped: true, ..self.wording(&variables) };
        let printer = &wording.printer;
        let named = self
            .names
            .parts
            .iter()
            .zip(parts)
            .filter(|(name, _)| !name.is_empty())
            .map(|(name, part)| equation(name, printer.word(part)));
        let least = join(positive.iter().map(|&variable| printer.number(&Polynomial::of(variable))), ", ");
        let with = if positive.is_empty() { Text::new() } else { text!(", with {}", maths(least + " ≥ 1")) };
        let mut results = pumped.iter().map(|(i, word)| equation(self.names.pumped(i), printer.word(word)));
        let end = match &pumped[..] {
            [(i, _)] => text!(
                "Take {}. Then {}. This is not in $L$: {}.",
                equation(&self.names.count, i),
                results.next().unwrap_or_default(),
                wording.clause(reason, false)
            ),
            _ => text!("Solving the conditions shows that no lengths put all of {} in $L$.", listed(results)),
        };
        text!("{}{with}. {end}", listed(named), with, end)
    }
}
