//! A machine as a string, and back.

use super::subject::Subject;
use crate::base::error::Result;
use crate::base::state::{Ends, StateId};
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, counted, name, symbols, text};
use crate::diagram::scene::Marks;
use crate::document::Document;
use crate::document::label::{BLANK, Move, Rule, line_of};
use crate::document::view::{Scope, Setting};
use crate::lessons::figure::{Figure, title};
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Guess, Question, prediction};
use crate::lessons::{Context, catalogue};
use crate::screen::{Action, Block, Button, Cell, Field, Pane, Table};
use crate::turing::encoding::{self, state_code, symbol_code};
use crate::turing::plain::Plain;
use std::rc::Rc;

pub const CLAIM: &str = "Every Turing machine can be written as a string, so one machine can be another’s input.";

/// One rule of a machine, with its place in the code.
pub struct Coded {
    pub ends: Ends,
    pub read: Symbol,
    write: Symbol,
    head: Move,
    pub code: String,
    pub start: usize,
}

pub fn coded_rules(machine: &Plain) -> Vec<Coded> {
    let mut start = encoding::encode(machine).find(';').map_or(0, |at| at + 1);
    let coded = |((&(from, read), &(write, head, to)), code): ((_, _), String)| {
        start += code.len();
        Coded { ends: (from, to), read, write, head, start: start - code.len(), code }
    };
    machine.moves.iter().zip(encoding::rule_codes(machine)).map(coded).collect()
}

pub fn shown_symbol(machine: &Plain, c: Symbol) -> Text {
    typeset::symbol(if c == BLANK { machine.blank } else { c })
}

impl Coded {
    pub fn holds(&self, position: isize) -> bool {
        usize::try_from(position).is_ok_and(|at| (self.start..self.start + self.code.len()).contains(&at))
    }

    /// Its five fields, as they are meant.
    fn fields(&self, machine: &Plain) -> [Text; 5] {
        let (state, symbol) = (|state: StateId| name(&machine.states[state].name), |c| shown_symbol(machine, c));
        let head = symbols(&self.head.letter().to_string());
        [state(self.ends.0), symbol(self.read), state(self.ends.1), symbol(self.write), head]
    }

    pub fn text(&self, machine: &Plain) -> Text {
        let [from, read, to, write, head] = self.fields(machine);
        typeset::maths(text!("{from}, {read} → {to}, {write}, {head}", from, read, to, write, head))
    }

    /// Lights its arrow, and its line of the label.
    pub fn marks(&self, context: &Context, subject: &Subject) -> Marks {
        let is_own =
            |actions: &[crate::document::label::Action]| actions[0].read == crate::document::label::Scan::Is(self.read);
        let rule =
            subject.machine.rules[self.ends.0].iter().find(|(actions, to)| *to == self.ends.1 && is_own(actions));
        let line = rule
            .zip(subject.source.drawing(context))
            .and_then(|((actions, _), drawing)| line_of(drawing, self.ends, &Rule::Tapes(actions.clone())));
        Marks { line: line.map(|line| (self.ends, line)), ..Marks::default().arrows([self.ends], Tone::Read) }
    }
}

fn bits(code: &str) -> Text {
    if code.is_empty() { "nothing".into() } else { symbols(code) }
}

/// The key, with what a rule uses lit.
fn key(machine: &Plain, rule: Option<&Coded>) -> Vec<Block> {
    let entry = |what: Text, code: String, is_used: bool| {
        let entry = text!("{what} = {}", what, bits(&code));
        if is_used { typeset::read(entry) } else { entry }
    };
    let states = StateId::all(machine.states.len()).take(60).map(|state| {
        let is_used = rule.is_some_and(|rule| rule.ends.0 == state || rule.ends.1 == state);
        entry(name(&machine.states[state].name), state_code(machine, state), is_used)
    });
    let letters = machine.symbols.iter().take(60).map(|&c| {
        entry(
            shown_symbol(machine, c),
            symbol_code(machine, c),
            rule.is_some_and(|rule| rule.read == c || rule.write == c),
        )
    });
    let line = |label: &'static str, entries: Text| Block::Text(text!("{} {entries}", typeset::bold(label), entries));
    vec![line("States:", typeset::join(states, " · ")), line("Symbols:", typeset::join(letters, " · "))]
}

/// The rule field by field, and the code up to it. While `asking`, its own code is kept back.
fn spelled(machine: &Plain, whole: &str, rule: &Coded, asking: bool) -> Vec<Block> {
    let meant = rule.fields(machine).map(|field| Cell::toned(field, Tone::Read)).to_vec();
    let field = |code: &str| Cell::toned(if asking { "?".into() } else { symbols(code) }, Tone::Made);
    let table = Table::new(
        ["in", "reads", "goes to", "writes", "moves"],
        [meant, rule.code.trim_end_matches(';').split(',').map(field).collect()],
    );
    let from = rule.start.saturating_sub(120);
    let own = if asking { Text::new() } else { typeset::made(symbols(&rule.code)) };
    let so_far = text!("$⟨M⟩$ = {}{}{own}", if from > 0 { "…" } else { "" }, symbols(&whole[from..rule.start]), own);
    [key(machine, Some(rule)), vec![Block::Table(table), Block::Text(so_far)]].concat()
}

