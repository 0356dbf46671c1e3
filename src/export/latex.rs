//! Typeset text and tables as LaTeX that pdflatex takes without any package.

use super::letters;
use crate::base::english::join;
use crate::base::notation;
use crate::base::typeset::{Span, Style, Text, spans};
use crate::screen::{Block, Table};

#[rustfmt::skip]
const SIGNS: &[(char, &str)] = &[
    ('∅', "\\emptyset"), ('∪', "\\cup"), ('∩', "\\cap"), ('∈', "\\in"), ('∉', "\\notin"),
    ('⊆', "\\subseteq"), ('⊂', "\\subset"), ('⊃', "\\supset"), ('≠', "\\neq"), ('≤', "\\leq"), ('≥', "\\geq"), ('≈', "\\approx"),
    ('≡', "\\equiv"), ('∧', "\\wedge"), ('∨', "\\vee"), ('¬', "\\neg"), ('⇒', "\\Rightarrow"), ('→', "\\to"), ('←', "\\leftarrow"),
    ('↦', "\\mapsto"), ('⊕', "\\oplus"), ('⊢', "\\vdash"), ('⊣', "\\dashv"), ('⊥', "\\bot"), ('⟨', "\\langle"), ('⟩', "\\rangle"),
    ('′', "{}'"), ('␣', "\\sqcup"), ('□', "\\sqcup"), ('⊔', "\\sqcup"), ('·', "\\cdot"), ('∘', "\\circ"), ('×', "\\times"), ('−', "-"),
    ('…', "\\ldots"), ('∗', "\\ast"), ('✓', "\\surd"), ('✗', "\\times"), ('ℕ', "\\mathbf{N}"), ('⁺', "{}^+"), ('\\', "\\backslash"),
    ('∃', "\\exists"), ('∀', "\\forall"), ('⇔', "\\Leftrightarrow"), ('≢', "\\not\\equiv"), ('⌊', "\\lfloor"), ('⌋', "\\rfloor"),
    ('•', "\\bullet"), ('~', "\\sim"), ('^', "\\wedge"), ('<', "<"), ('>', ">"), ('|', "|"),
];

fn character(c: char, style: Style) -> String {
    let (in_maths, is_italic) = (style.maths, style.italic);
    let sign = SIGNS.iter().find(|sign| sign.0 == c).map(|sign| sign.1.to_owned()).or_else(|| letters::greek(c));
    let lowered = notation::subscript_digit(c).map(|digit| format!("{{}}_{digit}"));
    match (sign.or(lowered), c) {
        (Some(sign), _) if in_maths => sign + if c.is_ascii_punctuation() && !"\\~^".contains(c) { "" } else { " " },
        (Some(sign), _) => format!("${sign}$"),
        (_, '{' | '}' | '$' | '&' | '#' | '%' | '_') => format!("\\{c}"),
        (_, '\'' | '"' | '`') if in_maths => format!("\\mbox{{{}}}", if c == '"' { "''" } else { "'" }),
        (_, '’' | '‘') => "'".into(),
        (_, '“' | '”' | '"') => "''".into(),
        (_, '–' | '—') => "--".into(),
        (_, ' '..='~') => c.into(),
        _ if in_maths => format!("\\mbox{{{}{}}}", if is_italic { "\\itshape " } else { "" }, letters::in_text(c)),
        _ => letters::in_text(c),
    }
}

fn in_maths(span: &Span) -> String {
    let is_word =
        span.text.split(|c: char| !c.is_ascii_alphabetic()).any(|word| word.len() > 2) && span.text.contains(' ');
    let parts_names = |at: usize| {
        span.text[..at].chars().next_back().is_none_or(char::is_alphanumeric)
            && span.text[at + 1..].chars().next().is_none_or(char::is_alphanumeric)
    };
    let text: String = span
        .text
        .char_indices()
        .map(|(at, c)| match c {
            '*' if span.style.level == 0 => "{}^*".into(),
            ' ' if is_word || parts_names(at) => "\\ ".into(),
            '|' if span.text[..at].ends_with(' ') && span.text[at + 1..].starts_with(' ') => "\\mid ".into(),
            _ => character(c, Style { maths: true, ..span.style }),
        })
        .collect();
    if span.style.italic || !span.text.contains(|c: char| c.is_ascii_alphabetic()) {
        text
    } else {
        format!("\\mathrm{{{text}}}")
    }
}

/// A run of mathematics, without its dollar signs.
pub fn formula(run: &[Span]) -> String {
    let (mut out, mut level, mut has_script) = (String::new(), 0_i8, false);
    for span in run {
        let wanted = span.style.level;
        while level != 0 && (level.signum() != wanted.signum() || level.abs() > wanted.abs()) {
            out.push('}');
            level -= level.signum();
        }
        while level != wanted {
            out += if out.is_empty() || has_script || out.ends_with(['*', '\'', '+', ' ']) { "{}" } else { "" };
            out += if wanted > 0 { "^{" } else { "_{" };
            level += wanted.signum();
        }
        out += &in_maths(span);
        has_script = wanted != 0 || span.text.ends_with(|c| notation::subscript_digit(c).is_some());
    }
    out + &"}".repeat(level.unsigned_abs().into())
}

pub fn inline(text: &Text) -> String {
    let escaped = |span: &Span| span.text.chars().map(|c| character(c, span.style)).collect::<String>();
    let prose = |span: &Span| if span.style.bold { format!("\\textbf{{{}}}", escaped(span)) } else { escaped(span) };
    let run = |run: &[Span]| {
        if run[0].style.maths { format!("\\({}\\)", formula(run)) } else { run.iter().map(prose).collect() }
    };
    spans(text).chunk_by(|a, b| a.style.maths == b.style.maths).map(run).collect()
}

fn table(table: &Table) -> String {
    let row = |cells: &Vec<crate::screen::Cell>| {
        format!("  {{}}{} \\\\\n", join(cells.iter().map(|cell| inline(&cell.text)), " & "))
    };
    let width = table.rows.iter().chain([&table.head]).map(Vec::len).max().unwrap_or(1).max(1);
    let head = if table.head.is_empty() { String::new() } else { row(&table.head) + "  \\hline\n" };
    format!(
        "\\begin{{tabular}}{{l{}{}}}\n{head}{}\\end{{tabular}}",
        if head.is_empty() { "" } else { "|" },
        "l".repeat(width - 1),
        table.rows.iter().map(row).collect::<String>()
    )
}

pub fn blocks(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => Some(format!("\\paragraph{{{}}}", inline(text))),
        Block::Table(rows) => Some(table(rows)),
        Block::Tree(tree) => Some(super::tikz::tree(tree)),
        other => other.lines().map(|lines| join(lines.iter().map(inline), "\n\n")),
    };
    join(blocks.iter().filter_map(block), "\n\n") + "\n"
}
