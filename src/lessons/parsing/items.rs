//! The automaton of LR items, built arrow by arrow.

use super::item_questions::{self, ahead_reason, aheads_of, caller, moved, target};
use super::wording::{column_text, item_text, numbered_rules, rule_text, set_text, state_text};
use super::{chosen_method, table_of, useless_remark, wording};
use crate::base::error::Result;
use crate::base::state::StateId;
use crate::base::typeset::{Text, Tone, counted, listed, made, text};
use crate::context_free::parsing::{Aheads, Method, Table};
use crate::diagram::boxes::{self, TextBox};
use crate::diagram::scene::{Marks, Scene};
use crate::lessons::figure::title;
use crate::lessons::lesson::{Frame, Lesson, Slides};
use crate::lessons::question::Question;
use crate::lessons::{Context, catalogue};
use crate::screen::{Block, Button, Pane, Picture};
use std::rc::Rc;

const MOST_STATES: usize = 80;
const MOST_ITEMS: usize = 30;

#[derive(Clone, Copy, PartialEq)]
enum Beat {
    Start,
    /// A state and the place of one of its arrows.
    Arrow(usize, usize),
    Closure(usize),
    /// A state, and the variable whose items get their lookaheads.
    Aheads(usize, usize),
    End,
}

struct Building {
    table: Rc<Table>,
    beats: Vec<Beat>,
    scene: Scene,
}

/// The variables whose rules a state's closure adds.
fn opened(table: &Table, state: usize) -> Vec<usize> {
    let state = &table.states[state];
    let mut variables: Vec<usize> = state.items[state.kernel..].iter().map(|item| table.sets.head(item.rule)).collect();
    variables.dedup();
    variables
}

fn closing(table: &Table, state: usize) -> Vec<Beat> {
    let variables = opened(table, state);
    let aheads =
        variables.iter().filter(|_| table.method == Method::Lr1).map(|&variable| Beat::Aheads(state, variable));
    variables.first().map(|_| Beat::Closure(state)).into_iter().chain(aheads).collect()
}

/// `is_done` says which steps have been taken.
fn lines(table: &Table, number: usize, is_done: &dyn Fn(Beat) -> bool) -> Vec<Text> {
    let (state, none) = (&table.states[number], Aheads::default());
    let count = if state.kernel == state.items.len() || is_done(Beat::Closure(number)) {
        state.items.len()
    } else {
        state.kernel
    };
    let line = |at: usize| {
        let item = state.items[at];
        let has_aheads = at < state.kernel
            || table.method != Method::Lr1
            || is_done(Beat::Aheads(number, table.sets.head(item.rule)));
        item_text(&table.sets, item, if has_aheads { &state.aheads[at] } else { &none })
    };
    (0..count.min(MOST_ITEMS))
        .map(line)
        .chain((count > MOST_ITEMS).then(|| text!("and {} more", count - MOST_ITEMS)))
        .collect()
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let table = table_of(context, chosen_method(context))?;
    if table.states.len() > MOST_STATES {
        let say = text!(
            "The automaton has {}, too many to draw. The table shows each state’s items with its row.",
            counted(table.states.len(), "state")
        );
        let mut slides = Slides::default();
        slides.add([say], vec![], vec![to_table(&table)]);
        return Ok(Rc::new(slides));
    }
    let (mut beats, mut all) = ([vec![Beat::Start], closing(&table, 0)].concat(), vec![]);
    for (from, state) in table.states.iter().enumerate() {
        for (index, &(symbol, to)) in state.moves.iter().enumerate() {
            beats.push(Beat::Arrow(from, index));
            if table.states[to].origin == Some((from, symbol)) {
                beats.extend(closing(&table, to));
            }
        }
        let arrows = state.moves.iter().map(|&(symbol, to)| (table.sets.grammar.symbol_text(symbol), to)).collect();
        all.push(TextBox { title: state_text(from), lines: lines(&table, from, &|_| true), arrows });
    }
    beats.push(Beat::End);
    Ok(Rc::new(Building { scene: boxes::scene(&all), table, beats }))
}

fn to_table(table: &Table) -> Block {
    Block::Buttons(vec![Button::new("Make the table", catalogue::go_to(wording::method_key(table.method)))])
}

