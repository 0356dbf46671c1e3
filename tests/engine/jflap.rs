//! JFLAP's formats, on files written for these tests.

use crate::support::{check_words, document, info, refusal, source};
use deltahat::internal::formats::{open, text};
use deltahat::{Format, Verdict};

fn state(id: usize, flags: &str) -> String {
    format!("<state id=\"{id}\" name=\"q{id}\"><x>{}.0</x><y>90.0</y>{flags}</state>", 60 + 150 * id)
}

fn transition(from: usize, to: usize, fields: &[(&str, &str)]) -> String {
    let field = |(name, value): &(&str, &str)| format!("<{name}>{value}</{}>", name.split(' ').next().unwrap());
    format!(
        "<transition><from>{from}</from><to>{to}</to>{}</transition>&#13;\n",
        fields.iter().map(field).collect::<String>()
    )
}

fn file(kind: &str, body: &str) -> String {
    format!("<?xml version=\"1.0\"?><structure><type>{kind}</type><automaton>{body}</automaton></structure>")
}

/// From a start state to a final one.
fn one_step(kind: &str, fields: &[(&str, &str)]) -> String {
    file(kind, &[state(0, "<initial/>"), state(1, "<final/>"), transition(0, 1, fields)].concat())
}

fn tape_step(from: usize, to: usize, read: &str, write: &str, head: &str) -> String {
    transition(from, to, &[("read", read), ("write", write), ("move", head)])
}

fn fixed(file: &str) -> String {
    let mut opened = open(file).unwrap();
    opened
        .notices
        .iter()
        .find_map(|notice| notice.fix.as_ref())
        .expect("no fix is offered")
        .apply(&mut opened.document);
    text::write(&opened.document)
}

#[test]
fn labels_mean_what_they_mean_to_jflap() {
    for (label, accepted, rejected) in [
        ("ab", "ab", "a b"),
        ("0,1", "0,1", "0 1"),
        ("λ", "λ", "ε"),
        ("", "ε", "a"),
        ("x[a-cA-C]y", "b", "B xby"),
        ("a*", "a*", "aa"),
    ] {
        check_words(&one_step("fa", &[("read", label)]), accepted, rejected);
    }
    assert_eq!(crate::support::verdict(&one_step("fa", &[("read", " ")]), " "), Verdict::Accept);
}

#[test]
fn a_likely_mistake_comes_with_a_fix() {
    check_words(&fixed(&one_step("fa", &[("read", "0, 1")])), "0 1", "0,1");
    check_words(&fixed(&one_step("fa", &[("read", "λ")])), "ε", "a");
    let lowercase = one_step("pda", &[("read", "a"), ("pop", "z")]);
    check_words(&lowercase, "", "a");
    check_words(&fixed(&lowercase), "a", "ε");
    check_words(&fixed(&one_step("pda", &[("read", "a"), ("pop", "Z")]).replace("<final/>", "")), "a", "ε");
    let unix = "<structure><type>re</type><expression>[ab]+|c?</expression></structure>";
    check_words(unix, "[ab] |c?", "a");
    check_words(&fixed(unix), "abb c ε", "[ab]");
}

#[test]
fn pops_and_pushes_are_strings_with_the_top_on_the_left() {
    let steps = [
        transition(0, 0, &[("read", "a"), ("pop", "Z"), ("push", "XYZ")]),
        transition(0, 1, &[("read", "bc"), ("pop", "XY"), ("push", "")]),
    ];
    check_words(
        &file("pda", &[state(0, "<initial/>"), state(1, "<final/>"), steps.concat()].concat()),
        "abc",
        "bc aabc",
    );
}

#[test]
fn old_odd_and_unfinished_files_open() {
    let old = "<structure><type>fa</type><state id='x'><name>A</name><initial/></state><state id='7'><name>A</name><final/><initial/></state>\
               <transition><from>7</from><to>x</to><read>b</read><read>a</read></transition></structure>";
    check_words(old, "ε", "a");
    assert_eq!(source(old).warnings().len(), 2);
    assert!(text::write(&document(old)).contains("A′ -> A: a"));
    assert_eq!(info(&source(&file("fa", &state(0, "<final/>"))), "problem"), "There is no start state.");
    assert!(refusal(&file("fa", &transition(0, 9, &[]))).to_string().starts_with("Line 1: a transition goes from"));
    assert!(refusal(&file("lsystem", "")).to_string().contains("\"lsystem\""));
    assert!(refusal(&one_step("fa", &[])[..90]).to_string().contains("cut off"));
}

