//! Before a proof is shown, the student supplies its cases, and the pumped word in each.

use super::names::letter;
use super::writeup::clauses::plural;
use super::writeup::proof::Writer;
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::arithmetic::scope::Scope as Assumptions;
use crate::analysis::proof::argument::Window;
use crate::analysis::proof::cases::P;
use crate::analysis::proof::strategy::PRIME;
use crate::analysis::proof::stretches::{self, Stretch};
use crate::base::english;
use crate::base::error::{Error, Result, bail};
use crate::base::typeset::{Text, Tone, bold, listed, maths, plain, text};
use crate::document::view::{Changes, Scope, Setting};
use crate::lessons::Context;
use crate::screen::{Block, Button, Field};
use crate::set_builder::template::{Template, Vocabulary};
use std::ops::Range;

/// The rows of blocks that are ticked, each as `first-end`.
const TICKED: Setting<String> = Setting::new(Scope::Panel, "places");
const IS_SENT: Setting<bool> = Setting::new(Scope::Panel, "placed");
/// Further cases are like these, and are not asked.
const WORDS: [Setting<String>; 3] = [
    Setting::new(Scope::Panel, "pumped1"),
    Setting::new(Scope::Panel, "pumped2"),
    Setting::new(Scope::Panel, "pumped3"),
];

#[derive(Clone, Debug, PartialEq)]
pub struct Supplied {
    ticked: Vec<Range<usize>>,
    is_sent: bool,
    words: [String; 3],
}

pub fn cleared() -> Changes {
    WORDS.iter().fold(TICKED.cleared().and(IS_SENT.cleared()), |all, word| all.and(word.cleared()))
}

fn is_inside(inner: &Range<usize>, outer: &Range<usize>) -> bool {
    outer.start <= inner.start && inner.end <= outer.end
}

fn asked_windows<'a>(writer: &Writer<'a>) -> impl Iterator<Item = &'a Window> {
    writer.argument.windows.iter().filter(|window| !window.branches.is_empty()).take(WORDS.len())
}

fn asks_for_cases(writer: &Writer) -> bool {
    writer.argument.word.len() > 1 && !writer.argument.windows.is_empty()
}

impl Supplied {
    pub fn of(context: &Context) -> Self {
        let row =
            |text: &str| text.split_once('-').and_then(|(first, end)| Some(first.parse().ok()?..end.parse().ok()?));
        Self {
            ticked: context.get(TICKED).split(' ').filter_map(row).collect(),
            is_sent: context.get(IS_SENT),
            words: WORDS.map(|word| context.get(word)),
        }
    }

    /// How many answers are right, and how many are asked for.
    pub fn tally(&self, writer: &Writer) -> (usize, usize) {
        let cases = asks_for_cases(writer).then(|| self.is_sent && self.fault_in_cases(writer).is_none());
        let words =
            asked_windows(writer).zip(&self.words).map(|(window, word)| check_word(writer, window, word).is_ok());
        let all: Vec<bool> = cases.into_iter().chain(words).collect();
        (all.iter().filter(|&&is_right| is_right).count(), all.len())
    }

    fn fault_in_cases(&self, writer: &Writer) -> Option<Text> {
        let (windows, names) = (&writer.argument.windows, writer.names);
        let limit = maths(text!("|{}| ≤ {}", names.window(), names.length));
        let is_impossible = |row: &&Range<usize>| {
            row.start < row.end
                && row.end <= writer.argument.word.len()
                && !windows.iter().any(|window| is_inside(row, &window.stretches))
        };
        if let Some(row) = self.ticked.iter().find(is_impossible) {
            return Some(text!(
                "{} cannot meet all of {}. Remember that {limit}.",
                names.growth(),
                writer.blocks(row.clone()),
                limit
            ));
        }
        let is_covered = |window: &Window| self.ticked.contains(&window.stretches);
        (!windows.iter().all(is_covered))
            .then(|| text!("Some split with {limit} fits none of these cases. The adversary may choose any.", limit))
    }

