//! Rice's theorem: choose a property, see whether the theorem applies, and get the reduction.

use super::boxes::{Boxes, Part};
use super::subject::{self, EVEN_LENGTH, Subject, stock, stock_plain};
use super::{PATIENCE, behaviour, halts};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::typeset::{self, Text, Tone, bold, text};
use crate::base::word::{Verdict, shortlex, written};
use crate::document::view::settings::INPUT;
use crate::document::view::{Changes, Choice, Options, Scope, Setting};
use crate::formats::Opened;
use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Guess, Question, prediction};
use crate::lessons::turing::{run::tapes, turing};
use crate::lessons::widgets::choice;
use crate::screen::{Block, Cell, Pane, Table};
use crate::turing::plain::Plain;
use crate::turing::reductions;
use crate::turing::run::Run;
use std::rc::Rc;

pub const CLAIM: &str = "If some machines’ languages have a property and others’ do not, no machine can tell from $⟨M⟩$ whether $L(M)$ has it.";

const MATCHED: &str = "alphabet: 0, 1\nstart: next\naccept: yes\nnext -> seek: 0 -> X, R\nseek -> seek: 0, Y -> R\nseek -> back: 1 -> Y, L\n\
    back -> back: 0, Y -> L\nback -> next: X -> R\nnext -> rest: Y -> R\nrest -> rest: Y -> R\nrest -> yes: _ -> S\nnext -> yes: _ -> S";
/// Both accept nothing.
const TWINS: [&str; 2] = [
    "title: Rejects at once\nalphabet: 0, 1\nstart: a\nreject: no\na -> no: 0, 1, _ -> S",
    "title: Runs for ever\nalphabet: 0, 1\nstart: a\na -> b: 0, 1, _ -> R\nb -> c: 0, 1, _ -> R\nc -> a: 0, 1, _ -> R",
];

#[derive(Clone, Copy, PartialEq)]
enum Property {
    NotEmpty,
    Finite,
    Regular,
    Recognisable,
    Small,
    Total,
}

impl Choice for Property {
    const OPTIONS: Options<Self> = &[
        (Self::NotEmpty, "", "not empty"),
        (Self::Finite, "finite", "finite"),
        (Self::Regular, "regular", "regular"),
        (Self::Recognisable, "recognisable", "recognisable"),
        (Self::Small, "small", "two states"),
        (Self::Total, "total", "always halts"),
    ];
}

const PROPERTY: Setting<Property> = Setting::new(Scope::Panel, "property");

pub fn controls(context: &Context) -> Vec<Block> {
    let own = [
        subject::controls(context),
        vec![
            Block::OtherTab("K: another tab with a Turing machine".into()),
            Block::Aside("Until you choose one, $K$ is a machine that suits the property.".into()),
        ],
    ];
    vec![
        choice(context, "Property", PROPERTY),
        Block::details("Choose the machines and the word of the proof", context.has_operand(), own.concat()),
    ]
}

/// A property of languages, and a machine K whose language differs from ∅ in it.
struct Witness {
    statement: &'static str,
    machine: Plain,
    language: &'static str,
    holds_of_empty: bool,
}

fn witness(context: &Context, property: Property) -> Result<Option<Witness>> {
    const EVEN: &str = "the words of even length";
    let of = |statement, rules, language, holds_of_empty| {
        Ok(Some(Witness { statement, machine: stock_plain(context, rules, &[])?, language, holds_of_empty }))
    };
    match property {
        _ if context.has_operand() => Ok(Some(Witness {
            statement: "$L(M)$ has some property that $L(K)$ has and $∅$ lacks",
            machine: Plain::of(&turing(&context.operand()?)?, &[])?,
            language: "the language of your $K$",
            holds_of_empty: false,
        })),
        Property::NotEmpty => of("$L(M)$ is not empty", EVEN_LENGTH, EVEN, false),
        Property::Finite => of("$L(M)$ is finite", EVEN_LENGTH, EVEN, true),
        Property::Regular => of("$L(M)$ is regular", MATCHED, "the words $0ⁿ1ⁿ$", true),
        Property::Recognisable | Property::Small | Property::Total => Ok(None),
    }
}

