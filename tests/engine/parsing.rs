//! LL and LR parsing, and the rewriting of grammars for it.

use crate::support::context_free::Rules;
use crate::support::parsing::{Plain, plain_grammar};
use crate::support::{Session, check, check_words, example, info, seeded, source, verdict, words};
use deltahat::internal::library::{ParseReport, parse};
use proptest::prelude::*;

const METHODS: [&str; 4] = ["ll1", "slr", "lalr", "lr1"];

fn table(text: &str, method: &str) -> ParseReport {
    parse(&source(text), method, None).unwrap()
}

fn sizes(text: &str, method: &str) -> (usize, usize) {
    let report = table(text, method);
    (report.table.len() - 1, report.conflicts)
}

fn rules(grammar: &Plain) -> Rules {
    Rules(grammar.0.iter().map(|(head, body)| (head.parse().unwrap(), body.concat())).collect())
}

fn answer_everything(text: &str, tool: &str, settings: &[(&str, &str)]) {
    let mut session = Session::tool(text, tool, &[&[("mode", "practise")], settings].concat());
    let questions = session.questions();
    session.answer_all(&questions, text);
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn first_follow_ll1_and_slr_are_as_defined(grammar in plain_grammar()) {
        let (text, (first, follow)) = (grammar.text(), grammar.first_and_follow());
        prop_assert_eq!(table(&text, "ll1").conflicts, grammar.ll1_conflicts());
        prop_assert_eq!(sizes(&text, "slr"), grammar.slr());
        let mut session = Session::tool(&text, "first", &[]);
        session.finish();
        for (variable, first) in first {
            let follow = follow[&variable].iter().skip_while(|member| *member == "$").chain(follow[&variable].get("$"));
            let listed = |members: Vec<&String>| members.into_iter().cloned().collect::<Vec<_>>().join(", ");
            let cells = format!("{{{}}} {{{}}}", listed(first.iter().collect()), listed(follow.collect()));
            prop_assert!(session.text().lines().any(|row| row.starts_with(&format!("{variable} →")) && row.ends_with(&cells)), "{}\n{}", cells, session.text());
        }
    }

    #[test]
    #[ignore = "needs bison"]
    fn lalr_and_lr1_have_bisons_states_and_conflicts(grammar in plain_grammar()) {
        prop_assert_eq!(sizes(&grammar.text(), "lalr"), grammar.by_bison("lalr"));
        prop_assert_eq!(sizes(&grammar.text(), "lr1"), grammar.by_bison("canonical-lr"));
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn every_table_parses_its_language_with_conflicts_or_without(grammar in plain_grammar()) {
        let (text, trees) = (grammar.text(), rules(&grammar).trees(4));
        let mut members: Vec<&String> = trees.keys().collect();
        members.sort();
        let others = words("abc", 2);
        for method in METHODS {
            let mut session = Session::tool(&text, if method == "ll1" { "predict" } else { "shift" }, &[("parser", method)]);
            for word in members.iter().copied().take(8).chain(&others) {
                session.set(&[("input", word)]).finish().sees(if trees.contains_key(word) { "✓ Accepted" } else { "✗ Rejected" });
            }
        }
    }

    #[test]
    fn what_is_said_of_a_conflict_is_true(grammar in plain_grammar()) {
        let (text, trees) = (grammar.text(), rules(&grammar).trees(5));
        for method in METHODS {
            let report = table(&text, method);
            prop_assert!(report.conflicts > 0 || trees.values().all(|&count| count == 1));
            for remark in &report.remarks {
                prop_assert!(remark.contains(" after reading ") || remark.contains(" before it has read "), "{}", remark);
                let before = |mark: &'static str| remark.match_indices(mark).map(|(at, _)| remark[..at].rsplit(' ').next().unwrap().replace('ε', ""));
                for word in before(" it must ") {
                    let parsed = parse(&source(&text), method, Some(&word)).unwrap().parse.unwrap();
                    prop_assert!(parsed.is_accepted && parsed.steps.iter().any(|step| step[2].ends_with("(conflict)")), "{}", remark);
                }
                for word in before(" either choice works").chain(before(" has two trees")).filter(|word| word.len() <= 5) {
                    prop_assert_eq!(trees[&word], 2, "{}", remark);
                }
            }
        }
    }

    #[test]
    fn rewriting_keeps_the_language_and_does_its_job(grammar in plain_grammar()) {
        let (text, trees) = (grammar.text(), rules(&grammar).trees(4));
        for tool in ["unleft", "factor"] {
            let mut session = Session::tool(&text, tool, &[]);
            if session.last_step() > 0 {
                let result = session.result();
                check(&result, &words("abcd", 4), |word| trees.contains_key(word));
                Session::tool(&result, tool, &[]).sees("there is nothing to do");
            }
        }
    }

    #[test]
    fn every_question_takes_its_own_answer(grammar in plain_grammar()) {
        let tools = ["first", "ll1", "slr", "lalr", "unleft", "factor", "items"];
        tools.into_iter().for_each(|tool| answer_everything(&grammar.text(), tool, &[]));
    }
}

#[test]
#[ignore = "needs bison"]
fn a_programming_language_agrees_with_bison() {
    let grammar = Plain::read(&std::fs::read_to_string("tests/cases/systems-language.txt").unwrap());
    assert!(grammar.0.len() > 200);
    for (method, kind) in [("lalr", "lalr"), ("lr1", "canonical-lr")] {
        assert_eq!(sizes(&grammar.text(), method), grammar.by_bison(kind), "{method}");
    }
    let program = "int name ( ) { if ( name ) if ( number ) return ; else break ; }";
    let report = parse(&source(&grammar.text()), "lalr", Some(program)).unwrap();
    assert!(
        report.remarks.iter().any(|remark| remark.contains("else next") && remark.contains("is ambiguous")),
        "{:?}",
        report.remarks
    );
    assert!(report.parse.unwrap().is_accepted && verdict(&grammar.text(), program) == deltahat::Verdict::Accept);
    for tool in ["first", "ll1", "lalr", "lr1", "items", "shift", "predict"] {
        assert_eq!(Session::tool(&grammar.text(), tool, &[("input", program)]).go(3).finish().fault(), None, "{tool}");
    }
}

#[test]
fn each_class_has_a_grammar_that_the_one_before_lacks() {
    for (name, classes) in [
        ("right-linear", "regular"),
        ("ll-expressions", "context-free, LL(1), SLR(1), LALR(1), LR(1)"),
        ("lr-expressions", "context-free, SLR(1), LALR(1), LR(1)"),
        ("assignments", "context-free, LALR(1), LR(1)"),
        ("merged-states", "context-free, LR(1)"),
        ("dangling-else", "context-free"),
        ("sensitive-three-blocks", "context-sensitive"),
        ("unrestricted-shuffle", "unrestricted"),
    ] {
        let found = info(&source(&example(name)), "classes");
        assert!(found == classes || name == "right-linear" && found.starts_with(classes), "{name}: {found}");
    }
    Session::new(&example("assignments"), &[]).press("✗ SLR(1)").sees("1 conflict, so the grammar is not SLR(1)");
    Session::tool(&example("assignments"), "ambiguity", &[]).sees("Unambiguous.");
}

#[test]
fn a_conflict_is_told_for_what_it_is() {
    for (name, method, said) in [
        (
            "assignments",
            "slr",
            "after reading x, with = next. It could shift, or reduce by R → L. To reduce by R → L here never leads to a word.",
        ),
        ("merged-states", "lalr", "It is needed after bc, whose LR(1) state has been merged with this one"),
        ("dangling-else", "lalr", "On iixex either choice works"),
        ("lr-expressions", "ll1", "for a+a it must use E → E+T, and for a it must use E → T"),
    ] {
        let remarks = table(&example(name), method).remarks.join("\n");
        assert!(remarks.contains(said), "{remarks}");
    }
}

#[test]
fn brackets_commas_and_a_dollar_are_terminals_like_any_other() {
    let text = "S -> '{' L '}' | '$' | ( )\nL -> S ',' L | ':' | eps";
    for tool in ["first", "ll1", "slr", "lr1", "items", "shift", "predict"] {
        answer_everything(text, tool, &[("parser", "lr1"), ("input", "{$,(),}")]);
    }
    let mut session = Session::tool(&example("ll-expressions"), "first", &[("mode", "practise"), ("pick", "follow:2")]);
    session
        .sees("What is FOLLOW(T)?")
        .set(&[("answer", "{ +, $ }")])
        .press("Hint")
        .sees("You left out ): T can end E → TE′")
        .answer("{),+, $}");
}

#[test]
fn any_rewriting_that_makes_the_same_forms_is_right() {
    let asked = |text: &str, tool: &str| Session::tool(text, tool, &[("mode", "practise")]);
    for answer in ["E -> TX; X -> +TX | eps", "T | T + E", "E -> T R | T; R -> + T | + T R"] {
        asked(&example("lr-expressions"), "unleft").answer(answer);
    }
    for (answer, why) in [
        ("E -> TX; X -> +TX", "give T, and yours do not"),
        ("E -> E+T | T", "still left-recursive"),
        ("E -> TX; X -> TX | +TX | eps", "Your rules give TT"),
    ] {
        asked(&example("lr-expressions"), "unleft").set(&[("answer", answer)]).press("Hint").sees(why);
    }
    let indirect = "S -> Aa | b\nA -> Ac | Sd | e";
    for answer in ["A -> Ac | Aad | bd | e", "A -> bdA' | eA'; A' -> cA' | adA' | eps"] {
        asked(indirect, "unleft").answer(answer);
    }
    asked(indirect, "unleft").set(&[("answer", "A -> bdX | eX; X -> cX | eps")]).press("Hint").sees("give ead");
    asked(&example("dangling-else"), "factor")
        .set(&[("answer", "iS | iSeS | x")])
        .sees("Exactly one rule")
        .answer("S -> iSX | x; X -> eS | eps");
}

#[test]
fn a_step_that_an_answer_has_done_already_is_not_asked() {
    let asked = || Session::tool("S -> Aa | b\nA -> Ac | Sd | e", "unleft", &[("mode", "practise")]);
    asked().answer("A -> Ac | Aad | bd | e").sees("without left recursion");
    let mut ahead = asked();
    ahead.answer("A -> bdX | eX; X -> cX | adX | eps");
    assert!(!ahead.text().contains("without left recursion"));
    ahead
        .press("Continue")
        .sees("Your last answer did this step too.")
        .press("Continue")
        .sees("No left recursion remains.");
    ahead.go(0).answer("A -> Ac | Aad | bd | e").sees("without left recursion");
}

#[test]
fn an_operator_between_spaces_is_one_terminal() {
    let text = "S -> id := E\nE -> E || E | E && E | id <= id | id";
    assert_eq!(table(text, "slr").table[0], ["state", "&&", ":=", "<=", "id", "||", "$", "S", "E"]);
    check_words(text, "id:=id||id<=id", "id:= id:=id|id");
    assert!(source(text).warnings()[0].contains("||"));
    check_words("S -> aS || b", "ab b", "||");
}

#[test]
fn a_closure_may_be_typed_as_items_and_a_long_table_turns_its_pages() {
    Session::tool(&example("dangling-else"), "items", &[("mode", "practise")]).answer("S -> .x; S → • i S e S; S->.iS");
    Session::tool(&format!("S -> {}", "ab".repeat(25)), "slr", &[])
        .finish()
        .sees("Rows 0 to 9, of 52 in all.")
        .press("Later rows")
        .sees("Rows 10 to 19");
}

#[test]
fn a_move_may_be_typed_in_words() {
    let asked =
        |text: &str, tool: &str, input: &str| Session::tool(text, tool, &[("mode", "practise"), ("input", input)]);
    for rule in ["E -> TE'", "E → T E′", "expand E -> TE'", "rule 1", "1"] {
        asked(&example("ll-expressions"), "predict", "a").answer(rule);
    }
    asked("S -> aS | b", "predict", "ab").answer("S -> aS").answer("match a").answer("S->b").answer("Match");
    for reduce in ["reduce L -> id", "L → id", "Reduce by L -> id", "r3", "reduce 3", "r L->id", "r3 (L -> id)"] {
        asked("S -> L\nL -> *L | id", "shift", "id").answer("shift").answer(reduce);
    }
    for wrong in ["L -> *L", "reduce", "3", "shift", "S -> id", "r3 (S -> L)", "r31"] {
        asked("S -> L\nL -> *L | id", "shift", "id").answer("shift id").set(&[("answer", wrong)]).sees("Not yet");
    }
}

#[test]
fn an_edit_of_the_grammar_starts_the_questions_again() {
    let mut session = Session::tool("S -> aS | T\nT -> b", "first", &[("mode", "practise")]);
    session.press("Show me").press("Show me");
    assert_eq!(session.set(&[]).step(), 2);
    session.document = crate::support::document("S -> (S) | a");
    assert_eq!(session.set(&[]).sees("What is FIRST(S)?").step(), 0);
}

#[test]
fn a_lone_e_beside_id_is_the_empty_word() {
    crate::support::check_words("E -> TX\nX -> +TX | e\nT -> id", "id id+id", "ε");
}

#[test]
fn answers_are_taken_as_they_are_written_on_paper() {
    let closure = || Session::tool("S -> CC\nC -> cC | d", "items", &[("mode", "practise"), ("parser", "lr1")]);
    for answer in [
        "S -> .CC, $; C -> .cC, c/d; C -> .d, c/d",
        "S -> .CC, C -> .cC | .d",
        "{[S' -> .S, $], [S -> .CC, $], [C -> .cC, c/d], [C -> .d]}",
    ] {
        closure().answer(answer);
    }
    closure().set(&[("answer", "S -> .CC; C -> c.C")]).sees("C -> c.C is not a rule");

    let asked = |text: &str, tool: &str| Session::tool(text, tool, &[("mode", "practise")]);
    asked("S -> Aa | b\nA -> Ac | Sd | eps", "unleft").answer("A -> Ac | Aad | bd | e");
    asked("S -> abc | abd", "factor").set(&[("answer", "S -> aX; X -> bc | bd")]).sees("still start alike");
    asked("S -> abc | abd", "factor").answer("S -> aX; X -> bY; Y -> c | d");

    let mealy = "kind: mealy\nstart: A\nA -> A: 0/0\nA -> B: 1/0\nB -> A: 0/1\nB -> B: 1/1";
    for answer in ["A/0", "A'/0", "A0", "(A, 0)"] {
        asked(mealy, "moore").answer(answer);
    }
    asked(mealy, "moore").set(&[("answer", "(A, 1)")]).sees("Not yet");
}

#[test]
fn a_comma_is_a_member_only_where_it_parts_nothing() {
    let asked = |variable: &str| {
        let settings = [("mode", "practise"), ("pick", variable)];
        Session::tool("S -> (L) | a\nL -> S M\nM -> , S M | eps", "first", &settings)
    };
    for answer in ["{ ( , a }", "(, a", "( a"] {
        asked("first:0").sees("FIRST(S)?").answer(answer);
    }
    asked("first:0").set(&[("answer", "(, ',', a")]).sees("Something does not belong");
    for answer in ["{',', ε}", "{‘,’, ε}", "{,, ε}", "{ , , eps }", "ε, ,", "eps,','"] {
        asked("first:2").sees("FIRST(M)?").answer(answer);
    }
}

#[test]
fn a_cell_may_be_typed_as_the_table_shows_it() {
    let asked = |tool: &str| Session::tool("S -> aS | a | b", tool, &[("mode", "practise")]);
    for answer in ["a:1/2, b:3", "a: 1 / 2; b: 3", "a:1,2 b:3", "a: S → aS / S → a, b: S -> b", "a:1, a:2, b:3"] {
        asked("ll1").answer(answer);
    }
    asked("ll1").set(&[("answer", "a: S -> aS, b: S -> b")]).sees("Something is missing");
    asked("ll1").set(&[("answer", "a: 1/2/3, b: 3")]).sees("Something does not belong");
    asked("ll1").set(&[("answer", "a: 1/x, b: 3")]).sees("is not an entry such as a:2");

    let first_row = || Session::tool("S -> Aa | a\nA -> eps", "slr", &[("mode", "practise")]);
    first_row().answer("a: s3 / r3, S: 1, A: 2");
    first_row().answer("a: s3 / A -> eps, S: 1, A: 2");
}

#[test]
fn a_word_may_be_typed_with_its_end_marker() {
    for tool in ["predict", "shift"] {
        let parsed = |text: &str, input: &str| Session::tool(text, tool, &[("input", input)]).finish().text();
        let marked = parsed("S -> aS | b", "ab $");
        assert!(marked.contains("Accepted") && !marked.contains("not in Σ"), "{marked}");
        assert!(parsed("S -> aS | b", "a$b").contains("not in Σ"));
        assert!(parsed("S -> a'$' | b", "b$").contains("Rejected"));
    }
}

#[test]
fn sets_and_cells_may_be_typed_as_they_are_written_on_paper() {
    let asked = |tool: &str| Session::tool("S -> aS | eps", tool, &[("mode", "practise")]);
    for first in ["FIRST(S) = {a, ε}", "first(S)={e,a}", "a, \\epsilon"] {
        asked("first").answer(first);
    }
    asked("first").set(&[("answer", "FOLLOW(S) = {a, ε}")]).sees("Not yet");
    asked("slr").answer("a: shift 2, $: Reduce 2, S: goto 1");
    asked("slr").answer("ACTION[0, a] = s2, ACTION[0,$]=r2, GOTO[0,S] = 1");
    asked("ll1").answer("M[S,a] = S -> aS, M[S,$] = S -> eps");
    asked("ll1").set(&[("answer", "M[T,a] = S -> aS, M[T,$] = S -> eps")]).sees("is not an entry");
    let shared = || Session::tool("S -> Ab | Ac | d\nA -> eps", "slr", &[("mode", "practise")]);
    for row in ["b,c: r4, d: s3, S:1, A:2", "d:s3, b, c: r4; S:1 A:2"] {
        shared().answer(row);
    }
    shared().set(&[("answer", "b,c,d: r4, S:1, A:2")]).sees("Look under d");
    asked("slr").set(&[("answer", "a: reduce 2, $: shift 2, S: goto 1")]).sees("Not yet");
}

#[test]
fn the_headings_come_again_above_a_row_that_is_far_down() {
    let headings = |row: &str| {
        let session = Session::tool(&example("lr-expressions"), "slr", &[("mode", "practise"), ("pick", row)]);
        session.text().lines().filter(|line| line.ends_with("$ E T F")).count()
    };
    assert_eq!(["row:2", "row:9"].map(headings), [0, 1]);
}