    fn cases(&self, writer: &Writer) -> Vec<Block> {
        let count = writer.argument.word.len();
        let longest = writer.argument.windows.iter().map(|window| window.stretches.len()).max().unwrap_or(0) + 1;
        let rows =
            (1..=longest.min(count)).flat_map(|length| (0..=count - length).map(move |first| first..first + length));
        let toggle = |row: Range<usize>| {
            let is_on = self.ticked.contains(&row);
            let others = self.ticked.iter().filter(|other| **other != row).chain((!is_on).then_some(&row));
            let ticked = english::join(others.map(|row| format!("{}-{}", row.start, row.end)), " ");
            Button::new(writer.blocks(row.clone()), TICKED.to(ticked).and(IS_SENT.cleared())).lit(is_on)
        };
        let question = text!(
            "{} Tick the stretches that {} may lie within, so that every legal split is covered.",
            bold("Give the cases."),
            writer.names.growth()
        );
        let mut blocks = vec![Block::Text(question), Block::Choice("Cases".into(), rows.map(toggle).collect())];
        blocks.extend(
            self.fault_in_cases(writer)
                .filter(|_| self.is_sent)
                .map(|fault| Block::say(Tone::Bad, text!("{} {fault}", bold("✗ Not yet."), fault))),
        );
        blocks.push(Block::Buttons(vec![Button::new("Check the cases", IS_SENT.to(true)).lit(true)]));
        blocks
    }

    /// The next question, if one is left.
    pub fn question(&self, writer: &Writer) -> Option<Vec<Block>> {
        if asks_for_cases(writer) && (!self.is_sent || self.fault_in_cases(writer).is_some()) {
            return Some(self.cases(writer));
        }
        let mut answers = asked_windows(writer).zip(&self.words).zip(WORDS).enumerate();
        let (at, window, field, fault) = answers.find_map(|(at, ((window, word), field))| {
            Some((at, window, field, check_word(writer, window, word).err()?))
        })?;
        let (choice, name) = writer.choice(window, &window.branches[0]);
        let order = if window.is_counted { ", with its symbols sorted" } else { "" };
        let letters =
            [writer.names.length_letter].into_iter().chain(writer.names.amounts(window.amounts.len())).map(letter);
        let label = text!("With {choice}, what is {name}{order}? Use {}.", choice, name, order, listed(letters));
        let praise = (at > 0 || asks_for_cases(writer)).then(|| Block::say(Tone::Good, bold("✓ Right.")));
        let mut blocks = Vec::from_iter(praise.filter(|_| self.words[at].is_empty()));
        blocks.extend([
            writer.picture(window.stretches.clone(), writer.names.window()),
            Block::Text(writer.setting(window)),
        ]);
        blocks.push(Block::Field(Field::new(field, label, "symbols, with powers after ^").with_button("Check")));
        blocks.extend((!self.words[at].is_empty()).then(|| Block::error(&fault.in_field(field.name))));
        Some(blocks)
    }
}

fn check_word(writer: &Writer, window: &Window, text: &str) -> Result<()> {
    let (names, wanted) = (writer.names, stretches::joined(window.branches[0].word.clone()));
    let others = [names.amounts(window.amounts.len()), vec![names.prime]].concat();
    let letters: String = [names.length_letter, 'p'].into_iter().chain(writer.strategy.word.letter).collect();
    // The word may be written with its name.
    let blanked = text.rsplit_once('=').map_or(text.into(), |(name, word)| " ".repeat(name.chars().count() + 1) + word);
    let template = Template::parse(&blanked, Vocabulary { others: &others, ..writer.target.vocabulary(&letters) })?;
    let numbers: Vec<Polynomial> = (P..=P + window.amounts.len()).chain([PRIME]).map(Polynomial::of).collect();
    let given = stretches::of_pattern(&template.pattern, &numbers, &mut vec![])
        .ok_or_else(|| Error::new("This word could not be worked out."))?;
    let known = Assumptions::new(1000).bounding(P, writer.argument.from.into(), None);
    let is_same = |a: &Polynomial, b: &Polynomial| known.aligned(&(a - b)).value() == Some(0);
    let miscounted =
        writer.target.alphabet.iter().find(|&&c| !is_same(&stretches::count(&given, c), &stretches::count(&wanted, c)));
    if let Some(&c) = miscounted {
        bail!(
            "Not yet. Count the {} again: how many were there, and how many does pumping add or take away?",
            plain(&plural(c))
        );
    }
    let is_alike = |(a, b): (&Stretch, &Stretch)| a.unit == b.unit && is_same(&a.count, &b.count);
    if !template.strays.is_empty()
        || !window.is_counted && (given.len() != wanted.len() || !given.iter().zip(&wanted).all(is_alike))
    {
        bail!("Not yet. The counts are right, but not where the symbols stand.");
    }
    Ok(())
}
