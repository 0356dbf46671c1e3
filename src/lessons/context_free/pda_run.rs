//! Runs of pushdown automata: one branch at a time, or all of them side by side.

use crate::base::error::{Result, bail};
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, counted, join, made, maths, name, read, text};
use crate::base::word::Word;
use crate::context_free::branches::{Branches, End};
use crate::context_free::pda::{Configuration, Move, Pda};
use crate::diagram::scene::Marks;
use crate::diagram::tree::Tree;
use crate::document::view::settings::STEP;
use crate::document::view::{Changes, Choice, Options, Scope, Setting};
use crate::document::{Document, label};
use crate::lessons::figure::{Source, title};
use crate::lessons::lesson::{Frame, Lesson, Slides};
use crate::lessons::widgets::{self, choice, input_tape};
use crate::lessons::{Context, branching};
use crate::machine::Machine;

use crate::screen::{Block, Button, Cell, Pane, Table};
use std::rc::Rc;

const MOST_DRAWN: usize = 120;
const MOST_BRANCHES: usize = 60;

#[derive(Clone, Copy, PartialEq)]
enum Follow {
    Path,
    All,
}

impl Choice for Follow {
    const OPTIONS: Options<Self> = &[(Self::Path, "", "Branch by branch"), (Self::All, "all", "Symbol by symbol")];
}

const FOLLOW: Setting<Follow> = Setting::new(Scope::Panel, "follow");

pub fn follow_choice(context: &Context) -> Block {
    choice(context, "What to follow", FOLLOW)
}

fn stack_text(stack: &[Symbol]) -> Text {
    let more = if stack.len() > 40 { "…" } else { "" };
    if stack.is_empty() {
        typeset::word(&[])
    } else {
        join(stack.iter().take(40).map(|symbol| name(&symbol.to_string())), "") + more
    }
}

/// The node of the tree through which the followed branch goes.
const BRANCH: Setting<Option<usize>> = Setting::new(Scope::Walk, "branch");

fn stack_pane(stack: &[Symbol], taken: Option<&Move>) -> Pane {
    let (popped, pushed) = taken.map_or((&[][..], 0), |taken| (&taken.pop[..], taken.push.len()));
    let shown = |symbol: &Symbol| name(&symbol.to_string());
    widgets::stack_pane(stack.iter().map(shown), popped.iter().map(shown).collect(), pushed)
}

/// Marks the symbol of the input that no rule fits, if one is left.
fn stuck_at(mut input: Block, position: usize) -> Block {
    if let Block::Tape(tape) = &mut input {
        let at = position - tape.first as usize;
        if let Some(cell) = tape.cells.get_mut(at).filter(|cell| cell.tone == Tone::Plain) {
            (cell.tone, tape.head) = (Tone::Bad, Some(at));
        }
    }
    input
}

/// The top of a stack, with powers for long runs.
fn short_stack(stack: &[Symbol]) -> Text {
    let runs: Vec<&[Symbol]> = stack.chunk_by(|a, b| a == b).collect();
    let run =
        |run: &&[Symbol]| if run.len() > 2 { stack_text(&run[..1]) + typeset::sup(run.len()) } else { stack_text(run) };
    let more = if runs.len() > 5 { "…" } else { "" };
    if stack.is_empty() { stack_text(stack) } else { join(runs.iter().take(5).map(run), "") + more }
}

/// The branches of one word's run.
struct Search {
    pda: Pda,
    word: Word,
    branches: Branches,
    /// An accepting path that is too long to keep every configuration of.
    long_path: Option<Vec<usize>>,
    accepts: bool,
}

fn search(context: &Context) -> Result<Rc<Search>> {
    context.remember(|context| {
        let Machine::Pushdown(pda, decider) = &*context.machine()? else { bail!("This needs a PDA.") };
        let word = context.input()?;
        let path = decider.run(&word)?;
        let long_path = path.clone().filter(|path| path.len() > 1000);
        let branches =
            if long_path.is_some() { Branches::default() } else { Branches::of(pda, &word, path.as_deref()) };
        Ok(Rc::new(Search { pda: pda.clone(), word, branches, long_path, accepts: path.is_some() }))
    })
}

