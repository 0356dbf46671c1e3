//! Rows of cells: a machine's tape, a stack, and the tiles of a word.

use super::figures::clickable;
use crate::host;
use crate::reactive::Memo;
use crate::ui::{div, keyed, live, nothing, on_load, paragraph, rich, tone_class};
use crate::workspace::App;
use deltahat::internal::document::view::EDGES;
use deltahat::internal::screen::{Block, Cover, Tape, TapeCell, TapeStyle};
use leptos::prelude::*;

/// A cell, its classes, and whether the bracket's label stands over it.
fn looks(tape: &Tape, at: usize) -> Option<(TapeCell, String, bool)> {
    let cell = tape.cells.get(at)?;
    let is_covered = |at: usize| tape.cells.get(at).is_some_and(|cell| cell.cover != Cover::None);
    let opens = is_covered(at) && !is_covered(at.wrapping_sub(1));
    let flags = [
        (tape.head == Some(at), " head"),
        (cell.part.is_some(), " first"),
        (true, ["", " under", " under start", " under end"][cell.cover as usize]),
        (opens, " opens"),
        (is_covered(at) && !is_covered(at + 1), " closes"),
        (tape.edges.contains(&at), " grip"),
        (at + 1 == tape.cells.len() && tape.edges.contains(&(at + 1)), " grip-after"),
    ];
    let mut class = format!("cell {}", tone_class(cell.tone));
    class.extend(flags.into_iter().filter(|(is_on, _)| *is_on).map(|(_, name)| name));
    Some((cell.clone(), class, opens))
}

fn cell(app: App, tape: Memo<Tape>, position: i64) -> AnyView {
    let own = Memo::new(move |_| tape.with(|tape| looks(tape, (position - tape.first) as usize)));
    live(move || {
        let Some((TapeCell { text, part, action, .. }, class, opens)) = own.get() else { return nothing() };
        let name = part
            .as_ref()
            .map(|(name, width)| view! { <span class="part" style=("--cells", width.to_string())>{rich(name)}</span> });
        let label = opens.then(|| paragraph("bracket", &tape.read().label));
        view! { <div class=class>{clickable(app, &text, &action)} {name} {label}</div> }.into_any()
    })
}

fn board(app: App, tape: Memo<Tape>, cells: AnyView) -> AnyView {
    let element = NodeRef::<leptos::html::Div>::new();
    on_load(element, move |element| host::on_drag(&element, move |edges| app.act(&EDGES.to(edges).into())));
    let edges = move || tape.read().edges.iter().map(|edge| format!("{edge}:")).collect::<String>();
    let count = move || tape.read().cells.len().to_string();
    view! { <div class="tiles board" data-edges=edges style=("--count", count) node_ref=element>{cells}</div> }
        .into_any()
}

/// The cells lie at their own positions and the whole tape slides, so the head stays in the middle.
fn sliding(tape: Memo<Tape>, cells: AnyView) -> AnyView {
    let number = move |read: fn(&Tape) -> i64| move || read(&tape.read()).to_string();
    let middle = number(|tape| {
        if tape.cells.len() <= 8 {
            2 * tape.first + tape.cells.len() as i64
        } else {
            2 * (tape.first + tape.head.map_or(3, |head| head as i64)) + 1
        }
    });
    view! { <div class="window"><div class="cells" style=("--first", number(|tape| tape.first)) style=("--middle", middle)>{cells}</div></div> }.into_any()
}

pub fn tape(app: App, Tape { label, style, .. }: &Tape, block: Memo<Block>) -> AnyView {
    let tape = Memo::new(move |_| if let Block::Tape(tape) = block.get() { tape } else { Tape::default() });
    let cells = keyed(
        move || tape.with(|tape| (tape.first..).take(tape.cells.len()).map(|position| position.to_string()).collect()),
        move |key| cell(app, tape, key.parse().unwrap_or(0)),
    );
    match style {
        TapeStyle::Tiles => div("tiles", vec![cells]),
        TapeStyle::Board => board(app, tape, cells),
        TapeStyle::Blocks => div("tiles blocks", vec![cells]),
        TapeStyle::Sliding => div("tape", vec![paragraph("label", label), sliding(tape, cells)]),
        TapeStyle::Stack => div("pile", vec![div("piled", vec![cells]), paragraph("label", label)]),
    }
}
