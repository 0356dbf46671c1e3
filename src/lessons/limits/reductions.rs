//! Reductions. The student assembles M′ from blocks, sees what its language is in each case, and watches it run.

use super::boxes::{Boxes, Part, flow};
use super::subject::Subject;
use super::{PATIENCE, behaviour, halts, with_input};
use crate::base::english::join;
use crate::base::error::Result;
use crate::base::limits;
use crate::base::state::StateId;
use crate::base::typeset::{self, Text, Tone, symbols, text};
use crate::base::word::{Verdict, Word, shortlex, written};
use crate::document::view::{Choice, Options};
use crate::lessons::Context;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Guess, Question, Wrong, prediction, wrong};
use crate::lessons::turing::run::tapes;
use crate::screen::{Block, Button, Cell, FlowBox, Pane, Table};
use crate::turing::assembly::{Brick, assemble};
use crate::turing::goals::{self, Case, FATES, Goal};
use crate::turing::run::Run;
use std::rc::Rc;

impl Choice for Brick {
    const OPTIONS: Options<Self> = &[
        (Self::Erase, "erase", "Erase the input"),
        (Self::Write, "write", "Write $x$"),
        (Self::Run, "run", "Run $M$"),
        (Self::LoopIfRejected, "guard", "Loop if $M$ rejected"),
        (Self::Accept, "accept", "Accept"),
        (Self::Reject, "reject", "Reject"),
        (Self::Loop, "loop", "Loop"),
    ];
}

/// A statement and its denial.
type Claim = [&'static str; 2];

fn about_m(goal: Goal) -> Claim {
    if goal == Goal::Halting {
        ["$M$ accepts $x$", "$M$ does not accept $x$"]
    } else {
        ["$M$ halts on $x$", "$M$ does not halt on $x$"]
    }
}

fn about_built(goal: Goal) -> Claim {
    match goal {
        Goal::Membership => ["$M′$ accepts $x$", "$M′$ does not accept $x$"],
        Goal::Halting => ["$M′$ halts on $x$", "$M′$ does not halt on $x$"],
        Goal::Blank => ["$M′$ halts on $ε$", "$M′$ does not halt on $ε$"],
        Goal::Emptiness => ["$M′$ accepts some word", "$M′$ accepts no word"],
    }
}

/// What a decider for the problem that is reduced to would say.
fn ability(goal: Goal) -> &'static str {
    match goal {
        Goal::Membership => "whether a machine accepts a word",
        Goal::Halting => "whether a machine halts on a word",
        Goal::Blank => "whether a machine halts on a blank tape",
        Goal::Emptiness => "whether a machine accepts any word at all",
    }
}

/// The problem that is reduced, and the one that it is reduced to.
fn problems(goal: Goal) -> [&'static str; 2] {
    match goal {
        Goal::Membership => ["halting", "membership"],
        Goal::Halting => ["membership", "halting"],
        Goal::Blank => ["halting", "halting on $ε$"],
        Goal::Emptiness => ["halting", "emptiness"],
    }
}

fn deed(fate: Verdict) -> &'static str {
    ["accepts", "rejects", "loops on"][fate as usize]
}

/// As many of the named bricks as can follow one another.
fn read_program(text: &str) -> Vec<Brick> {
    let mut program = vec![];
    for brick in text.split('+').map_while(Brick::named) {
        program.extend(brick.can_follow(&program).then_some(brick));
    }
    program
}

fn write_program(program: &[Brick]) -> String {
    join(program.iter().map(|brick| brick.name()), "+")
}

fn complete_cases(program: &[Brick]) -> Option<Vec<Case>> {
    goals::cases(program.last().filter(|last| last.is_last()).map(|_| program)?).ok()
}

fn parts(program: &[Brick], states: Vec<Vec<StateId>>) -> Vec<Part> {
    let part = |(at, (&brick, states)): (usize, (&Brick, Vec<StateId>))| match (
        at.checked_sub(1).map(|before| program[before]),
        brick,
    ) {
        (_, Brick::LoopIfRejected) => Part::new("Loop", "", states).after("rejects"),
        (Some(Brick::LoopIfRejected), _) => Part::new(brick.label(), "", states).after("accepts").or_else(),
        (Some(Brick::Run), _) => Part::new(brick.label(), "", states).after("halts"),
        (None, _) => Part::new(brick.label(), "", states).after("input"),
        _ => Part::new(brick.label(), "", states),
    };
    program.iter().zip(states).enumerate().map(part).collect()
}

fn language(program: &[Brick], own: &[&Case]) -> &'static str {
    let accepted = || own.iter().flat_map(|case| case.outcomes).map(|outcome| outcome == Verdict::Accept);
    match program {
        _ if accepted().all(|accepts| accepts) => "every word",
        _ if !accepted().any(|accepts| accepts) => "no word",
        [Brick::Run, Brick::LoopIfRejected, ..] => "the words that $M$ accepts",
        [Brick::Run, ..] => "the words that $M$ halts on",
        _ => "varies with what else is on the tape",
    }
}

