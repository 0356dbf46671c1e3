//! Pictures as SVG. One that stands alone has its letters as shapes, so it looks the same with any fonts or none.

use super::escape;
use super::glyphs::Glyphs;
use crate::base::geometry::{Curve, Point, Rect, decimal};
use crate::base::typeset::{self, Text};
use crate::diagram::metrics::{FONT_SIZE, SCRIPT_SCALE};
use crate::diagram::scene::{Label, NOTE_SCALE, Scene, runs};
use crate::diagram::tree::Tree;

const INK: &str = "#1c2130";

/// How a picture is painted.
struct Pen<'a> {
    ink: &'a str,
    write: &'a dyn Fn(&Text, Point, f64) -> String,
}

fn view_box(bounds: Rect) -> [i64; 4] {
    [bounds.min.x, bounds.min.y, bounds.size().x, bounds.size().y].map(|value| value.round() as i64)
}

fn picture(bounds: Rect, title: &str, attributes: &str, body: &str) -> String {
    let [x, y, width, height] = view_box(bounds.grown(12.0));
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"{x} {y} {width} {height}\"{attributes}>\n\
         <title>{}</title>\n<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n\
         <g font-family=\"'STIX Two Text', 'Times New Roman', serif\" text-anchor=\"middle\" fill=\"{INK}\" stroke-width=\"1.5\">\n{body}</g>\n</svg>\n",
        escape(title),
    )
}

fn size_of(span: &typeset::Span, scale: f64) -> f64 {
    FONT_SIZE * scale * if span.style.level == 0 { 1.0 } else { SCRIPT_SCALE }
}

fn text(line: &Text, at: Point, scale: f64) -> String {
    let span = |(span, drop): (typeset::Span, f64)| {
        let style = if span.style.italic { " font-style=\"italic\"" } else { "" };
        let (size, drop) = (decimal(size_of(&span, scale)), decimal(drop));
        format!("<tspan font-size=\"{size}\" dy=\"{drop}\"{style}>{}</tspan>", escape(&span.text))
    };
    let spans: String = runs(line).into_iter().map(span).collect();
    format!("<text x=\"{}\" y=\"{}\">{spans}</text>\n", decimal(at.x), decimal(at.y))
}

/// Under the shapes lies the same line as unseen text, to be searched and selected. A line with a letter that has no
/// outline is left as text.
fn outlined(glyphs: &Glyphs, line: &Text, at: Point, scale: f64) -> String {
    let (mut shapes, mut pen) = (String::new(), Point::default());
    for (span, drop) in runs(line) {
        let size = size_of(&span, scale);
        pen.y += drop;
        for c in span.text.chars() {
            let Some(glyph) = glyphs.get(c, span.style.italic) else { return text(line, at, scale) };
            let place = format!("translate({pen}) scale({0}e-3 -{0}e-3)", decimal(size));
            shapes += &format!("<path transform=\"{place}\" d=\"{}\"/>", glyph.path);
            pen.x += glyph.advance * size / 1000.0;
        }
    }
    let start = at - Point::new(pen.x / 2.0, 0.0);
    format!("<g transform=\"translate({start})\">{shapes}</g><g fill-opacity=\"0\">{}</g>\n", text(line, at, scale))
}

fn diagram(scene: &Scene, Pen { ink, write }: Pen) -> String {
    let arrow = |curve: Curve| {
        let (line, head) = curve.arrow_paths();
        format!("<path d=\"{line}\" fill=\"none\" stroke=\"{ink}\"/><path d=\"{head}\"/>\n")
    };
    let label =
        |label: &Label, scale: f64| label.baselines(scale).map(|(line, at)| write(line, at, scale)).collect::<String>();
    let mut body: String = scene.edges.iter().map(|edge| arrow(edge.curve) + &label(&edge.label, 1.0)).collect();
    for node in &scene.nodes {
        body += &format!("<g data-state=\"{}\">", escape(&node.name));
        for inset in [0.0, 4.5].into_iter().take(1 + usize::from(node.accepts || node.rejects)) {
            let area = node.shape.bounds().grown(-inset);
            let [x, y, width, height, radius] =
                [area.min.x, area.min.y, area.size().x, area.size().y, area.size().y / 2.0].map(decimal);
            let dashes = if node.rejects && inset > 0.0 { " stroke-dasharray=\"2 4\"" } else { "" };
            body += &format!(
                "<rect x=\"{x}\" y=\"{y}\" width=\"{width}\" height=\"{height}\" rx=\"{radius}\" fill=\"none\" stroke=\"{ink}\"{dashes}/>"
            );
        }
        body += &write(&node.text, node.shape.centre + Point::new(0.0, 6.0), 1.0);
        body += &(node.start.map(arrow).unwrap_or_default() + "</g>\n");
    }
    body.extend(scene.notes.iter().map(|note| label(note, NOTE_SCALE)));
    body
}

/// `fragment` is the document's link, by which the picture opens again.
pub fn machine(scene: &Scene, title: &str, fragment: &str) -> String {
    let glyphs = Glyphs::load();
    let body = diagram(scene, Pen { ink: INK, write: &|line, at, scale| outlined(&glyphs, line, at, scale) });
    picture(scene.bounds, title, &format!(" {}{fragment}\"", crate::formats::SVG_MARK), &body)
}

/// Markup for a page that has the fonts and the colours, with the title as its caption.
pub fn figure(scene: &Scene, title: &str) -> String {
    let [x, y, width, height] = view_box(scene.bounds.grown(12.0));
    format!(
        "<svg role=\"img\" aria-label=\"{}\" viewBox=\"{x} {y} {width} {height}\">{}</svg><figcaption>{}</figcaption>",
        escape(&scene.described()),
        diagram(scene, Pen { ink: "currentColor", write: &text }),
        escape(title)
    )
}

pub fn tree(tree: &Tree) -> String {
    let (mut body, glyphs) = (String::new(), Glyphs::load());
    for node in &tree.nodes {
        if let Some(parent) = node.parent.map(|parent| tree.nodes[parent].at) {
            body += &format!(
                "<path d=\"M{}L{}\" stroke=\"{INK}\"/>",
                parent + Point::new(0.0, 14.0),
                node.at - Point::new(0.0, 15.0)
            );
        }
        body += &outlined(&glyphs, &node.text, node.at + Point::new(0.0, 6.0), 1.0);
    }
    picture(Rect { min: Point::default(), max: tree.size }, "Tree", "", &body)
}
