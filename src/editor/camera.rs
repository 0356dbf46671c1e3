//! Which part of a scene is on screen, and the gestures that change it. Pictures that cannot be edited use it too.

use crate::base::geometry::{Point, Rect, Within};
use crate::diagram::scene::Focus;

const LEAST: f64 = 0.02;
/// At this zoom a label is just over 12 px.
const LEGIBLE: f64 = 0.605;
/// Between the centre of a state that must be seen and the edge of the view.
const MARGIN: f64 = 30.0;

/// What the picture is for.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Framing {
    Workspace,
    /// In an embed, with nothing laid over it. It is shown whole, unless that would make it too small to make out.
    Figure,
    /// On a projector, where a label is at least 24 px.
    Slide,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Camera {
    /// Where the scene's origin is on screen.
    pub offset: Point,
    pub zoom: f64,
    /// Until the user pans or draws, the camera keeps the whole scene in view.
    pub follows: bool,
    pub framing: Framing,
    /// Whether fitting stops shrinking where labels get too small. Past that, the part around `focus` is shown.
    is_kept_legible: bool,
    focus: Focus,
    size: Point,
    fingers: Vec<(i32, Point)>,
}

impl Default for Camera {
    fn default() -> Self {
        Self {
            offset: Point::default(),
            zoom: 1.0,
            follows: true,
            framing: Framing::Workspace,
            is_kept_legible: false,
            focus: Focus::default(),
            size: Point::new(800.0, 600.0),
            fingers: vec![],
        }
    }
}

/// As near to the goal as one gets from a point by going at most so far along each axis.
fn towards(from: Point, goal: Point, most: Point) -> Point {
    let (way, x, y) = (goal - from, most.x.max(0.0), most.y.max(0.0));
    from + Point::new(way.x.within(-x, x), way.y.within(-y, y))
}

impl Camera {
    pub fn to_scene(&self, screen: Point) -> Point {
        (screen - self.offset) * (1.0 / self.zoom)
    }

    pub fn to_screen(&self, scene: Point) -> Point {
        scene * self.zoom + self.offset
    }

    pub fn size(&self) -> Point {
        self.size
    }

    pub fn visible(&self) -> Rect {
        Rect { min: self.to_scene(Point::default()), max: self.to_scene(self.size) }
    }

    pub fn fit(&mut self, bounds: Rect) {
        // The badge takes the top of the pane, and the corner buttons the bottom.
        let (top, bottom) = match self.framing {
            Framing::Workspace if self.size.y > 260.0 => (50.0, 40.0),
            Framing::Workspace => (36.0, 32.0),
            Framing::Figure | Framing::Slide => (10.0, 10.0),
        };
        let (least, most) = match self.framing {
            Framing::Workspace => (LEGIBLE, 1.1),
            Framing::Figure => (0.25, 1.1),
            Framing::Slide => (2.0 * LEGIBLE, 2.4),
        };
        let least = if self.is_kept_legible { least } else { LEAST };
        let (room, size) = (self.size - Point::new(32.0, top + bottom), bounds.size());
        self.zoom = (room.x / size.x.max(1.0)).min(room.y / size.y.max(1.0)).within(least, most);
        let reach = room * (0.5 / self.zoom);
        let wanted = towards(self.focus.at, self.focus.area.centre(), reach - Point::new(MARGIN, MARGIN));
        // What fits in the whole pane stays in the middle, even if it then reaches beside the badge.
        let spare = |size: f64, reach: f64, pane: f64| if size * self.zoom <= pane { 0.0 } else { size * 0.5 - reach };
        let spare =
            Point::new(spare(size.x, reach.x, self.size.x), spare(size.y, reach.y, self.size.y - (top - bottom)));
        let centre = towards(bounds.centre(), wanted, spare);
        self.offset = Point::new(self.size.x, self.size.y + top - bottom) * 0.5 - centre * self.zoom;
        if size == Point::default() {
            self.zoom = 1.0;
        }
        self.follows = true;
    }

    /// From now on, fitting keeps labels legible, or else shows everything.
    pub fn keep_legible(&mut self, is_kept: bool) {
        self.is_kept_legible = is_kept;
    }

    /// Fits the whole scene, however small that makes it.
    pub fn show_all(&mut self, bounds: Rect) {
        self.keep_legible(false);
        self.fit(bounds);
    }

    /// Brings it into view, unless the user has taken over the camera.
    pub fn look_at(&mut self, focus: Focus, bounds: Rect) {
        self.focus = focus;
        let inner = self.visible().grown(-MARGIN);
        if self.follows && !(inner.contains(focus.area.min) && inner.contains(focus.area.max)) {
            self.fit(bounds);
        }
    }

    /// Refits when the pane has changed size, unless the scene is still in view where the user left it.
    pub fn resize(&mut self, size: Point, bounds: Rect) {
        if size.x < 1.0 || size.y < 1.0 {
            return;
        }
        let shows = |camera: &Self| camera.visible().contains(bounds.min) && camera.visible().contains(bounds.max);
        let showed_all = shows(self);
        self.size = size;
        if self.follows || (showed_all && !shows(self)) {
            self.fit(bounds);
        }
    }

    pub fn pan(&mut self, by: Point) {
        (self.offset, self.follows) = (self.offset + by, false);
    }

    pub fn zoom_about(&mut self, screen: Point, factor: f64) {
        let fixed = self.to_scene(screen);
        self.zoom = (self.zoom * factor).within(LEAST, 4.0);
        self.pan(screen - self.to_screen(fixed));
    }

    /// Pans just enough to show a point of the scene.
    pub fn reveal(&mut self, scene: Point) {
        let at = self.to_screen(scene);
        let margin = Point::new(70_f64.min(self.size.x / 2.0), 70_f64.min(self.size.y / 2.0));
        let inside =
            Point::new(at.x.within(margin.x, self.size.x - margin.x), at.y.within(margin.y, self.size.y - margin.y));
        self.pan(inside - at);
    }

    /// Returns how many fingers are now down.
    pub fn press(&mut self, finger: i32, at: Point) -> usize {
        self.release(finger);
        self.fingers.push((finger, at));
        self.fingers.len()
    }

    pub fn release(&mut self, finger: i32) -> usize {
        self.fingers.retain(|other| other.0 != finger);
        self.fingers.len()
    }

    /// Follows a finger. If it `steers`, one finger pans and two pinch.
    pub fn track(&mut self, finger: i32, to: Point, steers: bool) {
        let Some(index) = self.fingers.iter().position(|other| other.0 == finger) else { return };
        let from = std::mem::replace(&mut self.fingers[index].1, to);
        match self.fingers.iter().find(|other| other.0 != finger) {
            _ if !steers => {}
            None => self.pan(to - from),
            Some(&(_, other)) => {
                self.zoom_about(from.lerp(other, 0.5), to.distance(other).max(1.0) / from.distance(other).max(1.0));
                self.pan((to - from) * 0.5);
            }
        }
    }
}
