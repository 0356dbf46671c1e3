//! Each file of the gallery, against an independent statement of what it does.

use crate::support::finite::in_star as pieces;
use crate::support::{Session, check, document, examples, info, reversed, source, words};
use Statement::{Beaver, Language, Leaves, Writes};
use deltahat::internal::formats::text;
use deltahat::internal::service::{Request, Response, Service};

enum Statement {
    Language(fn(&str) -> bool),
    Writes(fn(&str) -> String),
    /// What is on the tape at the end.
    Leaves(fn(&str) -> String),
    /// Steps and ones.
    Beaver(usize, usize),
}

fn count(word: &str, part: &str) -> usize {
    (0..word.len()).filter(|&at| word[at..].starts_with(part)).count()
}

fn even(number: usize) -> bool {
    number.is_multiple_of(2)
}

fn value(word: &str) -> u64 {
    u64::from_str_radix(word, 2).unwrap_or(0)
}

/// The lengths of the word's runs, if it is runs of these symbols in this order.
fn runs<const N: usize>(mut word: &str, symbols: &str) -> Option<[usize; N]> {
    let mut take = |index: usize| {
        let before = word.len();
        word = word.trim_start_matches(&symbols[index..=index]);
        before - word.len()
    };
    let lengths = std::array::from_fn(&mut take);
    word.is_empty().then_some(lengths)
}

fn is_palindrome(word: &str) -> bool {
    word == reversed(word)
}

fn is_square(word: &str) -> bool {
    word[..word.len() / 2] == word[word.len() / 2..]
}

fn reduces(word: &str, steps: &[(&str, &str)]) -> String {
    (0..word.len())
        .fold(word.into(), |word, _| steps.iter().fold(word, |word: String, (from, to)| word.replace(from, to)))
}

fn is_balanced(word: &str) -> bool {
    reduces(word, &[("()", "")]).is_empty()
}

fn is_expression(word: &str) -> bool {
    reduces(word, &[("a+a", "a"), ("a*a", "a"), ("(a)", "a")]) == "a"
}

