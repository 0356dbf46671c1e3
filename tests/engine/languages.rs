//! Set-builder languages, against brute force.

use crate::support::languages::language;
use crate::support::{check, check_words, refusal, seeded, words};
use proptest::prelude::*;

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn membership_is_brute_force(language in language()) {
        check(&language.text(), &words("ab", 7), |word| language.contains(word));
    }
}

#[test]
fn the_notation_of_the_textbooks() {
    for (language, accepted, rejected) in [
        ("L = { aⁿb²ⁿ : n ≥ 1 }", "abb", "ε ab"),
        ("$\\{ 0^{n} 1^{2n} \\mid n \\geq 0 \\}$", "ε 011", "01"),
        ("{ w c w | w ∈ {a,b}+ }", "abcab", "c abcba"),
        ("{ w in (ab)* | not |w| > 4 }", "abab", "ababab ba"),
        ("{ a^n | n is odd ∧ ¬prime(n) }", "a aaaaaaaaa", "aaa aa"),
        ("{ a^n | n = 3k + 1 for some k >= 1 }", "aaaa", "a aaa"),
        ("{ a^(2n - 2m) | n > m }", "aa", "ε aaa"),
        ("{ a^n | n ≡ 1 (mod 3) }", "a aaaa", "aa"),
        ("{ a^i b^j | if i = 1 then j = 2 }", "abb aab", "ab"),
        ("{ w in {0,1}* | w = x 01 y, x, y in Σ* }", "1011", "110"),
        ("{ w_1 # w_2 | w_1, w_2 in {0,1}*, w_1 != w_2 }", "0#1 #0", "0#0 #"),
        ("{ w 0^|w| | w in {a,b}* }", "ab00", "ab0"),
        ("{ w^n | w in {a,b}+, n >= 2 }", "abab aaa", "ab ε"),
        ("{ (^n )^n | n > 0 }", "(())", "()()"),
        ("{ a^(n^2+n) }", "ε aa aaaaaa", "a aaaa aaaaaaaa"),
        ("{ a, ab, ε }", "a ab ε", "b"),
        ("{ 0^n1^n }", "0011", "001"),
    ] {
        check_words(language, accepted, rejected);
    }
}

#[test]
fn a_mistake_is_named_where_it_is() {
    for (language, message) in [
        ("{ a^n n b^n }", "character 7: n is a number elsewhere"),
        ("{ a^n | n = |k| }", "k is not declared as a word"),
        ("{ a^n | n }", "something is missing before the end"),
        ("{ a^n | n >= 0", "this brace is not closed"),
        ("{ a^(n/2) }", "there is no division"),
        ("{ w x | w in x* }", "a variable cannot stand in a set"),
    ] {
        assert!(refusal(language).to_string().contains(message), "{}", refusal(language));
    }
}
