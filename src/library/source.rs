//! The engine's public face: everything that the command line does.

use crate::analysis::agreement::{agreement, shared_alphabet};

use crate::base::error::{Result, bail};
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, plain};
use crate::base::word::{Verdict, show};
use crate::base::{limits, notation};
use crate::context_free::pda_grammar::textbook_grammar;
use crate::context_free::{Pda, chomsky, normal_pda};

use crate::document::assignment::ID;
use crate::document::view::Panel;
use crate::document::view::settings::{INPUT, PANEL, TOOL};
use crate::document::{Body, Document, Notation, check};
use crate::exercise::check_terms;
use crate::exercise::sealed::seal;
use crate::export;
use crate::formats::{self, Format, Opened};
use crate::homework::{key, sheet};

use crate::lessons::parsing::report;
use crate::lessons::{self, Context, EMPTY_WORD, EmptyWord};
use crate::machine::Machine;
use crate::regular::{gnfa, hopcroft, pumping_length, subset};
use crate::screen::{Block, wording};

/// A machine, a regex, a grammar or a language, as it was read. It may be unfinished.
#[derive(Clone, Debug)]
pub struct Source(Opened, Vec<Opened>);

/// A source that has been checked, ready for any number of words.
#[derive(Debug)]
pub struct Runner {
    machine: Machine,
    textbook: Textbook,
}

/// What became of one word.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Outcome {
    /// Whether the word is in the language.
    pub verdict: Verdict,
    /// What a Mealy or Moore machine wrote.
    pub output: Option<String>,
    /// What a Turing machine that halted left on its first tape, without the blanks around it.
    pub tape: Option<String>,
    /// Why the verdict is undecided, if it is.
    pub reason: Option<String>,
}

/// What a source can be turned into.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conversion {
    /// A complete DFA, by the subset construction.
    Dfa,
    /// The minimal complete DFA.
    Minimal,
    /// An NFA.
    Nfa,
    /// A regex, by ripping.
    Regex,
    /// A grammar; a right-linear one for a regular source.
    Grammar,
    /// A grammar in Chomsky normal form that keeps the empty word.
    Cnf,
    /// A pushdown automaton.
    Pda,
}

/// How two languages compare.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Comparison {
    /// They are the same language. This was decided exactly.
    Equivalent,
    /// A word that is in just one, and whether that one is the first. It is the shortest that was found, and between
    /// regular languages the shortest that there is.
    Different(String, bool),
    /// They agree on every word up to this length and on the longer ones that were tried, but no proof was found.
    AgreeUpTo(usize),
}

impl Runner {
    /// Runs a word. `""`, `"ε"` and `"eps"` are the empty one, and so is the textbook's own sign for it. A Turing
    /// machine gets `max_steps`, or a million.
    pub fn run(&self, word: &str, max_steps: Option<u64>) -> Result<Outcome> {
        run_and_warn(self, word, max_steps).map(|(outcome, _)| outcome)
    }
}

/// The outcome, and a warning if the word has symbols from outside Σ.
pub fn run_and_warn(runner: &Runner, word: &str, max_steps: Option<u64>) -> Result<(Outcome, Option<String>)> {
    let Runner { machine, textbook } = runner;
    let input = machine.read_word(word, *textbook);
    let found = machine.run(&input.word, max_steps.unwrap_or(limits::TURING_STEPS))?;
    let outcome = Outcome {
        verdict: found.verdict,
        output: found.output.map(|output| show(&output)),
        tape: found.tape.map(|tape| show(&tape)),
        reason: found.doubt.as_ref().map(wording::doubt),
    };
    Ok((outcome, wording::strays(&input.strays, machine.alphabet()).map(|warning| plain(&warning))))
}

/// The same as converting and then exporting, but quicker for a large minimal DFA.
pub fn convert_and_export(source: &Source, to: Conversion, format: Format) -> Result<String> {
    if (to, format, source.document().textbook) == (Conversion::Minimal, Format::Text, Textbook::default()) {
        let minimal = hopcroft::minimal(&*source.machine()?.nfa()?)?;
        let in_full = || {
            let nfa = minimal.numbered();
            formats::text::write(&lessons::to_document(&nfa, nfa.to_drawing()))
        };
        return Ok(formats::text::write_table(&minimal).unwrap_or_else(in_full));
    }
    source.convert(to)?.export(format)
}

