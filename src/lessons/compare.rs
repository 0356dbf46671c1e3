//! The Compare panel: two languages against each other, and facts about one.

use super::hints::{self, Case};
use super::lesson::{Frame, Lesson};
use super::present::present;
use super::widgets::{set_input, word_list};
use super::{Context, run};
use crate::analysis::agreement::{Agreement, agreement, shared_alphabet};
use crate::analysis::diagnosis::repair;
use crate::analysis::outputs::outputs;
use crate::base::error::Result;
use crate::base::typeset::{self, Text, Tone, bold, counted, grouped, join, prose, text};
use crate::base::word::Word;
use crate::context_free::pda_grammar::Decider;
use crate::context_free::words::{self, Words};
use crate::document::view::{Scope, Setting, restart};
use crate::machine::Machine;
use crate::regular::{facts, hopcroft, pumping_length};
use crate::screen::verdicts::{self, Names};
use crate::screen::{Block, Button, Cell, Field, Pane, Screen, Table};
use std::rc::Rc;

/// Whether the input is being run on both languages.
const RUNS_BOTH: Setting<bool> = Setting::new(Scope::Walk, "both");

/// Two runs of one word, side by side. The shorter waits at its end.
struct Together([Rc<dyn Lesson>; 2]);

impl Lesson for Together {
    fn steps(&self) -> usize {
        self.0[0].steps().max(self.0[1].steps())
    }

    fn say(&self, step: usize) -> Vec<Text> {
        self.0
            .iter()
            .zip(["$A$", "$B$"])
            .map(|(run, letter)| text!("{}: {}", bold(letter), join(run.say(step.min(run.steps() - 1)), " ")))
            .collect()
    }

    fn frame(&self, step: usize, _: bool) -> Frame {
        let [first, second] = self.0.each_ref().map(|run| {
            // There is no room for the trees of branches.
            let stage = run.frame(step.min(run.steps() - 1), false).stage.into_iter().enumerate();
            stage
                .filter(|(at, pane)| *at == 0 || !matches!(pane, Pane::Picture(_)))
                .map(|(_, pane)| pane)
                .collect::<Vec<_>>()
        });
        let is_repeat = |pane: &Pane| matches!(pane, Pane::Strip(_)) && second.contains(pane);
        Frame { stage: first.into_iter().filter(|pane| !is_repeat(pane)).chain(second.clone()).collect(), side: vec![] }
    }
}

const NAMES: Names = Names { first: "$A$", second: "$B$" };

fn relation(found: &Agreement) -> (Tone, Text) {
    let words = &found.words;
    let (title, rest): (_, Text) = match (words.only_first.is_some(), words.only_second.is_some(), &found.argument) {
        (false, false, Some(argument)) => {
            let why = verdicts::argument(argument, NAMES);
            return (Tone::Good, text!("{} $A$ and $B$ are the same language. {why}", bold("Equivalent."), why));
        }
        (false, false, None) => {
            let Some(word) = &found.undecided else {
                return (Tone::Read, text!("{} {}", bold("No difference found."), verdicts::tried(found)));
            };
            let open = verdicts::undecided(word);
            return (Tone::Read, text!("{} {open} {}", bold("Could not tell."), open, verdicts::tried(found)));
        }
        (.., None) => ("Different.", "The table has the shortest word of each kind that was found.".into()),
        (false, true, _) => ("Subset.", "Every word of $A$ is in $B$, and $B$ has more.".into()),
        (true, false, _) => ("Superset.", "Every word of $B$ is in $A$, and $A$ has more.".into()),
        _ if words.both.is_none() => ("Disjoint.", "No word is in both.".into()),
        _ => ("Overlapping.", "They share some words, and each has words of its own.".into()),
    };
    (Tone::Bad, text!("{} {rest}", bold(title), rest))
}

fn compared(context: &Context) -> Result<Rc<Agreement>> {
    let (first, second) = (context.machine()?, context.operand()?.machine()?);
    agreement(&first, &second, &shared_alphabet(&first, &second)).map(Rc::new)
}

