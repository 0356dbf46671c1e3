//! Puts a reason into words. Each is a clause that can follow "It is in L:" or "It is not in L:".

use super::algebra::Printer;
use crate::analysis::arithmetic::claim::Comparison;
use crate::analysis::arithmetic::facts::{Fact, Gap, QUOTIENT};
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Relation;
use crate::analysis::proof::cases::P;
use crate::analysis::proof::reasons::Reason;
use crate::analysis::proof::shape::{FIRST_MEASURE, FIRST_OWN, FIRST_PIECE, Measure};
use crate::analysis::proof::strategy::PRIME;
use crate::analysis::proof::symmetry::{Flaw, Symmetry};
use crate::analysis::target::Target;
use crate::base::lists::sorted;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, join, maths, sub, symbol, symbols, text};
use crate::lessons::games::names::{Names, equation, letter};
use std::cmp::Reverse;

/// "zeros", "ones" or "a’s".
pub fn plural(c: Symbol) -> Text {
    if c == '0' {
        "zeros".into()
    } else if c == '1' {
        "ones".into()
    } else {
        symbol(c) + "’s"
    }
}

pub struct Wording<'a> {
    pub target: &'a Target,
    pub names: &'a Names,
    pub printer: Printer,
    /// The word came from one that was in the language.
    pub is_pumped: bool,
}

