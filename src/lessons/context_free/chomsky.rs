//! Chomsky normal form: each stage, one variable at a time.

use crate::base::error::Result;
use crate::base::lists::sorted;
use crate::base::textbook::Textbook;
use crate::base::typeset::{Text, Tone, bold, counted, listed, made, text};
use crate::base::{english, graph};
use crate::context_free::chomsky::{self, Stage, unit_closure, unit_target};
use crate::context_free::grammar::{Element, Grammar, Production};

use crate::context_free::read;
use crate::document::view::{Choice, Options, Scope, Setting};
use crate::formats::Opened;
use crate::lessons::Context;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Frame, Lesson, Slides};
use crate::lessons::present::pick;
use crate::lessons::question::{
    Marking, Offer, Question, Wrong, mark_set, read_members, write_members, wrong, wrong_but_look,
};
use crate::lessons::widgets::choice_or;
use crate::screen::definition::grammar_table;
use crate::screen::{Block, Button, Pane};
use std::rc::Rc;

/// One stage: the grammar before it and after it.
struct Change {
    stage: Stage,
    old: Grammar,
    new: Grammar,
    /// The variables whose rules change, in the order in which they are done.
    heads: Vec<usize>,
}

struct Normalising {
    changes: Vec<Rc<Change>>,
    /// For each step, its stage and how many of that stage's variables are done.
    steps: Vec<(usize, usize)>,
    keeps_empty: bool,
    textbook: Textbook,
}

#[derive(Clone, Copy, PartialEq)]
pub enum EmptyWord {
    Keep,
    Drop,
}

impl Choice for EmptyWord {
    const OPTIONS: Options<Self> = &[(Self::Keep, "keep", "Keep ε"), (Self::Drop, "drop", "Drop ε")];
}

pub const EMPTY_WORD: Setting<Option<EmptyWord>> = Setting::new(Scope::Panel, "empty");

fn variant(context: &Context) -> EmptyWord {
    let usual = if context.textbook() == Textbook::Kozen { EmptyWord::Drop } else { EmptyWord::Keep };
    context.get(EMPTY_WORD).unwrap_or(usual)
}

pub fn controls(context: &Context) -> Vec<Block> {
    vec![choice_or(variant(context), "The empty word", EMPTY_WORD)]
}

fn rules_of(grammar: &Grammar, head: usize) -> impl Iterator<Item = &Production> {
    grammar.rules.iter().filter(move |rule| rule.head == head)
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (mut old, keeps_empty, textbook) =
        ((*super::grammar(context)?).clone(), variant(context) == EmptyWord::Keep, context.textbook());
    let result = chomsky::normal_form(&old, keeps_empty)?;
    let (mut changes, mut steps, picks) = (vec![], vec![], context.picks());
    for (index, stage) in chomsky::stages(&old, keeps_empty).into_iter().enumerate() {
        let new = chomsky::apply(&old, stage, keeps_empty)?;
        if new.rules.len().max(old.rules.len()) > 400 {
            return Ok(Slides::too_large(counted(result.rules.len(), "rule"), result.to_document(textbook)));
        }
        let is_gradual = !matches!(stage, Stage::NewStart | Stage::Useless);
        let differs = |head: &usize| sorted(rules_of(&old, *head)) != sorted(rules_of(&new, *head));
        let mut heads: Vec<usize> = old.heads().into_iter().filter(|head| is_gradual && differs(head)).collect();
        heads
            .sort_by_key(|head| picks.iter().position(|task| *task == format!("{index}:{head}")).unwrap_or(usize::MAX));
        steps.extend((0..=heads.len()).map(|done| (index, done)));
        changes.push(Rc::new(Change { stage, old: std::mem::replace(&mut old, new.clone()), new, heads }));
    }
    // The first step shows the grammar as it is, and the last as it ends.
    let steps = [vec![(0, 0)], steps, vec![(0, 0)]].concat();
    Ok(Rc::new(Normalising { changes, steps, keeps_empty, textbook }))
}

impl Change {
    fn names(&self, variables: &[usize]) -> Text {
        if variables.is_empty() {
            "none".into()
        } else {
            listed(variables.iter().map(|&variable| self.new.name_text(variable)))
        }
    }

    fn nullable(&self) -> Vec<usize> {
        self.old.nullable().iter().enumerate().filter_map(|(variable, rule)| rule.map(|_| variable)).collect()
    }

