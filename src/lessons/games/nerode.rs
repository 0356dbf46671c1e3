//! The Myhill–Nerode game: a fooling set, and suffixes that tell its words apart.

use super::closure::Steps;
use super::ladder;
use super::names::{Names, equation, letter};
use super::why::runs;
use super::writeup::algebra::Printer;
use super::writeup::clauses::Wording;
use crate::analysis::arithmetic::polynomial::Polynomial;
use crate::analysis::proof::nerode::{Family, Separation, Witness};
use crate::analysis::proof::stretches;
use crate::analysis::target::Target;
use crate::base::error::{Error, Result};
use crate::base::typeset::{Piece, Text, Tone, bold, grouped, maths, sub, text};
use crate::base::word::alphabet_of;
use crate::document::exercise::Lemma;
use crate::document::view::settings::PANEL;
use crate::document::view::{Changes, Panel, Scope, Setting, panels};
use crate::export::{latex, markdown};
use crate::lessons::{Context, catalogue};
use crate::screen::{Action, Block, Button, Cell, Field, Pane, Screen, Table, wording};
use crate::set_builder::template::Template;

pub const FAMILY: Setting<String> = Setting::new(Scope::Panel, "family");
pub const SUFFIX: Setting<String> = Setting::new(Scope::Panel, "suffix");

const SHOWN: usize = 6;

pub fn cleared() -> Changes {
    FAMILY.cleared().and(SUFFIX.cleared())
}

pub fn read(target: &Target, family: &str, suffix: &str) -> Result<Family> {
    let part = |text: &str, field: Setting<String>, place: &str| {
        Family::read_part(target, text).map_err(|error| error.in_field(field.name).within(place))
    };
    Ok(Family { prefix: part(family, FAMILY, "In the family")?, suffix: part(suffix, SUFFIX, "In the suffix")? })
}

pub struct Fooling<'a> {
    family: &'a Family,
    target: &'a Target,
    names: Names,
    /// The letters of the lesser and the greater index.
    indices: [Text; 2],
}

impl<'a> Fooling<'a> {
    pub fn new(family: &'a Family, target: &'a Target) -> Self {
        let mut names = Names::new(target, Lemma::Regular, None);
        let indices = [letter(names.unknowns[1]), letter(names.unknowns[0])];
        names.unknowns = names.amounts(2);
        Self { family, target, names, indices }
    }

    fn member(&self, index: impl Piece) -> Text {
        maths(self.names.parts[0].clone() + sub(index))
    }

    fn suffix(&self, index: impl Piece) -> Text {
        maths(self.names.parts[4].clone() + sub(index))
    }

    fn failure(&self, m: usize, n: usize) -> Result<Text> {
        let with = |suffix: usize| {
            let both = if self.family.contains(self.target, m, suffix)? { "both are" } else { "neither is" };
            Ok::<_, Error>(text!(
                "with {}, {both} in $L$",
                equation(self.suffix(suffix), runs(&self.family.suffix.at(suffix)?)),
                both
            ))
        };
        Ok(text!(
            "They are {} and {}: {}; and {}.",
            runs(&self.family.prefix.at(m)?),
            runs(&self.family.prefix.at(n)?),
            with(m)?,
            with(n)?
        ))
    }

    pub fn verdict(&self, separation: &Separation, steps: &Steps) -> Vec<Text> {
        let [m, n] = &self.indices;
        match *separation {
            Separation::AllPairs => {
                vec![text!("Every two of these words are told apart, so {} is not regular.", steps.subject())]
            }
            Separation::Fails(m, n) => {
                let detail =
                    usize::try_from(m).ok().zip(usize::try_from(n).ok()).and_then(|(m, n)| self.failure(m, n).ok());
                [text!("Your suffixes do not separate {} and {}.", self.member(grouped(m)), self.member(grouped(n)))]
                    .into_iter()
                    .chain(detail)
                    .collect()
            }
            Separation::PairsUpTo(bound) => {
                vec![text!(
                    "Every pair up to {} is separated, but no proof was found for all {m} and {n}.",
                    equation(n, bound),
                    m,
                    n
                )]
            }
        }
    }

    /// For a family that separates all pairs.
    pub fn proof(&self, steps: &Steps) -> Vec<Block> {
        let [m, n] = &self.indices;
        let printer = Printer::default().naming([(0, m.clone()), (1, n.clone())]);
        let part = |template: &Template, index: usize| {
            stretches::of_pattern(&template.pattern, &[Polynomial::of(index)], &mut vec![])
                .map_or(template.typeset.clone(), |word| printer.word(&word))
        };
        let (pair, order) = (text!("{} and {}", self.member(m), self.member(n)), maths(text!("1 ≤ {m} < {n}", m, n)));
        let mut lines = vec![
            steps.supposition("regular"),
            text!(
                "For each {} let {}. Take any two of these words, {pair} with {order}.",
                maths(text!("{n} ≥ 1", n)),
                equation(self.member(n), part(&self.family.prefix, 1)),
                pair,
                order
            ),
        ];
        match self.family.witness(self.target) {
            Some(Witness { suffix, words }) => {
                let wording =
                    Wording { target: self.target, names: &self.names, printer: printer.clone(), is_pumped: false };
                let name = self.suffix(&self.indices[suffix]);
                lines.push(text!("Append the suffix {} to both.", equation(&name, part(&self.family.suffix, suffix))));
                for ((member, word, reason), is_in) in words.iter().zip([true, false]) {
                    let whole = equation(self.member(&self.indices[*member]) + &name, printer.word(word));
                    lines.push(text!(
                        "{whole} is {}in $L$: {}.",
                        whole,
                        if is_in { "" } else { "not " },
                        wording.clause(reason, is_in)
                    ));
                }
            }
            None => lines.push(text!(
                "Let {}. Solving the conditions shows that {} or {} takes just one of the two into $L$.",
                equation(self.suffix(n), part(&self.family.suffix, 1)),
                self.suffix(m),
                self.suffix(n)
            )),
        }
        lines.push(text!(
            "So a DFA for $L$ must be in different states after {pair}. That holds for every pair, so it would need infinitely many states. {}",
            pair, steps.conclusion("regular")
        ));
        lines.into_iter().map(Block::Text).collect()
    }

