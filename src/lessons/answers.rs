//! The answers given in a graded lesson, kept so that they can be marked again when the work is handed in.

use super::Context;
use super::question::{EDITION, Question};
use crate::document::view::{Changes, Scope, Setting};
use rustc_hash::FxHashMap;

/// One to a line.
const ANSWERS: Setting<Vec<String>> = Setting::new(Scope::Walk, "answers");
/// The edition, and then the id of each answer's question. Work from the first release has none of this.
const ASKED: Setting<Vec<String>> = Setting::new(Scope::Walk, "asked");

/// Each wrong answer: its question's id, its stamp and how it starts, with tabs between.
const WRONG: Setting<Vec<String>> = Setting::new(Scope::Walk, "wrong");

/// In characters.
const KEPT_OF_WRONG: usize = 60;

#[derive(Clone, Debug, PartialEq)]
pub struct Answers {
    edition: usize,
    wrong: Vec<String>,
    given: Vec<Answer>,
}

#[derive(Clone, Debug, PartialEq)]
struct Answer {
    /// Without an id, the n-th answer is to the n-th question of the first edition.
    question: Option<String>,
    text: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Tally {
    pub right: usize,
    pub asked: usize,
}

impl Answers {
    pub fn of(context: &Context) -> Self {
        Self { wrong: context.get(WRONG), ..Self::read(context.get(ANSWERS), &context.get(ASKED)) }
    }

    fn read(answers: Vec<String>, asked: &[String]) -> Self {
        let stated = asked.first().and_then(|edition| edition.parse().ok());
        let edition = if answers.is_empty() { EDITION } else { stated.unwrap_or(1).max(1) };
        let answer = |(index, text): (usize, String)| Answer {
            question: asked.get(index + 1).filter(|id| !id.is_empty()).cloned(),
            text,
        };
        Self { edition, wrong: vec![], given: answers.into_iter().enumerate().map(answer).collect() }
    }

    /// The changes to the view that add one more.
    pub fn adding(mut self, question: &Question, text: &str) -> Changes {
        self.given.push(Answer { question: Some(question.id.clone()), text: text.replace(['\n', '\r'], " ") });
        let mut asked = vec![self.edition.to_string()];
        let mut answers = vec![];
        for Answer { question, text } in self.given {
            asked.push(question.unwrap_or_default());
            answers.push(text);
        }
        ANSWERS.to(answers).and(ASKED.to(asked))
    }

    pub fn are_none(&self) -> bool {
        self.given.is_empty() && self.wrong.is_empty()
    }

    pub fn last(&self) -> Option<&str> {
        self.given.last().map(|answer| &*answer.text)
    }

    /// How each wrong answer to a question starts.
    pub fn wrong_tries(&self, question: &Question) -> Vec<&str> {
        let own = self.wrong.iter().filter(|line| line.split('\t').next() == Some(&question.id));
        own.map(|line| line.splitn(3, '\t').nth(2).unwrap_or_default()).collect()
    }

    /// The change that records a wrong answer, unless it is on record. A third to one question would change nothing.
    pub fn noting_wrong(self, question: &Question, text: &str) -> Option<Changes> {
        let start: String = text.chars().filter(|c| !c.is_control()).take(KEPT_OF_WRONG).collect();
        let line = format!("{}\t{:x}\t{start}", question.id, crate::formats::link::stamp(text));
        let is_new = !self.wrong.contains(&line) && self.wrong_tries(question).len() < 2;
        is_new.then(|| WRONG.to([self.wrong, vec![line]].concat()))
    }

    /// Counting stops at the first question without a right answer, because each question shows the answers before it.
    pub fn mark(&self, questions: &[Question]) -> Tally {
        let asked: Vec<&Question> = questions.iter().filter(|question| question.edition <= self.edition).collect();
        let mut by_id = FxHashMap::default();
        let mut by_position = questions.iter().filter(|question| question.edition == 1);
        for answer in &self.given {
            let positional = by_position.next().map(|question| &question.id);
            if let Some(id) = answer.question.as_ref().or(positional) {
                by_id.insert(id, &answer.text);
            }
        }
        let is_right = |question: &Question| by_id.get(&question.id).is_some_and(|text| (question.mark)(text).is_ok());
        Tally { right: asked.iter().take_while(|question| is_right(question)).count(), asked: asked.len() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::lessons::question::wrong;

    /// Its answer is its id in capitals.
    fn question(id: &'static str, edition: usize) -> Question {
        let mark = move |answer: &str| if answer == id.to_uppercase() { Ok(None) } else { wrong("No.") };
        Question { edition, ..Question::new(id, mark) }
    }

    fn answers(given: &str, asked: &str) -> Answers {
        let lines = |text: &str| text.split_terminator(',').map(String::from).collect::<Vec<_>>();
        Answers::read(lines(given), &lines(asked))
    }

    #[test]
    fn a_lesson_can_gain_a_question_and_old_work_keeps_its_marks() {
        let before = [question("a", 1), question("b", 1), question("c", 1)];
        let after = [question("a", 1), question("new", 2), question("b", 1), question("c", 1)];
        for (work, right) in [
            (answers("A,B,C", ""), 3),
            (answers("A,B", ""), 2),
            (answers("A,B,C", "1,a,b,c"), 3),
            (answers("A,B,C", "1,,b,c"), 3),
            (answers("A,X,C", "1,a,b,c"), 1),
        ] {
            assert_eq!(work.mark(&before), Tally { right, asked: 3 });
            assert_eq!(work.mark(&after), Tally { right, asked: 3 });
        }
        assert_eq!(answers("A,B,C", "2,a,b,c").mark(&after), Tally { right: 1, asked: 4 });
        assert_eq!(answers("A,NEW,B,C", "2,a,new,b,c").mark(&after), Tally { right: 4, asked: 4 });
    }

    #[test]
    fn an_answer_follows_its_question_when_questions_change_places() {
        let swapped = [question("b", 1), question("a", 1)];
        assert_eq!(answers("A,B", "1,a,b").mark(&swapped), Tally { right: 2, asked: 2 });
        assert_eq!(answers("B,A", "1,a,b").mark(&swapped), Tally { right: 0, asked: 2 });
    }
}
