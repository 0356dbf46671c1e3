//! Runs of finite automata, two-way DFAs and machines with output.

use super::set_step::SetStep;
use crate::base::error::Result;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, join, maths, name, symbol, text};
use crate::base::word::Word;
use crate::diagram::scene::Marks;
use crate::diagram::tree::Tree;
use crate::document::view::settings::STEP;
use crate::lessons::figure::Source;
use crate::lessons::lesson::{Frame, Lesson, Slides};
use crate::lessons::question::{Offer, Question, wrong_but_look};
use crate::lessons::widgets::{cell, input_tape, state_list, state_set};
use crate::lessons::{Context, branching};
use crate::regular::Nfa;
use crate::regular::path::{self, Computation};
use crate::regular::transducer::Transducer;
use crate::regular::two_way::{self, Ending, TwoWay};
use crate::screen::TapeStyle;
use crate::screen::{Block, Cell, Pane, Table, Tape};
use std::rc::Rc;

struct FiniteRun {
    nfa: Rc<Nfa>,
    word: Word,
    source: Source,
    is_deterministic: bool,
    /// Then there is one more step, at which the student gives the verdict.
    is_practising: bool,
    /// Only if it is small enough to draw.
    computation: Option<Computation>,
}

pub fn finite(context: &Context, word: Word) -> Result<Rc<dyn Lesson>> {
    let nfa = context.nfa()?;
    let is_deterministic = nfa.is_deterministic();
    let computation = (!is_deterministic && word.len() <= 100).then(|| path::compute(&nfa, &word).ok()).flatten();
    let computation = computation.filter(|computation| computation.tree.len() <= 500);
    Ok(Rc::new(FiniteRun {
        nfa,
        word,
        source: Source::of(context),
        is_deterministic,
        is_practising: context.is_practising(),
        computation,
    }))
}

impl FiniteRun {
    fn set_step(&self, step: usize) -> SetStep {
        match step.checked_sub(1) {
            None => SetStep::new(&self.nfa, &self.nfa.starts, None),
            Some(read) => {
                SetStep::new(&self.nfa, &self.nfa.after(&self.nfa.starts, &self.word[..read]), Some(self.word[read]))
            }
        }
    }

    fn states_text(&self, states: &[StateId]) -> Text {
        if let ([only], true) = (states, self.is_deterministic) {
            name(&self.nfa.names[*only])
        } else {
            state_set(&self.nfa.names, states)
        }
    }

    fn ending(&self, states: &[StateId]) -> Text {
        let accepting: Vec<StateId> = states.iter().copied().filter(|&state| self.nfa.accepting[state]).collect();
        let list = |states| state_list(&self.nfa.names, states);
        match (&accepting[..], states) {
            ([_], _) => {
                text!("The input is used up and {} is an accept state, so the word is accepted.", list(&accepting))
            }
            ([_, ..], _) => {
                text!("The input is used up and {} are accept states, so the word is accepted.", list(&accepting))
            }
            (_, []) => "No state is left, so the word is rejected.".into(),
            (_, [_]) => {
                text!("The input is used up and {} is not an accept state, so the word is rejected.", list(states))
            }
            _ => "The input is used up and none of these states accepts, so the word is rejected.".into(),
        }
    }

    fn configurations(&self, upto: usize) -> Block {
        let first = upto.saturating_sub(7);
        let mut states = self.nfa.after(&self.nfa.starts, &self.word[..first]);
        let row = |read: usize| {
            let tone = if read == upto { Tone::Read } else { Tone::Plain };
            let text = maths(text!(
                "{}({}, {})",
                if read > 0 { "⊢ " } else { "" },
                self.states_text(&states),
                typeset::word(&self.word[read..])
            ));
            states = self.nfa.after(&states, &self.word[read..self.word.len().min(read + 1)]);
            vec![Cell::toned(text, tone).doing(STEP.to(read))]
        };
        Block::details("Configurations", true, vec![Block::Table(Table::headless((first..=upto).map(row)))])
    }

