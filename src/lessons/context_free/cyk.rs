//! The CYK table, cell by cell, and the tree read back from it.

use super::tree_buttons;
use crate::base::error::Result;
use crate::base::limits;
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::base::typeset::{self, Text, Tone, join, made, read, text};
use crate::base::word::Word;
use crate::context_free::chomsky;
use crate::context_free::cyk::{Cyk, Reason, spans};
use crate::context_free::derivation::{Order, ParseTree};
use crate::context_free::grammar::Grammar;
use crate::lessons::Context;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::present::pick;
use crate::lessons::question::{Offer, Question, mark_set, read_members, write_members};
use crate::screen::definition::grammar_table;
use crate::screen::{Block, Button, Cell, Pane, Table};
use std::rc::Rc;

type Span = (usize, usize);

const MOST_RULES_SAID: usize = 12;

struct Filling {
    table: Rc<Cyk>,
    word: Word,
    order: Vec<Span>,
    back: Vec<(Span, Reason)>,
    was_converted: bool,
    /// Whether the rules are nowhere else on the screen.
    needs_rules: bool,
    textbook: Textbook,
}

fn task((start, end): Span) -> String {
    format!("{start}:{end}")
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (mut grammar, word) = ((*super::grammar(context)?).clone(), context.input()?);
    limits::check(word.len(), 30, "symbols in a CYK table that is drawn; the Run panel takes longer words")?;
    let was_converted = !chomsky::is_normal(&grammar);
    if was_converted {
        grammar = chomsky::normal_form(&grammar, true)?;
    }
    limits::check(grammar.rules.len(), 20_000, "rules in a CYK table that is drawn")?;
    let mut order: Vec<Span> = vec![];
    let picked = context.picks().into_iter().filter_map(|picked| spans(word.len()).find(|&span| task(span) == picked));
    for span in picked.chain(spans(word.len())) {
        if !order.contains(&span) && is_ready(span, &order) {
            order.push(span);
        }
    }
    let table = Rc::new(Cyk::fill(grammar, &word));
    Ok(Rc::new(Filling {
        back: table.read_back(),
        table,
        word,
        order,
        was_converted,
        needs_rules: was_converted || context.is_practising(),
        textbook: context.textbook(),
    }))
}

fn is_ready((start, end): Span, done: &[Span]) -> bool {
    end == start + 1 || (done.contains(&(start, end - 1)) && done.contains(&(start + 1, end)))
}

fn because(grammar: &Grammar, word: &[Symbol], (start, end): Span, reason: &Reason) -> Text {
    let rule = grammar.rule_text(&grammar.rules[reason.rule]);
    if reason.middle == end {
        rule
    } else {
        text!(
            "{rule} with the cut {}",
            rule,
            read(text!(
                "{}$·${}",
                typeset::word(&word[start..reason.middle]),
                typeset::word(&word[reason.middle..end])
            ))
        )
    }
}

impl Filling {
    fn set(&self, (start, end): Span) -> Text {
        typeset::set(
            self.table.variables(start, end).into_iter().map(|variable| self.table.grammar.name_text(variable)),
            ",",
        )
    }

    /// The rules of the right length for a cell, if they are few. On a phone the whole grammar is out of sight.
    fn rules_for(&self, (start, end): Span) -> Text {
        let grammar = &self.table.grammar;
        let fitting = grammar.rules.iter().filter(|rule| rule.body.len() == (end - start).min(2));
        let texts: Vec<Text> = fitting.take(MOST_RULES_SAID + 1).map(|rule| grammar.rule_text(rule)).collect();
        if (1..=MOST_RULES_SAID).contains(&texts.len()) {
            text!(" The rules to try: {}.", join(texts, ", "))
        } else {
            Text::new()
        }
    }

    fn accepts(&self) -> bool {
        let grammar = &self.table.grammar;
        !self.back.is_empty() || (self.word.is_empty() && grammar.nullable()[grammar.start].is_some())
    }

    /// How many rules have been read back, after the steps that fill the table and give the verdict.
    fn read_back(&self, step: usize) -> usize {
        step.saturating_sub(self.order.len() + 1)
    }
}

