//! Prints the median time, in milliseconds, that the library takes to find two files' languages equal.
//! A whole process would time little but its own start.

use deltahat::{Comparison, Source};
use std::error::Error;
use std::time::{Duration, Instant};

const RUNS: usize = 101;

fn open(position: usize) -> Result<Source, Box<dyn Error>> {
    let path = std::env::args().nth(position).ok_or("Name two files.")?;
    Ok(Source::read(&std::fs::read(path)?)?)
}

fn main() -> Result<(), Box<dyn Error>> {
    let (first, second) = (open(1)?, open(2)?);
    let mut times: Vec<Duration> = vec![];
    for _ in 0..RUNS {
        let start = Instant::now();
        let comparison = first.compare(&second)?;
        times.push(start.elapsed());
        assert_eq!(comparison, Comparison::Equivalent);
    }
    times.sort();
    println!("{}", times[RUNS / 2].as_secs_f64() * 1000.0);
    Ok(())
}
