//! A Turing machine's run: tapes, configurations, breakpoints and the space-time picture.

use crate::base::english;
use crate::base::error::Result;
use crate::base::limits::TURING_STEPS;
use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::base::typeset::{self, Text, Tone, grouped, join, listed, maths, name, prose, symbol, symbols, text};
use crate::base::word::{self, Verdict, Word};
use crate::diagram::scene::Marks;
use crate::document::label::{BLANK, Rule, line_of};
use crate::document::view::settings::{PLAYED_FROM, STEP};
use crate::document::view::{Scope, Setting};
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::widgets::{cell, verdict_text, verdict_tone};
use crate::screen::TapeStyle;
use crate::screen::{Block, Button, Cell, Pane, Table, Tape, wording};
use crate::turing::machine::Configuration;
use crate::turing::run::{Ending, Run};
use std::rc::Rc;

/// Steps are numbered in 32 bits in the browser.
const MOST_STEPS: u64 = 4_000_000_000;

struct Watching {
    run: Rc<Run>,
    source: Source,
    document: Rc<crate::document::Document>,
    picture: ((usize, usize), Vec<String>),
}

const LIMIT: Setting<Option<usize>> = Setting::new(Scope::Walk, "limit");
/// The names of the states at which playing stops.
const BREAKPOINTS: Setting<String> = Setting::new(Scope::Panel, "break");

fn limit(context: &Context) -> u64 {
    context.get(LIMIT).map_or(TURING_STEPS, |steps| steps as u64).min(MOST_STEPS)
}

pub fn run(context: &Context) -> Result<Rc<Run>> {
    context.remember(|context| Ok(Rc::new(Run::new(&super::turing(context)?, &context.input()?, limit(context))?)))
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let run = run(context)?;
    Ok(Rc::new(Watching {
        picture: space_time(&run),
        run,
        source: Source::of(context),
        document: context.document.clone(),
    }))
}

/// The symbols under the heads.
fn seen(run: &Run, now: &Configuration) -> Text {
    listed(now.tapes.iter().map(|tape| symbol(run.loaded.shown(tape.read()))))
}

/// Why the machine halted, if it did.
fn halt(run: &Run) -> Option<Text> {
    let last = name(&run.loaded.machine.names[run.last.state]);
    match run.ending {
        Ending::Accepted => Some(text!("{last} is an accept state, so the machine halts and accepts.", last)),
        Ending::Rejected => Some(text!("{last} is a reject state, so the machine halts and rejects.", last)),
        Ending::Stuck => Some(text!(
            "{last} has no rule for {}, so the machine halts without accepting.",
            last,
            seen(run, &run.last)
        )),
        _ => None,
    }
}

#[inline(never)]
pub fn verdict(context: &Context) -> Result<(Tone, Vec<Text>)> {
    let run = run(context)?;
    let (verdict, steps) = (run.ending.verdict(), grouped(run.last.steps));
    let lines = match run.doubt() {
        Some(doubt) => vec![text!(
            "{}. {}",
            if matches!(run.ending, Ending::Loops(_)) { typeset::bold("Loops") } else { verdict_text(verdict) },
            prose(&wording::turing_doubt(&doubt))
        )],
        None => {
            let output = run.output();
            let counts = sorted(output.iter().copied().filter(|&c| c != run.loaded.machine.blank))
                .into_iter()
                .take(4)
                .map(|c| text!("{} × {}", grouped(output.iter().filter(|&&other| other == c).count()), symbol(c)));
            let tally = if output.len() > 12 { text!(" ({})", join(counts, ", ")) } else { Text::new() };
            let branches = (verdict == Verdict::Reject && !run.loaded.machine.is_deterministic)
                .then(|| "Every branch halts without accepting. A longest one is shown.".into());
            [
                text!(
                    "{} after {steps} {}.",
                    verdict_text(verdict),
                    steps,
                    if run.last.steps == 1 { "step" } else { "steps" }
                ),
                text!("Output tape: {}{tally}", typeset::word(&output), tally),
            ]
            .into_iter()
            .chain(branches)
            .chain(halt(&run).filter(|_| verdict == Verdict::Reject))
            .collect()
        }
    };
    // Green would say that all is well.
    let is_in_doubt =
        verdict == Verdict::Accept && super::left_end::bump(context)?.is_some_and(|bump| bump.otherwise.is_some());
    Ok((if is_in_doubt { Tone::Read } else { verdict_tone(verdict) }, lines))
}

fn breakpoints(context: &Context) -> Vec<String> {
    crate::formats::names::read_list(&context.get(BREAKPOINTS)).unwrap_or_default()
}

