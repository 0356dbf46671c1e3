//! A table at work on a word: the stack, the input, the row in use and the growing tree.

use super::wording::{act_name, act_phrase, column_text, method_name, numbered_rules, row_text, rule_text};
use super::{grid, method_choice, moves, table_of, trees};
use crate::base::error::Result;
use crate::base::limits;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, bold, counted, join, listed, made, maths, text};
use crate::base::word::Word;
use crate::context_free::parsing::parse::{Ending, Parse, Stand};
use crate::context_free::parsing::{Act, Method, Table};
use crate::lessons::Context;
use crate::lessons::context_free::tree_buttons;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Frame, Lesson};
use crate::lessons::question::{Offer, Question, wrong_but_look};
use crate::lessons::run::{input_controls, input_field};
use crate::lessons::widgets::{cell, stack_pane, verdict_text};
use crate::screen::{self, Block, Cell, Pane, Tape, TapeStyle};
use std::rc::Rc;

const MOST_NODES: usize = 300;

/// Step 0 is the start, each act has a step, and the last gives the verdict.
#[derive(Clone)]
pub struct Parsing {
    table: Rc<Table>,
    word: Word,
    parse: Rc<Parse>,
}

/// Books write the end marker after the word, and so does the tape here.
fn unmarked_input(context: &Context) -> Option<Word> {
    let (machine, mut word) = (context.machine().ok()?, context.input().ok()?);
    let is_known = |symbol: &Symbol| machine.alphabet().contains(symbol);
    let last = word.pop()?;
    (last.is_any("$⊣") && !is_known(&last) && word.iter().all(is_known)).then_some(word)
}

pub fn controls(context: &Context) -> Vec<Block> {
    if unmarked_input(context).is_some() { vec![Block::Field(input_field())] } else { input_controls(context) }
}

pub fn shift_controls(context: &Context) -> Vec<Block> {
    [method_choice(context), controls(context)].concat()
}

pub fn lesson(context: &Context, method: Method) -> Result<Rc<dyn Lesson>> {
    let word = unmarked_input(context).map_or_else(|| context.input(), Ok)?;
    limits::check(word.len(), 200, "symbols in a parse that is watched; the Run panel takes longer words")?;
    Ok(Rc::new(Parsing::of(table_of(context, method)?, word)?))
}

impl Parsing {
    pub fn of(table: Rc<Table>, word: Word) -> Result<Self> {
        Ok(Self { parse: Rc::new(table.parse(&word)?), table, word })
    }

    pub fn is_accepted(&self) -> bool {
        self.parse.ending == Ending::Accepted
    }

    fn stand(&self, done: usize) -> Stand {
        self.table.after(&self.parse.acts[..done.min(self.parse.acts.len())], &self.word)
    }

    fn next_text(&self, stand: &Stand) -> Text {
        self.word
            .get(stand.read)
            .map_or(column_text(&self.table.sets, self.table.sets.end()), |&symbol| typeset::symbol(symbol))
    }

    /// Bottom first.
    fn stack(&self, stand: &Stand, most: usize) -> Vec<Text> {
        let sets = &self.table.sets;
        let entry = |at: usize| match (
            at.checked_sub(1).map(|below| sets.grammar.symbol_text(stand.symbols[below])),
            stand.states.get(at),
        ) {
            (None, None) => column_text(sets, sets.end()),
            (None, Some(&state)) => bold(state),
            (Some(symbol), None) => symbol,
            (Some(symbol), Some(&state)) => text!("{symbol}{}{}", symbol, typeset::symbols(" "), bold(state)),
        };
        ((stand.symbols.len() + 1).saturating_sub(most)..=stand.symbols.len()).map(entry).collect()
    }

    fn row_label(&self, stand: &Stand) -> Text {
        self.table.row_at(stand).map_or_else(|| self.stack(stand, 1).remove(0), |row| row_text(&self.table, row))
    }

    fn situation(&self, stand: &Stand) -> Text {
        let (top, next) = (self.row_label(stand), typeset::read(self.next_text(stand)));
        if self.table.is_top_down() {
            text!("{top} is on top and {next} is next", top, next)
        } else {
            text!("The state is {top} and {next} is next", top, next)
        }
    }

    fn deed(&self, stand: &Stand, act: Act, after: &Stand) -> Text {
        let sets = &self.table.sets;
        match act {
            Act::Shift(to) => text!("{} it onto the stack, and go to state {to}", made("shift"), to),
            Act::Reduce(rule) => {
                let (length, head) = (sets.grammar.rules[rule].body.len(), sets.grammar.name_text(sets.head(rule)));
                let (below, to) = (stand.states[stand.states.len() - 1 - length], after.states[after.states.len() - 1]);
                text!(
                    "{} by {}. Pop {}, and from state {below} the goto on {head} is {to}",
                    made("reduce"),
                    rule_text(sets, rule),
                    counted(length, "symbol"),
                    below,
                    head,
                    to
                )
            }
            Act::Expand(rule) if sets.grammar.rules[rule].body.is_empty() => {
                text!("use {}, and just pop it", made(rule_text(sets, rule)))
            }
            Act::Expand(rule) => {
                text!("use {}, and put the right side in its place, first symbol on top", made(rule_text(sets, rule)))
            }
            _ => text!("they {}: pop the one, and read the other", made("match")),
        }
    }

