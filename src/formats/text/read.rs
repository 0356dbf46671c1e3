//! Reads a document from text.

use super::VERSION;
use crate::base::english::{join, listed};
use crate::base::error::{Error, Result, bail};
use crate::base::geometry::Point;
use crate::base::limits;
use crate::base::lists::sorted;
use crate::base::notation::{self, Dialect, read_alphabet_in};
use crate::base::state::{Ends, StateId};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::word::alphabet_of;
use crate::document::exercise::Exercise;
use crate::document::typed_label::{Setting, is_delicate};
use crate::document::{Arrow, Body, Document, Drawing, Entries, Kind, Notation, Note, Settings, State, Test, label};
use crate::formats::fix::Notice;
use crate::formats::handout::handout;
use crate::formats::{self, Opened, link, names, packed, terms};
use rustc_hash::FxHashMap;

#[derive(Default)]
struct Reader {
    dialect: Dialect,
    notices: Vec<Notice>,
    title: String,
    textbook: Textbook,
    alphabet: Option<Vec<Symbol>>,
    tests: Vec<Test>,
    typed: Option<(Notation, String)>,
    drawing: Drawing,
    states: FxHashMap<String, StateId>,
    arrows: FxHashMap<Ends, usize>,
    /// Each label with its arrow. They are read at the end, when the kind is known.
    labels: Vec<(usize, String)>,
    /// The accept and reject states. They wait too, so that states are in the order of their arrows.
    halting: Vec<(String, bool)>,
    placed: Vec<StateId>,
    has_start_line: bool,
    exercise: Option<Exercise>,
    /// From `ask` lines, which make the rest of the file the reference of an exercise.
    terms: Entries,
    assignment: Entries,
}

pub fn read(text: &str) -> Result<Document> {
    Ok(open(text)?.document)
}

pub fn open(text: &str) -> Result<Opened> {
    let mut reader = Reader::default();
    let mut lines = text.lines().enumerate().peekable();
    while let Some((index, line)) = lines.next() {
        let line = line.trim();
        if line.eq_ignore_ascii_case("grammar:") {
            let mut rules = vec![];
            while let Some((_, rule)) = lines.next_if(|(_, line)| !ends_grammar(line)) {
                rules.push(rule.strip_prefix("  ").unwrap_or(rule));
            }
            reader.typed = Some((Notation::Grammar, rules.join("\n").trim_end().into()));
        } else if !(line.is_empty() || line.starts_with('#') || line.starts_with("//")) {
            let span = || notation::lines(text).nth(index).map_or(0..0, |(span, _)| span);
            reader.line(line).map_err(|error| error.within(format!("Line {}", index + 1)).over(span()))?;
        }
    }
    let terms = std::mem::take(&mut reader.terms);
    let (document, mut notices) = reader.finish()?;
    if terms == Entries::default() {
        return Ok(Opened { notices, ..document.into() });
    }
    notices.iter_mut().for_each(|notice| notice.fix = None);
    let exercise = terms::read(&terms, Document { exercise: None, ..document });
    if let Some(term) = exercise.unread.first() {
        return Err(terms::refusal(term));
    }
    let idle = terms.iter().filter(|(name, _)| !terms::has_effect(name, &exercise.task));
    let notice = |(name, _)| Notice { text: format!("The term \"{name}\" has no effect on this task."), fix: None };
    notices.extend(idle.map(notice));
    Ok(Opened { notices, ..handout(&exercise) })
}

fn ends_grammar(line: &str) -> bool {
    ["test:", "accepts:", "rejects:", "title:", "textbook:", "alphabet:", "exercise:", "ask ", "assignment "]
        .iter()
        .any(|key| line.starts_with(key))
}