    fn opening(&self, keeps_empty: bool) -> Text {
        let (title, text) = match self.stage {
            Stage::NewStart => (
                "A new start.",
                text!(
                    "{} is on no right side, so it alone may later keep a rule for ε.",
                    made(self.new.name_text(self.new.start))
                ),
            ),
            Stage::EmptyRules => {
                let fate = if keeps_empty || !self.nullable().contains(&self.old.start) {
                    ""
                } else {
                    " This variant drops ε from the language."
                };
                (
                    "Rules for ε.",
                    text!("The variables that derive ε are: {}.{fate}", self.names(&self.nullable()), fate),
                )
            }
            Stage::UnitRules => (
                "Unit rules.",
                "A variable takes over the other rules of each variable that unit rules lead it to.".into(),
            ),
            Stage::Useless => {
                let useless: Vec<usize> =
                    self.old.heads().into_iter().filter(|&head| !self.old.useful()[head]).collect();
                (
                    "Useless variables.",
                    text!(
                        "Those in no derivation of a word go, with every rule that has one: {}.",
                        self.names(&useless)
                    ),
                )
            }
            Stage::Terminals => (
                "Terminals.",
                "In a rule of two or more symbols, each terminal is replaced by a variable that derives just that."
                    .into(),
            ),
            Stage::LongRules => {
                ("Long rules.", "A rule of three or more symbols is cut into rules of two, with new variables.".into())
            }
        };
        let is_idle = self.heads.is_empty() && !matches!(self.stage, Stage::NewStart | Stage::Useless);
        text!("{} {text}{}", bold(title), text, if is_idle { " Nothing needs to change here." } else { "" })
    }

    fn method(&self, head: usize) -> Text {
        let name = self.old.name_text(head);
        match self.stage {
            Stage::EmptyRules => text!(
                "Each rule of {name} is copied with every choice of nullable variables left out, and no rule for ε stays, except at a new start.",
                name
            ),
            Stage::UnitRules => text!(
                "Unit rules lead from {name} to {}, so it takes their other rules and drops its unit rules.",
                name,
                self.names(&unit_closure(&self.old, &self.old.rules_by_head(), head)[1..])
            ),
            Stage::Terminals => text!("In the longer rules of {name}, new variables stand for the terminals.", name),
            _ => text!(
                "In the long rules of {name}, a new variable stands for the last two symbols, until two are left.",
                name
            ),
        }
    }

    /// The grammar with `done` variables changed, and the tone of each rule. The last change is marked.
    fn partial(&self, done: usize, asking: bool) -> (Grammar, Vec<Tone>) {
        let is_whole = self.heads.is_empty() && !asking;
        let (finished, current) =
            (&self.heads[..done - usize::from(asking && done > 0)], done.checked_sub(1).map(|index| self.heads[index]));
        let with = |heads: &[usize]| {
            let rules = self
                .new
                .rules
                .iter()
                .filter(|rule| rule.head >= self.old.variables.len() || heads.contains(&rule.head));
            graph::reachable(
                self.new.variables.len(),
                heads.to_vec(),
                rules.flat_map(|rule| rule.variables().map(|to| (rule.head, to))),
            )
        };
        let (now, before) = (with(finished), with(&self.heads[..done.saturating_sub(1)]));
        let mut marked: Vec<(&Production, Tone)> = vec![];
        let old_heads = self.old.heads();
        for head in
            old_heads.iter().copied().chain(self.new.heads().into_iter().filter(|head| !old_heads.contains(head)))
        {
            let (old, new): (Vec<_>, Vec<_>) =
                (rules_of(&self.old, head).collect(), rules_of(&self.new, head).collect());
            let is_added = head >= self.old.variables.len();
            if is_whole || (Some(head) == current && !asking) || (is_added && now[head] && !before[head]) {
                marked.extend(
                    old.iter().map(|&rule| (rule, if new.contains(&rule) { Tone::Plain } else { Tone::Leaving })),
                );
                marked.extend(new.iter().filter(|rule| !old.contains(rule)).map(|&rule| (rule, Tone::Made)));
            } else {
                let rules = if finished.contains(&head) || (is_added && now[head]) { new } else { old };
                marked.extend(
                    rules.into_iter().map(|rule| (rule, if Some(head) == current { Tone::Read } else { Tone::Plain })),
                );
            }
        }
        let (rules, tones) = marked.into_iter().map(|(rule, tone)| (rule.clone(), tone)).unzip();
        (Grammar { rules, ..self.new.clone() }, tones)
    }

