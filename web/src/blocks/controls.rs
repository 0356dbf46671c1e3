//! The blocks that change the view.

use crate::reactive::{Memo, RwSignal};
use crate::ui::{self, Entry, Typing, button, div, group, labelled, live, paragraph, rich};
use crate::workspace::App;
use deltahat::internal::base::typeset::{Text, plain};
use deltahat::internal::document::view::{OTHER_DOCUMENT, OTHER_TAB, Scope, TYPED_OPERAND, restart};
use deltahat::internal::screen::{Block, Button, Field, FieldStyle, Stepper};
use leptos::prelude::*;

pub const ANSWER_BOX: &str = ".answer input";

pub fn buttons(app: App, block: &Block) -> AnyView {
    let press = |each: &Button, press: ui::Press| {
        let action = each.action.clone();
        press.on(move || app.act(&action))
    };
    let plain = |lit: &'static str, all: &[Button]| {
        all.iter().map(|each| press(each, button(&each.label).class(if each.is_lit { lit } else { "" }))).collect()
    };
    match block {
        Block::Choice(about, all) => group(
            "choice",
            about,
            all.iter().map(|each| press(each, button(&each.label).pressed(each.is_lit))).collect(),
        ),
        Block::Menu(title, all) if title.is_empty() => div("back", plain("", all)),
        Block::Menu(title, all) => div("menu", vec![ui::heading(title), div("items", plain("pencil", all))]),
        Block::Buttons(all) => div("buttons", plain("primary", all)),
        Block::Doubt(text, all) => {
            let offered = if app.can_edit() { plain("", all) } else { vec![] };
            view! { <div class="say read doubt" role="status">{paragraph("", text)}{offered}</div> }.into_any()
        }
        _ => ui::nothing(),
    }
}

pub fn field(app: App, latest: Memo<Field>) -> AnyView {
    let field = latest.get_untracked();
    let (waits, is_answer) = (field.button.is_some(), field.style == FieldStyle::Answer);
    // What has been typed and not yet sent.
    let draft = RwSignal::new(None::<String>);
    let submit = move |text: String| {
        let Field { key, first, .. } = latest.get_untracked();
        draft.set(None);
        app.act(&first.and(key.to(text)).into());
    };
    let label = if field.label.is_empty() { "Second language".into() } else { plain(&field.label) };
    let name = field.key.name.clone();
    // A mark or a comment must not be lost for want of a press on its own button.
    let is_kept_on_leaving = field.key.scope == Scope::Document;
    if is_answer {
        let key = field.key.clone();
        let stored = Memo::new(move |_| app.text_of(&key));
        ui::effect(move || {
            stored.track();
            draft.set(None);
        });
    }
    let entry = Entry::new(&label, &field.example, move || draft.get().unwrap_or_else(|| app.text_of(&field.key)))
        .underlining(move || app.screen.read().fault_in(&name).filter(|_| draft.read().is_none()));
    let entry = match field.style {
        FieldStyle::Maths | FieldStyle::Answer => entry,
        FieldStyle::Prose => entry.class(""),
        FieldStyle::Paragraph => entry.class("").lines(3),
    };
    let input = entry.on(move |typing, text| {
        match typing {
            Typing::Key if waits => match latest.get_untracked() {
                Field { key, draft: Some(drafting), .. } => app.act(&drafting.first.and(key.to(text)).into()),
                _ => draft.set(Some(text)),
            },
            Typing::Key => submit(text),
            Typing::Enter if waits => submit(text),
            Typing::Done if waits && is_kept_on_leaving => submit(text),
            _ => {}
        }
        None
    });
    // The next question takes the focus from the last, so that a student can keep typing.
    // After a tap it does not, since the next key must carry on from that.
    let is_tapped = latest.get_untracked().draft.is_some_and(|drafting| !drafting.lead.is_empty());
    let givers = if is_tapped { ".answer *" } else { ".answer *, body" };
    if is_answer
        && document().active_element().is_some_and(|element| element.matches(givers).unwrap_or(false))
        && !app.is_embed()
        // On a touch screen that would bring up the keyboard, over the picture on which the answer is to be given.
        && !window().match_media("(pointer: coarse)").ok().flatten().is_some_and(|query| query.matches())
    {
        request_animation_frame(|| crate::host::focus(ANSWER_BOX));
    }
    let send = field.button.map(|label| {
        button(label).class("primary").on(move || {
            // An answer that was put together on the stage has not been sent either.
            let gathered = || is_answer.then(|| untrack(|| app.text_of(&latest.get().key)));
            if let Some(text) = draft.get_untracked().or_else(gathered) {
                submit(text);
            }
        })
    });
    div(
        if is_answer { "entry answer" } else { "entry" },
        [labelled(&field.label, input)].into_iter().chain(send).collect(),
    )
}

