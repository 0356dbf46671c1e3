//! The transition table, edited cell by cell.

use crate::reactive::{Memo, RwSignal};
use crate::ui::{self, Entry, Typing, button, div, icon, keyed, live, paragraph, rich, tone_class};
use crate::workspace::App;
use deltahat::internal::base::typeset::{grouped, prose, symbols, text};
use deltahat::internal::base::{Refusal, StateId};
use deltahat::internal::diagram::{Marks, free_spot};
use deltahat::internal::document::view::COLUMNS;
use deltahat::internal::document::{Drawing, Kind, State};
use deltahat::internal::editor::table;
use leptos::prelude::*;

const ROWS_TO_A_PAGE: usize = 50;

#[derive(Clone, Copy)]
struct Sheet {
    app: App,
    columns: Memo<Vec<String>>,
    first: Memo<usize>,
    cells: Memo<Vec<Vec<String>>>,
    fault: RwSignal<Option<Refusal>>,
}

impl Sheet {
    fn drawing<T: Default>(self, read: impl FnOnce(&Drawing) -> T) -> T {
        self.app.document.read().drawing().map(read).unwrap_or_default()
    }

    fn change(self, change: impl FnOnce(&mut Drawing) -> Result<(), deltahat::Error>) {
        if !self.app.can_edit() {
            return;
        }
        let before = self.columns.get_untracked();
        self.fault.set(self.app.try_change(|document| document.drawing_mut().map_or(Ok(()), change)).err());
        // A column does not go just because its last cell was cleared.
        let after = self.columns.get_untracked();
        self.keep_columns(before.into_iter().filter(|head| !after.contains(head)).collect());
    }

    fn keep_columns(self, more: Vec<String>) {
        if !more.is_empty() {
            let mut kept = untrack(|| self.app.get(COLUMNS));
            kept.retain(|head| !more.contains(head));
            self.app.set(COLUMNS.to([kept, more].concat()));
        }
    }

    /// A column that is there only because it was kept can be removed.
    fn head(self, column: String, needed: &[String]) -> AnyView {
        let text = rich(&symbols(&column));
        let remove = (self.app.can_edit() && !needed.contains(&column)).then(|| {
            icon(&format!("Remove column {column}"), ui::CROSS).on(move || {
                let mut kept = untrack(|| self.app.get(COLUMNS));
                kept.retain(|head| *head != column);
                self.app.set(COLUMNS.to(kept));
            })
        });
        view! { <th scope="col">{text}{remove}</th> }.into_any()
    }

    /// A cell. What was typed stays if it is refused, and otherwise gives way to its usual form.
    fn entry(
        self,
        label: &str,
        value: impl Fn() -> String + Clone + Send + Sync + 'static,
        set: impl Fn(&mut Drawing, &str) -> Result<(), deltahat::Error> + 'static,
    ) -> AnyView {
        let input = Entry::new(label, "", value.clone()).on(move |typing, text| {
            (typing == Typing::Done).then(|| self.change(|drawing| set(drawing, &text)))?;
            self.fault.get_untracked().is_none().then(|| untrack(&value))
        });
        view! { <td>{input}</td> }.into_any()
    }

    fn row(self, state: StateId, marks: Memo<Marks>) -> AnyView {
        let own = move || self.drawing(|drawing| drawing.states.get(state.index()).cloned()).unwrap_or_default();
        let (kind, has_reject) = untrack(|| self.drawing(|drawing| (drawing.kind, drawing.has_reject_states())));
        let flag = move |sign: &'static str, role: &'static str, flag: fn(&mut State) -> &mut bool| {
            let toggle = move |drawing: &mut Drawing| {
                let state = &mut drawing.states[state];
                let value = !*flag(state);
                (state.accepts, state.rejects) = (state.accepts && role == "start", state.rejects && role == "start");
                *flag(state) = value;
                Ok(())
            };
            live(move || {
                button(sign)
                    .class("flag")
                    .label(&format!("{role} state: {}", own().name))
                    .pressed(*flag(&mut own()))
                    .on(move || self.change(toggle))
            })
        };
        let mut flags = vec![flag("→", "start", |state| &mut state.is_start)];
        flags.extend((!kind.has_output()).then(|| flag("$∗$", "accept", |state| &mut state.accepts)));
        flags.extend(has_reject.then(|| flag("✗", "reject", |state| &mut state.rejects)));
        let name = self.entry(
            &format!("Name of state {}", state.index() + 1),
            move || own().name,
            move |drawing, text| drawing.rename(state, text),
        );
        let set_output = move |drawing: &mut Drawing, text: &str| {
            drawing.states[state].output = text.trim().into();
            Ok(())
        };
        let output = (kind == Kind::Moore)
            .then(|| self.entry(&format!("Output of state {}", state.index() + 1), move || own().output, set_output));
        let cell = move |column: &str| {
            let column = StoredValue::new(column.to_owned());
            let value = move || {
                let at = self.columns.read().iter().position(|head| *head == *column.read_value());
                at.and_then(|at| self.cells.read().get(state.index().checked_sub(self.first.get())?)?.get(at).cloned())
                    .unwrap_or_default()
            };
            self.entry(
                &format!("State {} on {}", state.index() + 1, column.read_value()),
                value,
                move |drawing, text| table::set_cell(drawing, state, &column.read_value(), text),
            )
        };
        let delete = move |drawing: &mut Drawing| {
            drawing.retain_states(|other| other != state);
            Ok(())
        };
        view! {
            <tr class=move || tone_class(marks.read().state(state))>
                <td class="flags">{flags}</td>
                {name} {output} {keyed(move || self.columns.get(), cell)}
                <td>{icon(&format!("Delete state {}", state.index() + 1), ui::CROSS).on(move || self.change(delete))}</td>
            </tr>
        }
        .into_any()
    }
}

