//! Pumping proofs and fooling sets: their verdicts against brute force, and what is written.

use crate::support::languages::{has_survivor, language, lemma};
use crate::support::{Session, example, rows, seeded, source};
use deltahat::{Lemma, ProofCheck, ProofVerdict};
use proptest::prelude::*;
use proptest::sample::{select, subsequence};

#[track_caller]
fn prove(language: &str, word: &str, counts: &str) -> ProofCheck {
    source(language).prove(Lemma::Regular, word, counts).unwrap()
}

fn number_after(found: &ProofCheck, opening: &str) -> Option<usize> {
    found.explanation.strip_prefix(opening)?.split([':', ' ']).next()?.replace(',', "").parse().ok()
}

fn proved_from(found: &ProofCheck) -> Option<usize> {
    number_after(found, "This wins for every p ≥ ")
}

fn failing_at(found: &ProofCheck) -> Option<usize> {
    number_after(found, "It fails at p = ")
}

/// Blocks of a unit, a multiple of p and a constant.
fn strategy_word() -> impl Strategy<Value = Vec<(&'static str, usize, usize)>> {
    let units = prop::sample::select(vec![
        vec!["a", "b"],
        vec!["a", "b"],
        vec!["a", "b", "a"],
        vec!["ab", "b"],
        vec!["a", "b", "a", "b"],
        vec!["a"],
    ]);
    (
        units,
        prop::collection::vec((prop::sample::select(vec![1, 1, 1, 2, 0]), prop::sample::select(vec![0, 0, 1, 2])), 4),
    )
        .prop_map(|(units, counts)| {
            units.into_iter().zip(counts).map(|(unit, (times, more))| (unit, times, more)).collect()
        })
}

proptest! {
    #![proptest_config(seeded(900))]

    /// A proof must survive brute force from its first p and no sooner, and brute force must confirm a refutation.
    #[test]
    fn proofs_agree_with_brute_force(language in language(), lemma in lemma(), blocks in strategy_word(), counts in subsequence(vec![0, 2, 3], 1..3)) {
        let claim: String = blocks.iter().map(|(unit, times, more)| format!("({unit})^({times}p + {more})")).collect();
        let written = counts.iter().map(usize::to_string).collect::<Vec<_>>().join(",");
        let fails_at = |p: usize| {
            let word: String = blocks.iter().map(|(unit, times, more)| unit.repeat(times * p + more)).collect();
            word.len() < p || !language.contains(&word) || has_survivor(|word| language.contains(word), lemma, p, &word, |_| counts.clone())
        };
        let found = source(&language.text()).prove(lemma, &claim, &written).unwrap();
        prop_assert_ne!(found.verdict, ProofVerdict::Unproved);
        match proved_from(&found) {
            Some(from) => prop_assert!((from == 1 || fails_at(from - 1)) && !(from..from + 4).any(fails_at), "{}", found.explanation),
            None => {
                let failing = failing_at(&found).unwrap();
                prop_assert!(fails_at(failing) && (failing + 1..failing + 7).any(fails_at), "{}", found.explanation);
            }
        }

        if found.explanation.contains("splits as") {
            let mut session = Session::new(&language.text(), &[("game", "prove"), ("claim", &claim), ("counts", &written), ("lemma", if lemma == Lemma::Regular { "" } else { "cf" })]);
            session.press("See that round");
            counts.iter().for_each(|&i| _ = session.go(i).sees("Still in L"));
        }
    }
}

