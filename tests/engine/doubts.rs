//! What could mean two things gets a notice in every field, and the other reading is one press away.

use crate::support::{Session, check_words, source};
use deltahat::internal::formats::{open, text};

#[test]
fn the_other_reading_is_one_press_away() {
    // The text, the button, a word that only the first reading has, and one that only the other has.
    let cases = [
        ("grammar:\n  S -> aSb | e", "Read it as a symbol", "ab", "aeb"),
        ("grammar:\n  S -> aS | a.", "Read it as a symbol", "a", "a."),
        ("grammar:\n  S -> aS / b", "Read it as a symbol", "b", ""),
        ("regex: (a|$)b", "Read it as a symbol", "b", "$b"),
        ("regex: a.b", "Read it as a symbol", "ab", "a.b"),
        ("regex: (a+b)|c", "Read it as “or”", "ab", "b"),
        ("regex: [0-2]+x", "Read it as “or”", "12x", "1 x"),
        ("regex: a[b]", "Read it as an optional part", "", "a"),
        ("language: binary strings where every 0 is followed by a 1", "Read it as “at any distance”", "", "001"),
        ("language: binary strings that contain two 1s", "Read it as “exactly”", "111", ""),
        (
            "language: binary strings that start and end with the same symbol",
            "Read it as including the empty word",
            "",
            "ε",
        ),
        (
            "language: binary strings that do not start with 0 or end with 1",
            "Read it as denying only the first",
            "",
            "01 11",
        ),
        ("language: { a^n | n != 2k }", "Read it as “for all”", "aa", ""),
        ("language: { a^n | n = 1 or n > 3 and n is even }", "Read it as “or” before “and”", "a", ""),
    ];
    for (typed, button, first, other) in cases {
        check_words(typed, first, other);
        assert_eq!(source(typed).warnings().len(), 1, "{typed}");
        let mut session = Session::new(typed, &[]);
        session.sees("is read as").press(button);
        let retyped = text::write(&session.document);
        check_words(&retyped, other, first);
        assert_eq!(source(&retyped).warnings(), [""; 0], "{retyped}");
    }
}

#[test]
fn a_plus_that_repeats_in_one_place_repeats_in_the_others() {
    check_words("regex: a+b+", "ab aabb", "a b");
    check_words("regex: (a+b)+", "a ba", "ε");
    let mut session = Session::new("regex: a+b+", &[]);
    check_words(&text::write(&session.press("Read it as “or”").document), "a bb", "ab");
    check_words("deltahat 1\nregex: a+b+", "a bb", "ab");
}

#[test]
fn whatever_is_changed_or_left_out_is_said() {
    let cases = [
        ("{ anb2n | n ≥ 1 }", "a^n b^(2n)", "abb", "ab"),
        ("{ a^n b^2n | n ≥ 1 }", "b^(2n)", "aabbbb", "aabb"),
        ("{ w ∈ {a,b}* | w = wR }", "w^R", "aba", "ab"),
        ("{ w ∈ {a,b} | w ends with b }", "{a, b}*", "ab", "ba"),
        ("binary palindromes, that is, the same both ways", "is left out", "010", "01"),
        ("binary strings contaning 11", "“containing”", "011", "01"),
        ("{ a^n q b^n }", "“q” is read as a symbol", "aqb", "ab"),
    ];
    for (typed, said, accepted, rejected) in cases {
        let document = format!("language: {typed}");
        check_words(&document, accepted, rejected);
        assert!(source(&document).warnings().concat().contains(said), "{typed}: {:?}", source(&document).warnings());
    }
}

#[test]
fn a_label_in_doubt_has_a_fix() {
    for (label, first, other) in [("0+1", "0 1", "0+1"), ("e", "ε", "e")] {
        let mut opened = open(&format!("accept: q\np -> q: {label}")).unwrap();
        check_words(&text::write(&opened.document), first, other);
        opened.notices[0].fix.as_ref().unwrap().apply(&mut opened.document);
        let fixed = text::write(&opened.document);
        check_words(&fixed, other, first);
        assert_eq!(source(&fixed).warnings(), [""; 0], "{fixed}");
    }
}

#[test]
fn a_field_that_takes_a_regex_takes_a_language() {
    let compared = |operand: &str| Session::new("regex: (0|1)*010(0|1)*", &[("panel", "compare"), ("with", operand)]);
    compared("contains 010").sees("Equivalent").sees("Σ*010Σ*");
    compared("ends in 010").sees("Superset");
    compared("has 010").sees("Equivalent");
    compared("S -> 0S | 1S | 010T, T -> 0T | 1T | e").sees("Equivalent").sees("“e” is read as the empty word");
    compared("e | 0").press("Read it as a symbol").sees("not in Σ");
    Session::new(
        "language: binary strings with as many 0s as 1s",
        &[("panel", "pump"), ("within", "all 0s come before all 1s")],
    )
    .sees("∩");
}

#[test]
fn a_second_arrow_on_a_line_gets_a_notice() {
    for text in [
        "kind: mealy\nB -> A: 0/y, B -> B: 1/n",
        "p -> q: 0; q → p: 1",
        "kind: pda\np -> q: a, Z -> A; q -> p: b, A -> Z",
    ] {
        assert!(source(text).warnings().iter().any(|warning| warning.contains("a line of its own")), "{text}");
    }
    assert!(source("kind: pda\np -> q: a, Z -> A; b, A -> Z").warnings().is_empty());
}
