//! The Deltahat page. It edits documents and paints what the engine describes, and holds no theory itself.

mod blocks;
mod canvas;
mod compact;
mod dialogs;
mod divider;
mod document_views;
mod embed;
mod header;
mod host;
mod keys;
mod panel;
mod player;
mod reactive;
mod settings;
mod stage;
mod ui;
mod workspace;

use leptos::prelude::*;
use workspace::App;

/// The standard allocator is four times the size.
#[cfg(target_arch = "wasm32")]
#[global_allocator]
static ALLOCATOR: rlsf::GlobalTlsf = rlsf::GlobalTlsf::new();

#[cfg(test)]
wasm_bindgen_test::wasm_bindgen_test_configure!(run_in_browser);

#[wasm_bindgen::prelude::wasm_bindgen]
pub fn start() {
    std::panic::set_hook(Box::new(|info| host::crashed(info.location().map_or("unknown place", |place| place.file()))));
    leptos::mount::mount_to_body(page);
}

fn page() -> AnyView {
    let app = App::start();
    keys::listen(app);
    let is_picture = app.options.with_value(|options| options.mode == embed::Mode::View);
    let class = move || {
        let modes = [
            (app.is_embed(), " embed"),
            (app.is_presenting.get(), " presenting"),
            (compact::is_compact(app), " compact"),
            (app.is_expanded.get(), " expanded"),
            (is_picture, " still"),
            (app.document.read().is_key(), " keyed"),
            (app.document.read().exercise.is_some(), " set"),
        ];
        modes.into_iter().filter(|(is_on, _)| *is_on).fold(String::from("app"), |all, (_, name)| all + name)
    };
    let is_busy = move || (app.is_waiting.get() || app.parts_awaited.get() > 0).to_string();
    view! {
        <div class=class data-busy=is_busy>
            {header::header(app)}
            <main>
                <div class="stage-column">{stage::notices(app)} {compact::task(app)} {stage::stage(app)} {stage::storage_notice(app)} {(!is_picture).then(|| player::player(app))}</div>
                {(!is_picture).then(|| panel::panel(app))}
            </main>
            {compact::footer(app)}
            {dialogs::dialog(app)}
            <div class="toast" role="status">{move || app.toast.get()}</div>
        </div>
    }
    .into_any()
}
