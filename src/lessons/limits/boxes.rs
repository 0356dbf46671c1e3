//! Draws a built machine as a few named boxes. The one that holds the current state is lit, and a click opens one.

use crate::base::state::StateId;
use crate::base::typeset::{Text, Tone, text};
use crate::diagram::scene::Marks;
use crate::document::view::{Scope, Setting};
use crate::document::{Document, Drawing};
use crate::lessons::Context;
use crate::lessons::figure::Figure;
use crate::screen::{Block, Flow, FlowBox, Pane};
use crate::turing::machine::Configuration;
use crate::turing::run::Run;

const OPENED: Setting<Option<usize>> = Setting::new(Scope::Tool, "box");

pub struct Part {
    pub look: FlowBox,
    pub states: Vec<StateId>,
    /// It stands in the column of the part before it, as the other way to go.
    pub is_alternative: bool,
}

pub struct Boxes {
    name: Text,
    pub parts: Vec<Part>,
    inside: Option<Inside>,
}

/// A part's states, with those that they lead to.
struct Inside {
    part: usize,
    figure: Figure,
    kept: Vec<StateId>,
}

impl Part {
    pub fn new(title: impl Into<Text>, note: impl Into<Text>, states: Vec<StateId>) -> Self {
        Self {
            look: FlowBox { title: title.into(), note: note.into(), ..FlowBox::default() },
            states,
            is_alternative: false,
        }
    }

    pub fn after(self, lead: impl Into<Text>) -> Self {
        Self { look: FlowBox { lead: lead.into(), ..self.look }, ..self }
    }

    pub fn or_else(self) -> Self {
        Self { is_alternative: true, ..self }
    }
}

fn inside(context: &Context, index: usize, part: &Part, whole: &Drawing) -> Inside {
    let mut drawing = Drawing { is_placed: false, ..whole.clone() };
    drawing.arrows.retain(|arrow| part.states.contains(&arrow.from));
    let is_kept =
        |state: &StateId| part.states.contains(state) || drawing.arrows.iter().any(|arrow| arrow.to == *state);
    let kept: Vec<StateId> = drawing.ids().filter(is_kept).collect();
    drawing.retain_states(|state| kept.contains(&state));
    let title = text!("Inside “{}”", part.look.title);
    Inside { part: index, figure: Figure::new(title, drawing, context.textbook()), kept }
}

/// `dress` is given the number of a part, and its look.
pub fn flow(name: Text, parts: &[Part], dress: impl Fn(usize, FlowBox) -> FlowBox) -> Block {
    let mut columns: Vec<Vec<FlowBox>> = vec![];
    for (index, part) in parts.iter().enumerate() {
        let dressed = dress(index, part.look.clone());
        match columns.last_mut().filter(|_| part.is_alternative) {
            Some(column) => column.push(dressed),
            None => columns.push(vec![dressed]),
        }
    }
    Block::Flow(Flow { name, columns, is_path: false })
}

impl Boxes {
    pub fn new(context: &Context, name: impl Into<Text>, parts: Vec<Part>, machine: &Document) -> Self {
        let opened = context.get(OPENED).filter(|&index| parts.get(index).is_some_and(|part| !part.states.is_empty()));
        let inside = opened.zip(machine.drawing()).map(|(index, whole)| inside(context, index, &parts[index], whole));
        Self { name: name.into(), parts, inside }
    }

    pub fn holding(&self, state: StateId) -> Option<usize> {
        self.parts.iter().position(|part| part.states.contains(&state))
    }

    pub fn strip(&self, now: Option<StateId>) -> Pane {
        let (lit, opened) = (now.and_then(|state| self.holding(state)), self.inside.as_ref().map(|inside| inside.part));
        let dress = |index: usize, look: FlowBox| {
            let tone = match Some(index) {
                own if own == lit => Tone::Read,
                own if own == opened => Tone::Made,
                _ => Tone::Plain,
            };
            let toggle = if opened == Some(index) { OPENED.cleared() } else { OPENED.to(index) };
            FlowBox { tone, action: (!self.parts[index].states.is_empty()).then(|| toggle.into()), ..look }
        };
        Pane::Strip(vec![flow(self.name.clone(), &self.parts, dress)])
    }

    /// The box that has been opened, if any. The states that it leads to are faded.
    pub fn opened(&self, now: Option<StateId>) -> Option<Pane> {
        let Inside { part, figure, kept } = self.inside.as_ref()?;
        let numbered = || kept.iter().zip(StateId::all(kept.len()));
        let is_outside = |state: &StateId| !self.parts[*part].states.contains(state) && Some(*state) != now;
        let marks = Marks::default()
            .states(numbered().filter(|(state, _)| is_outside(state)).map(|(_, own)| own), Tone::Faded)
            .states(numbered().filter(|(state, _)| Some(**state) == now).map(|(_, own)| own), Tone::Read);
        Some(figure.pane(marks))
    }

    /// The boxes, then any that is open, and then the rest of a stage.
    pub fn above(&self, now: Option<StateId>, rest: Vec<Pane>) -> Vec<Pane> {
        [self.strip(now)].into_iter().chain(self.opened(now)).chain(rest).collect()
    }

    /// Each part that a run enters, with the configuration in which it does.
    pub fn visits(&self, run: &Run) -> Vec<(usize, Configuration)> {
        let (mut now, mut visits) = (run.at(0), Vec::<(usize, Configuration)>::new());
        for step in 0..=run.last.steps {
            run.advance(&mut now, step);
            let entered = self.holding(now.state).filter(|&part| visits.last().is_none_or(|last| last.0 != part));
            visits.extend(entered.map(|part| (part, now.clone())));
        }
        visits
    }
}
