//! The words of the course's English, and the cutting of a text into words and signs.

use crate::base::error::Span;
use crate::base::notation::{Sign, begins, span_of, spelling, subscript_digit};

/// Words that mean the same here. The first of each line is the one that the grammar names.
#[rustfmt::skip]
pub const WORDS: &[&str] = &[
    "is are be being were", "has have having", "contain contains containing include includes including",
    "start starts starting begin begins beginning", "end ends ending finish finishes terminate terminates terminating",
    "consist consists consisting composed made comprised formed built", "occur occurs occurring appear appears appearing",
    "follow follows following", "followed", "precede precedes preceding", "preceded", "come comes", "represent represents representing encode encodes encoding denotes",
    "interpreted viewed read reads considered treated", "alternate alternates alternating", "leave leaves gives", "divides", "divided", "exceeds",
    "differ differs differing", "satisfying satisfies satisfy", "match matches matching",
    "string strings word words", "symbol symbols character characters letter letters digit digits bit bits char", "position positions place places index",
    "substring substrings subword subwords pattern patterns sequence sequences factor", "subsequence", "prefix prefixes", "suffix suffixes",
    "block blocks window", "run runs", "occurrence occurrences copy copies instance instances", "pair pairs",
    "palindrome palindromes palindromic", "reverse reversal", "length lengths size", "number numbers count amount", "value values",
    "integer integers", "natural", "sum", "difference", "remainder", "form", "set language collection", "alphabet", "complement",
    "representation representations expansion notation encodings", "parentheses brackets parens parenthesis", "balanced matched nested",
    "binary", "unary", "ternary", "empty", "nonempty", "even", "odd", "prime primes", "composite", "square squares", "cube cubes", "power powers", "multiple multiples", "divisible",
    "congruent", "positive", "nonnegative", "nonzero", "equal equals equally", "unequal", "same identical repeated", "different distinct",
    "more greater larger bigger", "fewer less smaller", "longer", "shorter", "long", "least", "most", "exactly precisely", "only just solely entirely",
    "single", "many", "than", "times", "twice double", "thrice triple", "once", "half", "plus", "minus", "mod modulo", "squared",
    "consecutive consecutively adjacent successive contiguous", "row", "immediately directly", "eventually later", "before", "after", "between", "proper",
    "first", "last final", "penultimate", "middle center centre central", "left leftmost lhs", "right rightmost rhs", "next", "leading",
    "forward forwards", "backward backwards",
    "and but", "or", "not non never", "nor", "neither", "either", "both", "xor", "iff", "if whenever", "then", "else otherwise", "implies", "unless",
    "no", "every each", "all", "any", "some", "there", "exist exists", "for", "where", "such", "that which", "whose", "when", "with", "without",
    "except excluding besides", "other", "over", "of", "in within", "from", "to", "at", "as", "by", "on", "it itself", "its their", "an", "case",
    "union", "intersect intersected", "min", "max", "gcd", "let", "atleast", "atmost", "belongs belong belonging", "element member",
    "property condition restriction", "those", "order", "alphabetical sorted", "negative", "numbered", "indexed", "hand", "side", "example",
    "total overall altogether", "coincides agrees",
];

/// They add nothing to the meaning.
const FILLERS: &str = "the also do does must should will always possible anywhere somewhere perfect strictly whole finite input they properly well evenly";

pub const CARDINALS: &str = "zero one two three four five six seven eight nine ten eleven twelve";
pub const ORDINALS: &str = "- first second third fourth fifth sixth seventh eighth ninth tenth";

#[rustfmt::skip]
const DIGRAPHS: &[(&str, char)] = &[
    ("<=>", '⇔'), ("<->", '⇔'), (">=", '≥'), ("<=", '≤'), ("!=", '≠'), ("=/=", '≠'), ("/=", '≠'), ("~=", '≠'), ("<>", '≠'), ("==", '='), ("=>", '⇒'),
    ("->", '⇒'), ("→", '⇒'), ("↔", '⇔'), ("⟺", '⇔'), ("&&", '∧'), ("¬=", '≠'), ("¬∈", '∉'), ("¬ ∈", '∉'), ("¬ =", '≠'), ("¬≡", '≢'), ("λ", 'ε'), ("Λ", 'ε'),
    ("×", '·'), ("≰", '>'), ("≱", '<'),
];

#[derive(Clone, Debug)]
pub struct Token {
    pub signs: Vec<Sign>,
    /// As typed. A quoted sign is a NUL here, so that it matches no notation.
    pub text: String,
    /// The word that it counts as, or else empty.
    pub word: &'static str,
    pub is_spaced: bool,
}

impl Token {
    pub fn span(&self) -> Span {
        span_of(&self.signs)
    }

    /// `options` have bars between them. The bar itself is `¦`.
    pub fn is_any(&self, options: &str) -> bool {
        let own = if self.word.is_empty() { &self.text } else { self.word };
        options.split('|').any(|option| option == own || (option == "¦" && own == "|") || (option == "a" && own == "A"))
    }

    pub fn nesting(&self) -> i32 {
        i32::from(self.is_any("(|{|[")) - i32::from(self.is_any(")|}|]"))
    }

    pub fn is_run(&self) -> bool {
        self.signs.iter().all(is_in_run)
    }
}

fn is_in_run(sign: &Sign) -> bool {
    !sign.literal && (sign.c.is_ascii_alphanumeric() || subscript_digit(sign.c).is_some() || "αβγσω".contains(sign.c))
}

pub fn among(word: &str, words: &'static str) -> Option<(usize, &'static str)> {
    words.split(' ').enumerate().find(|&(_, known)| known == word)
}

