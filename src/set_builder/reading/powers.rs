//! Puts back the superscripts that text loses when it is copied from a PDF.

use super::Signs;
use crate::base::notation::{Sign, without_spaces};
use crate::set_builder::tokens::closing;

/// `a^2n` and `a^n+m` with their exponents in brackets. `None` if there is no such exponent.
pub fn with_exponents_bracketed(signs: &[Sign], is_number: impl Fn(char) -> bool) -> Option<Signs> {
    let is = |at: usize, any: &str| signs.get(at).is_some_and(|sign| sign.is_any(any));
    let is_variable = |at: usize| signs.get(at).is_some_and(|sign| !sign.literal && is_number(sign.c));
    // What has a power of its own is the next base.
    let term = |at: usize| match at {
        _ if is(at, "23456789") && is_variable(at + 1) => 2,
        _ => usize::from(is_variable(at) || (is(at, "123456789") && !is(at + 1, "^"))),
    };
    let (mut bracketed, mut at, mut is_changed) = (vec![], 0, false);
    while let Some(&sign) = signs.get(at) {
        bracketed.push(sign);
        at += 1;
        // A power of a number, as in a^(n^2+n) or a^(2^n+1), binds as it does in arithmetic.
        let is_arithmetic = || {
            (at >= 2 && is_variable(at - 2))
                || (1..at - 1)
                    .any(|open| is(open - 1, "^") && closing(&signs[open..]).is_some_and(|close| open + close >= at))
        };
        let mut length = if sign.is('^') && !is_arithmetic() { term(at) } else { 0 };
        while length > 0 && is(at + length, "+-") && term(at + length + 1) > 0 {
            length += 1 + term(at + length + 1);
        }
        if length > 1 {
            bracketed.extend(super::claim::filled("(①)", &[&signs[at..at + length]], signs[at].span()));
            (at, is_changed) = (at + length, true);
        }
    }
    is_changed.then_some(bracketed)
}

/// `anb2n` as `a^n b^(2n)`, where `is_number` says which letters can be exponents. `None` if none is lost.
pub fn with_powers_restored(signs: &[Sign], is_number: impl Fn(char) -> bool) -> Option<Signs> {
    let signs = without_spaces(signs);
    let is_variable = |at: usize| signs.get(at).is_some_and(|sign| !sign.literal && is_number(sign.c));
    let is = |at: usize, any: &str| signs.get(at).is_some_and(|sign| sign.is_any(any));
    if signs.iter().any(|sign| sign.is('^')) || is_variable(0) {
        return None;
    }
    // How long the term is that starts here: n, 2n or n!.
    let term = |at: usize| {
        let factor = usize::from(is(at, "23456789"));
        if is_variable(at + factor) { factor + 1 + usize::from(is(at + factor + 1, "!")) } else { 0 }
    };
    let (mut restored, mut at, mut is_changed) = (vec![], 0, false);
    while let Some(&base) = signs.get(at) {
        restored.push(base);
        at += 1;
        let mut length = if base.is_any("(,{") { 0 } else { term(at) };
        while length > 0 && is(at + length, "+-") && (term(at + length + 1) > 0 || is(at + length + 1, "123456789")) {
            length += 1 + term(at + length + 1).max(1);
        }
        if length > 0 {
            let template = if length == 1 { "^① " } else { "^(①) " };
            restored.extend(super::claim::filled(template, &[&signs[at..at + length]], signs[at].span()));
            (at, is_changed) = (at + length, true);
        }
    }
    is_changed.then_some(restored)
}
