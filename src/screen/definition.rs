//! A document set out as a textbook defines it: how typed text was read, and a machine's formal tuple.

use super::{Block, Cell, Table, wording};
use crate::base::error::Result;
use crate::base::lists::sorted;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, join, maths, name, symbols, text};
use crate::context_free::grammar::{Element, Grammar};
use crate::document::label::Rule;
use crate::document::{Document, Drawing, Kind, State, check};
use crate::editor::table;
use crate::machine::Machine;
use crate::unrestricted::{self, Unrestricted};

/// One row for each variable, with what is wrong with it, if anything.
pub fn grammar_table(grammar: &Grammar, textbook: Textbook, tone: impl Fn(usize) -> Tone) -> Table {
    let (by_head, faults) = (grammar.rules_by_head(), grammar.faults());
    let body = |&rule: &usize| {
        let text = grammar.form_text(&grammar.rules[rule].body);
        match tone(rule) {
            Tone::Read => typeset::read(&text),
            Tone::Made => typeset::made(&text),
            Tone::Leaving => typeset::struck(&text),
            _ => text,
        }
    };
    let row = |head: usize| {
        let fault = faults[head].map_or("", wording::variable_fault);
        let bodies =
            join(by_head[head].iter().take(200).map(body).chain(by_head[head].get(200).map(|_| "…".into())), "  |  ");
        let rule = text!(
            "{} {} {}",
            grammar.name_text(head),
            textbook.rule_arrow(),
            if bodies.is_empty() { "∅".into() } else { bodies }
        );
        vec![maths(&rule).into(), Cell::toned(fault, if fault.is_empty() { Tone::Plain } else { Tone::Bad })]
    };
    let heads = grammar.listed_variables();
    let more = (heads.len() > 300).then(|| vec![text!("and {} more variables", heads.len() - 300).into()]);
    Table::headless(heads.iter().copied().take(300).map(row).chain(more))
}

/// One row for each run of rules with the same left side.
fn rules_table(grammar: &Unrestricted, textbook: Textbook) -> Table {
    let side = |form: &[Element]| grammar.names.form_text(form);
    let row = |rules: &[unrestricted::Rule]| {
        let rights = join(rules.iter().map(|rule| side(&rule.right)), "  |  ");
        vec![maths(text!("{} {} {rights}", side(&rules[0].left), textbook.rule_arrow(), rights)).into()]
    };
    Table::headless(grammar.rules.chunk_by(|a, b| a.left == b.left).take(300).map(row))
}

/// How a regex, a language or a grammar was read.
pub fn reading(machine: &Machine, textbook: Textbook) -> Vec<Block> {
    let main = match machine {
        Machine::Regex { regex, .. } => Block::Formula(text!("$R = ${}", regex.typeset(textbook, 2000))),
        Machine::Formula(language) => Block::Formula(text!("$L = ${}", language.typeset)),
        Machine::Grammar(grammar, _) => Block::Table(grammar_table(grammar, textbook, |_| Tone::Plain)),
        Machine::Unrestricted(grammar) => Block::Table(rules_table(grammar, textbook)),
        _ => return vec![],
    };
    vec![main, Block::Aside(text!("$Σ = ${}", typeset::alphabet(machine.alphabet())))]
}

