//! Letters beyond ASCII, in ways that pdflatex takes with no package.

const GREEK: &str = "alpha beta gamma delta varepsilon zeta eta theta iota kappa lambda mu nu xi o pi rho varsigma sigma tau \
                     upsilon varphi chi psi omega";
const CAPITAL_GREEK: &str = "A B Gamma Delta E Z H Theta I K Lambda M N Xi O Pi P - Sigma T Upsilon Phi X Psi Omega";

/// An accent's command, the letters that have it, and the same without it.
#[rustfmt::skip]
const ACCENTS: [(&str, &str, &str); 12] = [
    ("'", "áéíóúýćĺńŕśźÁÉÍÓÚÝĆĹŃŔŚŹ", "aeiouyclnrszAEIOUYCLNRSZ"), ("`", "àèìòùÀÈÌÒÙ", "aeiouAEIOU"),
    ("^", "âêîôûÂÊÎÔÛ", "aeiouAEIOU"), ("\"", "äëïöüÿÄËÏÖÜ", "aeiouyAEIOU"), ("~", "ãñõÃÑÕ", "anoANO"),
    ("c", "çşţșțąęÇŞŢȘȚĄĘ", "cststaeCSTSTAE"), ("v", "čďěňřšťžČĎĚŇŘŠŤŽ", "cdenrstzCDENRSTZ"), ("u", "ăğĂĞ", "agAG"),
    ("H", "őűŐŰ", "ouOU"), ("r", "åůÅŮ", "auAU"), (".", "żėŻĖİ", "zeZEI"), ("=", "āēīōūĀĒĪŌŪ", "aeiouAEIOU"),
];

#[rustfmt::skip]
const OWN_COMMANDS: [(char, &str); 13] = [
    ('ß', "ss"), ('æ', "ae"), ('Æ', "AE"), ('œ', "oe"), ('Œ', "OE"), ('ø', "o"), ('Ø', "O"), ('ł', "l"), ('Ł', "L"), ('ı', "i"),
    ('§', "S"), ('¿', "textquestiondown"), ('¡', "textexclamdown"),
];

/// The small letters, and their places in the AMS's Cyrillic font, which every TeX has.
const CYRILLIC: &str = "абвгдеёжзийклмнопрстуфхцчшщъыьэюяієјљњџђћ";
const CYRILLIC_PLACES: &[u8] =
    b"abvgde\x1b\x19zi\x1aklmnoprstufhcqxw\x7fy\x7e\x0b\x18\x1f\x0c\x0dj\x09\x08\x0a\x0e\x0f";

/// For use in mathematics.
pub fn greek(c: char) -> Option<String> {
    let (names, first) = if c >= 'α' { (GREEK, 'α') } else { (CAPITAL_GREEK, 'Α') };
    let name = names.split(' ').nth((c as usize).checked_sub(first as usize)?)?;
    Some(if name.len() == 1 { format!("\\mathrm{{{name}}}") } else { format!("\\{name}") })
}

fn accented(c: char) -> Option<String> {
    ACCENTS.iter().find_map(|(command, with, without)| {
        let (_, base) = with.chars().zip(without.chars()).find(|(letter, _)| *letter == c)?;
        Some(if base == 'i' { format!("\\{command}{{\\i}}") } else { format!("\\{command}{{{base}}}") })
    })
}

fn cyrillic(c: char) -> Option<String> {
    let small = c.to_lowercase().next()?;
    let place = CYRILLIC_PLACES[CYRILLIC.chars().position(|letter| letter == small)?];
    let capital = if place < 32 { place - 8 } else { place - 32 };
    Some(format!("{{\\font\\cyr=wncyr10 at 1em\\cyr\\char{}}}", if small == c { place } else { capital }))
}

/// For use in text.
pub fn in_text(c: char) -> String {
    let own = OWN_COMMANDS.iter().find(|(letter, _)| *letter == c).map(|(_, command)| format!("\\{command}{{}}"));
    own.or_else(|| accented(c)).or_else(|| cyrillic(c)).unwrap_or_else(|| {
        let number = format!("\\texttt{{[U+{:04X}]}}", c as u32);
        // XeTeX and LuaTeX take any character as it is.
        if c.is_alphanumeric() { format!("\\ifdefined\\Umathchar {c}\\else{number}\\fi{{}}") } else { number }
    })
}