/// A parsing table, and what it does with a word. `method` is as the command line names it.
pub fn parse(source: &Source, method: &str, word: Option<&str>) -> Result<report::Report> {
    let context = Context::alone(source.document().clone(), INPUT.to(word.unwrap_or_default()));
    report::report(&context, method, word.is_some())
}

/// What students get of an exercise, a sheet or a key, without the references. Also the numbers of the questions whose
/// task is to show theirs.
pub fn sealed(source: &Source) -> Result<(Source, Vec<usize>)> {
    let Some(exercises) = key::exercises_in(&source.parts().cloned().collect::<Vec<_>>()) else {
        bail!("Only an exercise or an assignment can be sealed.")
    };
    let exercises = exercises?.iter().map(seal).collect::<Result<Vec<_>>>()?;
    let shown = (1..=exercises.len()).filter(|position| !exercises[position - 1].is_build()).collect();
    let assignment = &source.document().assignment;
    let sheet = match (&exercises[..], assignment.get(ID)) {
        ([only], "") => formats::handout::handout(only),
        (_, "") => sheet::of_exercises(key::of_exercises(&exercises).assignment.get(ID), "Assignment", &exercises)?,
        (_, id) => sheet::of_exercises(id, source.document().caption(), &exercises)?,
    };
    Ok((Source(sheet, vec![]), shown))
}

/// When Gradescope is to show the marks, as a key has it.
pub fn visibility(source: &Source) -> &str {
    crate::homework::papers::visibility(source.document())
}

impl Source {
    /// Reads a file's contents in any supported format, a share link, `re:` and a regex, or a set-builder language.
    pub fn read(bytes: &[u8]) -> Result<Self> {
        let mut all = formats::open_all(bytes)?;
        Ok(Self(all.remove(0), all))
    }

    /// Declares Σ, written as `01` or `a, b`.
    #[must_use]
    pub fn with_alphabet(mut self, symbols: &str) -> Self {
        self.0.document.alphabet = Some(notation::read_alphabet(symbols));
        self
    }

    /// Reads what is left in doubt as one course does: Sipser, Kozen, Rich or JFLAP.
    pub fn with_textbook(mut self, name: &str) -> Result<Self> {
        let Some(textbook) = Textbook::named(name) else {
            bail!("The textbook is one of Sipser, Kozen, Rich and JFLAP.")
        };
        self.0.document.textbook = textbook;
        Ok(self)
    }

    /// Every document: a link to a sheet of exercises holds several.
    pub(crate) fn parts(&self) -> impl Iterator<Item = &Opened> {
        [&self.0].into_iter().chain(&self.1)
    }

    pub(super) fn document(&self) -> &Document {
        &self.0.document
    }

    fn machine(&self) -> Result<Machine> {
        Machine::of(self.document())
    }

    /// What the reader had to decide, and what the author may have meant otherwise.
    pub fn warnings(&self) -> Vec<String> {
        let typed = self.document().drawing().is_none().then(|| Machine::with_notes(self.document()).ok()).flatten();
        let notes = typed.into_iter().flat_map(|(_, notes)| notes).map(|note| note.to_string());
        self.0.notices.iter().map(|notice| notice.text.clone()).chain(notes).collect()
    }

    /// Fails if the source is too unfinished to run.
    pub fn runner(&self) -> Result<Runner> {
        Ok(Runner { machine: self.machine()?, textbook: self.document().textbook })
    }

