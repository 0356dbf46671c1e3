//! The command line's contract: what it prints, where, and how it exits.
#![cfg(all(feature = "cli", not(target_arch = "wasm32")))]

use std::io::Write;
use std::process::{Command, Stdio};

/// Standard output, standard error and the exit code.
fn with_input(arguments: &[&str], input: &str) -> (String, String, i32) {
    let mut child = Command::new(env!("CARGO_BIN_EXE_deltahat"))
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    (
        String::from_utf8(output.stdout).unwrap(),
        String::from_utf8(output.stderr).unwrap(),
        output.status.code().unwrap(),
    )
}

#[track_caller]
fn prints(arguments: &[&str], start: &str, code: i32) -> String {
    let (out, error, exit) = with_input(arguments, "");
    assert!(out.starts_with(start) && exit == code, "{arguments:?} exited {exit}:\n{out}{error}");
    out
}

fn file(name: &str, contents: &str) -> String {
    let path = std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::create_dir_all(path.parent().unwrap()).unwrap();
    std::fs::write(&path, contents).unwrap();
    path.display().to_string()
}

#[test]
fn run() {
    prints(&["run", "re:a*b", "aab", "ε", ""], "accept\taab\nreject\tε\nreject\tε\n", 0);
    assert_eq!(with_input(&["run", "{ a^n b^n }"], "ab\r\n\nba\n").0, "accept\tab\naccept\tε\nreject\tba\n");
    prints(&["run", "re:Σ", "--alphabet", "xy", "y"], "accept\ty\n", 0);
    prints(&["run", &file("mealy", "kind: mealy\nq -> q: 0/1; 1/0"), "001"], "accept\t001\t110\n", 0);
    let looping = with_input(&["run", &file("loop", "kind: tm\nq -> q: ~ -> R"), "a"], "");
    assert!(looping.0 == "undecided\ta\n" && looping.1.contains("never halts") && looping.2 == 0);
    prints(
        &["run", "static/examples/09-Turing-machines/10-beaver-4.deltahat", "ε", "--max-steps", "106"],
        "undecided",
        0,
    );
}

#[test]
fn info() {
    assert!(
        prints(&["info", "re:0*1*"], "kind: regex\nstates: ", 0)
            .ends_with("alphabet: 0, 1\nminimal-states: 3\npumping-length: 1\n")
    );
    assert!(
        prints(&["info", &file("unfinished", "start:\np -> q: a")], "kind: DFA\nstates: 2\n", 0)
            .contains("problem: There is no start state.")
    );
}

#[test]
fn convert_writes_what_every_command_reads_back() {
    for to in ["dfa", "minimal", "nfa", "regex", "grammar", "cnf", "pda"] {
        for flags in [&["--steps"][..], &["--format", "jff"]] {
            let result = file(
                &format!("converted-{to}"),
                &prints(&[&["convert", "re:(ab)*|b", "--to", to], flags].concat(), "", 0),
            );
            prints(&["run", &result, "abab", "b", "bb"], "accept\tabab\naccept\tb\nreject\tbb\n", 0);
        }
    }
    assert!(
        prints(&["convert", "re:a", "--to", "dfa", "--steps"], "deltahat 2\n# ", 0).contains("# Subset construction")
    );
    for (format, start) in [("svg", "<svg"), ("tikz", "% Needs"), ("dot", "digraph")] {
        prints(&["convert", "re:a", "--format", format], start, 0);
    }
}

