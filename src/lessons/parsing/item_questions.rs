//! What is asked while the automaton of LR items is built, and the reasons behind the answers.

use super::answers::{self, Spelling};
use super::wording::{column_text, item_text, rule_text, state_text};
use crate::base::lists::sorted;
use crate::base::typeset::{Text, listed, plain, symbols, text};
use crate::context_free::grammar::Element;
use crate::context_free::parsing::{Aheads, Item, Method, Sets, Table};
use crate::lessons::hand::Hand;
use crate::lessons::question::{Offer, Question, Wrong, mark_set, unread, wrong, wrong_but_look};
use crate::screen::{Block, Pane};
use std::rc::Rc;

/// An arrow's symbol and target, and whether it is the first to get there.
pub fn target(table: &Table, from: usize, index: usize) -> (Element, usize, bool) {
    let (symbol, to) = table.states[from].moves[index];
    (symbol, to, table.states[to].origin == Some((from, symbol)))
}

/// The items that the dot's move over a symbol gives.
pub fn moved(table: &Table, from: usize, symbol: Element) -> Text {
    let (sets, state) = (&table.sets, &table.states[from]);
    let own = state.items.iter().zip(&state.aheads).filter(|(item, _)| sets.rest(**item).first() == Some(&symbol));
    let none = Aheads::default();
    listed(own.map(|(item, aheads)| {
        item_text(sets, item.advanced(), if table.method == Method::Lr1 { aheads } else { &none })
    }))
}

/// An item of the state that has its dot before the variable and passes the test.
pub fn caller(table: &Table, state: usize, variable: usize, is_wanted: impl Fn(Item, &Aheads) -> bool) -> Text {
    let state = &table.states[state];
    let calls = |(item, aheads): &(&Item, &Aheads)| {
        table.sets.rest(**item).first() == Some(&Element::Variable(variable)) && is_wanted(**item, aheads)
    };
    state
        .items
        .iter()
        .zip(&state.aheads)
        .find(calls)
        .map(|(item, _)| item_text(&table.sets, *item, &Aheads::default()))
        .unwrap_or_default()
}

pub fn aheads_of(table: &Table, state: usize, variable: usize) -> &Aheads {
    let state = &table.states[state];
    let at = (state.kernel..state.items.len()).find(|&at| table.sets.head(state.items[at].rule) == variable);
    &state.aheads[at.unwrap_or_default()]
}

pub fn ahead_reason(table: &Table, state: usize, variable: usize, ahead: usize) -> Text {
    let (sets, name) = (&table.sets, table.sets.grammar.name_text(variable));
    match caller(table, state, variable, |item, _| sets.opening(item.advanced()).first.has(ahead)) {
        item if !item.is_empty() => text!("it can come after {name} in {item}", name, item),
        _ => {
            let passes_on = |item: Item, own: &Aheads| {
                sets.next_after(item.advanced(), own).has(ahead) && (sets.head(item.rule) != variable || item.dot > 0)
            };
            text!("it is a lookahead of {}, which {name} can end", caller(table, state, variable, passes_on), name)
        }
    }
}

/// One spelling for an item, however it was typed or typeset.
fn bare(item: &str) -> String {
    let item = item.replace("->", "→").replace('\'', "′").replace("eps", "").replace(['·', '•'], ".");
    item.replace([' ', 'ε', '⟨', '⟩', '<', '>'], "").trim_start_matches(['[', '{']).into()
}

/// The rules of the items that are written out. Lookaheads and the state's own first items are passed over.
fn typed_items(sets: &Sets, kernel: &[Item], answer: &str) -> Result<Vec<usize>, Wrong> {
    let added = (0..sets.top_rule()).map(|rule| Item { rule, dot: 0 });
    let spelled = |item: Item| (bare(&plain(&item_text(sets, item, &Aheads::default()))), item);
    let known: Vec<(String, Item)> = kernel.iter().copied().chain(added).map(spelled).collect();
    let find = |typed: &str| {
        let exact = |typed: &str| known.iter().find(|(own, _)| own == typed).map(|&(_, item)| item);
        exact(typed).or_else(|| exact(typed.trim_end_matches([']', '}'])))
    };
    let (mut items, mut head) = (vec![], String::new());
    for part in answer.split(';') {
        // A comma or a bar may be a terminal.
        if let Some(item) = find(&bare(part)) {
            items.push(item);
            continue;
        }
        for piece in part.split([',', '|']) {
            let typed = match bare(piece) {
                typed if typed.contains('→') => typed,
                typed if typed.contains('.') => format!("{head}→{typed}"),
                _ => continue,
            };
            head = typed.split('→').next().unwrap_or_default().into();
            let Some(item) = find(&typed) else {
                return wrong(text!("{} is not a rule of the grammar with a dot at its start.", symbols(piece.trim())));
            };
            items.push(item);
        }
    }
    Ok(sorted(items.into_iter().filter(|item| !kernel.contains(item)).map(|item| item.rule)))
}

/// Switches in a strip below the picture.
fn switching(how: &'static str, spelling: &Spelling<usize>, offered: Vec<(usize, Text)>) -> Hand {
    let spelling = spelling.clone();
    Hand::new(how, move |attempt, frame| {
        frame.stage.push(Pane::Strip(vec![Block::Choice(
            "Members".into(),
            spelling.switches(attempt, offered.iter().cloned()),
        )]))
    })
}

