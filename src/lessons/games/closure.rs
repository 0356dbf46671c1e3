//! The closure steps that may come before a game or a proof, and how a written proof states them.

use super::names::equation;
use crate::analysis::target::{self, Target};
use crate::base::error::{Error, Result, bail};
use crate::base::typeset::{self, Text, join, listed, maths, sub, sup, text};
use crate::document::exercise::Lemma;
use crate::document::view::{Changes, Scope, Setting, restart};
use crate::lessons::Context;
use crate::lessons::reading::doubts;
use crate::lessons::regular::images::read_images;
use crate::lessons::widgets::toggle;
use crate::machine::Machine;
use crate::screen::{Block, Field};

const IMAGES: Setting<String> = Setting::new(Scope::Panel, "images");
const REVERSED: Setting<bool> = Setting::new(Scope::Panel, "reversed");
const COMPLEMENTED: Setting<bool> = Setting::new(Scope::Panel, "complemented");
const WITHIN: Setting<String> = Setting::new(Scope::Panel, "within");

/// The steps as they were asked for. They are taken in this order.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Closure {
    /// A homomorphism, such as `a -> 0, b -> ε`.
    pub images: String,
    pub reversed: bool,
    pub complemented: bool,
    /// A regular language to intersect with.
    pub within: String,
}

/// The same in words.
#[derive(Clone, Default)]
pub struct Steps {
    /// The document's language, if it is a formula.
    original: Option<Text>,
    /// What the class is closed under, and what that makes.
    taken: Vec<(&'static str, Text)>,
}

impl Closure {
    pub fn of(context: &Context) -> Self {
        Self {
            images: context.get(IMAGES),
            reversed: context.get(REVERSED),
            complemented: context.get(COMPLEMENTED),
            within: context.get(WITHIN),
        }
    }

    pub fn cleared() -> Changes {
        IMAGES.cleared().and(REVERSED.cleared()).and(COMPLEMENTED.cleared()).and(WITHIN.cleared())
    }

    /// Of the context, only the document is used.
    pub fn apply(&self, context: &Context, lemma: Lemma) -> Result<(Target, Steps)> {
        if self.complemented && lemma == Lemma::ContextFree {
            bail!("Context-free languages are not closed under complement, so this step would prove nothing.");
        }
        let machine = context.machine()?;
        let images = read_images(&self.images, machine.alphabet()).map_err(|error| error.in_field(IMAGES.name))?;
        let mut steps = Steps {
            original: if let Machine::Formula(language) = &*machine { Some(language.typeset.clone()) } else { None },
            taken: vec![],
        };
        let last = |steps: &Steps| numbered(steps.taken.len());
        if !images.is_empty() {
            let rules =
                images.iter().map(|(from, to)| equation(text!("h({})", typeset::symbol(*from)), typeset::word(to)));
            let rest = if images.len() < machine.alphabet().len() { ", and every other symbol stays" } else { "" };
            steps.taken.push((
                "homomorphisms",
                text!("{}, where {}{rest}", maths(text!("h({})", last(&steps))), listed(rules), rest),
            ));
        }
        if self.reversed {
            steps.taken.push(("reversal", maths(last(&steps) + sup("R"))));
        }
        if self.complemented {
            steps.taken.push(("complement", maths(text!("Σ* − {}", last(&steps)))));
        }
        let mut within = None;
        if !self.within.trim().is_empty() {
            let in_field = |error: Error| error.in_field(WITHIN.name).within("In the regex");
            let filter = Machine::of(&context.typed_language(&self.within)).map_err(in_field)?;
            let shown = match &filter {
                Machine::Regex { regex, .. } if regex.alternatives().len() > 1 => {
                    text!("({})", regex.typeset(context.textbook(), 80))
                }
                Machine::Regex { regex, .. } => regex.typeset(context.textbook(), 80),
                Machine::Formula(language) => language.typeset.clone(),
                _ => typeset::symbols(&self.within),
            };
            within = Some(filter.nfa().map_err(in_field)?.into_owned());
            steps
                .taken
                .push(("intersection with a regular language", maths(text!("{} ∩ {shown}", last(&steps), shown))));
        }
        let changes = target::Changes { images, reversed: self.reversed, complemented: self.complemented, within };
        Ok((Target::new(machine, changes, context.textbook())?, steps))
    }
}

fn numbered(index: usize) -> Text {
    maths(text!("L{}", sub(index)))
}

impl Steps {
    /// What the document's language is called.
    pub fn subject(&self) -> Text {
        if self.taken.is_empty() { maths("L") } else { numbered(0) }
    }

    fn definitions(&self) -> impl Iterator<Item = (&'static str, Text)> + '_ {
        let name = |at: usize| if at + 1 == self.taken.len() { maths("L") } else { numbered(at + 1) };
        self.taken.iter().enumerate().map(move |(at, (under, made))| (*under, text!("{} $=$ {made}", name(at), made)))
    }

    pub fn supposition(&self, class: &'static str) -> Text {
        let named = self.original.as_ref().map_or(self.subject(), |language| equation(self.subject(), language));
        let step = |(under, made): (&'static str, Text)| {
            text!("The {class} languages are closed under {under}, so the same goes for {made}.", class, under, made)
        };
        join(
            [text!("Suppose that {named} is {class}.", named, class)].into_iter().chain(self.definitions().map(step)),
            " ",
        )
    }

    pub fn conclusion(&self, class: &'static str) -> Text {
        let back =
            if self.taken.is_empty() { Text::new() } else { text!(", and therefore neither is {}", self.subject()) };
        text!("So $L$ is not {class}{back}.", class, back)
    }

    /// What is now called L, if it is not simply the document's language.
    pub fn summary(&self) -> Option<Text> {
        let made = join(self.definitions().map(|(_, made)| made), "; ");
        (!self.taken.is_empty()).then(|| text!("With {} for the document’s language: {made}.", self.subject(), made))
    }
}

pub fn controls(context: &Context) -> Block {
    let toggles = vec![toggle(context, "Reverse", REVERSED), toggle(context, "Complement", COMPLEMENTED)];
    let mut blocks = vec![
        Block::Aside("For a proof by closure properties. The changed language is then the one called $L$.".into()),
        Block::Field(Field::new(IMAGES, "Apply a homomorphism", "symbol -> word, …")),
        Block::Choice("Changes".into(), toggles),
        Block::Field(Field::new(WITHIN, "Then intersect with a regular language", "a regex")),
    ];
    let notes =
        Machine::with_notes(&context.typed_language(&context.get(WITHIN))).map(|(_, notes)| notes).unwrap_or_default();
    blocks.extend(doubts(&notes, |text| restart().and(WITHIN.to(text)).into()));
    Block::details("Change the language first", Closure::of(context) != Closure::default(), blocks)
}