fn is_about_language(is_so: bool) -> Question {
    prediction(
        "language",
        "These two machines accept the same words: none. Can one have the property and the other lack it?",
        vec![
            Guess::when(!is_so, "Yes", "The property speaks only of the set $L(M)$, and that is $∅$ for both."),
            Guess::when(is_so, "No", "Look at each machine, and not at its language."),
        ],
    )
}

fn is_trivial(is_so: bool) -> Question {
    prediction(
        "trivial",
        "Is there a machine that has the property, and also one that lacks it?",
        vec![
            Guess::when(
                !is_so,
                "Yes, both",
                "One that lacks it would recognise a language that no machine recognises.",
            ),
            Guess::when(
                is_so,
                "No, all are alike",
                "Try a machine that accepts nothing, and one that accepts much more.",
            ),
        ],
    )
}

/// The first condition of the theorem, tried on two machines with one language.
fn opening(context: &Context, statement: &'static str, has_it: Option<&'static str>) -> Result<Slides> {
    let twins = TWINS
        .iter()
        .map(|rules| Ok(Source::of(&stock(context, rules)?).pane(Default::default())))
        .collect::<Result<Vec<_>>>()?;
    let say = text!(
        "The property: {}. $L(M)$ is the set of words that $M$ accepts. The theorem needs the property to depend on that language alone, and not to be trivial: to hold for some machines, but not for all.",
        bold(statement)
    );
    let mut slides = Slides::one([say], twins.clone());
    slides.ask(is_about_language(has_it.is_none()));
    let finding = match has_it {
        None => "It speaks only of $L(M)$, so these two agree on it, and so does any pair with the same language. It is a property of languages.".into(),
        Some(rest) => text!(
            "The first has it and the second does not, though their languages are the same. {} {rest}",
            bold("So Rice’s theorem does not apply."),
            rest
        ),
    };
    slides.add([finding], twins, vec![]);
    Ok(slides)
}

fn exempt(context: &Context, property: Property) -> Result<Rc<dyn Lesson>> {
    Ok(Rc::new(match property {
        Property::Small => {
            opening(context, "$M$ has at most two states", Some("This one is decidable: count the states in $⟨M⟩$."))?
        }
        Property::Total => opening(
            context,
            "$M$ halts on every input",
            Some(
                "That does not make it decidable. The $M′$ of “Halting to emptiness” halts on every input just when $M$ halts on $x$.",
            ),
        )?,
        _ => {
            let mut slides = opening(context, "$L(M)$ is recognised by some Turing machine", None)?;
            let last = slides.frame(slides.steps() - 1, false).stage;
            slides.ask(is_trivial(true));
            let say = text!(
                "$M$ itself recognises $L(M)$, so every machine has the property: it is trivial. {} It is decided by always answering yes.",
                bold("So Rice’s theorem does not apply.")
            );
            slides.add([say], last, vec![]);
            slides
        }
    }))
}

