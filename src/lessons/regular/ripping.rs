//! GNFA ripping, one repaired arrow at a time.

use crate::base::error::{Error, Result};
use crate::base::geometry::{Point, Rect};
use crate::base::graph;
use crate::base::limits::Budget;
use crate::base::lists::{all_pairs, sorted};
use crate::base::names::fresh_name;
use crate::base::state::{Ends, StateId, by_state};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, counted, join, made, maths, name, read, sub, text};
use crate::base::word::alphabet_of;
use crate::diagram::metrics;
use crate::diagram::scene::{Marks, Scene};
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::document::{Arrow, Document, Drawing, Kind, Notation, State};
use crate::formats::Opened;
use crate::lessons::Context;
use crate::lessons::figure::{Source, title};
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Frame, Lesson, Slides};
use crate::lessons::present::pick;
use crate::lessons::question::{Marking, Question, Wrong, wrong};
use crate::lessons::widgets::{options, state_list};
use crate::regular::gnfa::{self, Gnfa, Repair};
use crate::regular::regex::{parse, simplify};
use crate::regular::thompson::{Style, to_nfa};
use crate::regular::{Nfa, Regex, compare};
use crate::screen::{Block, Button, Cell, Pane, Picture, Table};
use std::rc::Rc;

enum Event {
    Begin,
    Choose(StateId),
    Repair(StateId, Repair, Regex),
    Remove(StateId),
}

struct Ripping {
    nfa: Rc<Nfa>,
    first: Gnfa,
    events: Vec<Event>,
    /// With the new start and accept states last.
    states: Vec<State>,
    regex: Regex,
    textbook: Textbook,
    shows_empty: bool,
}

/// Wider labels are replaced by a name, and listed in full beside the diagram.
const WIDEST_LABEL: f64 = 210.0;

#[derive(Clone, Copy, PartialEq)]
enum EmptyArrows {
    Hidden,
    Shown,
}

impl Choice for EmptyArrows {
    const OPTIONS: Options<Self> = &[(Self::Hidden, "hide", "Hide ∅ arrows"), (Self::Shown, "show", "Show them")];
}

const EMPTY_ARROWS: Setting<Option<EmptyArrows>> = Setting::new(Scope::Panel, "empty");

fn empty_arrows(context: &Context) -> EmptyArrows {
    let usual = if context.textbook() == Textbook::Rich { EmptyArrows::Shown } else { EmptyArrows::Hidden };
    context.get(EMPTY_ARROWS).unwrap_or(usual)
}

pub fn controls(context: &Context) -> Vec<Block> {
    // Unlike other choices, this one leaves the steps as they are.
    vec![options("∅ arrows", empty_arrows(context), |value| EMPTY_ARROWS.to(value))]
}

pub fn regex_document(regex: &Regex, alphabet: &[Symbol], textbook: Textbook) -> Document {
    let declared = (regex.symbols() != alphabet || regex.uses_sigma()).then(|| alphabet.to_vec());
    Document { alphabet: declared, textbook, ..Document::typed(Notation::Regex, &regex.written(textbook)) }
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (nfa, textbook) = (context.nfa()?, context.textbook());
    let at_once = || {
        let regex = gnfa::to_regex(&nfa)?;
        Ok(Slides::too_large(counted(regex.size(), "symbol"), regex_document(&regex, &nfa.alphabet, textbook)))
    };
    if nfa.len() - nfa.inner.len() > 80 {
        return at_once();
    }
    let mut budget = Budget::new("Ripping");
    let first = Gnfa::of(&nfa, &mut budget)?;
    let (mut gnfa, mut events) = (first.clone(), vec![Event::Begin]);
    let picks: Vec<Vec<StateId>> =
        context.picks().iter().map(|task| task.split(':').filter_map(StateId::parse).collect()).collect();
    let chosen = |gnfa: &Gnfa| {
        picks.iter().filter_map(|pick| pick.first().copied()).find(|state| gnfa.remaining.contains(state))
    };
    while let Some(state) = chosen(&gnfa).or_else(|| gnfa.suggestion()) {
        events.push(Event::Choose(state));
        let mut repairs: Vec<Repair> = gnfa.repairs(state).collect();
        repairs.sort_by_key(|repair| {
            picks.iter().position(|pick| *pick == [state, repair.from, repair.to]).unwrap_or(usize::MAX)
        });
        for repair in repairs {
            let label = Gnfa::repaired(&repair, &mut budget)?;
            gnfa.set(repair.from, repair.to, label.clone());
            events.push(Event::Repair(state, repair, label));
        }
        gnfa.remove(state);
        events.push(Event::Remove(state));
        if events.len() > 5000 {
            return at_once();
        }
    }
    let (regex, states) = (gnfa.label(gnfa.start, gnfa.accept), placed_states(context, &nfa));
    let shows_empty = empty_arrows(context) == EmptyArrows::Shown;
    Ok(Rc::new(Ripping { nfa, first, events, states, regex, textbook, shows_empty }))
}

