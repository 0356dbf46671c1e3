//! State names in running text. `q0`, `{1,3}` and `(p,q)` need no quotes; any name can have them.

use crate::base::error::{Result, bail};

pub fn quote(text: &str) -> String {
    let escaped =
        text.replace('\\', "\\\\").replace('"', "\\\"").replace('\n', "\\n").replace('\r', "\\r").replace('\0', "\\0");
    format!("\"{escaped}\"")
}

pub fn write(name: &str) -> String {
    let is_plain = name.bytes().all(|b| b.is_ascii_alphanumeric()) && !name.is_empty();
    let reads_back = || {
        !name.contains(|c: char| c.is_whitespace() || c.is_control() || "\"#:;/→=".contains(c))
            && !name.contains("->")
            && read_first(name, "-").is_ok_and(|(first, _)| first == name && !name.is_empty())
    };
    if is_plain || reads_back() { name.into() } else { quote(name) }
}

/// The name that the text starts with, and the rest. An unquoted name ends at a space, a comma or one of `stops`.
pub fn read_first<'a>(text: &'a str, stops: &str) -> Result<(String, &'a str)> {
    let text = text.trim_start();
    if let Some(inside) = text.strip_prefix('"') {
        let mut name = String::new();
        let mut chars = inside.char_indices();
        while let Some((at, c)) = chars.next() {
            match c {
                '"' => return Ok((name, &inside[at + 1..])),
                '\\' => name.extend(chars.next().map(|(_, c)| match c {
                    'n' => '\n',
                    'r' => '\r',
                    '0' => '\0',
                    other => other,
                })),
                _ => name.push(c),
            }
        }
        bail!("a quotation mark is not closed.");
    }
    let mut depth = 0_usize;
    for (at, c) in text.char_indices() {
        match c {
            '{' | '(' | '[' | '⟨' => depth += 1,
            '}' | ')' | ']' | '⟩' if depth > 0 => depth -= 1,
            _ if depth == 0 && (c.is_whitespace() || c == ',' || stops.contains(c)) => {
                return Ok((text[..at].into(), &text[at..]));
            }
            _ => {}
        }
    }
    if depth > 0 {
        bail!("a bracket in {text} is not closed.");
    }
    Ok((text.into(), ""))
}

pub fn read_list(mut text: &str) -> Result<Vec<String>> {
    let mut names = vec![];
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        if text.is_empty() {
            return Ok(names);
        }
        let (name, rest) = read_first(text, "")?;
        names.extend((!name.is_empty()).then_some(name));
        text = rest;
    }
}

/// A set of states as a student writes it: `q0, q1`, `{q0, q1}` or `∅`, unless that is itself the name of a state.
pub fn read_set(text: &str, is_state: impl Fn(&str) -> bool) -> Result<Vec<String>> {
    let text = text.trim();
    let names = read_list(text)?;
    let between = |open: char, close: char| text.strip_prefix(open)?.strip_suffix(close);
    match between('{', '}').or_else(|| between('[', ']')) {
        _ if names.iter().all(|name| is_state(name)) => Ok(names),
        Some(inside) if names.len() == 1 => read_list(inside),
        _ if ["∅", "Ø", "ø", "φ", "ϕ", "Φ", "phi", "-", "—", "none", "empty", "\\emptyset"].contains(&text) => {
            Ok(vec![])
        }
        _ => Ok(names),
    }
}