/// Replaces the meaning of a machine by what was typed in the Text view, keeping the layout of all that remains.
pub fn edit(document: &Document, text: &str) -> Result<Opened> {
    // Text that is pasted over a PDA's is a PDA too, unless it says otherwise.
    let states_kind = text.lines().any(|line| line.trim_start().to_lowercase().starts_with("kind"));
    let kind = document.drawing().filter(|_| !states_kind).map(|drawing| format!("\nkind: {}", drawing.kind.keyword()));
    let Opened { document: mut typed, notices, .. } = open(&(text.to_owned() + &kind.unwrap_or_default()))?;
    let (Some(old), Some(new)) = (document.drawing(), typed.drawing_mut()) else {
        bail!("This tab holds a machine. Use New to start a regex, a language or a grammar.");
    };
    if !new.is_placed {
        crate::diagram::layout::inherit(new, old);
    }
    let title = if typed.title.is_empty() { document.title.clone() } else { typed.title };
    let tests = if typed.tests.is_empty() { document.tests.clone() } else { typed.tests };
    let edited = Document {
        title,
        tests,
        alphabet: typed.alphabet,
        body: typed.body,
        dialect: typed.dialect,
        ..document.clone()
    };
    Ok(Opened { notices, ..edited.into() })
}

fn number(text: &str) -> Result<i32> {
    match text.trim().parse::<f64>() {
        Ok(value) if value.abs() <= Point::FARTHEST => Ok(value.round() as i32),
        _ => bail!("{} is not a number between -1,000,000 and 1,000,000.", text.trim()),
    }
}

fn point(parts: &[String]) -> Result<Point> {
    let [x, y] = parts else { bail!("a position is two numbers, such as 120, 80.") };
    Ok(Point::new(number(x)?.into(), number(y)?.into()))
}

fn one_of(value: &str, no: &str, yes: &str) -> Result<bool> {
    match join(value.to_lowercase().split_whitespace(), " ") {
        value if value == no => Ok(false),
        value if value == yes => Ok(true),
        _ => bail!("write either \"{no}\" or \"{yes}\"."),
    }
}

/// A label may hold almost anything, so a second arrow on its line is still read as part of it.
fn arrow_in_label(label: &str) -> Option<Notice> {
    let is_name =
        |text: &str| !text.trim().is_empty() && text.trim().chars().all(|c| c.is_alphanumeric() || "_'′".contains(c));
    let is_arrow = |part: &&str| {
        let ends = part.split_once(':').and_then(|(ends, _)| ends.split_once("->").or_else(|| ends.split_once('→')));
        ends.is_some_and(|(from, to)| is_name(from) && is_name(to))
    };
    let second = label.split([',', ';']).skip(1).find(is_arrow)?.trim();
    let text = format!("“{second}” was read as part of a label. If it is another arrow, give it a line of its own.");
    Some(Notice { text, fix: None })
}

/// Books draw a Moore machine's state as `A/0`.
fn output_in_name(drawing: &Drawing) -> Option<Notice> {
    let mut mute = drawing.states.iter().filter(|state| drawing.kind == Kind::Moore && state.output.is_empty());
    let (name, output) =
        mute.find_map(|state| state.name.rsplit_once('/').filter(|(_, end)| !["", "ε"].contains(end)))?;
    let text = format!(
        "“{name}/{output}” was read as the name of a state that writes nothing. An output has a line of its own, such as “output {name}: {output}”."
    );
    Some(Notice { text, fix: None })
}

impl Reader {
    fn state(&mut self, name: &str) -> StateId {
        if let Some(&state) = self.states.get(name) {
            return state;
        }
        let state = StateId::new(self.drawing.states.len());
        self.states.insert(name.into(), state);
        self.drawing.states.push(State::named(name));
        state
    }