const STATEMENTS: &[(&str, Statement)] = &[
    ("even-ones", Language(|w| even(count(w, "1")))),
    ("ends-in-one", Language(|w| w.ends_with('1'))),
    ("same-ends", Language(|w| !w.is_empty() && w.chars().next() == w.chars().last())),
    ("contains-001", Language(|w| w.contains("001"))),
    ("multiple-of-three", Language(|w| value(w).is_multiple_of(3))),
    ("even-zeros-odd-ones", Language(|w| even(count(w, "0")) && !even(count(w, "1")))),
    ("zero-ones-zero", Language(|w| matches!(runs(w, "010"), Some([1, _, 1] | [2, 0, 0])))),
    ("as-many-01-as-10", Language(|w| count(w, "01") == count(w, "10"))),
    ("room-to-shrink", Language(|w| w.len() >= 3)),
    (
        "three-to-rip",
        Language(|w| w.bytes().fold(0, |state, c| [[1, 2], [0, 1], [1, 0]][state][usize::from(c - b'a')]) != 0),
    ),
    ("draw-ends-01", Language(|w| w.ends_with("01"))),
    ("draw-three-ones", Language(|w| count(w, "1") >= 3)),
    ("draw-no-110", Language(|w| !w.contains("110"))),
    ("draw-length-mod", Language(|w| w.len() % 3 == 1)),
    ("draw-odd-positions", Language(|w| w.bytes().step_by(2).all(|c| c == b'1'))),
    ("draw-multiple-of-four", Language(|w| value(w).is_multiple_of(4))),
    ("do-minimise", Language(|w| w.contains('b'))),
    (
        "three-state-nfa",
        Language(|w| {
            pieces(w, &|piece| {
                piece == "a"
                    || (piece.len() > 2
                        && piece.starts_with('b')
                        && piece.ends_with('a')
                        && !piece[1..piece.len() - 2].contains('b'))
            })
        }),
    ),
    ("ends-101", Language(|w| w.ends_with("101"))),
    ("second-last-zero", Language(|w| w.chars().rev().nth(1) == Some('0'))),
    ("third-last-one", Language(|w| w.chars().rev().nth(2) == Some('1'))),
    ("contains-11-or-101", Language(|w| w.contains("11") || w.contains("101"))),
    ("two-or-three", Language(|w| even(w.len()) || w.len().is_multiple_of(3))),
    ("two-starts", Language(|w| !w.contains('a') || !w.contains('b'))),
    ("epsilon-chain", Language(|w| runs::<3>(w, "abc").is_some())),
    ("nfa-fourth-last", Language(|w| w.chars().rev().nth(3) == Some('a'))),
    ("nfa-missing-letter", Language(|w| "abc".chars().any(|c| !w.contains(c)))),
    ("do-subset", Language(|w| w.ends_with("ab"))),
    ("do-epsilon", Language(|w| !w.contains("ba"))),
    ("exactly-one-one", Language(|w| count(w, "1") == 1)),
    ("even-length", Language(|w| even(w.len()))),
    ("odd-length", Language(|w| !even(w.len()))),
    ("optional-zero", Language(|w| !w.chars().skip(1).any(|c| c == '0'))),
    ("star-of-nothing", Language(|w| w.is_empty())),
    ("ends-aba", Language(|w| w.ends_with("aba"))),
    ("zero-to-11", Language(|w| w.starts_with('0') && w.ends_with("11"))),
    ("two-ones", Language(|w| count(w, "1") >= 2)),
    ("contains-111", Language(|w| w.contains("111"))),
    ("no-00", Language(|w| !w.contains("00"))),
    ("at-most-one-00", Language(|w| count(w, "00") <= 1)),
    ("zero-then-one", Language(|w| !w.contains("00") && !w.ends_with('0'))),
    ("not-ending-01", Language(|w| !w.ends_with("01"))),
    ("blocks-ending-b", Language(|w| !w.ends_with('a'))),
    ("as-then-abs", Language(|w| w.trim_end_matches("ab").chars().all(|c| c == 'a'))),
    ("regex-starts-ends", Language(|w| w.starts_with('1') && w.ends_with('0'))),
    ("regex-even-zeros", Language(|w| even(count(w, "0")))),
    ("regex-alternating", Language(|w| !w.contains("00") && !w.contains("11"))),
    ("do-rip", Language(|w| !even(count(w, "b")))),
    ("spot-both-orders", Language(|w| w.contains("01") && w.contains("10"))),
    ("spot-no-110", Language(|w| !w.contains("110"))),
    ("find-outside", Language(|w| !w.contains("111"))),
    ("right-linear", Language(|w| !even(count(w, "0")))),
    ("left-linear", Language(|w| w.ends_with("ab"))),
    ("two-passes", Language(|w| count(w, "a").is_multiple_of(3) && even(count(w, "b")))),
    ("look-back", Language(|w| w.chars().rev().nth(1) == Some('1'))),
    ("mealy-delay", Writes(|w| format!("0{w}")[..w.len()].into())),
    (
        "mealy-changes",
        Writes(|w| (0..w.len()).map(|at| if at > 0 && w[at..=at] != w[at - 1..at] { '1' } else { '0' }).collect()),
    ),
    ("moore-parity", Writes(|w| (0..=w.len()).map(|end| (count(&w[..end], "1") % 2).to_string()).collect())),
    ("zeros-then-ones", Language(|w| matches!(runs(w, "01"), Some([a, b]) if a == b))),
    ("equal-counts", Language(|w| count(w, "0") == count(w, "1"))),
    ("equal-changes", Language(|w| w.chars().next() == w.chars().last())),
    ("fewer-ones-first", Language(|w| matches!(runs(w, "10"), Some([a, b]) if a < b))),
    ("more-zeros", Language(|w| matches!(runs(w, "01"), Some([a, b]) if a > b))),
    ("word-twice", Language(is_square)),
    ("palindromes", Language(is_palindrome)),
    ("word-and-mirror", Language(|w| is_palindrome(w) && even(w.len()))),
    ("unequal-blocks", Language(|w| matches!(runs(w, "01"), Some([a, b]) if a != b))),
    ("matching-ends", Language(|w| matches!(runs(w, "010"), Some([a, b, c]) if a == c || (b == 0 && even(a))))),
    ("squares", Language(|w| w.len().isqrt().pow(2) == w.len())),
    ("powers-of-two", Language(|w| w.len() > 1 && w.len().is_power_of_two())),
    ("factorials", Language(|w| [1, 2, 6, 24, 120].contains(&w.len()))),
    ("primes", Language(|w| (1..=w.len()).filter(|&d| w.len().is_multiple_of(d)).count() == 2)),
    ("pumps-anyway", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a != 1 || b == c))),
    ("finite-after-all", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a == b && a < 6))),
    ("three-more", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a > b + 2))),
    ("independent-blocks", Language(|w| matches!(runs(w, "ba"), Some([b, a]) if b >= 1 && a >= 3))),
    ("three-blocks", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a == b && b == c))),
    ("crossed-pairs", Language(|w| is_square(w) && !w[..w.len() / 2].contains("ba"))),
    ("either-pair", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a == b || b == c))),
    ("different-halves", Language(|w| even(w.len()) && !is_square(w))),
    ("win-double", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if 2 * a == b))),
    ("win-pump-down", Language(|w| matches!(runs(w, "01"), Some([a, b]) if a >= b))),
    ("prove-mirror", Language(|w| is_palindrome(w) && count(w, "c") == 1)),
    ("prove-at-most", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a <= b))),
    ("find-inside", Language(|w| is_palindrome(w) && count(w, "a") == 2 * count(w, "b") && count(w, "ab") >= 2)),
    ("nested-pairs", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a == b))),
    ("hash-in-middle", Language(|w| matches!(runs(w, "0#1"), Some([a, 1, b]) if a == b))),
    ("balanced", Language(is_balanced)),
    ("even-palindromes", Language(|w| is_palindrome(w) && even(w.len()))),
    ("odd-palindromes", Language(|w| is_palindrome(w) && !even(w.len()))),
    ("anti-palindromes", Language(|w| w.chars().zip(w.chars().rev()).all(|(a, b)| a != b))),
    ("either-order", Language(|w| ["01", "10"].iter().any(|order| matches!(runs(w, order), Some([a, b]) if a == b)))),
    ("expressions", Language(is_expression)),
    ("ambiguous-expressions", Language(is_expression)),
    ("inherently-ambiguous", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a == b || b == c))),
    ("not-a-square", Language(|w| !is_square(w))),
    ("equal-in-cnf", Language(|w| !w.is_empty() && count(w, "a") == count(w, "b"))),
    ("grammar-more-as", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a > b))),
    ("grammar-sum", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a + b == c))),
    ("grammar-in-cnf", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a >= 1 && a == b))),
    ("do-cnf", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if a == b))),
    ("spot-middle", Language(|w| !even(w.len()) && [w.len() / 2, w.len() - 1].iter().all(|&at| w[at..=at] == w[..1]))),
    ("prove-ordered", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a <= b && b <= c))),
    ("ll-expressions", Language(is_expression)),
    ("lr-expressions", Language(is_expression)),
    ("lists", Language(|w| reduces(w, &[("+x+x", "+x"), ("(x+x)", "x"), ("(x)", "x")]) == "x")),
    ("assignments", Language(|w| count(w, "=") < 2 && w.split('=').all(|side| side.trim_start_matches('*') == "x"))),
    ("merged-states", Language(|w| ["aca", "bcb", "acb", "bca"].contains(&w))),
    (
        "dangling-else",
        Language(|w| {
            w.split('e').all(|part| part.trim_start_matches('i') == "x")
                && (0..=w.len()).all(|at| count(&w[..at], "i") >= count(&w[..at], "e"))
        }),
    ),
    (
        "hidden-recursion",
        Language(|w| {
            w.strip_prefix('b').is_some_and(|rest| reduces(rest, &[("dc", "d")]).split("da").all(str::is_empty))
        }),
    ),
    ("do-ll1", Language(|w| matches!(runs(w, "abc"), Some([_, b, c]) if b == c))),
    ("do-slr", Language(|w| matches!(runs(w, "acb"), Some([a, 1, b]) if a == b))),
    ("sensitive-three-blocks", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a > 0 && a == b && b == c))),
    ("unrestricted-shuffle", Language(|w| count(w, "a") == count(w, "b") && count(w, "b") == count(w, "c"))),
    ("pda-zeros-ones", Language(|w| matches!(runs(w, "01"), Some([a, b]) if a == b))),
    ("pda-mirror", Language(|w| is_palindrome(w) && even(w.len()))),
    ("pda-brackets", Language(is_balanced)),
    ("pda-equal", Language(|w| count(w, "a") == count(w, "b"))),
    ("pda-double", Language(|w| matches!(runs(w, "ab"), Some([a, b]) if 2 * a == b))),
    ("pda-marked-mirror", Language(|w| is_palindrome(w) && count(w, "c") == 1)),
    ("tm-even", Language(|w| even(w.len()))),
    ("tm-increment", Leaves(|w| format!("{:01$b}", value(w) + 1, w.len()))),
    ("tm-zeros-ones", Language(|w| matches!(runs(w, "01"), Some([a, b]) if a == b))),
    ("tm-palindromes", Language(is_palindrome)),
    ("tm-word-twice", Language(is_square)),
    ("tm-three-blocks", Language(|w| matches!(runs(w, "abc"), Some([a, b, c]) if a == b && b == c))),
    ("tm-guess", Language(|w| w.contains("101"))),
    ("beaver-2", Beaver(6, 4)),
    ("beaver-3", Beaver(21, 5)),
    ("beaver-4", Beaver(107, 13)),
    ("beaver-5", Beaver(47176870, 4098)),
    ("tm-ends-alike", Language(|w| !w.is_empty() && w.chars().next() == w.chars().last())),
    ("tm-powers", Language(|w| w.len().is_power_of_two())),
    ("tm-add", Language(|w| count(w, "+") == 1)),
];