/// Why A is not B.
fn diagnosis(context: &Context) -> Result<Vec<Text>> {
    let (machine, reference, found) = (context.machine()?, context.operand()?.machine()?, context.remember(compared)?);
    let work = &context.document;
    let edit = repair::of_language(work, &machine, &reference, &found, &shared_alphabet(&machine, &reference));
    let hints = hints::about_language(Case {
        work,
        machine: &machine,
        reference: &reference,
        found: &found,
        edit: edit.as_ref(),
        names: NAMES,
    });
    Ok(if hints.is_empty() {
        vec!["No one edit to $A$ was found that would make it $B$. Run a word from the table on both.".into()]
    } else {
        hints
    })
}

fn written(context: &Context) -> Result<(Tone, Text, Vec<Text>)> {
    let (first, second) = (context.machine()?, context.operand()?.machine()?);
    let alphabet = shared_alphabet(&first, &second);
    let (forth, back) = (outputs(&first, &second, &alphabet)?, outputs(&second, &first, &alphabet)?);
    let different = |trial, names| text!("{} {}", bold("Different."), verdicts::wrong_output(trial, names));
    Ok(match (&forth.mistake, &back.mistake) {
        (Some(trial), _) => {
            let edit = repair::of_output(&context.document, &first, &second, &forth, &alphabet);
            (
                Tone::Bad,
                different(trial, NAMES),
                edit.map(|edit| hints::about_edit(&edit, &context.document, &first)).unwrap_or_default(),
            )
        }
        (_, Some(trial)) => (Tone::Bad, different(trial, Names { first: NAMES.second, second: NAMES.first }), vec![]),
        _ if forth.is_exact => {
            (Tone::Good, text!("{} $A$ and $B$ write the same on every input.", bold("Equivalent.")), vec![])
        }
        _ => (Tone::Read, text!("{} {}", bold("No difference found."), verdicts::outputs_tried(&forth)), vec![]),
    })
}

fn comparison(context: &Context, mut panel: Vec<Block>) -> Result<Screen> {
    let other = context.operand()?;
    if matches!(*context.machine()?, Machine::Transducer(_)) {
        let (tone, text, all) = context.remember(written)?;
        panel.push(Block::say(tone, text));
        panel.extend(hints::blocks(context, &all));
        let stage = [context, &other].map(|side| super::figure::Source::of(side).pane(Default::default())).into();
        return Ok(Screen { stage, panel, ..Screen::default() });
    }
    let found = context.remember(compared)?;
    let (tone, text) = relation(&found);
    panel.extend(super::reading::of_operand(context));
    let mut lines = vec![text];
    if let Some(word) = &found.undecided {
        lines.push(text!("One side gave no verdict on some words, such as {}.", typeset::word(word)));
    }
    panel.push(Block::Say(tone, lines));
    let kinds = [
        ("In $A$ only", &found.words.only_first),
        ("In $B$ only", &found.words.only_second),
        ("In both", &found.words.both),
    ];
    let row = |(label, word): &(&'static str, &Option<Word>)| {
        let word = word.as_ref()?;
        let run = Cell::from("Run on both").doing(set_input(word).and(RUNS_BOTH.to(true)));
        Some(vec![(*label).into(), typeset::word(word).into(), run])
    };
    panel.push(Block::Table(Table::headless(kinds.iter().filter_map(row))));
    if found.shortest_difference().is_some() {
        // They are worked out only once one is asked for.
        panel.extend(hints::blocks(
            context,
            &if context.has(hints::HINTS) { context.remember(diagnosis)? } else { vec![Text::new()] },
        ));
    }
    if !context.get(RUNS_BOTH) {
        let shown = |side: &Context| {
            (side.document.drawing().is_some() || side.machine().is_ok_and(|machine| machine.is_regular()))
                .then(|| super::figure::Source::of(side).pane(Default::default()))
        };
        return Ok(Screen {
            stage: [context, &other].into_iter().filter_map(shown).collect(),
            panel,
            ..Screen::default()
        });
    }
    let input = Field { first: restart().and(RUNS_BOTH.to(true)), ..run::input_field() };
    panel.extend([
        Block::Field(input),
        Block::Row(vec![labelled("$A$", run::verdict(context)?), labelled("$B$", run::verdict(&other)?)]),
    ]);
    Ok(present(context, &Together([run::lesson(context)?, run::lesson(&other)?]), panel))
}

