//! The diagonal argument, on real machines.

use super::subject::stock_plain;
use super::{halts, run_on, with_input};
use crate::base::error::Result;
use crate::base::typeset::{self, Text, Tone, maths, sub, text};
use crate::lessons::Context;
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Guess, Question, prediction};
use crate::lessons::turing::turing;
use crate::screen::{Action, Block, Button, Cell, Pane, Table};
use crate::turing::encoding::{code_symbols, encode};
use crate::turing::plain::Plain;
use std::rc::Rc;

pub const CLAIM: &str = "No machine can fill in the table of which machines halt on which inputs.";

const STOCK: [(&str, &str); 4] = [
    ("halts at once", "a -> a: # -> R"),
    ("halts if its input has the letter S", "a -> a: !S -> R"),
    ("halts if the length is even", "a -> b: !_ -> R\nb -> a: !_ -> R\nb -> b: _ -> S"),
    ("runs right for ever", "a -> a: ~ -> R"),
];

struct Grid {
    about: Vec<Text>,
    /// Whether each machine halts on each code, where that is known, and the way to run it.
    cells: Vec<Vec<(Option<bool>, Action)>>,
}

/// How much of D has been drawn.
#[derive(Clone, Copy, Default)]
struct Showing {
    filled: usize,
    /// The column of D's row that is being asked about.
    open: Option<usize>,
    has_own_column: bool,
    is_impossible: bool,
}

fn machine_name(index: usize) -> Text {
    maths(text!("M{}", sub(index + 1)))
}

fn code_name(index: usize) -> Text {
    text!("$⟨${}$⟩$", machine_name(index))
}

fn verb(halts: bool) -> &'static str {
    if halts { "halts" } else { "loops" }
}