/// The document's own layout, spread out to make room for longer labels.
fn placed_states(context: &Context, nfa: &Nfa) -> Vec<State> {
    let source = Source::of_nfa(context, nfa);
    let drawn: Vec<Point> =
        source.drawing(context).iter().flat_map(|drawing| &drawing.states).map(|state| state.at).collect();
    let closest = all_pairs(drawn.len()).map(|(a, b)| drawn[a].distance(drawn[b])).fold(f64::INFINITY, f64::min);
    let drawn: Vec<Point> = drawn.iter().map(|&at| at * (210.0 / closest).clamp(1.0, 1.8)).collect();
    let area = Rect::spanning(drawn.iter().copied());
    let height = |states: &[StateId]| {
        Rect::spanning(
            states
                .iter()
                .filter_map(|&state| drawn.get(state.index()).copied())
                .chain(states.is_empty().then(|| area.centre())),
        )
        .centre()
        .y
    };
    let mut states: Vec<State> = nfa
        .states()
        .map(|state| State {
            at: drawn.get(state.index()).copied().unwrap_or_default(),
            ..State::named(&nfa.names[state])
        })
        .collect();
    let new = |wanted: &str, x: f64, y: f64| State {
        at: Point::new(x, y),
        ..State::named(fresh_name(wanted, |name| nfa.names.iter().any(|taken| taken == name)))
    };
    states.push(State { is_start: true, ..new("s", area.min.x - 190.0, height(&nfa.starts)) });
    states.push(State { accepts: true, ..new("f", area.max.x + 220.0, height(&nfa.accept_states())) });
    states
}

impl Ripping {
    fn name(&self, state: StateId) -> Text {
        name(&self.states[state].name)
    }

    fn text(&self, regex: &Regex) -> Text {
        regex.typeset(self.textbook, 300)
    }

    fn after(&self, steps: usize) -> Gnfa {
        let mut gnfa = self.first.clone();
        for event in &self.events[..steps] {
            match event {
                Event::Repair(_, repair, label) => gnfa.set(repair.from, repair.to, label.clone()),
                Event::Remove(state) => gnfa.remove(*state),
                _ => {}
            }
        }
        gnfa
    }

    fn invitation(&self, step: usize) -> Text {
        match self.events.get(step + 1) {
            Some(Event::Choose(next)) => text!("Click a state to rip, or go on with {}.", self.name(*next)),
            _ => text!(
                "Only one arrow is left, and its label is the answer: {}",
                made(self.regex.typeset(self.textbook, 3000))
            ),
        }
    }

