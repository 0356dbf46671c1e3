//! The universal machine beside the machine that it simulates. All that is shown of M's run is decoded from U's tapes.

use super::behaviour;
use super::boxes::{Boxes, Part};
use super::codes::{Coded, coded_rules, shown_symbol};
use super::subject::Subject;
use crate::base::error::Result;
use crate::base::limits;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, bold, grouped, name, symbols, text};
use crate::base::word::of_characters;
use crate::diagram::scene::Marks;
use crate::document::label::BLANK;
use crate::document::view::Changes;
use crate::document::view::settings::INPUT;
use crate::formats::Opened;
use crate::lessons::Context;
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::question::{Guess, Question, prediction};
use crate::lessons::turing::{run::tapes, turing};
use crate::lessons::widgets::cell;
use crate::screen::{Block, Cell, Pane, Table, Tape, TapeStyle};
use crate::turing::encoding::{self, state_code, symbol_code};
use crate::turing::machine::Configuration;
use crate::turing::run::Run;
use crate::turing::universal::{self, FOUND_STATE, PARTS, ROUND_STATE};
use std::rc::Rc;

pub const CLAIM: &str = "One fixed machine $U$ can do the work of every machine $M$, by reading $M$’s code.";

const MOST_ROUNDS: u64 = 300;
const RULES_IN_VIEW: usize = 5;

/// One step of M.
struct Round {
    /// U's configuration before it.
    before: Configuration,
    /// The rule that U's first head stopped in. The last round has none.
    rule: Option<usize>,
}

/// Step 0 loads. Then each round has a step that finds the rule and one that carries it out, and the last step concludes.
struct Simulation {
    subject: Subject,
    rules: Vec<(Coded, Marks)>,
    simulated: Run,
    universal: Run,
    rounds: Vec<Round>,
    boxes: Boxes,
    opened: Opened,
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (subject, document) = (Subject::of(context)?, universal::universal());
    let (code, rules) = (encoding::encode_with_input(&subject.plain, &subject.word), coded_rules(&subject.plain));
    limits::check(code.len(), 50_000, "symbols in a code that is watched")?;
    let own = turing(&Context::alone(document.clone(), Changes::default()))?;
    let simulated = Run::new(&subject.machine, &subject.word, MOST_ROUNDS)?;
    let universal = Run::new(&own, &of_characters(&code), 0)?;
    let (mut now, mut rounds) = (universal.at(0), Vec::<Round>::new());
    while let Some(rule) =
        universal.rule_at(&now).filter(|_| rounds.len() as u64 <= simulated.last.steps && now.steps < 20_000_000)
    {
        match (own.names[now.state].as_str(), rounds.last_mut()) {
            (ROUND_STATE, _) => rounds.push(Round { before: now.clone(), rule: None }),
            (FOUND_STATE, Some(round)) => {
                round.rule = rules.iter().position(|rule| rule.holds(now.tapes[0].position()))
            }
            _ => {}
        }
        universal.loaded.apply(&mut now, rule);
    }
    let states = |names: &str| {
        StateId::all(own.names.len()).filter(|&state| names.split(' ').any(|name| name == own.names[state])).collect()
    };
    let [load, check, find, apply] = PARTS.map(states);
    let parts = vec![
        Part::new("Load", "the state and input", load).after("$⟨M, w⟩$"),
        Part::new("Done?", "if $M$ accepts, accept", check),
        Part::new("Find the rule", "reject if there is none", find),
        Part::new("Carry it out", "then back to “Done?”", apply),
    ];
    let boxes = Boxes::new(context, "$U$", parts, &document);
    let marks: Vec<Marks> = rules.iter().map(|rule| rule.marks(context, &subject)).collect();
    let (rules, opened) = (rules.into_iter().zip(marks).collect(), Opened::showing(document, INPUT.to(&code)));
    Ok(Rc::new(Simulation { subject, rules, simulated, universal, rounds, boxes, opened }))
}

impl Simulation {
    fn written(&self, now: &Configuration, tape: usize) -> String {
        let cells = now.tapes[tape].stored().iter().filter(|&&cell| cell != 0);
        cells.map(|&cell| self.universal.loaded.shown(cell).to_string()).collect()
    }

    /// The round whose tapes a step shows, and the rule that it finds or has just used.
    fn moment(&self, step: usize) -> (&Configuration, Option<usize>) {
        let rule = step.checked_sub(1).filter(|_| step + 1 < self.steps()).and_then(|at| self.rounds[at / 2].rule);
        (&self.rounds[step / 2].before, rule)
    }

    fn state(&self, now: &Configuration) -> StateId {
        let (machine, code) = (&self.subject.plain, self.written(now, 1));
        StateId::all(machine.states.len()).find(|&state| state_code(machine, state) == code).unwrap_or(machine.start)
    }

    /// M's tape to the left of its head, and from there on.
    fn tape(&self, now: &Configuration) -> [Vec<Symbol>; 2] {
        let machine = &self.subject.plain;
        let symbol =
            |code: &str| machine.symbols.iter().copied().find(|&c| symbol_code(machine, c) == code).unwrap_or(BLANK);
        let (left, right) = (self.written(now, 2), self.written(now, 3));
        [
            left.split(',').skip(1).map(symbol).collect(),
            right.split_terminator(',').map(symbol).chain([BLANK]).collect(),
        ]
    }

    fn situation(&self, now: &Configuration) -> Text {
        let machine = &self.subject.plain;
        text!("{} and {}", name(&machine.states[self.state(now)].name), shown_symbol(machine, self.tape(now)[1][0]))
    }