    fn tree(&self, computation: &Computation, upto: usize) -> Tree {
        let mut tree = Tree::default();
        for (index, node) in computation.tree.iter().enumerate() {
            let tone = match node.read {
                _ if upto == self.word.len() && computation.accepting_path.contains(&index) => Tone::Good,
                _ if node.is_repeat => Tone::Faded,
                read if read == upto => Tone::Read,
                _ => Tone::Plain,
            };
            tree.add(node.parent, name(&self.nfa.names[node.state]), tone);
            tree.nodes[index].edge = node
                .parent
                .map_or(Text::new(), |parent| typeset::word(&self.word[computation.tree[parent].read..node.read]));
            tree.nodes[index].is_hidden = node.read > upto;
        }
        tree
    }

    /// Only if the run ever has more than one branch.
    fn tree_pane(&self, upto: usize) -> Option<Pane> {
        let computation = self.computation.as_ref()?;
        let (nodes, mut tree) = (&computation.tree, self.tree(computation, upto));
        let leaves: Vec<usize> =
            (0..nodes.len()).filter(|&node| nodes.iter().all(|other| other.parent != Some(node))).collect();
        let has_died = |&node: &usize| {
            let has_failed = upto == self.word.len() && !self.nfa.accepting[nodes[node].state];
            !nodes[node].is_repeat && nodes[node].read <= upto && (nodes[node].read < upto || has_failed)
        };
        let dead: Vec<usize> = leaves.iter().copied().filter(has_died).collect();
        dead.iter().for_each(|&node| tree.nodes[node].tone = Tone::Bad);
        let has_grey = nodes.iter().any(|node| node.is_repeat && node.read <= upto);
        let title = crate::lessons::figure::title(
            "Computation tree",
            if has_grey { "a grey branch has met another" } else { "" },
        );
        (leaves.len() > 1).then(|| Pane::Picture(branching::picture(title, &tree, &dead)))
    }

    fn verdict_question(&self) -> Question {
        let states = self.set_step(self.word.len()).to;
        let (right, why) = (if self.nfa.any_accepts(&states) { "accepted" } else { "rejected" }, self.ending(&states));
        let hint: Text = "Look for an accept state among the states that it can be in now.".into();
        let look = hint.clone();
        let mark = move |answer: &str| match answer.to_lowercase().trim_end_matches("ed") {
            "yes" | "accept" if right == "accepted" => Ok(None),
            "no" | "reject" if right == "rejected" => Ok(None),
            "yes" | "accept" | "no" | "reject" => wrong_but_look(&look, why.clone()),
            _ => crate::lessons::question::unread("Answer “accepted” or “rejected”."),
        };
        Question {
            edition: 2,
            prompt: "The input is used up. Is the word accepted or rejected?".into(),
            example: "accepted or rejected",
            hint,
            answer: right.into(),
            offers: vec![Offer::new("Accepted", "accepted"), Offer::new("Rejected", "rejected")],
            ..Question::new("verdict", mark)
        }
    }
}

impl Lesson for FiniteRun {
    fn steps(&self) -> usize {
        self.word.len() + 1 + usize::from(self.is_practising)
    }

    fn appendix(&self) -> Vec<Block> {
        Vec::from_iter(
            self.computation
                .as_ref()
                .map(|computation| Block::Tree(self.tree(computation, self.word.len()).laid_out())),
        )
    }

