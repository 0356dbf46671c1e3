//! Rounds of the pumping game, from both sides, and the ladder.

use crate::support::languages::{has_survivor, language, lemma};
use crate::support::{Session, example, seeded, source, words};
use deltahat::Lemma;
use deltahat::internal::document::view::EDGES;
use deltahat::internal::lessons::RUNGS;
use deltahat::internal::screen::Action;
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn a_round_is_played_as_well_as_brute_force(language in language(), lemma in lemma(), p in 1..4_usize, pick in 0..50_usize) {
        let members: Vec<String> = words("ab", 6).into_iter().filter(|word| word.len() >= p && language.contains(word)).collect();
        if let Some(word) = members.get(pick % members.len().max(1)) {
            let survives = has_survivor(|word| language.contains(word), lemma, p, word, |_| (0..=2 * word.len() + 2).collect());
            prop_assert_eq!(source(&language.text()).pump(lemma, p, word).unwrap().prover_wins, !survives);
        }
    }
}

#[test]
fn a_large_i_is_solved_for() {
    for (language, word) in [("{ 0^m 1^n | m != n }", "0^p 1^(p+p!)"), ("{ a^m b^n | 2m != n }", "a^p b^(2p + 2p!)")] {
        for p in [2, 7, 8] {
            let round = source(language).pump(Lemma::Regular, p, word).unwrap();
            assert!(round.prover_wins && round.is_decided, "{language} at {p}: {round:?}");
        }
    }
    let round = source("{ 0^m 1^n | m != n }").pump(Lemma::Regular, 7, "0^p 1^(p+1)").unwrap();
    assert!(!round.prover_wins && round.is_decided, "{round:?}");
}

#[test]
fn the_adversary_chooses_p_well() {
    Session::new("{ 0^n 1^n }", &[]).sees("p = 4");
    Session::new("{ a^n b^n | 0 <= n <= 5 }", &[])
        .sees("p = 11")
        .press("Hint")
        .sees("has no word of 11 symbols or more");
    for word in ["0^p", "(01)^p 0", "0^p 1^p 0", "1 0^p 1"] {
        Session::new(&example("equal-changes"), &[("word", word), ("step", "2")]).sees("The adversary wins");
    }
    Session::new(&example("three-state-nfa"), &[("panel", "pump"), ("word", "baba"), ("step", "0")])
        .sees("p = 3, the number of states")
        .sees("survives every i.")
        .sees("is a loop");
    Session::new("re:0*1*", &[("panel", "pump"), ("word", "0^p 1^p"), ("step", "5")]).sees("The adversary wins");
}

#[test]
fn the_computer_proves_as_well() {
    let mut round = Session::new("{ 0^m 1^n | m != n }", &[("role", "adversary"), ("p", "3")]);
    round.press("End of y right").press("Split it there").sees("The prover wins this round");
    Session::new("re:0001*", &[("panel", "pump"), ("role", "adversary"), ("p", "3"), ("split", "0:1:1:1")])
        .sees("The prover wins");
    Session::new("re:0001*", &[("panel", "pump"), ("role", "adversary"), ("p", "4"), ("split", "3:4:4:4")])
        .sees("You win this round");
    let mut cases = Session::new("{ a^n b^n c^n }", &[("lemma", "cf"), ("word", "a^p b^p c^p"), ("table", "1")]);
    cases.sees("are defeated").sees("v within the a’s, y within the b’s");
    Session::new("S -> aSb | ε", &[("panel", "pump"), ("lemma", "cf"), ("word", "a^p b^p"), ("step", "3")])
        .sees("S appears below itself");
}

#[test]
fn an_edge_cannot_be_dragged_out_of_the_window() {
    let mut round = Session::new("{ 0^n 1^n }", &[("role", "adversary"), ("p", "3")]);
    round.change(EDGES.to("0:6:1")).press("Split it there").sees("The prover wins this round");
    assert_eq!(round.setting("split"), "0:3:3:3");
}

#[test]
fn both_outcomes_say_why() {
    let mut round = Session::new("{ a^n b^m | n > m }", &[("word", "a^(p+1) b^p")]);
    assert!(!round.text().contains("in L:"), "nothing is judged before an i is played");
    round.go(2).sees("Still in L.").sees("more a’s than b’s").sees("Another i does better");
    round.go(0).sees("You win this round.").sees("there are no longer more a’s than b’s");
}

#[test]
fn a_win_leads_to_another_p_and_then_to_the_proof_with_its_own_i() {
    let mut round = Session::new("{ a^n b^m | n > m }", &[("word", "a^(p+1) b^p")]);
    round.go(0).press("Next round, with p = 5").sees("p = 5");
    round.go(0).sees("Your rule has now won 2 rounds").press("Prove it for all p").sees("Proved.");
    assert_eq!(round.setting("counts"), "0");
}

#[test]
fn every_rung_of_the_ladder_can_be_done() {
    for (key, language, lemma) in RUNGS {
        let lemma = if lemma == Lemma::Regular { "" } else { "cf" };
        let mut game = Session::new(language, &[("lemma", lemma)]);
        assert_eq!(game.screen.solved, None);
        if ["apart", "parity", "changes", "few"].contains(&key) {
            game.press("I think L is regular").sees("L is regular.");
        } else if key == "sly" {
            game.press("I think L is regular").sees("It is not regular.").press("Try Myhill–Nerode");
            game.set(&[("family", "a b^n"), ("suffix", "c^n")]).sees("Proved.");
        } else {
            if lemma.is_empty() {
                game.press("I think L is regular").sees("It is not regular.").press("Back to the game");
            }
            game.press("Proof").press("Hint").press("Use it").sees("Proved.");
        }
        assert_eq!(game.screen.solved, Some(format!("pump/{key}")));
        game.sees("Next on the ladder");
    }
}

#[test]
fn a_language_that_is_regular_in_disguise_is_shown_its_automaton() {
    for (language, states) in [
        ("{ a^n w a^n | n >= 1, w in {a,b}* }", 4),
        ("{ w x w^R | w, x in {a,b}+ }", 7),
        ("{ 1^k y | y in {0,1}*, k >= 1, #1(y) >= k }", 4),
    ] {
        Session::new(language, &[]).press("I think L is regular").sees(&format!("accepts it with {states} states"));
    }
    // Short words cannot tell this from a*b*.
    let mut late = Session::new("{ a^m b^n | m != n or m < 200 }", &[]);
    assert!(!late.press("I think L is regular").text().contains("✓ L is regular"), "{}", late.text());
}

#[test]
fn a_split_is_not_played_on_another_language() {
    let mut game = Session::new("{ a^n b^n }", &[("role", "adversary"), ("split", "0:3:3:3")]);
    game.sees("The prover wins").act(&Action::Retype("{ a^n w a^n | n >= 1, w in {a,b}* }".into()));
    game.sees("Drag the edges").set(&[("split", "0:3:3:3")]).sees("there is no way to read it as");
}