    /// The first few pairs, as far as their words can be written out.
    fn table(&self) -> Table {
        let name = |n: usize| Ok::<_, Error>(equation(self.member(n), runs(&self.family.prefix.at(n)?)));
        let row = |n: usize| {
            let cell = |m: usize| match self.family.separator(self.target, m, n)? {
                Some(suffix) => Ok(text!("✓ {}", runs(&self.family.suffix.at(suffix)?)).into()),
                None => Ok(Cell::toned("✗ neither", Tone::Bad)),
            };
            [name(n).map(Cell::from)].into_iter().chain((1..n).map(cell)).collect::<Result<Vec<Cell>>>().ok()
        };
        let rows: Vec<Vec<Cell>> = (2..=SHOWN).map_while(row).collect();
        Table::new(["Separated by".into()].into_iter().chain((1..=rows.len()).filter_map(|m| name(m).ok())), rows)
    }
}

/// The blocks, and whether they hold a proof.
fn results(context: &Context) -> Result<(Vec<Block>, bool)> {
    let (target, steps) = super::changed(context)?;
    let family = read(&target, &context.get(FAMILY), &context.get(SUFFIX))?;
    let (fooling, separation) = (Fooling::new(&family, &target), family.check(&target));
    let (title, tone) = match separation {
        Separation::AllPairs => ("Proved.", Tone::Good),
        Separation::Fails(..) => ("Refuted.", Tone::Bad),
        Separation::PairsUpTo(_) => ("Unproved.", Tone::Read),
    };
    let mut lines = fooling.verdict(&separation, &steps);
    lines[0] = text!("{} {}", bold(title), lines[0]);
    let strays = alphabet_of([&family.prefix.strays[..], &family.suffix.strays].concat());
    let mut blocks =
        Vec::from_iter(wording::strays(&strays, &target.alphabet).map(|warning| Block::say(Tone::Read, warning)));
    blocks.extend([Block::Say(tone, lines), Block::Table(fooling.table())]);
    if separation == Separation::AllPairs {
        let proof = fooling.proof(&steps);
        let copy = [
            Button::new("Copy as LaTeX", Action::Copy(latex::blocks(&proof))),
            Button::new("Copy as Markdown", Action::Copy(markdown::blocks(&proof))),
        ];
        blocks.extend(proof);
        blocks.push(Block::Buttons(ladder::next(context).into_iter().chain(copy).collect()));
    }
    Ok((blocks, separation == Separation::AllPairs))
}

pub fn screen(context: &Context, target: &Target) -> Screen {
    let names = Names::new(target, Lemma::Regular, None);
    let (n, example) = (letter(names.unknowns[0]), "powers: ^n");
    let indexed = |part: usize| maths(names.parts[part].clone() + sub(&n));
    let mut sheet = vec![Block::Row(vec![
        Block::Field(Field::new(FAMILY, text!("Your family {}", indexed(0)), example)),
        Block::Field(Field::new(SUFFIX, text!("Its suffix {}", indexed(4)), example)),
    ])];
    let mut is_proved = false;
    if context.has(FAMILY) && context.has(SUFFIX) {
        let (blocks, has_proof) = context.remember(results).unwrap_or_else(|error| (vec![Block::error(&error)], false));
        is_proved = has_proof;
        sheet.extend(blocks);
    } else {
        let how = "Both are words with powers, typed with ^. They are checked once both are given.";
        sheet.push(Block::Aside(how.into()));
    }
    let mut panel = vec![Block::say(
        Tone::Plain,
        "A suffix separates two words if it puts one in $L$ and not the other. Give a fooling set: a word for each $n ≥ 1$, and suffixes that separate every pair. Then no DFA has enough states.",
    )];
    let has_classes = target.machine.is_regular()
        && target.formula().is_none()
        && panels(&context.document).contains(&Panel::Convert);
    let classes = PANEL.to(Panel::Convert).and(catalogue::go_to("nerode"));
    panel.extend(has_classes.then(|| Block::Buttons(vec![Button::new("See this language’s classes", classes)])));
    let stage = super::loop_view::machine(context, None).into_iter().chain([Pane::Sheet(sheet)]).collect();
    Screen { stage, panel, solved: ladder::solved(context).filter(|_| is_proved), ..Screen::default() }
}
