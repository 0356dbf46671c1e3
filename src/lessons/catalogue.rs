//! The list of constructions, and the panel that offers them. A new one is an entry here.

use super::lesson::Lesson;
use super::limits::{self, reductions};
use super::present::{mode_choice, present};
use super::run::input_controls;
use super::{Context, context_free as cf, hierarchy, parsing, regular};
use crate::base::error::{Result, bail};
use crate::base::typeset::{Text, bold, text};
use crate::context_free::parsing::Method;
use crate::document::exercise::Construction;
use crate::document::view::Changes;
use crate::document::view::settings::{INPUT, MODE, Mode, OTHER_DOCUMENT, STEP, TOOL};
use crate::document::{Body, Kind, Notation};
use crate::formats::Format;
use crate::machine::Machine;
use crate::screen::{Action, Block, Button, Pane, Product, Screen};
use crate::turing::goals::Goal;
use std::rc::Rc;

struct Tool {
    /// Links name a tool by this, so it never changes.
    key: &'static str,
    group: &'static str,
    title: &'static str,
    /// What the tab of its result is called.
    product: &'static str,
    applies: fn(&Context) -> bool,
    controls: fn(&Context) -> Vec<Block>,
    lesson: fn(&Context) -> Result<Rc<dyn Lesson>>,
    practice: Practice,
    /// What it sets out to show. A lesson that has a claim opens with its questions on.
    claim: &'static str,
}

#[derive(Clone, Copy, PartialEq)]
enum Practice {
    None,
    Possible,
    /// It can also be set as an exercise.
    Settable,
}

const fn tool(
    group: &'static str,
    key: &'static str,
    title: &'static str,
    product: &'static str,
    applies: fn(&Context) -> bool,
    lesson: fn(&Context) -> Result<Rc<dyn Lesson>>,
) -> Tool {
    Tool { key, group, title, product, applies, controls: |_| vec![], lesson, practice: Practice::None, claim: "" }
}

impl Tool {
    const fn with(self, controls: fn(&Context) -> Vec<Block>) -> Self {
        Self { controls, ..self }
    }

    const fn practised(self) -> Self {
        Self { practice: Practice::Possible, ..self }
    }

    const fn claiming(self, claim: &'static str) -> Self {
        Self { claim, ..self.practised() }
    }

    const fn settable(self) -> Self {
        Self { practice: Practice::Settable, ..self }
    }

    fn can_practise(&self) -> bool {
        self.practice != Practice::None
    }
}

fn is_kind(context: &Context, kind: Kind) -> bool {
    context.document.drawing().is_some_and(|drawing| drawing.kind == kind)
}

fn finite(context: &Context) -> bool {
    is_kind(context, Kind::Finite)
}

fn regex(context: &Context) -> bool {
    matches!(context.document.body, Body::Typed(Notation::Regex, _))
        && !context.machine().is_ok_and(|machine| matches!(*machine, Machine::Formula(_)))
}

fn formula(context: &Context, is_wanted: fn(&Machine) -> bool) -> bool {
    context.machine().is_ok_and(|machine| matches!(*machine, Machine::Formula(_)) && is_wanted(&machine))
}

fn regular_formula(context: &Context) -> bool {
    formula(context, Machine::is_regular)
}

fn free_formula(context: &Context) -> bool {
    formula(context, |machine| !machine.is_regular() && machine.grammar().is_ok())
}

fn automaton(context: &Context) -> bool {
    finite(context) || regex(context) || is_kind(context, Kind::TwoWay) || regular_formula(context)
}

fn grammar(context: &Context) -> bool {
    any_grammar(context) && !context.machine().is_ok_and(|machine| matches!(*machine, Machine::Unrestricted(_)))
}

fn context_free(context: &Context) -> bool {
    grammar(context) || pushdown(context)
}

fn any_grammar(context: &Context) -> bool {
    matches!(context.document.body, Body::Typed(Notation::Grammar, _))
}

