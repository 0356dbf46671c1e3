//! The Run panel, for every kind of document.

use super::lesson::{Lesson, Slides};
use super::present::{mode_choice, present};
use super::widgets::{run_word, verdict_text, verdict_tone, word_list};
use super::{Context, context_free, regular, turing, unrestricted};
use crate::analysis::target::Target;
use crate::base::error::{Error, Result};
use crate::base::limits::{self, TURING_STEPS};
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, join, prose, text};
use crate::base::word::{Verdict, Word, show};
use crate::context_free::pda_grammar::Decider;
use crate::context_free::words::Words;
use crate::document::Test;
use crate::document::view::settings::{INPUT, STEP};
use crate::machine::{Doubt, Machine};
use crate::regular::facts;
use crate::screen::{Block, Cell, Field, Pane, Screen, Table, TestResult, definition, wording};
use std::rc::Rc;

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    context.remember(|context| {
        let word = context.input()?;
        limits::check(word.len(), limits::WORD, "symbols in one word")?;
        match &*context.machine()? {
            Machine::Finite(_) | Machine::Regex { .. } => regular::runs::finite(context, word),
            Machine::TwoWay(machine) => Ok(regular::runs::two_way(context, machine, &word)),
            Machine::Transducer(machine) => Ok(regular::runs::with_output(context, machine, &word)),
            Machine::Grammar(..) => context_free::derivation::lesson(context, word),
            Machine::Unrestricted(grammar) => unrestricted::lesson(context, grammar, word),
            Machine::Pushdown(..) => context_free::pda_run::lesson(context),
            Machine::Turing(_) => turing::run::lesson(context),
            Machine::Formula(language) => {
                let shown = typeset::word(&word);
                let (verdict, bindings) = language.explain(&word);
                let say = match (verdict, wording::bindings(&bindings)) {
                    (Verdict::Accept, Some(values)) => {
                        text!(
                            "{shown} is {} with {values}, and the conditions hold.",
                            shown,
                            language.typeset_pattern,
                            values
                        )
                    }
                    (Verdict::Accept, None) => text!("{shown} meets the conditions.", shown),
                    (Verdict::Reject, _) => {
                        text!("No values of the variables give {shown} and meet the conditions.", shown)
                    }
                    (Verdict::Undecided, _) => prose(&wording::doubt(&Doubt::TooManyValues)),
                };
                Ok(Rc::new(Slides::one([say], vec![Pane::Sheet(vec![super::widgets::input_tape(&word, 0, 0)])])) as _)
            }
        }
    })
}

/// The verdict on the input, in a line.
pub fn verdict(context: &Context) -> Result<Block> {
    let (machine, word) = (context.machine()?, context.input()?);
    let (tone, mut lines) = if let Machine::Turing(_) = *machine {
        turing::run::verdict(context)?
    } else {
        let outcome =
            context.remember(|context| context.machine()?.run(&context.input()?, TURING_STEPS).map(Rc::new))?;
        let text = match &outcome.output {
            Some(output) if outcome.verdict == Verdict::Accept => {
                text!("{} {}", typeset::bold("Output:"), typeset::word(output))
            }
            _ => text!("{}: {}", verdict_text(outcome.verdict), typeset::word(&word)),
        };
        (verdict_tone(outcome.verdict), vec![text])
    };
    if let Machine::Pushdown(..) = *machine {
        lines.extend(context_free::pda_run::rejection(context)?.map(|(why, _)| why));
    }
    lines.extend(strays(context));
    Ok(Block::Say(tone, lines))
}

/// Says that the input has symbols from outside Σ, if it has.
fn strays(context: &Context) -> Option<Text> {
    let machine = context.machine().ok()?;
    wording::strays(&machine.read_word(&context.get(INPUT), context.textbook()).strays, machine.alphabet())
}

