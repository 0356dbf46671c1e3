//! A document checked and made ready to run, whatever its kind.

use crate::base::doubt::{Assumption, Meaning, Note, assume_sigma};
use crate::base::error::{Error, Result, bail};
use crate::base::input::{self, Input};
use crate::base::limits;
use crate::base::notation::Dialect;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::{Verdict, Word};
use crate::context_free::chart::Parser;
use crate::context_free::pda_grammar::Decider;
use crate::context_free::read::general;
use crate::context_free::{self, Grammar, Pda, linear};
use crate::document::{Body, Document, Drawing, Kind, Notation};
use crate::regular::thompson::{self, Style};
use crate::regular::transducer::Transducer;
use crate::regular::two_way::{Ending, TwoWay};
use crate::regular::{Nfa, Regex, regex};
use crate::set_builder::SetBuilder;
use crate::set_builder::reading::looks_like_language;
use crate::turing::Turing;
use crate::turing::run::{self, Run};
use crate::unrestricted::Unrestricted;
use crate::unrestricted::search::{self, Finding, Reach};
use std::borrow::Cow;

#[derive(Clone, Debug)]
pub enum Machine {
    Finite(Nfa),
    Regex {
        regex: Regex,
        nfa: Nfa,
    },
    TwoWay(TwoWay),
    Transducer(Transducer),
    Grammar(Grammar, Parser),
    /// A grammar that is not context-free.
    Unrestricted(Box<Unrestricted>),
    Pushdown(Pda, Decider),
    Turing(Turing),
    Formula(Box<SetBuilder>),
}

pub struct Outcome {
    pub verdict: Verdict,
    pub output: Option<Word>,
    /// What a Turing machine that halted left behind.
    pub tape: Option<Word>,
    pub doubt: Option<Doubt>,
}

/// Why a verdict is "undecided".
pub enum Doubt {
    Turing(run::Doubt),
    /// The search for values of a language's variables reached its limit.
    TooManyValues,
    Derivation(Reach),
}

impl Machine {
    pub fn of(document: &Document) -> Result<Self> {
        Self::with_notes(document).map(|(machine, _)| machine)
    }

    /// With what the reader had to decide for itself.
    pub fn with_notes(document: &Document) -> Result<(Self, Vec<Note>)> {
        match &document.body {
            Body::Machine(drawing) => Ok((Self::drawn(document, drawing)?, vec![])),
            Body::Typed(notation, text) => Self::typed(document, *notation, text),
        }
    }

    #[inline(never)]
    fn typed(document: &Document, notation: Notation, text: &str) -> Result<(Self, Vec<Note>)> {
        let (textbook, declared) = (document.textbook, document.alphabet.as_deref());
        let formula = |mut language: SetBuilder| {
            let notes = std::mem::take(&mut language.notes);
            (Self::Formula(Box::new(language)), notes)
        };
        Ok(match (notation, document.dialect) {
            (Notation::Language, Dialect::First) => formula(SetBuilder::parse_first(text, declared)?),
            (Notation::Language, _) => formula(SetBuilder::parse(text, declared)?),
            (Notation::Grammar, Dialect::First) => {
                (Self::of_grammar(context_free::read::first::read(text, textbook, declared)?), vec![])
            }
            (Notation::Grammar, _) => match context_free::read::read(text, textbook, declared) {
                Ok(reading) => (Self::of_grammar(reading.grammar), reading.notes),
                Err(error) => {
                    let general::Reading { names, rules, notes } =
                        general::read(text, textbook, declared)?.ok_or(error)?;
                    (Self::Unrestricted(Box::new(Unrestricted { names, rules })), notes)
                }
            },
            (Notation::Regex, Dialect::Current) if looks_like_language(text) => {
                match SetBuilder::parse(text, declared) {
                    Ok(mut language) => {
                        language.notes.insert(0, Note::read(text.trim(), Meaning::Language));
                        formula(language)
                    }
                    // (begin|end)* has words in it, but no description has a star or a bar without braces.
                    Err(_) if text.contains(['*', '|', '+']) && !text.contains(['{', '^']) => {
                        Self::regex(document, text)?
                    }
                    Err(error) => return Err(error),
                }
            }
            (Notation::Regex, _) => Self::regex(document, text)?,
        })
    }

    fn regex(document: &Document, text: &str) -> Result<(Self, Vec<Note>)> {
        let declared = document.alphabet.as_deref();
        let regex::parse::Reading { regex, mut notes } =
            regex::parse::parse_in(document.dialect, text, document.textbook, declared)?;
        let mut alphabet = document.alphabet_with(regex.symbols());
        match declared {
            None if regex.uses_sigma() && (document.dialect == Dialect::Current || alphabet.is_empty()) => {
                notes.push(assume_sigma(&mut alphabet))
            }
            Some(declared) if declared != alphabet => notes.push(Note::of(Assumption::SigmaIsWidened)),
            _ => {}
        }
        notes.dedup();
        Ok((Self::Regex { nfa: thompson::to_nfa(&regex, &alphabet, Style::of(document.textbook))?, regex }, notes))
    }

    pub fn of_grammar(grammar: Grammar) -> Self {
        let parser = Parser::of(&grammar);
        Self::Grammar(grammar, parser)
    }

    fn drawn(document: &Document, drawing: &Drawing) -> Result<Self> {
        if drawing.starts().is_empty() {
            return Err(Error::unfinished("The machine has no start state yet."));
        }
        Ok(match drawing.kind {
            Kind::Finite => Self::Finite(Nfa::of(document, drawing)?),
            Kind::TwoWay => Self::TwoWay(TwoWay::of(document, drawing)?),
            Kind::Mealy | Kind::Moore => Self::Transducer(Transducer::of(document, drawing)?),
            Kind::Turing => Self::Turing(Turing::of(document, drawing)?),
            Kind::Pushdown => {
                let pda = Pda::of(document, drawing)?;
                let decider = Decider::of(&pda)?;
                Self::Pushdown(pda, decider)
            }
        })
    }