fn linear(context: &Context) -> bool {
    grammar(context) && context.machine().is_ok_and(|machine| machine.is_regular())
}

fn pushdown(context: &Context) -> bool {
    is_kind(context, Kind::Pushdown)
}

fn tape(context: &Context) -> bool {
    is_kind(context, Kind::Turing)
}

fn has_epsilon(context: &Context) -> bool {
    context.machine().is_ok_and(
        |machine| matches!(&*machine, Machine::Finite(nfa) | Machine::Regex { nfa, .. } if nfa.has_epsilon_moves()),
    )
}

const CONVERT: &str = "Convert";
const SIMPLIFY: &str = "Simplify";
const COMBINE: &str = "Combine";
const PARSE: &str = "Parse";
const TOP_DOWN: &str = "Parse from the top down";
const BOTTOM_UP: &str = "Parse from the bottom up";
const BUILD: &str = "Build a new machine";
const LIMITS: &str = "Limits of computation";
const REDUCE: &str = "Reductions";

#[rustfmt::skip]
static TOOLS: &[Tool] = &[
    tool(CONVERT, "nfa", "Regex to NFA", "NFA", regex, regular::regexes::to_nfa).with(regular::regexes::controls).practised(),
    tool(CONVERT, "dfa", "To a DFA", "DFA", regular_formula, regular::conversions::of_formula),
    tool(CONVERT, "rules", "To a grammar", "grammar", free_formula, cf::closure::of_formula),
    tool(CONVERT, "crossing", "To DFA by crossing tables", "DFA", |context| is_kind(context, Kind::TwoWay), regular::conversions::crossing_tables),
    tool(CONVERT, "subset", "Subset construction", "DFA", |context| finite(context) || regex(context), regular::determinise::subset).with(regular::determinise::subset_controls).settable(),
    tool(CONVERT, "rip", "To regex by ripping", "regex", automaton, regular::ripping::lesson).with(regular::ripping::controls).settable(),
    tool(CONVERT, "kleene", "To regex by Kleene’s table", "regex", finite, regular::kleene::lesson),
    tool(CONVERT, "epsilon", "Remove ε-moves", "no ε", has_epsilon, regular::determinise::without_epsilon).settable(),
    tool(CONVERT, "linear", "To a linear grammar", "grammar", automaton, regular::conversions::to_grammar).with(regular::conversions::side_controls),
    tool(CONVERT, "cnf", "Chomsky normal form", "CNF", grammar, cf::chomsky::lesson).with(cf::chomsky::controls).settable(),
    tool(CONVERT, "pda", "Grammar to PDA", "PDA", grammar, cf::pda::from_grammar),
    tool(CONVERT, "automaton", "Linear grammar to NFA", "NFA", linear, regular::conversions::from_grammar),
    tool(CONVERT, "grammar", "PDA to grammar", "grammar", pushdown, cf::pda::to_grammar),
    tool(CONVERT, "moore", "Mealy to Moore", "Moore", |context| is_kind(context, Kind::Mealy), regular::outputs::lesson).settable(),
    tool(CONVERT, "mealy", "Moore to Mealy", "Mealy", |context| is_kind(context, Kind::Moore), regular::outputs::lesson).settable(),
    tool(SIMPLIFY, "minimise", "Minimise", "minimal", automaton, regular::minimise::lesson).with(regular::minimise::controls).settable(),
    tool(SIMPLIFY, "nerode", "Myhill–Nerode classes", "classes", |context| automaton(context) || linear(context), regular::minimise::nerode),
    tool(SIMPLIFY, "simplify", "Simplify the regex", "simpler", regex, regular::regexes::simplification),
    tool(SIMPLIFY, "complete", "Add a dead state", "complete", finite, regular::closure::completion),
    tool(SIMPLIFY, "trim", "Trim useless states", "trimmed", finite, regular::closure::trimming),
    tool(PARSE, "cyk", "CYK table", "", grammar, cf::cyk::lesson).with(input_controls).settable(),
    tool(PARSE, "ambiguity", "Look for ambiguity", "", grammar, cf::ambiguity::search),
    tool(PARSE, "precedence", "Operator precedence", "", grammar, cf::precedence::lesson).with(cf::precedence::controls),
    tool(PARSE, "hierarchy", "Chomsky hierarchy", "", any_grammar, hierarchy::lesson).practised(),
    tool(TOP_DOWN, "first", "FIRST and FOLLOW", "", grammar, parsing::first_follow::lesson).settable(),
    tool(TOP_DOWN, "ll1", "LL(1) table", "", grammar, |context| parsing::table::lesson(context, Method::Ll1)).settable(),
    tool(TOP_DOWN, "predict", "LL(1) parse", "", grammar, |context| parsing::parse::lesson(context, Method::Ll1)).with(parsing::parse::controls).practised(),
    tool(TOP_DOWN, "unleft", "Remove left recursion", "no left recursion", grammar, parsing::rewrite::without_left_recursion).settable(),
    tool(TOP_DOWN, "factor", "Left factoring", "factored", grammar, parsing::rewrite::factored).settable(),
    tool(BOTTOM_UP, "items", "Automaton of LR items", "", grammar, parsing::items::lesson).with(parsing::method_choice).practised(),
    tool(BOTTOM_UP, "slr", "SLR table", "", grammar, |context| parsing::table::lesson(context, Method::Slr)).settable(),
    tool(BOTTOM_UP, "lalr", "LALR table", "", grammar, |context| parsing::table::lesson(context, Method::Lalr)).settable(),
    tool(BOTTOM_UP, "lr1", "LR(1) table", "", grammar, |context| parsing::table::lesson(context, Method::Lr1)).settable(),
    tool(BOTTOM_UP, "shift", "Shift-reduce parse", "", grammar, |context| parsing::parse::lesson(context, parsing::chosen_method(context))).with(parsing::parse::shift_controls).practised(),
    tool(COMBINE, "product", "Product: ∩, ∪, −, ⊕", "product", automaton, regular::product::lesson).with(regular::product::controls).settable(),
    tool(COMBINE, "complement", "Complement", "complement", automaton, regular::closure::complement),
    tool(COMBINE, "union", "Union, as an NFA", "union", automaton, regular::closure::union).with(regular::closure::operand_controls),
    tool(COMBINE, "concat", "Concatenation", "concatenation", automaton, regular::closure::concatenation).with(regular::closure::operand_controls),
    tool(COMBINE, "star", "Star", "star", automaton, regular::closure::star),
    tool(COMBINE, "reverse", "Reversal", "reversed", automaton, regular::closure::reversal),
    tool(COMBINE, "quotient", "Quotient", "quotient", automaton, regular::closure::quotient).with(regular::closure::quotient_controls),
    tool(COMBINE, "substitute", "Homomorphism", "image", automaton, regular::images::lesson).with(regular::images::controls).practised(),
    tool(COMBINE, "inverse", "Inverse homomorphism", "inverse image", automaton, regular::preimage::lesson).with(regular::images::inverse_controls).practised(),
    tool(COMBINE, "union", "Union", "union", grammar, cf::closure::union).with(regular::closure::operand_controls),
    tool(COMBINE, "concat", "Concatenation", "concatenation", grammar, cf::closure::concatenation).with(regular::closure::operand_controls),
    tool(COMBINE, "star", "Star", "star", grammar, cf::closure::star),
    tool(COMBINE, "reverse", "Reversal", "reversed", grammar, cf::closure::reversal),
    tool(COMBINE, "intersect", "Intersect with a regular language", "intersection", grammar, cf::closure::intersection).with(regular::closure::operand_controls),
    tool(COMBINE, "substitute", "Homomorphism", "image", context_free, cf::images::image).with(regular::images::controls),
    tool(COMBINE, "inverse", "Inverse homomorphism", "inverse image", context_free, cf::images::preimage).with(regular::images::inverse_controls),
    tool(BUILD, "word", "Has a given word", "", finite, regular::builders::word).with(regular::builders::word_controls),
    tool(BUILD, "value", "Value mod $m$ in base $b$", "", finite, regular::builders::value).with(regular::builders::value_controls),
    tool(BUILD, "count", "Count of a symbol mod $m$", "", finite, regular::builders::count).with(regular::builders::count_controls),
    tool(BUILD, "nth", "$n$-th symbol from the end", "", finite, regular::builders::nth).with(regular::builders::nth_controls),
    tool(LIMITS, "encode", "Encode as a string", "", tape, limits::codes::encode).with(input_controls).claiming(limits::codes::CLAIM),
    tool(LIMITS, "decode", "Decode a string", "decoded", tape, limits::codes::decode).with(limits::codes::decode_controls),
    tool(LIMITS, "universal", "The universal machine", "", tape, limits::universal::lesson).with(input_controls).claiming(limits::universal::CLAIM),
    tool(LIMITS, "dovetail", "Enumerate by dovetailing", "", tape, limits::dovetail::lesson).claiming(limits::dovetail::CLAIM),
    tool(LIMITS, "diagonal", "The diagonal table", "", tape, limits::diagonal::lesson).claiming(limits::diagonal::CLAIM),
    tool(LIMITS, "decider", "Beat a halting decider", "", tape, limits::halting::lesson).with(limits::halting::controls).claiming(limits::halting::CLAIM),
    tool(REDUCE, "halting", "Halting to membership", "accepts if it halts", tape, |context| reductions::lesson(context, Goal::Membership)).with(limits::subject::controls).claiming("No machine can decide whether a given machine accepts a given word."),
    tool(REDUCE, "membership", "Membership to halting", "halts if it accepts", tape, |context| reductions::lesson(context, Goal::Halting)).with(limits::subject::controls).claiming("Halting is as hard as membership: a decider for it would decide membership too."),
    tool(REDUCE, "blank", "Halting on a blank tape", "halts on ε", tape, |context| reductions::lesson(context, Goal::Blank)).with(limits::subject::controls).claiming("No machine can decide whether a given machine halts on the empty word."),
    tool(REDUCE, "emptiness", "Halting to emptiness", "all or nothing", tape, |context| reductions::lesson(context, Goal::Emptiness)).with(limits::subject::controls).claiming("No machine can decide whether a given machine accepts any word at all."),
    tool(REDUCE, "rice", "Rice’s theorem", "Rice", tape, limits::rice::lesson).with(limits::rice::controls).claiming(limits::rice::CLAIM),
];