/// A key that is pressed on the stage goes to the open question's box, and `None` is Enter. Returns false if the key is
/// left to the browser.
#[inline(never)]
pub fn type_answer(app: App, typed: Option<&str>) -> bool {
    let changes = app.screen.with_untracked(|screen| {
        screen.blocks().into_iter().find_map(|block| match (block, typed) {
            (Block::Field(Field { key, draft: Some(drafting), .. }), Some(typed)) => {
                Some(drafting.first.clone().and(key.clone().to(format!("{}{typed}", drafting.lead))))
            }
            (Block::Field(Field { first, draft: Some(_), .. }), None) => Some(first.clone()),
            _ => None,
        })
    });
    crate::host::focus(ANSWER_BOX);
    changes.map(|changes| app.act(&changes.into())).is_some()
}

pub fn stepper(app: App, stepper: Memo<Stepper>) -> AnyView {
    let Stepper { label, .. } = stepper.get_untracked();
    let value = move || stepper.read().value;
    let set = move |value: usize| {
        let Stepper { key, least, most, first, .. } = stepper.get_untracked();
        app.act(&first.and(key.to(value.clamp(least, most).to_string())).into());
    };
    let input = Entry::new(&plain(&label), "", move || value().to_string()).on(move |typing, text| {
        match (typing, text.trim().parse(), stepper.get_untracked().on_enter) {
            (Typing::Key, Ok(value), _) => set(value),
            (Typing::Enter, Ok(_), Some(key)) => app.act(&key.to(text.trim().into()).into()),
            _ => {}
        }
        None
    });
    let less = button("−").label("Less").on(move || set(untrack(value).saturating_sub(1)));
    let more = button("+").label("More").on(move || set(untrack(value) + 1));
    div("stepper", vec![paragraph("", label), less, input, more])
}

/// Chooses the second operand: one of the other tabs or, if `takes_text`, something typed.
pub fn operand(app: App, label: Text, takes_text: bool) -> AnyView {
    const FROM_LINK: &str = "link";
    let chosen = Memo::new(move |_| match app.get(OTHER_TAB) {
        id if app.captions.read().iter().any(|tab| tab.0 == id) => id,
        _ if !app.get(OTHER_DOCUMENT).is_empty() => FROM_LINK.into(),
        _ => String::new(),
    });
    let choose = move |id: String| {
        // A copy is kept in the view, so that it outlives the other tab and travels in a link.
        let copy = app.link_to_tab(&id).unwrap_or_default();
        app.act(&restart().and(OTHER_TAB.to(id)).and(OTHER_DOCUMENT.to(copy)).into());
    };
    let title = plain(&label);
    let picker = move || {
        let first = (String::new(), if takes_text { "Type it below" } else { "None" }.to_owned());
        let others = app
            .captions
            .get()
            .into_iter()
            .filter(|tab| tab.0 != *app.active.read())
            .map(|(id, caption)| (id, format!("Tab: {caption}")));
        let linked = (chosen.get() == FROM_LINK).then(|| (FROM_LINK.into(), "The one chosen earlier".into()));
        ui::select(&title, [first].into_iter().chain(others).chain(linked).collect(), &chosen.get(), choose)
    };
    let is_typed = Memo::new(move |_| takes_text && chosen.read().is_empty());
    let typed = move || {
        is_typed
            .get()
            .then(|| field(app, Memo::derive(|| Field::new(TYPED_OPERAND, "", "such as (a|b)*a, or ends with a"))))
            .into_any()
    };
    view! { <div class="operand"><span class="label">{rich(&label)}</span>{live(picker)} {live(typed)}</div> }
        .into_any()
}

pub fn inbox(app: App) -> AnyView {
    let chosen = move |event: web_sys::Event| crate::host::read_chosen(&event, move |files| app.take_files(files));
    let input = |is_folder: bool| {
        leptos::html::input()
            .attr("type", "file")
            .attr("multiple", "")
            .attr("webkitdirectory", is_folder.then_some(""))
            .on(leptos::ev::change, chosen)
            .into_any()
    };
    let link = Entry::new("Paste a link", "a student’s hand-in", String::new).class("").on(move |typing, text| {
        if typing == Typing::Key && text.contains('#') {
            app.take_text(&text);
            return Some(String::new());
        }
        None
    });
    let ways = [("Add a zip or files", input(false)), ("Add a folder", input(true)), ("Paste a link", link)];
    div("inbox", ways.into_iter().map(|(label, way)| labelled(label, way)).collect())
}
