//! Finds a place on the screen for a toolbar or a box, where it covers nothing that is being worked on.

use super::Camera;
use crate::base::geometry::{Point, Rect, Within};
use crate::base::state::StateId;
use crate::diagram::scene::Scene;

/// What covering each thing is worth, in pixels of distance.
const OWN: f64 = 100_000.0;
const OTHER: f64 = 250.0;
const LINE: f64 = 40.0;

/// The pane's own controls are along the top.
const BAR: f64 = 44.0;

/// The `own` states and the labels of their arrows.
fn own_areas<'a>(scene: &'a Scene, own: &'a [StateId]) -> impl Iterator<Item = Rect> + 'a {
    let states = scene.nodes.iter().filter(|node| own.contains(&node.state)).map(|node| node.shape.bounds());
    let edges = scene.edges.iter().filter(|edge| own.contains(&edge.from) || own.contains(&edge.to));
    states.chain(edges.map(|edge| edge.label.area))
}

/// Where the pane has no clear place for a box, moves the `own` states aside, and shrinks them if it must.
pub fn make_room(scene: &Scene, camera: &mut Camera, near: Rect, size: Point, own: &[StateId]) {
    let corner = clear_spot(scene, camera, near, size, own);
    let covered = Rect { min: camera.to_scene(corner), max: camera.to_scene(corner + size) };
    if !own_areas(scene, own).any(|area| area.meets(covered)) {
        return;
    }
    let wanted = Rect::spanning(own_areas(scene, own).flat_map(|area| [area.min, area.max]));
    let (min, room) = (Point::new(4.0, BAR), camera.size());
    let above = Rect { min, max: room - Point::new(4.0, size.y + 20.0) };
    let beside = Rect { min, max: room - Point::new(size.x + 20.0, 4.0) };
    let zoom = |area: Rect| (area.size().x / wanted.size().x).min(area.size().y / wanted.size().y);
    let area = if zoom(beside) > zoom(above) { beside } else { above };
    camera.zoom_about(area.centre(), (zoom(area) / camera.zoom).min(1.0));
    camera.pan(area.centre() - camera.to_screen(wanted.centre()));
}

/// The top left corner for a box of a size, near an area of the scene. The `own` states, and the labels of their
/// arrows, are kept clear above all.
pub fn clear_spot(scene: &Scene, camera: &Camera, near: Rect, size: Point, own: &[StateId]) -> Point {
    let on_screen = |area: Rect| Rect { min: camera.to_screen(area.min), max: camera.to_screen(area.max) };
    let (near, room) = (on_screen(near), camera.size());
    // The zoom buttons are in the bottom right corner.
    let bar = Rect { min: Point::default(), max: Point::new(room.x, BAR) };
    let mut obstacles = vec![(bar, 2.0 * OTHER), (Rect { min: room - Point::new(300.0, 42.0), max: room }, OTHER)];
    for node in &scene.nodes {
        // Arrows are dragged from the rim.
        let (margin, worth) = if own.contains(&node.state) { (12.0, OWN) } else { (2.0, OTHER) };
        obstacles.push((on_screen(node.shape.bounds()).grown(margin), worth));
    }
    for edge in &scene.edges {
        let is_own = own.contains(&edge.from) || own.contains(&edge.to);
        obstacles.push((on_screen(edge.label.area).grown(3.0), if is_own { OWN } else { OTHER }));
        for tenth in (0..=10).filter(|_| is_own && own.len() <= 3) {
            obstacles.push((
                Rect::around(camera.to_screen(edge.curve.at(f64::from(tenth) / 10.0)), Point::new(14.0, 14.0)),
                LINE,
            ));
        }
    }
    let most = room - size - Point::new(4.0, 4.0);
    let (mut best, mut least) = (Point::default(), f64::INFINITY);
    for column in -12..=12 {
        let x = (near.centre().x - size.x / 2.0 + f64::from(column) * (size.x + near.size().x + 28.0) / 8.0)
            .within(4.0, most.x.max(4.0));
        for row in -40..=40 {
            let y = (near.centre().y - size.y / 2.0 + f64::from(row) * 12.0).within(4.0, most.y.max(4.0));
            let area = Rect { min: Point::new(x, y), max: Point::new(x, y) + size };
            let mut cost = area.centre().distance(near.centre());
            if cost < least {
                cost +=
                    obstacles.iter().filter(|obstacle| obstacle.0.meets(area)).map(|obstacle| obstacle.1).sum::<f64>();
            }
            if cost < least {
                (best, least) = (area.min, cost);
            }
        }
    }
    best.rounded()
}