impl Grid {
    /// The document's machine is the last, if it is known what that does on its own code.
    fn of(context: &Context) -> Result<Self> {
        let stock =
            |(about, rules): (&'static str, &str)| Ok((about.into(), stock_plain(context, rules, &code_symbols())?));
        let mut machines: Vec<(Text, Plain)> = STOCK.into_iter().map(stock).collect::<Result<_>>()?;
        let fate = |machine: &Plain, code: &str| run_on(machine, code, 20_000).ok().and_then(|run| halts(&run));
        let own = turing(context).and_then(|own| Plain::of(&own, &code_symbols()));
        if let Some(own) = own.ok().filter(|own| fate(own, &encode(own)).is_some()) {
            machines[STOCK.len() - 1] = ("is the machine that this tab has under Run".into(), own);
        }
        let codes: Vec<String> = machines.iter().map(|(_, machine)| encode(machine)).collect();
        let row = |(index, (_, machine)): (usize, &(Text, Plain))| {
            let open = |code: &str| {
                let mut opened = with_input(&format!("M{}", index + 1), machine, code);
                opened.document.alphabet = Some(code_symbols());
                Action::Open(Box::new(opened))
            };
            codes.iter().map(|code| (fate(machine, code), open(code))).collect()
        };
        Ok(Self {
            cells: machines.iter().enumerate().map(row).collect(),
            about: machines.into_iter().map(|(about, _)| about).collect(),
        })
    }

    fn diagonal(&self, index: usize) -> bool {
        self.cells[index][index].0 == Some(true)
    }

    fn stage(&self, showing: Showing) -> Vec<Pane> {
        let count = self.cells.len();
        let row = |index: usize| {
            let cell = |(column, (halts, open)): (usize, &(Option<bool>, Action))| {
                let is_lit = column == index && (index < showing.filled || showing.open == Some(index));
                Cell::toned(halts.map_or("unknown", verb), if is_lit { Tone::Read } else { Tone::Plain })
                    .doing(open.clone())
            };
            let more = showing.has_own_column.then(|| Cell::toned("…", Tone::Faded));
            [machine_name(index).into()]
                .into_iter()
                .chain(self.cells[index].iter().enumerate().map(cell))
                .chain(more)
                .collect()
        };
        let own = |column: usize| match column {
            _ if showing.open == Some(column) => Cell::toned("?", Tone::Made),
            _ if column == count && showing.is_impossible => Cell::toned("✗ neither", Tone::Bad),
            _ if column < showing.filled => typeset::made(verb(!self.diagonal(column))).into(),
            _ => Cell::default(),
        };
        let width = count + usize::from(showing.has_own_column);
        let last = (showing.filled > 0 || showing.open.is_some())
            .then(|| ["$D$".into()].into_iter().chain((0..width).map(own)).collect());
        let head = [Text::new()]
            .into_iter()
            .chain((0..count).map(code_name))
            .chain(showing.has_own_column.then(|| "$⟨D⟩$".into()));
        let key = self.about.iter().enumerate().map(|(index, about)| text!("{} {about}", machine_name(index), about));
        let key = Block::Aside(
            typeset::join(key, " · ") + ". The real table goes on for ever, with a row for every machine.",
        );
        let table = Block::Table(Table::new(head, (0..count).map(row).chain(last)));
        vec![Pane::Sheet(vec![Block::Column(vec![table]), key])]
    }
}

/// The first two answers are given in the open cell.
fn in_the_cell(mut question: Question) -> Question {
    let own: Vec<_> = question.offers.drain(..2).collect();
    let how = if question.offers.is_empty() { "Answer in the blue cell." } else { "Answer in the blue cell, or here." };
    let hand = Hand::new(how, move |attempt, frame| {
        if let Some(cell) = frame.open_cell() {
            cell.buttons = own.iter().map(|offer| Button::new(&offer.label, attempt.give(&offer.answer))).collect();
        }
    });
    Question { hand: Some(hand), ..question }
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let grid = Grid::of(context)?;
    let count = grid.cells.len();
    let opening = [
        "A machine $M$ can be written as a string, its code $⟨M⟩$, so all machines can be listed. Each row is a machine, and each column a code, given as input. On the diagonal, each gets its own. Click a cell to see that run: accepting and rejecting both halt.".into(),
        "Suppose that some machine could decide any cell: always halt, with the right answer. With its help we could build $D$: on a code, $D$ looks up the diagonal and does the opposite.".into(),
    ];
    let mut slides = Slides::one(opening, grid.stage(Showing::default()));
    for index in 0..count {
        let (name, code, does) = (machine_name(index), code_name(index), grid.diagonal(index));
        let why = text!("{name} {} on {code}, and $D$ does the opposite.", name, verb(does), code);
        let guesses = [true, false].map(|guess| Guess::when(guess != does, verb(guess), &why)).into();
        let asking = Showing { filled: index, open: Some(index), ..Showing::default() };
        slides.ask_over(
            in_the_cell(prediction(format!("cell {index}"), text!("What does $D$ do on {code}?", code), guesses)),
            grid.stage(asking),
        );
        let say = text!("{name} {} on its own code, so there $D$ {}.", name, verb(does), typeset::made(verb(!does)));
        slides.add([say], grid.stage(Showing { filled: index + 1, ..Showing::default() }), vec![]);
    }
    let candidate = |index: usize| {
        let (name, does) = (machine_name(index), grid.diagonal(index));
        Guess::wrong(&name, text!("On {}, {name} {} but $D$ {}.", code_name(index), name, verb(does), verb(!does)))
    };
    let mut guesses: Vec<Guess> = (0..count).map(candidate).collect();
    guesses.push(Guess::wrong(
        "One further down",
        "Say it is row $n$. Then look in column $n$, where $D$ was made to differ from that row.",
    ));
    guesses.push(Guess::right("No row can be"));
    slides.ask(prediction("row", "Every machine has a row. Which row is $D$’s?", guesses));
    let whole = Showing { filled: count, has_own_column: true, ..Showing::default() };
    let say = "$D$ differs from row $n$ in column $n$, for every $n$, so it is in no row. But we supposed that it is a machine, and then it must have a row, and $⟨D⟩$ a column. Look where they would meet.";
    slides.add([say.into()], grid.stage(whole), vec![]);
    let flipped = |does: bool| {
        Guess::wrong(
            verb(does),
            text!(
                "Then the diagonal says “{}” here. But $D$ does the opposite of the diagonal, so it {}.",
                verb(does),
                verb(!does)
            ),
        )
    };
    let guesses = vec![flipped(true), flipped(false), Guess::right("Neither will do")];
    slides.ask_over(
        in_the_cell(prediction("own", "What does $D$ do on $⟨D⟩$?", guesses)),
        grid.stage(Showing { open: Some(count), ..whole }),
    );
    let end = "This cell would have to be its own opposite. So $D$ cannot exist, and nor can the machine that we built it from: the one that decides any cell. A question that no machine decides is called undecidable, and halting is one.";
    slides.add([end.into()], grid.stage(Showing { is_impossible: true, ..whole }), vec![]);
    Ok(Rc::new(slides))
}
