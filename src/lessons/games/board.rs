//! The word as a row of tiles: split, pumped, or with edges to drag.

use super::names::{Names, equation};
use crate::analysis::pumping::Split;
use crate::base::english;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, grouped, sup, symbol, text};
use crate::document::exercise::Lemma;
use crate::document::view::settings::EDGES;
use crate::document::view::{Scope, Setting};
use crate::lessons::Context;
use crate::lessons::widgets::cell;
use crate::screen::{Block, Button, Cover, Tape, TapeCell, TapeStyle};

/// In links of the first release: the first and last symbol of each part, as far as they were clicked.
pub const CLICKS: Setting<String> = Setting::new(Scope::Walk, "cuts");

/// More tiles than this are folded into powers.
const ROW: usize = 16;
const MOST_TO_DRAG: usize = 120;

pub fn write(cuts: &[usize]) -> String {
    english::join(cuts.iter().map(usize::to_string), ":")
}

fn numbers(text: &str) -> Vec<usize> {
    text.split(':').filter_map(|number| number.parse().ok()).collect()
}

pub fn read(text: &str) -> Option<Split> {
    Some(Split(numbers(text).try_into().ok()?))
}

/// A tile to a symbol if there is room, and otherwise a tile to a run.
fn tiles(part: &[Symbol], room: usize, tone: Tone) -> Vec<TapeCell> {
    let runs: Vec<&[Symbol]> = part.chunk_by(|a, b| a == b).take(ROW + 1).collect();
    if part.len() <= room {
        return part.iter().map(|&c| cell(symbol(c), tone)).collect();
    }
    let power =
        |run: &&[Symbol]| cell(if run.len() > 1 { symbol(run[0]) + sup(run.len()) } else { symbol(run[0]) }, tone);
    runs.iter().take(ROW).map(power).chain((runs.len() > ROW).then(|| cell("…".into(), Tone::Faded))).collect()
}

fn named(mut tiles: Vec<TapeCell>, name: Text) -> Vec<TapeCell> {
    let width = tiles.len();
    if let Some(first) = tiles.first_mut() {
        first.part = Some((name, width));
    }
    tiles
}

pub struct Board<'a> {
    pub names: &'a Names,
    pub word: &'a [Symbol],
    pub p: usize,
}