impl Wording<'_> {
    /// So many of a symbol.
    pub fn many(&self, count: &Polynomial, c: Symbol) -> Text {
        if count.value() == Some(1) {
            text!("one {}", symbol(c))
        } else {
            text!("{} {}", self.printer.number(count), plural(c))
        }
    }

    pub fn clause(&self, reason: &Reason, is_in: bool) -> Text {
        let own = self.bare(reason, is_in);
        if matches!(reason, Reason::Filtered | Reason::Solved) {
            return own;
        }
        let before = match (self.target.changes.complemented, is_in) {
            (false, _) => "",
            (_, true) => ", so it is not in the language that was complemented",
            (_, false) => ", so it is in the language that was complemented",
        };
        own + before
            + if is_in && self.target.changes.within.is_some() { ", and it is in the regular language" } else { "" }
    }

    /// With no word of the closure steps.
    fn bare(&self, reason: &Reason, is_in: bool) -> Text {
        let language = self.target.formula();
        match reason {
            Reason::Disorder(pattern) => {
                text!("it is not of the form {}", maths(pattern.iter().map(|&c| symbol(c) + "*").collect::<Text>()))
            }
            Reason::Counts { facts, .. } if facts.is_empty() => "it has the right form".into(),
            Reason::Counts { measures, facts } => self.facts(measures, facts),
            Reason::Readings(readings) => self.readings(readings),
            Reason::Instance(values) => {
                let (pattern, names) = language
                    .map(|language| (language.typeset_pattern.clone(), &language.numbers[..]))
                    .unwrap_or_default();
                let named = names.iter().zip(values).filter(|(name, _)| !name.is_empty());
                let with = typeset::listed(
                    named.map(|(name, value)| equation(typeset::name(name), self.printer.number(value))),
                );
                if with.is_empty() {
                    "it has the right form".into()
                } else {
                    text!("it is {pattern} with {with}, as the conditions allow", pattern, with)
                }
            }
            Reason::Unlike(symmetry, flaw) => self.flaw(*symmetry, flaw),
            Reason::Fits(copy) => {
                let (pattern, name) = language
                    .map(|language| (language.typeset_pattern.clone(), typeset::name(&language.strings[0])))
                    .unwrap_or_default();
                text!("it is {pattern} with {}", pattern, equation(name, self.printer.word(copy)))
            }
            Reason::IsMirror => "it reads the same backwards".into(),
            Reason::Both(both) => join(both.iter().map(|reason| self.bare(reason, true)), "; and "),
            Reason::Filtered => "it is not in the regular language that was intersected with".into(),
            Reason::Solved if is_in => "the conditions can be met, as solving them shows".into(),
            Reason::Solved => "solving the conditions shows that they cannot be met".into(),
        }
    }

    fn readings(&self, readings: &[(Vec<Polynomial>, Reason)]) -> Text {
        let reading = |(lengths, reason): &(Vec<Polynomial>, Reason)| {
            let pieces = sorted(lengths.iter().flat_map(Polynomial::variables).filter(|&own| own >= FIRST_PIECE));
            let printer =
                self.printer.naming(pieces.into_iter().zip(self.names.unknowns.iter().cycle().map(|&c| letter(c))));
            let all = maths(join(lengths.iter().map(|length| printer.number(length)), ", "));
            let Reason::Counts { measures, facts } = reason else { return all };
            text!("({all}), where {}", all, Wording { printer, is_pumped: false, ..*self }.facts(measures, facts))
        };
        text!("the pattern’s blocks could only have the lengths {}", join(readings.iter().map(reading), "; or "))
    }

    fn facts(&self, measures: &[Measure], facts: &[Fact]) -> Text {
        let name = |measure: &Measure| match *measure {
            Measure::Count(c) => symbols("#") + sub(symbol(c)),
            Measure::Run(at) => symbols(&format!("|block {}|", at + 1)),
        };
        let unknown = |fact: &Fact| match fact {
            Fact::Witness { variable, .. } => vec![*variable],
            Fact::Gap(gap) => vec![gap.variable],
            Fact::Order { asked, .. } => {
                (&asked.left - &asked.right).variables().into_iter().filter(|&own| own >= FIRST_OWN).collect()
            }
            _ => vec![],
        };
        let unknowns = sorted(facts.iter().flat_map(unknown))
            .into_iter()
            .zip(self.names.unknowns.iter().cycle().map(|&c| letter(c)));
        let printer = self.printer.naming((FIRST_MEASURE..).zip(measures.iter().map(name)).chain(unknowns));
        let about = Facts { printer, measures, is_pumped: self.is_pumped };
        let mut all = Text::new();
        for (at, fact) in facts.iter().enumerate() {
            all += match at.checked_sub(1).map(|before| &facts[before]) {
                None => "",
                Some(Fact::Witness { .. }) => ", ",
                Some(_) => "; and ",
            };
            all += about.fact(fact);
        }
        all
    }

    fn flaw(&self, symmetry: Symmetry, flaw: &Flaw) -> Text {
        let so = match symmetry {
            Symmetry::Mirror | Symmetry::NoMirror => "it is not its own reverse".into(),
            Symmetry::Copies(2) => "its two halves differ".into(),
            Symmetry::Copies(times) => text!("it is not one word {times} times over", times),
            Symmetry::Marked(marker) => text!("the two sides of the {} differ", symbol(marker)),
        };
        let number = |amount: &Polynomial| self.printer.number(amount);
        let why = match (flaw, symmetry) {
            (Flaw::IsMirror, _) => return "it is its own reverse".into(),
            (Flaw::Lengths { runs: [0, _], symbol, found }, Symmetry::Mirror) => {
                text!("it starts with {} and ends with {}", self.many(&found.left, *symbol), number(&found.right))
            }
            (Flaw::Lengths { runs: [first, second], symbol, found }, _) => text!(
                "{}block {} would have to match block {}, but the one has {} and the other {}",
                if matches!(symmetry, Symmetry::Copies(_)) {
                    "no block has become empty, and equal copies have the same blocks in the same order; thus "
                } else {
                    ""
                },
                first + 1,
                second + 1,
                self.many(&found.left, *symbol),
                number(&found.right)
            ),
            (Flaw::Sides { symbol, found }, _) => text!(
                "the left side has {} and the right side {}",
                self.many(&found.left, *symbol),
                number(&found.right)
            ),
            (Flaw::Seam { run, found }, _) => text!(
                "the copies would meet inside block {}, which would then be as long as the first and last together, but {}",
                run + 1,
                self.printer.comparison(found)
            ),
            (Flaw::Layout { ends: [first, last], .. }, Symmetry::Mirror) if first != last => {
                text!("it starts with {} and ends with {}", symbol(*first), symbol(*last))
            }
            (Flaw::Layout { ends: [first, last], .. }, Symmetry::Copies(_)) if first == last => text!(
                "each copy would start and end with {}, so the copies would meet inside a block of that symbol, with the same blocks in each copy; there is no such place",
                symbol(*first)
            ),
            (Flaw::Layout { ends: [first, last], .. }, Symmetry::Copies(_)) => text!(
                "each copy would start with {} and end with {}, so the copies would meet where the one follows the other, with the same blocks in each copy; there is no such place",
                symbol(*first),
                symbol(*last)
            ),
            (Flaw::Layout { .. }, Symmetry::Marked(_)) => "one side does not have the same blocks as the other".into(),
            (Flaw::Layout { .. }, _) => "its blocks come in another order from the right".into(),
        };
        text!("{why}, so {so}", why, so)
    }
}