fn which_code(machine: &Plain, rule: &Coded, turn: usize) -> Question {
    let fields: Vec<&str> = rule.code.trim_end_matches(';').split(',').collect();
    let rewritten = |order: [usize; 5]| symbols(&(order.map(|at| fields[at]).join(",") + ";"));
    let order = "The fields come as in the table: state, symbol read, new state, symbol written, move.";
    let mut guesses = vec![Guess::right(symbols(&rule.code)), Guess::wrong(rewritten([4, 0, 1, 2, 3]), order)];
    guesses.extend((fields[1] != fields[2]).then(|| Guess::wrong(rewritten([0, 2, 1, 3, 4]), order)));
    guesses.rotate_right(turn % 2);
    prediction(format!("rule {turn}"), text!("By the key, what is the code of {}?", rule.text(machine)), guesses)
}

pub fn encode(context: &Context) -> Result<Rc<dyn Lesson>> {
    let subject = Subject::of(context)?;
    let (machine, whole) = (&subject.plain, encoding::encode(&subject.plain));
    let stage = |marks: Marks, blocks: Vec<Block>| vec![subject.source.pane(marks), Pane::Sheet(blocks)];
    let opening = "A machine is a finite list of rules. The key gives each state a binary number, with 1 for accept, and each symbol its Unicode number in binary. A blank is written as nothing. The code opens with the kind of tape, T for two-way or O for one-way, and the start state.";
    let mut slides = Slides::one(
        subject.remark.clone().into_iter().chain([opening.into()]),
        stage(Marks::default(), key(machine, None)),
    );
    for (turn, rule) in coded_rules(machine).iter().enumerate().take(200) {
        let shown = |asking: bool| stage(rule.marks(context, &subject), spelled(machine, &whole, rule, asking));
        if turn == 1 || turn == 2 {
            slides.ask_over(which_code(machine, rule, turn), shown(true));
        }
        let say =
            text!("The rule {} is written {}", typeset::read(rule.text(machine)), typeset::made(symbols(&rule.code)));
        slides.add([say], shown(false), vec![]);
    }
    slides.ask(prediction(
        "enough",
        "Someone is given $⟨M⟩$ and nothing else. What can they work out?",
        vec![
            Guess::wrong(
                "The states, but not what $M$ does",
                "What $M$ does is fixed by its start state and its rules, and the code has them all.",
            ),
            Guess::right("Every step of $M$, on any input"),
        ],
    ));
    let with_input = encoding::encode_with_input(machine, &subject.word);
    let buttons = Block::Buttons(vec![
        Button::new("Copy $⟨M⟩$", Action::Copy(whole.clone())),
        Button::new("Copy $⟨M, w⟩$", Action::Copy(with_input.clone())),
        Button::new("Decode it", catalogue::go_to("decode").and(CODE.to(&whole))),
    ]);
    let say = text!(
        "$⟨M⟩$ has {}, and says all that $M$ does. $⟨M, w⟩$ adds # and the input. Like any string, either can be put on a machine’s tape.",
        counted(whole.len(), "symbol")
    );
    let codes = vec![
        Block::Text("$⟨M⟩$".into()),
        Block::Code(whole.clone()),
        Block::Text("$⟨M, w⟩$".into()),
        Block::Code(with_input),
    ];
    slides.add([say], stage(Marks::default(), codes), vec![buttons]);
    Ok(Rc::new(slides))
}
const CODE: Setting<String> = Setting::new(Scope::Panel, "code");
const EXAMPLE_CODE: &str = "T10;10,110000,1,110000,R;";

pub fn decode_controls(_: &Context) -> Vec<Block> {
    vec![Block::Field(Field::new(CODE, "The code $⟨M⟩$", EXAMPLE_CODE))]
}

pub fn decode(context: &Context) -> Result<Rc<dyn Lesson>> {
    let machine = context.read(CODE, EXAMPLE_CODE, encoding::decode)?;
    let document = Document { title: "Decoded machine".into(), ..machine.to_document().laid_out() };
    let figure =
        Figure::new(title("Decoded machine", ""), document.drawing().cloned().unwrap_or_default(), context.textbook());
    let say = text!(
        "The code describes {} and {}. Names are not part of a code, but the behaviour is the same.",
        counted(machine.states.len(), "state"),
        counted(machine.moves.len(), "rule")
    );
    Ok(Slides::one([say], vec![figure.pane(Marks::default())]).making(document))
}