impl Board<'_> {
    fn tape(&self, cells: Vec<TapeCell>, edges: Vec<usize>) -> Block {
        let label = text!("window of {}", equation(&self.names.length, self.p));
        Block::Tape(Tape { label, cells, edges, style: TapeStyle::Board, ..Tape::default() })
    }

    fn window(&self, split: Split) -> std::ops::Range<usize> {
        let start =
            if self.names.lemma == Lemma::Regular { 0 } else { split.0[0].min(self.word.len().saturating_sub(self.p)) };
        start..start + self.p
    }

    /// With its parts named, and its window. The first `shown` symbols have a tile each.
    fn parted(&self, split: Split, shown: usize) -> Vec<TapeCell> {
        let (mut cells, mut start, window) = (vec![], 0, self.window(split));
        for (index, part) in split.parts(self.word).into_iter().enumerate() {
            let tone = if index % 2 == 1 { Tone::Read } else { Tone::Plain };
            let (near, far) = part.split_at(shown.saturating_sub(start).min(part.len()));
            let tile = |(at, &c): (usize, &Symbol)| TapeCell {
                cover: if window.contains(&at) { Cover::Whole } else { Cover::None },
                ..cell(symbol(c), tone)
            };
            cells.extend(named(
                (start..).zip(near).map(tile).chain(tiles(far, 1, tone)).collect(),
                self.names.parts[index].clone(),
            ));
            start += part.len();
        }
        cells
    }

    pub fn split(&self, split: Split) -> Block {
        let end = self.window(split).end;
        self.tape(
            self.parted(
                split,
                if self.word.len() <= ROW {
                    ROW
                } else if end <= 2 * ROW {
                    end
                } else {
                    0
                },
            ),
            vec![],
        )
    }

    /// New copies are marked as made, and a part that is dropped as leaving.
    pub fn pumped(&self, split: Split, i: usize) -> Block {
        let is_short = self.word.len() + split.growth() * i.saturating_sub(1).min(2) <= ROW + 4;
        let mut cells = vec![];
        for (index, part) in split.parts(self.word).into_iter().enumerate().filter(|(_, part)| !part.is_empty()) {
            let (name, room) = (&self.names.parts[index], if is_short { ROW + 4 } else { 4 });
            let copy = |tone: Tone| named(tiles(part, room, tone), name.clone());
            cells.extend(match (index % 2, i) {
                (0, _) => copy(Tone::Plain),
                (_, 0) => copy(Tone::Leaving),
                (_, 1..=3) => (0..i).flat_map(|at| copy(if at == 0 { Tone::Read } else { Tone::Made })).collect(),
                _ => [
                    copy(Tone::Read),
                    named(vec![cell(name.clone() + sup(grouped(i - 1)), Tone::Made)], "copies".into()),
                ]
                .concat(),
            });
        }
        cells.extend(cells.is_empty().then(|| cell(typeset::word(&[]), Tone::Faded)));
        self.tape(cells, vec![])
    }

    fn edge_count(&self) -> usize {
        if self.names.lemma == Lemma::Regular { 2 } else { 4 }
    }

    /// The legal split that is nearest to what was dragged. The edge that was moved pushes the others along.
    pub fn dragged(&self, context: &Context) -> Split {
        let (count, clicks) = (self.edge_count(), numbers(&context.get(CLICKS)));
        let mut edges = numbers(&context.get(EDGES));
        if edges.len() != count + 1 {
            let clicked = |at: usize| clicks.get(at).map(|place| place.saturating_add(at % 2));
            edges = (0..count).map(|at| clicked(at).unwrap_or(at)).chain([0]).collect();
        }
        let moved = edges.pop().unwrap_or(0).min(count - 1);
        let end = if count == 2 { self.p } else { MOST_TO_DRAG }.min(self.word.len());
        // Some pumped part must not be empty, and under the regular lemma there is just one.
        let least = usize::from(count == 2);
        let held = edges[moved].clamp(if moved == 1 { least } else { 0 }, if moved == 0 { end - least } else { end });
        for (at, edge) in edges.iter_mut().enumerate() {
            *edge = match at.cmp(&moved) {
                std::cmp::Ordering::Less => (*edge).clamp(held.saturating_sub(self.p), held - least),
                std::cmp::Ordering::Equal => held,
                std::cmp::Ordering::Greater => (*edge).clamp(held + least, end.min(held + self.p)),
            };
        }
        edges.sort_unstable();
        let last = edges[count - 1].min(edges[0] + self.p);
        if count == 2 {
            Split::regular(edges[0], last)
        } else {
            Split([edges[0], edges[1].min(last), edges[2].min(last), last])
        }
    }

    /// The tiles with their edges, and buttons that do the same for a keyboard.
    pub fn chooser(&self, split: Split) -> [Block; 2] {
        let edges = split.0[..self.edge_count()].to_vec();
        let shown = if self.names.lemma == Lemma::Regular && self.word.len() > ROW { self.p } else { MOST_TO_DRAG };
        let nudges = |at: usize| {
            let name = text!("{} of {}", if at.is_multiple_of(2) { "Start" } else { "End" }, self.names.parts[at | 1]);
            let to = |place: usize| {
                let mut edges = edges.clone();
                edges[at] = place;
                EDGES.to(write(&[edges, vec![at]].concat()))
            };
            Block::Buttons(vec![
                Button::new(name.clone() + " left", to(edges[at].saturating_sub(1))),
                Button::new(name + " right", to(edges[at] + 1)),
            ])
        };
        [
            self.tape(self.parted(split, shown), edges.clone()),
            Block::details("Move the edges with buttons", false, (0..edges.len()).map(nudges).collect()),
        ]
    }
}
