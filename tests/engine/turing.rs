//! Turing machines, the universal machine and the reductions, against a naive simulator.

use crate::support::finite::header;
use crate::support::{Session, check, check_words, document, example, seeded, source, verdict, words};
use deltahat::internal::analysis::{Judge, Machine};
use deltahat::internal::base::StateId;
use deltahat::internal::base::typeset::plain;
use deltahat::internal::document::View;
use deltahat::internal::editor::table;
use deltahat::internal::formats::{link, text};
use deltahat::internal::screen::Block;
use deltahat::{Format, Verdict};
use proptest::prelude::*;
use std::collections::HashMap;

const SYMBOLS: [char; 3] = ['_', 'a', 'b'];

/// Three working states, and q3 accepts. A cell of the table is what is written, the move and the next state.
#[derive(Clone, Debug)]
struct Table {
    cells: Vec<Option<(usize, isize, usize)>>,
    is_one_way: bool,
}

fn machine() -> impl Strategy<Value = Table> {
    let cell =
        (0..3_usize, prop::sample::select(vec![-1, -1, 1, 1, 1, 0]), prop::sample::select(vec![0, 0, 1, 1, 2, 2, 3]));
    (prop::collection::vec(prop::option::weighted(0.88, cell), 9), any::<bool>())
        .prop_map(|(cells, is_one_way)| Table { cells, is_one_way })
}

impl Table {
    fn text(&self) -> String {
        let arrow = |(index, cell): (usize, &Option<(usize, isize, usize)>)| {
            cell.map(|(write, head, to)| {
                format!(
                    "q{} -> q{to}: {} -> {}, {}\n",
                    index / 3,
                    SYMBOLS[index % 3],
                    SYMBOLS[write],
                    ['L', 'S', 'R'][(head + 1) as usize]
                )
            })
        };
        let tape = if self.is_one_way { "one-way" } else { "two-way" };
        format!(
            "kind: tm\nalphabet: ab\ntape: {tape}\n{}{}",
            header(4, &[0], &[false, false, false, true]),
            self.cells.iter().enumerate().filter_map(arrow).collect::<String>()
        )
    }

    /// Whether it accepts, and after how many steps, if it halts within the limit.
    fn run(&self, word: &str, limit: usize) -> Option<(bool, usize)> {
        let mut tape: HashMap<isize, usize> = (0..).zip(word.bytes().map(|c| usize::from(c - b'a') + 1)).collect();
        let (mut state, mut head) = (0, 0);
        for steps in 0..=limit {
            let Some(&Some((write, offset, to))) = self.cells.get(3 * state + tape.get(&head).unwrap_or(&0)) else {
                return Some((state == 3, steps));
            };
            tape.insert(head, write);
            (state, head) = (to, if self.is_one_way { (head + offset).max(0) } else { head + offset });
        }
        None
    }
}

/// The machine that may take a move from either table, tried down every branch. `None` if one goes deeper than this.
fn either_accepts(
    tables: [&Table; 2],
    tape: &HashMap<isize, usize>,
    (state, head): (usize, isize),
    depth: usize,
) -> Option<bool> {
    if state == 3 {
        return Some(true);
    }
    let mut verdict = Some(false);
    for (write, offset, to) in tables.iter().filter_map(|table| table.cells[3 * state + tape.get(&head).unwrap_or(&0)])
    {
        let mut tape = tape.clone();
        tape.insert(head, write);
        let head = if tables[0].is_one_way { (head + offset).max(0) } else { head + offset };
        match depth.checked_sub(1).and_then(|depth| either_accepts(tables, &tape, (to, head), depth)) {
            Some(true) => return Some(true),
            Some(false) => {}
            None => verdict = None,
        }
    }
    verdict
}

fn short_run(text: &str, word: &str) -> Verdict {
    source(text).runner().unwrap().run(word, Some(3000)).unwrap().verdict
}