/// The input, for a construction that works on it and gives no verdict of its own.
pub fn input_controls(context: &Context) -> Vec<Block> {
    let mut blocks = vec![Block::Field(input_field())];
    blocks.extend(strays(context).map(|warning| Block::say(Tone::Read, warning)));
    blocks
}

#[inline(never)]
fn is_written_as(machine: &Machine, written: &[Symbol], expected: &str) -> bool {
    let plain = |text: &str| {
        let text = match text.trim() {
            "ε" | "λ" | "eps" => String::new(),
            text => text.replace(char::is_whitespace, "").replace(['␣', '□', '⊔'], "_"),
        };
        match machine {
            // The blanks round a tape's contents are no part of them.
            Machine::Turing(turing) => text.trim_matches(|c| c == '_' || turing.blank == c).into(),
            _ => text,
        }
    };
    plain(&show(written)) == plain(expected)
}

/// Whether this is the output that a test expects, if it expects one.
fn has_output(machine: &Machine, test: &Test, written: Option<&[Symbol]>) -> Option<bool> {
    (!test.should_write.is_empty())
        .then(|| written.is_some_and(|word| is_written_as(machine, word, &test.should_write)))
}

/// Whether a run did all that a test expects, if it expects anything.
pub fn meets(machine: &Machine, test: &Test, verdict: Verdict, written: Option<&[Symbol]>) -> Option<bool> {
    let has_verdict = test.should_accept.map(|accept| verdict == accept.into());
    has_output(machine, test, written).into_iter().chain(has_verdict).reduce(|one, other| one && other)
}

fn tests(context: &Context) -> Block {
    let Ok(machine) = context.machine() else { return Block::Tests(vec![]) };
    let steps = if matches!(&*machine, Machine::Turing(turing) if !turing.is_deterministic) {
        TURING_STEPS / 20
    } else {
        TURING_STEPS
    };
    let outcome = |test: &Test| {
        let input = machine.read_word(&test.word, context.textbook());
        let outcome = match machine.run(&input.word, steps) {
            Ok(outcome) => outcome,
            Err(error) => {
                return TestResult {
                    verdict: Verdict::Undecided,
                    remark: prose(&error.to_string()),
                    is_met: meets(&machine, test, Verdict::Undecided, None),
                };
            }
        };
        let written = outcome.output.or(outcome.tape);
        // A Mealy or Moore machine that stopped early has not written its answer.
        let whole =
            written.as_deref().filter(|_| outcome.verdict == Verdict::Accept || matches!(*machine, Machine::Turing(_)));
        let is_met = meets(&machine, test, outcome.verdict, whole);
        let lead = match has_output(&machine, test, whole) {
            Some(true) => typeset::bold("✓ Output:"),
            Some(false) => typeset::bold("✗ Wrong output:"),
            None => "Output:".into(),
        };
        let remarks = [
            written.map(|output| text!("{lead} {}.", lead, typeset::word(&output))),
            outcome.doubt.map(|doubt| prose(&wording::doubt(&doubt))),
            wording::strays(&input.strays, machine.alphabet()),
        ];
        TestResult { verdict: outcome.verdict, remark: join(remarks.into_iter().flatten(), " "), is_met }
    };
    Block::Tests(context.document.tests.iter().map(outcome).collect())
}

