//! Grammars that are not context-free.

use crate::support::finite::or_epsilon;
use crate::support::{Session, check, check_words, example, grade, info, refusal, seeded, source, verdict, words};
use deltahat::{Format, Verdict};
use proptest::prelude::*;
use std::collections::HashSet;

/// Every form that is derived by way of forms of at most this length.
fn forms(rules: &[(String, String)], longest: usize) -> HashSet<String> {
    let (mut seen, mut open) = (HashSet::from(["S".to_owned()]), vec!["S".to_owned()]);
    while let Some(form) = open.pop() {
        for (at, (left, right)) in (0..form.len()).flat_map(|at| rules.iter().map(move |rule| (at, rule))) {
            let Some(rest) = form[at..].strip_prefix(left) else { continue };
            let next = format!("{}{right}{rest}", &form[..at]);
            open.extend((next.len() <= longest && seen.insert(next.clone())).then_some(next));
        }
    }
    seen
}

proptest! {
    #![proptest_config(seeded(500))]

    #[test]
    fn a_verdict_is_never_wrong_and_is_exact_where_no_rule_shrinks(
        starts in prop::collection::vec("[abABS]{1,3}", 1..3),
        others in prop::collection::vec(("[AB]|[abAB][AB]|[AB][ab]|ab", "[aabbAB]{0,3}"), 1..6),
        context in ("a[AB]|[AB]b", "[abAB]{2}"),
        may_shrink in any::<bool>(),
    ) {
        let mut rules: Vec<(String, String)> = starts.into_iter().map(|right| ("S".into(), right)).chain(others).chain([context]).collect();
        rules.retain(|(left, right)| may_shrink || right.len() >= left.len());
        let spaced = |side: &str| or_epsilon(side).chars().map(String::from).collect::<Vec<_>>().join(" ");
        let text = format!("alphabet: ab\ngrammar:\n{}", rules.iter().map(|(left, right)| format!("{} -> {}\n", spaced(left), spaced(right))).collect::<String>());
        let (derived, runner) = (forms(&rules, if may_shrink { 8 } else { 5 }), source(&text).runner().unwrap());
        for word in words("ab", 4) {
            match runner.run(&word, Some(20_000)).unwrap().verdict {
                Verdict::Accept if !derived.contains(&word) => prop_assert!(may_shrink && forms(&rules, 11).contains(&word), "{}\n{}", word, text),
                Verdict::Reject => prop_assert!(!derived.contains(&word), "{}\n{}", word, text),
                Verdict::Undecided => prop_assert!(may_shrink, "{}\n{}", word, text),
                Verdict::Accept => {}
            }
        }
    }
}

#[test]
fn three_equal_blocks_are_decided_however_they_are_typed() {
    let rules = ["S -> aSBC | aBC", "CB -> BC", "aB -> ab", "bB -> bb", "bC -> bc", "cC -> cc"];
    let word = |[a, b, c]: [usize; 3]| "a".repeat(a) + &"b".repeat(b) + &"c".repeat(c);
    let spaced = rules.join("\n").replace('B', " B ").replace('C', " C ");
    let exported = source(&rules.join("\n")).export(Format::Jflap).unwrap();
    for text in
        [rules.join("\n"), rules.join(", "), rules.join("; ").replace("aSBC | aBC", "aBC | aSBC"), spaced, exported]
    {
        check(&text, &words("abc", 6), |own| own == "abc" || own == "aabbcc");
        for n in [3, 10, 40] {
            check_words(
                &text,
                &word([n; 3]),
                &[word([n, n, n - 1]), word([n + 1, n, n - 1]), word([n, n - 1, 1]) + "b" + &word([0, 0, n - 1])]
                    .join(" "),
            );
        }
    }
}

#[test]
fn a_search_that_may_never_end_says_how_far_it_looked() {
    let powers = "S -> ACaB\nCa -> aaC\nCB -> DB | E\naD -> Da\nAD -> AC\naE -> Ea\nAE -> eps";
    check_words(powers, "aa aaaaaaaa", "b");
    let outcome = source(powers).runner().unwrap().run("aaa", Some(20_000)).unwrap();
    assert!(
        outcome.verdict == Verdict::Undecided && outcome.reason.unwrap().contains("passes through a form of more than")
    );
}

