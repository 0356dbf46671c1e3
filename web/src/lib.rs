//! The Deltahat page. It edits documents and paints what the engine describes, and holds no theory itself.

mod blocks;
mod canvas;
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

#[cfg_attr(not(test), wasm_bindgen::prelude::wasm_bindgen(start))]
pub fn start() {
    std::panic::set_hook(Box::new(|info| host::crashed(info.location().map_or("unknown place", |place| place.file()))));
    leptos::mount::mount_to_body(page);
}

fn page() -> AnyView {
    let app = App::start();
    keys::listen(app);
    let options = app.options.get_value();
    view! {
        <div class="app" class:embed=options.is_embed class:presenting=move || app.is_presenting.get() data-busy=move || app.is_waiting.get().to_string()>
            {header::header(app)}
            <main>
                <div class="stage-column">{stage::notices(app)} {stage::stage(app)} {player::player(app)}</div>
                {(options.mode != embed::Mode::View).then(|| panel::panel(app))}
            </main>
            {dialogs::dialog(app)}
            <div class="toast" role="status">{move || app.toast.get()}</div>
        </div>
    }
    .into_any()
}
