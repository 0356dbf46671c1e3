//! Mealy to Moore and back, arrow by arrow.

use crate::base::error::{Result, bail};
use crate::base::lists::sorted;
use crate::base::state::StateId;
use crate::base::symbol::Symbol;
use crate::base::typeset::{self, Text, Tone, counted, made, name, text};
use crate::base::word::{Word, show};
use crate::diagram::scene::Marks;
use crate::document::label::{self, Rule};
use crate::document::{Document, Kind};
use crate::lessons::Context;
use crate::lessons::figure::{Figure, Source, title};
use crate::lessons::hand::Hand;
use crate::lessons::lesson::{Lesson, Slides};
use crate::lessons::question::{Offer, Question, unread, wrong_but_look};
use crate::machine::Machine;
use crate::regular::transducer::{Converted, Transducer};
use crate::screen::{Pane, Picture};
use std::rc::Rc;

const MOST_ARROWS: usize = 150;
const MOST_OFFERS: usize = 12;

struct Converting<'a> {
    context: &'a Context,
    machine: &'a Transducer,
    new: Converted,
    source: Source,
    figure: Figure,
}

fn typed(word: &[Symbol]) -> String {
    show(word).replace(' ', "")
}

fn as_typed(answer: &str) -> String {
    answer.replace(' ', "").replace("eps", "ε").replace('λ', "ε")
}

/// A state and its output, whatever stands between and round them.
fn bare(answer: &str) -> String {
    as_typed(answer).replace(['/', ',', '(', ')', '[', ']', '_'], "").replace('′', "'")
}

