//! Writes a DFA straight from its table. For a large one, a document would take several times as long as the construction.

use super::VERSION;
use crate::base::state::StateId;
use crate::document::typed_label::is_delicate;
use crate::regular::Dfa;

/// Longer labels are shortened to ranges.
const MOST_SYMBOLS: usize = 5;

/// Every state's name, end to end.
struct Names {
    text: String,
    ends: Vec<u32>,
}

impl Names {
    fn up_to(count: usize) -> Self {
        let (mut names, mut digits) = (Self { text: String::with_capacity(7 * count), ends: vec![0] }, vec![b'0']);
        for _ in 0..count {
            names.text.push('q');
            names.text.extend(digits.iter().map(|&digit| char::from(digit)));
            names.ends.push(names.text.len() as u32);
            let carried = digits.iter().rposition(|&digit| digit != b'9');
            digits[carried.map_or(0, |at| at + 1)..].fill(b'0');
            match carried {
                Some(at) => digits[at] += 1,
                None => digits.insert(0, b'1'),
            }
        }
        names
    }

    fn of(&self, state: StateId) -> &str {
        &self.text[self.ends[state.index()] as usize..self.ends[state.index() + 1] as usize]
    }

    fn list(&self, key: &str, states: impl Iterator<Item = StateId>, out: &mut String) {
        out.push_str(key);
        for (at, state) in states.enumerate() {
            out.extend([if at == 0 { " " } else { ", " }, self.of(state)]);
        }
        out.push('\n');
    }
}

/// What `write` gives for the DFA with numbered states. `None` if its labels need more than a list of plain symbols.
pub fn write_table(dfa: &Dfa) -> Option<String> {
    let is_plain = |c: &char| c.is_ascii_alphanumeric() && !is_delicate(&c.to_string());
    let symbols: Vec<char> =
        dfa.alphabet.iter().map(|symbol| symbol.as_char().filter(is_plain)).collect::<Option<_>>()?;
    if !(1..=MOST_SYMBOLS).contains(&symbols.len()) {
        return None;
    }
    let names = Names::up_to(dfa.len());
    let mut out = format!("deltahat {VERSION}\n");
    out.reserve(24 * dfa.table.len() + 20 * dfa.len());
    names.list("states:", dfa.states(), &mut out);
    names.list("start:", [dfa.start].into_iter(), &mut out);
    names.list("accept:", dfa.states().filter(|&state| dfa.accepting[state]), &mut out);
    out.push('\n');
    for (from, row) in dfa.states().zip(dfa.table.chunks(symbols.len())) {
        for (first, &to) in row.iter().enumerate().filter(|&(at, to)| !row[..at].contains(to)) {
            out.extend([names.of(from), " -> ", names.of(to), ": "]);
            out.push(symbols[first]);
            for at in (first + 1..row.len()).filter(|&at| row[at] == to) {
                out.extend([',', ' ', symbols[at]]);
            }
            out.push('\n');
        }
    }
    Some(out)
}