struct Facts<'a> {
    printer: Printer,
    measures: &'a [Measure],
    is_pumped: bool,
}

impl Facts<'_> {
    fn measure(&self, amount: &Polynomial) -> Option<Measure> {
        self.measures.get(amount.variable()?.checked_sub(FIRST_MEASURE)?).copied()
    }

    fn subject(&self, amount: &Polynomial) -> Text {
        let total = (FIRST_MEASURE..)
            .zip(self.measures)
            .fold(Polynomial::default(), |sum, (measure, _)| sum + Polynomial::of(measure));
        match self.measure(amount) {
            _ if *amount == total => "its length".into(),
            Some(Measure::Count(c)) => text!("the number of {}", plural(c)),
            Some(Measure::Run(at)) => text!("the length of block {}", at + 1),
            None => self.printer.number(amount),
        }
    }

    fn fact(&self, fact: &Fact) -> Text {
        let number = |amount: &Polynomial| self.printer.number(amount);
        let not = |holds: bool| if holds { "" } else { "not " };
        match fact {
            Fact::Order { asked, holds, found } => self.order(asked, *holds, found),
            Fact::Witness { variable, value } => {
                text!("with {}", equation(number(&Polynomial::of(*variable)), number(value)))
            }
            Fact::Gap(gap) => self.gap(gap),
            Fact::Multiple { subject, value, of, holds } => {
                text!(
                    "{} is {}, which is {}a multiple of {}",
                    self.subject(subject),
                    number(value),
                    not(*holds),
                    number(of)
                )
            }
            Fact::Prime { subject, value, holds } => {
                text!("{} is {}, which is {}prime", self.subject(subject), number(value), not(*holds))
            }
            Fact::Factors { subject, value, factors: [first, second] } => {
                let product =
                    equation(number(value), text!("{}·{}", self.printer.factor(first), self.printer.factor(second)));
                text!(
                    "{} is {product}, and both factors are at least 2, so it is not prime",
                    self.subject(subject),
                    product
                )
            }
        }
    }

    fn order(&self, asked: &Comparison, holds: bool, found: &Comparison) -> Text {
        // What has changed is said first, and a plain number last.
        let rank = |side: &Polynomial, asked: &Polynomial| {
            let variables = side.variables().into_iter().filter(|&own| own != P && own != PRIME);
            (asked.value().is_some(), Reverse(variables.count()), asked.variables().first().copied())
        };
        if rank(&found.right, &asked.right) < rank(&found.left, &asked.left)
            && self.measure(&asked.left).is_some() == self.measure(&asked.right).is_some()
            || asked.left.value().is_some() && asked.right.value().is_none()
        {
            return self.order(&asked.turned(), holds, &found.turned());
        }
        let (relation, is_lost) = (found.relation as usize, self.is_pumped && !holds);
        let statement = match (self.measure(&asked.left), self.measure(&asked.right)) {
            (Some(Measure::Count(a)), Some(Measure::Count(b))) => {
                let (most, least) =
                    if is_lost { ("no longer more", "no longer fewer") } else { ("no more", "no fewer") };
                let (more, than) = [
                    ("fewer", "than"),
                    (most, "than"),
                    ("as many", "as"),
                    ("not as many", "as"),
                    (least, "than"),
                    ("more", "than"),
                ][relation];
                text!("there are {more} {} {than} {}", more, plural(a), than, plural(b))
            }
            (Some(Measure::Run(a)), Some(Measure::Run(b))) => {
                let how = [
                    "shorter than",
                    "at most as long as",
                    "as long as",
                    "not as long as",
                    "at least as long as",
                    "longer than",
                ][relation];
                text!("block {} is {how} block {}", a + 1, how, b + 1)
            }
            (Some(_), None) if asked.right.value().is_some() => {
                let (subject, value, bound) =
                    (self.subject(&asked.left), self.printer.number(&found.left), self.printer.number(&asked.right));
                let how = ["less than", "at most", "", "not", "at least", "more than"][relation];
                return if found.relation == Relation::Equal {
                    text!("{subject} is {value}", subject, value)
                } else {
                    text!("{subject} is {value}, which is {how} {bound}", subject, value, how, bound)
                };
            }
            _ if holds
                && asked.relation == Relation::Equal
                && asked.right.variables().iter().all(|&own| own >= FIRST_OWN)
                && asked.left.variables().iter().all(|&own| own < FIRST_OWN) =>
            {
                text!("{} is {}", self.subject(&asked.left), self.printer.number(&asked.right))
            }
            _ => {
                let verdict = if holds { "holds" } else { "does not hold" };
                let statement = text!("{} {verdict}", self.printer.comparison(asked), verdict);
                if found.left == found.right {
                    return text!("{statement}, as both sides come to {}", statement, self.printer.number(&found.left));
                }
                statement
            }
        };
        let link = if self.is_pumped { "and" } else { "so" };
        match found.left == found.right {
            true if holds && !self.is_pumped => statement,
            true => text!("both come to {}, {link} {statement}", self.printer.number(&found.left), link, statement),
            false => text!("{}, {link} {statement}", self.printer.comparison(found), link, statement),
        }
    }

    fn gap(&self, Gap { subject, value, form, variable, below, excess, width, most }: &Gap) -> Text {
        let number = |amount: &Polynomial| self.printer.number(amount);
        if *variable == QUOTIENT {
            let multiple = |times: &Polynomial| number(&form.with(QUOTIENT, times));
            return text!(
                "{} is {}, which lies strictly between {} and {}, so it is not a multiple of {}",
                self.subject(subject),
                number(value),
                multiple(below),
                multiple(&(below + 1)),
                multiple(&1.into())
            );
        }
        let neighbour = |at: &Polynomial| {
            let (shown, worked) = (self.printer.filling(*variable, at).number(form), form.with(*variable, at));
            if worked.value().is_some() && typeset::plain(&shown) != typeset::plain(&number(&worked)) {
                equation(shown, number(&worked))
            } else {
                shown
            }
        };
        let between = text!(
            "{} is {}, which lies strictly between {} and {}",
            self.subject(subject),
            number(value),
            neighbour(below),
            neighbour(&(below + 1))
        );
        let chain = [Some(number(excess)), most.as_ref().map(number)].into_iter().flatten();
        let working = match excess.value().and(width.value()) {
            Some(_) => Text::new(),
            None => text!(
                ". These are {} apart, while that number is only {} above the first, and {}",
                number(width),
                number(excess),
                maths(text!("0 < {} < {}", join(chain, " ≤ "), number(width)))
            ),
        };
        text!(
            "{between}{working}. So it is not {} for any {}",
            between,
            working,
            number(form),
            number(&Polynomial::of(*variable))
        )
    }
}