    /// The picture, and the labels that were too long for it.
    fn scene(&self, gnfa: &Gnfa, unknown: Option<Ends>) -> (Scene, Vec<Vec<Cell>>) {
        let present: Vec<StateId> = gnfa.remaining.iter().copied().chain([gnfa.start, gnfa.accept]).collect();
        let mut arrows: Vec<Ends> = gnfa.arrows().map(|arrow| (arrow.0, arrow.1)).chain(unknown).collect();
        if self.shows_empty && present.len() <= 8 {
            arrows.extend(
                present
                    .iter()
                    .flat_map(|&from| present.iter().map(move |&to| (from, to)))
                    .filter(|&(from, to)| from != gnfa.accept && to != gnfa.start),
            );
        }
        let (arrows, mut legend) = (sorted(arrows), vec![]);
        let label = |&(from, to): &Ends| {
            let text = if unknown == Some((from, to)) { "?".into() } else { self.text(&gnfa.label(from, to)) };
            if metrics::width(&text) <= WIDEST_LABEL {
                return vec![text];
            }
            let short = maths(text!("α{}", sub(legend.len() + 1)));
            legend.push(vec![short.clone().into(), text.into()]);
            vec![short]
        };
        let labels = arrows.iter().map(label).collect();
        let index = |state: StateId| StateId::new(present.partition_point(|&other| other < state));
        let arrows = arrows
            .iter()
            .map(|&(from, to)| Arrow { from: index(from), to: index(to), label: String::new(), bend: None })
            .collect();
        let drawing = Drawing {
            states: present.iter().map(|&state| self.states[state].clone()).collect(),
            arrows,
            ..Drawing::empty(Kind::Finite)
        };
        let mut scene = Scene::labelled(&drawing, labels, None);
        scene.nodes.iter_mut().for_each(|node| node.state = present[node.state]);
        scene.edges.iter_mut().for_each(|edge| (edge.from, edge.to) = (present[edge.from], present[edge.to]));
        // A frame that is the same at every step keeps the camera still.
        let frame = Rect::spanning(
            by_state(&self.states)
                .filter(|(state, _)| self.first.remaining.contains(state) || *state >= gnfa.start)
                .map(|(_, state)| state.at),
        );
        let margin = Point::new(70.0, 130.0);
        scene.bounds = Rect::spanning([frame.min - margin, frame.max + margin, scene.bounds.min, scene.bounds.max]);
        (scene, legend)
    }
}

fn part(number: usize) -> Text {
    text!("R{}", sub(number))
}

fn pattern(textbook: Textbook) -> Text {
    text!("{}{}*{} {} {}", part(1), part(2), part(3), textbook.union(), part(4))
}

/// R₁R₂*R₃ ∪ R₄ with its values, and then its simplification.
pub fn repair_text(repair: &Repair, label: &Regex, textbook: Textbook) -> Vec<Text> {
    let [into, round, out, direct] = repair.parts.each_ref().map(|regex| read(regex.typeset(textbook, 150)));
    let filled = maths(text!(
        "{} = ({into})({round})*({out}) {} ({direct})",
        pattern(textbook),
        into,
        round,
        out,
        textbook.union(),
        direct
    ));
    let is_small = repair.filled_in().size() < 400;
    let mut identities = graph::Numbering::default();
    simplify::rewrites(&repair.filled_in())
        .take(if is_small { 40 } else { 0 })
        .for_each(|rewrite| _ = identities.number(rewrite.identity));
    let by = (!identities.items.is_empty()).then(|| {
        text!(
            "Using {}.",
            join(
                identities.items.iter().take(4).map(|identity| super::regexes::identity_text(identity, textbook)),
                "; "
            )
        )
    });
    [filled, maths(text!("= {}", made(label.typeset(textbook, 300))))].into_iter().chain(by).collect()
}

const HOW_TO_TYPE: &str = "A union is typed with |, and ε as eps.";