impl Search {
    /// What became of a branch, to follow "it".
    fn fate(&self, now: &Configuration, end: End) -> Text {
        let (state, rest) = (name(&self.pda.names[now.state]), &self.word[now.read..]);
        let top = now
            .stack
            .first()
            .map_or("the stack empty".into(), |top| text!("{} on top of the stack", name(&top.to_string())));
        let reached = match rest {
            [] => text!("read the whole word and reached {state}", state),
            _ => text!("reached {state} with {} unread", state, typeset::word(rest)),
        };
        let why = match (end, rest) {
            (End::Accepts, _) if self.pda.accepts_by_empty_stack => " with the stack empty".into(),
            (End::Accepts, _) => ", an accept state".into(),
            (End::Meets, _) => ", and from there only repeats what this or another branch has done".into(),
            (End::Cut, _) => ", and goes on further than was followed".into(),
            (End::Stuck, []) if self.pda.accepts_by_empty_stack => {
                text!(", but {} is left on the stack", stack_text(&now.stack))
            }
            (End::Stuck, []) => text!(", which is not an accept state and has no ε-move with {top}", top),
            (End::Stuck, [next, ..]) if self.pda.accepting[now.state] && !self.pda.accepts_by_empty_stack => text!(
                ", and no rule of {state} fits {} with {top}. An accept state counts only once the whole word is read",
                state,
                typeset::symbol(*next),
                top
            ),
            (End::Stuck, [next, ..]) => {
                text!(", and no rule of {state} fits {} with {top}", state, typeset::symbol(*next), top)
            }
        };
        reached + why
    }

    fn fate_of(&self, leaf: usize) -> Text {
        let node = &self.branches.nodes[leaf];
        self.fate(&node.at, node.end.unwrap_or(End::Cut))
    }

    /// The furthest branch may only have pushed. One that got to an accept state too soon often says more.
    fn nearest_miss(&self, shown: usize) -> Text {
        let is_early = |node: &usize| {
            let node = &self.branches.nodes[*node];
            node.end == Some(End::Stuck) && self.pda.accepting[node.at.state]
        };
        let early =
            (0..self.branches.nodes.len()).filter(is_early).max_by_key(|&node| self.branches.nodes[node].at.read);
        match early.map(|node| &self.branches.nodes[node].at) {
            Some(at) if at.read > 0 && !is_early(&shown) && !self.pda.accepts_by_empty_stack => text!(
                " Another reached the accept state {} too soon, with {} unread.",
                name(&self.pda.names[at.state]),
                typeset::word(&self.word[at.read..])
            ),
            _ => Text::new(),
        }
    }

    fn following(&self, node: usize) -> Changes {
        BRANCH.to(node).and(STEP.to(self.branches.path_to(node).len() - 1))
    }
}

/// Why the word is rejected, and a way to see that.
#[inline(never)]
pub fn rejection(context: &Context) -> Result<Option<(Text, Button)>> {
    let search = search(context)?;
    Ok(search.branches.ranked_leaves().first().filter(|_| !search.accepts).map(|&leaf| {
        let leaves = search.branches.ranked_leaves();
        let which = match leaves.len() {
            _ if leaves.iter().any(|&leaf| search.branches.nodes[leaf].end == Some(End::Cut)) => {
                "No branch accepts. There are too many to follow them all, and of those followed the one that got furthest"
            }
            1 => "The run",
            _ => "No branch accepts. The one that got furthest",
        };
        let go = Button::new("Go to where it ends", FOLLOW.cleared().and(search.following(leaf)));
        (text!("{which} {}.{}", which, search.fate_of(leaf), search.nearest_miss(leaf)), go)
    }))
}

struct Path {
    search: Rc<Search>,
    first: Configuration,
    moves: Vec<usize>,
    end: End,
    /// The tree's node at each step, and all its nodes that are drawn. Empty if there is no tree to show.
    nodes: Vec<usize>,
    drawn: Vec<usize>,
    document: Rc<Document>,
    source: Source,
}

impl Path {
    fn taken(&self, step: usize) -> Option<&Move> {
        step.checked_sub(1).map(|index| &self.search.pda.moves[self.moves[index]])
    }

    fn at(&self, step: usize) -> Configuration {
        let mut now = self.first.clone();
        now.stack.reverse();
        for taken in (1..=step).filter_map(|step| self.taken(step)) {
            now.stack.truncate(now.stack.len().saturating_sub(taken.pop.len()));
            now.stack.extend(taken.push.iter().rev());
            (now.state, now.read) = (taken.to, now.read + taken.read.len());
        }
        now.stack.reverse();
        now
    }

