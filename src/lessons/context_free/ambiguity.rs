//! Words with two parse trees: the input, if it is one, and the search for the shortest.

use super::grammar;
use crate::base::error::Result;
use crate::base::typeset::{self, Text, Tone, bold, counted, text};
use crate::context_free::chart::Parser;
use crate::context_free::derivation::{Order, ParseTree};
use crate::context_free::grammar::Grammar;
use crate::context_free::parsing::conflict::TwoTrees;
use crate::context_free::words::{self, Ambiguity};
use crate::document::view::{Scope, Setting};
use crate::lessons::Context;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::parsing::classes::is_deterministic;
use crate::lessons::widgets::run_word;
use crate::screen::{Block, Button, Pane};
use std::rc::Rc;

const BOTH: Setting<bool> = Setting::new(Scope::Walk, "trees");

/// Each is the rules of a leftmost derivation.
type Derivations = [Vec<usize>; 2];

/// The two trees, lit where they part, and a sentence on that.
pub fn side_by_side(grammar: &Grammar, derivations: &Derivations) -> (Block, Text) {
    let same = derivations[0].iter().zip(&derivations[1]).take_while(|(a, b)| a == b).count();
    let picture = |rules: &Vec<usize>| {
        let tree = ParseTree::of(grammar, rules, Order::Leftmost);
        let parting = tree.expansions(Order::Leftmost).get(same).copied();
        let tone = |node: usize| match node {
            _ if Some(node) == parting => Tone::Read,
            _ if tree.0[node].parent == parting => Tone::Made,
            _ => Tone::Plain,
        };
        Block::Tree(tree.picture(grammar, tone))
    };
    let [first, second] = derivations.each_ref().map(|rules| grammar.rule_text(&grammar.rules[rules[same]]));
    let say = text!(
        "The leftmost derivations part at step {}: one uses {first}, and the other {second}.",
        same + 1,
        first,
        second
    );
    (Block::Row(derivations.iter().map(picture).collect()), say)
}

/// Two derivations of the input, if it has two and they are small enough to draw.
fn of_input(context: &Context) -> Result<Option<Derivations>> {
    context.remember(|context| {
        let (parser, word) = (Parser::of(&*grammar(context)?), context.input()?);
        if word.len() > 100 {
            return Ok(None);
        }
        let both = TwoTrees::of(&parser, &word).map(|trees| trees.derivations);
        Ok(both.filter(|both| both.iter().all(|rules| rules.len() <= 300)))
    })
}

pub fn notice(context: &Context) -> Result<Option<Block>> {
    let is_shown = context.get(BOTH);
    let switch = Button::new(if is_shown { "Back to the derivation" } else { "Show both" }, BOTH.to(!is_shown));
    Ok(of_input(context)?.map(|_| Block::Doubt("This word has more than one parse tree.".into(), vec![switch])))
}

/// `None` unless the user has asked for them.
pub fn both_trees(context: &Context) -> Result<Option<Rc<dyn Lesson>>> {
    let Some(derivations) = of_input(context)?.filter(|_| context.get(BOTH)) else { return Ok(None) };
    let (trees, say) = side_by_side(&*grammar(context)?, &derivations);
    Ok(Some(Rc::new(Slides::one([say], vec![Pane::Sheet(vec![trees])]))))
}

pub fn search(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (grammar, mut slides) = (grammar(context)?, Slides::default());
    if is_deterministic(&grammar) {
        let say = text!(
            "{} Its LR(1) table has no conflict, so each step of a parse is forced, and no word has two trees.",
            bold("Unambiguous.")
        );
        return Ok(Rc::new(Slides::one([say], vec![])));
    }
    match words::ambiguity(&grammar, &Parser::of(&grammar), words::THOROUGH)? {
        Ambiguity::Found(word, derivations) => {
            let (trees, parting) = side_by_side(&grammar, &derivations);
            let found =
                text!("{} {} has two parse trees, and no shorter word does.", bold("Ambiguous."), typeset::word(&word));
            slides.add(
                [found, parting],
                vec![Pane::Sheet(vec![trees])],
                vec![Block::Buttons(vec![Button::new("Derive this word", run_word(&word))])],
            );
        }
        Ambiguity::None => {
            let say =
                text!("{} The language is finite, and every word in it has one parse tree.", bold("Unambiguous."));
            slides.add([say], vec![], vec![]);
        }
        Ambiguity::NoneUpTo(length) => {
            let say = text!(
                "No word of up to {} has two parse trees. A longer one may: no search can settle this for every grammar.",
                counted(length, "symbol")
            );
            slides.add([say], vec![], vec![]);
        }
    }
    Ok(Rc::new(slides))
}