    /// The first of the rules that are in view.
    fn window(&self, rule: Option<usize>) -> usize {
        rule.map_or(0, |rule| rule / RULES_IN_VIEW * RULES_IN_VIEW).min(self.rules.len().saturating_sub(RULES_IN_VIEW))
    }

    fn sheet(&self, now: &Configuration, rule: Option<usize>, asking: bool) -> Vec<Block> {
        let (machine, first) = (&self.subject.plain, self.window(rule));
        let row = |(index, (own, _)): (usize, &(Coded, Marks))| {
            let tone = if Some(index) == rule && !asking { Tone::Read } else { Tone::Plain };
            vec![Cell::toned(symbols(&own.code), tone), Cell::toned(own.text(machine), tone)]
        };
        let head = [
            bold("Tape 1: the rules of $M$"),
            text!("{}–{} of {}", first + 1, self.rules.len().min(first + RULES_IN_VIEW), self.rules.len()),
        ];
        let state = name(&machine.states[self.state(now)].name);
        vec![
            Block::Table(Table::new(head, self.rules.iter().enumerate().skip(first).take(RULES_IN_VIEW).map(row))),
            Block::Text(text!(
                "{} {}, which is {}",
                bold("Tape 2: the state of $M$ is"),
                symbols(&self.written(now, 1)),
                typeset::read(state)
            )),
        ]
    }

    fn strip(&self, now: &Configuration) -> Pane {
        let [left, right] = self.tape(now);
        let (first, head) = (left.len().saturating_sub(40), left.len());
        let tile = |(at, &c): (usize, &Symbol)| {
            cell(shown_symbol(&self.subject.plain, c), if at == head { Tone::Read } else { Tone::Plain })
        };
        let cells = left.iter().chain(&right).enumerate().skip(first).take(81).map(tile).collect();
        let tape = Tape {
            label: Text::new(),
            first: first as i64,
            cells,
            head: Some(head - first),
            style: TapeStyle::Sliding,
            edges: vec![],
        };
        Pane::Strip(vec![
            Block::Text(bold("Tapes 3 and 4, decoded: the tape of $M$ before its head, and from there on")),
            Block::Tape(tape),
        ])
    }
}

impl Lesson for Simulation {
    fn steps(&self) -> usize {
        2 * self.rounds.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let (now, rule) = self.moment(step);
        let Some(rule) = rule.map(|rule| self.rules[rule].0.text(&self.subject.plain)) else {
            let opening = "$U$ is given $⟨M, w⟩$. It leaves the rules on tape 1, and copies $M$’s start state to tape 2 and $w$ to tape 4. Four tapes are only a convenience: one can do whatever they can. Click a box to see its states.";
            let ending = text!(
                "$M$ {}, and $U$ does as $M$ does. So $U$ recognises the pairs where $M$ accepts $w$, but does not decide them: where $M$ loops, so does $U$.",
                behaviour(&self.simulated)
            );
            return if step == 0 {
                self.subject.remark.clone().into_iter().chain([opening.into()]).collect()
            } else {
                vec![ending]
            };
        };
        vec![match step % 2 {
            1 => text!(
                "$U$ reads along tape 1 for a rule that starts with {}, and stops at {}.",
                self.situation(now),
                typeset::read(rule)
            ),
            _ => text!(
                "$U$ writes the new state and symbol, and moves $M$’s head, by passing one symbol between tapes 3 and 4. Step {} of $M$ is done, after {} steps of $U$.",
                step / 2,
                grouped(now.steps)
            ),
        }]
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (now, rule) = self.moment(step);
        let part = match step {
            0 => 0,
            _ if rule.is_none() => 1,
            _ => 3 - step % 2,
        };
        let lit = self.boxes.parts[part].states.first().copied();
        let marks = rule.filter(|_| !asking).map(|rule| self.rules[rule].1.clone()).unwrap_or_default();
        let picture = self
            .boxes
            .opened(None)
            .unwrap_or_else(|| self.subject.source.pane(marks.states([self.state(now)], Tone::Read)));
        Frame {
            stage: vec![self.boxes.strip(lit), picture, Pane::Sheet(self.sheet(now, rule, asking)), self.strip(now)],
            side: vec![Block::details("The four tapes, undecoded", false, tapes(&self.universal, now, "$U$"))],
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        if step + 1 == self.steps() {
            return Some(prediction(
                "loops",
                "Suppose that some $M$ never halts on $w$. What does $U$ do on $⟨M, w⟩$?",
                vec![
                    Guess::wrong(
                        "It notices, and rejects",
                        "No box looks for loops. $U$ only ever finds the next rule and carries it out.",
                    ),
                    Guess::right("It never halts either"),
                ],
            ));
        }
        let (now, rule) = self.moment(step);
        let (rule, machine) = (rule.filter(|_| step == 1 || step == 3)?, &self.subject.plain);
        let why = text!("The rule must start with what tape 2 holds and what the head is on: {}.", self.situation(now));
        let shown = self.rules.iter().enumerate().skip(self.window(Some(rule))).take(RULES_IN_VIEW);
        let guesses = shown.map(|(index, (own, _))| Guess::when(index == rule, own.text(machine), &why)).collect();
        Some(prediction(
            format!("rule {step}"),
            "Look at $M$’s state on tape 2, and at the symbol under its head. Which rule must $U$ find?",
            guesses,
        ))
    }

    fn result(&self) -> Option<Opened> {
        Some(self.opened.clone())
    }
}