    fn tree_pane(&self, step: usize) -> Pane {
        let (Search { pda, branches, .. }, mut tree, mut dead) = (&*self.search, Tree::default(), vec![]);
        let place = |node: usize| self.drawn.binary_search(&node).ok();
        for &index in &self.drawn {
            let node = &branches.nodes[index];
            let tone = match node.end {
                _ if self.nodes.get(step) == Some(&index) => Tone::Read,
                Some(End::Accepts) => Tone::Good,
                _ if self.nodes.contains(&index) => Tone::Made,
                Some(End::Stuck) => Tone::Bad,
                Some(End::Meets) => Tone::Faded,
                _ => Tone::Plain,
            };
            let goes_on = node.end == Some(End::Cut) || node.children.iter().any(|&child| place(child).is_none());
            let top = short_stack(&node.at.stack);
            let text =
                maths(text!("{}, {top}{}", name(&pda.names[node.at.state]), top, if goes_on { " →" } else { "" }));
            let added = tree.add(node.parent.and_then(place), text, tone);
            tree.nodes[added].edge = node.by.map(|by| typeset::word(&pda.moves[by].read)).unwrap_or_default();
            dead.extend((node.end == Some(End::Stuck)).then_some(added));
        }
        let mut picture = branching::picture(title("Branches", "state and stack; tap one to follow it"), &tree, &dead);
        picture.picks = self
            .drawn
            .iter()
            .enumerate()
            .map(|(at, &node)| (StateId::new(at), self.search.following(node).into()))
            .collect();
        Pane::Picture(picture)
    }

    fn endings(&self) -> Block {
        let leaves = self.search.branches.ranked_leaves();
        let row = |&leaf: &usize| {
            let tone = if self.nodes.last() == Some(&leaf) { Tone::Read } else { Tone::Plain };
            let mark = match self.search.branches.nodes[leaf].end {
                Some(End::Accepts) => "✓",
                Some(End::Stuck) => "✗",
                _ => "…",
            };
            vec![
                Cell::toned(text!("{mark} It {}.", mark, self.search.fate_of(leaf)), tone)
                    .doing(self.search.following(leaf)),
            ]
        };
        let more = leaves.get(8).map(|_| vec![text!("and {} more", leaves.len() - 8).into()]);
        Block::details(
            "How the branches end, furthest first",
            true,
            vec![Block::Table(Table::headless(leaves.iter().take(8).map(row).chain(more)))],
        )
    }
}

impl Lesson for Path {
    fn steps(&self) -> usize {
        self.moves.len() + 1
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let Search { pda, word, .. } = &*self.search;
        let (now, state) = (self.at(step), |state: StateId| name(&pda.names[state]));
        let mut say = vec![match self.taken(step) {
            None => text!("This branch starts in {}.", state(now.state)),
            Some(taken) => {
                let part = |is_empty: bool, text: Text| if is_empty { "nothing".into() } else { text };
                let input = part(taken.read.is_empty(), read(typeset::word(&taken.read)));
                let pop = part(taken.pop.is_empty(), read(stack_text(&taken.pop)));
                let push = part(taken.push.is_empty(), made(stack_text(&taken.push)));
                text!(
                    "From {} to {}: read {input}, pop {pop} and push {push}.",
                    state(taken.from),
                    state(taken.to),
                    input,
                    pop,
                    push
                )
            }
        }];
        say.push(maths(text!(
            "({}, {}, {})",
            state(now.state),
            typeset::word(&word[now.read..]),
            stack_text(&now.stack)
        )));
        let verdict = match (self.end, self.search.accepts, self.drawn.is_empty()) {
            (End::Accepts, ..) => " So the word is accepted.",
            (_, true, _) => " Another branch accepts.",
            (_, false, true) => " So the word is rejected.",
            (_, false, false) => " No other branch accepts either, so the word is rejected.",
        };
        say.extend(
            (step == self.moves.len()).then(|| text!("It {}.{verdict}", self.search.fate(&now, self.end), verdict)),
        );
        say
    }