impl Lesson for Building {
    fn steps(&self) -> usize {
        self.beats.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let (table, sets) = (&self.table, &self.table.sets);
        match self.beats[step] {
            Beat::Start => {
                let start = text!(
                    "An item is a rule with a dot after what has been read of it. The automaton starts from a new rule, {}.",
                    rule_text(sets, sets.top_rule())
                );
                let aheads = match table.method {
                    Method::Lr1 => Some("After the comma are the item’s lookaheads: what may follow the rule here."),
                    Method::Lalr => {
                        Some("After the comma are the lookaheads of all the LR(1) states with these items, merged.")
                    }
                    _ => None,
                };
                [start].into_iter().chain(aheads.map(Text::from)).chain(useless_remark(sets.useless_rules)).collect()
            }
            Beat::Arrow(from, index) => {
                let (symbol, to, is_new) = target(table, from, index);
                let (on, target) = (sets.grammar.symbol_text(symbol), made(state_text(to)));
                let outcome = if is_new {
                    text!("That starts a new state, {target}.", target)
                } else {
                    text!("That is {target} again, so the arrow ends at its name.", target)
                };
                vec![text!(
                    "From {}, moving the dot over {on} gives {}. {outcome}",
                    state_text(from),
                    on,
                    moved(table, from, symbol),
                    outcome
                )]
            }
            Beat::Closure(state) => {
                let added = |&variable: &usize| {
                    text!(
                        "the rules of {} for {}",
                        sets.grammar.name_text(variable),
                        caller(table, state, variable, |_, _| true)
                    )
                };
                vec![text!(
                    "A dot before a variable calls for that variable’s rules. So {} gains {}.",
                    state_text(state),
                    listed(opened(table, state).iter().map(added))
                )]
            }
            Beat::Aheads(state, variable) => {
                let aheads = aheads_of(table, state, variable);
                let each = aheads.members().take(4).map(|ahead| {
                    text!("It has {}: {}.", column_text(sets, ahead), ahead_reason(table, state, variable, ahead))
                });
                let set = text!(
                    "In {}, the items of {} get the set {}.",
                    state_text(state),
                    sets.grammar.name_text(variable),
                    made(set_text(sets, aheads, false))
                );
                [set].into_iter().chain(each).collect()
            }
            Beat::End => vec![text!(
                "Every state has its arrows, and there are {}. Each becomes a row of the table.",
                counted(table.states.len(), "state")
            )],
        }
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (table, done) = (&self.table, &self.beats[..step + usize::from(!asking)]);
        let mut scene = self.scene.clone();
        scene.edges.truncate(done.iter().filter(|beat| matches!(beat, Beat::Arrow(..))).count());
        scene.nodes.retain(|node| node.start.is_some() || scene.edges.iter().any(|edge| edge.to == node.state));
        for node in scene.nodes.iter_mut().filter(|node| !node.lines.is_empty()) {
            node.lines = lines(table, node.state.index(), &|beat| done.contains(&beat));
        }
        let marks = match self.beats[step] {
            Beat::Arrow(from, _) => {
                // The view follows the lit state, so once the arrow is drawn that is its target alone.
                let (edge, marks) = (
                    scene.edges.last().filter(|_| !asking),
                    Marks::default().states(asking.then(|| StateId::new(from)), Tone::Read),
                );
                marks.states(edge.map(|edge| edge.to), Tone::Made).arrows(edge.map(|edge| edge.ends()), Tone::Made)
            }
            Beat::Closure(state) | Beat::Aheads(state, _) => Marks::default().states([StateId::new(state)], Tone::Made),
            Beat::Start | Beat::End => Marks::default(),
        };
        let kind = ["", "LR(0) items", "LALR(1) items", "LR(1) items"][table.method as usize];
        let is_end = self.beats[step] == Beat::End;
        let remark = if is_end { counted(table.states.len(), "state") } else { "under construction".into() };
        Frame {
            stage: vec![Pane::Picture(Picture::new(title(kind, remark), scene, marks))],
            side: is_end.then(|| to_table(table)).into_iter().chain([numbered_rules(&table.sets)]).collect(),
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        match self.beats[step] {
            Beat::Arrow(from, index) => Some(item_questions::arrow(&self.table, from, index)),
            Beat::Closure(state) => Some(item_questions::closure(&self.table, state)),
            Beat::Aheads(state, variable) => Some(item_questions::aheads(&self.table, state, variable)),
            Beat::Start | Beat::End => None,
        }
    }
}
