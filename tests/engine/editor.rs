//! Gestures, without a browser.

use crate::support::{document, seeded};
use deltahat::internal::base::{Point, StateId};
use deltahat::internal::document::{Document, Drawing, Kind, View};
use deltahat::internal::editor::{Command, Editor, Pointer, table};
use deltahat::internal::formats::{link, text};
use proptest::prelude::*;

struct Hand {
    editor: Editor,
    time: f64,
}

impl Hand {
    fn new(kind: Kind) -> Self {
        let mut editor = Editor::new(Document::machine(Drawing::empty(kind)));
        editor.camera.offset = Point::default();
        Self { editor, time: 0.0 }
    }

    fn pointer(&self, (x, y): (f64, f64)) -> Pointer {
        Pointer { at: Point::new(x, y), time: self.time, ..Pointer::default() }
    }

    fn drag(&mut self, points: &[(f64, f64)]) -> &mut Self {
        self.editor.pointer_down(self.pointer(points[0]));
        points[1..].iter().for_each(|&point| self.editor.pointer_move(self.pointer(point)));
        self.editor.pointer_up(self.pointer(points[points.len() - 1]));
        self
    }

    fn click(&mut self, at: (f64, f64), times: usize) -> &mut Self {
        self.time += 1000.0;
        (0..times).for_each(|_| _ = self.drag(&[at]));
        self
    }

    fn keys(&mut self, keys: &str) -> &mut Self {
        keys.split(' ').for_each(|key| {
            _ = self.editor.command(Command::for_key(key.trim_start_matches('^'), key.starts_with('^'), false).unwrap())
        });
        self
    }

    fn types(&mut self, text: &str) -> &mut Self {
        assert!(self.editor.prompt().is_some());
        self.editor.finish_typing(text).unwrap();
        self
    }

    fn two_states() -> Self {
        let mut hand = Self::new(Kind::Finite);
        hand.click((100.0, 100.0), 2).click((300.0, 100.0), 2);
        hand
    }

    #[track_caller]
    fn has(&mut self, expected: &str) -> &mut Self {
        let text = text::write(self.editor.document());
        assert!(text.contains(expected), "{expected:?} is not in:\n{text}");
        self
    }
}

#[test]
fn arrows_are_dragged_from_the_rim() {
    let mut hand = Hand::two_states();
    hand.drag(&[(126.0, 100.0), (300.0, 100.0)]).types("0,1").has("start: q0").has("q0 -> q1: 0, 1");
    hand.drag(&[(300.0, 74.0), (300.0, 20.0), (300.0, 100.0)]).types("").has("q1 -> q1: ε");
    hand.drag(&[(326.0, 100.0), (500.0, 103.0)]).types("a").has("q1 -> q2: a").has("place q2: 500, 100");
    hand.drag(&[(100.0, 126.0), (300.0, 100.0)]).types("2").has("q0 -> q1: 0, 1, 2");
}

#[test]
fn one_gesture_is_one_undo_step_and_an_abandoned_one_is_none() {
    let mut hand = Hand::two_states();
    let before = hand.editor.document().clone();
    hand.drag(&[(326.0, 100.0), (500.0, 300.0)]).keys("escape");
    hand.drag(&[(300.0, 100.0), (340.0, 140.0), (300.0, 100.0)]);
    hand.drag(&[(326.0, 100.0), (500.0, 300.0)]).types("a").keys("^z");
    assert_eq!(*hand.editor.document(), before);
    hand.keys("^z").has("states: q0\n");
}

#[test]
fn everything_can_be_done_by_keyboard() {
    let mut hand = Hand::new(Kind::Finite);
    hand.keys("n t n")
        .types("a")
        .keys("a t t")
        .types("b")
        .keys("t arrowleft enter")
        .types("c")
        .keys("enter")
        .types("home");
    hand.has("start: home\naccept: q1").has("home -> q1: a\nq1 -> q1: b\nq1 -> home: c");
    hand.keys("escape tab tab tab");
    assert_eq!(hand.editor.spoken(), "q1, accepting; on b to q1; on c to home");
    hand.keys("s").has("start: q1\n").keys("enter");
    assert!(hand.editor.finish_typing("home").unwrap_err().to_string().contains("already a state"));
}

