//! A conflict, explained by an input that reaches it.

use super::grid;
use super::wording::{act_phrase, column_text, follow_name, row_text};
use crate::base::lists::sorted;
use crate::base::typeset::{self, Text, Tone, bold, join, text};
use crate::base::word::Word;
use crate::context_free::chart::Parser;
use crate::context_free::parsing::conflict::{Need, TwoTrees, Witness};
use crate::context_free::parsing::{Act, Method, Spot, Table};
use crate::context_free::words::{self, Ambiguity};
use crate::lessons::context_free::ambiguity::side_by_side;
use crate::lessons::lesson::Frame;
use crate::lessons::widgets::set_input;
use crate::screen::{self, Block, Button, Pane};
use std::cell::OnceCell;
use std::rc::Rc;

pub struct Conflicts {
    table: Rc<Table>,
    parser: Parser,
    shortest_ambiguous: OnceCell<Option<TwoTrees>>,
}

pub struct Explained {
    pub say: Vec<Text>,
    witness: Option<Witness>,
    trees: Option<TwoTrees>,
}

impl Conflicts {
    pub fn of(table: &Rc<Table>) -> Self {
        Self { table: table.clone(), parser: Parser::of(&table.sets.grammar), shortest_ambiguous: OnceCell::new() }
    }

    /// For choice, a word whose two trees part at this very cell.
    fn two_trees(&self, spot: Spot, witness: Option<&Witness>) -> Option<TwoTrees> {
        let words = witness.into_iter().flat_map(|witness| &witness.words).filter_map(|(_, word)| word.as_ref());
        let own: Vec<TwoTrees> = words.filter_map(|word| TwoTrees::of(&self.parser, word)).collect();
        let search = || match words::ambiguity(&self.table.sets.grammar, &self.parser, words::THOROUGH / 30) {
            Ok(Ambiguity::Found(word, derivations)) => Some(TwoTrees { word, derivations }),
            _ => None,
        };
        let parts_here = own.iter().find(|trees| self.table.parting(trees) == Some(spot));
        parts_here.or(own.first()).or_else(|| self.shortest_ambiguous.get_or_init(search).as_ref()).cloned()
    }

    fn dilemma(&self, spot: Spot, witness: Option<&Witness>) -> Text {
        let (table, sets) = (&self.table, &self.table.sets);
        let read = match witness.map(|witness| &witness.read[..]) {
            None => Text::new(),
            Some([]) => " before it has read anything".into(),
            Some(read) => text!(" after reading {}", typeset::read(typeset::word(read))),
        };
        let place = match table.is_top_down() {
            true => text!("has {} on top", row_text(table, spot.row)),
            false => text!("is in state {}", spot.row),
        };
        let choices = join(table.cell(spot).into_iter().map(|act| act_phrase(sets, act)), ", or ");
        text!(
            "{} The parser {place}{read}, with {} next. It could {choices}.",
            bold("Conflict."),
            place,
            read,
            column_text(sets, spot.column),
            choices
        )
    }

    /// For an entry that no word needs after this input.
    fn excuse(&self, spot: Spot, act: Act, elsewhere: Option<Need>) -> Text {
        let (sets, on) = (&self.table.sets, column_text(&self.table.sets, spot.column));
        let other = elsewhere.map_or("another input".into(), |need| typeset::word(&need.word[..need.read]));
        let why = match (self.table.method, act) {
            (Method::Slr, Act::Reduce(rule)) => text!(
                "It is there because {on} is in {}, but {on} follows that variable only elsewhere.",
                on,
                follow_name(sets, sets.head(rule))
            ),
            (Method::Lalr, _) => {
                text!("It is needed after {other}, whose LR(1) state has been merged with this one.", other)
            }
            _ => text!("It is needed after {other}.", other),
        };
        text!("To {} here never leads to a word. {why}", act_phrase(sets, act), why)
    }

    pub fn explained(&self, spot: Spot) -> Explained {
        let witness = self.table.witness(spot);
        let words = witness.as_ref().map_or(&[][..], |witness| &witness.words);
        let mut say = vec![self.dilemma(spot, witness.as_ref())];
        let excuse =
            |&(act, _): &(Act, _)| self.excuse(spot, act, witness.as_ref().and_then(|own| own.need_elsewhere(act)));
        say.extend(words.iter().find(|(_, word)| word.is_none()).map(excuse));
        let trees = self.two_trees(spot, witness.as_ref());
        let needs: Vec<Text> = words
            .iter()
            .filter_map(|(act, word)| {
                Some(text!("for {} it must {}", typeset::word(word.as_ref()?), act_phrase(&self.table.sets, *act)))
            })
            .collect();
        let parts_here = trees.as_ref().is_some_and(|trees| self.table.parting(trees) == Some(spot));
        if needs.len() > 1 && !parts_here {
            say.push(text!("One symbol of lookahead cannot tell which: {}.", join(needs, ", and ")));
        }
        say.extend(trees.as_ref().map(|trees| match parts_here {
            true => text!(
                "On {} either choice works, and gives a different tree. {}",
                typeset::word(&trees.word),
                bold("The grammar is ambiguous.")
            ),
            false => text!(
                "{} {} has two trees, so no method can give a table without conflicts.",
                bold("The grammar is also ambiguous:"),
                typeset::word(&trees.word)
            ),
        }));
        Explained { say, witness, trees }
    }

    pub fn frame(&self, spot: Spot, is_graded: bool) -> Frame {
        let (table, Explained { witness, trees, .. }) = (&self.table, self.explained(spot));
        let mut row = grid::filled(table, &[spot.row]);
        let columns = grid::columns(table, &[spot.row]);
        for (cell, _) in row.rows[0][1..].iter_mut().zip(columns).filter(|(_, column)| *column != spot.column) {
            cell.tone = Tone::Faded;
        }
        let mut sheet = vec![Block::Table(row)];
        let needs_of = |own: Witness| {
            own.words.iter().map(|&(act, _)| (act, own.need(act).or_else(|| own.need_elsewhere(act)))).collect()
        };
        let words: Vec<(Act, Option<Need>)> = witness.map(needs_of).unwrap_or_default();
        let cut = |Need { word, read, .. }: &Need| {
            let (side, (before, after)) =
                (|part: &[_]| (!part.is_empty()).then(|| typeset::word(part)), word.split_at(*read));
            join([side(before).map(typeset::read), Some("•".into()), side(after)].into_iter().flatten(), " ")
        };
        let way = |(act, need): &(Act, Option<Need>)| {
            vec![act_phrase(&table.sets, *act).into(), need.as_ref().map_or("none".into(), cut).into()]
        };
        match trees.as_ref().filter(|trees| trees.derivations.iter().all(|rules| rules.len() <= 100)) {
            Some(trees) => sheet.push(side_by_side(&table.sets.grammar, &trees.derivations).0),
            None if words.is_empty() => {}
            None => {
                sheet.push(Block::Table(screen::Table::new(["Choice", "A word that needs it"], words.iter().map(way))))
            }
        }

        let all = sorted(words.into_iter().filter_map(|(_, need)| Some(need?.word)));
        let parse = |word: &Word| {
            Button::new(text!("Parse {}", typeset::word(word)), super::go_to_parse(table).and(set_input(word)))
        };
        Frame {
            stage: vec![Pane::Sheet(sheet)],
            side: Vec::from_iter((!is_graded).then(|| Block::Buttons(all.iter().map(parse).collect()))),
        }
    }
}