    fn say(&self, step: usize) -> Vec<Text> {
        if step > self.word.len() {
            return vec![self.ending(&self.set_step(self.word.len()).to)];
        }
        let now = self.set_step(step);
        let mut say = match step.checked_sub(1).map(|read| self.word[read]) {
            None => vec![join(
                [text!("The run starts in {}.", state_list(&self.nfa.names, &self.nfa.starts))]
                    .into_iter()
                    .chain(now.closure_text()),
                " ",
            )],
            Some(c) if !self.nfa.alphabet.contains(&c) => {
                vec![text!("{} is not in the alphabet, so nothing can read it.", symbol(c))]
            }
            Some(_) if now.from.is_empty() => vec!["The run has already died, and nothing can bring it back.".into()],
            Some(c) if self.is_deterministic && !now.to.is_empty() => {
                vec![
                    now.moves_text(),
                    maths(text!(
                        "δ({}, {}) = {}",
                        self.states_text(&now.from),
                        symbol(c),
                        typeset::made(self.states_text(&now.to))
                    )),
                ]
            }
            Some(_) => vec![now.sentences()],
        };
        say.extend(
            (!self.is_deterministic && (step > 0 || self.nfa.has_epsilon_moves()) && !now.from.is_empty())
                .then(|| now.formula("")),
        );
        say.extend((step + 1 == self.steps()).then(|| self.ending(&now.to)));
        say
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let is_over = step + 1 == self.steps() && !asking;
        let (step, asking) = (step.min(self.word.len()), asking && step <= self.word.len());
        let now = self.set_step(step);
        let mut marks = if asking {
            Marks::default().states(now.from.into_iter().filter(|_| step > 0), Tone::Read)
        } else {
            now.marks().states(now.to.iter().copied(), Tone::Read)
        };
        if is_over && step > 0 {
            let accepts = self.nfa.any_accepts(&now.to);
            marks = marks.states(
                now.to.into_iter().filter(|&state| !accepts || self.nfa.accepting[state]),
                if accepts { Tone::Good } else { Tone::Bad },
            );
        }
        let upto = step.checked_sub(usize::from(asking));
        // Before the run begins the diagram has the whole stage, and while it is asked about the tree would tell.
        let tree = (step > 0 && (is_over || !self.is_practising)).then(|| self.tree_pane(step)).flatten();
        let tape = Pane::Strip(vec![input_tape(&self.word, step, 1)]);
        let stage = [self.source.pane(marks)].into_iter().chain(tree).chain([tape]).collect();
        Frame { stage, side: Vec::from_iter(upto.map(|upto| self.configurations(upto))) }
    }

    fn question(&self, step: usize) -> Option<Question> {
        if step > self.word.len() {
            return Some(self.verdict_question());
        }
        let now = self.set_step(step);
        let Some(read) = step.checked_sub(1).map(|at| symbol(self.word[at])) else {
            let asked = now.question("start".into(), "Which states can it be in before it reads anything?".into());
            return (!self.is_deterministic).then(|| Question { edition: 2, offers: vec![], ..asked });
        };
        Some(now.question(
            format!("symbol {step}"),
            text!("From {}, which states can it be in after reading {read}?", self.states_text(&now.from), read),
        ))
    }
}

const MOST_SLIDES: usize = 3000;

