//! Practice: the course as a path, what has been solved of it, and the way on from each station.

mod onward;
mod path;
pub mod station;
pub mod syllabus;

use crate::screen::{Action, Product};
use station::Station;

pub use onward::lead_on;
pub use path::panel;

fn going_to(id: String) -> Action {
    Action::Make(Product::Station(id))
}

/// The first station after `id` that is not done, going round to the start if need be.
fn next_after(id: &str, solved: &[String]) -> Option<Station> {
    // A drill at a level that is not on the path goes on from one of its kind that is.
    let subject = station::drill_of(id).map(|(recipe, _)| recipe.subject);
    let is_like = |station: Station| matches!(station, Station::Drill(own, _) if Some(own) == subject);
    let place =
        syllabus::stations().position(|station| station.has_id(id)).or_else(|| syllabus::stations().position(is_like));
    let passed = place.map_or(0, |at| at + 1);
    let round = syllabus::stations().skip(passed).chain(syllabus::stations().take(passed.saturating_sub(1)));
    round.into_iter().find(|station| !station.is_done(solved))
}