    fn line(&mut self, line: &str) -> Result<()> {
        let (first, rest) = names::read_first(line, ":-→=")?;
        let rest = rest.trim_start();
        if rest.starts_with(['-', '→']) && !first.is_empty() && (first != "note" || rest.contains("->")) {
            return self.arrow(&first, rest);
        }
        if first == "deltahat" {
            return match rest.parse::<u32>() {
                Ok(version @ 1..=VERSION) => {
                    self.dialect = if version == 1 { Dialect::First } else { Dialect::Current };
                    Ok(())
                }
                Ok(_) => {
                    bail!("this file was written by a newer Deltahat (format {rest}). Update Deltahat to open it.")
                }
                Err(_) => bail!("the first line should be \"deltahat {VERSION}\"."),
            };
        }
        let mut subjects = vec![];
        let mut rest = rest;
        while !rest.starts_with([':', '=']) {
            let (subject, after) = names::read_first(rest, ":=")?;
            if subject.is_empty() {
                bail!("expected an arrow such as \"q0 -> q1: a\", or a setting such as \"start: q0\".");
            }
            subjects.push(subject);
            rest = after.trim_start_matches([' ', '\t', ',']);
        }
        self.setting(&first.to_lowercase(), &subjects, rest[1..].trim())
    }

    /// `q0 -> q1: a, b` or `q0 -a,b-> q1`.
    fn arrow(&mut self, from: &str, rest: &str) -> Result<()> {
        let from = self.state(from);
        let (inline, rest) = match ["->", "-->", "→"].iter().find_map(|arrow| rest.strip_prefix(arrow)) {
            Some(rest) => (None, rest),
            None => match rest[1..].rsplit_once("->").or_else(|| rest[1..].rsplit_once('→')) {
                Some((label, rest)) => (Some(label.trim_matches('-')), rest),
                None => bail!("write an arrow as \"q0 -> q1: a\". A name with a dash in it needs quotes."),
            },
        };
        let (to, rest) = names::read_first(rest, ":")?;
        let label = match (inline, rest.trim()) {
            _ if to.is_empty() => bail!("the arrow needs a state to go to."),
            (Some(label), "") => label,
            (None, "") => bail!("the arrow needs a colon and a label, as in \"q0 -> q1: a\". Write eps for an ε-move."),
            (None, rest) if rest.starts_with(':') => &rest[1..],
            _ => bail!("expected a colon and the label after {to}."),
        };
        let to = self.state(&to);
        if self.notices.len() < 5 {
            self.notices.extend(arrow_in_label(label));
        }
        let arrows = &mut self.drawing.arrows;
        let arrow = *self.arrows.entry((from, to)).or_insert_with(|| {
            arrows.push(Arrow { from, to, label: String::new(), bend: None });
            arrows.len() - 1
        });
        self.labels.push((arrow, label.trim().into()));
        Ok(())
    }