/// Any regex with the right language is right. A wrong one gets a word that shows it.
fn mark_regex(answer: &str, right: &Regex, way: &Text, alphabet: &[Symbol], textbook: Textbook) -> Marking {
    let given = parse::parse(answer, textbook, Some(alphabet)).map_err(Wrong::unreadable)?.regex;
    let judge = || {
        let all = alphabet_of(given.symbols().into_iter().chain(alphabet.iter().copied()));
        let (mine, theirs) = (to_nfa(&given, &all, Style::OneAccept)?, to_nfa(right, &all, Style::OneAccept)?);
        Ok::<_, Error>(compare::difference(&mine, &theirs)?.map(|word| (mine.accepts(&word), typeset::word(&word))))
    };
    let Some((matches, word)) = judge().map_err(Wrong::unreadable)? else { return Ok(None) };
    let shown = given.typeset(textbook, 100);
    wrong(match given.symbols().into_iter().find(|symbol| !alphabet.contains(symbol)) {
        Some(stray) => text!(
            "{} was read as a symbol, and is not in {}. {HOW_TO_TYPE}",
            typeset::symbol(stray),
            typeset::alphabet(alphabet),
            HOW_TO_TYPE
        ),
        None if matches => text!("{shown} matches {word}, but that word does not lead {way}.", shown, word, way),
        None => text!("{shown} misses {word}, which does lead {way}.", shown, word, way),
    })
}

