//! Builds the examples under static/examples into the worker, so that the gallery needs no network.

use std::fmt::Write;
use std::path::{Path, PathBuf};

fn entries(folder: &Path) -> std::io::Result<Vec<PathBuf>> {
    let mut paths = std::fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<std::io::Result<Vec<_>>>()?;
    paths.sort();
    Ok(paths)
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let root = Path::new("../../static/examples");
    println!("cargo::rerun-if-changed={}", root.display());
    let mut list = String::new();
    for folder in entries(root)?.iter().filter(|path| path.is_dir()) {
        for file in entries(folder)? {
            writeln!(
                list,
                "({:?}, {:?}),",
                folder.file_name().unwrap_or_default().to_string_lossy(),
                std::fs::read_to_string(file)?
            )?;
        }
    }
    Ok(std::fs::write(Path::new(&std::env::var("OUT_DIR")?).join("examples.rs"), format!("&[{list}]"))?)
}
