//! Answering on the stage. A tap or a drag only writes the answer that could have been typed, so both are marked alike.

use super::lesson::Frame;
use super::question::{read_members, write_members};
use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::base::typeset::{Text, Tone};
use crate::document::view::settings::ANSWER;
use crate::document::view::{Changes, Scope, Setting};
use crate::screen::{Block, Button, Cell, Field, Pane, Picture};
use std::rc::Rc;

/// The answer is still being put together, and is not to be marked yet.
pub const UNSENT: Setting<bool> = Setting::new(Scope::Walk, "unsent");
/// The part of the stage that has been chosen to work on.
pub const SPOT: Setting<Option<usize>> = Setting::new(Scope::Walk, "spot");

/// The answer so far.
#[derive(Clone)]
pub struct Attempt {
    pub text: String,
    /// It has been marked, and is wrong.
    pub was_refused: bool,
    pub spot: Option<usize>,
    /// The box in which it can be typed.
    pub field: Field,
}

/// A drag from a state to another, or to empty space.
#[derive(Clone, Copy)]
pub struct Drag {
    pub from: StateId,
    pub to: Option<StateId>,
}

type Prepare = Rc<dyn Fn(&Attempt, &mut Frame)>;
type Take = Rc<dyn Fn(&Attempt, Drag) -> Changes>;
type Lead = Rc<dyn Fn(&Attempt) -> String>;

#[derive(Clone)]
pub struct Hand {
    /// Tells the student what can be done.
    pub how: Text,
    /// Makes the frame take taps and drags, and shows the attempt on it.
    pub prepare: Prepare,
    pub take: Take,
    /// Where keys carry on from taps: what the next key is added to.
    pub lead: Option<Lead>,
}

impl Hand {
    pub fn new(how: impl Into<Text>, prepare: impl Fn(&Attempt, &mut Frame) + 'static) -> Self {
        Self { how: how.into(), prepare: Rc::new(prepare), take: Rc::new(|_, _| Changes::default()), lead: None }
    }

    pub fn dragging(self, take: impl Fn(&Attempt, Drag) -> Changes + 'static) -> Self {
        Self { take: Rc::new(take), ..self }
    }

    pub fn typing(self, lead: impl Fn(&Attempt) -> String + 'static) -> Self {
        Self { lead: Some(Rc::new(lead)), ..self }
    }

    /// For an answer that is a list.
    pub fn listing(self) -> Self {
        self.typing(|attempt| ready_for_more(&attempt.text))
    }
}

/// A list with a comma after its last member.
pub fn ready_for_more(list: &str) -> String {
    if list.is_empty() || list.ends_with(", ") { list.into() } else { format!("{list}, ") }
}

impl Drag {
    pub fn read(text: &str) -> Option<Self> {
        let mut states = text.split(' ').map(StateId::parse);
        Some(Self { from: states.next()??, to: states.next().flatten() })
    }
}

impl Attempt {
    /// Sends an answer to be marked.
    pub fn give(&self, text: &str) -> Changes {
        self.field.first.clone().and(ANSWER.to(text))
    }

    pub fn draft(&self, text: &str) -> Changes {
        self.give(text).and(UNSENT.to(true))
    }

    pub fn members(&self, names: &[String]) -> Vec<usize> {
        read_members(names, &self.text, "").unwrap_or_default()
    }

    pub fn toggled(&self, names: &[String], member: usize) -> Changes {
        let mut members = self.members(names);
        match members.iter().position(|&other| other == member) {
            Some(at) => drop(members.remove(at)),
            None => members.push(member),
        }
        let written = write_members(sorted(members.clone()).into_iter().map(|member| &names[member]));
        self.draft(if members.is_empty() { "" } else { &written })
    }

    /// A tap on a state puts it in the answer, or takes it out.
    pub fn gather(&self, picture: &mut Picture, names: &[String]) {
        let states = picture.scene.nodes.iter().map(|node| node.state).filter(|state| state.index() < names.len());
        picture.picks = states.map(|state| (state, self.toggled(names, state.index()).into())).collect();
        picture.ticked = self.members(names).into_iter().map(StateId::new).collect();
    }

    /// The same for things that are not in a picture: a switch for each.
    pub fn switches(&self, names: &[String], offered: &[usize], label: impl Fn(usize) -> Text) -> Vec<Button> {
        let members = self.members(names);
        let switch =
            |&member: &usize| Button::new(label(member), self.toggled(names, member)).lit(members.contains(&member));
        offered.iter().take(60).map(switch).collect()
    }
}

impl Frame {
    pub fn picture(&mut self, pane: usize) -> Option<&mut Picture> {
        if let Pane::Picture(picture) = self.stage.get_mut(pane)? { Some(picture) } else { None }
    }

    pub fn last_picture(&mut self) -> Option<&mut Picture> {
        self.picture(self.stage.iter().rposition(|pane| matches!(pane, Pane::Picture(_)))?)
    }

    pub fn sheet(&mut self) -> Option<&mut Vec<Block>> {
        self.stage.iter_mut().find_map(|pane| if let Pane::Sheet(blocks) = pane { Some(blocks) } else { None })
    }

    /// The cell of the stage's table that is being asked about.
    pub fn open_cell(&mut self) -> Option<&mut Cell> {
        let table = match self.sheet()?.first_mut()? {
            Block::Row(blocks) | Block::Column(blocks) => blocks.first_mut()?,
            other => other,
        };
        let Block::Table(table) = table else { return None };
        table.rows.iter_mut().flatten().find(|cell| cell.tone == Tone::Made)
    }
}
