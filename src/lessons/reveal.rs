//! Lessons that build a finite automaton. The result is laid out first and then uncovered, so nothing ever moves.

use super::Context;
use super::figure::{self, Figure, Source};
use super::hand::Hand;
use super::lesson::{Frame, Lesson, Slides};
use super::naming::Key;
use super::present::pick;
use super::question::{Offer, Question, mark_set, read_states, write_members};
use crate::base::limits::DRAWN_STATES;
use crate::base::lists::sorted;
use crate::base::state::{Ends, StateId};
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, counted, name, text};
use crate::diagram::scene::Marks;
use crate::document::label::{self, Rule};
use crate::document::{Document, Kind};
use crate::formats::Opened;
use crate::regular::nfa::Move;
use crate::regular::{Dfa, Nfa};
use crate::screen::definition::row_label;
use crate::screen::{Block, Cell, Pane, Picture, Table};
use rustc_hash::{FxHashMap, FxHashSet};
use std::rc::Rc;

const MOST_CELLS: usize = 4000;

#[derive(Default)]
pub struct Beat {
    pub say: Vec<Text>,
    /// What is lit in each source, and in the result besides what is new.
    pub read: Vec<Marks>,
    pub marks: Marks,
    pub states: Vec<StateId>,
    pub moves: Vec<Move>,
    /// Where these differ for now from the finished machine.
    pub accepts: Option<Vec<StateId>>,
    pub starts: Option<Vec<StateId>>,
    /// The row and column of the transition table that this step fills.
    pub cell: Option<(StateId, usize)>,
    pub question: Option<Question>,
    pub side: Vec<Block>,
}

pub struct Reveal {
    pub sources: Vec<Source>,
    pub figure: Figure,
    pub nfa: Rc<Nfa>,
    pub beats: Vec<Beat>,
    /// Of the result, if it is not to be named after the document.
    pub title: String,
    pub key: Key,
    is_practising: bool,
    textbook: Textbook,
}

impl Beat {
    pub fn saying(say: impl IntoIterator<Item = Text>) -> Self {
        Self { say: say.into_iter().collect(), ..Self::default() }
    }

    /// Uncovers the first `count` states and every move among them that passes the test.
    pub fn showing(self, nfa: &Nfa, count: usize, is_shown: impl Fn(&Move) -> bool) -> Self {
        let moves = nfa.all_moves().filter(|step| step.from.max(step.to).index() < count && is_shown(step)).collect();
        Self { states: StateId::all(count).collect(), moves, ..self }
    }
}

/// `None` if a machine can be watched being built, and otherwise the lesson that says that it cannot.
pub fn unless_too_large(states: usize, symbols: usize, result: impl FnOnce() -> Nfa) -> Option<Rc<dyn Lesson>> {
    (states > DRAWN_STATES || states * symbols > MOST_CELLS).then(|| {
        let nfa = result();
        Slides::too_large(counted(states, "state"), figure::to_document(&nfa, nfa.to_drawing()))
    })
}

/// Names the step that fills a cell of the table, and its question.
pub fn cell_name(row: StateId, column: usize) -> String {
    format!("{row}:{column}")
}

/// The cells of a DFA's table in an order in which each row has been found first: the user's picks, then row by row.
/// Each comes with whether its target is new.
pub fn cell_order(context: &Context, dfa: &Dfa, mut found: Vec<StateId>) -> Vec<(StateId, usize, bool)> {
    let mut picks = context
        .picks()
        .into_iter()
        .filter_map(|task| task.split_once(':').and_then(|(row, column)| StateId::parse(row).zip(column.parse().ok())));
    let (mut done, mut order, mut next) = (FxHashSet::default(), vec![], 0);
    let width = dfa.alphabet.len();
    while next < found.len() * width {
        let picked = picks.find(|(row, column)| found.contains(row) && *column < width);
        let (row, column) = picked.unwrap_or((found[next / width], next % width));
        next += usize::from(picked.is_none());
        if done.insert((row, column)) {
            let is_new = !found.contains(&dfa.next(row, column));
            found.extend(is_new.then_some(dfa.next(row, column)));
            order.push((row, column, is_new));
        }
    }
    order
}

impl Reveal {
    pub fn new(context: &Context, sources: Vec<Source>, kind: &'static str, nfa: Nfa) -> Self {
        Self::with_figure(
            context,
            sources,
            Figure::new(figure::title(kind, ""), nfa.to_drawing(), context.textbook()),
            nfa,
        )
    }

    /// For a construction that keeps the document's states.
    pub fn in_place(context: &Context, sources: Vec<Source>, kind: &'static str, nfa: Nfa) -> Self {
        Self::with_figure(
            context,
            sources,
            Figure::like_document(context, figure::title(kind, ""), nfa.to_drawing()),
            nfa,
        )
    }