pub fn formal(document: &Document) -> Result<Vec<Block>> {
    let Some(drawing) = document.drawing() else { return Ok(reading(&Machine::of(document)?, document.textbook)) };
    let rules = drawing.rules()?;
    let states = |keep: fn(&State) -> bool| {
        typeset::set(drawing.states.iter().filter(|state| keep(state)).map(|state| name(&state.name)), ", ")
    };
    let start = if let [only] = drawing.starts()[..] {
        name(&drawing.states[only].name)
    } else {
        states(|state| state.is_start)
    };
    let sigma = check::input_alphabet(document, drawing, rules.iter().map(|rule| &rule.1));
    let (all, accepting) = if document.textbook == Textbook::Rich { ("K", "A") } else { ("Q", "F") };
    let mut parts: Vec<(&str, Text)> =
        vec![(all, states(|_| true)), ("Σ", typeset::set(sigma.iter().map(|&c| typeset::symbol(c)), ", "))];
    let gamma = sorted(
        rules
            .iter()
            .flat_map(|rule| working_symbols(drawing, &rule.1))
            .chain(drawing.states.iter().flat_map(|state| state.output.chars().map(String::from))),
    );
    parts.extend((!gamma.is_empty()).then(|| ("Γ", typeset::set(gamma.iter().map(|symbol| symbols(symbol)), ", "))));
    parts.extend([("δ", Text::new()), ("s", start)]);
    parts.extend((!drawing.kind.has_output()).then(|| (accepting, states(|state| state.accepts))));
    parts.extend(drawing.has_reject_states().then(|| ("R", states(|state| state.rejects))));
    let tuple = join(parts.iter().map(|part| part.0), ", ");
    let values = parts
        .iter()
        .filter(|part| !part.1.is_empty())
        .map(|(letter, value)| text!("${letter} = ${value}", letter, value));
    let mut blocks = vec![Block::Text(text!(
        "$M = ({tuple})$, where {}, and $δ$ is given by the table.",
        tuple,
        join(values, ", ")
    ))];
    blocks.extend(conventions(drawing).map(Block::Text));
    let columns = table::columns(document, drawing, &[]);
    let row = |(state, cells): (&State, Vec<String>)| {
        let output = if drawing.kind == Kind::Moore { symbols(&format!(" / {}", state.output)) } else { Text::new() };
        let cell = |cell: &String| if cell.is_empty() { symbols("∅") } else { name(&cell.replace('"', "")) };
        [row_label(&state.name, state.is_start, state.accepts) + &output]
            .into_iter()
            .chain(cells.iter().map(cell))
            .map(Cell::from)
            .collect()
    };
    let head = ["$δ$".into()].into_iter().chain(columns.iter().map(|column| symbols(column)));
    blocks.push(Block::Table(Table::new(
        head,
        drawing.states.iter().zip(table::cells(drawing, &columns, 0..drawing.states.len())).map(row),
    )));
    Ok(blocks)
}

pub fn row_label(state: &str, is_start: bool, accepts: bool) -> Text {
    maths(text!("{}{}{}", if is_start { "→ " } else { "" }, if accepts { "∗ " } else { "" }, name(state)))
}

fn working_symbols(drawing: &Drawing, rule: &Rule) -> Vec<String> {
    let shown = |c: Symbol| if c == crate::document::label::BLANK { drawing.settings.blank } else { c }.to_string();
    match rule {
        Rule::Stack { pop, push, .. } => pop.iter().chain(push).map(Symbol::to_string).collect(),
        Rule::Mealy { write, .. } => write.iter().map(Symbol::to_string).collect(),
        Rule::Tapes(actions) => actions
            .iter()
            .filter_map(|action| action.write)
            .chain(rule.input().iter().copied())
            .chain([drawing.settings.blank])
            .map(shown)
            .collect(),
        _ => vec![],
    }
}

/// The conventions that a verdict depends on, in a sentence.
pub fn conventions(drawing: &Drawing) -> Option<Text> {
    let settings = &drawing.settings;
    match drawing.kind {
        Kind::Pushdown => {
            let stack = if settings.stack.is_empty() { "empty".into() } else { text!("as {}", name(&settings.stack)) };
            Some(text!(
                "The stack starts {stack}, and it accepts by {}.",
                stack,
                if settings.accepts_by_empty_stack { "empty stack" } else { "final state" }
            ))
        }
        Kind::Turing => {
            let tape = if settings.has_one_way_tape { "one-way" } else { "two-way" };
            Some(text!("The tape is {tape}, and the blank is {}.", tape, typeset::symbol(settings.blank)))
        }
        _ => None,
    }
}
