//! The gallery of examples. The files themselves are given by whoever hosts the engine.

use crate::base::error::Result;
use crate::base::typeset::{Text, join, plain};
use crate::course::station;
use crate::diagram::scene::Scene;
use crate::document::Body;
use crate::document::check::check;
use crate::document::view::settings::STATION;
use crate::exercise::prompt::typeset_prompt;
use crate::formats::{self, Opened};
use crate::machine::Machine;
use crate::screen::{Block, definition};
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Card {
    pub chapter: String,
    pub opened: Opened,
    /// For an exercise, what the browser's record holds once it is solved.
    pub id: Option<String>,
    /// A machine's thumbnail, or else a few lines.
    pub scene: Option<Scene>,
    pub lines: Vec<Text>,
    /// What a search looks in, in lower case.
    pub keywords: String,
}

#[inline(never)]
pub fn cards(examples: &[(String, String)]) -> Result<Vec<Card>> {
    examples.iter().map(|(path, file)| card(path, file)).collect()
}

/// `path` starts with a folder such as `03-regular-expressions`.
fn card(path: &str, file: &str) -> Result<Card> {
    let (mut opened, folder) = (formats::open(file)?, path.split('/').next().unwrap_or(path));
    let id = opened.document.exercise.is_some().then(|| station::exercise_id(station::example_name(path)));
    opened.view = opened.view.with(&opened.document, STATION.to(id.clone().unwrap_or_default()));
    opened.document = opened.document.laid_out();
    let document = &opened.document;
    let lines = match (&document.exercise, document.drawing()) {
        (Some(exercise), _) => vec![typeset_prompt(&exercise.prompt)],
        (_, Some(_)) => vec![],
        _ => match definition::reading(&Machine::of(document)?, document.textbook).swap_remove(0) {
            Block::Table(table) => table.rows.into_iter().take(4).map(|row| row[0].text.clone()).collect(),
            other => other.lines().unwrap_or_default(),
        },
    };
    let scene = document.drawing().filter(|_| lines.is_empty()).map(|drawing| Scene::of(drawing, document.textbook));
    let name = folder.trim_start_matches(|c: char| c.is_ascii_digit() || c == '-').replace('-', " ").replace('_', "-");
    let chapter: String = name.chars().take(1).flat_map(char::to_uppercase).chain(name.chars().skip(1)).collect();
    let kind = match (&document.exercise, &document.body) {
        (Some(_), _) => "exercise".into(),
        (_, Body::Machine(drawing)) => {
            format!("{} {} {}", drawing.kind.noun(), drawing.kind.keyword(), check(document, drawing).badge)
        }
        (_, Body::Typed(notation, _)) => notation.keyword().to_owned(),
    };
    let keywords = format!("{chapter} {} {kind} {}", document.title, plain(&join(&lines, " "))).to_ascii_lowercase();
    Ok(Card { chapter, opened, id, scene, lines, keywords })
}