#[test]
fn each_does_what_it_says() {
    let examples = examples();
    assert_eq!(examples.len(), STATEMENTS.len());
    for (name, file) in examples {
        let own = document(&file);
        let text = text::write(own.exercise.as_ref().map_or(&own, |exercise| &exercise.reference));
        let (runner, alphabet) = (source(&text).runner().unwrap(), info(&source(&text), "alphabet").replace(", ", ""));
        let all = words(&alphabet, [0, 40, 10, 7, 6, 5][alphabet.len()]);
        match STATEMENTS
            .iter()
            .find(|statement| statement.0 == name)
            .unwrap_or_else(|| panic!("{name} has no statement"))
            .1
        {
            Language(is_member) => check(&text, &all, is_member),
            Writes(output) => {
                all[1..].iter().for_each(|word| assert_eq!(runner.run(word, None).unwrap().output, Some(output(word))))
            }
            Leaves(tape) => all[1..40].iter().for_each(|word| {
                _ = Session::new(&text, &[("input", word)]).sees(&format!("Output tape: {}\n", tape(word)))
            }),
            Beaver(steps, ones) => {
                let said = Session::new(&text, &[("limit", "100000000")]).text().replace(',', "");
                let tape = said.split("Output tape: ").nth(1).unwrap().lines().next().unwrap();
                assert!(
                    said.contains(&format!("after {steps} steps"))
                        && (tape.contains(&format!("({ones} × 1)")) || count(tape, "1") == ones),
                    "{said}"
                );
            }
        }
        for test in &own.tests {
            assert!(
                test.should_accept.is_none_or(|accept| runner.run(&test.word, None).unwrap().verdict == accept.into()),
                "{name}: {test:?}"
            );
        }
    }
}

#[test]
fn the_gallery_has_a_card_for_each() {
    let gallery_files =
        || examples().into_iter().map(|example| ("06-context_free-grammars".into(), example.1)).collect();
    let Response::Gallery(cards) = Service::with_examples(gallery_files).respond(Request::Gallery) else { panic!() };
    let exercises = cards.iter().filter(|card| card.opened.document.exercise.is_some()).count();
    assert!(exercises >= 30 && cards.len() - exercises >= 60);
    assert!(
        cards
            .iter()
            .all(|card| card.chapter == "Context-free grammars" && (card.scene.is_some() || !card.lines.is_empty()))
    );
}
