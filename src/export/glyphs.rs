//! The outlines of the maths face, so that a picture needs no font. `scripts/subset-fonts` writes the file.

use rustc_hash::FxHashMap;

/// In thousandths of an em, with y upwards.
pub struct Glyph {
    pub advance: f64,
    pub path: String,
}

/// By character, and by whether it is italic.
pub struct Glyphs(FxHashMap<(char, bool), Glyph>);

#[cfg(not(feature = "hosted"))]
fn file() -> &'static str {
    include_str!("../../static/fonts/outlines.tsv")
}

#[cfg(feature = "hosted")]
fn file() -> String {
    String::from_utf8((crate::base::host::host().file)("fonts/outlines.tsv")).unwrap_or_default()
}

impl Glyphs {
    pub fn load() -> Self {
        let entry = |line: &str| {
            let [style, code, advance, path] = line.split('\t').collect::<Vec<_>>()[..] else { return None };
            let glyph = Glyph { advance: advance.parse::<u16>().ok()?.into(), path: path.into() };
            Some(((char::from_u32(code.parse().ok()?)?, style == "italic"), glyph))
        };
        Self(file().lines().filter_map(entry).collect())
    }

    /// A sign that has no italic stands upright.
    pub fn get(&self, c: char, is_italic: bool) -> Option<&Glyph> {
        self.0.get(&(c, is_italic)).or_else(|| self.0.get(&(c, false)))
    }
}
