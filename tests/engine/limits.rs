//! The lessons on what cannot be computed.

use crate::support::{Session, example};
use deltahat::internal::formats::stored_view;
use deltahat::internal::screen::Product;
use deltahat::internal::service::Response;

const BRICKS: [&str; 4] = ["erase", "write", "run", "guard"];

#[derive(Clone, Copy, PartialEq)]
enum Fate {
    Accepts,
    Rejects,
    Loops,
}

const FATES: [Fate; 3] = [Fate::Accepts, Fate::Rejects, Fate::Loops];
const WORDS: [&str; 6] = ["", "a", "b", "ab", "ba", "abb"];

/// What the blocks mean, with no Turing machine in sight. M is any function on the words that it can meet.
fn interpret(program: &[&str], m: &dyn Fn(&str) -> Fate, x: &str, input: &str) -> Fate {
    let (mut tape, mut last) = (input.to_owned(), Fate::Accepts);
    for &brick in program {
        match brick {
            "erase" => tape.clear(),
            "write" => tape = format!("{x}{}", tape.get(x.len()..).unwrap_or_default()),
            "run" if m(&tape) == Fate::Loops => return Fate::Loops,
            "run" => last = m(&tape),
            "guard" if last == Fate::Rejects => return Fate::Loops,
            "accept" => return Fate::Accepts,
            "reject" => return Fate::Rejects,
            _ => {}
        }
    }
    Fate::Loops
}

fn is_reduction(tool: &str, program: &[&str]) -> bool {
    let machines = FATES.into_iter().flat_map(|on_x| FATES.map(|otherwise| (on_x, otherwise)));
    machines.flat_map(|m| WORDS.map(|x| (m, x))).all(|((on_x, otherwise), x)| {
        let built = |input: &str| interpret(program, &|word| if word == x { on_x } else { otherwise }, x, input);
        match tool {
            "halting" => (built(x) == Fate::Accepts) == (on_x != Fate::Loops),
            "membership" => (built(x) != Fate::Loops) == (on_x == Fate::Accepts),
            "blank" => (built("") != Fate::Loops) == (on_x != Fate::Loops),
            _ => WORDS.into_iter().any(|word| built(word) == Fate::Accepts) == (on_x != Fate::Loops),
        }
    })
}

fn programs(start: Vec<&'static str>) -> Vec<Vec<&'static str>> {
    let ended = ["accept", "reject", "loop"].map(|last| [&start[..], &[last]].concat());
    let next = BRICKS
        .into_iter()
        .filter(|brick| !start.contains(brick) && (*brick != "guard" || start.last() == Some(&"run")));
    ended.into_iter().chain(next.flat_map(|brick| programs([&start[..], &[brick]].concat()))).collect()
}

#[test]
fn every_assembly_of_blocks_is_judged_as_its_meaning_deserves() {
    for tool in ["halting", "membership", "blank", "emptiness"] {
        let question = Session::tool(&example("tm-even"), tool, &[("input", "00")]).questions().remove(0);
        let right = programs(vec![]).into_iter().filter(|program| {
            let is_taken = (question.mark)(&program.join("+")).is_ok();
            assert_eq!(is_taken, is_reduction(tool, program), "{tool}: {program:?}");
            is_taken
        });
        assert!(right.count() > 0, "{tool}");
    }
}

#[test]
fn a_wrong_reduction_gets_a_failing_pair_and_a_right_one_is_run() {
    let mut lesson = Session::tool(&example("tm-even"), "emptiness", &[("input", "00"), ("mode", "practise")]);
    lesson.press("Run M").press("Accept").sees("Take x = ab, and an M that").sees("the words that M halts on");
    lesson.press("Take the last back").press("Take the last back");
    lesson.press("Erase the input").press("Write x").press("Run M").press("Accept").sees("Right.").sees("halts on x");
}

#[test]
fn the_contrary_machine_reads_its_own_code_and_does_the_opposite() {
    for decider in ["still", "exit"] {
        let mut lesson = Session::tool(&example("tm-even"), "decider", &[("decider", decider)]);
        lesson.finish().sees("So the decider is wrong.");
        let Response::Opened(opened) = lesson.make(Product::Result) else { panic!() };
        let input = stored_view::write(&opened[0].view, &opened[0].document).get("input").to_owned();
        Session::tool(&lesson.result(), "encode", &[]).finish().sees(&format!("{input}\n"));
    }
}

#[test]
fn rice_says_which_properties_it_does_not_cover() {
    for (property, applies) in
        [("", true), ("finite", true), ("regular", true), ("recognisable", false), ("small", false), ("total", false)]
    {
        let end = if applies { "would decide halting" } else { "does not apply" };
        Session::tool(&example("tm-even"), "rice", &[("property", property)]).finish().sees(end);
    }
}
