//! A lesson is anything with steps.

use super::Context;
use super::question::Question;
use crate::base::typeset::{Text, text};
use crate::document::Document;
use crate::formats::Opened;
use crate::screen::{Block, Pane};
use std::rc::Rc;

pub trait Lesson {
    /// At least one.
    fn steps(&self) -> usize;

    /// What happened at a step, and why.
    fn say(&self, step: usize) -> Vec<Text>;

    /// While `asking`, it shows what the step reads and keeps back what it makes.
    fn frame(&self, step: usize, asking: bool) -> Frame;

    /// Figures that an export of the steps has, besides those of the last frame.
    fn appendix(&self) -> Vec<Block> {
        vec![]
    }

    /// What a student must answer to make this step. For step 0, it is asked before anything is shown.
    fn question(&self, _step: usize) -> Option<Question> {
        None
    }

    fn questions(&self) -> Vec<Question> {
        (0..self.steps()).filter_map(|step| self.question(step)).collect()
    }

    /// Names the step, where steps can come in any order. A lesson is built to follow the names in `Context::picks`.
    fn task(&self, _step: usize) -> Option<String> {
        None
    }

    fn result(&self) -> Option<Opened> {
        None
    }

    /// The first step after `from`, and no later than `to`, at which playing should stop.
    fn breakpoint(&self, _context: &Context, _from: usize, _to: usize) -> Option<usize> {
        None
    }

    fn is_long(&self) -> bool {
        self.steps() > 2000
    }
}

#[derive(Clone, Default)]
pub struct Frame {
    pub stage: Vec<Pane>,
    /// Shown in the panel, under the explanation.
    pub side: Vec<Block>,
}

/// A lesson whose frames are few and small enough to make all at once.
#[derive(Default)]
pub struct Slides {
    slides: Vec<Slide>,
    pub result: Option<Opened>,
    /// For the slide that is added next.
    pending: Option<(Question, Frame)>,
}

struct Slide {
    say: Vec<Text>,
    frame: Frame,
    /// What is asked first, and what is shown meanwhile.
    asking: Option<(Question, Frame)>,
}

impl Slides {
    pub fn add(&mut self, say: impl IntoIterator<Item = Text>, stage: Vec<Pane>, side: Vec<Block>) {
        let (say, asking) = (say.into_iter().collect(), self.pending.take());
        self.slides.push(Slide { say, frame: Frame { stage, side }, asking });
    }

    /// To be answered before the next slide, with the last one in view.
    pub fn ask(&mut self, question: Question) {
        self.pending = Some((question, self.slides.last().map(|slide| slide.frame.clone()).unwrap_or_default()));
    }

    pub fn ask_over(&mut self, question: Question, stage: Vec<Pane>) {
        self.pending = Some((question, Frame { stage, side: vec![] }));
    }

    pub fn one(say: impl IntoIterator<Item = Text>, stage: Vec<Pane>) -> Self {
        let mut slides = Self::default();
        slides.add(say, stage, vec![]);
        slides
    }

    pub fn making(self, result: impl Into<Opened>) -> Rc<dyn Lesson> {
        Rc::new(Self { result: Some(result.into()), ..self })
    }

    /// Stands in for a construction that is too large to watch.
    pub fn too_large(size: Text, result: Document) -> Rc<dyn Lesson> {
        Self::one(
            [text!("The result has {size}. That is too much to show step by step, but you can open it.", size)],
            vec![],
        )
        .making(result)
    }
}

impl Lesson for Slides {
    fn steps(&self) -> usize {
        self.slides.len()
    }

    fn say(&self, step: usize) -> Vec<Text> {
        self.slides[step].say.clone()
    }

    fn frame(&self, step: usize, asking: bool) -> Frame {
        let slide = &self.slides[step];
        slide.asking.as_ref().filter(|_| asking).map_or(&slide.frame, |(_, frame)| frame).clone()
    }

    fn question(&self, step: usize) -> Option<Question> {
        self.slides[step].asking.as_ref().map(|(question, _)| question.clone())
    }

    fn result(&self) -> Option<Opened> {
        self.result.clone()
    }
}