#[test]
fn many_states_are_selected_moved_and_copied() {
    let mut hand = Hand::two_states();
    hand.drag(&[(126.0, 100.0), (300.0, 100.0)]).types("a").drag(&[(20.0, 20.0), (400.0, 200.0)]);
    hand.drag(&[(100.0, 100.0), (150.0, 160.0)]).has("place q0: 150, 160\nplace q1: 350, 160");
    let copied = hand.editor.copy().unwrap();
    assert!(hand.editor.paste(&document(&copied)));
    hand.has("start: q0\n").has("q2 -> q3: a").keys("delete").has("states: q0, q1\n");
}

#[test]
fn arrows_bend_and_loops_turn() {
    let mut hand = Hand::two_states();
    hand.drag(&[(126.0, 100.0), (300.0, 100.0)])
        .types("a")
        .drag(&[(170.0, 100.0), (200.0, 160.0)])
        .has("bend q0 q1: -60");
    hand.click((300.0, 100.0), 1).keys("t t").types("b");
    let top = hand.editor.scene().edges[1].curve.at(0.5);
    hand.drag(&[(top.x, top.y), (300.0, 200.0)]).has("bend q1 q1: 90");
}

#[test]
fn a_second_finger_pinches_and_changes_nothing() {
    let mut hand = Hand::two_states();
    let (before, finger) = (hand.editor.document().clone(), |id: i32, x: f64| Pointer {
        id,
        at: Point::new(x, 100.0),
        is_touch: true,
        ..Pointer::default()
    });
    hand.editor.pointer_down(finger(1, 100.0));
    hand.editor.pointer_move(finger(1, 120.0));
    hand.editor.pointer_down(finger(2, 220.0));
    hand.editor.pointer_move(finger(2, 320.0));
    [1, 2].into_iter().for_each(|id| hand.editor.pointer_up(finger(id, 0.0)));
    assert_eq!((hand.editor.camera.zoom, hand.editor.document()), (2.0, &before));
}

#[test]
fn the_table_and_the_text_edit_the_same_document() {
    let mut machine = document("p -> q: a, b\nplace p: 10, 20\nplace q: 200, 20\nbend p q: 30");
    let drawing = machine.drawing_mut().unwrap();
    table::set_cell(drawing, StateId::FIRST, "a", "{p, r}").unwrap();
    assert_eq!(table::cells(drawing, &["a".into(), "b".into()], 0..1), [["p, r", "q"]]);
    let retyped =
        text::write(&text::edit(&machine, &text::write_content(&machine).replace(": b", ": c")).unwrap().document);
    assert!(["p -> q: c", "place q: 200, 20", "bend p q: 30"].iter().all(|line| retyped.contains(line)), "{retyped}");
}