fn expected(outcome: Option<(bool, usize)>) -> Verdict {
    outcome.map_or(Verdict::Undecided, |outcome| outcome.0.into())
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn runs_are_exact_and_proved_loops_are_real(machine in machine(), long in "a{0,40}b{0,40}") {
        let (runner, exported) = (source(&machine.text()).runner().unwrap(), source(&machine.text()).export(Format::Jflap).unwrap());
        for word in words("ab", 2).into_iter().chain([long]) {
            let (naive, outcome) = (machine.run(&word, 20_000), runner.run(&word, Some(20_000)).unwrap());
            prop_assert_eq!(outcome.verdict, expected(naive));
            if let Some((_, steps @ 1..)) = naive {
                prop_assert_eq!(runner.run(&word, Some(steps as u64)).unwrap().verdict, expected(naive));
                prop_assert_eq!(runner.run(&word, Some(steps as u64 - 1)).unwrap().verdict, Verdict::Undecided);
            }
            prop_assert_eq!(verdict_within(&exported, &word, 50_000), expected(naive));
        }
    }

    #[test]
    fn a_nondeterministic_machine_accepts_when_some_branch_does(mut one in machine(), mut other in machine(), gaps in prop::collection::vec(0..18_usize, 10)) {
        // With gaps in the tables, there are words on which every branch dies.
        gaps.iter().for_each(|gap| [&mut one, &mut other][gap / 9].cells[gap % 9] = None);
        let text = one.text() + &other.text().lines().filter(|line| line.contains(" -> ")).collect::<Vec<_>>().join("\n");
        let loaded = Machine::of(&document(&text)).unwrap();
        let mut judge = Judge::of(&loaded, loaded.alphabet());
        for word in words("ab", 3) {
            let tape = (0..).zip(word.bytes().map(|c| usize::from(c - b'a') + 1)).collect();
            if let Some(accepts) = either_accepts([&one, &other], &tape, (0, 0), 7) {
                prop_assert_eq!(short_run(&text, &word), accepts.into());
                prop_assert_eq!(judge.verdict(&word.chars().map(Into::into).collect::<Vec<_>>()), Some(accepts));
            }
        }
    }

    #[test]
    fn the_universal_machine_agrees_with_direct_runs(machine in machine(), word in "[ab]{0,4}") {
        let mut encoding = Session::tool(&machine.text(), "encode", &[("input", &word)]);
        let codes: Vec<String> = encoding.finish().blocks().into_iter().filter_map(|block| if let Block::Code(code) = block { Some(code.clone()) } else { None }).collect();
        let (universal, decoded) = (Session::tool(&machine.text(), "universal", &[]).result(), Session::tool(&machine.text(), "decode", &[("code", &codes[0])]).result());
        let naive = machine.run(&word, 3000);
        prop_assert_eq!(short_run(&decoded, &word), expected(naive));
        if naive.is_none_or(|outcome| outcome.1 < 100) {
            prop_assert_eq!(verdict_within(&universal, &codes[1], 150_000), expected(naive));
        }
    }

    #[test]
    fn each_reduction_has_its_property(m in machine(), k in machine(), x in "[ab]{0,3}") {
        let (halting, membership) = (Session::tool(&m.text(), "halting", &[]).result(), Session::tool(&m.text(), "membership", &[]).result());
        let rice = Session::tool(&m.text(), "rice", &[("input", &x), ("other", &link::fragment(&document(&k.text()), &View::default()))]).result();
        for word in words("ab", 2) {
            let outcome = m.run(&word, 1000);
            prop_assert_eq!(short_run(&halting, &word) == Verdict::Accept, outcome.is_some());
            prop_assert_eq!(short_run(&membership, &word) != Verdict::Undecided, outcome.is_some_and(|outcome| outcome.0));
            prop_assert_eq!(short_run(&rice, &word), expected(m.run(&x, 1000).and(k.run(&word, 1000))));
        }
    }

    /// What the lesson shows of M is decoded from U's tapes.
    #[test]
    fn the_universal_machine_shows_the_tape_of_the_machine_that_it_runs(machine in machine(), word in "[ab]{1,4}") {
        let mut lesson = Session::tool(&machine.text(), "universal", &[("input", &word)]);
        let mut direct = Session::new(&machine.text(), &[("input", &word)]);
        for step in 0..=direct.last_step().min(6).min(lesson.last_step() / 2) {
            prop_assert_eq!(tape_from_head(lesson.go(2 * step)), tape_from_head(direct.go(step)), "step {}", step);
        }
    }

    #[test]
    fn no_machine_decides_halting(machine in machine()) {
        let decider = machine.text().replace("a ->", "T ->").replace("b ->", "1 ->");
        let said = Session::tool(&decider, "decider", &[("decider", "machine")]).finish().text();
        let is_contrary = (said.contains("H accepts") && said.contains("D provably never halts")) || (said.contains("H rejects") && said.contains("D accepts"));
        prop_assert!(is_contrary || said.contains("fails to answer") || said.contains("has not answered"), "{}", said);
    }
}

