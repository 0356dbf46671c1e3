//! An exercise as it is stored: its reference, and its terms as named text. `ask` lines have the same names.

use super::{envelope, packed};
use crate::base::english::listed;
use crate::base::error::{Error, Result};
use crate::document::exercise::{Build, Construction, Exercise, Lemma, Rules, Task, TaskKind, Term};
use crate::document::view::{Choice, Value};
use crate::document::{Document, Entries};

const PROMPT: &str = "prompt";
const TASK: &str = "task";
const CONSTRUCTION: &str = "construction";
const INPUT: &str = "input";
const OPERATION: &str = "operation";
const LEMMA: &str = "lemma";
const STATES: &str = "states";
const ID: &str = "id";
const POINTS: &str = "points";
const SEALED: &str = "sealed";
pub const VARIANT: &str = "variant";
/// A link to the starter, or to the second language of a product or of two that are to be told apart.
pub const OTHER: &str = "other";

type Switch = fn(&mut Rules) -> &mut bool;
const SWITCHES: [(&str, Switch); 6] = [
    ("deterministic", |rules| &mut rules.deterministic),
    ("complete", |rules| &mut rules.complete),
    ("minimal", |rules| &mut rules.minimal),
    ("cnf", |rules| &mut rules.chomsky),
    ("unambiguous", |rules| &mut rules.unambiguous),
    ("halts", |rules| &mut rules.halts),
];

/// What the terms say, before the task has decided which of them matter.
#[derive(Default)]
struct Parts {
    kind: Option<TaskKind>,
    rules: Rules,
    lemma: Option<Lemma>,
    operation: String,
    other: Option<Box<Document>>,
}

impl Parts {
    /// `None` if the term is not understood.
    fn take(&mut self, name: &str, value: &str) -> Option<()> {
        let word = value.trim().to_ascii_lowercase();
        match (name, word.as_str()) {
            (POINTS, _) if is_amount(&word) => {}
            (PROMPT | CONSTRUCTION | INPUT | ID | VARIANT, _)
            | (SEALED, "yes")
            | (STATES | LEMMA, "no")
            | (OPERATION, "intersection") => {}
            (OPERATION, "union" | "minus" | "xor") => self.operation = word,
            (TASK, _) => self.kind = Some(TaskKind::named(&word)?),
            (LEMMA, "regular") => self.lemma = Some(Lemma::Regular),
            (LEMMA, "cf" | "context-free") => self.lemma = Some(Lemma::ContextFree),
            (STATES, _) => self.rules.most_states = Some(word.parse().ok()?),
            // An exercise inside it is left unread, so links cannot nest without end.
            (OTHER, _) => self.other = Some(Box::new(packed::unpack(&envelope::open(value).ok()?).ok()?.document)),
            (_, "yes" | "true" | "on" | "1") => *switch(name)?(&mut self.rules) = true,
            (_, "no" | "false" | "off" | "0") => *switch(name)?(&mut self.rules) = false,
            _ => return None,
        }
        Some(())
    }
}

/// Digits, with at most two after a point.
pub fn is_amount(text: &str) -> bool {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, "0"));
    whole.len() <= 5
        && (1..=2).contains(&fraction.len())
        && !text.is_empty()
        && whole.bytes().chain(fraction.bytes()).all(|digit| digit.is_ascii_digit())
}

fn switch(name: &str) -> Option<Switch> {
    SWITCHES.iter().find(|(known, _)| *known == name).map(|&(_, switch)| switch)
}

pub fn read(terms: &Entries, reference: Document) -> Exercise {
    let mut parts = Parts::default();
    let mut unread = vec![];
    let mut refuse = |name: &str, value: &str| unread.push(Term { name: name.into(), value: value.into() });
    for (name, value) in terms.iter() {
        if parts.take(name, value).is_none() {
            refuse(name, value);
        }
    }
    let usual = terms.get(TASK).is_empty().then_some(TaskKind::Build(Build::Dfa));
    let lemma = parts.lemma.unwrap_or(Lemma::Regular);
    let task = match (parts.kind.or(usual), parts.other) {
        (Some(TaskKind::Build(kind)), starter) => Task::Build { kind, rules: parts.rules, starter },
        (Some(TaskKind::Construct), other) => Task::Construct(Construction {
            key: terms.get(CONSTRUCTION).into(),
            input: terms.get(INPUT).into(),
            other: other.filter(|_| terms.get(CONSTRUCTION) == Construction::PRODUCT),
            operation: parts.operation,
        }),
        (Some(TaskKind::Pump), _) => Task::Pump(lemma),
        (Some(TaskKind::Prove), _) => Task::Prove(lemma),
        (Some(TaskKind::Fool), _) => Task::Fool,
        (Some(TaskKind::Member), _) => Task::Member,
        (Some(TaskKind::NonMember), _) => Task::NonMember,
        (Some(TaskKind::Apart), Some(other)) => Task::Apart(other),
        (Some(TaskKind::Apart), None) => {
            refuse(TASK, terms.get(TASK));
            Task::Unknown
        }
        (None, _) => Task::Unknown,
    };
    let [id, points, variant, prompt] = [ID, POINTS, VARIANT, PROMPT].map(|name| terms.get(name).into());
    Exercise { id, points, is_sealed: !terms.get(SEALED).is_empty(), variant, prompt, task, reference, unread }
}

