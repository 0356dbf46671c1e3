//! The label of a PDA or a Turing machine as rows of named parts, one row to a rule.

use crate::base::error::{Result, bail};
use crate::document::{Kind, label};

/// With more rules than this, a label is typed on one line.
const MOST_ROWS: usize = 5;

#[derive(Clone, Debug, PartialEq)]
pub struct Parts {
    pub names: [&'static str; 3],
    /// What an empty part means.
    pub unless_given: [&'static str; 3],
    pub rows: Vec<[String; 3]>,
    /// The row that takes the focus.
    pub first: usize,
}

/// A new arrow gets one empty row. `line` is the line of the label that was pointed at.
pub fn split(kind: Kind, text: &str, line: usize) -> Option<Parts> {
    let (names, unless_given) = match kind {
        Kind::Pushdown => (["Read", "Pop", "Push"], ["ε"; 3]),
        Kind::Turing => (["Read", "Write", "Move"], ["blank", "same", "L, R"]),
        _ => return None,
    };
    let (mut rows, mut first) = (vec![Default::default()], 0);
    if !text.is_empty() {
        let rules = label::read(kind, text).ok().filter(|rules| rules.len() <= MOST_ROWS)?;
        rows = rules.iter().map(label::Rule::parts).collect::<Option<_>>()?;
        first = (0..rules.len()).find(|&rule| label::line_at(kind, &rules, rule) == line).unwrap_or(0);
    }
    Some(Parts { names, unless_given, rows, first })
}

/// `boxes` is what was typed, row by row. A whole rule may be typed in a row's first box.
pub fn join(kind: Kind, boxes: &[&str]) -> Result<String> {
    let mut rules = vec![];
    for row in boxes.chunks(3) {
        let part = |at: usize, otherwise: &'static str| {
            row.get(at).map(|part| part.trim()).filter(|part| !part.is_empty()).unwrap_or(otherwise)
        };
        let (first, is_alone) = (part(0, ""), part(1, "").is_empty() && part(2, "").is_empty());
        rules.push(match kind {
            _ if is_alone && first.is_empty() => continue,
            _ if first.contains("->") || first.contains('→') || (is_alone && first.contains([',', '/'])) => {
                first.into()
            }
            Kind::Pushdown => format!("{}, {} → {}", part(0, "ε"), part(1, "ε"), part(2, "ε")),
            _ if !matches!(part(2, ""), "L" | "R" | "S" | "l" | "r" | "s" | "N") => {
                bail!("The move is L, R, or S to stay.")
            }
            _ if part(1, "").is_empty() => format!("{} → {}", part(0, "_"), part(2, "")),
            _ => format!("{} → {}, {}", part(0, "_"), part(1, ""), part(2, "")),
        });
        // The box stays open on a rule that cannot be read, since its parts could not be shown again.
        if let Some(rule) = rules.last().filter(|_| !is_alone && kind == Kind::Turing)
            && label::read(kind, rule).is_err()
        {
            bail!("A rule reads one symbol and writes one. _ is the blank.");
        }
    }
    Ok(rules.join("; "))
}
