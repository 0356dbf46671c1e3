//! Homomorphisms and their inverses, and Mealy to Moore and back.

use crate::support::context_free::{pushdown, rules};
use crate::support::finite::{automaton, or_epsilon};
use crate::support::{Session, check, seeded, source, words};
use proptest::prelude::*;

fn image(word: &str, from: [char; 2], to: &[String; 2]) -> String {
    word.chars().map(|c| &*to[usize::from(c == from[1])]).collect()
}

fn map(from: [char; 2], to: &[String; 2]) -> String {
    format!("{} -> {}, {} -> {}", from[0], or_epsilon(&to[0]), from[1], or_epsilon(&to[1]))
}

fn check_inverse(text: &str, to: &[String; 2], accepts: impl Fn(&str) -> bool) {
    let result = Session::tool(text, "inverse", &[("inverse", &map(['x', 'y'], to))]).result();
    check(&result, &words("xy", 3), |word| accepts(&image(word, ['x', 'y'], to)));
}

fn check_image(text: &str, to: &[String; 2], accepts: impl Fn(&str) -> bool) {
    let images: Vec<String> =
        words("ab", 4).iter().filter(|word| accepts(word)).map(|word| image(word, ['a', 'b'], to)).collect();
    let result = Session::tool(text, "substitute", &[("map", &map(['a', 'b'], to))]).result();
    check(&result, &words("01", 4), |word| images.iter().any(|own| own == word));
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn of_automata(machine in automaton().prop_filter("over ab", |machine| machine.alphabet == "ab"), to in ["[ab]{0,3}", "[ab]{0,2}"]) {
        check_inverse(&machine.text(), &to, |word| machine.accepts(word));
    }

    #[test]
    fn of_grammars(grammar in rules(), back in ["[ab]{0,2}", "[ab]{0,2}"], forth in ["[01]{1,2}", "[01]{1,2}"]) {
        let trees = grammar.trees(6);
        check_inverse(&grammar.text(), &back, |word| trees.contains_key(word));
        check_image(&grammar.text(), &forth, |word| trees.contains_key(word));
    }

    #[test]
    fn of_pdas(machine in pushdown(), back in ["[ab]?", "[ab]{0,2}"], forth in ["[01]{1,2}", "[01]{1,2}"]) {
        check_inverse(&machine.text(), &back, |word| machine.accepts(word));
        check_image(&machine.text(), &forth, |word| machine.accepts(word));
    }

    #[test]
    fn mealy_and_moore_write_the_same(steps in prop::collection::vec((0..3_usize, "[01]{0,2}"), 6), outputs in prop::collection::vec("[01]?", 3)) {
        let arrows = |label: &dyn Fn(&str, &str) -> String| -> String {
            steps.iter().enumerate().map(|(at, (to, write))| format!("q{} -> q{to}: {}\n", at / 2, label(["a", "b"][at % 2], or_epsilon(write)))).collect()
        };
        let mealy = format!("kind: mealy\nstart: q0\n{}", arrows(&|read, write| format!("{read}/{write}")));
        let written: String = outputs.iter().enumerate().filter(|(_, own)| !own.is_empty()).map(|(state, own)| format!("output q{state}: {own}\n")).collect();
        let moore = format!("kind: moore\nstart: q0\n{}{written}", arrows(&|read, _| read.into()));
        for (text, tool) in [(mealy, "moore"), (moore, "mealy")] {
            let result = Session::tool(&text, tool, &[]).result();
            prop_assert!(result.contains(&format!("kind: {tool}")), "{}", result);
            for word in words("ab", 4) {
                let (mut state, mut expected) = (0, String::new());
                for c in word.chars() {
                    let (to, write) = &steps[2 * state + usize::from(c == 'b')];
                    expected += if tool == "moore" { write } else { &outputs[*to] };
                    state = *to;
                }
                prop_assert_eq!(source(&result).runner().unwrap().run(&word, None).unwrap().output.unwrap(), or_epsilon(&expected));
            }
        }
    }
}