/// A function of one number, written with `#` for it.
type Formula = (&'static str, fn(usize) -> usize);

fn factorial(n: usize) -> usize {
    (1..=n).fold(1, usize::saturating_mul)
}

const GROWING: [Formula; 14] = [
    ("#", |n| n),
    ("2#+1", |n| 2 * n + 1),
    ("#^2", |n| n * n),
    ("#^2+#", |n| n * n + n),
    ("2#^2", |n| 2 * n * n),
    ("(#+1)^2", |n| (n + 1) * (n + 1)),
    ("#^2+1", |n| n * n + 1),
    ("#^3", |n| n * n * n),
    ("2^#", |n| 2_usize.saturating_pow(n as u32)),
    ("2^(#+1)", |n| 2_usize.saturating_pow(n as u32 + 1)),
    ("3^#", |n| 3_usize.saturating_pow(n as u32)),
    ("#!", factorial),
    ("(#+1)!", |n| factorial(n + 1)),
    ("#+#!", |n| factorial(n).saturating_add(n)),
];

/// Values of i, given p and how many symbols are pumped.
type Counts = (&'static str, fn(usize, usize) -> Vec<usize>);

const COUNTS: [Counts; 7] = [
    ("2", |_, _| vec![2]),
    ("0", |_, _| vec![0]),
    ("0, 2", |_, _| vec![0, 2]),
    ("3", |_, _| vec![3]),
    ("p+1", |p, _| vec![p + 1]),
    ("k+1", |_, k| vec![k + 1]),
    ("p!/k+1", |p, k| vec![factorial(p) / k + 1]),
];

fn with(formula: Formula, letter: &str) -> String {
    format!("({})", formula.0.replace('#', letter))
}

/// A language over a*b* with a condition that is not linear, and a word that is mostly in it.
#[derive(Clone, Debug)]
struct Curved {
    /// `None` stands for one block, whose length is a value of the formula.
    relation: Option<&'static str>,
    formula: Formula,
    exponents: [Formula; 2],
}

fn curved() -> impl Strategy<Value = Curved> {
    let formula = || select(GROWING.to_vec());
    let relation = select(vec![None, None, Some("="), Some("="), Some("!="), Some("<="), Some(">=")]);
    (relation, formula(), formula(), formula(), 0..4).prop_map(|(relation, formula, first, second, dice)| Curved {
        relation,
        formula,
        exponents: match (dice, relation) {
            (0, _) => [first, second],
            (_, Some("!=")) => [GROWING[0], second],
            (_, Some(_)) => [GROWING[0], formula],
            (_, None) => [formula, formula],
        },
    })
}

impl Curved {
    fn text(&self) -> String {
        match self.relation {
            Some(relation) => format!("{{ a^m b^n | n {relation} {} }}", with(self.formula, "m")),
            None => format!("{{ a^{} | n >= 0 }}", with(self.formula, "n")),
        }
    }

    fn claim(&self) -> String {
        let [a, b] = self.exponents.map(|exponent| with(exponent, "p"));
        if self.relation.is_some() { format!("a^{a} b^{b}") } else { format!("a^{a}") }
    }

    fn word(&self, p: usize) -> String {
        let [a, b] = self.exponents.map(|exponent| exponent.1(p));
        "a".repeat(a) + &"b".repeat(if self.relation.is_some() { b } else { 0 })
    }

    fn contains(&self, word: &str) -> bool {
        let (a, value) = (word.bytes().take_while(|&c| c == b'a').count(), self.formula.1);
        let b = word.len() - a;
        !word[a..].contains('a')
            && match self.relation {
                None => (0..).map(value).find(|&length| length >= a) == Some(a),
                Some("=") => b == value(a),
                Some("!=") => b != value(a),
                Some("<=") => b <= value(a),
                Some(_) => b >= value(a),
            }
    }
}

proptest! {
    #![proptest_config(seeded(400))]

    #[test]
    fn proofs_with_powers_and_factorials_agree_with_brute_force(language in curved(), lemma in lemma(), counts in select(COUNTS.to_vec())) {
        let fails_at = |p: usize| {
            let word = language.word(p);
            word.len() < p || !language.contains(&word) || has_survivor(|word| language.contains(word), lemma, p, &word, |k| counts.1(p, k))
        };
        let is_small = |&p: &usize| p <= 6 && language.exponents.iter().all(|exponent| exponent.1(p) <= 800);
        let found = source(&language.text()).prove(lemma, &language.claim(), counts.0).unwrap();
        if let Some(from) = proved_from(&found) {
            prop_assert_eq!((from..).take_while(is_small).find(|&p| fails_at(p)), None, "{}", found.explanation);
        }
        prop_assert!(failing_at(&found).filter(is_small).is_none_or(fails_at), "{}", found.explanation);
    }
}

proptest! {
    #![proptest_config(seeded(200))]

    /// Whatever a checker says of a regular language, "proved" is false.
    #[test]
    fn nothing_is_proved_of_a_regular_language(
        language in select(vec![
            "{ a^m b^n | m, n >= 0 }", "{ a^m b^n | m + n is even }", "{ a^m b^n | m mod 3 = n mod 3 }", "{ a^m b^n | m^2 >= m }",
            "{ a^m b^n | m * n >= 4 }", "{ a^m b^n | m * n is even }", "{ a^m b^n | m = n, n <= 150 }", "{ a^m b^n | m != n or m = n }",
            "{ a^m b^n | m > n or n >= 7 }", "{ a^(m*n) b^k | m, n, k >= 0 }", "{ a^(m^2 + n) b^k | m, n, k >= 0 }", "{ a^(2^m) a^n b^k | m, n, k >= 0 }",
            "{ a^(m!) a^(2n) b^k | m, n, k >= 0 }", "{ a^(m^2) a^n b^k | m is prime, n, k >= 0 }", "{ a^m b^n | n = m^2, m < 30 }", "{ a^m b^n | 2^m > m }",
            "{ a^m b^n | m! >= 1 }", "{ a^(n^2) | n <= 200 }", "{ w w | w in a* }", "{ w in a* | w = w^R }", "{ w x w^R | w, x in {a,b}+ }",
            "{ x x y | x, y in {a,b}* }", "{ w in {a,b}* | #ab(w) = #ba(w) }", "re:a*b*", "re:(aa)*b*",
            "{ a^m b^n | max(m, n) >= min(m, n) }", "{ a^m b^n | min(m, n) <= 3 }", "{ a^m b^n | max(m, n) = m or m < n }",
        ]),
        exponents in [select(GROWING.to_vec()), select(GROWING.to_vec())],
        shape in select(vec!["a^A", "a^A b^B", "a^A b^A", "a^A b a^A", "a^A b^B a", "a^q b^B, q prime >= p"]),
        lemma in lemma(),
        counts in select(COUNTS.to_vec()),
    ) {
        let claim = shape.replace('A', &with(exponents[0], "p")).replace('B', &with(exponents[1], "p"));
        let found = source(language).prove(lemma, &claim, counts.0).unwrap();
        prop_assert_ne!(found.verdict, ProofVerdict::Proved, "{}", found.explanation);
    }
}

#[test]
fn the_languages_of_the_course_are_proved_in_few_cases() {
    for row in rows("tests/cases/course-proofs.tsv") {
        let lemma = if row[1] == "regular" { Lemma::Regular } else { Lemma::ContextFree };
        let found = source(&row[0]).prove(lemma, &row[2], &row[3]).unwrap();
        assert_eq!(found.verdict, ProofVerdict::Proved, "{row:?}: {}", found.explanation);
        let cases = found.explanation.lines().filter(|line| line.starts_with("Case ")).count();
        assert!(cases <= row[4].parse().unwrap(), "{row:?}: {}", found.explanation);
        assert!(!found.explanation.contains("solving"), "a step is not worked: {}", found.explanation);
    }
}

#[test]
fn each_case_ends_with_its_reason() {
    for (language, word, counts, reason) in [
        ("{ a^n b^m | n > m }", "a^(p+1) b^p", "0", "no longer more a’s than b’s"),
        ("{ w in {0,1}* | w = w^R }", "0^p 1 0^p", "2", "so it is not its own reverse"),
        ("{ 1^(n^2) }", "1^(p^2)", "2", "between"),
        ("{ a^n b^n | n >= 2 }", "a^p b^p", "2", "p ≥ 2"),
    ] {
        let written = prove(language, word, counts).explanation;
        assert!(written.lines().skip(1).any(|line| line.contains(reason)), "{written}");
    }
}

#[test]
fn names_keep_clear_of_the_alphabet() {
    let written = prove("{ x^n y^n | n >= 0 }", "x^p y^p", "2").explanation;
    assert!(written.starts_with("This wins") && !written.contains("x = ") && !written.contains("y = "), "{written}");
}

#[test]
fn the_fields_are_read_as_people_write_them() {
    for (word, counts) in [
        ("s = 0^p 1^p", "i = 2"),
        ("$0^{p}1^{p}$", "2"),
        ("w = 0^n 1^n", "0 or 2"),
        ("0ᵐ1ᵐ", "|y| + 1"),
        ("0^p 1^p", "pump down"),
        ("0^p 1^p", "xy^2z"),
    ] {
        assert_eq!(prove("{ 0^n 1^n | n >= 0 }", word, counts).verdict, ProofVerdict::Proved, "{word}");
    }
}

#[test]
fn what_cannot_be_proved_is_tried_at_large_p() {
    let open = prove("{ a^(2^n) }", "a^(2^p)", "p + 1");
    assert!(open.verdict == ProofVerdict::Unproved && open.explanation.contains("evidence, not a proof"), "{open:?}");
    let p = failing_at(&prove("{ 1^n | prime(n) }", "1^(p^2 + p + 41)", "p^2 + p + 42")).unwrap();
    assert!((2..=p + 1).any(|factor| (p * p + p + 41).is_multiple_of(factor)), "{p}");
    assert_eq!(prove("{ a^n b^n | n < 1000000007 }", "a^p b^p", "2").verdict, ProofVerdict::Refuted);
    assert_eq!(proved_from(&prove("{ a^n b^n | n != 1000000007 }", "a^p b^p", "2")), Some(1_000_000_008));
}

#[test]
fn an_empty_field_is_not_an_answer() {
    let mut proof = Session::new("{ 0^n 1^n }", &[]);
    proof.press("Prove it for all p").set(&[("claim", "0^p 1^p")]).sees("Now give the i");
    assert!(!proof.text().contains("Proved") && !proof.text().contains("Refuted"));
    // A link of the first release left the i out where it was 2.
    Session::new("{ 0^n 1^n }", &[("game", "prove"), ("claim", "0^p 1^p")]).sees("Proved.");
}

#[test]
fn a_hint_is_a_word_that_works() {
    for (name, lemma) in
        [("more-zeros", ""), ("word-twice", ""), ("three-more", ""), ("three-blocks", "cf"), ("word-twice", "cf")]
    {
        Session::new(&example(name), &[("game", "prove"), ("lemma", lemma)])
            .press("Hint")
            .press("Use it")
            .sees("Proved.");
    }
    Session::new(&example("pumps-anyway"), &[("game", "prove")]).press("Hint").sees("No word of a simple shape");
}

#[test]
fn myhill_nerode_and_closure_succeed_where_pumping_fails() {
    let mut game =
        Session::new(&example("pumps-anyway"), &[("game", "nerode"), ("family", "a b^n"), ("suffix", "c^n")]);
    game.sees("Proved.").set(&[("family", "b^n")]).sees("do not separate x1 and x2");
    game.set(&[("game", "prove"), ("claim", "a b^p c^p"), ("counts", "0,2")])
        .sees("Refuted.")
        .set(&[("within", "ab*c*")])
        .sees("Proved.");
    game.set(&[("within", ""), ("reversed", "1"), ("claim", "c^p b^p a")]).sees("Proved.");
    Session::new(
        "{ 0^m 1^n | m != n }",
        &[("game", "prove"), ("complemented", "1"), ("within", "0*1*"), ("claim", "0^p 1^p")],
    )
    .sees("Proved.");
    Session::new("{ a^n b^n | n < 50 }", &[("game", "nerode"), ("family", "a^n"), ("suffix", "b^n")])
        .sees("do not separate x50 and x51");
    Session::new("{ a^(n^2) }", &[("game", "nerode"), ("family", "a^(n^2)"), ("suffix", "a^(2n+1)")]).sees("Proved.");
}

#[test]
fn closure_steps_are_written_into_the_proof() {
    let settings = [("game", "prove"), ("images", "b -> a"), ("claim", "a^p c^p"), ("counts", "2")];
    Session::new("{ a^i b^j c^(i+j) }", &settings).sees("closed under homomorphisms").sees("neither is L0");
    let settings = [("game", "prove"), ("lemma", "cf"), ("complemented", "1")];
    Session::new("{ a^n b^n c^n }", &settings).sees("not closed under complement");
}

#[test]
fn a_word_that_needs_a_prime_is_refuted_at_a_small_p_and_told_how() {
    let found = prove("{ a^n | n is prime }", "a^p", "p + 1");
    assert!(failing_at(&found) <= Some(4) && found.explanation.contains("q prime ≥ p"), "{found:?}");
}

#[test]
fn every_condition_gets_a_worked_reason() {
    for (language, word, reason) in [
        (
            "{ w in {a,b}* | w = w^R and #a(w) = #b(w) }",
            "a^p b^(2p) a^p",
            "backwards; and there are as many a’s as b’s",
        ),
        ("{ a^i b^j | i divides j }", "a^p b^p", "between 0 and p + k, so it is not a multiple of p + k"),
        ("{ a^i b^j c^k | k = i*j }", "a^p b^p c^(p^2)", "both sides come to p^2"),
        ("{ a^i b^j c^k | k = max(i, j) }", "a^p b^p c^p", "more a’s than c’s"),
    ] {
        let written = prove(language, word, "2").explanation;
        assert!(written.contains(reason) && !written.contains("solving"), "{written}");
    }
    let settings = [("game", "prove"), ("complemented", "1"), ("claim", "a^p b a^p"), ("counts", "2")];
    Session::new("{ w in {a,b}* | w != w^R }", &settings)
        .sees("not its own reverse, so it is in the language that was");
}

#[test]
fn a_strategy_that_fails_for_small_p_is_not_said_to_be_untried() {
    assert_eq!(prove("{ a^n | n is prime }", "a^q, q prime >= p", "2").verdict, ProofVerdict::Refuted);
    let late = prove("{ a^(n^2+m) | n >= 0, 0 <= m <= 50 }", "a^(p^2+50)", "2");
    assert!(late.verdict == ProofVerdict::Unproved && late.explanation.starts_with("It fails at p = "), "{late:?}");
}
