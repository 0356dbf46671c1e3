//! Files, links and text as people save, send and type them.

use crate::support::{check_words, document, example, examples, refusal, seeded, source, text_of};
use deltahat::internal::base::{Point, StateId};
use deltahat::internal::document::{Arrow, Document, Drawing, Kind, State, Test, View};
use deltahat::internal::formats::{link, text};
use deltahat::{Format, Source};
use proptest::prelude::*;

#[test]
fn every_example_survives_text_link_and_picture() {
    for (name, file) in examples() {
        let original = document(&file).laid_out();
        assert_eq!(document(&text::write(&original)), original, "{name}");
        let picture = source(&text::write(&original)).export(Format::Svg).ok();
        for form in [source(&file).link("https://example.org/a/b/").unwrap()].into_iter().chain(picture) {
            assert_eq!(document(&form), original, "{name}");
        }
    }
}

proptest! {
    #![proptest_config(seeded(300))]

    #[test]
    fn any_name_and_any_symbol_is_kept(names in prop::collection::hash_set("[^\\s]|[ -~]{1,5}|start|note|ask|deltahat|grammar", 2), symbol in prop_oneof![any::<char>(), prop::char::range(' ', '~')], title in "(?s).{0,8}") {
        prop_assume!(symbol != 'ε');
        let states = names.iter().zip([0.0, 200.0]).map(|(name, x)| State { at: Point::new(x, 0.0), is_start: x == 0.0, accepts: x > 0.0, caption: title.clone(), ..State::named(name) });
        let label = document(&format!("p -> q: \\u{{{:x}}}", symbol as u32)).drawing().unwrap().arrows[0].label.clone();
        let drawing = Drawing { states: states.collect(), arrows: vec![Arrow { from: StateId::FIRST, to: StateId::new(1), label, bend: Some(9) }], ..Drawing::empty(Kind::Finite) };
        let original = Document { title: title.clone(), alphabet: Some(vec![symbol.into()]), tests: vec![Test { word: title.clone(), should_accept: Some(true), should_write: title }], ..Document::machine(drawing) };
        prop_assert_eq!(&document(&text::write(&original)), &original);
        prop_assert_eq!(&link::read(&link::fragment(&original, &View::default())).unwrap().0, &original);
        for to in [deltahat::Conversion::Dfa, deltahat::Conversion::Regex, deltahat::Conversion::Grammar, deltahat::Conversion::Pda] {
            let converted = source(&text_of(&source(&text::write(&original)).convert(to).unwrap())).runner().unwrap();
            prop_assert_eq!(converted.run(&symbol.to_string(), None).unwrap().verdict, deltahat::Verdict::Accept, "{:?}", to);
        }
    }
}

#[test]
fn the_text_format_is_forgiving() {
    check_words("# ends in b\nq0 -a,b-> q0\nq0 → q1 : b\n\nfinal = q1  ", "ab", "ba");
    check_words("kind: pda\naccept\u{a0}by:\u{a0}empty\u{a0}stack\np -> p: a, eps -> eps", "ε aa", "b");
    check_words("s -> t: ab, ',', [x-z]\naccept: t", "ab , y", "a b");
    assert_eq!(refusal("start: p\np -> q 0").to_string(), "Line 2: expected a colon and the label after q.");
    assert!(refusal("deltahat 3\nstart: p").to_string().contains("newer Deltahat"));
    assert!(refusal("start:\nstates: p").to_string().contains("no start state"));
    assert!(refusal("re:(a|b").to_string().contains("character 1: this ( is not closed"));
}