fn reduction(
    context: &Context,
    Witness { statement, machine: k, language, holds_of_empty }: Witness,
) -> Result<Rc<dyn Lesson>> {
    let subject = Subject::of(context)?;
    limits::check(subject.word.len(), 200, "symbols in x")?;
    let [of_empty, of_k] = [holds_of_empty, !holds_of_empty].map(|holds| if holds { "has it" } else { "lacks it" });
    let mut slides = opening(context, statement, None)?;
    slides.ask(is_trivial(false));
    let examples = Table::new(
        ["Language", "The property"],
        [["$∅$".into(), of_empty.into()], [text!("$L(K)$: {language}", language).into(), of_k.into()]]
            .map(Vec::<Cell>::from),
    );
    let say = text!(
        "Start from $∅$, the language of a machine that never halts: it {of_empty}. Then take a machine $K$ whose language {of_k}. Both exist, so the property is not trivial, and the theorem applies. Here is why.",
        of_empty,
        of_k
    );
    slides.add([say], vec![Pane::Sheet(vec![Block::Table(examples)])], vec![]);

    let (document, [writing, of_m, running_k]) = reductions::rice(subject.plain.clone(), &subject.word, k.clone());
    let parts = vec![
        Part::new("Write $x$", "on a spare tape", writing).after("$y$"),
        Part::new("Run $M$", "on $x$", of_m),
        Part::new("Run $K$", "on $y$, and answer as it does", running_k).after("halts"),
    ];
    let boxes = Boxes::new(context, "$M′$", parts, &document);
    let table = |known: usize, lit: Option<bool>| {
        let row = |(at, (halts, cells)): (usize, (bool, [&'static str; 3]))| {
            let tone = if lit == Some(halts) { Tone::Read } else { Tone::Plain };
            cells
                .into_iter()
                .enumerate()
                .map(|(column, text)| Cell::toned(if at < known || column == 0 { text } else { "?" }, tone))
                .collect()
        };
        let rows = [(false, ["loops on $x$", "$∅$", of_empty]), (true, ["halts on $x$", "$L(K)$", of_k])];
        Pane::Sheet(vec![Block::Table(Table::new(
            ["If $M$", "$L(M′)$", "The property"],
            rows.into_iter().enumerate().map(row),
        ))])
    };
    let built = "Suppose that we could decide the property, and want to know whether a given $M$ halts on a given $x$. We build $M′$ from $M$, $x$ and $K$. It has a spare tape, which is only a convenience: one tape can do whatever two can. Click a box to see its states.";
    slides.add(
        subject.remark.clone().into_iter().chain([built.into()]),
        boxes.above(None, vec![table(0, None)]),
        vec![],
    );
    let cases = [
        ("loops", "$M′$ never gets past “Run $M$”, whatever its input $y$ is. So it accepts nothing."),
        ("halts", "$M′$ always gets to “Run $K$”, with its own input $y$ untouched. So it accepts just what $K$ does."),
    ];
    for (at, (does, why)) in cases.into_iter().enumerate() {
        let guesses = ["$∅$", "$L(K)$", "$L(M)$"].into_iter().enumerate().map(|(own, label)| {
            Guess::when(
                own == at,
                label,
                "Follow the boxes with an input $y$. How far does $M′$ get, and who gives the answer?",
            )
        });
        slides.ask(prediction(does, text!("If $M$ {does} on $x$, what is $L(M′)$?", does), guesses.collect()));
        slides.add([why.into()], boxes.above(None, vec![table(at + 1, Some(at == 1))]), vec![]);
    }

    let (k, whole) = (k.to_machine()?, turing(&Context::alone(document.clone(), Changes::default()))?);
    let is_accepted = |word: &Vec<_>| {
        !word.is_empty() && Run::new(&k, word, 1000).is_ok_and(|run| run.ending.verdict() == Verdict::Accept)
    };
    let word = shortlex(&k.alphabet).take(30).find(is_accepted).unwrap_or_default();
    let (on_x, run) = (Run::new(&subject.machine, &subject.word, PATIENCE)?, Run::new(&whole, &word, 2 * PATIENCE)?);
    for (part, now) in boxes.visits(&run) {
        let (x, y) = (typeset::word(&subject.word), typeset::word(&word));
        let say: Text = match part {
            0 => text!("Now a real run, on $y$ = {y}. $M′$ leaves $y$ alone, and writes $x$ = {x} on tape 2.", y, x),
            1 => text!(
                "With $y$ = {y} on tape 1, $M′$ runs $M$ on $x$ = {x} on tape 2. There $M$ {}.",
                y,
                x,
                behaviour(&on_x)
            ),
            _ => text!("$M$ has halted, so $K$ runs on {y}. In all, $M′$ {}.", y, behaviour(&run)),
        };
        slides.add(
            [say],
            boxes.above(Some(now.state), vec![table(2, halts(&on_x)), Pane::Strip(tapes(&run, &now, "Tape"))]),
            vec![],
        );
    }
    let end = text!(
        "$L(M′)$ {of_k} exactly when $M$ halts on $x$. So a decider for the property, asked about $M′$, would decide halting. There is no such decider.",
        of_k
    );
    let general = "All that we needed was a machine $K$ such that just one of $L(K)$ and $∅$ has the property. Every property of languages that is not trivial has such a $K$, so all are undecidable.";
    slides.add([end, general.into()], boxes.above(None, vec![table(2, None)]), vec![]);
    Ok(slides.making(Opened::showing(document, INPUT.to(written(&word)))))
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let property = context.get(PROPERTY);
    witness(context, property)?.map_or_else(|| exempt(context, property), |witness| reduction(context, witness))
}
