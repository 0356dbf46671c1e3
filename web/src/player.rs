//! The one player: back, play, next, scrub and speed.

use crate::host;
use crate::reactive::{Memo, RwSignal};
use crate::ui::{button, effect, live, nothing};
use crate::workspace::App;
use deltahat::internal::document::view::{
    ANSWER, CHECKED, CLAIM, COUNTS, Choice, HINT, MODE, Mode, PLAYED_FROM, PLAYED_WORD, STEP, TOOL,
};
use deltahat::internal::screen::Player;
use gloo::timers::callback::Timeout;
use leptos::prelude::*;

/// A name, the pause after each frame, and the steps to a frame. 0 steps is flat out. Only long runs offer the last four.
const SPEEDS: [(&str, u32, usize); 8] = [
    ("1×", 1100, 1),
    ("2×", 550, 1),
    ("4×", 260, 1),
    ("½×", 2200, 1),
    ("20×", 50, 1),
    ("1,000×", 30, 30),
    ("100,000×", 30, 3000),
    ("Flat out", 16, 0),
];

fn current(app: App) -> Option<Player> {
    app.screen.with_untracked(|screen| screen.player.clone())
}

fn go(app: App, step: usize, from: Option<usize>) {
    app.set(STEP.to(step).and(PLAYED_FROM.to(from)).and(ANSWER.cleared()).and(HINT.cleared()));
}

/// Returns whether there is a player to move.
pub fn step_by(app: App, by: isize) -> bool {
    let Some(player) = current(app) else { return false };
    // Keys can come faster than screens, so the step last asked for counts.
    let asked = untrack(|| app.get(STEP)).filter(|_| app.is_waiting.get_untracked() && !is_practising(app));
    app.is_playing.set(false);
    if by < 0 || !player.is_waiting {
        go(app, asked.unwrap_or(player.step).min(player.last).saturating_add_signed(by).min(player.last), None);
    }
    true
}

fn is_practising(app: App) -> bool {
    untrack(|| app.get(MODE)) == Mode::Practise
}

pub fn toggle(app: App) {
    match current(app) {
        _ if app.is_playing.get_untracked() => app.is_playing.set(false),
        Some(player) if !player.is_waiting => {
            if player.step == player.last {
                go(app, 0, None);
            }
            app.is_playing.set(true);
        }
        _ => {}
    }
}

/// Takes the next step a while after each screen has arrived.
fn keep_playing(app: App, speed: RwSignal<usize>) {
    let timer = StoredValue::new_local(None);
    effect(move || {
        timer.set_value(None);
        let (_, pause, stride) = SPEEDS[speed.get()];
        if !app.is_playing.get() || app.is_waiting.get() {
            return;
        }
        let Some(player) = current(app).filter(|player| player.step < player.last && !player.is_waiting) else {
            app.is_playing.set(false);
            return;
        };
        let stride = if stride == 0 { player.last / 100 + 1 } else { stride };
        let pause = if player.step == 0 { pause.min(250) } else { pause };
        let next = player.step.saturating_add(stride).min(player.last);
        timer.set_value(Some(Timeout::new(pause, move || go(app, next, Some(player.step)))));
    });
}

/// Keeps what a step or an answer has changed in sight, which on a phone it often is not.
fn follow_steps(app: App) {
    let mut before: Option<String> = None;
    effect(move || {
        let step = app
            .screen
            .read()
            .player
            .as_ref()
            .map_or_else(|| untrack(|| app.get(STEP)).map_or(0, |i| i + 1), |player| player.step);
        let moves = untrack(|| [ANSWER, PLAYED_WORD, CLAIM, COUNTS, CHECKED].map(|setting| app.get(setting)).concat());
        let now = format!("{step}{moves}{}{}", untrack(|| app.get(HINT)).name(), untrack(|| app.get(MODE)).name());
        // A lesson that opens with a task shows that, and not only the controls above it.
        let has_task = untrack(|| is_practising(app) && app.screen.read().player.is_some());
        let lesson =
            untrack(|| if has_task { format!("{}{}", app.active.read(), app.get(TOOL)) } else { String::new() });
        let now = now + &lesson;
        if before.as_ref().is_some_and(|before| *before != now) && now != "0" {
            host::reveal(".sheet :is(td.made, td.read, .made > .pill, span.made, .say:not(.turn *), .turn)");
            host::reveal(".panel-body :is(.say, .turn, .say + .buttons:has(.primary))");
            // A prediction makes no sense until the text before it has been read.
            host::reveal(".panel-body:not(:has(.answer, .turn .say)):has(.turn) > .say");
        }
        before = Some(now);
    });
}

pub fn player(app: App) -> AnyView {
    let (state, speed) = (Memo::new(move |_| app.screen.read().player.clone()), RwSignal::new(0));
    let now = move || state.get().unwrap_or_default();
    keep_playing(app, speed);
    follow_steps(app);
    let buttons = move || {
        let Player { step, last, is_waiting, .. } = now();
        vec![
            button("Back").disabled(step == 0).on(move || _ = step_by(app, -1)),
            button(if app.is_playing.get() { "Pause" } else { "Play" })
                .class("primary")
                .disabled(is_waiting)
                .on(move || toggle(app)),
            button("Next").disabled(step == last || is_waiting).on(move || _ = step_by(app, 1)),
        ]
        .into_any()
    };
    let pace = move || {
        let count = if now().is_long { SPEEDS.len() } else { 4 };
        let name = SPEEDS[speed.get()].0;
        button(name)
            .class("speed")
            .label(&format!("Speed: {name}"))
            .on(move || speed.update(|speed| *speed = if *speed + 1 < count { *speed + 1 } else { 0 }))
    };
    let scrub = move |event| {
        let (step, player) = (event_target_value(&event).parse().unwrap_or(0), current(app).unwrap_or_default());
        app.is_playing.set(false);
        go(app, if is_practising(app) { step.min(player.step) } else { step }, None);
    };
    let exists = Memo::new(move |_| state.read().is_some());
    live(move || {
        if !exists.get() {
            return nothing();
        }
        view! {
            <div class="player" role="group" aria-label="Player">
                {live(buttons)}
                <input type="range" aria-label="Step" min="0" max=move || now().last.to_string() prop:value=move || now().step.to_string() aria-valuetext=move || now().label on:input=scrub />
                <span class="step">{move || now().label}</span>
                {live(pace)}
            </div>
        }
        .into_any()
    })
}
