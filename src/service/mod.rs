//! Everything that the page asks of the worker. A request stands alone, so a worker can be killed and replaced freely.

pub mod gallery;
mod panels;
mod products;

use crate::base::error::{Refusal, Result};
use crate::base::limits;
use crate::base::typeset::plain;
use crate::base::word::Verdict;
use crate::course::station;
use crate::document::{Document, View};
use crate::formats::{self, Opened};
use crate::lessons::{Context, Memory};
use crate::machine::Machine;
use crate::screen::{Paper, Product, Screen, wording};
use crate::service::gallery::Card;
use serde::{Deserialize, Serialize};

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Request {
    Show(Document, View),
    Make(Document, View, Product),
    /// A file's name and contents, or pasted text with no name.
    Open(String, Vec<u8>),
    /// Students' files by their paths, to be marked by this key or else by one that is among them.
    Collect(Document, Vec<(String, Vec<u8>)>),
    /// A file that is made from a key, with the address of the app.
    Paper(Document, Paper, String),
    Run(Document, Vec<String>),
    Gallery,
    QrCode(String),
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Response {
    Progress(String),
    Screen(Box<Screen>),
    Opened(Vec<Opened>),
    Replaced(Box<Opened>),
    Text(String),
    /// How its name ends, and its contents.
    File(String, Vec<u8>),
    /// For each word, its verdict and any warning that it has symbols from outside Σ.
    Verdicts {
        verdicts: Vec<Verdict>,
        warnings: Vec<Option<String>>,
    },
    Gallery(Vec<Card>),
    /// Its width in modules, and the path of the dark ones.
    QrCode(usize, String),
    Failed(Refusal),
}

/// Gives the path and the text of each example.
pub type Examples = fn() -> Vec<(String, String)>;

#[derive(Default)]
pub struct Service {
    memory: std::rc::Rc<Memory>,
    examples: Option<Examples>,
}

impl Service {
    pub fn with_examples(examples: Examples) -> Self {
        Self { examples: Some(examples), ..Self::default() }
    }

    fn examples(&self) -> Vec<(String, String)> {
        self.examples.map(|read| read()).unwrap_or_default()
    }

    pub fn respond(&mut self, request: Request) -> Response {
        let response = match request {
            Request::Show(document, view) => {
                Ok(Response::Screen(Box::new(panels::screen(&Context::new(document, view, &self.memory)))))
            }
            Request::Make(_, _, Product::Station(id)) => {
                station::open(&id, &|| self.examples()).map(|opened| Response::Opened(vec![opened]))
            }
            Request::Make(document, view, product) => {
                products::make(&Context::new(document, view, &self.memory), product)
            }
            Request::Collect(document, files) => products::collect(&document, files),
            Request::Paper(key, paper, site) => products::paper(&key, paper, &site),
            Request::Run(document, words) => verdicts(&document, &words),
            Request::Gallery => gallery::cards(&self.examples()).map(Response::Gallery),
            Request::QrCode(text) => products::qr_code(&text),
            Request::Open(name, bytes) => {
                open(&name, &bytes).map_err(|error| if name.is_empty() { error } else { error.within(&name) })
            }
        };
        response.unwrap_or_else(|error| Response::Failed(Refusal::of(error)))
    }
}

fn open(name: &str, bytes: &[u8]) -> Result<Response> {
    let ready = |mut opened: Opened| {
        if opened.document.title.is_empty() && !opened.document.is_key() {
            opened.document.title = name.rsplit_once('.').map_or(name, |parts| parts.0).into();
        }
        Opened { document: opened.document.laid_out(), ..opened }
    };
    Ok(Response::Opened(formats::open_all(bytes)?.into_iter().map(ready).collect()))
}

fn verdicts(document: &Document, words: &[String]) -> Result<Response> {
    let machine = Machine::of(document)?;
    let (mut verdicts, mut warnings) = (vec![], vec![]);
    for word in words {
        let input = machine.read_word(word, document.textbook);
        verdicts.push(machine.run(&input.word, limits::TURING_STEPS)?.verdict);
        warnings.push(wording::strays(&input.strays, machine.alphabet()).map(|warning| plain(&warning)));
    }
    Ok(Response::Verdicts { verdicts, warnings })
}