impl Lesson for Ripping {
    fn steps(&self) -> usize {
        self.events.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        match &self.events[step] {
            Event::Begin => {
                let (start, accept, list) =
                    (self.name(self.first.start), self.name(self.first.accept), |states: &[StateId]| {
                        state_list(&self.nfa.names, states)
                    });
                let ends = text!(
                    "Add a new start state {start} with an ε-arrow to {}, and a new accept state {accept} with an ε-arrow from each old one: {}.",
                    start,
                    list(&self.nfa.starts),
                    accept,
                    list(&self.nfa.accept_states())
                );
                vec![text!("{ends} Every label is now a regex.", ends), self.invitation(step)]
            }
            Event::Choose(state) => vec![match self.events[step + 1..]
                .iter()
                .take_while(|event| matches!(event, Event::Repair(..)))
                .count()
            {
                0 => text!("No way leads through {}, so it can go with nothing to repair.", self.name(*state)),
                count => text!(
                    "Rip {}. Joining each arrow into it to each arrow out of it gives {} to repair.",
                    self.name(*state),
                    counted(count, "arrow")
                ),
            }],
            Event::Repair(state, repair, label) => {
                let [from, through, to] = [repair.from, *state, repair.to].map(|state| self.name(state));
                let round = if repair.parts[1].is_nothing() { "" } else { ", round its loop any number of times," };
                let direct = if repair.parts[3].is_nothing() { "" } else { "; or take the direct arrow" };
                let sentence = text!(
                    "From {from} to {to}: go in to {through}{round} and out{direct}.",
                    from,
                    to,
                    through,
                    round,
                    direct
                );
                [vec![sentence], repair_text(repair, label, self.textbook)].concat()
            }
            Event::Remove(state) => vec![
                text!("Every way through {} has an arrow of its own, so it is removed.", self.name(*state)),
                self.invitation(step),
            ],
        }
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let event = &self.events[step];
        let gnfa = self.after(step + usize::from(!asking && !matches!(event, Event::Remove(_))));
        let unknown = if let (Event::Repair(_, repair, _), true) = (event, asking) {
            Some((repair.from, repair.to)).filter(|_| repair.parts[3].is_nothing())
        } else {
            None
        };
        let (scene, legend) = self.scene(&gnfa, unknown);
        let touching = |state: StateId| {
            scene
                .edges
                .iter()
                .map(|edge| (edge.from, edge.to))
                .filter(move |arrow| arrow.0 == state || arrow.1 == state)
        };
        let is_empty = |arrow: &Ends| gnfa.label(arrow.0, arrow.1).is_nothing();
        let marks =
            Marks::default().arrows(scene.edges.iter().map(|edge| (edge.from, edge.to)).filter(is_empty), Tone::Faded);
        let marks = match *event {
            Event::Begin => marks
                .states([gnfa.start, gnfa.accept], Tone::Made)
                .arrows(touching(gnfa.start).chain(touching(gnfa.accept)).filter(|arrow| !is_empty(arrow)), Tone::Made),
            Event::Choose(state) => {
                marks.states([state], Tone::Read).arrows(touching(state).filter(|arrow| !is_empty(arrow)), Tone::Read)
            }
            Event::Repair(state, Repair { from, to, .. }, _) => marks
                .states([state], Tone::Read)
                .travel([(from, state)], 0)
                .travel([(state, state)], 1)
                .travel([(state, to)], 2)
                .arrows([(from, to)], Tone::Made),
            Event::Remove(state) => marks.states([state], Tone::Leaving).arrows(touching(state), Tone::Leaving),
        };
        let is_between = matches!(event, Event::Begin | Event::Remove(_));
        let choices = gnfa.remaining.iter().filter(|&&state| is_between && marks.state(state) != Tone::Leaving);
        let picks: Vec<_> = choices.map(|state| (*state, pick(&state.to_string()))).collect();
        let mut buttons: Vec<Button> = picks
            .iter()
            .map(|(state, action)| Button::new(text!("Rip {}", self.name(*state)), action.clone()))
            .collect();
        for later in (step + 1..self.events.len()).take_while(|_| asking) {
            let (Event::Repair(_, repair, _), Some(task)) = (&self.events[later], self.task(later)) else { break };
            buttons.push(Button::new(
                text!("Do {} → {} first", self.name(repair.from), self.name(repair.to)),
                pick(&task),
            ));
        }
        let side = (!buttons.is_empty())
            .then_some(Block::Buttons(buttons))
            .into_iter()
            .chain((!legend.is_empty()).then(|| Block::Table(Table::headless(legend))))
            .collect();
        let title = title(
            "GNFA",
            text!(
                "{} left to rip",
                counted(gnfa.remaining.len() - usize::from(matches!(event, Event::Remove(_))), "state")
            ),
        );
        Frame { stage: vec![Pane::Picture(Picture { picks, ..Picture::new(title, scene, marks) })], side }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let Event::Repair(state, repair, label) = &self.events[step] else { return None };
        let prompt = text!(
            "With {} gone, what is the label from {} to {}?",
            self.name(*state),
            self.name(repair.from),
            self.name(repair.to)
        );
        let values = repair
            .parts
            .iter()
            .enumerate()
            .map(|(index, regex)| maths(text!("{} = {}", part(index + 1), self.text(regex))));
        let way = text!("from {} to {}", self.name(repair.from), self.name(repair.to));
        let (right, alphabet, textbook) = (label.clone(), self.nfa.alphabet.clone(), self.textbook);
        let ends = (repair.from, repair.to);
        let hint = text!("Use {}, where {}.", maths(pattern(textbook)), join(values, ", "));
        let mark = move |answer: &str| mark_regex(answer, &right, &way, &alphabet, textbook);
        Some(Question {
            prompt,
            example: "a regex",
            hint,
            answer: label.written(textbook),
            hand: Some(Hand::new(
                text!("Type it in the box beside the blue arrow. {HOW_TO_TYPE}", HOW_TO_TYPE),
                move |attempt, frame| {
                    frame
                        .last_picture()
                        .into_iter()
                        .for_each(|picture| picture.entry = Some((ends, attempt.field.clone())))
                },
            )),
            ..Question::new(self.task(step)?, mark)
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        match &self.events[step] {
            Event::Choose(state) => Some(state.to_string()),
            Event::Repair(state, repair, _) => Some(format!("{state}:{}:{}", repair.from, repair.to)),
            _ => None,
        }
    }

    fn result(&self) -> Option<Opened> {
        Some(regex_document(&self.regex, &self.nfa.alphabet, self.textbook).into())
    }
}