fn labelled(letter: &'static str, verdict: Block) -> Block {
    let Block::Say(tone, lines) = verdict else { return verdict };
    Block::say(tone, text!("{letter}: {}", letter, lines[0]))
}

fn count_text(count: u128) -> Text {
    if count == u128::MAX { "more than 10³⁸".into() } else { grouped(count) }
}

fn yes_or_no(is_so: bool) -> Text {
    if is_so { "yes" } else { "no" }.into()
}

fn facts(context: &Context) -> Result<Vec<Block>> {
    let machine = context.machine()?;
    let (rows, counts): (Vec<(&str, Text)>, Vec<u128>) = match &*machine {
        _ if machine.is_regular() => {
            let dfa = hopcroft::minimal(&*context.nfa()?)?;
            let total = facts::word_count(&dfa);
            let pumping = pumping_length::least(&dfa).map_or_else(
                |_| text!("at most {}; too costly to find exactly", grouped(dfa.len())),
                |found| grouped(found.least),
            );
            let rows = vec![
                ("Empty", yes_or_no(total == Some(0))),
                (
                    "Finite",
                    total.map_or("no".into(), |total| {
                        text!("yes, with {} {}", count_text(total), if total == 1 { "word" } else { "words" })
                    }),
                ),
                ("All of $Σ*$", yes_or_no(!dfa.accepting.contains(&false))),
                ("Minimal DFA", counted(dfa.len(), "state")),
                ("Least pumping length", pumping),
            ];
            (rows, facts::words_by_length(&dfa, 11))
        }
        Machine::Grammar(grammar, parser) | Machine::Pushdown(_, Decider { grammar, parser, .. }) => {
            let lots: Vec<Vec<Word>> = Words::new(parser, 5_000_000).take(60).collect();
            let first: Vec<Word> = lots.iter().flatten().take(9).cloned().collect();
            let rows = vec![
                ("Empty", yes_or_no(!grammar.generating()[grammar.start])),
                ("Finite", yes_or_no(words::longest(grammar).is_some())),
                ("Shortest words", word_list(&first[..first.len().min(8)], first.len() > 8)),
            ];
            (rows, lots.iter().take(11).map(|words| words.len() as u128).collect())
        }
        _ => return Ok(vec![]),
    };
    let by_length = Table::new(
        ["Length", "Words"],
        counts.iter().enumerate().map(|(length, &count)| vec![grouped(length).into(), count_text(count).into()]),
    );
    Ok(vec![
        Block::Heading("Facts about this language".into()),
        Block::Table(Table::headless(rows.into_iter().map(|(question, answer)| vec![question.into(), answer.into()]))),
        Block::details("Words counted by length", false, vec![Block::Table(by_length)]),
    ])
}

#[inline(never)]
pub fn panel(context: &Context) -> Screen {
    let panel = vec![Block::Operand("Compare this language, A, with B".into())];
    let waiting = |more: Option<Block>| Screen::of_panel(panel.iter().cloned().chain(more).collect());
    let mut screen = match context.machine() {
        Err(error) => return waiting(Some(Block::say(Tone::Plain, prose(&error.to_string())))),
        Ok(_) if context.has_operand() => {
            comparison(context, panel.clone()).unwrap_or_else(|error| waiting(Some(Block::error(&error))))
        }
        Ok(_) => waiting(None),
    };
    if context.get(RUNS_BOTH) {
        screen.panel.push(Block::Buttons(vec![Button::new("Stop running", restart())]));
    }
    screen.panel.extend(
        context
            .remember(facts)
            .unwrap_or_else(|error| vec![Block::Heading("Facts about this language".into()), Block::error(&error)]),
    );
    screen
}