pub fn two_way(context: &Context, machine: &TwoWay, word: &[Symbol]) -> Rc<dyn Lesson> {
    let (source, mut slides) = (Source::of(context), Slides::default());
    let mut seen = rustc_hash::FxHashMap::default();
    let (mut now, mut last) = ((machine.start, 0), None::<(StateId, usize)>);
    let state = |state: StateId| name(&machine.names[state]);
    for step in 0..MOST_SLIDES {
        let mut say = vec![match last {
            None => text!("The run starts in {}, with the head on the left end marker.", state(now.0)),
            Some((from, at)) => text!(
                "On {}, state {} goes to {} and moves {}.",
                symbol(two_way::cell(word, at)),
                state(from),
                state(now.0),
                if now.1 > at { "right" } else { "left" }
            ),
        }];
        let next = seen.insert(now, step).map_or_else(|| machine.step(word, now), |_| Err(Ending::Loops));
        say.extend(next.err().map(|ending| match ending {
            Ending::Accepted => text!("{} is an accept state, so the word is accepted.", state(now.0)),
            Ending::Rejected => text!("{} is a reject state, so the word is rejected.", state(now.0)),
            Ending::Stuck => text!(
                "{} has no legal move on {}, so the word is rejected.",
                state(now.0),
                symbol(two_way::cell(word, now.1))
            ),
            Ending::Loops => {
                "It has been in this state on this cell before, so it loops for ever and never accepts.".into()
            }
        }));
        say.extend(
            (next.is_ok() && step + 1 == MOST_SLIDES).then(|| "The run goes on, but no more of it is shown.".into()),
        );
        let window = now.1.saturating_sub(40)..(word.len() + 2).min(now.1 + 40);
        let cells = window
            .clone()
            .map(|at| cell(symbol(two_way::cell(word, at)), if at == now.1 { Tone::Read } else { Tone::Plain }))
            .collect();
        let tape = Tape {
            label: "Tape".into(),
            first: window.start as i64,
            cells,
            head: Some(now.1 - window.start),
            style: TapeStyle::Sliding,
            edges: vec![],
        };
        let tone =
            next.err().map_or(Tone::Read, |ending| if ending == Ending::Accepted { Tone::Good } else { Tone::Bad });
        let marks = Marks::default().travel(last.map(|last| (last.0, now.0)), 0).states([now.0], tone);
        slides.add(say, vec![source.pane(marks), Pane::Strip(vec![Block::Tape(tape)])], vec![]);
        let Ok(next) = next else { break };
        last = Some(std::mem::replace(&mut now, next));
    }
    Rc::new(slides)
}

pub fn with_output(context: &Context, machine: &Transducer, word: &[Symbol]) -> Rc<dyn Lesson> {
    let (source, mut slides) = (Source::of(context), Slides::default());
    let (mut state, mut read, mut output) = (machine.start, 0, machine.first_output.clone());
    let mut steps = machine.steps(word).take(MOST_SLIDES).peekable();
    let mut taken = None::<(StateId, &crate::regular::transducer::Step)>;
    loop {
        let here = name(&machine.names[state]);
        let mut say = vec![match taken {
            None if output.is_empty() => text!("The run starts in {here}.", here),
            None => text!("The run starts in {here}, which writes {}.", here, typeset::word(&output)),
            Some((from, step)) => text!(
                "On {}, state {} goes to {here} and {} is written.",
                typeset::word(&step.read),
                name(&machine.names[from]),
                here,
                typeset::made(typeset::word(&step.write))
            ),
        }];
        say.extend(steps.peek().is_none().then(|| match word.get(read) {
            None => text!("The input is used up. The output is {}.", typeset::word(&output)),
            Some(_) if read >= MOST_SLIDES => "The run goes on, but no more of it is shown.".into(),
            Some(&c) => text!("{here} has no move on {}, so the run stops early.", here, symbol(c)),
        }));
        let (first, just) = (output.len().saturating_sub(60), taken.map_or(output.len(), |taken| taken.1.write.len()));
        let cells = (first..output.len())
            .map(|at| cell(symbol(output[at]), if at + just >= output.len() { Tone::Made } else { Tone::Plain }))
            .collect();
        let written = Tape {
            label: "Output".into(),
            first: first as i64,
            cells,
            head: (output.len() - first).checked_sub(1),
            style: TapeStyle::Sliding,
            edges: vec![],
        };
        let marks = Marks::default().travel(taken.map(|taken| (taken.0, state)), 0).states([state], Tone::Read);
        slides.add(
            say,
            vec![
                source.pane(marks),
                Pane::Strip(vec![
                    input_tape(word, read, taken.map_or(0, |taken| taken.1.read.len())),
                    Block::Tape(written),
                ]),
            ],
            vec![],
        );
        let Some(step) = steps.next() else { return Rc::new(slides) };
        taken = Some((std::mem::replace(&mut state, step.to), step));
        read += step.read.len();
        output.extend(&step.write);
    }
}
