//! Grammars and PDAs, against naive oracles.

use crate::support::context_free::{pushdown, rules};
use crate::support::finite::{in_concatenation, in_star, pattern};
use crate::support::{
    Session, check, check_words, document, example, refusal, reversed, seeded, source, text_of, words,
};
use deltahat::internal::document::View;
use deltahat::internal::formats::link;
use deltahat::{Comparison, Conversion, Format};
use proptest::prelude::*;

fn operand(text: &str) -> String {
    link::fragment(&document(text), &View::default())
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn grammars_keep_their_language(grammar in rules()) {
        let (all, members, text) = (words("ab", 5), grammar.trees(5), grammar.text());
        let is_member = |word: &str| members.contains_key(word);
        check(&text, &all, is_member);
        check(&source(&text).export(Format::Jflap).unwrap(), &all, is_member);
        let pda = source(&text).convert(Conversion::Pda).unwrap();
        for converted in [&pda, &pda.convert(Conversion::Grammar).unwrap(), &source(&text).convert(Conversion::Cnf).unwrap()] {
            check(&text_of(converted), &all, is_member);
            check(&converted.export(Format::Jflap).unwrap(), &all, is_member);
        }
        for variant in ["keep", "drop"] {
            let normal = Session::tool(&text, "cnf", &[("empty", variant)]).result();
            check(&normal, &all, |word| is_member(word) && (variant == "keep" || !word.is_empty()));
            prop_assert!(!Session::tool(&normal, "cyk", &[]).text().contains("has been put in"), "{}", normal);
        }
    }

    #[test]
    fn derivations_and_cyk_agree_with_the_oracle(grammar in rules()) {
        let members = grammar.trees(4);
        for word in words("ab", 4).iter().step_by(3) {
            let is_member = members.contains_key(word);
            for side in ["", "right"] {
                let mut run = Session::new(&grammar.text(), &[("input", word), ("side", side)]);
                run.finish().sees(&if is_member { format!("⇒ {}\nNo variable is left", if word.is_empty() { "ε" } else { word }) } else { "No derivation".into() });
            }
            if !word.is_empty() {
                let verdict = if is_member { "so the word is in the language" } else { "so the word is not in the language" };
                Session::tool(&grammar.text(), "cyk", &[("input", word)]).go(word.len() * (word.len() + 1) / 2 + 1).sees(verdict);
            }
        }
    }

    #[test]
    fn ambiguity_is_found_at_its_shortest(grammar in rules()) {
        let trees = grammar.trees(5);
        let said = Session::tool(&grammar.text(), "ambiguity", &[]).text();
        let found = said.split_once("Ambiguous. ").map(|parts| parts.1.split(' ').next().unwrap().replace('ε', "")).filter(|word| word.len() <= 5);
        prop_assert_eq!(found, words("ab", 5).into_iter().find(|word| trees.get(word) == Some(&2)));
    }

    #[test]
    fn grammar_closures(a in rules(), b in rules(), regex in pattern()) {
        let (all, in_a, in_b) = (words("ab", 5), a.trees(5), b.trees(5));
        let (in_a, in_b) = (|word: &str| in_a.contains_key(word), |word: &str| in_b.contains_key(word));
        let result = |tool: &str, other: &str| Session::tool(&a.text(), tool, &[("other", &operand(other))]).result();
        check(&result("union", &b.text()), &all, |word| in_a(word) || in_b(word));
        check(&result("concat", &b.text()), &all, |word| in_concatenation(word, in_a, in_b));
        check(&result("star", &b.text()), &all, |word| in_star(word, &in_a));
        check(&result("reverse", &b.text()), &all, |word| in_a(&reversed(word)));
        check(&result("intersect", &regex.text()), &all, |word| in_a(word) && regex.matches(word));
    }

    #[test]
    fn pdas_keep_their_language(pda in pushdown()) {
        let all = words("ab", 4);
        let members: Vec<&String> = all.iter().filter(|word| pda.accepts(word)).collect();
        let original = source(&pda.text());
        for text in [pda.text(), original.export(Format::Jflap).unwrap(), text_of(&original.convert(Conversion::Grammar).unwrap()), text_of(&original.convert(Conversion::Cnf).unwrap())] {
            check(&text, &all, |word| members.iter().any(|member| *member == word));
        }
        // The recovered path must use up the input, and end as the machine's convention asks.
        if let Some(word) = members.last() {
            let mut run = Session::new(&pda.text(), &[("input", word)]);
            run.finish().sees(if pda.text().contains("empty stack") { ", ε, ε)\nIt read the whole word" } else { ", ε, " }).sees("So the word is accepted");
        }
    }
}

