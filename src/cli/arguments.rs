//! The commands and their flags.

use clap::{Args, Parser, Subcommand, ValueEnum};
use deltahat::internal::library::Closure;
use deltahat::{Conversion, Format};

#[derive(Parser)]
#[command(
    version,
    about,
    after_help = "A SOURCE is a file in any supported format, a share link, re:EXPRESSION, or a set-builder language in braces."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Command,
    /// Declare the alphabet, as in 01
    #[arg(long, global = true, value_name = "SYMBOLS")]
    pub alphabet: Option<String>,
    /// Read doubtful notation as Sipser, Kozen, Rich or JFLAP does
    #[arg(long, global = true, value_name = "NAME")]
    pub textbook: Option<String>,
    /// Give the results as JSON
    #[arg(long, global = true)]
    pub json: bool,
}

#[derive(Subcommand)]
pub enum Command {
    /// Give the verdict on each word, or on each line of standard input
    Run {
        source: String,
        words: Vec<String>,
        /// How long a Turing machine may run [default: 1000000]
        #[arg(long, value_name = "N")]
        max_steps: Option<u64>,
    },
    /// Describe a source, and list its problems
    Info { source: String },
    /// Convert a source to another kind or format
    Convert {
        source: String,
        #[arg(long)]
        to: Option<Kind>,
        #[arg(long, default_value = "text")]
        format: Form,
        /// Explain each step
        #[arg(long)]
        steps: bool,
    },
    /// Make a grammar's parsing table, and parse a word with it; exits 0 if it has no conflicts, and 1 if it has
    Parse {
        source: String,
        #[arg(long, value_parser = ["ll1", "slr", "lalr", "lr1"])]
        method: String,
        word: Option<String>,
    },
    /// Compare two languages; exits 0 if equivalent, 1 if different, 3 if they agree as far as was checked
    Compare { a: String, b: String },
    /// Play one round of the pumping game, with best play on both sides
    Pump {
        source: String,
        /// The pumping length
        #[arg(long)]
        p: usize,
        /// The prover's word, which may have powers of p
        #[arg(long)]
        word: String,
        #[arg(long)]
        context_free: bool,
    },
    /// Check a pumping proof for every p; exits 0 if proved, 1 if refuted, 3 if unproved
    Prove {
        source: String,
        /// A word in p, such as '0^p 1^p' or '1^q, q prime >= p'
        #[arg(long)]
        word: String,
        /// The values of i to choose from, such as 0,2, or a formula in p and |y|
        #[arg(long, default_value = "2")]
        i: String,
        #[arg(long)]
        context_free: bool,
        #[command(flatten)]
        steps: Steps,
    },
    /// Check a fooling set; exits 0 if proved, 1 if refuted, 3 if unproved
    Fool {
        source: String,
        /// A word for each n, such as '0^n'
        #[arg(long)]
        family: String,
        /// The suffix that goes with it, such as '1^n'
        #[arg(long)]
        suffix: String,
        #[command(flatten)]
        steps: Steps,
    },
    /// Print a share link
    Link {
        source: String,
        /// Where the app is hosted
        #[arg(long, value_name = "URL")]
        base: String,
        /// Leave out the references of an exercise or an assignment
        #[arg(long)]
        sealed: bool,
    },
    /// Mark files, folders or zips against an assignment's key, an exercise or a reference
    #[command(override_usage = "deltahat grade EXERCISE FILE...\n       deltahat grade --reference SOURCE FILE...")]
    Grade(Grading),
}

#[derive(Args)]
pub struct Grading {
    #[arg(required = true)]
    pub files: Vec<String>,
    /// Take any answer with this source's language
    #[arg(long, value_name = "SOURCE")]
    pub reference: Option<String>,
    /// Print a row for each student, with their total
    #[arg(long)]
    pub by_student: bool,
    /// Print Gradescope's results.json. All the files are then one student's
    #[arg(long, conflicts_with = "by_student")]
    pub gradescope: bool,
    /// What each question is worth, such as 2,2,1.5, or one number for all
    #[arg(long, value_delimiter = ',')]
    pub points: Vec<String>,
    /// When Gradescope shows the marks
    #[arg(long, value_parser = ["visible", "after_due_date", "after_published", "hidden"])]
    pub visibility: Option<String>,
}

// The closure steps that come before a proof, in the order in which they are taken.
#[derive(Args)]
pub struct Steps {
    /// First apply a homomorphism, such as 'a -> 0, b -> ε'
    #[arg(long, value_name = "IMAGES")]
    map: Option<String>,
    /// Then reverse the language
    #[arg(long)]
    reverse: bool,
    /// Then take its complement
    #[arg(long)]
    complement: bool,
    /// Then intersect it with a regular language
    #[arg(long, value_name = "REGEX")]
    intersect: Option<String>,
}

impl From<&Steps> for Closure {
    fn from(steps: &Steps) -> Self {
        Self {
            images: steps.map.clone().unwrap_or_default(),
            reversed: steps.reverse,
            complemented: steps.complement,
            within: steps.intersect.clone().unwrap_or_default(),
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Kind {
    Dfa,
    Minimal,
    Nfa,
    Regex,
    Grammar,
    Cnf,
    Pda,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
pub enum Form {
    Text,
    Jff,
    Svg,
    Tikz,
    Dot,
    Latex,
    Markdown,
}

impl From<Kind> for Conversion {
    fn from(kind: Kind) -> Self {
        [Self::Dfa, Self::Minimal, Self::Nfa, Self::Regex, Self::Grammar, Self::Cnf, Self::Pda][kind as usize]
    }
}

impl From<Form> for Format {
    fn from(form: Form) -> Self {
        [Self::Text, Self::Jflap, Self::Svg, Self::Tikz, Self::Dot, Self::Latex, Self::Markdown][form as usize]
    }
}
