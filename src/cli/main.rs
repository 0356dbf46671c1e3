//! The `deltahat` command. docs/command-line.md is its manual.

mod arguments;
mod commands;
mod grade;
mod input;

use clap::Parser;
use std::process::ExitCode;

fn main() -> ExitCode {
    let arguments = arguments::Arguments::parse();
    // The deepest legal nesting needs more stack than some systems give the first thread.
    let work = std::thread::Builder::new().stack_size(64 << 20).spawn(move || commands::run(&arguments));
    match work.map(std::thread::JoinHandle::join) {
        Ok(Ok(Ok(code))) => ExitCode::from(code),
        Ok(Ok(Err(error)))
            if error
                .downcast_ref::<std::io::Error>()
                .is_some_and(|error| error.kind() == std::io::ErrorKind::BrokenPipe) =>
        {
            ExitCode::SUCCESS
        }
        Ok(Ok(Err(error))) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
        Ok(Err(_)) | Err(_) => ExitCode::from(101),
    }
}