    pub fn alphabet(&self) -> &[Symbol] {
        match self {
            Self::Finite(nfa) | Self::Regex { nfa, .. } => &nfa.alphabet,
            Self::TwoWay(machine) => &machine.alphabet,
            Self::Transducer(machine) => &machine.alphabet,
            Self::Grammar(grammar, _) => &grammar.alphabet,
            Self::Unrestricted(grammar) => &grammar.names.alphabet,
            Self::Pushdown(pda, _) => &pda.alphabet,
            Self::Turing(machine) => &machine.alphabet,
            Self::Formula(language) => &language.alphabet,
        }
    }

    /// Whether the form of the document shows its language to be regular.
    pub fn is_regular(&self) -> bool {
        match self {
            Self::Finite(_) | Self::Regex { .. } | Self::TwoWay(_) => true,
            Self::Grammar(grammar, _) => linear::side_of(grammar).is_some(),
            Self::Formula(language) => language.automaton().is_some(),
            _ => false,
        }
    }

    pub fn nfa(&self) -> Result<Cow<'_, Nfa>> {
        let linear = |grammar| Some(Cow::Owned(linear::to_nfa(grammar, linear::side_of(grammar)?).0));
        match self {
            Self::Finite(nfa) | Self::Regex { nfa, .. } => Ok(Cow::Borrowed(nfa)),
            Self::TwoWay(machine) => Ok(Cow::Owned(machine.to_dfa()?.0.numbered())),
            Self::Grammar(grammar, _) => linear(grammar).ok_or_else(|| {
                Error::new("This needs a regular language, and the grammar is neither right-linear nor left-linear.")
            }),
            Self::Formula(language) => language.automaton().map(Cow::Borrowed).ok_or_else(|| {
                Error::new("This needs a regular language, and this set-builder language is not plainly one.")
            }),
            _ => bail!("This needs a finite automaton, a regex or a linear grammar, and this is {}.", self.noun()),
        }
    }

    /// A grammar for the language. A PDA's is the one that decides its words, not the textbook's.
    pub fn grammar(&self) -> Result<Cow<'_, Grammar>> {
        match self {
            Self::Grammar(grammar, _) | Self::Pushdown(_, Decider { grammar, .. }) => Ok(Cow::Borrowed(grammar)),
            _ if self.is_regular() => Ok(Cow::Owned(linear::to_grammar(&*self.nfa()?, linear::Side::Right))),
            Self::Formula(language) => language.grammar().map(Cow::Borrowed).ok_or_else(|| {
                Error::new("This needs a context-free language, and this set-builder language is not plainly one.")
            }),
            _ => bail!("This needs a context-free grammar, a PDA or a regular language, and this is {}.", self.noun()),
        }
    }

    pub fn noun(&self) -> &'static str {
        match self {
            Self::Finite(_) => "a finite automaton",
            Self::Regex { .. } => "a regex",
            Self::TwoWay(_) => "a two-way DFA",
            Self::Transducer(_) => "a machine with output",
            Self::Grammar(..) => "a grammar",
            Self::Unrestricted(_) => "a grammar that is not context-free",
            Self::Pushdown(..) => "a PDA",
            Self::Turing(_) => "a Turing machine",
            Self::Formula(_) => "a set-builder language",
        }
    }

    pub fn read_word(&self, text: &str, textbook: Textbook) -> Input {
        input::read(text, self.alphabet(), textbook)
    }

    pub fn run(&self, word: &[Symbol], most_steps: u64) -> Result<Outcome> {
        limits::check(word.len(), limits::WORD, "symbols in one word")?;
        let (mut output, mut tape, mut doubt) = (None, None, None);
        let verdict = match self {
            Self::Finite(nfa) | Self::Regex { nfa, .. } => nfa.accepts(word).into(),
            Self::TwoWay(machine) => (machine.run(word) == Ending::Accepted).into(),
            Self::Grammar(_, parser) | Self::Pushdown(_, Decider { parser, .. }) => parser.accepts(word)?.into(),
            Self::Unrestricted(grammar) => {
                // The work is in proportion to the steps that a Turing machine would get, as far as memory allows.
                let work = most_steps.saturating_mul(search::WORK / limits::TURING_STEPS).min(8 * search::WORK);
                let finding = grammar.derive(&grammar.first_form(), word, work)?;
                if let Finding::Open(reach) = finding {
                    doubt = Some(Doubt::Derivation(reach));
                }
                finding.verdict()
            }
            Self::Transducer(machine) => {
                let (is_finished, written) = machine.run(word)?;
                output = Some(written);
                is_finished.into()
            }
            Self::Turing(machine) => {
                let run = Run::new(machine, word, most_steps)?;
                doubt = run.doubt().map(Doubt::Turing);
                tape = doubt.is_none().then(|| run.output());
                run.ending.verdict()
            }
            Self::Formula(language) => {
                let verdict = language.contains(word);
                doubt = (verdict == Verdict::Undecided).then_some(Doubt::TooManyValues);
                verdict
            }
        };
        Ok(Outcome { verdict, output, tape, doubt })
    }

    /// The verdict, for a search that asks about many words: a short run, and no errors.
    pub fn quick_verdict(&self, word: &[Symbol]) -> Verdict {
        self.run(word, 20_000).map_or(Verdict::Undecided, |outcome| outcome.verdict)
    }
}
