//! The tree of a parse after `done` of its acts. It is laid out whole and then uncovered, so nothing moves.

use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Tone};
use crate::context_free::derivation::{Order, ParseTree};
use crate::context_free::grammar::{Element, Grammar};
use crate::context_free::parsing::Act;
use crate::diagram::tree::Tree;

pub fn top_down(grammar: &Grammar, acts: &[Act], done: usize, is_lit: bool) -> Tree {
    let tree = ParseTree::of(grammar, &acts.iter().filter_map(|act| act.rule()).collect::<Vec<_>>(), Order::Leftmost);
    // Each act deals with the next node in preorder.
    let nodes: Vec<usize> = (0..tree.0.len()).filter(|&node| tree.0[node].symbol.is_some()).take(done).collect();
    let current = nodes.last().copied().filter(|_| is_lit);
    let mut picture = tree.picture(grammar, |node| match node {
        _ if Some(node) == current => Tone::Read,
        _ if current.is_some() && tree.0[node].parent == current => Tone::Made,
        _ => Tone::Plain,
    });
    picture
        .nodes
        .iter_mut()
        .for_each(|node| node.is_hidden = node.parent.is_some_and(|parent| !nodes.contains(&parent)));
    picture
}

/// Each act makes one node, and takes its children off the stack.
pub fn bottom_up(grammar: &Grammar, acts: &[Act], word: &[Symbol], done: usize, is_lit: bool) -> Tree {
    let (mut roots, mut made, mut unread) = (vec![], Vec::<(Element, Vec<usize>)>::new(), word.iter());
    for act in acts {
        made.extend(match act.rule().map(|rule| &grammar.rules[rule]) {
            Some(rule) => Some((Element::Variable(rule.head), roots.split_off(roots.len() - rule.body.len()))),
            None => unread.next().map(|&symbol| (Element::Terminal(symbol), vec![])),
        });
        roots.push(made.len() - 1);
    }
    let (mut tree, mut open) = (Tree::default(), roots.into_iter().rev().map(|root| (root, None)).collect::<Vec<_>>());
    while let Some((index, parent)) = open.pop() {
        let (symbol, children) = &made[index];
        let tone = if is_lit && index + 1 == done { Tone::Made } else { Tone::Plain };
        let node = tree.add(parent, grammar.symbol_text(*symbol), tone);
        if symbol.variable().is_some() && children.is_empty() {
            tree.add(Some(node), typeset::word(&[]), tone);
        }
        tree.nodes[node..].iter_mut().for_each(|own| own.is_hidden = index >= done);
        open.extend(children.iter().rev().map(|&child| (child, Some(node))));
    }
    tree.laid_out()
}
