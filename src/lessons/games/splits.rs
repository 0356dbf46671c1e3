//! Every split of a word in a table, with the i that defeats it.

use super::names::equation;
use super::round::{Round, play};
use super::why::runs;
use crate::analysis::pumping::{self, Effort, Fate, Split};
use crate::base::error::Result;
use crate::base::lists::sorted;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, counted, join, maths, symbol, text};
use crate::base::{graph, limits};
use crate::document::exercise::Lemma;
use crate::screen::{Block, Cell, Table};

const MOST_SOLVED: usize = 300;

fn fate_cell(fate: Fate, letter: &Text) -> Cell {
    match fate {
        Fate::DefeatedBy(i) => equation(letter, i).into(),
        Fate::Survives => Cell::toned("none: it survives", Tone::Bad),
        Fate::SurvivesUpTo(bound) => Cell::toned(text!("none up to {bound}", bound), Tone::Bad),
    }
}

/// Which runs of equal symbols a part touches, in words.
fn place(word: &[Symbol], from: usize, to: usize) -> Text {
    let run_of = |at: usize| word[..=at].chunk_by(|a, b| a == b).count() - 1;
    let all: Vec<Symbol> = word.chunk_by(|a, b| a == b).map(|run| run[0]).collect();
    let named = |run: usize| match all.iter().filter(|&&c| c == all[run]).count() {
        1 => text!("the {}’s", symbol(all[run])),
        _ => text!("block {} ({}’s)", run + 1, symbol(all[run])),
    };
    match (from < to).then(|| (run_of(from), run_of(to - 1))) {
        None => "empty".into(),
        Some((first, last)) if first == last => text!("within {}", named(first)),
        Some((first, last)) => text!("across {} to {}", named(first), named(last)),
    }
}

pub fn table(round: &Round, p: usize, word: &[Symbol]) -> Result<Vec<Block>> {
    let (budget, letter) = (&mut pumping::budget(), &round.names.count);
    let mut fates = vec![];
    for split in pumping::splits(round.names.lemma, p, word.len()) {
        let effort = Effort { work: 100_000, solves: fates.len() < MOST_SOLVED };
        fates.push((split, pumping::fate(&round.target, word, split, effort, budget)?));
        limits::check(fates.len(), 200_000, "splits in one table")?;
    }
    let surviving =
        |fates: &[(Split, Fate)]| fates.iter().filter(|entry| !matches!(entry.1, Fate::DefeatedBy(_))).count();
    let summary = match surviving(&fates) {
        0 => text!("All {} are defeated.", counted(fates.len(), "legal split")),
        count => text!("Of {}, {count} could not be defeated.", counted(fates.len(), "legal split"), count),
    };
    let letters = &round.names.parts;
    let listing = |fates: &[(Split, Fate)], most: usize| {
        let row = |&(split, fate): &(Split, Fate)| {
            let parts = split
                .parts(word)
                .into_iter()
                .zip(letters)
                .filter(|part| !part.1.is_empty())
                .map(|part| runs(part.0).into());
            parts.chain([fate_cell(fate, letter).doing(play(split))]).collect()
        };
        let head = letters.iter().filter(|c| !c.is_empty()).cloned().chain(["Defeated by".into()]);
        let more = (fates.len() > most).then(|| vec![text!("and {} more", fates.len() - most).into()]);
        Block::Table(Table::new(head, fates.iter().take(most).map(row).chain(more)))
    };
    if round.names.lemma == Lemma::Regular {
        return Ok(vec![Block::Text(summary), listing(&fates, 200)]);
    }
    let mut cases = graph::Numbering::default();
    let mut grouped: Vec<Vec<(Split, Fate)>> = vec![];
    for (split, fate) in fates {
        let case = cases.number(text!(
            "{} {}, {} {}",
            letters[1],
            place(word, split.0[0], split.0[1]),
            letters[3],
            place(word, split.0[2], split.0[3])
        ));
        grouped.resize(cases.items.len(), vec![]);
        grouped[case].push((split, fate));
    }
    let case = |(title, fates): (&Text, &Vec<(Split, Fate)>)| {
        let counts =
            sorted(fates.iter().filter_map(|entry| if let Fate::DefeatedBy(i) = entry.1 { Some(i) } else { None }));
        let outcome = match surviving(fates) {
            0 => text!("defeated by {letter} $=$ {}", letter, join(counts.iter().map(maths), " or ")),
            count => typeset::bold(text!("{count} not defeated", count)),
        };
        Block::details(
            text!("{title}: {}, {outcome}", title, counted(fates.len(), "split"), outcome),
            false,
            vec![listing(fates, 30)],
        )
    };
    Ok([Block::Text(text!("{summary} They are grouped by where the pumped parts lie.", summary))]
        .into_iter()
        .chain(cases.items.iter().zip(&grouped).take(80).map(case))
        .collect())
}