    /// Keys and values that describe the source. The key `problem` may come more than once.
    pub fn info(&self) -> Result<Vec<(&'static str, String)>> {
        let (document, machine) = (self.document(), self.machine());
        let mut problems = vec![];
        let (kind, states, alphabet) = match (&document.body, &machine) {
            (Body::Machine(drawing), _) => {
                let report = check::check(document, drawing);
                problems.extend(report.problems.iter().map(|problem| plain(&problem.text)));
                problems.extend(machine.as_ref().err().filter(|_| problems.is_empty()).map(ToString::to_string));
                (report.badge, Some(drawing.states.len()), report.alphabet)
            }
            (Body::Typed(..), Err(error)) => return Err(error.clone()),
            (Body::Typed(notation, _), Ok(machine)) => {
                (notation.keyword(), machine.nfa().ok().map(|nfa| nfa.len()), machine.alphabet().to_vec())
            }
        };
        let mut info = vec![("kind", kind.to_owned())];
        info.extend(states.map(|states| ("states", states.to_string())));
        info.push(("alphabet", notation::write_alphabet(&alphabet)));
        if let Ok(Machine::Formula(language)) = &machine {
            info.extend(language.formula.clone().map(|formula| ("formula", formula)));
        }
        let classes = machine.as_ref().map(lessons::parsing::classes::names).unwrap_or_default();
        info.extend((!classes.is_empty()).then(|| ("classes", classes.join(", "))));
        if let Ok(Machine::Grammar(grammar, _)) = &machine {
            info.extend([
                ("variables", grammar.variables.len().to_string()),
                ("rules", grammar.rules.len().to_string()),
            ]);
            let faults = grammar.faults();
            for variable in grammar.listed_variables() {
                if let Some(fault) = faults[variable] {
                    problems.push(format!(
                        "{} is {}.",
                        plain(&grammar.name_text(variable)),
                        wording::variable_fault(fault)
                    ));
                }
            }
        }
        info.extend(
            document
                .drawing()
                .and_then(crate::screen::definition::conventions)
                .map(|text| ("conventions", plain(&text))),
        );
        if let Some(machine) = machine.ok().filter(Machine::is_regular) {
            let minimal = machine.nfa().and_then(|nfa| hopcroft::minimal(&nfa));
            let least = minimal.as_ref().map_err(Clone::clone).and_then(pumping_length::least).map(|found| found.least);
            let value = |found: Result<usize>| {
                found.map_or_else(|error| format!("unknown ({error})"), |number| number.to_string())
            };
            info.extend([("minimal-states", value(minimal.map(|dfa| dfa.len()))), ("pumping-length", value(least))]);
        }
        info.extend(problems.into_iter().map(|problem| ("problem", problem)));
        Ok(info)
    }

    /// A source of another kind with the same language.
    pub fn convert(&self, to: Conversion) -> Result<Self> {
        let (machine, textbook) = (self.machine()?, self.document().textbook);
        let automaton = |nfa: &crate::regular::Nfa| lessons::to_document(nfa, nfa.to_drawing());
        let grammar = || match &machine {
            Machine::Pushdown(pda, _) => textbook_grammar(&normal_pda::normalise(pda, false)?),
            _ => Ok(machine.grammar()?.into_owned()),
        };
        let document = match (to, &machine) {
            (Conversion::Nfa, Machine::Finite(_))
            | (Conversion::Regex, Machine::Regex { .. })
            | (Conversion::Grammar, Machine::Grammar(..) | Machine::Unrestricted(_))
            | (Conversion::Pda, Machine::Pushdown(..)) => return Ok(self.clone()),
            (Conversion::Nfa, _) | (Conversion::Dfa, Machine::TwoWay(_)) => automaton(&*machine.nfa()?),
            (Conversion::Dfa, _) => automaton(&subset::named(&*machine.nfa()?)?),
            (Conversion::Minimal, _) => automaton(&hopcroft::minimal(&*machine.nfa()?)?.numbered()),
            (Conversion::Regex, _) => {
                lessons::regex_document(&gnfa::to_regex(&*machine.nfa()?)?, machine.alphabet(), textbook)
            }
            (Conversion::Grammar, _) => grammar()?.to_document(textbook),
            (Conversion::Cnf, _) => chomsky::normal_form(&*machine.grammar()?, true)?.to_document(textbook),
            (Conversion::Pda, _) => Document {
                alphabet: Some(machine.alphabet().to_vec()),
                ..Document::machine(Pda::of_grammar(&grammar()?).to_drawing())
            },
        };
        Ok(Self(Document { textbook, ..document }.into(), vec![]))
    }

