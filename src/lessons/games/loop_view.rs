//! Why a split cannot be beaten: a loop in an automaton, or a repeated variable in a parse tree.

use super::regularity::SAID_REGULAR;
use super::round::Round;
use crate::analysis::pumping::{Cycle, Split, first_cycle};
use crate::analysis::target::Target;
use crate::base::error::Result;
use crate::base::state::Ends;
use crate::base::symbol::Symbol;
use crate::base::typeset::{Text, Tone, name, text};
use crate::context_free::Grammar;
use crate::context_free::derivation::{Order, ParseTree};
use crate::diagram::scene::Marks;

use crate::lessons::Context;
use crate::lessons::figure::Source;
use crate::machine::Machine;
use crate::regular::{Nfa, hopcroft};
use crate::screen::{Block, Pane};
use std::rc::Rc;

fn is_drawn(target: &Target) -> bool {
    matches!(*target.machine, Machine::Finite(_)) && target.changes.are_none()
}

/// The automaton whose number of states is the adversary's p: the one drawn, or else the minimal DFA.
pub fn automaton(context: &Context) -> Result<Option<Rc<Nfa>>> {
    context.remember(|context| {
        let target = &*super::target(context)?;
        let made =
            |nfa: &Nfa| Ok(Rc::new(if is_drawn(target) { nfa.clone() } else { hopcroft::minimal(nfa)?.numbered() }));
        let found = || context.get(SAID_REGULAR).then(|| target.unmasked()).flatten();
        target.regular.clone().or_else(found).as_ref().map(made).transpose()
    })
}

/// That a typed language is regular is for the student to find out.
fn is_hidden(context: &Context) -> bool {
    context.machine().is_ok_and(|machine| matches!(*machine, Machine::Formula(_))) && !context.get(SAID_REGULAR)
}

pub fn machine(context: &Context, marks: Option<Marks>) -> Option<Pane> {
    if is_hidden(context) {
        return None;
    }
    let source = context.remember(|context| match automaton(context).ok().flatten() {
        Some(nfa) if super::target(context).is_ok_and(|target| !is_drawn(&target)) => {
            Some(Source::Figure(Box::new(crate::lessons::figure::Figure::new(
                crate::lessons::figure::title("Minimal DFA", "for $L$"),
                nfa.to_drawing(),
                context.textbook(),
            ))))
        }
        _ => context.document.drawing().map(|_| Source::of(context)),
    });
    source.map(|source| source.pane(marks.unwrap_or_default()))
}

/// A parse tree, its two nodes with the same variable, and the split that they make.
type Repeat<'a> = (&'a Grammar, ParseTree, usize, usize, Split);

/// A parse tree of the word, and two nodes on one path that have the same variable and give a legal split.
fn repetition<'a>(round: &'a Round, p: usize, word: &[Symbol], wanted: Option<Split>) -> Result<Option<Repeat<'a>>> {
    let (Machine::Grammar(grammar, parser), true) = (&*round.target.machine, round.target.changes.are_none()) else {
        return Ok(None);
    };
    let Some(rules) = parser.chart(word)?.derivation(false)? else { return Ok(None) };
    let tree = ParseTree::of(grammar, &rules, Order::Leftmost);
    let split_at = |(outer, inner): (usize, usize)| {
        let (big, small) = (&tree.0[outer].span, &tree.0[inner].span);
        let split = match (big.start == small.start, big.end == small.end) {
            (true, _) => Split::regular(small.end, big.end),
            (_, true) => Split::regular(big.start, small.start),
            _ => Split([big.start, small.start, small.end, big.end]),
        };
        (split.is_legal(round.names.lemma, p, word.len()) && wanted.is_none_or(|wanted| wanted == split))
            .then_some((outer, inner, split))
    };
    let found = tree.repetitions().find_map(split_at);
    Ok(found.map(|(outer, inner, split)| (grammar, tree, outer, inner, split)))
}

/// A split that is known to survive every i.
pub fn certain_split(round: &Round, p: usize, word: &[Symbol]) -> Result<Option<Split>> {
    if let Some(found) = repetition(round, p, word, None)? {
        return Ok(Some(found.4));
    }
    let Some(nfa) = automaton(round.context)? else { return Ok(None) };
    Ok(first_cycle(&nfa, word, p)?.map(|cycle| cycle.split))
}

/// The reason and its picture, if this is the split that a loop or a repeated variable gives.
pub fn explanation(round: &Round, p: usize, word: &[Symbol], split: Split, i: usize) -> Result<Option<(Text, Pane)>> {
    if let Some((grammar, tree, outer, inner, _)) = repetition(round, p, word, Some(split))? {
        let nodes = tree.pumped(outer, inner, i.min(12));
        let rules: Vec<usize> = nodes.iter().filter_map(|&node| tree.0[node].rule).collect();
        let tone = |index: usize| match nodes[index] {
            node if node == outer || node == inner => Tone::Made,
            node if tree.subtree(outer).contains(&node) && !tree.subtree(inner).contains(&node) => Tone::Read,
            _ => Tone::Plain,
        };
        let variable = tree.0[outer].symbol.map(|symbol| grammar.symbol_text(symbol)).unwrap_or_default();
        let why = text!(
            "In the parse tree {variable} appears below itself. The piece between the two can be cut out or repeated, and the result is still a parse tree.",
            variable
        );
        let picture = (nodes.len() <= 600)
            .then(|| Block::Tree(ParseTree::of(grammar, &rules, Order::Leftmost).picture(grammar, tone)));
        let note = (i > 12).then(|| Block::Aside("The tree shows 12 copies.".into()));
        return Ok(Some((why, Pane::Sheet(picture.into_iter().chain(note).collect()))));
    }
    let Some(nfa) = automaton(round.context)? else { return Ok(None) };
    let Some(cycle) = first_cycle(&nfa, word, p)?.filter(|cycle| cycle.split == split) else { return Ok(None) };
    let part = &round.names.parts[1];
    let state = name(&nfa.names[cycle.state]);
    let why = text!(
        "With so few states, a run this long must repeat one: here it is in {state} both before and after {part}. So {part} is a loop, and can be taken any number of times.",
        state,
        part
    );
    Ok(machine(round.context, Some(marks_of(&cycle, i))).map(|pane| (why, pane)))
}

/// The run in blue and its loop in amber, with a token that goes round it `i` times.
pub fn marks_of(cycle: &Cycle, i: usize) -> Marks {
    let arrows: Vec<Ends> = cycle.path.windows(2).map(|pair| (pair[0].state, pair[1].state)).collect();
    let (first, last) = cycle.ends;
    let mut marks = Marks::default()
        .arrows(arrows[..first].iter().chain(&arrows[last..]).copied().take(2000), Tone::Made)
        .arrows(arrows[first..last].iter().copied(), Tone::Read);
    marks.tokens.extend(arrows[first..last].iter().copied().cycle().take(((last - first) * i).min(24)).zip(0..));
    marks.states([cycle.state], Tone::Read)
}