impl Lesson for Filling {
    fn steps(&self) -> usize {
        self.order.len() + 2 + self.back.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let grammar = &self.table.grammar;
        let start = grammar.name_text(grammar.start);
        match (step.checked_sub(1).map(|index| self.order.get(index)), self.read_back(step).checked_sub(1)) {
            (None, _) => {
                let converted =
                    self.was_converted.then(|| "The grammar has been put in Chomsky normal form first.".into());
                ["Each cell holds the variables that derive one part of the word: from its column's position to its row's. Shorter parts come first.".into()].into_iter().chain(converted).collect()
            }
            (Some(Some(&span)), _) => {
                let (part, reasons) = (typeset::word(&self.word[span.0..span.1]), self.table.reasons(span.0, span.1));
                let found = join(reasons.iter().take(6).map(|reason| because(grammar, &self.word, span, reason)), "; ");
                vec![if reasons.is_empty() {
                    text!("No rule fits {part}, however it is cut, so the cell is empty.", part)
                } else {
                    text!("For {part}: {found}. So the cell is {}.", part, found, made(self.set(span)))
                }]
            }
            (_, Some(index)) => {
                let (span, reason) = &self.back[index];
                vec![text!(
                    "For {}, the entry came from {}.",
                    typeset::word(&self.word[span.0..span.1]),
                    because(grammar, &self.word, *span, reason)
                )]
            }
            _ if self.word.is_empty() => vec![text!(
                "The empty word needs no table: {start} {} rule for ε.",
                start,
                if self.accepts() { "has a" } else { "has no" }
            )],
            _ if self.accepts() => vec![text!(
                "{start} is in the cell for the whole word, so the word is in the language. The reasons now give a parse tree.",
                start
            )],
            _ => {
                vec![text!("{start} is not in the cell for the whole word, so the word is not in the language.", start)]
            }
        }
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (grammar, length, back) = (&self.table.grammar, self.word.len(), self.read_back(step));
        let done = &self.order[..(step - usize::from(asking)).min(self.order.len())];
        let (current, reasons) =
            match (back.checked_sub(1), step.checked_sub(1).and_then(|index| self.order.get(index))) {
                (Some(index), _) => (Some(self.back[index].0), vec![self.back[index].1]),
                (_, Some(&span)) => {
                    (Some(span), if asking { vec![] } else { self.table.reasons(span.0, span.1).to_vec() })
                }
                _ => ((step > 0).then_some((0, length)), vec![]),
            };
        let cell = |span: Span| match current {
            Some(current) if current == span => {
                Cell::toned(if asking { "?".into() } else { self.set(span) }, Tone::Made)
            }
            Some((start, end))
                if reasons.iter().any(|reason| [(start, reason.middle), (reason.middle, end)].contains(&span)) =>
            {
                Cell::toned(self.set(span), Tone::Read)
            }
            // The cells to combine are those in its row and its column.
            Some((start, end)) if asking && start <= span.0 && span.1 <= end && (span.0 == start || span.1 == end) => {
                Cell::toned(self.set(span), Tone::Read)
            }
            _ if done.contains(&span) => self.set(span).into(),
            _ => Cell { action: is_ready(span, done).then(|| pick(&task(span))), ..Cell::default() },
        };
        let position = |at: usize, symbol: usize| text!("{at} {}", at, typeset::symbol(self.word[symbol]));
        let rows = (1..=length).map(|end| {
            [text!("to {end}", end).into()].into_iter().chain((0..end).map(|start| cell((start, end)))).collect()
        });
        let table = Table::new(["from".into()].into_iter().chain((0..length).map(|at| position(at, at))), rows);
        let mut blocks = vec![Block::Table(Table { is_grid: true, ..table })];
        if back > 0 {
            let tree = ParseTree::of(
                grammar,
                &self.back.iter().map(|entry| entry.1.rule).collect::<Vec<_>>(),
                Order::Leftmost,
            );
            let nodes = tree.expansions(Order::Leftmost);
            let mut picture = tree.picture(grammar, |node| {
                if node == nodes[back - 1] {
                    Tone::Made
                } else if tree.0[node].parent == Some(nodes[back - 1]) {
                    Tone::Read
                } else {
                    Tone::Plain
                }
            });
            picture
                .nodes
                .iter_mut()
                .for_each(|node| node.is_hidden = node.parent.is_some_and(|parent| !nodes[..back].contains(&parent)));
            blocks.push(Block::Tree(picture));
        }
        let rules = grammar_table(grammar, self.textbook, |rule| {
            if reasons.iter().any(|reason| reason.rule == rule) { Tone::Read } else { Tone::Plain }
        });
        let mut side = vec![];
        if self.needs_rules {
            if asking { &mut blocks } else { &mut side }.push(Block::Table(rules));
        }
        if let Some((start, end)) = current.filter(|&(start, end)| asking && end > start + 1) {
            let pair = |middle: usize| {
                let cut =
                    text!("{}$·${}", typeset::word(&self.word[start..middle]), typeset::word(&self.word[middle..end]));
                vec![cut.into(), self.set((start, middle)).into(), self.set((middle, end)).into()]
            };
            side.push(Block::Table(Table::new(["Cut", "Left cell", "Right cell"], (start + 1..end).map(pair))));
        }
        side.extend((back > 0 && back == self.back.len()).then(tree_buttons));
        Frame { stage: vec![Pane::Sheet(vec![Block::Row(blocks)])], side }
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (span, table, word) = (*self.order.get(step.checked_sub(1)?)?, self.table.clone(), self.word.clone());
        let pairs = (span.0 + 1..span.1)
            .map(|middle| text!("{} then {}", self.set((span.0, middle)), self.set((middle, span.1))));
        let hint = if span.1 == span.0 + 1 {
            "Look for rules whose right side is just this symbol.".into()
        } else {
            text!(
                "Look for rules whose right side is one variable from each of a pair of cells: {}.",
                join(pairs, "; ")
            )
        };
        let prompt = text!("Which variables derive {}?", typeset::word(&word[span.0..span.1]));
        let answer = write_members(table.variables(span.0, span.1).into_iter().map(|v| &table.grammar.variables[v]));
        let shown = table.clone();
        let hand = Hand::new(
            text!("In the blue cell, tap each variable that belongs, and then ✓.{}", self.rules_for(span)),
            move |attempt, frame| {
                let (Some(cell), grammar) = (frame.open_cell(), &shown.grammar) else { return };
                cell.buttons =
                    attempt.switches(&grammar.variables, &grammar.heads(), |variable| grammar.name_text(variable));
                cell.buttons
                    .push(Button::new("✓", attempt.give(if attempt.text.is_empty() { "{}" } else { &attempt.text })));
            },
        );
        let look: Text = if span.1 == span.0 + 1 {
            "Look at the rules whose right side is one terminal.".into()
        } else {
            "Take the lit cells in pairs, one from the column and one from the row, and compare each pair with the rules.".into()
        };
        let mark = move |answer: &str| {
            let grammar = &table.grammar;
            let missing = |variable: usize| {
                let reason =
                    table.reasons(span.0, span.1).iter().find(|reason| grammar.rules[reason.rule].head == variable);
                text!(
                    "You left out {}: look at {}.",
                    grammar.name_text(variable),
                    reason.map(|reason| because(grammar, &word, span, reason)).unwrap_or_default()
                )
            };
            let extra = |variable: usize| {
                text!(
                    "No rule of {} fits {}, however it is cut.",
                    grammar.name_text(variable),
                    typeset::word(&word[span.0..span.1])
                )
            };
            mark_set(
                &read_members(&grammar.variables, answer, "variable")?,
                &table.variables(span.0, span.1),
                &look,
                missing,
                extra,
            )
        };
        Some(Question {
            prompt,
            example: "variables, with commas between",
            hint,
            answer,
            offers: vec![Offer::new("$∅$", "{}")],
            hand: Some(hand.listing()),
            ..Question::new(task(span), mark)
        })
    }

    fn task(&self, step: usize) -> Option<String> {
        self.order.get(step.checked_sub(1)?).copied().map(task)
    }
}
