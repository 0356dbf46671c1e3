//! Which question an answer is to. A hand-in's own copy of an exercise says only that, and is never marked against.

use super::students::stem;
use crate::document::exercise::Exercise;
use crate::document::view::Value;
use crate::formats::{link, text};

/// What an exercise is known by.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Label {
    pub id: String,
    pub title: String,
    /// Stamps: of the prompt, and of the task with its reference.
    pub prompt: String,
    pub reference: String,
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Match {
    pub question: usize,
    /// Why it may be the wrong one.
    pub doubt: Option<&'static str>,
}

impl Label {
    pub fn of(exercise: &Exercise) -> Self {
        // A key declares the alphabet that an exercise may have left to be inferred.
        let reference = crate::document::Document { alphabet: None, ..exercise.reference.clone() };
        Self {
            id: exercise.id.clone(),
            title: reference.title.clone(),
            prompt: format!("{:x}", link::stamp(exercise.prompt.trim())),
            reference: exercise.task.kind().written() + &text::stamp(&reference),
        }
    }
}

type Test = fn(&Label, &Label) -> bool;

/// From the surest down.
const TESTS: [(Test, Option<&str>); 6] = [
    (|a, b| !a.id.is_empty() && a.id == b.id, None),
    (|a, b| (&a.title, &a.prompt, &a.reference) == (&b.title, &b.prompt, &b.reference), None),
    (|a, b| (&a.title, &a.prompt) == (&b.title, &b.prompt), None),
    (|a, b| (&a.title, &a.reference) == (&b.title, &b.reference), None),
    (|a, b| a.reference == b.reference, Some("It was matched to this question by its reference alone.")),
    (|a, b| a.title == b.title, Some("It was matched to this question by its title alone.")),
];

/// For the answers of one hand-in, in its order. No two get the same question.
pub fn by_label(answers: &[Label], questions: &[Label]) -> Vec<Option<Match>> {
    let mut found: Vec<Option<Match>> = vec![None; answers.len()];
    let is_free =
        |found: &[Option<Match>], question: usize| !found.iter().flatten().any(|taken| taken.question == question);
    // An answer to a question of this assignment that has been removed is to no other.
    let assignment = |label: &Label| label.id.rsplit_once('-').map(|(assignment, _)| assignment.to_owned());
    let may_be = |a: &Label, b: &Label| a.id == b.id || assignment(a).is_none() || assignment(a) != assignment(b);
    for (test, doubt) in TESTS {
        for (at, answer) in answers.iter().enumerate() {
            let fits = |&question: &usize| {
                is_free(&found, question) && may_be(answer, &questions[question]) && test(answer, &questions[question])
            };
            let fitting: Vec<usize> = (0..questions.len()).filter(fits).collect();
            found[at] = found[at].or(match fitting[..] {
                [question] => Some(Match { question, doubt }),
                _ if fitting.contains(&at) && answers.len() == questions.len() => Some(Match {
                    question: at,
                    doubt: Some("Several questions look alike, so it was matched by its place."),
                }),
                _ => None,
            });
        }
    }
    for at in (0..answers.len()).filter(|_| answers.len() == questions.len()) {
        if found[at].is_none() && is_free(&found, at) && may_be(&answers[at], &questions[at]) {
            found[at] =
                Some(Match { question: at, doubt: Some("It was matched to this question by its place alone.") });
        }
    }
    if questions.len() == 1 && is_free(&found, 0) && answers.first().is_some_and(|answer| may_be(answer, &questions[0]))
    {
        found[0] = Some(Match {
            question: 0,
            doubt: Some("It is the first of several answers, and none is plainly to this question."),
        });
    }
    found
}

const QUESTION_WORDS: [&str; 11] =
    ["q", "question", "p", "prob", "problem", "ex", "exercise", "task", "no", "part", "answer"];

/// Runs of letters and runs of digits, each with where it starts.
fn words(name: &str) -> Vec<(usize, String)> {
    let characters: Vec<(usize, char)> = name.char_indices().collect();
    let runs =
        characters.chunk_by(|a, b| (a.1.is_alphabetic(), a.1.is_numeric()) == (b.1.is_alphabetic(), b.1.is_numeric()));
    runs.filter(|run| run[0].1.is_alphanumeric())
        .map(|run| (run[0].0, run.iter().flat_map(|(_, c)| c.to_lowercase()).collect()))
        .collect()
}

/// Where "q2" or the like starts in a name, and its number.
fn numbered(name: &str) -> Option<(usize, usize)> {
    match &words(stem(name))[..] {
        [(at, only)] => Some((*at, only.parse().ok()?)),
        all => all.windows(2).find_map(|pair| {
            QUESTION_WORDS.contains(&&*pair[0].1).then(|| Some((pair[0].0, pair[1].1.parse().ok()?)))?
        }),
    }
}

/// For `ann_q2.jff`, `ann` and `q2.jff`.
pub fn before_question(name: &str) -> Option<(&str, &str)> {
    // A number that stands alone is more likely a student's than a question's, unless it is small.
    let (at, _) = numbered(name).filter(|&(_, number)| number <= super::key::MOST_QUESTIONS)?;
    Some((name[..at].trim_end_matches(|c: char| !c.is_alphanumeric()), &name[at..]))
}

/// A file's name without its case, its signs or its extension. The instructor is asked once about each.
pub fn plain_name(name: &str) -> String {
    words(stem(name)).into_iter().map(|(_, word)| word).collect::<Vec<_>>().join("-")
}

/// For a file that holds no exercise.
pub fn by_name(name: &str, questions: &[Label]) -> Option<usize> {
    let own = format!("-{}-", plain_name(name));
    let is_titled = |&at: &usize| {
        !questions[at].title.is_empty()
            && own.contains(&format!("-{}-", plain_name(&format!("{}.", questions[at].title))))
    };
    match (0..questions.len()).filter(is_titled).collect::<Vec<_>>()[..] {
        _ if questions.len() == 1 => Some(0),
        [only] => Some(only),
        _ => numbered(name)?.1.checked_sub(1).filter(|&at| at < questions.len()),
    }
}