    pub fn ending(&self) -> Vec<Text> {
        let (table, stand) = (&self.table, self.stand(usize::MAX));
        let expected = || {
            listed(
                (0..=table.sets.end())
                    .filter(|&ahead| !table.choices(&stand, ahead).is_empty())
                    .map(|ahead| column_text(&table.sets, ahead)),
            )
        };
        let why = match self.parse.ending {
            Ending::Accepted if table.is_top_down() => "The stack and the input are used up together. The rules, in order, were a leftmost derivation.".into(),
            Ending::Accepted => "All the input has been reduced to the start variable. The reductions, read backwards, are a rightmost derivation.".into(),
            Ending::Stuck => text!("{}, but there is a move only for {}.", self.situation(&stand), expected()),
            Ending::Torn => text!("{}, and that cell has a conflict. No choice would help: the general parser finds no tree for this word.", self.situation(&stand)),
            Ending::Abandoned => "This table has conflicts, and may go on for ever. The general parser finds no tree for this word.".into(),
        };
        vec![text!("{}: {}", verdict_text(self.is_accepted().into()), typeset::word(&self.word)), why]
    }

    /// The stack, the unread input and the act, for each step.
    pub fn trace(&self) -> screen::Table {
        let (sets, mut stand, mut rows) = (&self.table.sets, self.table.first_stand(), vec![]);
        for act in self.parse.acts.iter().copied().map(Some).chain([None]) {
            let rest = &self.word[stand.read..];
            let unread =
                rest.iter().take(40).map(|&symbol| typeset::symbol(symbol)).chain(rest.get(40).map(|_| "…".into()));
            let deed = match act {
                Some(Act::Shift(to)) => text!("shift {to}", to),
                Some(act) => act_phrase(sets, act),
                None => if self.is_accepted() { "accept" } else { "reject" }.into(),
            };
            let deed = if self.table.choices_at(&stand, &self.word).len() > 1 { deed + " (conflict)" } else { deed };
            let stack = (stand.symbols.len() >= 40).then(|| "…".into()).into_iter().chain(self.stack(&stand, 40));
            rows.push(vec![
                maths(join(stack, " ")).into(),
                maths(join(unread.chain([column_text(sets, sets.end())]), " ")).into(),
                deed.into(),
            ]);
            act.into_iter().for_each(|act| self.table.apply(&mut stand, act, &self.word));
        }
        screen::Table::new(["stack", "input", "action"], rows)
    }

    fn tape(&self, read: usize) -> Block {
        let sets = &self.table.sets;
        let symbols = self.word.iter().map(|&symbol| typeset::symbol(symbol)).chain([column_text(sets, sets.end())]);
        let tone = |at: usize| [Tone::Faded, Tone::Read, Tone::Plain][(at.cmp(&read) as i8 + 1) as usize];
        let cells = symbols.enumerate().map(|(at, symbol)| cell(symbol, tone(at))).collect();
        Block::Tape(Tape {
            label: "Input".into(),
            cells,
            head: Some(read),
            style: TapeStyle::Sliding,
            ..Tape::default()
        })
    }

    /// The table's row for a stand. With a terminal on top, it shows what an LL parser does in place of a row.
    fn row(&self, stand: &Stand, dress: &dyn Fn(usize, &[Act], Cell) -> Cell) -> Block {
        let table = &self.table;
        let mut columns = grid::columns(table, &Vec::from_iter(table.row_at(stand)));
        columns.extend(table.ahead_at(stand, &self.word).filter(|ahead| !columns.contains(ahead)));
        let cell = |&column: &usize| {
            let acts = table.choices(stand, column);
            dress(column, &acts, grid::cell_of(&table.sets, &acts))
        };
        let row = [self.row_label(stand).into()].into_iter().chain(columns.iter().map(cell)).collect();
        Block::Table(screen::Table { head: grid::head(table, &columns), rows: vec![row], is_grid: true })
    }
}

impl Lesson for Parsing {
    fn steps(&self) -> usize {
        self.parse.acts.len() + 2
    }