pub fn write(exercise: &Exercise) -> Entries {
    let mut terms = Entries::default();
    terms.set(ID, &exercise.id);
    terms.set(POINTS, &exercise.points);
    terms.set(VARIANT, &exercise.variant);
    terms.set(SEALED, if exercise.is_sealed { "yes" } else { "" });
    terms.set(PROMPT, &exercise.prompt);
    terms.set(TASK, &exercise.task.kind().written());
    match &exercise.task {
        Task::Build { rules, starter, .. } => {
            for (name, switch) in SWITCHES {
                terms.set(name, &switch(&mut rules.clone()).written());
            }
            terms.set(STATES, &rules.most_states.written());
            terms.set(OTHER, &starter.as_deref().map(link_to).unwrap_or_default());
        }
        Task::Construct(Construction { key, input, other, operation }) => {
            terms.set(CONSTRUCTION, key);
            terms.set(INPUT, input);
            terms.set(OTHER, &other.as_deref().map(link_to).unwrap_or_default());
            terms.set(OPERATION, operation);
        }
        Task::Pump(lemma) | Task::Prove(lemma) => terms.set(LEMMA, lemma.name()),
        Task::Apart(other) => terms.set(OTHER, &link_to(other)),
        Task::Fool | Task::Member | Task::NonMember | Task::Unknown => {}
    }
    for term in &exercise.unread {
        terms.set(&term.name, &term.value);
    }
    terms
}

/// The value of [`OTHER`] for a document.
pub fn link_to(document: &Document) -> String {
    envelope::seal(packed::pack(document, None, &Entries::default()))
}

/// The exercise alone. It starts with `x` in place of a link's `d`, because as a link it would open as the reference.
pub fn fragment(exercise: &Exercise) -> String {
    format!("x{}", &as_link(exercise)[1..])
}

/// The same on every visit, so work on the exercise can be stored under it.
pub fn stamp(exercise: &Exercise) -> u32 {
    envelope::stamp(as_link(exercise))
}

fn as_link(exercise: &Exercise) -> String {
    envelope::seal(packed::pack(&exercise.reference, None, &write(exercise)))
}

pub fn from_fragment(text: &str) -> Result<Exercise> {
    let link = text.strip_prefix('x').map_or(text.into(), |rest| format!("d{rest}"));
    let stored = packed::unpack(&envelope::open(&link)?)?;
    Ok(read(&stored.entries, stored.document))
}

/// Says by name why a term is not understood.
pub fn refusal(Term { name, value }: &Term) -> Error {
    let wanted = match name.as_str() {
        TASK if TaskKind::named(&value.to_ascii_lowercase()).is_some() => {
            return Error::new("The task \"apart\" needs the term \"other\", with the second language.");
        }
        TASK => {
            "dfa, nfa, regex, grammar, csg, unrestricted, pda, tm, function, mealy, moore, construct, pump, prove, fool, member, nonmember or apart"
        }
        LEMMA => "regular or cf",
        OPERATION => "intersection, union, minus or xor",
        STATES => "a number in digits",
        POINTS => "a number such as 2 or 1.5",
        SEALED => "yes",
        OTHER => "a whole link or a typed source",
        _ if switch(name).is_some() => "yes or no",
        _ => {
            let switches = SWITCHES.iter().map(|&(name, _)| name);
            let known = [TASK, STATES, CONSTRUCTION, INPUT, OPERATION, LEMMA, OTHER, POINTS, ID]
                .into_iter()
                .chain(switches)
                .map(String::from);
            return Error::new(format!(
                "\"{name}\" is not a term of an exercise. They are {PROMPT}, {}.",
                listed(known)
            ));
        }
    };
    Error::new(format!("The term \"{name}\" must be {wanted}, and \"{value}\" is not."))
}

/// Refuses a term that would not be understood in any exercise.
pub fn check(name: &str, value: &str) -> Result<()> {
    Parts::default().take(name, value).ok_or_else(|| refusal(&Term { name: name.into(), value: value.into() }))
}

/// Whether a term can bear on the marks of a task.
pub fn has_effect(name: &str, task: &Task) -> bool {
    match (name, task) {
        (PROMPT | TASK | ID | POINTS | SEALED, _) | (OTHER, Task::Build { .. } | Task::Apart(_)) => true,
        (INPUT, Task::Construct(construction)) => construction.key == Construction::CYK,
        (OTHER | OPERATION, Task::Construct(construction)) => construction.key == Construction::PRODUCT,
        (INPUT | OPERATION, _) => false,
        (CONSTRUCTION, _) => matches!(task, Task::Construct(_)),
        (LEMMA, _) => matches!(task, Task::Pump(_) | Task::Prove(_)),
        (_, Task::Build { kind: Build::Anything, .. }) => true,
        ("cnf" | "unambiguous", Task::Build { kind, .. }) => *kind == Build::Grammar,
        ("halts", Task::Build { kind, .. }) => *kind == Build::Turing,
        ("complete" | "minimal", Task::Build { kind, .. }) => matches!(kind, Build::Dfa | Build::Nfa),
        (_, Task::Build { kind, .. }) => *kind != Build::Regex && !kind.is_grammar(),
        _ => false,
    }
}