pub fn controls(context: &Context) -> Result<Vec<Block>> {
    let (run, set) = (run(context)?, breakpoints(context));
    let further = |times: u64| {
        Some(limit(context).max(1) * times)
            .filter(|&steps| steps <= MOST_STEPS)
            .map(|steps| Button::new(text!("Go on to {} steps", grouped(steps)), LIMIT.to(steps as usize)))
    };
    let go_to = |label: &'static str, step: u64| Button::new(label, STEP.to(step as usize));
    let buttons: Vec<Button> = match &run.ending {
        Ending::OutOfSteps => [10, 100].into_iter().filter_map(further).collect(),
        Ending::Loops(found) => {
            vec![go_to("Show the loop’s start", found.from), go_to("and its repeat", found.from + found.period)]
        }
        Ending::Rejected | Ending::Stuck if run.last.steps > 0 => vec![go_to("Go to where it ends", run.last.steps)],
        _ => vec![],
    };
    let toggle = |state: &String| {
        let others = set.iter().filter(|other| *other != state).chain((!set.contains(state)).then_some(state));
        let written = english::join(others.map(|name| crate::formats::names::write(name)), " ");
        Button::new(name(state), BREAKPOINTS.to(written).and(PLAYED_FROM.cleared())).lit(set.contains(state))
    };
    let states = Block::Choice("Breakpoints".into(), run.loaded.machine.names.iter().take(200).map(toggle).collect());
    let stops = Block::Row(vec![Block::details("Stop playing at these states", !set.is_empty(), vec![states])]);
    Ok((!buttons.is_empty()).then_some(Block::Buttons(buttons)).into_iter().chain([stops]).collect())
}

/// The cells around each head.
pub fn tapes(run: &Run, now: &Configuration, label: &'static str) -> Vec<Block> {
    let tape = |(index, tape): (usize, &crate::turing::tape::Tape)| {
        let first = if run.loaded.machine.is_one_way { (tape.position() - 40).max(0) } else { tape.position() - 40 };
        let tone = |at: isize| {
            if at == tape.position() {
                Tone::Read
            } else if tape.at(at) == 0 {
                Tone::Faded
            } else {
                Tone::Plain
            }
        };
        let cells =
            (first..=tape.position() + 40).map(|at| cell(symbol(run.loaded.shown(tape.at(at))), tone(at))).collect();
        let label = if now.tapes.len() > 1 { text!("{label} {}", label, index + 1) } else { label.into() };
        Block::Tape(Tape {
            label,
            first: first as i64,
            cells,
            head: Some((tape.position() - first) as usize),
            style: TapeStyle::Sliding,
            edges: vec![],
        })
    };
    now.tapes.iter().enumerate().map(tape).collect()
}

/// u q v, for each tape.
fn configuration(run: &Run, now: &Configuration) -> Text {
    let tape = |tape: &crate::turing::tape::Tape| {
        let (used, head) = (tape.used(), tape.position());
        let part = |from: isize, to: isize| {
            symbols(&word::written(&(from..to).map(|at| run.loaded.shown(tape.at(at))).collect::<Word>()))
        };
        let (from, to) = (used.start.max(head - 14), used.end.min(head + 14));
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        text!(
            "{}{} {} {}{}",
            dots(from > used.start),
            part(from, head),
            typeset::made(name(&run.loaded.machine.names[now.state])),
            part(head, to),
            dots(to < used.end)
        )
    };
    maths(join(now.tapes.iter().map(tape), " ;  "))
}

/// Time runs down and the first tape across. The last path is the head's.
fn space_time(run: &Run) -> ((usize, usize), Vec<String>) {
    let rows: Vec<&Configuration> = run
        .snapshots
        .iter()
        .chain(run.snapshots.last().is_some_and(|last| last.steps < run.last.steps).then_some(&run.last))
        .collect();
    let spans: Vec<_> = rows.iter().map(|row| row.tapes[0].used()).collect();
    let (left, right) =
        (spans.iter().map(|span| span.start).min().unwrap_or(0), spans.iter().map(|span| span.end).max().unwrap_or(1));
    let scale = ((right - left) as usize).div_ceil(160);
    let width = ((right - left) as usize).div_ceil(scale);
    let mut paths = vec![String::new(); 6];
    for (y, tape) in rows.iter().map(|row| &row.tapes[0]).enumerate() {
        // A pixel that covers many cells shows the first of them that is not blank, among a few.
        let shade = |x: usize| {
            (0..scale.min(4))
                .map(|offset| tape.at(left + (x * scale + offset) as isize))
                .find(|&symbol| symbol != 0)
                .map(|symbol| usize::from(symbol - 1) % 5)
        };
        let mut x = 0;
        for stretch in (0..width).map(shade).collect::<Vec<_>>().chunk_by(|a, b| a == b) {
            if let Some(shade) = stretch[0] {
                paths[shade] += &format!("M{x} {y}h{0}v1h-{0}z", stretch.len());
            }
            x += stretch.len();
        }
        paths[5] += &format!("M{} {y}h1v1h-1z", (tape.position() - left) as usize / scale);
    }
    ((width, rows.len()), paths)
}