    fn setting(&mut self, key: &str, subjects: &[String], value: &str) -> Result<()> {
        let text = || {
            if value.starts_with('"') { Ok(names::read_first(value, "")?.0) } else { Ok::<_, Error>(value.to_owned()) }
        };
        let settings: &mut Settings = &mut self.drawing.settings;
        match (key, subjects) {
            ("title", []) => self.title = text()?,
            ("textbook", []) => match Textbook::named(value) {
                Some(textbook) => self.textbook = textbook,
                None => bail!("the textbook is one of Sipser, Kozen, Rich and JFLAP."),
            },
            ("alphabet" | "σ", []) => self.alphabet = Some(read_alphabet_in(self.dialect, value)),
            ("exercise", []) => self.exercise = Some(terms::from_fragment(value)?),
            ("assignment", [name]) => self.assignment.set(name, &text()?),
            ("ask", [term]) => self.ask(&term.to_lowercase(), text()?)?,
            ("ask", _) => bail!("\"ask\" takes the name of one term, as in \"ask task: dfa\"."),
            ("kind", []) => self.drawing.kind = kind_named(&value.to_lowercase())?,
            ("regex", []) => self.typed = Some((Notation::Regex, text()?)),
            ("language", []) => self.typed = Some((Notation::Language, text()?)),
            ("grammar", []) => self.typed = Some((Notation::Grammar, text()?)),
            ("test" | "accepts" | "rejects", []) => {
                self.tests.push(Test {
                    word: text()?,
                    should_accept: (key != "test").then_some(key == "accepts"),
                    ..Test::default()
                });
            }
            ("writes", []) => match self.tests.last_mut() {
                Some(test) => test.should_write = Some(text()?).filter(|text| !text.is_empty()).unwrap_or("ε".into()),
                None => bail!("\"writes\" is about the test before it, and there is none."),
            },
            ("states" | "start" | "initial", []) => {
                self.has_start_line |= key != "states";
                for name in names::read_list(value)? {
                    let state = self.state(&name);
                    self.drawing.states[state].is_start |= key != "states";
                }
            }
            ("accept" | "final" | "reject", []) => {
                self.halting.extend(names::read_list(value)?.into_iter().map(|name| (name, key != "reject")))
            }
            ("stack", []) => {
                settings.stack = if ["ε", "λ", "eps"].contains(&value) { String::new() } else { text()? }
            }
            ("accept", [by]) if by == "by" => {
                settings.accepts_by_empty_stack = one_of(value, "final state", "empty stack")?
            }
            ("tape", []) => settings.has_one_way_tape = one_of(value, "two-way", "one-way")?,
            ("halt", [_]) => settings.has_reject_states = one_of(value, "final states", "accept and reject states")?,
            ("blank", []) => match text()?.chars().collect::<Vec<_>>()[..] {
                [blank] => settings.blank = blank.into(),
                _ => bail!("the blank is one character."),
            },
            ("output" | "caption" | "place", [name]) => {
                let index = self.state(name);
                let state = &mut self.drawing.states[index];
                match key {
                    "output" => state.output = text()?,
                    "caption" => state.caption = text()?,
                    _ => {
                        state.at = point(&names::read_list(value)?)?;
                        self.placed.push(index);
                    }
                }
            }
            ("bend", [from, to]) => {
                let pair = (self.state(from), self.state(to));
                let Some(&arrow) = self.arrows.get(&pair) else {
                    bail!("there is no arrow from {from} to {to} to bend.")
                };
                self.drawing.arrows[arrow].bend = Some(number(value)?);
            }
            ("note", _) => self.drawing.notes.push(Note { text: text()?, at: point(subjects)? }),
            _ => bail!("\"{key}\" is not a setting. The usual ones are start, accept, states and alphabet."),
        }
        Ok(())
    }

    fn ask(&mut self, term: &str, mut value: String) -> Result<()> {
        if term == terms::OTHER {
            value = terms::link_to(&self.other(&value.replace("ask ", ""))?.laid_out());
        }
        // A term that is left empty is unset.
        if !value.is_empty() {
            terms::check(term, &value)?;
        }
        self.terms.set(term, &value);
        Ok(())
    }

    /// A second document, which is in this file's dialect unless it is a link.
    fn other(&self, text: &str) -> Result<Document> {
        let document = formats::open_as_stored(text)?.document;
        let is_typed_here = document.drawing().is_none() && !link::looks_like_link(text);
        Ok(if is_typed_here { Document { dialect: self.dialect, ..document } } else { document })
    }

    /// The symbols that arrows read, leaving out the labels whose own reading depends on that.
    fn plainly_used(&self) -> Vec<Symbol> {
        if !self.labels.iter().any(|(_, text)| is_delicate(text)) {
            return vec![];
        }
        let setting = Setting {
            kind: self.drawing.kind,
            textbook: self.textbook,
            declared: self.alphabet.as_deref().unwrap_or_default(),
            used: &[],
        };
        let labels =
            sorted(self.labels.iter().map(|(_, text)| text).filter(|text| !text.contains(['Σ', '!', '¬', '^'])));
        let rules = labels
            .into_iter()
            .flat_map(|text| label::read(self.drawing.kind, &setting.read(text).label).unwrap_or_default());
        alphabet_of(rules.flat_map(|rule| rule.input().to_vec()))
    }

