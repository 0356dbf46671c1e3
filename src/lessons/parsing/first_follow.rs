//! FIRST and FOLLOW, set by set, with the reason for each member.

use super::wording::{column_text, first_name, follow_name, listed_column, numbered_rules, rule_text, set_text};
use super::{answers, useless_remark};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::lists::sorted;
use crate::base::typeset::{self, Text, Tone, listed, made, maths, plain, text};
use crate::context_free::grammar::Element;
use crate::context_free::parsing::{Item, Sets};

use crate::lessons::Context;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::present::pick;
use crate::lessons::question::{Question, mark_set};
use crate::screen::{Block, Button, Cell, Pane, Table};
use std::rc::Rc;

#[derive(Clone, Copy, PartialEq)]
enum Set {
    First(usize),
    Follow(usize),
}

#[derive(Clone)]
struct Finding {
    sets: Rc<Sets>,
    order: Rc<[Set]>,
}

fn task(set: Set) -> String {
    match set {
        Set::First(variable) => format!("first:{variable}"),
        Set::Follow(variable) => format!("follow:{variable}"),
    }
}

impl Set {
    fn name(self, sets: &Sets) -> Text {
        match self {
            Self::First(variable) => first_name(sets, &[Element::Variable(variable)]),
            Self::Follow(variable) => follow_name(sets, variable),
        }
    }

    /// ε is the number after the end of the input.
    fn members(self, sets: &Sets) -> Vec<usize> {
        match self {
            Self::First(variable) => {
                sets.first.sets[variable].members().chain(sets.nullable[variable].map(|_| sets.end() + 1)).collect()
            }
            Self::Follow(variable) => sets.follow.sets[variable].members().collect(),
        }
    }

    fn value(self, sets: &Sets) -> Text {
        match self {
            Self::First(variable) => set_text(sets, &sets.first.sets[variable], sets.nullable[variable].is_some()),
            Self::Follow(variable) => set_text(sets, &sets.follow.sets[variable], false),
        }
    }

    /// Why a member is there, and the set that it was taken from.
    fn reason(self, sets: &Sets, member: usize) -> (Text, Option<Self>) {
        let grammar = &sets.grammar;
        let past = |part: &[Element]| match part {
            [] => Text::new(),
            _ => text!(", since {} can vanish", grammar.form_text(part)),
        };
        match self {
            Self::First(variable) if member > sets.end() => {
                let rule = sets.nullable[variable].unwrap_or_default();
                let how = if grammar.rules[rule].body.is_empty() {
                    "is a rule"
                } else {
                    "has a right side that can all vanish"
                };
                (text!("{} {how}", rule_text(sets, rule), how), None)
            }
            Self::First(variable) => {
                let Item { rule, dot } = sets.first.reasons[&(variable, member)];
                let (before, rest) = grammar.rules[rule].body.split_at(dot);
                let source = rest[0].variable().map(Self::First);
                let start = source.map_or(grammar.symbol_text(rest[0]), |set| text!("anything in {}", set.name(sets)));
                (text!("{} can start with {start}{}", rule_text(sets, rule), start, past(before)), source)
            }
            Self::Follow(variable) => {
                let item = sets.follow.reasons[&(variable, member)];
                let (rule, name, rest) =
                    (rule_text(sets, item.rule), grammar.name_text(variable), sets.rest(item.advanced()));
                let giver = rest.iter().position(|&symbol| sets.first_of(symbol).has(member));
                match giver.filter(|_| sets.opening(item.advanced()).first.has(member)) {
                    _ if item.rule == sets.top_rule() => {
                        (text!("{name} is the start variable, so the input can end after it", name), None)
                    }
                    Some(at) => {
                        let source = rest[at].variable().map(Self::First);
                        let next =
                            source.map_or(listed_column(sets, member), |set| text!("a terminal of {}", set.name(sets)));
                        (text!("in {rule}, {next} comes after {name}{}", rule, next, name, past(&rest[..at])), source)
                    }
                    None => {
                        let source = Self::Follow(sets.head(item.rule));
                        (
                            text!(
                                "{name} can end {rule}{}, so it gets all of {}",
                                name,
                                rule,
                                past(rest),
                                source.name(sets)
                            ),
                            Some(source),
                        )
                    }
                }
            }
        }
    }

    fn sources(self, sets: &Sets) -> Vec<Self> {
        self.members(sets)
            .into_iter()
            .filter_map(|member| self.reason(sets, member).1)
            .filter(|&set| set != self)
            .collect()
    }
}

fn member_text(sets: &Sets, member: usize) -> Text {
    if member > sets.end() { typeset::word(&[]) } else { listed_column(sets, member) }
}

/// Each set comes after those that it takes members from, as far as cycles allow.
fn usual_order(sets: &Sets) -> Vec<Set> {
    let mut order = vec![];
    for kind in [Set::First, Set::Follow] {
        let mut waiting: Vec<(Set, Vec<Set>)> =
            sets.variables().into_iter().map(kind).map(|set| (set, set.sources(sets))).collect();
        while !waiting.is_empty() {
            let ready = waiting.iter().position(|(_, sources)| sources.iter().all(|source| order.contains(source)));
            order.push(waiting.remove(ready.unwrap_or(0)).0);
        }
    }
    order
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let sets = super::sets(context)?;
    limits::check(sets.variables().len(), 200, "variables in a table that is drawn")?;
    let order = context.picked_first(usual_order(&sets), task).into();
    Ok(Rc::new(Finding { sets, order }))
}