#[test]
fn left_sides_are_read_or_refused_by_name() {
    check_words("S -> 0 A 1\n0 A -> A 0\nA -> x", "0x1 x01", "0x01");
    check_words("S -> aT#\nT -> b\n# -> eps\n# a comment", "ab ab#", "a");
    assert!(source("S -> aT#\nT -> b\n# T -> c").warnings()[0].contains("is left out"));
    check_words("1 S -> a A\n2 A -> b", "ab", "a");
    assert_eq!(info(&source("S -> eps | aA\naA -> bb"), "classes"), "context-sensitive");
    Session::new("S -> eps | aA\naA -> bb", &[])
        .press("context-sensitive")
        .sees("except S → ε if S is on no right side");
    assert_eq!(info(&source("S -> eps | aAS\naA -> bb"), "classes"), "unrestricted");
    assert!(refusal("aB -> ab\nS -> aB").to_string().contains("the first left side must be the start variable alone"));
    assert_eq!(verdict("grammar:\nstart: S\naB -> ab\nS -> aB", "ab"), Verdict::Accept);
    assert!(refusal("S -> AB\nA | B -> x").to_string().contains("Line 2"));
}

#[test]
fn it_is_no_answer_where_a_context_free_grammar_is_asked_for() {
    let marked = grade("ask task: grammar\nask prompt: Write it.\ngrammar:\nS -> ab", "S -> aB\naB -> ab");
    assert!(marked.score < 1.0 && marked.feedback.contains("not context-free"), "{marked:?}");
}

#[test]
fn a_student_may_take_any_step_that_can_still_reach_the_word() {
    let mut session = Session::new(&example("sensitive-three-blocks"), &[("input", "aabbcc"), ("mode", "practise")]);
    session
        .set(&[("answer", "aBC")])
        .sees("no derivation leads from there")
        .answer("aSBC")
        .answer("aaBCBC")
        .answer("aabCBC");
    session.set(&[("answer", "aabcBC")]).sees("no derivation leads from there").answer("aabBCC");
    Session::new(&example("sensitive-three-blocks"), &[("input", "acb")]).sees("The rules never put c just after a.");
}

#[test]
fn a_comparison_that_met_undecided_words_does_not_say_that_they_agree() {
    let doubling = "S -> ACaB\nCa -> aaC\nCB -> DB | E\naD -> Da\nAD -> AC\naE -> Ea\nAE -> eps";
    let mut session = Session::new(doubling, &[("panel", "compare"), ("with", "(aa)+")]);
    session.sees("Could not tell.").sees("got no verdict");
}

#[test]
fn a_context_sensitive_grammar_can_be_asked_for() {
    let exercise = |task: &str| format!("ask task: {task}\nlanguage: {{ a^n b^n c^n | n >= 1 }}");
    let (other_way, shrinking) =
        ("S -> abc | aSBc\ncB -> Bc\nbB -> bb", "S -> abcX | aSBc\ncB -> Bc\nbB -> bb\ncX -> c");
    for right in [&example("sensitive-three-blocks"), other_way] {
        assert_eq!(grade(&exercise("csg"), right).score, 1.0, "{right}");
    }
    assert_eq!(grade(&exercise("unrestricted"), shrinking).score, 1.0);
    let broken = grade(&exercise("csg"), shrinking);
    assert!(broken.score == 0.5 && broken.feedback.contains("cX → c makes a form shorter"), "{broken:?}");
    // It makes every member, however hard the search for a long one is, and some other words.
    let loose = grade(&exercise("csg"), "S -> aSBC | aBC\nCB -> BC\nB -> b\nC -> c");
    assert!(loose.score < 1.0 && loose.feedback.contains("aabcbc is wrongly accepted"), "{loose:?}");
    assert!(loose.feedback.contains("accepts 100% of the words that it should, and gets under 1%"), "{loose:?}");
    assert_eq!(grade("ask task: csg\nregex: a+", "S -> aS | a").score, 1.0);
}