#[test]
fn replacements_are_never_run_together() {
    let image = |map: &str| Session::tool("regex: ab", "substitute", &[("map", map)]);
    crate::support::check_words(&image("h(a)=0 and h(b)=11").result(), "011", "0 0b");
    crate::support::check_words(&image("a -> 0, b -> eps").result(), "0", "ε");
    assert!(image("a->0 b->11").fault().unwrap().contains("Put a comma between"));
}

#[test]
fn a_letter_that_may_mean_the_empty_word_is_pointed_out() {
    for text in ["regex: ab", "grammar:\nS -> ab"] {
        let image = |map: &str| Session::tool(text, "substitute", &[("map", map)]);
        image("a -> 0, b -> e").sees("e is read as a symbol");
        image("a -> !").sees("! is read as a symbol");
        assert!(!image("a -> de, b -> eps").text().contains("read as a symbol"));
    }
}

#[test]
fn a_terminal_that_is_a_word_stays_one_symbol() {
    let grammar = "E -> E + id | id";
    let alphabet = |tool: &str, setting: (&str, &str)| {
        let result = source(&Session::tool(grammar, tool, &[setting]).result());
        crate::support::info(&result, "alphabet")
    };
    let of = |text: &str| crate::support::info(&source(text), "alphabet");
    for map in ["id -> id", "h(id) = id", "\"id\" -> \"id\"", "+ -> +id+"] {
        assert_eq!(alphabet("substitute", ("map", map)), of(grammar), "{map}");
    }
    assert_eq!(alphabet("substitute", ("map", "id -> (num)")), of("E -> ( num ) + E | eps"));
    assert_eq!(alphabet("substitute", ("map", "id -> a b")), of("E -> ab+"));
    crate::support::check_words(
        &Session::tool(grammar, "inverse", &[("inverse", "x -> +, y -> id")]).result(),
        "y yxy",
        "x yy",
    );
}

#[test]
fn the_first_step_says_how_the_map_was_read() {
    for text in ["regex: (a|b|c)*", "S -> aSb | c"] {
        Session::tool(text, "substitute", &[("map", "a -> 10, c -> eps")])
            .sees("Here h(a) = 10 and h(c) = ε. The symbol b stays as it is.");
        Session::tool(text, "inverse", &[("inverse", "x -> ab")]).sees("Here h(x) = ab.");
    }
}

#[test]
fn an_output_that_is_typed_as_part_of_a_name_gets_a_notice() {
    assert!(source("kind: moore\nA/0 -> B/1: x").warnings()[0].contains("“output A: 0”"));
    let converted = Session::tool("kind: mealy\nA -> B: x/0\nB -> B: x/1, y/eps", "moore", &[]).result();
    assert!(source(&converted).warnings().is_empty(), "{converted}");
}

#[test]
fn a_mealy_arrow_may_be_given_as_its_whole_label() {
    let asked = || Session::tool("kind: moore\nA -> B: 0\noutput A: y\noutput B: n", "mealy", &[("mode", "practise")]);
    asked().answer("0/n");
    for wrong in ["1/n", "0/y"] {
        asked().set(&[("answer", wrong)]).sees("Not yet");
    }
}

#[test]
fn the_inverse_image_of_a_regex_is_made_from_its_dfa() {
    let to = ["ab".into(), "a".into()];
    check_inverse("regex: (ab)*a", &to, |word| word.trim_start_matches("ab") == "a");
    let result = Session::tool("regex: (ab)*a", "inverse", &[("inverse", &map(['x', 'y'], &to))]).result();
    assert_eq!(crate::support::document(&result).drawing().unwrap().states.len(), 3);
}

#[test]
fn a_moore_state_is_named_in_any_clear_way_and_the_offers_do_not_give_it_away() {
    let asked = || Session::tool("kind: mealy\nA -> B: 0/x, 1/y\nB -> B: 0/y, 1/x", "moore", &[("mode", "practise")]);
    asked().sees("New A/x").sees("New B/y").answer("B/x").answer("(B, y)").answer("B'").answer("B");
    let first = asked().questions().remove(0);
    let was_read = |answer: &str| (first.mark)(answer).err().unwrap().was_read;
    assert_eq!(["B/y", "A/x", "A", "B", "B/z", "???"].map(was_read), [true, true, true, false, false, false]);
}
