//! What a screen is made from: a document, and the settings as one panel sees them.

use super::memory::{Entry, Memory, Read};
use crate::base::doubt::Note;
use crate::base::error::{Error, Result};
use crate::base::lists::ranked;
use crate::base::textbook::Textbook;
use crate::base::word::Word;
use crate::document::view::settings::{INPUT, MODE, Mode, ORDER, PANEL};
use crate::document::view::{Changes, Panel, Scope, Setting, Value, View};
use crate::document::{Body, Document};
use crate::formats::Opened;
use crate::machine::Machine;
use crate::regular::nfa::Nfa;
use crate::screen::SOURCE_FIELD;
use std::cell::RefCell;
use std::rc::Rc;

#[derive(Clone)]
pub struct Context {
    pub document: Rc<Document>,
    role: Role,
    /// Private, so that every read goes through [`Context::get`] and is recorded.
    view: Rc<View>,
    panel: Panel,
    reads: Rc<RefCell<Vec<Read>>>,
    memory: Rc<Memory>,
}

#[derive(Clone, Copy, PartialEq)]
enum Role {
    Own,
    /// A second document, shown as a picture and not in the editor.
    Guest,
    /// An exercise's reference. Nothing is offered that would answer for the student.
    Graded,
}

/// A second document, with a memory of its own.
#[derive(Clone)]
pub struct Guest {
    document: Rc<Document>,
    memory: Rc<Memory>,
}

impl Guest {
    pub fn new(document: Document) -> Self {
        Self { document: Rc::new(document.laid_out()), memory: Rc::default() }
    }
}

impl Context {
    pub fn new(document: Document, view: View, memory: &Rc<Memory>) -> Self {
        let document = Rc::new(document);
        memory.turn_to(&document);
        let panel = view.open_panel(&document);
        Self { document, role: Role::Own, view: Rc::new(view), panel, reads: Rc::default(), memory: memory.clone() }
    }

    pub fn alone(document: Document, settings: Changes) -> Self {
        let view = View::of(&document, settings);
        Self::new(document, view, &Rc::default())
    }

    /// The guest's document, under these settings.
    pub fn hosting(&self, guest: Guest) -> Self {
        Self { document: guest.document, role: Role::Guest, memory: guest.memory, ..self.clone() }
    }

    /// The same for an exercise's reference, with the settings that the exercise fixes.
    pub fn grading(&self, reference: Guest, fixed: Changes) -> Self {
        let view = Rc::new((*self.view).clone().with(&self.document, fixed));
        Self { role: Role::Graded, view, ..self.hosting(reference) }
    }

    /// The document with its whole view. No read is recorded, so this is not for a function that is remembered.
    pub fn opened(&self) -> Opened {
        Opened { view: (*self.view).clone(), ..(*self.document).clone().into() }
    }

    pub fn is_guest(&self) -> bool {
        self.role != Role::Own
    }

    pub fn is_graded(&self) -> bool {
        self.role == Role::Graded
    }

    pub fn is_practising(&self) -> bool {
        self.is_graded() || self.get(MODE) == Mode::Practise
    }

    pub fn open_panel(&self) -> Panel {
        self.note(PANEL.scope, PANEL.name);
        self.panel
    }

    fn note(&self, scope: Scope, name: &'static str) -> &str {
        let text = self.view.text(self.panel, scope, name);
        self.reads.borrow_mut().push(Read { scope, name, text: text.into() });
        text
    }

    pub fn get<T: Value>(&self, setting: Setting<T>) -> T {
        T::read(self.note(setting.scope, setting.name))
    }

    pub fn has<T>(&self, setting: Setting<T>) -> bool {
        !self.note(setting.scope, setting.name).is_empty()
    }

    /// A field's text, for which `usual` stands in while it is empty.
    pub fn text_or(&self, field: Setting<String>, usual: &str) -> String {
        if self.has(field) { self.get(field) } else { usual.into() }
    }