    fn finish(mut self) -> Result<(Document, Vec<Notice>)> {
        let used = self.plainly_used();
        for (name, accepts) in std::mem::take(&mut self.halting) {
            let state = self.state(&name);
            let state = &mut self.drawing.states[state];
            *if accepts { &mut state.accepts } else { &mut state.rejects } = true;
        }
        let drawing = &mut self.drawing;
        limits::check(drawing.states.len(), limits::STATES, "states")?;
        let separator = if matches!(drawing.kind, Kind::Finite | Kind::Moore) { ", " } else { "; " };
        let setting = Setting {
            kind: drawing.kind,
            textbook: self.textbook,
            declared: self.alphabet.as_deref().unwrap_or_default(),
            used: &used,
        };
        let (mut merged, mut doubts) = (vec![], vec![]);
        for (arrow, text) in self.labels {
            let tidy = match self.dialect {
                Dialect::First if text.contains('"') => label::tidy(drawing.kind, &label::from_first_dialect(&text)),
                // A label that could not be read has no meaning to keep.
                Dialect::First if drawing.kind == Kind::Turing => setting.read(&text).label,
                Dialect::Current if text.len() > 1 || is_delicate(&text) => {
                    let typed = setting.read(&text);
                    doubts.extend(
                        typed.doubt.filter(|_| doubts.len() < 5).map(|doubt| (arrow, text, doubt, typed.label.clone())),
                    );
                    typed.label
                }
                _ => label::tidy(drawing.kind, &text),
            };
            let label = &mut drawing.arrows[arrow].label;
            if !label.is_empty() {
                label.push_str(separator);
                merged.push(arrow);
            }
            label.push_str(&tidy);
        }
        for arrow in sorted(merged) {
            drawing.arrows[arrow].label = label::tidy(drawing.kind, &drawing.arrows[arrow].label);
        }
        for (arrow, text, mut doubt, part) in doubts {
            let Arrow { from, to, label, .. } = &drawing.arrows[arrow];
            doubt.label = label::tidy(drawing.kind, &label.replacen(&part, &doubt.label, 1));
            self.notices.push(Notice::of_label(
                &text,
                &doubt,
                label,
                (drawing.states[*from].name.clone(), drawing.states[*to].name.clone()),
            ));
        }
        self.notices.extend(output_in_name(drawing));
        let is_plain = self.typed.is_none() && !packed::has_delicate_label(drawing);
        if let Some(first) = drawing.states.first_mut().filter(|_| !self.has_start_line) {
            first.is_start = true;
        }
        drawing.is_placed = !self.placed.is_empty() || drawing.states.is_empty();
        crate::diagram::layout::place_the_rest(drawing, &self.placed);
        let body = match self.typed {
            Some((notation, _)) if !drawing.states.is_empty() => {
                bail!("A document is either a machine or a {}, but this has both.", notation.keyword())
            }
            Some((notation, text)) => Body::Typed(notation, text),
            None => Body::Machine(self.drawing),
        };
        let document = Document {
            title: self.title,
            textbook: self.textbook,
            alphabet: self.alphabet,
            body,
            dialect: if is_plain { Dialect::Current } else { self.dialect },
            tests: self.tests,
            exercise: self.exercise.map(Box::new),
            assignment: self.assignment,
        };
        Ok((document, self.notices))
    }
}

fn kind_named(name: &str) -> Result<Kind> {
    match name {
        "dfa" | "nfa" => Ok(Kind::Finite),
        "turing" => Ok(Kind::Turing),
        _ => Kind::ALL.into_iter().find(|kind| kind.keyword() == name).ok_or_else(|| {
            Error::new(format!("the kind is one of {}.", listed(Kind::ALL.map(|kind| kind.keyword().into()))))
        }),
    }
}
