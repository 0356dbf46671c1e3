//! The halting problem: D is made from a would-be decider, is run on its own code, and does the opposite of what is said.

use super::boxes::{Boxes, Part};
use super::codes::{Coded, coded_rules};
use super::{behaviour, halts, run_on, with_input};
use crate::base::error::Result;
use crate::base::limits::{self, TURING_STEPS};
use crate::base::state::StateId;
use crate::base::typeset::{self, Text, Tone, bold, counted, grouped, symbols, text};
use crate::document::Document;
use crate::document::view::settings::{MODE, Mode, PANEL};
use crate::document::view::{Choice, Options, Panel, Scope, Setting};
use crate::formats::Opened;
use crate::lessons::figure::{Figure, title};
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Guess, Question, prediction};
use crate::lessons::turing::{run::tapes, turing};
use crate::lessons::widgets::{choice_or, number};
use crate::lessons::{Context, catalogue};
use crate::screen::{Action, Block, Button, Cell, Field, Pane, Table};
use crate::turing::encoding::{code_symbols, encode};
use crate::turing::plain::Plain;
use crate::turing::reductions::{contrary, looking_for, outlasting};
use crate::turing::run::{Ending, Run};
use std::rc::Rc;

pub const CLAIM: &str = "No machine can always tell whether a machine halts: for each one that tries, there is a machine on which it is wrong or never answers.";

#[derive(Clone, Copy, PartialEq)]
enum Claimant {
    Stillness,
    WayOut,
    ThisMachine,
    StepLimit,
}

impl Choice for Claimant {
    const OPTIONS: Options<Self> = &[
        (Self::Stillness, "still", "Looks for S"),
        (Self::WayOut, "exit", "Looks for an exit"),
        (Self::ThisMachine, "machine", "This machine"),
        (Self::StepLimit, "limit", "A step limit"),
    ];
}

const CLAIMANT: Setting<Option<Claimant>> = Setting::new(Scope::Panel, "decider");
const WAIT: Setting<String> = Setting::new(Scope::Panel, "steps");

fn claimant(context: &Context) -> Claimant {
    context.get(CLAIMANT).unwrap_or(if context.has(WAIT) { Claimant::StepLimit } else { Claimant::Stillness })
}

pub fn controls(context: &Context) -> Vec<Block> {
    let wait =
        (claimant(context) == Claimant::StepLimit).then(|| Block::Field(Field::new(WAIT, "Steps to wait", "1000")));
    [choice_or(claimant(context), "Your decider", CLAIMANT)].into_iter().chain(wait).collect()
}

/// D on its own code.
struct Contest {
    contrary: Plain,
    rules: Vec<Coded>,
    code: String,
    boxes: Boxes,
    said: Run,
    did: Run,
}

impl Contest {
    fn new(context: &Context, decider: &Plain) -> Result<Self> {
        let (contrary, own) = (contrary(decider.clone()), decider.states.len());
        let code = encode(&contrary);
        let parts = vec![
            Part::new("$H$", "will $M$ halt on $⟨M⟩$?", StateId::all(own).collect()).after("$⟨M⟩$"),
            Part::new("Loop for ever", "", vec![StateId::new(own + 1)]).after("says “halts”"),
            Part::new("Halt", "", vec![StateId::new(own)]).after("says “loops”").or_else(),
        ];
        Ok(Self {
            boxes: Boxes::new(context, "$D$", parts, &contrary.to_document()),
            said: run_on(decider, &code, TURING_STEPS)?,
            did: run_on(&contrary, &code, 2 * TURING_STEPS)?,
            rules: coded_rules(&contrary),
            contrary,
            code,
        })
    }

    /// The parts of D's code, with the one that the head is in lit.
    fn map(&self, head: isize) -> Block {
        let row = |(about, part): (&'static str, usize)| {
            let own: Vec<&Coded> =
                self.rules.iter().filter(|rule| self.boxes.holding(rule.ends.0) == Some(part)).collect();
            let here = own.iter().find(|rule| rule.holds(head));
            let tone = if here.is_some() { Tone::Read } else { Tone::Plain };
            let sample = here.or(own.first()).map(|rule| text!("… {} …", symbols(&rule.code))).unwrap_or_default();
            vec![
                Cell::toned(text!("{} of {about}", counted(own.len(), "rule"), about), tone),
                Cell::toned(sample, tone),
            ]
        };
        let head = [text!("The input $⟨D⟩$: {}", counted(self.code.len(), "symbol")), Text::new()];
        Block::Table(Table::new(head, [("$H$ and its ways out", 0), ("“Loop for ever”", 1)].map(row)))
    }