pub fn word_for(text: &str) -> &'static str {
    let lower = text.to_ascii_lowercase();
    let synonyms = WORDS.iter().find(|line| among(&lower, line).is_some()).and_then(|line| line.split(' ').next());
    let others = || {
        [CARDINALS, ORDINALS, FILLERS, "zeros zeroes ones twos"]
            .into_iter()
            .find_map(|words| among(&lower, words))
            .map(|(_, word)| word)
    };
    synonyms.or_else(others).filter(|_| text.len() > 1).unwrap_or_default()
}

/// Whether a quotation mark has English after it or before it, as Typst puts text into mathematics.
fn quotes_english(signs: &[Sign], at: usize) -> bool {
    let is_opening = signs[..at].iter().filter(|sign| sign.is('"')).count() % 2 == 0;
    let inside = if is_opening {
        signs[at + 1..].split(|sign| sign.is('"')).next()
    } else {
        signs[..at].rsplit(|sign| sign.is('"')).next()
    };
    let text = spelling(inside.unwrap_or_default());
    text.split(' ')
        .any(|word| !word_for(word).is_empty() && (text.contains(' ') || ["and", "or", "mod"].contains(&word)))
}

pub fn tokens(signs: &[Sign]) -> Vec<Token> {
    let mut tokens: Vec<Token> = vec![];
    let mut at = 0;
    while let Some(&first) = signs.get(at) {
        let rest = &signs[at..];
        let is_spaced = at > 0 && signs[at - 1].is(' ');
        let run = rest.iter().take_while(|sign| is_in_run(sign)).count();
        let ends_word = |length: usize| !rest.get(length).is_some_and(is_in_run);
        let is_script = tokens.last().is_some_and(|last| last.is_any("^|_|#") && !is_spaced);
        let mut token = Token { signs: vec![first], text: String::new(), word: "", is_spaced };
        let mut length = 1;
        if first.is(' ') || (first.is('"') && quotes_english(signs, at)) {
            at += 1;
            continue;
        } else if (begins(rest, "'s") || begins(rest, "′s")) && ends_word(2) && at > 0 {
            (token.signs, token.word, length) = (rest[..2].to_vec(), "'s", 2);
        } else if (begins(rest, "'t") || begins(rest, "′t"))
            && ends_word(2)
            && let Some(verb) = tokens.pop_if(|verb| verb.text.ends_with('n'))
        {
            // In "isn't" the verb stays. In "doesn't" and "can't" it is a filler.
            let stem = word_for(&verb.text[..verb.text.len() - 1]);
            tokens.extend(["is", "has"].contains(&stem).then_some(Token { word: stem, ..verb }));
            (token.word, length) = ("not", 2);
        } else if let Some(spelling) =
            ["s.t.", "s. t.", "s.t ", "cannot"].into_iter().find(|spelling| begins(rest, spelling))
        {
            (token.word, length) = (if spelling == "cannot" { "not" } else { "where" }, spelling.len());
        } else if let Some(&(spelling, c)) = DIGRAPHS.iter().find(|(spelling, _)| begins(rest, spelling)) {
            length = spelling.chars().count();
            token.signs = vec![Sign { c, width: span_of(&rest[..length]).len() as u16, ..first }];
        } else if first.is('"')
            && let Some(close) = rest[1..].iter().position(|sign| sign.is('"'))
        {
            length = close + 2;
            token.signs = rest[1..=close]
                .iter()
                .map(|&sign| Sign { literal: !is_in_run(&sign) || sign.c.is_alphabetic() && sign.c > 'd', ..sign })
                .collect();
            token.signs.extend((close == 0).then_some(Sign { c: 'ε', ..first }));
        } else if first.is_any("'`")
            && (is_spaced || at == 0)
            && let Some(close) = rest[1..]
                .iter()
                .position(|sign| !is_in_run(sign))
                .filter(|&close| close > 0 && rest[close + 1].is_any("'′"))
        {
            (token.signs, length) = (rest[1..=close].to_vec(), close + 2);
        } else if first.width == 2
            && ("|%".contains(first.c) || first.c == '*' && tokens.last().is_some_and(|last| last.is_any("}|)|Σ|^")))
        {
            // Markdown and LaTeX escape these.
            token.signs[0].literal = false;
        } else if first.c == '\\' && first.width == 1 || first.c == '{' && first.literal && first.width == 2 {
            token.signs[0] = Sign { c: if first.c == '{' { '{' } else { '∖' }, literal: false, ..first };
        } else if run > 1
            && first.c.is_ascii_digit()
            && tokens.last().is_some_and(|last| last.is_any("_"))
            && !rest[1].c.is_ascii_digit()
        {
            // In w_1w_2 the subscript is one digit.
        } else if run > 0 {
            (token.signs, length) = (rest[..run].to_vec(), run);
        }
        token.text = token.signs.iter().map(|sign| if sign.literal { '\0' } else { sign.c }).collect();
        if run > 0 && token.word.is_empty() && !is_script {
            token.word = word_for(&token.text);
        }
        // A hyphen beside a word is only spelling, as in "even-length".
        let is_hyphen = |last: &mut Token| last.text == "-" && !last.is_spaced && !is_spaced;
        if !token.word.is_empty() || tokens.len() > 1 && !tokens[tokens.len() - 2].word.is_empty() {
            tokens.pop_if(is_hyphen);
        }
        if among(token.word, FILLERS).is_none() {
            tokens.push(token);
        }
        at += length;
    }
    super::phrases::tidied(tokens)
}