/// For each thing that M may do on x, what follows for M′.
fn consequences(goal: Goal, program: &[Brick], cases: &[Case]) -> Block {
    let row = |fate: Verdict| {
        let own: Vec<&Case> = cases.iter().filter(|case| case.on_x == fate).collect();
        let (yes, wanted) = (own.iter().filter(|case| goal.got(case)).count(), goal.wanted(fate));
        let (got, is_right) = match yes {
            0 => ("no", !wanted),
            _ if yes == own.len() => ("yes", wanted),
            _ => ("it depends", false),
        };
        let wanted = if wanted { "yes" } else { "no" };
        let verdict = match is_right {
            true => Cell::toned(text!("✓ {got}", got), Tone::Good),
            false => Cell::toned(text!("✗ {got}, but {wanted} is wanted", got, wanted), Tone::Bad),
        };
        vec![text!("{} $x$", deed(fate)).into(), language(program, &own).into(), verdict]
    };
    let head = ["If $M$".into(), "$L(M′)$".into(), text!("{}?", about_built(goal)[0])];
    Block::Table(Table::new(head, FATES.map(row)))
}

fn mark(goal: Goal, text: &str) -> std::result::Result<Vec<Brick>, Wrong> {
    let program = read_program(text);
    let Some(cases) = complete_cases(&program) else { return wrong("$M′$ must end with Accept, Reject or Loop.") };
    let Some(case) = goal.failure(&cases) else { return Ok(program) };
    let machine = match case.on_x == case.on_others {
        true => text!("{} every word", deed(case.on_x)),
        false => text!("{} $x$ and {} every other word", deed(case.on_x), deed(case.on_others)),
    };
    let (of_m, of_built) =
        (about_m(goal)[usize::from(!goal.wanted(case.on_x))], about_built(goal)[usize::from(!goal.got(case))]);
    wrong(text!(
        "It must work for every $M$ and $x$. Take $x$ = {}, and an $M$ that {machine}. Then {of_m}, but {of_built}.",
        symbols(goals::X),
        machine,
        of_m,
        of_built
    ))
}

fn assembling(goal: Goal) -> Question {
    let hand = Hand::new(
        "Add blocks in order. “Run $M$” runs it on whatever the tape then holds. The next block is reached if $M$ halts, whether it accepts or rejects.",
        move |attempt, frame| {
            let program = read_program(&attempt.text);
            let cases = complete_cases(&program);
            let mut shown = parts(&program, vec![vec![]; program.len()]);
            let next = Part {
                is_alternative: program.last() == Some(&Brick::LoopIfRejected),
                ..Part::new("next block", "", vec![])
            };
            shown.extend(cases.is_none().then_some(next));
            let dress = |at: usize, look: FlowBox| FlowBox {
                tone: if at < program.len() { Tone::Made } else { Tone::Pending },
                ..look
            };
            let add = |&(brick, _, label): &(Brick, &str, &'static str)| {
                let longer = write_program(&[&program[..], &[brick]].concat());
                brick.can_follow(&program).then(|| {
                    Button::new(label, if brick.is_last() { attempt.give(&longer) } else { attempt.draft(&longer) })
                })
            };
            let mut buttons: Vec<Button> = Brick::OPTIONS.iter().filter_map(add).collect();
            if let Some((_, rest)) = program.split_last() {
                buttons.push(Button::new("Take the last back", attempt.draft(&write_program(rest))));
            }
            let table = cases.map(|cases| consequences(goal, &program, &cases));
            let sheet = [Block::Buttons(buttons)].into_iter().chain(table).collect();
            frame.stage = vec![Pane::Strip(vec![flow("$M′$".into(), &shown, dress)]), Pane::Sheet(sheet)];
        },
    );
    let hint = match goal {
        Goal::Membership => "$M′$ is given $x$ already. It must accept however $M$ halts.",
        Goal::Halting => "$M′$ is given $x$ already. It must not halt where $M$ rejects.",
        Goal::Blank => "$M′$ starts on a blank tape, but $M$ must be run on $x$.",
        Goal::Emptiness => "Make $M′$ ignore its input, so that it accepts every word or none.",
    };
    Question {
        prompt: text!("Build $M′$ so that {} exactly when {}.", about_built(goal)[0], about_m(goal)[0]),
        hint: hint.into(),
        answer: write_program(goal.solution()),
        hand: Some(hand),
        is_typed: false,
        ..Question::new("build", move |text| mark(goal, text).map(|program| Some(write_program(&program))))
    }
}