fn shortest(context: &Context) -> Option<Block> {
    let machine = context.machine().ok()?;
    let found = |word: &Word| Cell::from(typeset::word(word)).doing(run_word(word));
    let [accepted, rejected]: [Cell; 2] = if machine.is_regular() {
        let nfa = context.nfa().ok()?;
        let rejected = facts::shortest_rejected(&nfa).map_or("too costly to find".into(), |word| {
            word.as_ref().map_or("none: it accepts every word".into(), found)
        });
        [facts::shortest_accepted(&nfa).as_ref().map_or("none: it accepts nothing".into(), found), rejected]
    } else {
        let mut samples = Target::new(machine.clone(), Default::default(), context.textbook()).ok()?.samples(1);
        if let Machine::Grammar(_, parser) | Machine::Pushdown(_, Decider { parser, .. }) = &*machine {
            samples[0] = Words::new(parser, 2_000_000).take(200).flatten().take(1).collect();
        }
        samples.map(|words| words.first().map_or_else(|| word_list(&[], false).into(), found))
    };
    // A shorter word may have been left undecided.
    let first =
        if matches!(*machine, Machine::Turing(_) | Machine::Unrestricted(_)) { "A short word" } else { "Shortest" };
    Some(Block::Table(Table::headless([
        vec![text!("{first} accepted", first).into(), accepted],
        vec![text!("{first} rejected", first).into(), rejected],
    ])))
}

pub fn input_field() -> Field {
    Field::new(INPUT, "Input", "ε")
}

/// For all but a finite automaton or a regex.
#[inline(never)]
fn controls(context: &Context, machine: &Machine) -> Result<Vec<Block>> {
    Ok(match machine {
        Machine::Unrestricted(_) => vec![mode_choice(context)],
        Machine::Grammar(..) => {
            let choices = Block::Row(vec![mode_choice(context), context_free::derivation::order_choice(context)]);
            context_free::ambiguity::notice(context)?.into_iter().chain([choices]).collect()
        }
        Machine::Pushdown(..) => {
            let go = context_free::pda_run::rejection(context)?.map(|(_, go)| Block::Buttons(vec![go]));
            vec![Block::Row([context_free::pda_run::follow_choice(context)].into_iter().chain(go).collect())]
        }
        Machine::Turing(_) => turing::run::controls(context)?,
        _ => vec![],
    })
}

pub fn panel(context: &Context) -> Screen {
    let mut panel = vec![Block::Field(input_field())];
    let machine = match context.machine() {
        Ok(machine) => machine,
        Err(error) => {
            panel.extend([Block::say(Tone::Plain, prose(&error.to_string())), tests(context)]);
            return Screen::of_panel(panel);
        }
    };
    let run = |mut panel: Vec<Block>| {
        let lesson = lesson(context)?;
        let is_finite = matches!(*machine, Machine::Finite(_) | Machine::Regex { .. });
        let is_secret = is_finite && context.is_practising() && context.get(STEP).unwrap_or(0) + 1 < lesson.steps();
        panel.push(if is_secret {
            Block::Aside("You will give the verdict at the end.".into())
        } else {
            verdict(context)?
        });
        if let Machine::Turing(_) = *machine {
            panel.extend(turing::left_end::notice(context)?);
        }
        panel.extend(context.document.drawing().and_then(definition::conventions).map(Block::Aside));
        panel.extend(if is_finite { vec![mode_choice(context)] } else { controls(context, &machine)? });
        Ok(present(context, &*lesson, panel))
    };
    let mut screen = run(panel.clone())
        .unwrap_or_else(|error: Error| Screen::of_panel([panel, vec![Block::error(&error)]].concat()));
    // Until there is something to run, the diagram is left unlit for drawing.
    if !context.has(INPUT)
        && !context.has(STEP)
        && let Some(Pane::Document(marks)) = screen.stage.first_mut()
    {
        *marks = Default::default();
        screen.stage.retain(|pane| !matches!(pane, Pane::Picture(_) | Pane::Margin(_)));
    }
    let details =
        screen.panel.iter().position(|block| matches!(block, Block::Details { .. })).unwrap_or(screen.panel.len());
    screen.panel.splice(details..details, context.remember(shortest));
    screen.panel.extend([Block::Heading(Text::from("Test words")), context.remember(tests)]);
    if machine.alphabet().iter().any(|symbol| symbol.is_word()) {
        screen.panel.push(Block::Aside(
            "Spaces part one test word from the next, so run its symbols together, as in id+id.".into(),
        ));
    }
    screen
}