    pub fn with_figure(context: &Context, sources: Vec<Source>, figure: Figure, nfa: Nfa) -> Self {
        Self {
            sources,
            figure,
            nfa: Rc::new(nfa),
            beats: vec![],
            title: String::new(),
            key: Key::default(),
            is_practising: context.is_practising(),
            textbook: context.textbook(),
        }
    }

    /// Text about accepting, unless the student is going to be asked about that.
    pub fn unless_asked(&self, text: Option<Text>) -> Option<Text> {
        text.filter(|_| !self.is_practising)
    }

    /// Asks which states accept. `why` says of any state why it does or does not.
    fn acceptance(&self, look: Text, why: impl Fn(StateId) -> Text + 'static) -> Question {
        let (nfa, names, hint) = (self.nfa.clone(), self.nfa.names.clone(), look.clone());
        let hand = Hand::new("Tap each state that accepts, then Check.", move |attempt, frame| {
            let Some(picture) = frame.last_picture() else { return };
            attempt.gather(picture, &names);
            let ticked = std::mem::take(&mut picture.ticked);
            picture.scene.nodes.iter_mut().for_each(|node| node.accepts = ticked.contains(&node.state));
            picture.marks = Marks::default().states(ticked, Tone::Made);
        });
        let mark = move |answer: &str| {
            let given = read_states(&nfa.names, answer, "state")?;
            mark_set(&given, &nfa.accept_states(), &look, &why, &why)
        };
        Question {
            edition: 2,
            prompt: "Which states of the new machine accept?".into(),
            example: "states, with commas between",
            hint,
            answer: write_members(self.nfa.accept_states().iter().map(|&state| &self.nfa.names[state])),
            offers: vec![Offer::new("None does", "none")],
            hand: Some(hand.listing()),
            ..Question::new("accept", mark)
        }
    }

    /// Like [`Self::finish`], but in Do it yourself no state accepts until the student has said which.
    pub fn finish_asking(
        mut self,
        say: Text,
        marks: Marks,
        look: Text,
        why: impl Fn(StateId) -> Text + 'static,
    ) -> Rc<dyn Lesson> {
        if self.is_practising {
            self.beats.iter_mut().for_each(|beat| beat.accepts = Some(vec![]));
        }
        let question = self.acceptance(look, why);
        let accepting = super::widgets::state_set(&self.nfa.names, &self.nfa.accept_states());
        let answer = self.is_practising.then(|| text!("The set of accept states is {accepting}.", accepting));
        self.end(Beat { marks, question: Some(question), ..Beat::saying(answer.into_iter().chain([say])) })
    }

    /// A last step that uncovers whatever is left.
    pub fn finish(self, say: impl IntoIterator<Item = Text>, marks: Marks) -> Rc<dyn Lesson> {
        self.end(Beat { marks, ..Beat::saying(say) })
    }

    fn end(mut self, last: Beat) -> Rc<dyn Lesson> {
        let (states, moves) = self.shown(self.beats.len());
        let moves = self.nfa.all_moves().filter(|step| !moves.contains(step)).collect();
        self.beats.push(Beat {
            states: self.nfa.states().filter(|state| !states.contains(state)).collect(),
            moves,
            ..last
        });
        Rc::new(self)
    }

    /// The states, in the order of their appearance, and the moves of the first steps.
    fn shown(&self, steps: usize) -> (Vec<StateId>, FxHashSet<Move>) {
        let (beats, mut seen) = (&self.beats[..steps], FxHashSet::default());
        let states = beats.iter().flat_map(|beat| &beat.states).copied().filter(|&state| seen.insert(state)).collect();
        (states, beats.iter().flat_map(|beat| &beat.moves).copied().collect())
    }

    /// While a step is being asked about, states accept and start as they did before it.
    fn standing(&self, made: usize) -> &Beat {
        &self.beats[made.saturating_sub(1)]
    }