impl Converting<'_> {
    /// The new machine with its first arrows. A Moore machine's states come with the arrows that reach them.
    fn picture(&self, count: usize, marks: Marks) -> Pane {
        let (mut scene, rules, kind) = (self.figure.scene.clone(), &self.new.rules[..count], self.figure.drawing.kind);
        scene.nodes.retain(|node| {
            kind == Kind::Mealy || node.start.is_some() || rules.iter().any(|rule| rule.2 == node.state)
        });
        scene.edges.retain_mut(|edge| {
            let own: Vec<Rule> =
                rules.iter().filter(|rule| (rule.0, rule.2) == edge.ends()).map(|rule| rule.1.clone()).collect();
            if !own.is_empty() {
                edge.label.lines =
                    label::shown(&self.figure.drawing, self.context.textbook(), &label::write(kind, &own));
            }
            !own.is_empty()
        });
        Pane::Picture(Picture::new(self.figure.title.clone(), scene, marks))
    }

    fn old_name(&self, state: StateId) -> Text {
        name(&self.machine.names[self.new.origins[state].0])
    }

    fn copy_text(&self, state: StateId) -> Text {
        text!("{}/{}", name(&self.figure.drawing.states[state].name), typeset::word(&self.new.origins[state].1))
    }

    fn output_question(&self, index: usize) -> Question {
        let (from, rule, to) = &self.new.rules[index];
        let outputs: Vec<String> = self.new.origins.iter().map(|origin| typed(&origin.1)).collect();
        let (right, look) = (outputs[*to].clone(), "A Moore machine writes when it arrives in a state.");
        let why = text!(
            "The arrow leads to {}, which writes {}.",
            self.old_name(*to),
            typeset::word(&self.new.origins[*to].1)
        );
        let labels = [right.clone(), format!("{}/{right}", typed(rule.input()))];
        let known = outputs.clone();
        let hand = Hand::new("In the Moore machine, tap the state whose output it is.", move |attempt, frame| {
            let picks = StateId::all(outputs.len()).map(|state| (state, attempt.give(&outputs[state]).into()));
            frame.picture(0).into_iter().for_each(|picture| picture.picks = picks.clone().collect());
        });
        Question {
            prompt: text!(
                "What must the arrow from {} on {} write?",
                self.old_name(*from),
                typeset::word(rule.input())
            ),
            example: "the output",
            hint: look.into(),
            answer: right.clone(),
            hand: Some(hand),
            ..Question::new(format!("arrow {index}"), move |answer| {
                let own = as_typed(answer);
                match answer == right || labels.contains(&own) {
                    true => Ok(None),
                    false if known.iter().any(|output| own == *output || own.ends_with(&format!("/{output}"))) => {
                        wrong_but_look(look, why.clone())
                    }
                    false => unread(text!("No state of the Moore machine writes {}.", typeset::symbols(answer))),
                }
            })
        }
    }

    /// Copies that are not among the first `drawn` states. They are of several states, so as not to give the target away.
    fn fresh_copies(&self, target: StateId, drawn: usize) -> Vec<(StateId, &Word)> {
        let origins = &self.new.origins;
        let outputs = sorted(self.new.rules.iter().map(|rule| &origins[rule.2].1));
        let count = (MOST_OFFERS / outputs.len().max(1)).max(1);
        let states: Vec<StateId> = StateId::all(self.machine.names.len()).collect();
        let first = (origins[target].0.index() / count * count).min(states.len().saturating_sub(count));
        let all =
            states[first..].iter().take(count).flat_map(|&state| outputs.iter().map(move |&output| (state, output)));
        let is_drawn =
            |state: StateId, output: &Word| origins.iter().take(drawn).any(|own| own.0 == state && own.1 == *output);
        all.filter(|&(state, output)| !is_drawn(state, output)).take(MOST_OFFERS).collect()
    }

    fn target_question(&self, index: usize) -> Question {
        let ((from, rule, to), origins) = (&self.new.rules[index], &self.new.origins);
        let spelled =
            |state: StateId, output: &Word| format!("{}/{}", self.machine.names[state], typed(output)).replace(' ', "");
        let copies: Vec<String> = origins.iter().map(|(state, output)| spelled(*state, output)).collect();
        let drawn = self.new.rules[..index].iter().map(|rule| rule.2.index() + 1).max().unwrap_or(1).max(1);
        let (right, fresh) = (copies[*to].clone(), self.fresh_copies(*to, drawn));
        let offer = |(state, output): (StateId, &Word)| {
            let label = text!("New {}/{}", name(&self.machine.names[state]), typeset::word(output));
            Offer::new(label, &spelled(state, output))
        };
        let offers = fresh.into_iter().map(offer).collect();
        let others: Vec<String> = copies.iter().filter(|copy| **copy != right).cloned().collect();
        let new_name = |state: StateId| &self.figure.drawing.states[state].name;
        let mut names = vec![bare(&right), bare(&format!("{}{}", new_name(*to), typed(&origins[*to].1)))];
        // Until a copy is drawn, a name does not say what it writes.
        names.extend((to.index() < drawn).then(|| bare(new_name(*to))));
        let drawn_names: Vec<String> = StateId::all(drawn).map(|state| bare(new_name(state))).collect();
        let stems = self.machine.names.iter().map(|name| bare(name)).chain(drawn_names.clone()).collect::<Vec<_>>();
        let outputs: Vec<String> = origins.iter().map(|origin| bare(&typed(&origin.1))).collect();
        let is_some_copy = move |answer: &str| {
            let mut ends = stems.iter().filter_map(|stem| answer.strip_prefix(stem));
            drawn_names.iter().any(|name| name == answer) || ends.any(|end| outputs.iter().any(|output| output == end))
        };
        let look = text!(
            "Find the arrow from {} on {} in the Mealy machine. Where does it go, and what does it write?",
            self.old_name(*from),
            typeset::word(rule.input())
        );
        let why = text!("That arrow goes to {} and writes {}.", self.old_name(*to), typeset::word(&origins[*to].1));
        let hand = Hand::new("Tap a state of the Moore machine, or make a new one.", move |attempt, frame| {
            let picks = StateId::all(drawn).map(|state| (state, attempt.give(&copies[state]).into()));
            frame.last_picture().into_iter().for_each(|picture| picture.picks = picks.clone().collect());
        });
        Question {
            prompt: text!("Where does {} go on {}?", self.copy_text(*from), typeset::word(rule.input())),
            example: "old state/output",
            hint: look.clone(),
            answer: right.clone(),
            offers,
            hand: Some(hand),
            ..Question::new(format!("arrow {index}"), move |answer| {
                let is_named = !others.contains(&as_typed(answer)) && names.contains(&bare(answer));
                match answer == right || is_named {
                    true => Ok(None),
                    false if is_some_copy(&bare(answer)) => wrong_but_look(&look, why.clone()),
                    false => unread("Give a state of the Mealy machine and one of its outputs, with / between them."),
                }
            })
        }
    }

    fn add_arrow(&self, slides: &mut Slides, index: usize) {
        let (from, rule, to) = &self.new.rules[index];
        let ((old_from, _), (old_to, output)) = (&self.new.origins[*from], &self.new.origins[*to]);
        let lit = |state: StateId| Marks::default().states([state], Tone::Read);
        let question = if self.machine.is_moore { self.output_question(index) } else { self.target_question(index) };
        slides.ask_over(question, vec![self.source.pane(lit(*old_from)), self.picture(index, lit(*from))]);
        let old = text!("On {}, {} goes to {}", typeset::word(rule.input()), self.old_name(*from), self.old_name(*to));
        let say = match self.machine.is_moore {
            true => text!("{old}, which writes {}. So the arrow writes that.", old, made(typeset::word(output))),
            false => text!(
                "{old} and writes {}. So the arrow leads to {}, the copy that writes that.",
                old,
                typeset::word(output),
                made(self.copy_text(*to))
            ),
        };
        let (read, new) =
            (lit(*old_from).travel([(*old_from, *old_to)], 0), lit(*from).arrows([(*from, *to)], Tone::Made));
        slides.add([say], vec![self.source.pane(read), self.picture(index + 1, new)], vec![]);
    }
}