#[test]
fn verdicts_set_the_exit_code() {
    prints(&["compare", "re:(a*)*", "re:a*"], "equivalent\n", 0);
    prints(&["compare", "re:a*", "re:a^+"], "different: ε\n", 1);
    prints(&["compare", "{ a^n | n >= 0 }", "re:a*"], "equivalent", 0);
    prints(&["compare", "{ a^(n^2) }", "{ a^(m * m) }"], "agree up to length ", 3);
    prints(&["pump", "{ 0^n 1^n }", "--p", "4", "--word", "0^p 1^p"], "prover wins\n", 0);
    prints(&["pump", "{ 0^n 1^n }", "--p", "4", "--word", "0011", "--context-free"], "adversary wins\n", 0);
    prints(&["prove", "{ 0^n 1^n }", "--word", "0^p 1^p", "--i", "0,2"], "proved", 0);
    prints(&["prove", "{ 0^n 1^n }", "--word", "0^p 1^p", "--i", "1"], "refuted", 1);
    prints(&["prove", "{ 1^(n^2) }", "--word", "1^(p^2)", "--i", "2"], "proved", 0);
    prints(&["prove", "{ 1^(2^n) }", "--word", "1^(2^p)", "--i", "p+1"], "unproved", 3);
    let unequal = ["prove", "{ 0^m 1^n | m != n }", "--word", "0^p 1^p", "--i", "2"];
    prints(&unequal, "refuted", 1);
    prints(&[&unequal[..], &["--complement", "--intersect", "0*1*"]].concat(), "proved", 0);
    prints(&["fool", "{ 0^n 1^n }", "--family", "0^n", "--suffix", "1^n"], "proved", 0);
    prints(&["fool", "re:0*1*", "--family", "0^n", "--suffix", "1^n"], "refuted", 1);
}

#[test]
fn a_link_is_a_source() {
    let link = prints(&["link", "re:ab*", "--base", "https://example.org/tools/"], "https://example.org/tools/#d1.", 0);
    prints(&["run", link.trim(), "abb"], "accept", 0);
}

#[test]
fn bad_input_exits_2_with_a_message_and_no_result() {
    for arguments in [
        &["run", "re:(a", "a"][..],
        &["info", "no-such-file"],
        &["convert", "{ a^n b^n }", "--to", "dfa"],
        &["pump", "re:a*", "--p", "3", "--word", "b"],
        &["grade", "re:a", "x"],
        &["frobnicate"],
    ] {
        let (out, error, code) = with_input(arguments, "");
        assert!(out.is_empty() && error.starts_with("error: ") && code == 2, "{arguments:?}: {error}");
    }
}

#[test]
fn json_gives_the_same_results() {
    let json = |arguments: &[&str]| {
        serde_json::from_str::<serde_json::Value>(&with_input(&[arguments, &["--json"]].concat(), "").0).unwrap()
    };
    assert_eq!(json(&["run", "re:a", "a"])[0]["verdict"], "accept");
    let writer = file("writer", "kind: tm\naccept: f\np -> f: a -> b, R");
    assert_eq!(json(&["run", &writer, "a"])[0]["output"], "b");
    prints(&["run", &writer, "a"], "accept\ta\n", 0);
    assert_eq!(json(&["info", "re:a"])["minimal-states"], 3);
    assert_eq!(json(&["compare", "re:a", "re:b"])["word"], "a");
    assert_eq!(json(&["pump", "re:a*", "--p", "1", "--word", "a"])["winner"], "adversary");
}

#[test]
fn grade_marks_a_folder_whatever_is_in_it() {
    let exercise = file("exercise", "ask task: nfa\nregex: a*b");
    let right = file("class/ann.jff", &prints(&["convert", "re:a*b", "--to", "minimal", "--format", "jff"], "", 0));
    file("class/ben", "<structure><type>fa");
    file("class/cy", "kind: tm\nq -> q: ~ -> R");
    file("class/dee", "accept: q\np -> p: a, b\np -> q: =, b\nstart: p");
    let folder = right.trim_end_matches("/ann.jff");
    let sheet = prints(&["grade", &exercise, folder, "=1+1"], "file,verdict,score,feedback\n", 0);
    let verdicts: Vec<&str> = sheet.lines().skip(1).map(|line| line.split(',').nth(1).unwrap()).collect();
    assert_eq!(verdicts, ["correct", "unreadable", "incorrect", "incorrect", "unreadable"]);
    assert!(sheet.contains(",\"'= is wrongly accepted") && sheet.contains("\n'=1+1,"), "{sheet}");
    let results: serde_json::Value =
        serde_json::from_str(&prints(&["grade", "--reference", "re:a*b", &right, "--gradescope"], "{", 0)).unwrap();
    assert_eq!((&results["score"], &results["tests"][0]["max_score"]), (&1.0.into(), &1.into()));
}