#[test]
fn notes_labels_and_curves_survive_a_round_trip() {
    let curved = transition(0, 1, &[("controlx", "135"), ("controly", "10"), ("read", "a")]);
    let original = file(
        "fa",
        &[
            state(0, "<initial/><label>home</label>"),
            state(1, ""),
            curved,
            "<note><text>two\nlines</text><x>40.0</x><y>200.0</y></note>".into(),
        ]
        .concat(),
    );
    let exported = source(&original).export(Format::Jflap).unwrap();
    assert_eq!(document(&exported), document(&original));
    assert!(
        [
            "<x>210.0</x><y>90.0</y>",
            "<controlx>135</controlx><controly>10</controly>",
            "<label>home</label>",
            "two&#10;lines"
        ]
        .iter()
        .all(|part| exported.contains(part)),
        "{exported}"
    );
}

#[test]
fn machines_with_output() {
    let output = |file: &str| {
        source(&source(file).export(Format::Jflap).unwrap()).runner().unwrap().run("ab", None).unwrap().output.unwrap()
    };
    assert_eq!(output(&one_step("mealy", &[("read", "ab"), ("transout", "x,y")])), "x,y");
    let states = [state(0, "<initial/><output>s</output>"), state(1, "<output>old</output>")].concat();
    assert_eq!(output(&file("moore", &(states + &transition(0, 1, &[("read", "ab"), ("transout", "new")])))), "snew");
}

#[test]
fn grammars_and_regexes() {
    let grammar = |rules: &[(&str, &str)]| {
        format!(
            "<structure><type>grammar</type>{}</structure>",
            rules
                .iter()
                .map(|(left, right)| format!("<production><left>{left}</left><right>{right}</right></production>"))
                .collect::<String>()
        )
    };
    check_words(&grammar(&[("T", "A1|"), ("A", "eA"), ("A", ""), ("", "x")]), "ee1| 1|", "1 ε");
    check_words(&grammar(&[("S", "0B"), ("0B", "b0"), ("0B", "00B")]), "b0 0b0", "0 b 0b");
    check_words("<structure><type>re</type><expression>(e+!)U.*</expression></structure>", "eU.. U", "e ε");
}

#[test]
fn turing_shorthand() {
    let machine = |steps: &[String]| {
        file(
            "turing",
            &[state(0, "<initial/>"), state(1, ""), state(2, ""), state(3, "<final/>"), steps.concat()].concat(),
        )
    };
    check_words(&machine(&[tape_step(0, 1, "~", "~", "R"), tape_step(1, 3, "!a,b", "", "S")]), "ac ε", "aa cb");
    check_words(&machine(&[tape_step(0, 3, "!", "", "S")]), "a", "ε");
    // It copies the first symbol over the second, and then wants to find a b there.
    check_words(
        &machine(&[tape_step(0, 1, "a,b}w", "w", "R"), tape_step(1, 2, "~", "w", "S"), tape_step(2, 3, "b", "b", "S")]),
        "ba b",
        "ab cb",
    );
    let two = transition(
        0,
        3,
        &[("read tape=\"1\"", "a"), ("read tape=\"2\"", ""), ("write tape=\"2\"", "x"), ("move tape=\"2\"", "L")],
    );
    check_words(&machine(&[two]).replace("<automaton>", "<tapes>2</tapes><automaton>"), "a", "b");
    assert!(refusal(&machine(&[tape_step(0, 1, "a", "b", "up")])).to_string().contains("L, R or S"));
}

#[test]
fn building_blocks() {
    let block = |id: usize, tag: &str, flags: &str| {
        format!("<block id=\"{id}\" name=\"b{id}\"><tag>{tag}</tag><x>0</x><y>0</y>{flags}</block>")
    };
    let leave = "<transition block=\"true\"><from>0</from><to>1</to><read>b</read></transition>";
    let inner = [block(0, "Empty", "<initial/>"), tape_step(0, 0, "a", "a", "R")].concat();
    let seven = format!(
        "{}{}{leave}<skipas.jff>{inner}</skipas.jff><Empty/>",
        block(0, "skip as.jff", "<initial/>"),
        block(1, "Empty", "<final/>")
    );
    check_words(&file("turingbb", &seven), "aab b", "aa ca");
    let inner =
        [state(0, "<initial/>"), state(1, "<final/>"), tape_step(0, 1, "a", "a", "R"), tape_step(1, 1, "a", "a", "R")]
            .concat();
    check_words(
        &file("turing", &format!("{}{}{leave}<One>{inner}</One>", block(0, "One", "<initial/>"), state(1, "<final/>"))),
        "ab",
        "b aab",
    );
}
