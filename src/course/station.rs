//! One thing to do on the way through the course. A browser's record of progress holds ids, so an id never changes.

use super::syllabus;
use crate::base::error::{Error, Result};
use crate::base::typeset::Text;
use crate::document::view::Choice;
use crate::document::view::settings::{IS_FRESH, STATION};
use crate::document::{Document, Entries};
use crate::formats::handout::handout;
use crate::formats::{self, Opened};
use crate::generate::{Level, Recipe, Subject};
use crate::lessons::games::ladder;

#[derive(Clone, Copy, PartialEq)]
pub enum Station {
    /// An example with a view, whose settings are named as a link names them.
    Lesson {
        label: &'static str,
        example: &'static str,
        settings: &'static str,
    },
    /// A label, and an exercise of the gallery.
    Exercise(&'static str, &'static str),
    Drill(Subject, Level),
    /// A label, and a rung of the pumping ladder.
    Rung(&'static str, &'static str),
}

/// The id of a gallery's exercise, which need not be on the path.
pub fn exercise_id(example: &str) -> String {
    format!("exercise/{example}")
}

pub fn drill_id(recipe: Recipe, seed: u32) -> String {
    format!("drill/{}/{seed}", recipe.name())
}

pub fn drill_of(id: &str) -> Option<(Recipe, u32)> {
    let (recipe, seed) = id.strip_prefix("drill/")?.split_once('/')?;
    Some((Recipe::read(recipe)?, seed.parse().ok()?))
}

/// The first from a seed onwards that has not been solved.
pub fn unsolved_drill(recipe: Recipe, from: u32, solved: &[String]) -> String {
    (from..=u32::MAX).map(|seed| drill_id(recipe, seed)).find(|id| !solved.contains(id)).unwrap_or(drill_id(recipe, 0))
}

/// For `01-finite-automata/11-draw-ends-01.deltahat`, `draw-ends-01`.
pub fn example_name(path: &str) -> &str {
    let file = path.rsplit('/').next().unwrap_or(path).trim_end_matches(".deltahat");
    file.split_once('-').map_or(file, |(_, name)| name)
}

impl Station {
    pub fn settings(self) -> Entries {
        let mut entries = Entries::default();
        if let Self::Lesson { settings, .. } = self {
            settings
                .split("; ")
                .filter_map(|pair| pair.split_once('='))
                .for_each(|(name, text)| entries.set(name, text));
        }
        entries
    }

    /// For a drill, that of the first one still to be solved.
    pub fn id(self, solved: &[String]) -> String {
        match self {
            Self::Lesson { example, .. } => {
                let settings = self.settings();
                let what = Some(settings.get("tool")).filter(|tool| !tool.is_empty()).unwrap_or(settings.get("panel"));
                format!("{}/{what}/{example}", if settings.get("mode").is_empty() { "watch" } else { "do" })
            }
            Self::Exercise(_, example) => exercise_id(example),
            Self::Drill(subject, level) => unsolved_drill(Recipe { subject, level }, 0, solved),
            Self::Rung(_, key) => ladder::id_of(key),
        }
    }

    pub fn has_id(self, id: &str) -> bool {
        match self {
            Self::Drill(subject, level) => drill_of(id).is_some_and(|(recipe, _)| recipe == Recipe { subject, level }),
            _ => self.id(&[]) == id,
        }
    }

    pub fn is_done(self, solved: &[String]) -> bool {
        match self {
            Self::Drill(..) => solved.iter().any(|id| self.has_id(id)),
            _ => solved.contains(&self.id(solved)),
        }
    }

    pub fn label(self) -> Text {
        match self {
            Self::Lesson { label, .. } | Self::Exercise(label, _) | Self::Rung(label, _) => label.into(),
            Self::Drill(subject, _) => subject.label().into(),
        }
    }

    /// What the student does there.
    pub fn kind(self) -> &'static str {
        match self {
            Self::Lesson { .. } if self.settings().get("mode").is_empty() => "watch",
            Self::Lesson { .. } => "do it yourself",
            Self::Exercise(..) => "exercise",
            Self::Drill(_, level) => level.label(),
            Self::Rung(..) => "game",
        }
    }
}

/// `examples` gives the path and the text of each.
#[inline(never)]
pub fn open(id: &str, examples: &dyn Fn() -> Vec<(String, String)>) -> Result<Opened> {
    let missing = || Error::new("That part of the course is not in this version of Deltahat.");
    let example = |name: &str| {
        formats::open(&examples().into_iter().find(|(path, _)| example_name(path) == name).ok_or_else(missing)?.1)
    };
    let mut opened = match (drill_of(id), syllabus::stations().find(|station| station.has_id(id))) {
        (Some((recipe, seed)), _) => handout(&recipe.make(seed)?.exercise),
        (_, Some(station @ Station::Lesson { label, example: name, .. })) => {
            let mut document = example(name)?.document;
            // Many of these share one machine, whose name would say nothing of the lesson.
            if station.settings().get("panel") == "limits" {
                document.title = label.into();
            }
            Opened { view: formats::view::read(&station.settings(), &document), ..document.into() }
        }
        (_, Some(Station::Exercise(_, name))) => example(name)?,
        (_, Some(Station::Rung(_, key))) => ladder::opened(key, Default::default()).ok_or_else(missing)?,
        _ => return Ok(Opened::showing(Document::course(), IS_FRESH.to(true))),
    };
    opened.document = opened.document.laid_out();
    Ok(Opened { view: opened.view.with(&opened.document, STATION.to(id)), ..opened })
}