#[test]
fn a_class_is_graded_by_student_and_one_student_for_gradescope() {
    let entries = [
        ("role", "key"),
        ("id", "hw"),
        ("order", "1 2"),
        ("1/reference", "a*"),
        ("1/points", "2"),
        ("2/reference", "b*"),
    ];
    let key = file(
        "key",
        &entries
            .map(|(name, text)| format!("assignment {name}: {text}\n"))
            .into_iter()
            .fold("deltahat 2\n".to_owned(), |all, line| all + &line),
    );
    let machine = |regex: &str| prints(&["convert", regex, "--to", "minimal", "--format", "jff"], "", 0);
    let first = file("term/ana/q1.jff", &machine("re:a*"));
    file("term/ana/q2.jff", &machine("re:b*"));
    file("term/bo/notes.txt", "sorry: no time");
    let term = first.trim_end_matches("/ana/q1.jff");
    prints(
        &["grade", &key, term, "--by-student"],
        "student,total,Question 1,Question 2,review\nana,3.00,2.00,1.00,\nbo,0.00,0.00,0.00,",
        0,
    );

    let results = |more: &[&str]| {
        prints(&[&["grade", &key, "--gradescope"], more].concat(), "{", 0).parse::<serde_json::Value>().unwrap()
    };
    assert_eq!(results(&[&first, &first, &first])["score"], 2.0);
    let own = results(&[&format!("{term}/ana"), "--points", "5,0.5", "--visibility", "hidden"]);
    assert_eq!((&own["score"], &own["tests"][1]["visibility"]), (&5.5.into(), &"hidden".into()));
    let empty = format!("{term}-empty");
    std::fs::create_dir_all(&empty).unwrap();
    let none = results(&[&empty]);
    let score = none["score"].as_f64().unwrap();
    assert!(score == 0.0 && score.is_sign_positive(), "{none}");
    assert!(none["output"].as_str().unwrap().contains("No file"), "{none}");

    let sealed = prints(&["link", &key, "--sealed", "--base", "https://example.org/"], "https://example.org/#d1.", 0);
    assert!(with_input(&["grade", sealed.trim(), &first], "").1.contains("holds no reference"));
}

#[test]
fn words_are_read_as_in_the_page() {
    prints(&["run", "re:(aa)*", "eps"], "accept\teps\n", 0);
    prints(&["run", "re:(aa)*", "--textbook", "Kozen", "e"], "accept\te\n", 0);
    let (out, warnings, _) = with_input(&["run", "re:(aa)*", "e", "aa"], "");
    assert_eq!([&*out, &*warnings], ["reject\te\naccept\taa\n", "warning: e: e is not in Σ = {a}.\n"]);
    assert!(prints(&["run", "re:a", "b", "--json"], "[", 0).contains(r#""warning": "b is not in Σ = {a}.""#));
}

#[test]
fn parse() {
    let grammar = file("parse.deltahat", "S -> S + a | a");
    let out = prints(
        &["parse", &grammar, "--method", "slr", "a+a"],
        "no conflicts\nstate\t+\ta\t$\tS\n0\t\ts2\t\t1\n1\ts3\t\tacc\t\n",
        0,
    );
    assert!(out.contains("0 S 1 + 3 a 4\t$\treduce by S → S+a\n") && out.ends_with("\naccept\n"), "{out}");
    assert!(prints(&["parse", &grammar, "--method", "lr1", "a+"], "no conflicts\n", 0).ends_with("\nreject\n"));
    prints(&["parse", &grammar, "--method", "ll1"], "1 conflicts\nvariable\t+\ta\t$\nS\t\t1/2\t\n", 1);
    prints(&["parse", &grammar, "--method", "ll1", "--json"], "{\n  \"conflicts\": 1,", 1);
    prints(&["parse", &file("sensitive.deltahat", "S -> aB\naB -> ab"), "--method", "lalr"], "", 2);
}
