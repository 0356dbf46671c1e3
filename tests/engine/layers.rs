//! Each top-level module of the engine uses only the layers before its own. docs/architecture.md has the same table.

use crate::support::files_below;

const LAYERS: &[&[&str]] = &[
    &["base"],
    &["document"],
    &["diagram", "regular"],
    &["context_free", "turing"],
    &["set_builder", "unrestricted"],
    &["machine", "formats"],
    &["analysis", "editor"],
    &["screen"],
    &["export"],
    &["lessons"],
    &["exercise"],
    &["generate"],
    &["homework", "course"],
    &["service", "library"],
    &["internal"],
];

fn layer_of(module: &str) -> Option<usize> {
    LAYERS.iter().position(|layer| layer.contains(&module))
}

/// The first name of each path in `a::b` or `{a::b, c::{d, e}}`.
fn first_names(paths: &str) -> Vec<String> {
    let name =
        |text: &str| text.trim_start().chars().take_while(|&c| c.is_alphanumeric() || "_*".contains(c)).collect();
    if !paths.starts_with('{') {
        return vec![name(paths)];
    }
    let (mut names, mut depth) = (vec![], 0);
    for (at, c) in paths.char_indices() {
        depth += i32::from(c == '{') - i32::from(c == '}');
        match (depth, c) {
            (0, _) => break,
            (1, '{' | ',') => names.push(name(&paths[at + 1..])),
            _ => {}
        }
    }
    names.retain(|name: &String| !name.is_empty());
    names
}

/// What a file names at the root of the crate and may not. `path` is below `src`.
fn wrong_imports(path: &str, code: &str) -> Vec<String> {
    let modules: Vec<&str> = path.trim_end_matches(".rs").split('/').filter(|part| *part != "mod").collect();
    let own = layer_of(modules[0]).unwrap_or_else(|| panic!("{path} is in no layer"));
    let code: Vec<&str> = code.lines().filter(|line| !line.trim_start().starts_with("//")).collect();
    let mut code = code.join("\n");
    if path == "base/text.rs" {
        // The page expands its macro too, so that has to name itself and its own two types by their public paths.
        code = code.replace("$crate::typeset_text!", "").replace("$crate::internal::base::", "");
    }
    let mut named = vec![];
    for root in ["crate::".to_owned(), "super::".repeat(modules.len())] {
        named.extend(code.match_indices(&root).flat_map(|(at, _)| first_names(&code[at + root.len()..])));
    }
    // A re-export such as `crate::Error` is in no layer, so it cannot hide where a thing comes from.
    named.retain(|name| name != modules[0] && layer_of(name).is_none_or(|layer| layer >= own));
    named
}

#[test]
fn every_import_points_to_an_earlier_layer() {
    let mut faults = vec![];
    for file in files_below("src") {
        let path = file.strip_prefix("src").unwrap().to_str().unwrap().replace('\\', "/");
        // The command line is a crate of its own.
        if path != "lib.rs" && !path.starts_with("cli/") {
            let wrong = wrong_imports(&path, &std::fs::read_to_string(&file).unwrap());
            faults.extend(wrong.into_iter().map(|name| format!("{path} uses {name}")));
        }
    }
    assert_eq!(faults, Vec::<String>::new());
}

#[test]
fn a_wrong_import_is_seen_however_it_is_written() {
    for (path, code, wrong) in [
        ("regular/nfa.rs", "use crate::lessons::Context;", "lessons"),
        ("regular/nfa.rs", "use crate::{base::{a, b}, diagram::Scene};", "diagram"),
        ("regular/nfa.rs", "fn f() { super::super::screen::show() }", "screen"),
        ("regular/mod.rs", "use super::machine::Machine;", "machine"),
        ("base/word.rs", "use crate::Error;", "Error"),
        ("base/word.rs", "use crate::*;", "*"),
    ] {
        assert_eq!(wrong_imports(path, code), [wrong]);
    }
    assert!(wrong_imports("regular/nfa.rs", "use super::Dfa; use crate::{base::word, regular::Dfa};").is_empty());
}