fn find(context: &Context, key: &str) -> Option<&'static Tool> {
    TOOLS.iter().find(|tool| tool.key == key && (tool.applies)(context))
}

fn open_tool(context: &Context) -> Option<&'static Tool> {
    find(context, &context.get(TOOL))
}

pub fn product_name(context: &Context) -> &'static str {
    open_tool(context).map_or("result", |tool| tool.product)
}

/// The open construction, with its title.
pub fn lesson(context: &Context) -> Result<(Text, Rc<dyn Lesson>)> {
    lesson_of(context, &context.get(TOOL))
}

pub fn lesson_of(context: &Context, key: &str) -> Result<(Text, Rc<dyn Lesson>)> {
    let Some(tool) = find(context, key) else { bail!("That construction does not apply to this kind of document.") };
    Ok((tool.title.into(), context.remember(tool.lesson)?))
}

/// Opens a construction of the open panel, to be watched from its start.
pub fn go_to(key: &str) -> Changes {
    TOOL.to(key).and(MODE.cleared()).and(STEP.cleared())
}

fn menu(context: &Context) -> Vec<Block> {
    let offered: Vec<&Tool> = TOOLS.iter().filter(|tool| (tool.applies)(context)).collect();
    let button = |tool: &&Tool| {
        let asking = if tool.claim.is_empty() { Changes::default() } else { MODE.to(Mode::Practise) };
        Button::new(tool.title, go_to(tool.key).and(asking)).lit(tool.can_practise())
    };
    let mut groups: Vec<Block> = offered
        .chunk_by(|a, b| a.group == b.group)
        .map(|group| Block::Menu(group[0].group.into(), group.iter().map(button).collect()))
        .collect();
    // With nothing drawn yet, building is all that can be done.
    if context.document.drawing().is_some_and(|drawing| drawing.states.is_empty()) {
        groups.rotate_right(1);
    }
    if offered.is_empty() {
        let why = "The form of this language does not show it to be regular or context-free, so there is nothing to convert it to.";
        groups.push(context.machine().map_or_else(|error| Block::error(&error), |_| Block::Text(why.into())));
    }
    if offered.iter().any(|tool| tool.can_practise()) {
        groups.push(Block::Aside("A pencil marks the ones that you can also do yourself.".into()));
    }
    groups
}

