//! Exports are taken by the programs that they are for, and a user's text stays text in each.

use crate::support::{Session, example, examples, source};
use deltahat::Format;
use deltahat::internal::screen::{Block, Product};
use deltahat::internal::service::Response;
use std::process::Command;

const HOSTILE: &str = r#"title: <img src=x onerror=alert(1)>
start: "<img onerror=x>"
accept: "\\input{x}"
"<img onerror=x>" -> "\\input{x}": '"', ']', ';', '%', '$', '\', '&', '#', '_', '^', '~', '{', '<', é, 終
"\\input{x}" -> "\"]; x -> y": =1+1
note 0, 300: </text><script>$\end{document}
"#;

fn sources() -> impl Iterator<Item = deltahat::Source> {
    examples()
        .into_iter()
        .map(|example| example.1)
        .filter(|text| !text.contains("ask task"))
        .chain([HOSTILE.into()])
        .map(|text| source(&text))
}

/// Runs a program on a file, and returns what it printed.
fn run(program: &str, flags: &[&str], name: &str, contents: &str) -> String {
    let folder = env!("CARGO_TARGET_TMPDIR");
    std::fs::write(format!("{folder}/{name}"), contents).unwrap();
    let output = Command::new(program).args(flags).arg(name).current_dir(folder).output().unwrap();
    let printed = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{}", printed.lines().rev().take(30).collect::<Vec<_>>().join("\n"));
    printed
}

#[test]
fn hostile_text_stays_text() {
    let export = |format| source(HOSTILE).export(format).unwrap();
    for format in [Format::Svg, Format::Jflap] {
        let text = export(format);
        let tree = roxmltree::Document::parse(&text).unwrap();
        assert!(!tree.descendants().any(|node| node.has_tag_name("img") || node.has_tag_name("script")));
        assert!(
            tree.descendants()
                .flat_map(|node| node.attributes())
                .any(|attribute| attribute.value() == "<img onerror=x>")
        );
    }
    for format in [Format::Tikz, Format::Latex, Format::Markdown] {
        assert!(
            !["\\input", "\\end{document}"].iter().any(|command| export(format).contains(command)),
            "{}",
            export(format)
        );
    }
    assert!(!export(Format::Markdown).contains('<'));
}

#[test]
#[ignore = "needs pdflatex"]
fn latex_compiles() {
    let mut pages: Vec<String> = sources()
        .flat_map(|source| [Format::Tikz, Format::Latex].map(|format| source.export(format)))
        .flatten()
        .collect();
    for name in ["three-state-nfa", "ends-aba", "expressions", "pda-brackets", "tm-increment"] {
        let mut session = Session::tool(&example(name), "", &[("input", "a"), ("with", "a*")]);
        let tools: Vec<_> = session
            .blocks()
            .into_iter()
            .flat_map(|block| if let Block::Menu(_, all) = block { all.clone() } else { vec![] })
            .collect();
        pages.extend(tools.iter().filter_map(|tool| {
            if let Response::Text(text) = session.act(&tool.action).make(Product::Steps(Format::Latex)) {
                Some(text)
            } else {
                None
            }
        }));
    }
    let proof = Session::new(&example("three-blocks"), &[("game", "prove"), ("lemma", "cf"), ("claim", "a^p b^p c^p")]);
    pages.extend(proof.blocks().into_iter().find_map(|block| match block {
        Block::Buttons(all) => {
            if let deltahat::internal::screen::Action::Copy(text) =
                &all.iter().find(|button| button.label == "Copy as LaTeX".into())?.action
            {
                Some(text.clone())
            } else {
                None
            }
        }
        _ => None,
    }));
    assert!(pages.len() > 150 && pages[pages.len() - 1].contains("contradicts"));
    let preamble = "\\documentclass{article}\\usepackage[landscape,margin=1cm]{geometry}\\usepackage{tikz}\\usetikzlibrary{automata}";
    run(
        "pdflatex",
        &["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape"],
        "exports.tex",
        &format!("{preamble}\\begin{{document}}\n{}\\end{{document}}", pages.join("\n\\bigskip\n\n")),
    );
}

const ABROAD: &str = "start: início\naccept: конец\ninício -> año: σ\naño -> конец: ж, ç";

#[test]
#[ignore = "needs pdflatex"]
fn letters_beyond_ascii_are_typeset_and_a_picture_fits_the_text() {
    let pictures = [
        ABROAD.into(),
        example("tm-palindromes"),
        (0..12).map(|n| format!("q{n} -> q{}: a\nplace q{n}: {}, 0\n", n + 1, 150 * n)).collect(),
    ]
    .map(|text| source(&text).export(Format::Tikz).unwrap());
    assert!(pictures[0].contains("\\'{\\i}") && pictures[0].contains("\\sigma") && !pictures[0].contains("U+"));
    let formal = source(ABROAD).export(Format::Latex).unwrap();
    let preamble = "\\documentclass{article}\\usepackage{tikz}\\usetikzlibrary{automata}";
    let page =
        format!("{preamble}\\begin{{document}}\n{}\n\n\\raggedright {formal}\\end{{document}}", pictures.join("\n\n"));
    let log = run("pdflatex", &["-halt-on-error", "-interaction=nonstopmode", "-no-shell-escape"], "abroad.tex", &page);
    assert!(!log.contains("Overfull \\hbox") && !log.contains("Missing character"), "{log}");
}

#[test]
#[ignore = "needs rsvg-convert"]
fn an_svg_needs_no_font() {
    let svg = source(ABROAD).export(Format::Svg).unwrap();
    let painted = |name: &str, svg: &str| run("rsvg-convert", &[], name, svg);
    assert!(
        painted("own.svg", &svg)
            == painted("other.svg", &svg.replace("'STIX Two Text', 'Times New Roman', serif", "monospace"))
    );
    assert!(
        painted("own.svg", &svg)
            != painted("other.svg", &source(&ABROAD.replace('σ', "ρ")).export(Format::Svg).unwrap())
    );
}

#[test]
#[ignore = "needs Graphviz"]
fn graphviz_reads_dot() {
    let all: String = sources().filter_map(|source| source.export(Format::Dot).ok()).collect();
    assert!(!run("dot", &["-Tcanon"], "exports.dot", &all).contains("Error"));
    let hostile = run("dot", &["-Tplain"], "hostile.dot", &source(HOSTILE).export(Format::Dot).unwrap());
    assert_eq!(["node ", "edge "].map(|kind| hostile.lines().filter(|line| line.starts_with(kind)).count()), [4, 3]);
}

#[test]
fn latex_keeps_the_space_between_a_short_word_and_a_variable() {
    let latex = source("S -> if E then S | id\nE -> id").export(Format::Latex).unwrap();
    assert!(latex.contains("if\\ }E"), "{latex}");
}