#[test]
fn the_same_file_in_any_encoding_and_with_any_line_ends() {
    let own = "deltahat 2\ntitle: Übung\nstart: начало\naccept: 終\nначало -> 終: é\n";
    let xml = source(own).export(Format::Jflap).unwrap();
    for file in [own, &xml] {
        let wide = |to_bytes: fn(u16) -> [u8; 2], mark: &str| {
            format!("{mark}{file}").encode_utf16().flat_map(to_bytes).collect::<Vec<u8>>()
        };
        let texts = [
            format!("\u{FEFF}{file}"),
            file.replace('\n', "\r\n"),
            file.replace('\n', "\r"),
            format!("\n\n{}", file.replace('\n', "  \n\n")),
        ];
        let variants = texts.map(String::into_bytes).into_iter().chain([
            wide(u16::to_le_bytes, "\u{FEFF}"),
            wide(u16::to_be_bytes, "\u{FEFF}"),
            wide(u16::to_le_bytes, ""),
            wide(u16::to_be_bytes, ""),
        ]);
        variants.for_each(|bytes| assert_eq!(text_of(&Source::read(&bytes).unwrap()), text_of(&source(file))));
    }
    let legacy = |declaration: &str| {
        [declaration.as_bytes(), b"<structure><type>re</type>\n<expression>\xE9*</expression></structure>"].concat()
    };
    check_words(&text_of(&Source::read(&legacy("<?xml version='1.0' encoding='ISO-8859-1'?>")).unwrap()), "éé", "e");
    check_words(&text_of(&Source::read(&legacy("<?xml version='1.0' encoding='windows-1251'?>")).unwrap()), "йй", "é");
    assert!(Source::read(&legacy("")).unwrap_err().to_string().starts_with("Line 2 is not UTF-8"));
}

#[test]
fn a_link_opens_after_a_chat_program_has_had_it() {
    let original = source(&example("same-ends"));
    let link = original.link("https://example.org/").unwrap();
    let encoded: String =
        link.chars().map(|c| if c.is_ascii_alphanumeric() { c.into() } else { format!("%{:02X}", c as u8) }).collect();
    for mangled in [
        format!("{link}."),
        format!("<{link}>"),
        format!("({link})!"),
        format!("{}\r\n> {}", &link[..50], &link[50..]),
        encoded,
        format!("{link} is my fuzzy answer"),
    ] {
        assert_eq!(text_of(&source(&mangled)), text_of(&original), "{mangled}");
    }
    for length in 20..link.len() {
        assert!(refusal(&link[..length]).to_string().contains("cut off"), "{}", &link[..length]);
    }
    assert!(refusal(&link.replace("#d1.", "#d2.")).to_string().contains("newer Deltahat"));
}

#[test]
fn a_drawn_dfa_of_ten_states_has_a_short_link() {
    let mut random = 7_u32;
    let mut below =
        |bound: u32| (random = random.wrapping_mul(1_664_525).wrapping_add(1_013_904_223), (random >> 8) % bound).1;
    for _ in 0..200 {
        let arrows: String = (0..20).map(|cell| format!("q{} -> q{}: {}\n", cell / 2, below(10), cell % 2)).collect();
        let places: String =
            (0..10).map(|state| format!("place q{state}: {}, {}\n", below(1000), below(700))).collect();
        let machine = document(&format!("states: q0 q1 q2 q3 q4 q5 q6 q7 q8 q9\naccept: q3 q7\n{arrows}{places}"));
        let length = link::fragment(&machine, &View::default()).len();
        assert!(length <= 160, "{length}");
    }
}

#[test]
fn control_characters_survive_the_text_format() {
    use deltahat::internal::document::Notation;
    let primed = text::write(&text::read("kind: pda\np -> p: a, \0′ -> ε").unwrap());
    assert!(!primed.contains('\0'), "{primed}");
    for notation in [Notation::Grammar, Notation::Regex, Notation::Language] {
        let original = Document { title: "a\0".into(), ..Document::typed(notation, "S -> a\r\0\n | b\u{1a}") };
        assert_eq!(document(&text::write(&original)), original);
    }
}

#[test]
fn text_that_is_pasted_over_a_pda_is_a_pda() {
    let pda = document("kind: pda\np -> p: a, ε -> a");
    let edited = text::edit(&pda, "accept: q\np -> q: b, ε -> $").unwrap();
    assert!(edited.notices.is_empty() && text::write(&edited.document).contains("kind: pda"));
}