    fn say(&self, step: usize) -> Vec<Text> {
        let (table, sets) = (&self.table, &self.table.sets);
        let Some(index) = step.checked_sub(1) else {
            let start = match table.is_top_down() {
                true => text!("The stack holds what is still expected, at first {}. A variable on top is replaced, and a terminal is matched.", sets.grammar.name_text(sets.grammar.start)),
                false => "The stack holds what has been read, each symbol with the state that it led to. The top state and the next symbol choose the move.".into(),
            };
            let torn = (!table.conflicts.is_empty()).then(|| {
                text!("The grammar is not {}, so the parse may come to a conflict.", method_name(table.method))
            });
            return [start].into_iter().chain(torn).collect();
        };
        let Some(&act) = self.parse.acts.get(index) else { return self.ending() };
        let stand = self.stand(index);
        let torn = (table.choices_at(&stand, &self.word).len() > 1).then(|| {
            text!(
                "{} A real parser could not choose. This choice was made by looking at the whole word.",
                bold("That cell has a conflict.")
            )
        });
        [text!("{}, so {}.", self.situation(&stand), self.deed(&stand, act, &self.stand(step)))]
            .into_iter()
            .chain(torn)
            .collect()
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let (table, acts) = (&self.table, &self.parse.acts);
        let (before, done) = (self.stand(step.saturating_sub(1)), (step - usize::from(asking)).min(acts.len()));
        let (now, is_lit, ahead) = (self.stand(done), step > 0 && !asking, table.ahead_at(&before, &self.word));
        let row = self.row(&before, &|column, acts, cell| match Some(column) == ahead && is_lit {
            true if acts.is_empty() => Cell::toned("✗", Tone::Bad),
            true => Cell { tone: Tone::Read, ..cell },
            false => cell,
        });
        let has_acted = is_lit && step <= acts.len();
        let tree = (acts.len() <= MOST_NODES).then(|| {
            if table.is_top_down() {
                trees::top_down(&table.sets.grammar, acts, done, has_acted)
            } else {
                trees::bottom_up(&table.sets.grammar, acts, &self.word, done, has_acted)
            }
        });
        let pushed = match acts.get(done.wrapping_sub(1)).filter(|_| has_acted) {
            Some(&Act::Expand(rule)) => table.sets.grammar.rules[rule].body.len(),
            Some(Act::Shift(_) | Act::Reduce(_)) => 1,
            _ => 0,
        };
        let stack = stack_pane(self.stack(&now, usize::MAX).into_iter().rev(), vec![], pushed);
        let is_whole = step > acts.len() && !asking && self.is_accepted() && tree.is_some();
        let whole = grid::filled(table, &grid::window(table, table.row_at(&before).unwrap_or(table.listed_rows()[0])));
        let side = [Block::details("The whole table", false, vec![Block::Table(whole)]), numbered_rules(&table.sets)];
        Frame {
            stage: vec![
                Pane::Strip(vec![self.tape(now.read)]),
                Pane::Sheet([row].into_iter().chain(tree.map(Block::Tree)).collect()),
                stack,
            ],
            side: is_whole.then(tree_buttons).into_iter().chain(side).collect(),
        }
    }

    fn appendix(&self) -> Vec<Block> {
        vec![Block::Table(self.trace())]
    }

    fn question(&self, step: usize) -> Option<Question> {
        let (stand, lesson) = (self.stand(step.checked_sub(1)?), self.clone());
        let right = match self.table.choices_at(&stand, &self.word)[..] {
            [] => None,
            [act] => Some(act),
            _ => return None,
        };
        let (sets, ahead) = (self.table.sets.clone(), self.table.ahead_at(&stand, &self.word));
        let hint = text!("{}.", self.situation(&stand));
        let answer = right.map_or("reject".into(), act_name);
        let why = match right {
            Some(_) => text!("{}, so the move is {}.", self.situation(&stand), typeset::symbols(&answer)),
            None => text!("{}, and that cell is empty.", self.situation(&stand)),
        };
        let hand = Hand::new("Tap the cell that says what to do.", move |attempt, frame| {
            let offer = |column: usize, acts: &[Act], cell: Cell| match acts
                .first()
                .filter(|_| column <= lesson.table.sets.end())
            {
                Some(&act) => cell.doing(attempt.give(&act_name(act))),
                None => cell,
            };
            frame.sheet().into_iter().for_each(|sheet| sheet[0] = lesson.row(&stand, &offer));
        });
        let mark = move |answer: &str| {
            let is_refusal = ["reject", "error"].iter().any(|word| answer.eq_ignore_ascii_case(word));
            if right.map_or(is_refusal, |act| moves::is_named(&sets, act, ahead, answer)) {
                Ok(None)
            } else {
                wrong_but_look("Look in the column of the next symbol of the input.", why.clone())
            }
        };
        Some(Question {
            prompt: "What does the parser do next?".into(),
            example: if self.table.is_top_down() { "a rule, or match" } else { "s3, r2 or acc" },
            hint,
            answer,
            offers: vec![Offer::new("Reject", "reject")],
            hand: Some(hand),
            ..Question::new(format!("step {step}"), mark)
        })
    }
}