fn narration(brick: Brick, subject: &Subject, on_x: &Run) -> Text {
    match brick {
        Brick::Erase => "$M′$ erases its input, so nothing that follows depends on it.".into(),
        Brick::Write => text!("$M′$ writes $x$ = {}, which is built into its states.", typeset::word(&subject.word)),
        Brick::Run => text!("$M′$ runs the states of $M$. On $x$, $M$ {}.", behaviour(on_x)),
        Brick::LoopIfRejected => "$M$ rejected, so $M′$ loops for ever.".into(),
        Brick::Accept => "$M′$ accepts.".into(),
        Brick::Reject => "$M′$ rejects.".into(),
        Brick::Loop => "$M′$ loops for ever.".into(),
    }
}

/// The input of M′ that the goal asks about. For emptiness any will do.
fn trial_word(goal: Goal, subject: &Subject) -> Word {
    match goal {
        Goal::Membership | Goal::Halting => subject.word.clone(),
        Goal::Blank => vec![],
        Goal::Emptiness => shortlex(&subject.plain.alphabet)
            .take(40)
            .find(|word| word.len() == 3 && *word != subject.word)
            .unwrap_or_default(),
    }
}

pub fn lesson(context: &Context, goal: Goal) -> Result<Rc<dyn Lesson>> {
    let subject = Subject::of(context)?;
    limits::check(subject.word.len(), 200, "symbols in x")?;
    let program = context.picks().first().and_then(|own| mark(goal, own).ok()).unwrap_or(goal.solution().to_vec());
    let built = assemble(&program, subject.plain.clone(), &subject.word);
    let boxes = Boxes::new(context, "$M′$", parts(&program, built.parts), &built.machine.to_document());
    let ([from, to], of_m, of_built) = (problems(goal), about_m(goal)[0], about_built(goal)[0]);

    let opening = text!(
        "Suppose that we had a decider for {to}: a machine that always halts, and says {}. We are given any $M$ and $x$, and want to know whether {of_m}. A reduction builds a machine $M′$ from them, and asks the decider about that.",
        to,
        ability(goal),
        of_m
    );
    let mut slides =
        Slides::one(subject.remark.clone().into_iter().chain([opening]), vec![subject.source.pane(Default::default())]);
    let table = vec![Pane::Sheet(vec![consequences(goal, &program, &goals::cases(&program)?)])];
    slides.ask(assembling(goal));
    let works = text!(
        "For every $M$ and $x$, {of_built} exactly when {of_m}. Building $M′$ never runs $M$, so the building always ends. Click a box to see its states.",
        of_built,
        of_m
    );
    slides.add([works], boxes.above(None, table.clone()), vec![]);

    let (word, on_x) = (trial_word(goal, &subject), Run::new(&subject.machine, &subject.word, PATIENCE)?);
    let run = Run::new(&built.machine.to_machine()?, &word, 2 * PATIENCE)?;
    if halts(&run).is_some() {
        let why = text!("Follow the boxes, knowing that $M$ {}.", behaviour(&on_x));
        let guess = |(fate, label): (Verdict, &'static str)| Guess::when(fate == run.ending.verdict(), label, &why);
        let prompt = text!(
            "Try it with an $M$ that, on $x$ = {}, {}. What will $M′$ do on {}{}?",
            typeset::word(&subject.word),
            behaviour(&on_x),
            if goal == Goal::Emptiness { "some other word, say " } else { "" },
            typeset::word(&word)
        );
        slides.ask(prediction(
            "run",
            prompt,
            FATES.into_iter().zip(["Accept it", "Reject it", "Never halt"]).map(guess).collect(),
        ));
    }
    let visits = boxes.visits(&run);
    for (at, (part, now)) in visits.iter().enumerate() {
        let ending =
            (at + 1 == visits.len()).then(|| text!("So on {}, $M′$ {}.", typeset::word(&word), behaviour(&run)));
        let stage = boxes.above(Some(now.state), [table.clone(), vec![Pane::Strip(tapes(&run, now, "Tape"))]].concat());
        slides.add([narration(program[*part], &subject, &on_x)].into_iter().chain(ending), stage, vec![]);
    }

    let backwards =
        text!("That is the other direction. We turned each question about {from} into one about {to}.", from, to);
    slides.ask(prediction(
        "direction",
        "What has this shown?",
        vec![
            Guess::wrong(text!("A decider for {from} would decide {to}", from, to), backwards),
            Guess::right(text!("A decider for {to} would decide {from}", to, from)),
        ],
    ));
    // Membership is known to be undecidable only because halting is, so this one must not be made to prove that again.
    let moral = match goal {
        Goal::Halting => "With “Halting to membership”, this shows the two to be equally hard: a decider for either would give one for the other.".into(),
        _ => text!("But no machine decides {from}, so there is no decider for {to}.", from, to),
    };
    let end = text!(
        "To learn whether {of_m}, build $M′$ and ask the decider whether {of_built}. That would decide {from}. {moral}",
        of_m,
        of_built,
        from,
        moral
    );
    slides.add([end], boxes.above(None, table), vec![]);
    Ok(slides.making(with_input("", &built.machine, &written(&word))))
}
