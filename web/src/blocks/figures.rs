//! Tables, trees, boxes and the space-time picture.

use crate::canvas::paint::{group, path, rounded, text};
use crate::host;
use crate::reactive::RwSignal;
use crate::ui::{button, button_with, div, live, nothing, on_load, paragraph, rich, tone_class};
use crate::workspace::App;
use deltahat::internal::base::typeset::{Text, plain};
use deltahat::internal::base::{Point, Within, decimal};
use deltahat::internal::diagram::{Tree, text_width};
use deltahat::internal::document::view::{PLAYED_FROM, STEP};
use deltahat::internal::screen::{Action, Block, Cell, Flow, FlowBox, Table};
use leptos::prelude::*;
use leptos::svg;

pub fn clickable(app: App, text: &Text, action: &Option<Action>) -> AnyView {
    let Some(action) = action.clone() else { return rich(text) };
    let press = if text.is_empty() {
        button("").class("open-cell").label("Do this cell next")
    } else {
        button(text).class("link")
    };
    press.on(move || app.act(&action))
}

/// A table that is too wide for its place is cut into bands, one below the other, each with the first column.
pub fn table(app: App, table: &Table) -> AnyView {
    let (table, fitting, frame) = (table.clone(), RwSignal::new(usize::MAX), NodeRef::<leptos::html::Div>::new());
    let columns = table.rows.iter().map(Vec::len).fold(table.head.len(), usize::max).max(2) - 1;
    let class = if table.is_grid { "scroll grid" } else { "scroll" };
    on_load(frame, move |frame| host::on_overflow(&frame, move |count| fitting.set(count)));
    let all = live(move || {
        let width = columns.div_ceil(columns.div_ceil(fitting.get().max(1)));
        (0..columns).step_by(width).map(|skipped| band(app, &table, skipped, width)).collect::<Vec<_>>().into_any()
    });
    view! { <div class=class tabindex="0" role="group" aria-label="Table" node_ref=frame>{all}</div> }.into_any()
}

fn band(app: App, table: &Table, skipped: usize, width: usize) -> AnyView {
    let keys = |cell: &Cell| super::controls::buttons(app, &Block::Choice("This cell".into(), cell.buttons.clone()));
    let cell = |cell: &Cell| {
        let inside = match cell.buttons[..] {
            [] => clickable(app, &cell.text, &cell.action),
            _ => vec![keys(cell), paragraph("narrow", &cell.text)].into_any(),
        };
        view! { <td class=tone_class(cell.tone)>{inside}</td> }.into_any()
    };
    let head = |each: &Cell| {
        if each.text.is_empty() { cell(each) } else { view! { <th scope="col">{rich(&each.text)}</th> }.into_any() }
    };
    let row = |cells: &[Cell], paint: &dyn Fn(&Cell) -> AnyView| {
        let shown = || cells.iter().take(1).chain(cells.iter().skip(1 + skipped).take(width));
        let own: Vec<AnyView> = shown().map(paint).collect();
        // On a phone a cell's buttons would stretch its column, so there they get a row of their own.
        let below = shown().find(|cell| !cell.buttons.is_empty()).map_or_else(nothing, |cell| {
            view! { <tr class="narrow"><td class="made" colspan=(width + 1).to_string()>{keys(cell)}</td></tr> }
                .into_any()
        });
        (cells.len() > skipped + usize::from(skipped > 0))
            .then(|| vec![view! { <tr>{own}</tr> }.into_any(), below].into_any())
    };
    let rows = row(&table.head, &head).into_iter().chain(table.rows.iter().filter_map(|cells| row(cells, &cell)));
    view! { <table><tbody>{rows.collect::<Vec<_>>()}</tbody></table> }.into_any()
}

pub fn tree(tree: &Tree) -> AnyView {
    let mut parts = vec![];
    for node in tree.nodes.iter().filter(|node| !node.is_hidden) {
        let mut own = vec![
            rounded("pill", node.at, Point::new((text_width(&node.text) + 14.0).max(28.0), 28.0), 14.0),
            text(&node.text, node.at + Point::new(0.0, 6.0), ""),
        ];
        if let Some(parent) = node.parent.map(|parent| &tree.nodes[parent]).filter(|parent| !parent.is_hidden) {
            let (from, to) = (parent.at + Point::new(0.0, 14.0), node.at - Point::new(0.0, 14.0));
            own.push(path("line", format!("M{from}L{to}")));
            own.push(text(
                &node.edge,
                from.lerp(to, 0.7)
                    + Point::new(if to.x < from.x { -12.0 } else { 12.0 }, if to.x == from.x { -1.0 } else { -5.0 }),
                "note",
            ));
        }
        parts.push(group(format!("node {}", tone_class(node.tone)), own));
    }
    let leaves = tree
        .nodes
        .iter()
        .filter(|node| !node.is_hidden)
        .take(60)
        .map(|node| plain(&node.text))
        .collect::<Vec<_>>()
        .join(" ");
    let height = tree.nodes.iter().filter(|node| !node.is_hidden).map(|node| node.at.y + 20.0).fold(0.0, f64::max);
    let picture = svg::svg()
        .attr("class", "diagram tree")
        .attr("role", "img")
        .attr("aria-label", format!("Tree, from the root: {leaves}"));
    let picture = picture
        .attr("viewBox", format!("0,0,{}", Point::new(tree.size.x, height)))
        .style(("--width", format!("{}px", decimal(tree.size.x))))
        .style(("--height", format!("{}px", decimal(height))));
    // It scrolls sideways if it must, and can then be reached by keyboard.
    view! { <div class="scroll grows" tabindex="0" role="group" aria-label="Tree">{picture.child(parts)}</div> }
        .into_any()
}

pub fn flow(app: App, flow: &Flow) -> AnyView {
    let part = |part: &FlowBox| {
        let inside = vec![paragraph("bold", &part.title), paragraph("aside", &part.note)];
        let body = match part.action.clone() {
            Some(action) => button_with(inside.into_any()).class("box").on(move || app.act(&action)),
            None => div("box", inside),
        };
        div(tone_class(part.tone), vec![paragraph("lead", &part.lead), body])
    };
    let columns = flow.columns.iter().map(|column| div("column", column.iter().map(part).collect())).collect();
    div(if flow.is_path { "flow path" } else { "flow" }, vec![paragraph("name", &flow.name), div("columns", columns)])
}

pub fn space_time(app: App, (width, height): (usize, usize), paths: &[String], now: usize, last: usize) -> AnyView {
    let shades = ["shade-1", "shade-2", "shade-3", "shade-4", "shade-5", "trail"]
        .into_iter()
        .zip(paths)
        .map(|(class, d)| path(class, d.clone()));
    let y = decimal((height - 1) as f64 * now as f64 / last.max(1) as f64 + 0.5);
    let parts: Vec<AnyView> = shades.chain([path("now", format!("M0 {y}H{width}"))]).collect();
    let go = move |event: web_sys::MouseEvent| {
        let area = event_target::<web_sys::Element>(&event).get_bounding_client_rect();
        let share = ((f64::from(event.client_y()) - area.top()) / area.height()).within(0.0, 1.0);
        app.act(&STEP.to((share * last as f64).round() as usize).and(PLAYED_FROM.cleared()).into());
    };
    view! {
        <svg class="space-time" role="img" aria-label="The tape over the whole run" preserveAspectRatio="none" viewBox=format!("0 0 {width} {height}") style:height=format!("{}px", (height * 10).min(260)) on:click=go>{parts}</svg>
    }
    .into_any()
}