    fn mark_rules(&self, head: usize, answer: &str, textbook: Textbook) -> Marking {
        let (typed, variables) = read::right_sides(&self.old, answer, textbook).map_err(Wrong::unreadable)?;
        let names = Grammar { variables, ..Grammar::default() };
        // A → A changes nothing, so it may be kept or dropped.
        let rules = |bodies: Vec<Vec<Element>>| -> Vec<Production> {
            bodies
                .into_iter()
                .map(|body| Production { head, body })
                .filter(|rule| unit_target(rule) != Some(head))
                .collect()
        };
        let (given, right) = (rules(typed), rules(rules_of(&self.new, head).map(|rule| rule.body.clone()).collect()));
        if let Some(missing) = right.iter().find(|rule| !given.contains(rule)) {
            let why = match self.stage {
                _ if self.old.rules.contains(missing) => "it is there already, and nothing removes it",
                Stage::EmptyRules => "it comes from leaving nullable variables out of a rule",
                _ => "unit rules lead to a variable that has it",
            };
            let look = if self.stage == Stage::EmptyRules {
                "A right side is missing. Look at each old rule, with and without its nullable variables."
            } else {
                "A right side is missing. Look at every variable that unit rules lead to."
            };
            return wrong_but_look(look, text!("You left out {}: {why}.", names.rule_text(missing), why));
        }
        given.iter().find(|rule| !right.contains(rule)).map_or(Ok(None), |extra| {
            let is_target =
                if self.stage == Stage::EmptyRules { extra.body.is_empty() } else { unit_target(extra).is_some() };
            wrong(text!(
                "{} does not belong: {}.",
                names.rule_text(extra),
                if is_target { "it is the kind of rule that this stage removes" } else { "no rule gives it" }
            ))
        })
    }

    /// The new rules of a variable and of the new variables that they lead to, as an answer.
    fn with_helpers(&self, head: usize, textbook: Textbook) -> String {
        let (mut heads, mut written) = (vec![head], vec![]);
        while let Some(&variable) = heads.get(written.len()) {
            for used in rules_of(&self.new, variable).flat_map(Production::variables) {
                if used >= self.old.variables.len() && !heads.contains(&used) {
                    heads.push(used);
                }
            }
            let name = self.new.written_body(&[Element::Variable(variable)], textbook);
            written.push(format!("{name} -> {}", right_sides(&self.new, variable, textbook)));
        }
        written.join("; ")
    }

    /// The student names the new variables. Any rules of the right form that unfold to the old ones are right.
    fn mark_helpers(&self, done: usize, answer: &str, textbook: Textbook) -> Marking {
        let (head, shown) = (self.heads[done - 1], self.partial(done, true).0);
        let mut given = read::rules_of_one(&shown, head, answer, textbook).map_err(Wrong::unreadable)?;
        let is_helper = |variable: usize| variable >= self.old.variables.len();
        let inherited: Vec<Production> = shown
            .rules
            .iter()
            .filter(|rule| is_helper(rule.head) && rules_of(&given, rule.head).next().is_none())
            .cloned()
            .collect();
        given.rules.extend(inherited);
        for rule in &given.rules {
            let fault = match self.stage {
                _ if rule.head != head && !is_helper(rule.head) => "changes a variable that is already in use",
                _ if is_helper(rule.head) && rules_of(&given, rule.head).count() > 1 => {
                    "is one of two rules for a new variable"
                }
                Stage::Terminals if rule.body.len() > 1 && rule.variables().count() < rule.body.len() => {
                    "still has a terminal beside another symbol"
                }
                Stage::LongRules if rule.body.len() > 2 => "is still too long",
                _ if unit_target(rule).is_some_and(is_helper) => "is a unit rule",
                _ => continue,
            };
            return wrong(text!("{} {fault}.", given.rule_text(rule), fault));
        }
        let unfold = |rule: &Production| {
            let (mut body, mut turns) = (rule.body.clone(), 0..2000);
            while let Some((at, helper)) = body
                .iter()
                .enumerate()
                .find_map(|(at, symbol)| Some((at, symbol.variable().filter(|&v| is_helper(v))?)))
            {
                let own = rules_of(&given, helper).next().filter(|_| turns.next().is_some());
                let Some(own) = own else {
                    return wrong(text!(
                        "{} needs one rule of its own. Put a semicolon between rules.",
                        given.name_text(helper)
                    ));
                };
                body.splice(at..=at, own.body.iter().copied());
            }
            Ok(Production { head, body })
        };
        let unfolded = rules_of(&given, head).map(unfold).collect::<Result<Vec<_>, Wrong>>()?;
        match (
            rules_of(&self.old, head).find(|rule| !unfolded.contains(rule)),
            unfolded.iter().find(|rule| !self.old.rules.contains(rule)),
        ) {
            (_, Some(extra)) => wrong(text!(
                "With the new variables written out you have {}, which was not a rule.",
                given.rule_text(extra)
            )),
            (Some(missing), _) => wrong(text!("Nothing in your answer stands for {}.", given.rule_text(missing))),
            _ => Ok(None),
        }
    }
}

fn right_sides(grammar: &Grammar, head: usize, textbook: Textbook) -> String {
    let sides = english::join(rules_of(grammar, head).map(|rule| grammar.written_body(&rule.body, textbook)), " | ");
    if sides.is_empty() { "∅".into() } else { sides }
}