    fn frame(&self, step: usize, _: bool) -> Frame {
        let (now, taken) = (self.at(step), self.taken(step));
        let tone = match self.end {
            End::Accepts if step == self.moves.len() => Tone::Good,
            End::Stuck if step == self.moves.len() => Tone::Bad,
            _ => Tone::Read,
        };
        let mut marks = Marks::default().travel(taken.map(|taken| (taken.from, taken.to)), 0).states([now.state], tone);
        marks.line = taken.zip(self.document.drawing()).and_then(|(taken, drawing)| {
            Some(((taken.from, taken.to), label::line_of(drawing, (taken.from, taken.to), &taken.rule())?))
        });
        let mut stage = vec![self.source.pane(marks)];
        stage.extend((!self.drawn.is_empty()).then(|| self.tree_pane(step)));
        stage.push(stack_pane(&now.stack, taken));
        let input = input_tape(&self.search.word, now.read, taken.map_or(0, |taken| taken.read.len()));
        stage.push(Pane::Strip(vec![if tone == Tone::Bad { stuck_at(input, now.read) } else { input }]));
        Frame { stage, side: Vec::from_iter((self.search.branches.ranked_leaves().len() > 1).then(|| self.endings())) }
    }
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let (search, source) = (search(context)?, Source::of(context));
    let (branches, leaves) = (&search.branches, search.branches.ranked_leaves());
    let through =
        context.get(BRANCH).and_then(|node| leaves.iter().find(|&&leaf| branches.path_to(leaf).contains(&node)));
    let nodes = through.or(leaves.first()).map(|&leaf| branches.path_to(leaf)).unwrap_or_default();
    let followed = match (&search.long_path, nodes.first().zip(nodes.last())) {
        (Some(moves), _) => search
            .pda
            .first_configurations()
            .find(|first| first.state == search.pda.moves[moves[0]].from)
            .map(|first| (first, moves.clone(), End::Accepts)),
        (None, Some((&root, &leaf))) => {
            let moves = nodes.iter().filter_map(|&node| branches.nodes[node].by).collect();
            Some((branches.nodes[root].at.clone(), moves, branches.nodes[leaf].end.unwrap_or(End::Cut)))
        }
        (None, None) => None,
    };
    let Some((first, moves, end)) = followed.filter(|_| context.get(FOLLOW) == Follow::Path) else {
        return Ok(all_at_once(&search.pda, &search.word, search.accepts, &source));
    };
    let drawn = if leaves.len() > 1 { branches.nearest(MOST_DRAWN) } else { vec![] };
    Ok(Rc::new(Path { first, moves, end, nodes, drawn, document: context.document.clone(), source, search }))
}

fn all_at_once(pda: &Pda, word: &[Symbol], accepts: bool, source: &Source) -> Rc<dyn Lesson> {
    let (levels, mut slides) = (pda.branches(word, MOST_BRANCHES), Slides::default());
    for (count, (branches, is_complete)) in levels.iter().enumerate() {
        let when = count
            .checked_sub(1)
            .map_or("At the start".into(), |last| text!("After reading {}", read(typeset::symbol(word[last]))));
        let mut say = vec![match (branches.len(), is_complete) {
            (0, true) => text!("{when}, no branch is alive.", when),
            (live, true) => {
                text!("{when}, and after any ε-moves, it can be in {}.", when, counted(live, "configuration"))
            }
            _ => text!(
                "{when}, there are more branches than can be listed, so only some are shown. The verdict takes them all into account.",
                when
            ),
        }];
        say.extend((count == word.len()).then(|| {
            if accepts {
                "Some branch accepts here, so the word is accepted."
            } else {
                "No branch accepts, so the word is rejected."
            }
            .into()
        }));
        let row = |now: &Configuration| {
            let tone = if count == word.len() && pda.is_accepting(now) { Tone::Good } else { Tone::Plain };
            [name(&pda.names[now.state]), stack_text(&now.stack)]
                .map(|text| crate::screen::Cell::toned(text, tone))
                .to_vec()
        };
        let earlier = count.checked_sub(1).map_or(&[][..], |last| &levels[last].0);
        let taken = |from: &[Configuration], reads: bool| {
            pda.moves
                .iter()
                .filter(|step| step.read.is_empty() != reads && from.iter().any(|now| step.apply(now, word).is_some()))
                .map(|step| (step.from, step.to))
                .collect::<Vec<_>>()
        };
        let marks = Marks::default()
            .travel(taken(earlier, true), 0)
            .travel(taken(branches, false), usize::from(count > 0))
            .states(branches.iter().map(|now| now.state), Tone::Read);
        let stack = branches.first().filter(|_| branches.len() == 1).map(|now| stack_pane(&now.stack, None));
        let stage =
            [source.pane(marks)].into_iter().chain(stack).chain([Pane::Strip(vec![input_tape(word, count, 1)])]);
        let side = Block::details(
            "Live branches",
            true,
            vec![Block::Table(Table::new(
                ["State", "Stack, top first"],
                branches.iter().take(12).map(row).chain(branches.get(12).map(|_| vec!["…".into()])),
            ))],
        );
        slides.add(say, stage.collect(), vec![side]);
    }
    Rc::new(slides)
}
