//! Carries out each command, and prints its result as text or JSON.

use crate::arguments::{Arguments, Command, Form, Kind};
use crate::input::{Result, source};
use deltahat::internal::library::{self, ParseReport, convert_and_export, fool_after, prove_after, run_and_warn};
use deltahat::{Comparison, Lemma, ProofCheck, ProofVerdict, Source};
use serde_json::{Map, Value, json};
use std::io::{BufRead, IsTerminal, Write};

/// The result both ways, and the exit code.
pub type Report = (String, Value, u8);

pub fn run(arguments: &Arguments) -> Result<u8> {
    let read = |argument: &str| source(argument, arguments);
    let lemma = |context_free: bool| if context_free { Lemma::ContextFree } else { Lemma::Regular };
    let (text, json, code) = match &arguments.command {
        Command::Run { source, words, max_steps } => {
            return run_words(&read(source)?, words, *max_steps, arguments.json);
        }
        Command::Info { source } => info(&read(source)?)?,
        Command::Convert { source, to, format, steps } => {
            convert(&read(source)?, *to, *format, *steps, arguments.json)?
        }
        Command::Parse { source, method, word } => parse(library::parse(&read(source)?, method, word.as_deref())?),
        Command::Compare { a, b } => compare(&read(a)?.compare(&read(b)?)?),
        Command::Pump { source, p, word, context_free } => {
            let round = read(source)?.pump(lemma(*context_free), *p, word)?;
            let winner = round.is_decided.then_some(if round.prover_wins { "prover" } else { "adversary" });
            let first = winner.map_or("undecided".into(), |winner| format!("{winner} wins"));
            let json = json!({ "winner": winner.unwrap_or("undecided"), "explanation": round.explanation });
            (format!("{first}\n{}\n", round.explanation), json, 0)
        }
        Command::Prove { source, word, i, context_free, steps } => {
            proof(&prove_after(&read(source)?, &steps.into(), lemma(*context_free), word, i)?)
        }
        Command::Fool { source, family, suffix, steps } => {
            proof(&fool_after(&read(source)?, &steps.into(), family, suffix)?)
        }
        Command::Link { source, base, sealed } => {
            let link = if *sealed { seal(&read(source)?)? } else { read(source)? }.link(base)?;
            (format!("{link}\n"), json!({ "link": link }), 0)
        }
        Command::Grade(grading) => crate::grade::grade(arguments, grading)?,
    };
    std::io::stdout().write_all(if arguments.json { format!("{json:#}\n") } else { text }.as_bytes())?;
    Ok(code)
}

/// Prints as it goes, so that a long list needs no memory and a terminal answers each line.
fn run_words(source: &Source, words: &[String], max_steps: Option<u64>, as_json: bool) -> Result<u8> {
    let (runner, mut out, mut results) = (source.runner()?, std::io::BufWriter::new(std::io::stdout().lock()), vec![]);
    let is_interactive = words.is_empty() && std::io::stdin().is_terminal();
    let lines = words.is_empty().then(|| std::io::stdin().lock().lines()).into_iter().flatten();
    for (index, word) in words.iter().cloned().map(Ok).chain(lines).enumerate() {
        let word = word.map_err(|error| format!("Line {} of standard input: {error}", index + 1))?;
        let word = Some(word.trim_start_matches('\u{FEFF}')).filter(|word| !word.is_empty()).unwrap_or("ε");
        let (outcome, warning) = run_and_warn(&runner, word, max_steps)?;
        if let Some(warning) = &warning {
            eprintln!("warning: {word}: {warning}");
        }
        if let Some(reason) = &outcome.reason {
            eprintln!("{word}: {reason}");
        }
        if as_json {
            let extras =
                [("output", outcome.output.or(outcome.tape)), ("reason", outcome.reason), ("warning", warning)]
                    .into_iter()
                    .filter_map(|(key, value)| Some((key, value?)));
            results.push(
                [("verdict", outcome.verdict.to_string()), ("word", word.into())]
                    .into_iter()
                    .chain(extras)
                    .collect::<Value>(),
            );
        } else {
            writeln!(
                out,
                "{}\t{word}{}",
                outcome.verdict,
                outcome.output.map_or(String::new(), |output| format!("\t{output}"))
            )?;
        }
        if is_interactive {
            out.flush()?;
        }
    }
    if as_json {
        writeln!(out, "{:#}", Value::Array(results))?;
    }
    out.flush()?;
    Ok(0)
}

