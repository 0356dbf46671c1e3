//! Paints the blocks of a screen. A block keeps its element while its kind and place stay, so focus is never lost.

mod controls;
mod figures;
mod tape;
mod tests;

pub use controls::{ANSWER_BOX, field, type_answer};

use crate::reactive::Memo;
use crate::ui::{self, div, heading, keyed, live, numbered, paragraph, rich, tone_class};
use crate::workspace::{App, Part};
use deltahat::internal::base::typeset::plain;
use deltahat::internal::screen::{Block, Fault};
use leptos::prelude::*;

fn keys(blocks: &[Block]) -> Vec<String> {
    let name = |block: &Block| match block {
        Block::Field(field) => {
            format!("field {} {} {} {}", field.key.name, field.button.is_some(), field.example, plain(&field.label))
        }
        Block::Stepper(stepper) => format!("stepper {}", stepper.key.name),
        Block::Details { summary, .. } => format!("details {}", plain(summary)),
        Block::Operand(label) | Block::OtherTab(label) => format!("operand {}", plain(label)),
        Block::Turn(who, _) => format!("turn {}", plain(who)),
        Block::Choice(about, _) => format!("choice {about}"),
        Block::Menu(title, _) => format!("menu {}", plain(title)),
        Block::Tape(tape) => format!("tape {}", plain(&tape.label)),
        Block::Inbox => "inbox".into(),
        Block::Row(_) => "row".into(),
        Block::Column(_) => "column".into(),
        Block::Tests(_) => "tests".into(),
        Block::Say(..) | Block::Fault(_) => "say".into(),
        Block::Table(_) => "table".into(),
        Block::Tree(_) => "tree".into(),
        Block::Buttons(_) => "buttons".into(),
        _ => "text".into(),
    };
    numbered(blocks.iter().map(name))
}

pub fn blocks(app: App, list: Memo<Vec<Block>>) -> AnyView {
    let list = Memo::new(move |_| list.with(|list| (keys(list), list.clone())));
    let row = move |key: &str| {
        let own = key.to_owned();
        let find = move |last: Option<&Block>| {
            let (keys, blocks) = &*list.read();
            keys.iter()
                .position(|key| *key == own)
                .map(|index| &blocks[index])
                .or(last)
                .cloned()
                .unwrap_or(Block::Row(vec![]))
        };
        let found = Memo::new(find);
        app.later(Part::Screens, move || block(app, found))
    };
    keyed(move || list.read().0.clone(), row)
}

/// Blocks with a state of their own are built once, and follow the memo. The rest are drawn afresh from it.
#[inline(never)]
fn block(app: App, block: Memo<Block>) -> AnyView {
    let inner = move || blocks(app, Memo::derive(move || block.read().children().to_vec()));
    match block.get_untracked() {
        Block::Row(_) => div("row", vec![inner()]),
        Block::Column(_) => div("stack close", vec![inner()]),
        Block::Turn(who, _) => div("turn", vec![paragraph("who", &who), div("stack", vec![inner()])]),
        Block::Details { summary, starts_open, .. } => {
            let body = div("stack", vec![inner()]);
            view! { <details open=starts_open><summary>{rich(&summary)}</summary>{body}</details> }.into_any()
        }
        Block::Field(field) => controls::field(
            app,
            Memo::derive(move || if let Block::Field(now) = block.get() { now } else { field.clone() }),
        ),
        Block::Stepper(stepper) => controls::stepper(
            app,
            Memo::derive(move || if let Block::Stepper(now) = block.get() { now } else { stepper.clone() }),
        ),
        Block::Operand(label) => controls::operand(app, label, true),
        Block::OtherTab(label) => controls::operand(app, label, false),
        Block::Inbox => controls::inbox(app),
        Block::Tests(_) => tests::tests(app, block),
        Block::Tape(tape) => tape::tape(app, &tape, block),
        Block::Say(..) | Block::Fault(_) => {
            let tone = move || match &*block.read() {
                Block::Say(tone, _) | Block::Fault(Fault { tone, .. }) => *tone,
                _ => Default::default(),
            };
            let lines = move || {
                block
                    .read()
                    .lines()
                    .into_iter()
                    .flatten()
                    .map(|line| paragraph("", line))
                    .collect::<Vec<_>>()
                    .into_any()
            };
            view! { <div class=move || format!("say {}", tone_class(tone())) role="status">{live(lines)}</div> }
                .into_any()
        }
        _ => live(move || still(app, &block.read())),
    }
}

fn still(app: App, block: &Block) -> AnyView {
    match block {
        Block::Heading(text) => heading(text),
        Block::Text(text) => paragraph("", text),
        Block::Aside(text) => paragraph("aside", text),
        Block::Legend(text) => paragraph("aside legend", text),
        Block::Formula(text) => paragraph("formula", text),
        Block::Code(text) => div("code", vec![text.clone().into_any()]),
        Block::Table(table) => figures::table(app, table),
        Block::Tree(tree) => figures::tree(tree),
        Block::Flow(flow) => figures::flow(app, flow),
        Block::SpaceTime { size, paths, now, last } => figures::space_time(app, *size, paths, *now, *last),
        Block::Buttons(_) | Block::Choice(..) | Block::Menu(..) | Block::Doubt(..) => controls::buttons(app, block),
        _ => ui::nothing(),
    }
}