#[test]
fn a_pda_whose_stack_can_grow_for_ever_still_gets_a_verdict() {
    let pda = text_of(&source("S → SS | (S) | ε").convert(Conversion::Pda).unwrap());
    check_words(&pda, "(()) ()() ε", "(() )(");
    check_words("kind: pda\naccept: f\nstart: q\nq -> q: ε, ε -> A\nq -> f: a, AAAAAAAAAAAAAAAAAAAA -> ε", "a", "ε aa");
    Session::new(&pda, &[("input", "(()")])
        .sees("too many to follow them all")
        .press("Symbol by symbol")
        .finish()
        .sees("more branches than can be listed")
        .sees("so the word is rejected");
}

#[test]
fn both_tables_of_the_notes_are_reproduced() {
    let mut first = Session::tool(&example("equal-in-cnf"), "cyk", &[("input", "aabbab")]);
    first.go(22).sees("to 4 {S} {C} ∅ {B}\nto 5 {D} {S} ∅ {S} {A}\nto 6 {S} {C} ∅ {C} {S} {B}");
    let mut second = Session::tool("S → AB | BC\nA → BA | a\nB → CC | b\nC → AB | a", "cyk", &[("input", "baaba")]);
    second
        .go(16)
        .sees("to 2 {S,A} {A,C}\nto 3 ∅ {B} {A,C}\nto 4 ∅ {B} {S,C} {B}\nto 5 {S,A,C} {S,A,C} {B} {S,A} {A,C}");
}

#[test]
fn grammars_are_read_as_the_courses_print_them() {
    for (grammar, accepted, rejected) in [
        ("S ::= 0S1 | λ", "0011 ε", "0S1"),
        ("S := a S2 | b\nS2 := S c", "abc", "ab2"),
        ("S_1 -> aS₁ | #", "aa#", "aa"),
        ("<EXPR> -> <EXPR>+<T> | <T>\n<T> -> (⟨EXPR⟩) | a", "(a+a)+a", "a+"),
        ("Expr -> Expr + Term\n  | Term\nTerm -> x", "x+x", "xx"),
        ("S -> A B; A -> a, B -> b", "ab", "a"),
        ("E -> TE'\nE' -> +TE' | eps\nT -> x", "x+x", "x+"),
        ("textbook: Kozen\ngrammar:\nS := a S b | e # nested pairs of letters", "ab ε e", "aeb"),
        ("S -> e | '|' | 'S'", "e | S", "ε"),
    ] {
        check_words(grammar, accepted, rejected);
    }
    assert!(refusal("S -> Noun Phrase\nNoun Phrase -> x").to_string().contains("write <Noun Phrase>"));
    Session::new("S -> aA | B | b\nA -> aA\nC -> c", &[])
        .sees("A → aA useless")
        .sees("C → c unreachable")
        .sees("B → ∅ undefined");
}

#[test]
fn comparison_never_claims_more_than_it_knows() {
    let compare = |a: &str, b: &str| source(a).compare(&source(b)).unwrap();
    assert_eq!(compare("S -> aSb | ε", "{ a^n b^n | n >= 0 }"), Comparison::Equivalent);
    assert_eq!(compare("S -> 0S1 | ε", &example("pda-zeros-ones")), Comparison::Equivalent);
    assert!(matches!(compare("S -> 0S1 | ε", &example("tm-zeros-ones")), Comparison::AgreeUpTo(10..)));
    assert!(matches!(compare("{ a^n b^n | n != 9^9 }", "S -> aSb | ε"), Comparison::AgreeUpTo(12..)));
    assert_eq!(compare("S -> aSb | ε", "re:a*b*"), Comparison::Different("a".into(), false));
    assert_eq!(compare("S -> AA\nA -> aB\nB -> b", "re:abab"), Comparison::Equivalent);
}

#[test]
fn precedence_shapes_the_tree() {
    let parsed = |formula: &str, setting: (&str, &str)| {
        Session::tool("S -> a", "precedence", &[("formula", formula), setting]).finish().text()
    };
    assert!(parsed("a+b*c-d", ("", "")).contains("to (a+(b*c))-d"));
    assert!(parsed("a+b*c-d", ("levels", "*; + -")).contains("to (a+b)*(c-d)"));
    assert!(parsed("-a^b^c", ("levels", "unary -; right ^")).contains("to -(a^(b^c))"));
    assert!(parsed("((P∨Q)∧(¬R))", ("brackets", "full")).contains("One operand is left"));
    assert!(parsed("(P∨Q∧R)", ("brackets", "full")).contains("exactly one operator"));
}