#[derive(Clone, Debug)]
enum Gesture {
    Click((f64, f64), usize),
    Drag(Vec<(f64, f64)>),
    Key(&'static str),
    Type(String),
    Paste,
}

fn gesture() -> impl Strategy<Value = Gesture> {
    let point = || (0..16, 0..12).prop_map(|(x, y)| (f64::from(x) * 26.0, f64::from(y) * 26.0));
    let keys = vec![
        "n",
        "t",
        "s",
        "a",
        "x",
        "o",
        "enter",
        "delete",
        "arrowleft",
        "arrowdown",
        "tab",
        "escape",
        "^a",
        "+",
        "-",
    ];
    prop_oneof![
        3 => (point(), 1..3_usize).prop_map(|(at, times)| Gesture::Click(at, times)),
        4 => prop::collection::vec(point(), 2..4).prop_map(Gesture::Drag),
        4 => prop::sample::select(keys).prop_map(Gesture::Key),
        6 => "[ab01,;/RL →\"'-]{0,6}".prop_map(Gesture::Type),
        1 => Just(Gesture::Paste),
    ]
}

proptest! {
    #![proptest_config(seeded(40))]

    #[test]
    fn undo_and_redo_give_back_the_same_documents(kind in prop::sample::select(Kind::ALL.to_vec()), gestures in prop::collection::vec(gesture(), 400)) {
        let mut hand = Hand::new(kind);
        let mut seen = vec![hand.editor.document().clone()];
        for gesture in gestures {
            match gesture {
                Gesture::Click(at, times) => _ = hand.click(at, times),
                Gesture::Drag(points) => _ = hand.drag(&points),
                Gesture::Key(key) => _ = hand.keys(key),
                Gesture::Type(text) => _ = hand.editor.finish_typing(&text),
                Gesture::Paste => _ = hand.editor.copy().filter(|_| hand.editor.scene().nodes.len() < 12).map(|text| hand.editor.paste(&document(&text))),
            }
            let _ = (hand.editor.overlay(), hand.editor.prompt(), hand.editor.toolbar_spot(Point::new(300.0, 44.0)), hand.editor.spoken());
            let now = hand.editor.document();
            if Some(now) != seen.last() {
                prop_assert_eq!(&link::read(&link::fragment(now, &View::default())).unwrap().0, now);
                prop_assert_eq!(&text::read(&text::write(now)).unwrap(), now);
                seen.push(now.clone());
            }
        }
        hand.keys("escape");
        let mut undone = vec![hand.editor.document().clone()];
        while hand.editor.can_undo() {
            undone.push(hand.keys("^z").editor.document().clone());
        }
        // A run of nudges is one step, so the steps are among the documents seen, in order, from first to last.
        let mut earlier = seen.iter().rev();
        prop_assert!(undone.iter().all(|step| earlier.any(|seen| seen == step)) && undone.last() == seen.first() && undone.first() == seen.last());
        for step in undone.iter().rev().skip(1) {
            prop_assert_eq!(hand.keys("^y").editor.document(), step);
        }
    }
}

#[test]
fn either_end_of_an_arrow_is_dragged_to_another_state() {
    let mut hand = Hand::two_states();
    hand.click((300.0, 300.0), 2).drag(&[(126.0, 100.0), (300.0, 100.0)]).types("a");
    hand.click((200.0, 100.0), 1).drag(&[(266.0, 100.0), (300.0, 300.0)]).has("q0 -> q2: a");
    let tail = hand.editor.overlay().handles[0];
    hand.drag(&[(tail.x, tail.y), (300.0, 100.0)]).has("q1 -> q2: a");
    let head = hand.editor.overlay().handles[1];
    hand.drag(&[(head.x, head.y), (600.0, 500.0)]).has("q1 -> q2: a");
    assert_eq!(hand.editor.document().drawing().unwrap().arrows.len(), 1);
    hand.keys("^z").has("q0 -> q2: a");
}

#[test]
fn a_label_comes_back_from_its_parts_as_it_was() {
    for (kind, label) in [("pda", "a, X₁ → YZ; ε, ε → $; ',', ε → ε"), ("tm", "0, 1 → R; ␣ → ',', L; !x → y, S")]
    {
        let mut editor = Editor::new(document(&format!("kind: {kind}\np -> p: {label}")));
        let before = editor.document().clone();
        [Command::Next, Command::Next, Command::Enter].into_iter().for_each(|command| _ = editor.command(command));
        let boxes = editor.prompt().unwrap().parts.unwrap().rows.concat();
        editor.finish_boxes(&boxes.iter().map(String::as_str).collect::<Vec<_>>()).unwrap();
        assert_eq!(*editor.document(), before);
    }
    let mut hand = Hand::new(Kind::Turing);
    hand.click((100.0, 100.0), 2).keys("t t");
    assert!(hand.editor.finish_boxes(&["0", "1", ""]).is_err());
    hand.editor.finish_boxes(&["", "1", "L"]).unwrap();
    hand.has("q0 -> q0: ␣ → 1, L");
}

#[test]
fn a_double_click_opens_the_rule_that_was_pointed_at_and_a_typo_keeps_the_box_open() {
    let mut hand = Hand { editor: Editor::new(document("kind: tm\np -> p: a, b -> L; c -> a, L")), time: 0.0 };
    let label = hand.editor.scene().edges[0].label.area;
    let at = hand.editor.camera.to_screen(Point::new(label.centre().x, label.max.y - 5.0));
    hand.click((at.x, at.y), 2);
    assert_eq!(hand.editor.prompt().unwrap().parts.unwrap().first, 2);
    assert!(hand.editor.finish_boxes(&["a", "", "L", "c", "bb", "L"]).is_err());
    hand.editor.finish_boxes(&["a", "", "L", "c", "b", "L"]).unwrap();
    hand.has("p -> p: a → L; c → b, L");
}