fn seal(source: &Source) -> Result<Source> {
    let (sealed, shown) = deltahat::internal::library::sealed(source)?;
    for position in shown {
        eprintln!("warning: question {position} shows students its language or machine, so that stays in the link.");
    }
    Ok(sealed)
}

fn proof(check: &ProofCheck) -> Report {
    let (verdict, code) = match check.verdict {
        ProofVerdict::Proved => ("proved", 0),
        ProofVerdict::Refuted => ("refuted", 1),
        ProofVerdict::Unproved => ("unproved", 3),
    };
    (
        format!("{verdict}: {}\n", check.explanation),
        json!({ "verdict": verdict, "explanation": check.explanation }),
        code,
    )
}

fn info(source: &Source) -> Result<Report> {
    let (entries, mut object) = (source.info()?, Map::new());
    for (key, value) in entries.iter().filter(|entry| entry.0 != "problem") {
        object.insert(
            (*key).into(),
            value
                .parse::<u64>()
                .ok()
                .filter(|_| *key != "alphabet")
                .map_or_else(|| json!(value), |number| json!(number)),
        );
    }
    object.insert(
        "problems".into(),
        entries.iter().filter(|entry| entry.0 == "problem").map(|entry| json!(entry.1)).collect(),
    );
    Ok((entries.iter().map(|(key, value)| format!("{key}: {value}\n")).collect(), object.into(), 0))
}

fn convert(source: &Source, to: Option<Kind>, format: Form, with_steps: bool, as_json: bool) -> Result<Report> {
    let result = match to {
        Some(to) => convert_and_export(source, to.into(), format.into())?,
        None => source.export(format.into())?,
    };
    let steps = to.filter(|_| with_steps).map(|to| source.steps(to.into())).transpose()?.unwrap_or_default();
    if as_json {
        return Ok((String::new(), json!({ "result": result, "steps": steps.lines().collect::<Vec<_>>() }), 0));
    }
    // As comments the steps leave a text result readable. No one comment syntax suits the other formats.
    if format != Form::Text || steps.is_empty() {
        eprint!("{steps}");
        return Ok((result, Value::Null, 0));
    }
    let (first, rest) = result.split_once('\n').unwrap_or_default();
    Ok((
        format!("{first}\n{}{rest}", steps.lines().map(|line| format!("# {line}\n")).collect::<String>()),
        Value::Null,
        0,
    ))
}

fn parse(ParseReport { conflicts, table, rules, remarks, parse }: ParseReport) -> Report {
    let lines = |rows: &[Vec<String>]| rows.iter().map(|row| row.join("\t") + "\n").collect::<String>();
    let first = if conflicts == 0 { "no conflicts".into() } else { format!("{conflicts} conflicts") };
    let mut text = format!("{first}\n{}\n", lines(&table));
    text.extend(rules.iter().zip(1..).map(|(rule, number)| format!("{number}\t{rule}\n")));
    text.extend(remarks.iter().map(|remark| format!("\n{remark}\n")));
    let mut json = json!({ "conflicts": conflicts, "table": table, "rules": rules, "remarks": remarks });
    if let Some(parsed) = parse {
        let verdict = deltahat::Verdict::from(parsed.is_accepted).to_string();
        text += &format!("\n{}\n{}\n{verdict}\n", lines(&parsed.steps), parsed.reason);
        json["parse"] = json!({ "steps": parsed.steps, "verdict": verdict, "reason": parsed.reason });
    }
    (text, json, u8::from(conflicts > 0))
}

fn compare(comparison: &Comparison) -> Report {
    match comparison {
        Comparison::Equivalent => ("equivalent\n".into(), json!({ "result": "equivalent" }), 0),
        Comparison::Different(word, is_in_first) => {
            let side = if *is_in_first { "first" } else { "second" };
            (
                format!("different: {word}\nIt is in the {side} language only.\n"),
                json!({ "result": "different", "word": word, "in": side }),
                1,
            )
        }
        Comparison::AgreeUpTo(length) => {
            (format!("agree up to length {length}\n"), json!({ "result": "agree", "length": length }), 3)
        }
    }
}