    /// The same put through a reader, whose faults are then underlined in the field.
    pub fn read<T>(&self, field: Setting<String>, usual: &str, reader: impl FnOnce(&str) -> Result<T>) -> Result<T> {
        reader(&self.text_or(field, usual)).map_err(|error| error.in_field(field.name))
    }

    /// Calls a function, unless it has been called before and nothing that it read has changed.
    pub fn remember<T: Clone + 'static>(&self, compute: fn(&Self) -> T) -> T {
        self.recall(compute as usize, (), &|()| compute(self))
    }

    pub fn remember_with<A, T>(&self, argument: A, compute: fn(&Self, &A) -> T) -> T
    where
        A: PartialEq + 'static,
        T: Clone + 'static,
    {
        self.recall(compute as usize, argument, &|argument| compute(self, argument))
    }

    fn recall<A, T>(&self, function: usize, argument: A, compute: &dyn Fn(&A) -> T) -> T
    where
        A: PartialEq + 'static,
        T: Clone + 'static,
    {
        let fits = |entry: &Entry| {
            entry.function == function
                && entry.result.is::<T>()
                && entry.argument.downcast_ref() == Some(&argument)
                && entry.reads.iter().all(|read| self.view.text(self.panel, read.scope, read.name) == read.text)
        };
        if let Some(entry) = self.memory.take(&fits)
            && let Some(result) = entry.result.downcast_ref::<T>().cloned()
        {
            // Whatever is being computed around this depends on the same settings.
            self.reads.borrow_mut().extend(entry.reads.iter().cloned());
            self.memory.keep(entry);
            return result;
        }
        let first = self.reads.borrow().len();
        let result = compute(&argument);
        let reads = self.distinct_reads_from(first);
        self.memory.keep(Entry { function, argument: Rc::new(argument), reads, result: Rc::new(result.clone()) });
        result
    }

    fn distinct_reads_from(&self, first: usize) -> Vec<Read> {
        let mut distinct = vec![];
        for read in &self.reads.borrow()[first..] {
            if !distinct.contains(read) {
                distinct.push(read.clone());
            }
        }
        distinct
    }

    pub fn machine(&self) -> Result<Rc<Machine>> {
        self.read_document().map(|(machine, _)| machine)
    }

    /// What the reader of a typed document had to decide for itself.
    pub fn notes(&self) -> Vec<Note> {
        self.read_document().map(|(_, notes)| notes.to_vec()).unwrap_or_default()
    }

    fn read_document(&self) -> Result<(Rc<Machine>, Rc<[Note]>)> {
        self.remember(|context| {
            Machine::with_notes(&context.document).map(|(machine, notes)| (Rc::new(machine), notes.into())).map_err(
                |error| match &context.document.body {
                    Body::Typed(_, text) if text.trim().is_empty() => Error::unfinished(error.to_string()),
                    Body::Typed(..) if !context.is_guest() => error.in_field(SOURCE_FIELD),
                    _ => error,
                },
            )
        })
    }

    pub fn nfa(&self) -> Result<Rc<Nfa>> {
        self.remember(|context| Ok(Rc::new(context.machine()?.nfa()?.into_owned())))
    }

    pub fn textbook(&self) -> Textbook {
        self.document.textbook
    }

    pub fn input(&self) -> Result<Word> {
        Ok(self.machine()?.read_word(&self.get(INPUT), self.textbook()).word)
    }

    /// Things to do, with those that the user has picked first. `task` names each.
    pub fn picked_first<T: Copy>(&self, all: Vec<T>, task: impl Fn(T) -> String) -> Vec<T> {
        let picks = self.picks();
        ranked(all, |&each| picks.iter().position(|pick| *pick == task(each)).unwrap_or(picks.len()) as i64)
    }

    /// The choices that the user has made about the order of a lesson's steps.
    pub fn picks(&self) -> Vec<String> {
        self.get(ORDER).split_whitespace().map(String::from).collect()
    }
}