impl Watching {
    /// The configuration before a step, and the rule that the step uses.
    fn before(&self, step: usize) -> Option<(Configuration, usize)> {
        let before = self.run.at(step.checked_sub(1)? as u64);
        self.run.rule_at(&before).map(|rule| (before, rule))
    }
}

impl Lesson for Watching {
    fn steps(&self) -> usize {
        self.run.last.steps as usize + 1
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let (run, machine) = (&self.run, &self.run.loaded.machine);
        let state = |state: StateId| name(&machine.names[state]);
        let mut say = vec![match self.before(step) {
            None => text!(
                "The run starts in {}, with the head on {}.",
                state(run.snapshots[0].state),
                if run.snapshots[0].tapes[0].read() == 0 { "a blank" } else { "the first symbol of the input" }
            ),
            Some((before, rule)) => {
                let (actions, to) = &machine.rules[before.state][rule];
                let label =
                    Rule::Tapes(actions.clone()).written().replace(&BLANK.to_string(), &machine.blank.to_string());
                text!(
                    "In {}, reading {}, it uses {} and goes to {}.",
                    state(before.state),
                    seen(run, &before),
                    typeset::read(symbols(&label)),
                    state(*to)
                )
            }
        }];
        if self.before(step).is_some_and(|(mut before, rule)| run.loaded.apply(&mut before, rule)) {
            say.push("The head is at the left end of the tape, so it cannot move left and stays where it is.".into());
        }
        say.push(configuration(run, &run.at(step as u64)));
        say.extend(match &run.ending {
            Ending::Loops(found) if step as u64 == found.from => Some("This is where the loop starts.".into()),
            Ending::Loops(found) if step as u64 == found.from + found.period => {
                Some(text!("This is step {} over again, so the same steps follow for ever.", grouped(found.from)))
            }
            _ if step + 1 < self.steps() => None,
            _ => halt(run).or_else(|| Some("The run goes on, but this is as far as it has been followed.".into())),
        });
        say
    }

    fn frame(&self, step: usize, _: bool) -> Frame {
        let (run, first) = (&self.run, step.saturating_sub(7));
        let (mut now, mut rows, mut from) = (run.at(first as u64), vec![], None);
        for at in first..=step {
            from = (at > first).then_some(now.state);
            run.advance(&mut now, at as u64);
            let tone = if at == step { Tone::Read } else { Tone::Plain };
            rows.push(vec![
                Cell::toned(grouped(at), tone).doing(STEP.to(at).and(PLAYED_FROM.cleared())),
                Cell::toned(configuration(run, &now), tone),
            ]);
        }
        let tone = if step + 1 == self.steps() { verdict_tone(run.ending.verdict()) } else { Tone::Read };
        let mut marks = Marks::default().travel(from.map(|from| (from, now.state)), 0).states([now.state], tone);
        marks.line = self.before(step).zip(self.document.drawing()).and_then(|((before, rule), drawing)| {
            let (actions, to) = &run.loaded.machine.rules[before.state][rule];
            Some(((before.state, *to), line_of(drawing, (before.state, *to), &Rule::Tapes(actions.clone()))?))
        });
        let picture =
            Block::SpaceTime { size: self.picture.0, paths: self.picture.1.clone(), now: step, last: self.steps() - 1 };
        let legend = Block::Aside(
            "Each row is the tape, with a shade for each symbol. The head is orange, and the line marks this step."
                .into(),
        );
        let side = vec![
            Block::details("Configurations", true, vec![Block::Table(Table::headless(rows))]),
            Block::details("The whole run: time runs down", true, vec![picture, legend]),
        ];
        Frame { stage: vec![self.source.pane(marks), Pane::Strip(tapes(run, &now, "Tape"))], side }
    }

    fn breakpoint(&self, context: &Context, from: usize, to: usize) -> Option<usize> {
        let set = Some(breakpoints(context)).filter(|set| !set.is_empty() && from < to)?;
        let stops: Vec<bool> = self.run.loaded.machine.names.iter().map(|state| set.contains(state)).collect();
        let mut now = self.run.at(from as u64);
        (from + 1..=to).find(|&step| {
            self.run.advance(&mut now, step as u64);
            stops[now.state]
        })
    }

    fn is_long(&self) -> bool {
        true
    }
}