    fn stage(&self, step: u64) -> Vec<Pane> {
        let now = self.did.at(step);
        let head = now.tapes[0].position();
        let reading = self.rules.iter().find(|rule| rule.holds(head)).map(|rule| {
            Block::Text(text!(
                "The head is where $D$’s own rule {} was written.",
                typeset::read(rule.text(&self.contrary))
            ))
        });
        let sheet = Pane::Sheet([self.map(head)].into_iter().chain(reading).collect());
        self.boxes.above(Some(now.state), vec![sheet, Pane::Strip(tapes(&self.did, &now, "Tape"))])
    }

    fn both_ways(&self, says_halts: Option<bool>) -> Vec<Pane> {
        let row = |(own, cells): (Option<bool>, [&'static str; 3])| {
            cells.map(|text| Cell::toned(text, if own == says_halts { Tone::Read } else { Tone::Plain })).to_vec()
        };
        let rows = [
            (Some(true), ["says “halts”", "loops", "is wrong"]),
            (Some(false), ["says “loops”", "halts", "is wrong"]),
            (None, ["never answers", "loops", "is no decider"]),
        ];
        self.boxes.above(
            None,
            vec![Pane::Sheet(vec![Block::Table(Table::new(
                ["If on $⟨D⟩$, $H$", "then $D$", "so $H$"],
                rows.map(row),
            ))])],
        )
    }
}

fn better_decider() -> Question {
    prediction(
        "better",
        "Could a cleverer $H$ get this right?",
        vec![
            Guess::wrong(
                "Yes: add this $D$ as a special case",
                "That makes a new $H$, and the same recipe makes a new $D$ from it, with a new code.",
            ),
            Guess::wrong(
                "Yes: simulate $D$ and see",
                "While $H$ waits to see, $D$ is waiting for $H$. If $H$ ever answers, $D$ does the opposite.",
            ),
            Guess::right("No: every $H$ has its own $D$"),
        ],
    )
}

/// Opens a decider as a document, with this lesson on it.
fn editing(decider: &Plain) -> Block {
    let settings = PANEL
        .to(Panel::Limits)
        .and(catalogue::go_to("decider"))
        .and(MODE.to(Mode::Practise))
        .and(CLAIMANT.to(Claimant::ThisMachine));
    let document = Document { title: "My halting decider".into(), ..decider.to_document().laid_out() };
    Block::Buttons(vec![Button::new(
        "Change this decider, and try again",
        Action::Open(Box::new(Opened::showing(document, settings))),
    )])
}

fn against(context: &Context, decider: Plain, method: &'static str) -> Result<Rc<dyn Lesson>> {
    let contest = Contest::new(context, &decider)?;
    let drawing = decider.to_document().drawing().cloned().unwrap_or_default();
    let picture =
        Figure::like_document(context, title("$H$", "the would-be decider"), drawing).pane(Default::default());
    let task = "A decider always halts, with the right yes or no. One for halting could say whether any $M$ halts on any word, and so whether $M$ halts on its own code $⟨M⟩$. $H$ claims to do just that: it accepts for “halts” and rejects for “loops”.";
    let mut slides = Slides::one([task.into(), method.into()], vec![picture.clone()]);
    let built = "From $H$ we build $D$, which runs $H$ on its input and then does the opposite of what $H$ said. This is the $D$ of the diagonal, as a real machine. Click a box to see its states.";
    slides.add([built.into()], vec![contest.boxes.strip(None), contest.boxes.opened(None).unwrap_or(picture)], vec![]);
    slides.ask(prediction(
        "input",
        "We want $H$ to make a claim about $D$’s very own run. What should $D$ be given?",
        vec![
            Guess::wrong("The empty word", "$H$ speaks of the machine whose code it reads, and $ε$ is not $D$’s code."),
            Guess::wrong("$⟨H⟩$", "Then $H$ would say what $H$ does on $⟨H⟩$, which is nothing to do with $D$."),
            Guess::right("$⟨D⟩$"),
        ],
    ));
    let own = "$D$ is a machine, so it has a code, and that is now on its tape. The code holds every rule of $H$. So $H$ is being asked about the very run that it is part of.";
    slides.add([own.into()], contest.stage(0), vec![]);
    let (answered, says_halts) = (
        contest.said.last.steps,
        (halts(&contest.said) == Some(true)).then_some(contest.said.ending == Ending::Accepted),
    );
    if answered > 1 {
        slides.add(
            [text!("After {} steps, $H$ is still at work on $D$’s code.", grouped(answered / 2))],
            contest.stage(answered / 2),
            vec![],
        );
    }
    let verdict = match says_halts {
        Some(says_halts) => {
            let said = if says_halts { "halts" } else { "loops" };
            slides.add(
                [text!("$H$ {}. It says that $D$ {} on $⟨D⟩$.", behaviour(&contest.said), typeset::read(said))],
                contest.stage(answered),
                vec![],
            );
            let why = text!("Follow the arrow “says “{said}”” out of $H$.", said);
            slides.ask(prediction(
                "does",
                "So what does $D$ do now?",
                vec![Guess::when(!says_halts, "It halts", &why), Guess::when(says_halts, "It loops for ever", &why)],
            ));
            slides.add(
                [text!("On $⟨D⟩$, $D$ {}. {}", behaviour(&contest.did), bold("So the decider is wrong."))],
                contest.stage(answered + 1),
                vec![],
            );
            text!(
                "On $⟨D⟩$, $H$ {}, and $D$ {}. {}",
                behaviour(&contest.said),
                behaviour(&contest.did),
                bold("So the decider is wrong.")
            )
        }
        None => {
            let fault = match halts(&contest.said) {
                Some(_) => text!("{} A decider must halt on every input.", bold("So it fails to answer.")),
                None => text!("{} If it ever does, $D$ will do the opposite.", bold("So it has not answered.")),
            };
            let verdict = text!("On $⟨D⟩$, $H$ {}. {fault}", behaviour(&contest.said), fault);
            slides.add([verdict.clone()], contest.stage(answered), vec![]);
            verdict
        }
    };
    slides.ask(better_decider());
    let general = "Nothing here depended on how $H$ works. From any $H$ we can build such a $D$, and whatever $H$ says of $D$ on $⟨D⟩$ is false. So there is no halting decider: halting is undecidable.";
    let side = Vec::from_iter((claimant(context) != Claimant::ThisMachine).then(|| editing(&decider)));
    slides.add([verdict, general.into()], contest.both_ways(says_halts), side);
    Ok(slides.making(with_input("Contrary machine", &contest.contrary, &contest.code)))
}

/// This decider has no states to build on, but it needs no self-reference either.
fn against_waiting(context: &Context) -> Result<Rc<dyn Lesson>> {
    let steps = number(context, WAIT, "The number of steps")?.unwrap_or(1000);
    limits::check(steps, 10_000_000, "steps of waiting")?;
    let machine = outlasting(steps as u64);
    let (code, count) = (encode(&machine), machine.states.len());
    let (said, did) = (run_on(&machine, &code, steps as u64)?, run_on(&machine, &code, u64::MAX)?);
    let part =
        |title: &'static str, note: &'static str, states| Part::new(title, note, StateId::between(states).collect());
    let parts = vec![
        part("Write a number", "larger than the limit", 0..count - 3),
        part("Count down", "to zero", count - 3..count - 1),
        part("Halt", "", count - 1..count),
    ];
    let boxes = Boxes::new(context, "$D$", parts, &machine.to_document());
    let stage = |run: &Run| boxes.above(Some(run.last.state), vec![Pane::Sheet(tapes(run, &run.last, "Tape"))]);
    let task = text!(
        "$H$ runs a machine for {} steps. It answers “halts” if the machine has halted by then, and “loops” if not. To beat it, $D$ need only be slow.",
        grouped(steps)
    );
    let mut slides = Slides::one([task], boxes.above(None, vec![Pane::Sheet(vec![])]));
    let answer = text!(
        "On $⟨D⟩$, $D$ {}, so $H$ answers “{}”.",
        behaviour(&said),
        if said.ending == Ending::OutOfSteps { "loops" } else { "halts" }
    );
    slides.add([answer.clone()], stage(&said), vec![]);
    slides.ask(prediction(
        "longer",
        "Would a larger limit mend $H$?",
        vec![Guess::wrong("Yes", "Then $D$ would write a larger number."), Guess::right("No")],
    ));
    let outcome = text!("But left to run, $D$ {}. {}", behaviour(&did), bold("So the decider is wrong."));
    let general = "That beats waiting alone. Pick another decider to see the argument that beats every method.";
    slides.add([answer, outcome, general.into()], stage(&did), vec![]);
    Ok(slides.making(with_input("Slow machine", &machine, &code)))
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    match claimant(context) {
        Claimant::Stillness => against(
            context,
            looking_for("S", false),
            "This $H$ reasons that a head which stays put may be stuck. It says “loops” if the code has the move S, for stay.",
        ),
        Claimant::WayOut => against(
            context,
            looking_for(",1,", true),
            "This $H$ says “halts” if some rule of the code leads to the accept state, which is state 1.",
        ),
        Claimant::ThisMachine => against(
            context,
            Plain::of(&turing(context)?, &code_symbols())?,
            "This $H$ is the machine of this tab. Edit it under Run, however you like.",
        ),
        Claimant::StepLimit => against_waiting(context),
    }
}