fn nullable_question(change: Rc<Change>) -> Question {
    let answer = write_members(change.nullable().into_iter().map(|variable| &change.old.variables[variable]));
    let shown = change.clone();
    let hand = Hand::new("Tap the variables below, then Check.", move |attempt, frame| {
        let switches =
            attempt.switches(&shown.old.variables, &shown.old.heads(), |variable| shown.old.name_text(variable));
        frame.side.insert(0, Block::Choice("Variables".into(), switches));
    });
    let look = "Look for rules for ε, and for rules whose whole right side can vanish.".into();
    let mark = move |answer: &str| {
        let (grammar, reasons) = (&change.old, change.old.nullable());
        let missing = |variable: usize| {
            let rule = grammar.rule_text(&grammar.rules[reasons[variable].unwrap_or(0)]);
            text!("You left out {}: it derives ε by {rule}.", grammar.name_text(variable), rule)
        };
        let extra = |variable: usize| {
            text!("Every rule of {} has something in it that cannot vanish.", grammar.name_text(variable))
        };
        mark_set(&read_members(&grammar.variables, answer, "variable")?, &change.nullable(), &look, missing, extra)
    };
    Question {
        prompt: "Which variables derive ε?".into(),
        example: "variables, with commas between",
        hint: "Start with the variables that have a rule for ε. Then add any that have a rule made only of those."
            .into(),
        answer,
        offers: vec![Offer::new("None", "{}")],
        hand: Some(hand.listing()),
        ..Question::new("nullable", mark)
    }
}

impl Normalising {
    fn at(&self, step: usize) -> Option<(&Rc<Change>, usize)> {
        (step > 0 && step + 1 < self.steps.len()).then(|| (&self.changes[self.steps[step].0], self.steps[step].1))
    }

    fn last(&self) -> &Grammar {
        &self.changes[self.changes.len() - 1].new
    }
}

impl Lesson for Normalising {
    fn steps(&self) -> usize {
        self.steps.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        vec![match self.at(step) {
            Some((change, 0)) => change.opening(self.keeps_empty),
            Some((change, done)) => change.method(change.heads[done - 1]),
            None if step == 0 => "In Chomsky normal form every rule is $A → BC$ or $A → a$. Added rules are blue, and removed ones are struck out.".into(),
            None => text!("The grammar is in Chomsky normal form, with {}.", counted(self.last().rules.len(), "rule")),
        }]
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (grammar, tones) = match self.at(step) {
            Some((change, done)) => change.partial(done, asking),
            None => (if step == 0 { &self.changes[0].old } else { self.last() }.clone(), vec![]),
        };
        let mut table = grammar_table(&grammar, self.textbook, |rule| tones.get(rule).copied().unwrap_or_default());
        table.rows.iter_mut().for_each(|row| row.truncate(1));
        let others = self.at(step).filter(|at| asking && at.1 > 0).into_iter().flat_map(|(change, done)| {
            change.heads[done..].iter().map(|&head| {
                Button::new(
                    text!("Do {} first", change.old.name_text(head)),
                    pick(&format!("{}:{head}", self.steps[step].0)),
                )
            })
        });
        let others: Vec<Button> = others.collect();
        Frame {
            stage: vec![Pane::Sheet(vec![Block::Table(table)])],
            side: Vec::from_iter((!others.is_empty()).then_some(Block::Buttons(others))),
        }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let ((change, done), textbook) = (self.at(step).map(|(change, done)| (change.clone(), done))?, self.textbook);
        let Some(head) = done.checked_sub(1).map(|index| change.heads[index]) else {
            return (change.stage == Stage::EmptyRules).then(|| nullable_question(change));
        };
        let (id, name, hint) = (self.task(step)?, change.old.name_text(head), change.method(head));
        Some(match change.stage {
            Stage::EmptyRules | Stage::UnitRules => Question {
                prompt: text!("What are the right sides of {name} after this stage?", name),
                example: "aSb | ab",
                hint,
                answer: right_sides(&change.new, head, textbook),
                offers: vec![Offer::new("None", "∅")],
                ..Question::new(id, move |answer| change.mark_rules(head, answer, textbook))
            },
            _ => Question {
                prompt: text!("Rewrite the rules of {name}, and give a rule for each new variable.", name),
                example: "S -> AX | a; X -> SB",
                hint,
                answer: change.with_helpers(head, textbook),
                ..Question::new(id, move |answer| change.mark_helpers(done, answer, textbook))
            },
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        let (change, done) = self.at(step)?;
        Some(format!("{}:{}", self.steps[step].0, change.heads[done.checked_sub(1)?]))
    }

    fn result(&self) -> Option<Opened> {
        Some(self.last().to_document(self.textbook).into())
    }
}