impl Finding {
    /// Members with the same reason are given together.
    fn reasons(&self, set: Set) -> Vec<(Text, Text)> {
        let sets = &self.sets;
        let all: Vec<(usize, Text)> =
            set.members(sets).into_iter().map(|member| (member, set.reason(sets, member).0)).collect();
        let together =
            |why: Text| (listed(all.iter().filter(|own| own.1 == why).map(|own| member_text(sets, own.0))), why);
        sorted(all.iter().map(|own| own.1.clone())).into_iter().map(together).collect()
    }
}

/// The set in an answer that may be a whole equation, such as `FIRST(A) = {a}`.
fn after_name<'a>(answer: &'a str, name: &str) -> &'a str {
    let loose = |text: &str| text.to_uppercase().replace([' ', '<', '>', '⟨', '⟩', '_'], "").replace('\'', "′");
    answer.split_once('=').filter(|(left, _)| loose(left) == loose(name)).map_or(answer, |(_, set)| set)
}

impl Lesson for Finding {
    fn steps(&self) -> usize {
        self.order.len() + 1
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let sets = &self.sets;
        let Some(set) = step.checked_sub(1).map(|index| self.order[index]) else {
            let first = "FIRST($A$) has each terminal that can start a word of $A$, and ε if $A$ can vanish.".into();
            let follow = text!(
                "FOLLOW($A$) has each terminal that can come right after $A$, and {} if the input can end there.",
                column_text(sets, sets.end())
            );
            return [first, follow].into_iter().chain(useless_remark(sets.useless_rules)).collect();
        };
        let because =
            self.reasons(set).into_iter().map(|(members, why)| text!("It has {}: {why}.", made(members), why));
        [maths(text!("{} = {}", set.name(sets), made(set.value(sets))))].into_iter().chain(because).collect()
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (sets, current) = (&self.sets, step.checked_sub(1).map(|index| self.order[index]));
        let sources = current.filter(|_| !asking).map(|set| set.sources(sets)).unwrap_or_default();
        let cell = |set: Set| match set {
            _ if current == Some(set) => Cell::toned(if asking { "?".into() } else { set.value(sets) }, Tone::Made),
            _ if self.order[..step].contains(&set) => {
                Cell::toned(set.value(sets), if sources.contains(&set) { Tone::Read } else { Tone::Plain })
            }
            _ => Cell::default().doing(pick(&task(set))),
        };
        let row = |variable: usize| {
            let bodies = sets.by_head[variable]
                .iter()
                .take(8)
                .map(|&rule| sets.grammar.form_text(&sets.grammar.rules[rule].body));
            let bodies = typeset::join(bodies.chain(sets.by_head[variable].get(8).map(|_| "…".into())), " | ");
            let rules = maths(text!("{} → {bodies}", sets.grammar.name_text(variable), bodies));
            vec![rules.into(), cell(Set::First(variable)), cell(Set::Follow(variable))]
        };
        let table =
            Table { is_grid: true, ..Table::new(["", "FIRST", "FOLLOW"], sets.variables().into_iter().map(row)) };
        Frame {
            stage: vec![Pane::Sheet(vec![Block::Table(table)])],
            side: Vec::from_iter((sets.useless_rules > 0).then(|| numbered_rules(sets))),
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (set, sets) = (self.order[step.checked_sub(1)?], self.sets.clone());
        let (spelling, right, end) = (answers::lookaheads(&sets), set.members(&sets), sets.end());
        let (look, last): (Text, usize) = match set {
            Set::First(variable) => (
                text!(
                    "Look at how each rule of {} starts, and past whatever can vanish.",
                    sets.grammar.name_text(variable)
                ),
                end + 1,
            ),
            Set::Follow(variable) => (
                text!(
                    "Find {} on the right sides. Look at what comes after it. Where it can end a rule, look at what follows that rule’s left side.",
                    sets.grammar.name_text(variable)
                ),
                end,
            ),
        };
        let offered: Vec<(usize, Text)> =
            (0..end).chain([last]).map(|member| (member, member_text(&sets, member))).collect();
        let (shown, has_comma) = (spelling.clone(), sets.grammar.alphabet.contains(&','.into()));
        let hand = Hand::new("In the blue cell, tap each member, and then ✓.", move |attempt, frame| {
            let Some(cell) = frame.open_cell() else { return };
            cell.buttons = shown.switches(attempt, offered.iter().cloned());
            cell.buttons.push(Button::new("✓", attempt.give(&shown.written(&shown.drafted(attempt)))));
        });
        let (prompt, hint, answer) = (text!("What is {}?", set.name(&sets)), look.clone(), spelling.written(&right));
        let mark = move |answer: &str| {
            let missing =
                |member: usize| text!("You left out {}: {}.", member_text(&sets, member), set.reason(&sets, member).0);
            let extra = |member: usize| match (set, member_text(&sets, member)) {
                (Set::First(variable), _) if member > end => {
                    text!("{} cannot vanish.", sets.grammar.name_text(variable))
                }
                (Set::First(variable), shown) => {
                    text!("No word of {} starts with {shown}.", sets.grammar.name_text(variable), shown)
                }
                (Set::Follow(_), _) if member > end => "ε is never in a FOLLOW set.".into(),
                (Set::Follow(variable), shown) => {
                    text!("{shown} never comes right after {}.", shown, sets.grammar.name_text(variable))
                }
            };
            mark_set(&spelling.list(after_name(answer, &plain(&set.name(&sets))))?, &right, &look, missing, extra)
        };
        Some(Question {
            prompt,
            example: if has_comma { "as in a, b, ','" } else { "terminals, with commas between" },
            hint,
            answer,
            hand: Some(hand.listing()),
            ..Question::new(task(set), mark)
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        step.checked_sub(1).map(|index| task(self.order[index]))
    }
}
