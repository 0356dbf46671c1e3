//! The small controls that everything else is made of. They take boxed closures, which keeps the page small.

use crate::reactive::Memo;
use deltahat::internal::base;
use deltahat::internal::base::typeset::{Span, Text, Tone, spans};
use leptos::prelude::*;
use std::rc::Rc;

pub fn tone_class(tone: Tone) -> &'static str {
    ["", "read", "made", "pending", "faded", "leaving", "good", "bad"][tone as usize]
}

pub fn rich(text: &Text) -> AnyView {
    let piece = |Span { text, style }: Span| {
        let level = ["sub", "", "sup", "sup higher"][(style.level.clamp(-1, 2) + 1) as usize];
        let flags = [
            (style.maths, "maths"),
            (style.italic, "italic"),
            (style.bold, "bold"),
            (true, level),
            (true, tone_class(style.tone)),
        ];
        let names = flags.into_iter().filter(|&(is_on, name)| is_on && !name.is_empty()).map(|(_, name)| name);
        let class = names.collect::<Vec<_>>().join(" ");
        view! { <span class=class>{text}</span> }.into_any()
    };
    spans(text).into_iter().map(piece).collect::<Vec<_>>().into_any()
}

pub fn div(class: &'static str, children: Vec<AnyView>) -> AnyView {
    view! { <div class=class>{children}</div> }.into_any()
}

pub fn paragraph(class: &'static str, text: impl Into<Text>) -> AnyView {
    fn paragraph(class: &'static str, text: &Text) -> AnyView {
        view! { <p class=class>{rich(text)}</p> }.into_any()
    }
    paragraph(class, &text.into())
}

pub fn heading(text: impl Into<Text>) -> AnyView {
    fn heading(text: &Text) -> AnyView {
        view! { <h2>{rich(text)}</h2> }.into_any()
    }
    heading(&text.into())
}

pub fn nothing() -> AnyView {
    ().into_any()
}

/// Redrawn whenever what it reads changes.
pub fn live(draw: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    let draw: Box<dyn Fn() -> AnyView + Send + Sync> = Box::new(draw);
    draw.into_any()
}

/// A list whose rows live as long as their keys do.
pub fn keyed(
    keys: impl Fn() -> Vec<String> + Send + Sync + 'static,
    row: impl Fn(&str) -> AnyView + Send + Sync + 'static,
) -> AnyView {
    fn list(
        keys: Box<dyn Fn() -> Vec<String> + Send + Sync>,
        row: std::sync::Arc<dyn Fn(&str) -> AnyView + Send + Sync>,
    ) -> AnyView {
        let keys = Memo::new(move |_| keys());
        view! { <For each=move || keys.get() key=String::clone children=move |key: String| row(&key) /> }.into_any()
    }
    list(Box::new(keys), std::sync::Arc::new(row))
}

/// Makes keys distinct by numbering the repeats of each.
pub fn numbered(names: impl Iterator<Item = String>) -> Vec<String> {
    let names: Vec<String> = names.collect();
    names
        .iter()
        .enumerate()
        .map(|(index, name)| format!("{name}/{}", names[..index].iter().filter(|earlier| *earlier == name).count()))
        .collect()
}

pub struct Press {
    content: AnyView,
    class: &'static str,
    label: Option<String>,
    tip: Option<String>,
    is_pressed: Option<bool>,
    is_disabled: bool,
}

/// A button with typeset text. Finish it with [`Press::on`].
pub fn button(text: impl Into<Text>) -> Press {
    button_with(rich(&text.into()))
}

pub fn button_with(content: AnyView) -> Press {
    Press { content, class: "", label: None, tip: None, is_pressed: None, is_disabled: false }
}

/// A button that is a line drawing on a 16 by 16 grid.
pub fn icon(label: &str, path: &'static str) -> Press {
    button_with(view! { <svg viewBox="0 0 16 16" aria-hidden="true"><path d=path /></svg> }.into_any())
        .class("icon")
        .label(label)
}

pub const CROSS: &str = "M4 4l8 8M12 4l-8 8";

impl Press {
    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn label(self, label: &str) -> Self {
        Self { label: Some(label.into()), ..self.tip(label) }
    }

    pub fn tip(self, tip: &str) -> Self {
        Self { tip: Some(tip.into()), ..self }
    }

    pub fn pressed(self, is_pressed: bool) -> Self {
        Self { is_pressed: Some(is_pressed), ..self }
    }

    pub fn disabled(self, is_disabled: bool) -> Self {
        Self { is_disabled, ..self }
    }

    pub fn on(self, click: impl Fn() + 'static) -> AnyView {
        self.finish(Box::new(click))
    }

    /// It is only marked as disabled, so that it keeps the focus when its last use disables it.
    fn finish(self, click: Box<dyn Fn()>) -> AnyView {
        let Self { content, class, label, tip, is_pressed, is_disabled } = self;
        let (pressed, disabled) = (is_pressed.map(|is| is.to_string()), is_disabled.then(|| "true".to_owned()));
        view! {
            <button type="button" class=class title=tip aria-label=label aria-pressed=pressed aria-disabled=disabled on:click=move |_| if !is_disabled { click() }>
                {content}
            </button>
        }
        .into_any()
    }
}

