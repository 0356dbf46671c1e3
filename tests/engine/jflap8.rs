//! JFLAP 8's format, on files written for these tests.

use crate::support::{check_words, refusal, source};
use deltahat::internal::formats::{open, text};

fn part(kind: &str, inside: &str) -> String {
    format!("<structure type=\"{kind}\">{inside}</structure>")
}

fn named(tag: &str, id: usize) -> String {
    format!("<{tag}><name>q{id}</name><id>{id}</id></{tag}>")
}

/// It starts in state 0, and its last state is final.
fn parts(last: usize, steps: &[(usize, usize, &str)]) -> String {
    let step = |&(from, to, fields): &(usize, usize, &str)| {
        format!("<step>{fields}{}{}</step>", named("from", from), named("to", to))
    };
    part("final_states", &named("state", last))
        + &part("transition_set", &steps.iter().map(step).collect::<String>())
        + &part("start_state", &named("state", 0))
}

fn machine(kind: &str, last: usize, steps: &[(usize, usize, &str)], more: &str) -> String {
    let states: String = (0..=last).map(|id| named("state", id)).collect();
    part(kind, &(parts(last, steps) + &part("state_set", &states) + more))
}

fn drawn(machine: String) -> String {
    part("editor_panel", &part("transition_graph", &machine))
}

fn tape(read: &str, write: &str, head: &str) -> String {
    format!("<tapes>1</tapes><read0>{read}</read0><write0>{write}</write0><move0>{head}</move0>")
}

fn blocks(inner: &[&str], steps: &[(usize, usize, &str)]) -> String {
    let block = |(id, inner)| format!("<block><name>b{id}</name><id>{id}</id>{inner}</block>");
    part(
        "block_tm",
        &(part("block_set", &inner.iter().enumerate().map(block).collect::<String>()) + &parts(inner.len() - 1, steps)),
    )
}

#[test]
fn automata_grammars_and_regexes() {
    check_words(&drawn(machine("fsa", 1, &[(0, 1, "<input>ab</input>")], "")), "ab", "a");
    let bottom = part("BOS_symbol", "<value>$</value>");
    check_words(&drawn(machine("pda", 1, &[(0, 1, "<input>a</input><pop>$</pop><push/>")], &bottom)), "a", "ε");
    check_words(
        &drawn(machine("turing", 1, &[(0, 1, &tape("B", "a", "R"))], &part("blank_symbol", "<value>B</value>"))),
        "ε",
        "a",
    );
    let grammar = |rules: &[(&str, &str)]| {
        let rules: String = rules
            .iter()
            .map(|(left, right)| format!("<production><rhs>{right}</rhs><lhs>{left}</lhs></production>"))
            .collect();
        let variables = part("variable_alph", "<symbol>B</symbol><symbol>S</symbol>");
        part("grammar", &[part("production_set", &rules), part("start_var", "<value>S</value>"), variables].concat())
    };
    check_words(&grammar(&[("B", "b"), ("S", "aB")]), "ab", "b");
    check_words(&grammar(&[("1B", "b1"), ("S", "1B")]), "b1", "1b1 1");
    let symbols = part("input_alph", "<symbol>a</symbol><symbol>b</symbol><symbol>.</symbol>");
    check_words(&part("regex", &(symbols + &part("exp", "<exp>(a+!)b*.</exp>"))), "a. bb.", "ab aa.");
    assert!(refusal(&part("lsystem", &part("grammar", ""))).to_string().contains("\"lsystem\""));
}

#[test]
fn machines_with_output() {
    let writes = |state: usize, input: &str, output: &str| {
        format!("<output_func>{input}{}<output>{output}</output></output_func>", named("state", state))
    };
    let (a, b) = ("<input>a</input>", "<input>b</input>");
    let file = |kind: &str, outputs: &[String]| {
        source(&drawn(machine(kind, 1, &[(0, 1, a), (1, 0, a), (1, 1, b)], &part("output_set", &outputs.concat()))))
    };
    let mealy = file("mealy_machine", &[writes(0, a, "x"), writes(1, a, "yz")]);
    assert_eq!(mealy.runner().unwrap().run("abaa", None).unwrap().output.unwrap(), "xyzx");
    let moore = file("moore_machine", &[writes(0, "", "0"), writes(1, "", "1")]);
    assert_eq!(moore.runner().unwrap().run("aba", None).unwrap().output.unwrap(), "0110");
    assert!(moore.warnings()[0].contains("leaves out the start state's output"));
}

#[test]
fn a_turing_machine_accepts_only_where_it_halts() {
    let file = machine("turing", 1, &[(0, 1, &tape("a", "a", "R")), (1, 0, &tape("b", "b", "R"))], "");
    check_words(&file, "a aba aa", "ab ε");
}

#[test]
fn building_blocks() {
    let idle = machine("turing", 0, &[], "");
    let step = machine("turing", 1, &[(0, 1, &tape("a", "a", "R")), (0, 1, &tape("b", "b", "R"))], "");
    // Its final state has moves, so it is left only after the last a.
    let skip = machine("turing", 0, &[(0, 0, &tape("a", "a", "R"))], "");
    let (any, b, blank, not_b) = ("<read>~</read>", "<read>b</read>", "<read>□</read>", "<read>!b</read>");
    let past_b = blocks(&[&idle, &skip, &step], &[(0, 1, any), (1, 2, b)]);
    let twice = blocks(&[&step, &past_b, &past_b, &idle], &[(0, 1, not_b), (1, 2, any), (2, 3, blank)]);
    check_words(&part("editor_panel", &part("block_tm_graph", &twice)), "abb aabab", "bb ab abba abbb");
    // An exact read does not shut out a wildcard.
    check_words(&blocks(&[&idle, &idle, &step], &[(0, 1, b), (0, 2, any)]), "a b", "ε");
}

#[test]
fn a_pda_that_has_moves_left_gets_a_notice_only_where_a_verdict_changes() {
    let step = |read: &str, pop: &str, push: &str| format!("<input>{read}</input><pop>{pop}</pop><push>{push}</push>");
    let file = |pop: &str| {
        machine("pda", 1, &[(0, 1, &step("a", "", "X")), (0, 1, &step("b", "", "")), (1, 0, &step("", pop, ""))], "")
    };
    assert_eq!(source(&file("Y")).warnings(), Vec::<String>::new());
    check_words(&file("X"), "a b ab", "ba");
    let mut opened = open(&file("X")).unwrap();
    assert!(opened.notices[0].text.contains("so it rejects a."));
    opened.notices[0].fix.as_ref().unwrap().apply(&mut opened.document);
    check_words(&text::write(&opened.document), "b ab", "a aa ba");
}
