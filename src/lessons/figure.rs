//! Machines laid out for the stage.

use super::Context;
use crate::base::geometry::Point;
use crate::base::limits::DRAWN_STATES;
use crate::base::state::Ends;
use crate::base::textbook::Textbook;
use crate::base::typeset::{Text, bold, counted, prose, text};
use crate::base::word::alphabet_of;
use crate::diagram::scene::{Marks, Scene};
use crate::document::{Document, Drawing};
use crate::machine::Machine;
use crate::regular::Nfa;
use crate::regular::thompson::{self, Construction, Style};
use crate::screen::{Block, Pane, Picture};

#[derive(Clone)]
pub struct Figure {
    pub title: Text,
    pub drawing: Drawing,
    pub scene: Scene,
}

/// The machine that a construction reads.
#[derive(Clone)]
pub enum Source {
    /// The document itself, with how many states it has and the arrow of each further state of its NFA.
    Document(usize, Vec<Ends>),
    Figure(Box<Figure>),
}

pub fn title(kind: &'static str, remark: impl Into<Text>) -> Text {
    let remark = remark.into();
    if remark.is_empty() { bold(kind) } else { text!("{} · {remark}", bold(kind), remark) }
}

pub fn to_document(nfa: &Nfa, drawing: Drawing) -> Document {
    let used = alphabet_of(nfa.all_moves().filter_map(|step| step.on));
    Document { alphabet: (used != nfa.alphabet).then(|| nfa.alphabet.clone()), ..Document::machine(drawing) }
}

/// A regex's NFA with each part in a box of its own.
pub fn placed_by_syntax(built: &Construction) -> Drawing {
    let mut drawing = Drawing { is_placed: true, ..built.nfa.to_drawing() };
    drawing
        .states
        .iter_mut()
        .zip(&built.places)
        .for_each(|(state, place)| state.at = Point::new(place.x * 112.0, place.y * 104.0).rounded());
    drawing
}

impl Figure {
    pub fn new(title: Text, mut drawing: Drawing, textbook: Textbook) -> Self {
        if !drawing.is_placed {
            crate::diagram::layout::tidy(&mut drawing);
        }
        let scene = if drawing.states.len() > DRAWN_STATES { Scene::default() } else { Scene::of(&drawing, textbook) };
        Self { title, drawing, scene }
    }

    /// With the states where the document has them, if it has them.
    pub fn like_document(context: &Context, title: Text, mut drawing: Drawing) -> Self {
        if let Some(old) = context.document.drawing() {
            crate::diagram::layout::inherit(&mut drawing, old);
            drawing.notes.clear();
        }
        Self::new(title, drawing, context.textbook())
    }

    pub fn pane(&self, marks: Marks) -> Pane {
        if self.drawing.states.len() > DRAWN_STATES {
            return Pane::Strip(vec![Block::Aside(text!(
                "{} has {}, too many to draw.",
                self.title,
                counted(self.drawing.states.len(), "state")
            ))]);
        }
        Pane::Picture(Picture::new(self.title.clone(), self.scene.clone(), marks))
    }
}

impl Source {
    /// The document's own machine, or for a regex or a linear grammar its NFA.
    pub fn of(context: &Context) -> Self {
        // The usual case comes first, so that a first visit does not fetch the code for the others.
        match (context.document.drawing(), context.machine().as_deref()) {
            (Some(drawing), Ok(Machine::Finite(nfa))) if !context.is_guest() && !context.is_practising() => {
                Self::Document(drawing.states.len(), nfa.inner.clone())
            }
            _ => context.remember(Self::draw),
        }
    }

    #[inline(never)]
    fn draw(context: &Context) -> Self {
        let (document, textbook) = (&context.document, context.textbook());
        // While the student answers on the diagram, a tap must not edit it.
        let is_picture = context.is_guest() || (context.is_practising() && document.drawing().is_some());
        let remark = if is_picture { document.caption() } else { "built from the text above" };
        let figure = |kind: &'static str, drawing: Drawing| {
            let remark = if remark == kind { Text::new() } else { prose(remark) };
            Self::Figure(Box::new(Figure::new(title(kind, remark), drawing, textbook)))
        };
        match (document.drawing(), context.machine().as_deref()) {
            (Some(drawing), Ok(Machine::Finite(nfa))) if is_picture && !nfa.inner.is_empty() => {
                figure(drawing.kind.noun(), nfa.to_drawing())
            }
            (Some(drawing), _) if is_picture => {
                figure(crate::document::check::check(document, drawing).badge, drawing.clone())
            }
            (Some(drawing), _) => Self::Document(drawing.states.len(), vec![]),
            (None, Ok(Machine::Regex { regex, nfa, .. })) if nfa.len() <= DRAWN_STATES => {
                let built = thompson::construct(regex, &nfa.alphabet, Style::of(textbook), true);
                figure("NFA", built.map_or_else(|_| nfa.to_drawing(), |built| placed_by_syntax(&built)))
            }
            (None, _) => figure("NFA", context.nfa().map(|nfa| nfa.to_drawing()).unwrap_or_default()),
        }
    }

    /// The machine whose states are those of `Context::nfa`. For a two-way DFA that is not the drawn one.
    pub fn of_nfa(context: &Context, nfa: &Nfa) -> Self {
        match context.machine().as_deref() {
            Ok(Machine::TwoWay(_)) => Self::figure(context, "DFA", "from crossing tables", nfa),
            _ => Self::of(context),
        }
    }

    pub fn figure(context: &Context, kind: &'static str, remark: impl Into<Text>, nfa: &Nfa) -> Self {
        Self::Figure(Box::new(Figure::like_document(context, title(kind, remark), nfa.to_drawing())))
    }

    /// With the letter by which a lesson's sentences call it.
    pub fn called(mut self, letter: &'static str) -> Self {
        if let Self::Figure(figure) = &mut self {
            figure.title = text!("{letter} · {}", letter, figure.title);
        }
        self
    }

    pub fn drawing<'a>(&'a self, context: &'a Context) -> Option<&'a Drawing> {
        if let Self::Figure(figure) = self { Some(&figure.drawing) } else { context.document.drawing() }
    }

    pub fn pane(&self, mut marks: Marks) -> Pane {
        let (drawn, inner) = match self {
            Self::Figure(figure) => return figure.pane(marks),
            Self::Document(drawn, inner) => (*drawn, inner),
        };
        // A state part-way along an arrow that reads a string is shown by lighting that arrow.
        let arrow = |(from, to): Ends| {
            from.max(to).index().checked_sub(drawn).and_then(|index| inner.get(index).copied()).unwrap_or((from, to))
        };
        marks.arrows.extend(
            marks.states.iter().filter(|mark| mark.0.index() >= drawn).map(|&(state, tone)| ((state, state), tone)),
        );
        marks.arrows.iter_mut().for_each(|mark| mark.0 = arrow(mark.0));
        marks.tokens.iter_mut().for_each(|token| token.0 = arrow(token.0));
        Pane::Document(marks)
    }
}