#[inline(never)]
pub fn panel(context: &Context) -> Screen {
    let Some(tool) = open_tool(context) else { return Screen::of_panel(menu(context)) };
    let mut panel = vec![
        Block::Menu(Text::new(), vec![Button::new("All constructions", go_to(""))]),
        Block::Heading(tool.title.into()),
    ];
    panel.extend(tool.can_practise().then(|| mode_choice(context)));
    panel.extend((tool.controls)(context));
    if panel.iter().any(|block| matches!(block, Block::Operand(_))) {
        panel.extend(super::reading::of_operand(context).into_iter().skip(1));
    }
    let lesson = match lesson(context) {
        Ok((_, lesson)) => lesson,
        Err(error) => {
            panel.push(Block::error(&error));
            return Screen::of_panel(panel);
        }
    };
    let mut screen = present(context, &*lesson, panel);
    if !tool.claim.is_empty() {
        screen.stage.insert(0, Pane::Strip(vec![Block::Text(text!("{} {}", bold("Claim."), tool.claim))]));
    }
    let is_finished =
        !context.is_practising() || screen.player.as_ref().is_none_or(|player| player.step == player.last);
    let mut buttons =
        Vec::from_iter(lesson.result().map(|_| Button::new("Open the result", Action::Make(Product::Result))));
    if lesson.steps() > 1 {
        buttons.extend(
            [("Copy as LaTeX", Format::Latex), ("Copy as Markdown", Format::Markdown)]
                .map(|(label, format)| Button::new(label, Action::Make(Product::Steps(format)))),
        );
    }
    screen.panel.extend((is_finished && !buttons.is_empty()).then_some(Block::Buttons(buttons)));
    screen
}

/// The key and the title of each construction that can be set as an exercise on this document.
pub fn settable(context: &Context) -> Vec<(&'static str, &'static str)> {
    let offered = TOOLS.iter().filter(|tool| tool.practice == Practice::Settable && (tool.applies)(context));
    offered.map(|tool| (tool.key, tool.title)).collect()
}

/// Of a construction that can be set as an exercise.
pub fn title_of(key: &str) -> Option<&'static str> {
    TOOLS.iter().find(|tool| tool.practice == Practice::Settable && tool.key == key).map(|tool| tool.title)
}

/// The settings that stand for what an exercise gives a construction besides its document.
pub fn givens(construction: &Construction) -> Changes {
    let other = construction.other.as_deref().map(crate::formats::terms::link_to).unwrap_or_default();
    INPUT
        .to(&construction.input)
        .and(OTHER_DOCUMENT.to(other))
        .and(super::OPERATION.key().to(construction.operation.clone()))
}