    fn picture(&self, step: usize, made: usize) -> Picture {
        let (beat, standing, (mut states, moves)) = (&self.beats[step], self.standing(made), self.shown(made));
        // Where arrows are to be drawn, their states must be there already.
        let ends = if made == step && step > 0 && beat.cell.is_none() { &beat.states[..] } else { &[] };
        states.extend(ends);
        let mut labels: FxHashMap<Ends, Vec<Rule>> = FxHashMap::default();
        sorted(moves).into_iter().for_each(|Move { from, on, to }| {
            labels.entry((from, to)).or_default().push(Rule::Read(Vec::from_iter(on)))
        });
        let mut scene = self.figure.scene.clone();
        scene.nodes.retain(|node| states.contains(&node.state));
        for node in &mut scene.nodes {
            node.accepts = standing.accepts.as_ref().map_or(node.accepts, |accepts| accepts.contains(&node.state));
            let is_start = standing.starts.as_ref().map_or(node.start.is_some(), |starts| starts.contains(&node.state));
            node.start =
                is_start.then(|| node.start.unwrap_or_else(|| crate::diagram::route::start_arrow(node.shape, 180.0)));
        }
        scene.edges.retain_mut(|edge| {
            let text = labels.get(&(edge.from, edge.to)).map(|rules| label::write(Kind::Finite, rules));
            text.map(|text| edge.label.lines = label::shown(&self.figure.drawing, self.textbook, &text)).is_some()
        });
        let unfilled = self.beats[made..].iter().filter_map(|later| later.cell).map(|cell| cell.0);
        let mut marks =
            Marks::default().states(sorted(unfilled), Tone::Pending).states(beat.cell.map(|cell| cell.0), Tone::Read);
        marks = marks.states(ends.iter().copied(), Tone::Made);
        if made > step {
            let targets = beat
                .moves
                .iter()
                .filter(|_| beat.cell.is_some())
                .map(|step| step.to)
                .filter(|&to| Some(to) != beat.cell.map(|cell| cell.0));
            marks = marks
                .states(beat.states.iter().copied().chain(targets), Tone::Made)
                .arrows(beat.moves.iter().map(|step| (step.from, step.to)), Tone::Made);
        }
        marks.states.extend(&beat.marks.states);
        marks.arrows.extend(&beat.marks.arrows);
        marks.tokens.clone_from(&beat.marks.tokens);
        let remark =
            if step + 1 == self.beats.len() { counted(self.nfa.len(), "state") } else { "under construction".into() };
        Picture::new(text!("{} · {remark}", self.figure.title, remark), scene, marks)
    }

    fn table(&self, step: usize, made: usize) -> Table {
        let (nfa, beat, states) = (&self.nfa, &self.beats[step], self.shown(made).0);
        let filled: FxHashSet<(StateId, usize)> = self.beats[..made].iter().filter_map(|beat| beat.cell).collect();
        let is_deterministic =
            nfa.is_deterministic() && self.beats.iter().all(|beat| beat.cell.is_none() || beat.moves.len() == 1);
        let entry = |row: StateId, column: usize| {
            let targets: Vec<StateId> = nfa.moves_on(&[row], Some(nfa.alphabet[column])).map(|step| step.to).collect();
            let tone = if beat.cell == Some((row, column)) { Tone::Made } else { Tone::Plain };
            match targets[..] {
                _ if tone == Tone::Made && made == step => Cell::toned("?", tone),
                _ if !filled.contains(&(row, column)) => {
                    Cell { action: Some(pick(&cell_name(row, column))), ..Cell::default() }
                }
                [only] if is_deterministic => Cell::toned(name(&nfa.names[only]), tone),
                _ => Cell::toned(super::widgets::state_set(&nfa.names, &targets), tone),
            }
        };
        let row = |&row: &StateId| {
            let tone = if beat.cell.is_some_and(|cell| cell.0 == row) { Tone::Read } else { beat.marks.state(row) };
            let accepts =
                self.standing(made).accepts.as_ref().map_or(nfa.accepting[row], |accepts| accepts.contains(&row));
            let label = Cell::toned(
                row_label(&nfa.names[row], nfa.starts.contains(&row), accepts) + self.key.meaning(row),
                tone,
            );
            [label].into_iter().chain((0..nfa.alphabet.len()).map(|column| entry(row, column))).collect()
        };
        Table::new(
            [Text::new()].into_iter().chain(nfa.alphabet.iter().map(|&c| typeset::symbol(c))),
            states.iter().map(row),
        )
    }
}

impl Lesson for Reveal {
    fn steps(&self) -> usize {
        self.beats.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        self.beats[step].say.clone()
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (beat, made) = (&self.beats[step], step + usize::from(!asking));
        let source = |(index, source): (usize, &Source)| {
            let marks = beat.read.get(index).cloned().unwrap_or_default();
            // The arrows that are followed would give the answer away.
            source.pane(if asking {
                Marks {
                    states: marks.states.into_iter().filter(|mark| mark.1 == Tone::Read && step > 0).collect(),
                    ..Marks::default()
                }
            } else {
                marks
            })
        };
        let stage =
            self.sources.iter().enumerate().map(source).chain([Pane::Picture(self.picture(step, made))]).collect();
        let table = (made > 0 && self.beats.iter().any(|beat| beat.cell.is_some()))
            .then(|| Block::Table(self.table(step, made)));
        let meanings =
            self.shown(made).0.into_iter().take(16).map(|state| name(&self.nfa.names[state]) + self.key.meaning(state));
        let legend = self.key.has_letters().then(|| Block::Legend(crate::base::typeset::join(meanings, ", ")));
        Frame { stage, side: beat.side.iter().cloned().chain(legend).chain(table).chain(self.key.switch()).collect() }
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.beats[step].question.clone()
    }

    fn task(&self, step: usize) -> Option<String> {
        self.beats[step].cell.map(|(row, column)| cell_name(row, column))
    }

    fn result(&self) -> Option<Opened> {
        Some(
            Document {
                title: self.title.clone(),
                ..figure::to_document(&self.nfa, self.key.noted(self.figure.drawing.clone()))
            }
            .into(),
        )
    }
}
