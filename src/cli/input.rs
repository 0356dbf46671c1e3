//! Finds out what a SOURCE argument is, and reads it.

use crate::arguments::Arguments;
use deltahat::Source;
use std::io::Read;
use std::path::Path;

pub type Result<T> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

/// Reads just past the limit on a file's size, so that the engine refuses a huge one without it being loaded.
pub fn read_file(path: &Path, limit: usize) -> std::io::Result<Vec<u8>> {
    let mut bytes = vec![];
    std::fs::File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// Anything else is taken for the name of a file, so that a mistyped name is reported as one.
fn is_text(argument: &str) -> bool {
    let extension = Path::new(argument).extension().map(|end| end.to_string_lossy());
    let has_extension = extension.is_some_and(|end| !end.is_empty() && end.chars().all(char::is_alphanumeric));
    let is_phrase = argument.contains('\\') || (argument.contains(' ') && !argument.contains('/'));
    argument.starts_with("re:")
        || deltahat::internal::formats::link::looks_like_link(argument)
        || ["{", "->", "→", "::="].iter().any(|sign| argument.contains(sign))
        || (is_phrase && !has_extension)
}

pub fn source(argument: &str, arguments: &Arguments) -> Result<Source> {
    let mut source = if is_text(argument.trim_start()) && !Path::new(argument).is_file() {
        Source::read(argument.as_bytes())?
    } else {
        let bytes = read_file(Path::new(argument), deltahat::internal::base::FILE_BYTES)
            .map_err(|error| format!("{argument}: {error}. To give a regex, start it with re:"))?;
        Source::read(&bytes).map_err(|error| format!("{argument}: {error}"))?
    };
    if let Some(alphabet) = &arguments.alphabet {
        source = source.with_alphabet(alphabet);
    }
    if let Some(textbook) = &arguments.textbook {
        source = source.with_textbook(textbook)?;
    }
    source.warnings().iter().for_each(|warning| eprintln!("warning: {warning}"));
    Ok(source)
}