pub fn group(class: &'static str, about: &str, buttons: Vec<AnyView>) -> AnyView {
    view! { <div class=class role="group" aria-label=about.to_owned()>{buttons}</div> }.into_any()
}

/// One of a few values.
pub fn choice<T: Copy + PartialEq + 'static>(
    about: &str,
    options: &[(T, &'static str)],
    chosen: T,
    choose: impl Fn(T) + Copy + 'static,
) -> AnyView {
    group(
        "choice",
        about,
        options.iter().map(|&(value, text)| button(text).pressed(value == chosen).on(move || choose(value))).collect(),
    )
}

pub fn labelled(label: impl Into<Text>, control: AnyView) -> AnyView {
    fn labelled(label: &Text, control: AnyView) -> AnyView {
        view! { <label class="field"><span class="label">{rich(label)}</span>{control}</label> }.into_any()
    }
    labelled(&label.into(), control)
}

#[derive(Clone, Copy, PartialEq)]
pub enum Typing {
    /// After every key.
    Key,
    /// On Enter or on leaving the box, if it was changed.
    Done,
    Enter,
}

pub struct Entry {
    pub label: String,
    pub example: String,
    pub class: &'static str,
    pub lines: Option<usize>,
    pub value: Memo<String>,
    fault: Option<FaultyPart>,
}

type FaultyPart = Box<dyn Fn() -> Option<base::Span>>;

impl Entry {
    pub fn new(label: &str, example: &str, value: impl Fn() -> String + Send + Sync + 'static) -> Self {
        Self {
            label: label.into(),
            example: example.into(),
            class: "maths",
            lines: None,
            fault: None,
            value: Memo::new(move |_| value()),
        }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn lines(self, lines: usize) -> Self {
        Self { lines: Some(lines), ..self }
    }

    pub fn underlining(self, fault: impl Fn() -> Option<base::Span> + 'static) -> Self {
        Self { fault: Some(Box::new(fault)), ..self }
    }

    /// A text box. The listener may return what the box should then hold.
    pub fn on(self, listener: impl Fn(Typing, String) -> Option<String> + 'static) -> AnyView {
        self.finish(Rc::new(listener))
    }

    fn finish(self, listener: Rc<dyn Fn(Typing, String) -> Option<String>>) -> AnyView {
        let Self { label, example, class, lines, value, fault } = self;
        let (area, line) = (NodeRef::<leptos::html::Textarea>::new(), NodeRef::<leptos::html::Input>::new());
        if let Some(fault) = fault {
            effect(move || {
                value.track();
                let (start, end) = fault().map(|span| (span.start, span.end)).unzip();
                let text_box: Option<web_sys::Element> =
                    area.get().map(Into::into).or_else(|| line.get().map(Into::into));
                if let Some(text_box) = text_box {
                    crate::host::underline(&text_box, start, end);
                }
            });
        }
        let handler = |typing: Typing| {
            let listener = listener.clone();
            move |event: &web_sys::Event| {
                if let Some(text) = listener(typing, event_target_value(event)) {
                    event_target::<web_sys::HtmlInputElement>(event).set_value(&text);
                }
            }
        };
        let (key, done, enter) = (handler(Typing::Key), handler(Typing::Done), handler(Typing::Enter));
        match lines {
            Some(lines) => view! {
                <textarea node_ref=area class=class rows=lines.to_string() aria-label=label placeholder=example spellcheck="false" autocapitalize="off" prop:value=move || value.get() on:input=move |event| key(&event) on:change=move |event| done(&event) />
            }
            .into_any(),
            None => view! {
                <input node_ref=line class=class aria-label=label placeholder=example spellcheck="false" autocapitalize="off" autocomplete="off" prop:value=move || value.get()
                    on:input=move |event| key(&event) on:change=move |event| done(&event)
                    on:keydown=move |event| if event.key() == "Enter" && !event.is_composing() { enter(&event) } />
            }
            .into_any(),
        }
    }
}

pub fn select(label: &str, options: Vec<(String, String)>, chosen: &str, choose: impl Fn(String) + 'static) -> AnyView {
    let choose: Box<dyn Fn(String)> = Box::new(choose);
    let option = |(value, text): (String, String)| {
        let is_chosen = value == chosen;
        view! { <option value=value selected=is_chosen prop:selected=is_chosen>{text}</option> }.into_any()
    };
    view! { <select aria-label=label.to_owned() on:change=move |event| choose(event_target_value(&event))>{options.into_iter().map(option).collect::<Vec<_>>()}</select> }.into_any()
}

/// Runs again whenever what it reads changes. Leptos's own is compiled afresh for each closure.
pub fn effect(run: impl FnMut() + 'static) {
    fn start(run: Box<dyn FnMut()>) {
        Effect::new(run);
    }
    start(Box::new(run));
}

/// Runs once, when the element is there. Leptos's own makes an effect of another type for each closure.
pub fn on_load(element: NodeRef<leptos::html::Div>, then: impl FnOnce(web_sys::HtmlDivElement) + 'static) {
    fn wait(element: NodeRef<leptos::html::Div>, then: Box<dyn FnOnce(web_sys::HtmlDivElement)>) {
        let mut then = Some(then);
        effect(move || {
            if let Some(element) = element.get()
                && let Some(then) = then.take()
            {
                untrack(|| then(element));
            }
        });
    }
    wait(element, Box::new(then));
}
