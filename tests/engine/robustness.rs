//! Bad input gets a message and never a panic, and input past a limit is refused by name.

use crate::support::{check, examples, refusal, seeded, source};
use base64::Engine;
use deltahat::internal::formats::link;
use deltahat::{Conversion, Format, Lemma, Source};
use proptest::prelude::*;

/// Whatever can be read must also be described, run, written and read back.
fn exercise(bytes: &[u8]) {
    let Ok(read) = Source::read(bytes) else { return };
    let _ = (
        read.info(),
        read.runner().map(|runner| runner.run("ab01", Some(100))),
        read.export(Format::Jflap),
        read.export(Format::Latex),
    );
    let written = read.export(Format::Text).unwrap();
    assert_eq!(source(&written).runner().is_ok(), read.runner().is_ok(), "{written}");
}

fn samples() -> Vec<String> {
    let own = examples().into_iter().map(|example| example.1).step_by(3);
    own.flat_map(|text| source(&text).export(Format::Jflap).into_iter().chain([text])).collect()
}

/// A link with a correct checksum around any bytes at all.
fn link_around(flag: u8, body: &[u8]) -> String {
    let mut bytes = [&[flag], body].concat();
    let [a, b, c, d] = link::stamp(&bytes).to_le_bytes();
    bytes.extend([a ^ d, b, c]);
    format!("#d1.{}z", base64::engine::general_purpose::URL_SAFE_NO_PAD.encode(bytes))
}

proptest! {
    #![proptest_config(seeded(600))]

    #[test]
    fn damaged_files(sample in prop::sample::select(samples()), edits in prop::collection::vec((any::<prop::sample::Index>(), 0..6_usize, "[ -~ελ→∪\n]{0,3}"), 1..4)) {
        let mut chars: Vec<char> = sample.chars().collect();
        for (at, length, text) in edits {
            let at = at.index(chars.len());
            chars.splice(at..chars.len().min(at + length), text.chars());
        }
        exercise(String::from_iter(chars).as_bytes());
    }

    #[test]
    fn scrambled_formulas(text in "([abnw01R(){}|^*+,#!=<>'\\\\_ ε-]| in | and | mod | -> ){0,18}") {
        for wrapped in [format!("re:{text}"), format!("{{{text}}}"), format!("{{ a^n w | w in Σ*, {text} }}"), format!("S -> {text}"), format!("kind: pda\np -> q: {text}"), format!("kind: tm\np -> q: {text}")] {
            exercise(wrapped.as_bytes());
        }
        let language = source("{ a^n b^n }");
        let _ = (language.pump(Lemma::Regular, 2, &text), language.prove(Lemma::Regular, &text.replace('n', "p"), "2"), language.prove(Lemma::Regular, "a^p b^p", &text));
    }

    #[test]
    fn scrambled_rules(rules in prop::collection::vec("([abSAB0#$<>'\" ]|<A>|id){0,4} -> ([abSAB0#$|ε'\" ]|<A>| := | \\|\\| ){0,6}", 0..4)) {
        let text = format!("grammar:\nS -> aAB | b\n{}", rules.join("\n"));
        exercise(text.as_bytes());
        for method in ["ll1", "slr", "lalr", "lr1"] {
            let _ = Source::read(text.as_bytes()).and_then(|source| deltahat::internal::library::parse(&source, method, Some("ab")));
        }
    }

    #[test]
    fn scrambled_links(body in prop::collection::vec(prop_oneof![0..12_u8, any::<u8>()], 0..40), first in 1..3_u8) {
        exercise(link_around(0, &[&[first], &body[..]].concat()).as_bytes());
    }
}

#[track_caller]
fn is_refused(error: deltahat::Error, limit: &str) {
    assert!(error.is_too_large() && error.to_string().contains(limit), "{error}");
}

#[test]
fn nesting_is_limited_to_250() {
    let nested = |depth: usize, open: &str, inside: &str, close: &str| {
        format!("{}{inside}{}", open.repeat(depth), close.repeat(depth))
    };
    let forms: [&dyn Fn(usize) -> String; 3] = [
        &|depth| format!("re:{}", nested(depth, "(b|", "a", ")")),
        &|depth| format!("{{ {} }}", nested(depth, "(", "a", ")")),
        &|depth| {
            format!(
                "<structure><type>re</type><expression>a</expression>{}</structure>",
                nested(depth - 1, "<x>", "", "</x>")
            )
        },
    ];
    for form in forms {
        check(&form(250), &["a".into()], |_| true);
        [251, 100_000].into_iter().for_each(|depth| is_refused(refusal(&form(depth)), "250 levels of nesting"));
    }
    is_refused(refusal(&format!("re:a{}", "*".repeat(100_000))), "250 levels");
}

#[test]
fn sizes_are_limited() {
    is_refused(Source::read(&vec![b' '; (16 << 20) + 1]).unwrap_err(), "16 MB");
    is_refused(refusal(&link_around(1, &miniz_oxide::deflate::compress_to_vec(&vec![0; 17 << 20], 1))), "16 MB");
    is_refused(refusal("{ a^(9^9^9) }"), "10,000,000 symbols");
    is_refused(source("{ a^n }").pump(Lemma::Regular, 9, "a^(p^p^p)").unwrap_err(), "10,000,000 symbols");
    is_refused(refusal("re:((a^999)^999)^999"), "1,048,576 states");
    is_refused(source("re:(0|1)*1(0|1)^29").convert(Conversion::Dfa).unwrap_err(), "1,048,576 states");
    is_refused(
        source("re:(0|1)*1(0|1)^8").convert(Conversion::Minimal).unwrap().convert(Conversion::Regex).unwrap_err(),
        "limit",
    );
    is_refused(source("re:a^600").export(Format::Svg).unwrap_err(), "500 states");
    is_refused(source("S -> aS | SS | a").runner().unwrap().run(&"a".repeat(2001), None).unwrap_err(), "2,000 symbols");
    let chain: String = (0..1600).map(|n| format!("<V{n}> -> <V{}> | a<V{n}>b\n", n + 1)).collect();
    is_refused(source(&chain).convert(Conversion::Cnf).unwrap_err(), "1,048,576 rules");
}

#[test]
fn the_largest_legal_inputs_work() {
    check("re:(a|b)*a", &["ba".repeat(5_000_000)], |_| true);
    check("S -> SS | (S) | ε", &["()".repeat(1000), "()".repeat(999) + ")("], |word| word.ends_with(')'));
    check("{ w w^R | w in {a,b}* }", &["ab".repeat(100_000) + &"ba".repeat(100_000)], |_| true);
    let nullable = format!("S -> {}\nA -> a | ε", "A".repeat(40));
    check(
        &crate::support::text_of(&source(&nullable).convert(Conversion::Cnf).unwrap()),
        &["a".repeat(40), "a".repeat(41)],
        |word| word.len() == 40,
    );
}