fn advice(kind: Kind) -> [&'static str; 2] {
    match kind {
        Kind::Finite | Kind::Moore => ["A cell lists the states to go to. A new name makes a new state.", "a, b"],
        Kind::Mealy => ["A cell is the next state and the output, such as “q1 / 0”.", "a, b"],
        Kind::TwoWay => ["A cell is the next state and the move, such as “q1 R”.", "a, b"],
        Kind::Pushdown => [
            "A column is what is read and popped. A cell is the next state and what is pushed, such as “q1 YZ; q2 eps”.",
            "a, X",
        ],
        Kind::Turing => [
            "A cell is such as “q1 X R”. Leave out an unchanged state or symbol. L and R move, S stays, ACC and REJ halt, and _ is the blank.",
            "0, 1, _",
        ],
    }
}

#[inline(never)]
pub fn table(app: App, marks: Memo<Marks>) -> AnyView {
    let (page, fault) = (RwSignal::new(0_usize), RwSignal::new(None));
    let added = Memo::new(move |_| app.get(COLUMNS));
    let count = Memo::new(move |_| app.document.read().drawing().map_or(0, |drawing| drawing.states.len()));
    let first = Memo::new(move |_| page.get().min(count.get().saturating_sub(1) / ROWS_TO_A_PAGE) * ROWS_TO_A_PAGE);
    let rows = move || first.get()..count.get().min(first.get() + ROWS_TO_A_PAGE);
    let columns = Memo::new(move |_| {
        app.document.with(|document| {
            document
                .drawing()
                .map(|drawing| {
                    table::columns(document, drawing, &added.read()).into_iter().take(200).collect::<Vec<_>>()
                })
                .unwrap_or_default()
        })
    });
    let cells = Memo::new(move |_| {
        app.document.read().drawing().map(|drawing| table::cells(drawing, &columns.read(), rows())).unwrap_or_default()
    });
    let sheet = Sheet { app, columns, first, cells, fault };
    let kind = untrack(|| sheet.drawing(|drawing| drawing.kind));
    let heads = move || {
        let needed = sheet.drawing(|drawing| table::columns(&app.document.read(), drawing, &[]));
        columns.get().into_iter().map(|column| sheet.head(column, &needed)).collect::<Vec<_>>().into_any()
    };
    let add_state = move || {
        sheet.change(|drawing| {
            let spot = free_spot(drawing, drawing.states.last().map(|state| state.at).unwrap_or_default());
            drawing.add_state(drawing.unused_name(), spot);
            Ok(())
        });
        page.set(count.get_untracked() / ROWS_TO_A_PAGE);
    };
    let add_column = Entry::new("Add columns", &format!("Add columns: {}", advice(kind)[1]), String::new).class("").on(
        move |typing, text| {
            let heads = (typing == Typing::Done && !text.trim().is_empty()).then(|| table::new_columns(kind, &text))?;
            fault.set(heads.clone().map_err(Refusal::of).err());
            sheet.keep_columns(heads.ok()?);
            Some(String::new())
        },
    );
    let pager = move || {
        let turn = |label: &'static str, to: Option<usize>| {
            button(label).disabled(to.is_none()).on(move || page.set(to.unwrap_or(0)))
        };
        let at = first.get() / ROWS_TO_A_PAGE;
        let text = text!("States {} to {} of {}", grouped(rows().start + 1), grouped(rows().end), grouped(count.get()));
        (count.get() > ROWS_TO_A_PAGE)
            .then(|| {
                div(
                    "buttons",
                    vec![
                        turn("Earlier", at.checked_sub(1)),
                        turn("Later", (rows().end < count.get()).then_some(at + 1)),
                        paragraph("aside", &text),
                    ],
                )
            })
            .into_any()
    };
    let message = move || {
        fault
            .get()
            .map_or_else(|| paragraph("aside", advice(kind)[0]), |fault| paragraph("say bad", prose(&fault.message)))
    };
    view! {
        <div class="table-view">
            <table>
                <thead><tr><td /><th scope="col">"State"</th>{(kind == Kind::Moore).then(|| view! { <th scope="col">"Output"</th> })}{live(heads)}<td /></tr></thead>
                <tbody>{keyed(move || rows().map(|row| row.to_string()).collect(), move |row| sheet.row(StateId::parse(row).unwrap_or_default(), marks))}</tbody>
            </table>
            {live(pager)}
            {app.can_edit().then(|| div("buttons", vec![button("Add a state").on(add_state), add_column]))}
            <div role="status">{live(message)}</div>
        </div>
    }
    .into_any()
}