/// The letters on the first tape that is shown, each with its distance from the head.
fn tape_from_head(session: &Session) -> Vec<(isize, String)> {
    let tape = session
        .blocks()
        .into_iter()
        .find_map(|block| if let Block::Tape(tape) = block { Some(tape) } else { None })
        .unwrap();
    let placed = (-(tape.head.unwrap() as isize)..).zip(tape.cells.iter().map(|cell| plain(&cell.text)));
    placed.filter(|(_, text)| text == "a" || text == "b").collect()
}

fn verdict_within(text: &str, word: &str, steps: u64) -> Verdict {
    source(text).runner().unwrap().run(word, Some(steps)).unwrap().verdict
}

#[test]
fn a_step_limit_is_beaten_however_large() {
    for steps in ["0", "1", "1000", "1000000"] {
        Session::tool(&example("tm-even"), "decider", &[("steps", steps)])
            .finish()
            .sees("H answers “loops”")
            .sees("D accepts after");
    }
}

#[test]
fn loops_are_proved_and_named() {
    let reason =
        |rules: &str| source(&format!("kind: tm\n{rules}")).runner().unwrap().run("ab", None).unwrap().reason.unwrap();
    assert!(reason("p -> q: ~ -> R\nq -> p: ~ -> L").contains("step 0 comes back at step 2"));
    assert!(reason("p -> p: ~ -> a, R").contains("1 cell further right"));
    assert!(reason("p -> q: ~ -> a, L | ~ -> R\nq -> p: ~ -> L | ~ -> b, S").contains("further left"));
    assert!(
        reason("r -> r: !_ -> R\nr -> l: _ -> a, L\nl -> l: !_ -> L\nl -> r: _ -> a, R")
            .contains("not halted after 1,000,000 steps")
    );
}

#[test]
fn nondeterminism_accepts_past_a_branch_that_loops() {
    let machine = "kind: tm\nstart: p\naccept: f\np -> p: a -> R; a -> S\np -> f: b -> R";
    assert_eq!(
        ["aab", "aa", "c"].map(|word| verdict(machine, word)),
        [Verdict::Accept, Verdict::Undecided, Verdict::Reject]
    );
    check_words("kind: tm\nstart: p\naccept: f\np -> f: ~ -> R\np -> r: a -> R", "b ε", "a");
}

#[test]
fn a_long_run_can_be_scrubbed_and_stopped() {
    let mut run = Session::new(&example("beaver-5"), &[]);
    run.sees("not halted after 1,000,000 steps")
        .press("Go on to 100,000,000 steps")
        .sees("after 47,176,870 steps")
        .sees("4,098 × 1");
    let middle = run.go(23_588_435).text();
    assert_eq!(run.finish().go(23_588_434).go(23_588_435).text(), middle);
    let mut short = Session::new(&example("beaver-4"), &[("break", "D"), ("from", "0"), ("step", "100")]);
    assert!(short.sees("goes to D").screen.player.as_ref().unwrap().is_breakpoint && short.step() < 100);
}

#[test]
fn the_table_takes_the_shorthand_of_the_notes() {
    let mut machine = document("kind: tm\nstates: q0").laid_out();
    let drawing = machine.drawing_mut().unwrap();
    for (state, column, entry) in
        [(0, "0", "q1 R"), (0, "1", "R"), (0, "␣", "ACC"), (1, "0", "q0 X R"), (1, "1", "Y r"), (1, "␣", "REJ")]
    {
        table::set_cell(drawing, StateId::new(state), column, entry).unwrap();
    }
    check(&text::write(&machine), &words("01", 5), |word| word.matches('0').count() % 2 == 0);
}

#[test]
fn dovetailing_gets_past_words_that_loop() {
    let machine = "kind: tm\nalphabet: ab\nstart: p\naccept: f\np -> p: a -> S\np -> f: b -> R";
    Session::tool(machine, "dovetail", &[])
        .finish()
        .sees("Dovetailing prints b, ba, bb")
        .sees("One by one prints nothing");
}