pub fn arrow(table: &Rc<Table>, from: usize, index: usize) -> Question {
    let ((symbol, to, is_new), table) = (target(table, from, index), table.clone());
    let on = table.sets.grammar.symbol_text(symbol);
    let look = text!(
        "In {}, move the dot over {on} wherever it stands before it. Does some state start from exactly those items?",
        state_text(from),
        on
    );
    let boxes = table.states.len();
    let hand = Hand::new("Tap the state, or press “A new state”.", move |attempt, frame| {
        let Some(picture) = frame.last_picture() else { return };
        let states = picture.scene.nodes.iter().map(|node| node.state).filter(|state| state.index() < boxes);
        picture.picks = states.map(|state| (state, attempt.give(&state.to_string()).into())).collect();
    });
    let (hint, prompt) = (look.clone(), text!("Where does {} go on {on}?", state_text(from), on));
    let mark = move |answer: &str| {
        let typed = answer.trim_start_matches(['I', 'i', '_']);
        let whose = if is_new {
            "No state starts from just those yet".into()
        } else {
            text!("{} starts from just those", state_text(to))
        };
        match typed.parse::<usize>().ok() {
            Some(state) if state == to => Ok(None),
            None if answer != "new" => unread("Give a state’s number, or the word new."),
            None if is_new => Ok(None),
            _ => wrong_but_look(&look, text!("Moving the dot gives {}. {whose}.", moved(&table, from, symbol), whose)),
        }
    };
    Question {
        prompt,
        example: "a number, or new",
        hint,
        answer: if is_new { "new".into() } else { to.to_string() },
        offers: vec![Offer::new("A new state", "new")],
        hand: Some(hand),
        ..Question::new(format!("arrow {from}:{index}"), mark)
    }
}

pub fn closure(table: &Rc<Table>, number: usize) -> Question {
    let (table, count) = (table.clone(), table.sets.top_rule());
    let state = &table.states[number];
    let right = sorted(state.items[state.kernel..].iter().map(|item| item.rule));
    let spelling = Spelling {
        expected: "the number of a rule, or an item such as A -> .aB",
        read: Rc::new(move |typed| typed.parse::<usize>().ok()?.checked_sub(1).filter(|&rule| rule < count)),
        write: Rc::new(|rule| (rule + 1).to_string()),
    };
    let offered =
        (0..count).map(|rule| (rule, item_text(&table.sets, Item { rule, dot: 0 }, &Aheads::default()))).collect();
    let look = Text::from("Look for a dot before a variable, in the new items too.");
    let (hint, answer, hand) = (
        look.clone(),
        spelling.written(&right),
        switching("Tap the items under the picture, then Check.", &spelling, offered),
    );
    let mark = move |answer: &str| {
        let (sets, name) = (&table.sets, |rule: usize| table.sets.grammar.name_text(table.sets.head(rule)));
        let missing = |rule: usize| {
            text!(
                "You left out {}: the dot is before {} in {}.",
                rule_text(sets, rule),
                name(rule),
                caller(&table, number, sets.head(rule), |_, _| true)
            )
        };
        let extra =
            |rule: usize| text!("{} does not belong: no dot here is before {}.", rule_text(sets, rule), name(rule));
        let state = &table.states[number];
        let given = match bare(answer).contains('→') {
            true => typed_items(sets, &state.items[..state.kernel], answer)?,
            false => spelling.list(answer)?,
        };
        mark_set(&given, &right, &look, missing, extra)
    };
    let prompt = text!("Which items does the closure add to {}?", state_text(number));
    Question {
        prompt,
        example: "rule numbers, or A -> .aB; B -> .b",
        hint,
        answer,
        hand: Some(hand),
        ..Question::new(format!("closure {number}"), mark)
    }
}

pub fn aheads(table: &Rc<Table>, state: usize, variable: usize) -> Question {
    let (table, sets) = (table.clone(), table.sets.clone());
    let (spelling, name) = (answers::lookaheads(&sets), sets.grammar.name_text(variable));
    let right: Vec<usize> = aheads_of(&table, state, variable).members().collect();
    let offered = (0..=sets.end()).map(|ahead| (ahead, column_text(&sets, ahead))).collect();
    let look = text!(
        "In each item with its dot before {name}, see what can come after {name}. Where {name} can end the rule, that item’s own lookaheads count too.",
        name
    );
    let (hint, answer, hand) = (
        look.clone(),
        spelling.written(&right),
        switching("Tap the symbols under the picture, then Check.", &spelling, offered),
    );
    let prompt = text!("In {}, what are the lookaheads of the new items of {name}?", state_text(state), name);
    let mark = move |answer: &str| {
        let missing = |ahead: usize| {
            text!("You left out {}: {}.", column_text(&sets, ahead), ahead_reason(&table, state, variable, ahead))
        };
        let extra = |ahead: usize| match ahead > sets.end() {
            true => "ε is never a lookahead.".into(),
            false => text!("In this state, {} cannot come after {name}.", column_text(&sets, ahead), name),
        };
        mark_set(&spelling.list(answer)?, &right, &look, missing, extra)
    };
    Question {
        prompt,
        example: "terminals, with commas between",
        hint,
        answer,
        hand: Some(hand),
        ..Question::new(format!("aheads {state}:{variable}"), mark)
    }
}