    /// The explained steps of a conversion, a paragraph to a line.
    pub fn steps(&self, to: Conversion) -> Result<String> {
        let machine = self.machine()?;
        let after = |first: Conversion| Ok(self.steps(first)? + &self.convert(first)?.steps(to)?);
        let tool = match (to, &machine) {
            (Conversion::Nfa, Machine::Finite(_))
            | (Conversion::Regex, Machine::Regex { .. })
            | (Conversion::Grammar, Machine::Grammar(..) | Machine::Unrestricted(_))
            | (Conversion::Pda, Machine::Pushdown(..)) => return Ok(String::new()),
            (Conversion::Nfa | Conversion::Dfa, Machine::TwoWay(_)) => "crossing",
            (Conversion::Nfa | Conversion::Dfa, Machine::Formula(_)) => "dfa",
            (Conversion::Grammar, Machine::Formula(_)) if !machine.is_regular() => "rules",
            (Conversion::Nfa, Machine::Regex { .. }) => "nfa",
            (Conversion::Nfa, _) => "automaton",
            (
                Conversion::Dfa | Conversion::Minimal | Conversion::Regex,
                Machine::Regex { .. } | Machine::Grammar(..),
            ) => return after(Conversion::Nfa),
            (Conversion::Dfa, _) => "subset",
            (Conversion::Minimal, Machine::Finite(nfa)) if !nfa.is_deterministic() => return after(Conversion::Dfa),
            (Conversion::Minimal, _) => "minimise",
            (Conversion::Regex, _) => "rip",
            (Conversion::Grammar, Machine::Pushdown(..)) => "grammar",
            (Conversion::Grammar, _) => "linear",
            (Conversion::Cnf, Machine::Grammar(..)) => "cnf",
            (Conversion::Pda, Machine::Grammar(..)) => "pda",
            (Conversion::Cnf | Conversion::Pda, _) => {
                return machine.grammar().and_then(|_| after(Conversion::Grammar));
            }
        };
        let settings = PANEL
            .to(Panel::Convert)
            .and(TOOL.to(tool))
            .and(EMPTY_WORD.to(EmptyWord::Keep))
            .and(lessons::NAMING.to(lessons::Naming::Full));
        let blocks = lessons::transcript(&Context::alone(self.document().clone(), settings))?;
        let lines = |block: &Block| match block {
            Block::Heading(title) => vec![title.clone()],
            Block::Table(table) => [&table.head]
                .into_iter()
                .chain(&table.rows)
                .map(|row| typeset::join(row.iter().map(|cell| &cell.text), "\t"))
                .collect(),
            other => other.lines().unwrap_or_default(),
        };
        Ok(blocks.iter().flat_map(lines).map(|line| plain(&line) + "\n").collect())
    }

    /// The source in a format.
    pub fn export(&self, format: Format) -> Result<String> {
        export::export(self.document(), format)
    }

    /// A link that opens the source in the app at `base`.
    pub fn link(&self, base: &str) -> Result<String> {
        if self.document().is_key() {
            return Self(sheet::of_key(self.document())?, vec![]).link(base);
        }
        let is_formula = matches!(self.document().body, Body::Typed(Notation::Regex | Notation::Language, _));
        if is_formula && self.document().exercise.is_none() {
            self.machine()?;
        }
        for exercise in self.parts().filter_map(|part| part.document.exercise.as_ref()) {
            check_terms(exercise)?;
        }
        let placed: Vec<Document> = self.parts().map(|part| part.document.clone().laid_out()).collect();
        Ok(format!(
            "{}#{}",
            base.split('#').next().unwrap_or_default(),
            formats::link::sheet(placed.iter().zip(self.parts().map(|part| &part.view)))
        ))
    }

    /// Compares the two languages, exactly where that can be done.
    pub fn compare(&self, other: &Self) -> Result<Comparison> {
        let (first, second) = (self.machine()?, other.machine()?);
        if first.is_regular() && second.is_regular() {
            let (first, second) = (first.nfa()?, second.nfa()?);
            return Ok(crate::regular::compare::difference(&first, &second)?
                .map_or(Comparison::Equivalent, |word| Comparison::Different(show(&word), first.accepts(&word))));
        }
        let found = agreement(&first, &second, &shared_alphabet(&first, &second))?;
        Ok(match (found.shortest_difference(), found.checked_below) {
            (Some(word), _) => Comparison::Different(show(word), found.words.only_first.as_ref() == Some(word)),
            _ if found.argument.is_some() => Comparison::Equivalent,
            (_, 0) => bail!("Not even the empty word could be decided on both."),
            (_, below) => Comparison::AgreeUpTo(below - 1),
        })
    }
}