pub fn lesson(context: &Context) -> Result<Rc<dyn Lesson>> {
    let Machine::Transducer(machine) = &*context.machine()? else { bail!("This needs a Mealy or a Moore machine.") };
    let new = machine.converted();
    let result = |drawing| Document { alphabet: context.document.alphabet.clone(), ..Document::machine(drawing) };
    if new.rules.len() > MOST_ARROWS || new.origins.len() > MOST_ARROWS {
        return Ok(Slides::too_large(counted(new.rules.len(), "arrow"), result(new.drawing)));
    }
    let (heading, drawing) = (title(new.drawing.kind.noun(), ""), new.drawing.clone());
    let figure = if machine.is_moore {
        Figure::like_document(context, heading, drawing)
    } else {
        Figure::new(heading, drawing, context.textbook())
    };
    let lesson = Converting { context, machine, new, source: Source::of(context), figure };
    let stage = |count: usize| vec![lesson.source.pane(Marks::default()), lesson.picture(count, Marks::default())];
    let opening = match machine.is_moore {
        true => "The states stay. Each arrow takes over the output of the state that it leads to.",
        false => {
            "A Moore state has one output, so each state gets a copy for each output on the way into it. The start writes nothing, since nothing has been read."
        }
    };
    let mut slides = Slides::one([opening.into()], stage(0));
    (0..lesson.new.rules.len()).for_each(|index| lesson.add_arrow(&mut slides, index));
    let end = match &machine.first_output[..] {
        [] => "The two machines write the same on every input.".into(),
        first => text!(
            "A Mealy machine cannot write before it reads. So on every input it writes the same, without the {} at the start.",
            typeset::word(first)
        ),
    };
    slides.add([end], stage(lesson.new.rules.len()), vec![]);
    Ok(slides.making(result(lesson.figure.drawing.clone())))
}
