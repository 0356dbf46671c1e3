//! Writes JFLAP 7.1 files that have the same language under JFLAP's own rules.

use super::escape;
use crate::base::english::join;
use crate::base::error::{Result, bail};
use crate::base::geometry::{Point, Rect};
use crate::base::limits;
use crate::base::lists::tuples;
use crate::base::names::fresh_name;
use crate::base::state::{StateId, by_state};
use crate::base::symbol::Symbol;
use crate::base::textbook::Textbook;
use crate::context_free::grammar::Element;
use crate::context_free::pda::Move as StackMove;
use crate::context_free::{Grammar, Pda};
use crate::document::label::{Action, BLANK, Move, Rule, Scan};
use crate::document::{Document, Drawing, Kind, State};
use crate::formats::jflap::SCALE;
use crate::machine::Machine;
use crate::regular::regex::simplify::simplify;
use crate::regular::regex::{Form, Repeat};
use crate::regular::{Regex, closure};
use crate::turing::Turing;

pub fn write(document: &Document) -> Result<String> {
    let drawn = document.drawing();
    let redrawn = |mut new: Drawing| {
        drawn.into_iter().for_each(|old| crate::diagram::layout::inherit(&mut new, old));
        machine(new)
    };
    let machine_or_error = Machine::of(document);
    if let Some(word) = machine_or_error.iter().flat_map(Machine::alphabet).find(|symbol| symbol.is_word()) {
        bail!("JFLAP's symbols are single characters, so it cannot have the symbol {word}.");
    }
    let (kind, body) = match (machine_or_error, drawn) {
        // An unfinished machine is written as it stands.
        (Err(_), Some(drawing)) if drawing.kind != Kind::TwoWay && drawing.starts().len() < 2 => {
            machine(drawing.clone())?
        }
        (Err(error), _) => return Err(error),
        (Ok(Machine::Finite(nfa)), Some(drawing)) if nfa.starts.len() == 1 && !nfa.alphabet.contains(&'['.into()) => {
            machine(drawing.clone())?
        }
        (Ok(Machine::Transducer(_)), Some(drawing)) => machine(drawing.clone())?,
        (Ok(Machine::Pushdown(pda, _)), _) => redrawn(for_jflap(pda).to_drawing())?,
        (Ok(Machine::Turing(turing)), _) => redrawn(spelled_out(&turing)?)?,
        (Ok(Machine::Grammar(rules, _)), _) => ("grammar", grammar(&rules)?),
        (Ok(Machine::Unrestricted(rules)), _) => ("grammar", unrestricted(&rules)?),
        (Ok(Machine::Formula(_)), _) => bail!("JFLAP has no set-builder languages."),
        (Ok(other), _) => match expression(&other) {
            Some(text) => ("re", field("expression", &text)? + "\n"),
            None => redrawn(closure::with_one_start(other.nfa()?.into_owned()).to_drawing())?,
        },
    };
    Ok(format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n<type>{kind}</type>\n{body}</structure>\n"))
}

fn field(name: &str, text: &str) -> Result<String> {
    if let Some(c) = text.chars().find(|&c| c.is_control() && !"\t\n\r".contains(c)) {
        bail!("XML cannot hold the control character U+{:04X}.", c as u32);
    }
    Ok(if text.is_empty() {
        format!("<{name}/>")
    } else {
        format!("<{name}>{}</{}>", escape(text), name.split(' ').next().unwrap_or(name))
    })
}

fn position(x: &str, y: &str, at: Point, decimals: &str) -> String {
    let at = (at * (1.0 / SCALE)).rounded();
    format!("<{x}>{}{decimals}</{x}><{y}>{}{decimals}</{y}>", at.x as i64, at.y as i64)
}

fn machine(drawing: Drawing) -> Result<(&'static str, String)> {
    let document = Document::machine(drawing).laid_out();
    let Some(drawing) = document.drawing() else { bail!("There is no machine to write.") };
    let rules = drawing.rules()?;
    // JFLAP cannot scroll to negative positions.
    let corner =
        Rect::spanning(drawing.states.iter().map(|state| state.at).chain(drawing.notes.iter().map(|note| note.at))).min;
    let by = Point::new(
        if corner.x < 26.0 { 104.0 - corner.x } else { 0.0 },
        if corner.y < 26.0 { 104.0 - corner.y } else { 0.0 },
    );
    let at = |state: StateId| {
        if drawing.is_placed {
            drawing.states[state].at + by
        } else {
            Point::new((state.index() % 100 + 1) as f64, (state.index() / 100 + 1) as f64) * 130.0
        }
    };
    let mut out = match rules.first() {
        Some((_, Rule::Tapes(actions), _)) if actions.len() > 1 => {
            format!("<tapes>{}</tapes>\n<automaton>\n", actions.len())
        }
        _ => "<automaton>\n".to_owned(),
    };
    for (id, state) in by_state(&drawing.states) {
        let caption = if state.caption.is_empty() { String::new() } else { field("label", &state.caption)? };
        let output = if drawing.kind == Kind::Moore { field("output", &state.output)? } else { String::new() };
        let flags = [(state.is_start, "<initial/>"), (state.accepts, "<final/>")]
            .map(|(is_set, flag)| if is_set { flag } else { "" })
            .concat();
        out += &format!(
            "  <state id=\"{id}\" name=\"{}\">{}{caption}{flags}{output}</state>\n",
            escape(&state.name),
            position("x", "y", at(id), ".0")
        );
    }
    let bends: rustc_hash::FxHashMap<_, _> =
        drawing.arrows.iter().filter_map(|arrow| Some(((arrow.from, arrow.to), f64::from(arrow.bend?)))).collect();
    for (from, rule, to) in &rules {
        let (a, b) = (at(*from), at(*to));
        let control = bends.get(&(*from, *to)).map(|&bend| {
            if from == to {
                a + Point::towards(bend) * 130.0
            } else {
                a.lerp(b, 0.5) + (b - a).unit().left() * (2.0 * bend)
            }
        });
        let control = control.map(|control| position("controlx", "controly", control, "")).unwrap_or_default();
        out += &format!(
            "  <transition><from>{from}</from><to>{to}</to>{control}{}</transition>\n",
            fields(drawing, rule, *to)?
        );
    }
    for note in &drawing.notes {
        out += &format!("  <note>{}{}</note>\n", field("text", &note.text)?, position("x", "y", note.at + by, ".0"));
    }
    Ok((if drawing.kind == Kind::Turing { "turing" } else { drawing.kind.keyword() }, out + "</automaton>\n"))
}

fn fields(drawing: &Drawing, rule: &Rule, to: StateId) -> Result<String> {
    let read = String::from_iter(rule.input());
    Ok(match rule {
        Rule::Read(_) if drawing.kind == Kind::Moore => {
            field("read", &read)? + &field("transout", &drawing.states[to].output)?
        }
        // To JFLAP a bracket starts a range, so it is written as the range of itself.
        Rule::Read(_) | Rule::TwoWay { .. } => field("read", if read == "[" { "[[-[]" } else { &read })?,
        Rule::Mealy { write, .. } => field("read", &read)? + &field("transout", &String::from_iter(write))?,
        Rule::Stack { pop, push, .. } => {
            field("read", &read)? + &field("pop", &String::from_iter(pop))? + &field("push", &String::from_iter(push))?
        }
        Rule::Tapes(actions) => {
            let cell = |c: Symbol| if c == BLANK { String::new() } else { c.to_string() };
            let mut out = String::new();
            for (index, Action { read, write, head }) in actions.iter().enumerate() {
                let tape = if actions.len() > 1 { format!(" tape=\"{}\"", index + 1) } else { String::new() };
                let read = match read {
                    Scan::Is(c) => cell(*c),
                    Scan::Not(others) if others.is_empty() => "~".into(),
                    Scan::Not(others) => {
                        format!("!{}", join(others.iter().map(|&c| if c == BLANK { "□".into() } else { cell(c) }), ","))
                    }
                };
                out += &(field(&format!("read{tape}"), &read)?
                    + &field(&format!("write{tape}"), &write.map_or("~".into(), cell))?);
                out += &field(&format!("move{tape}"), &head.letter().to_string())?;
            }
            out
        }
    })
}

/// A symbol in JFLAP is one UTF-16 unit.
fn java_character(symbol: Symbol) -> Option<char> {
    symbol.as_char().filter(|c| c.len_utf16() == 1)
}

const BOTTOM: Symbol = Symbol::of('Z');

/// One-character stack symbols, a stack that starts as Z, one start state, and acceptance by final state.
fn for_jflap(mut pda: Pda) -> Pda {
    let symbols = pda.stack_symbols();
    let is_ready = pda.starts.len() == 1
        && !pda.accepts_by_empty_stack
        && (pda.stack == [BOTTOM] || (pda.stack.is_empty() && !symbols.contains(&BOTTOM)));
    let letters = ('A'..='Y').chain('Α'..='Ρ').chain('А'..='Я').chain('\u{4E00}'..);
    let mut spare = letters.map(Symbol::of).filter(|letter| !symbols.contains(letter));
    let stays = |symbol: Symbol| java_character(symbol).is_some() && (is_ready || symbol != BOTTOM);
    let renamed: Vec<Symbol> =
        symbols.iter().map(|&symbol| if stays(symbol) { symbol } else { spare.next().unwrap_or(symbol) }).collect();
    let everywhere =
        pda.moves.iter_mut().flat_map(|step| step.pop.iter_mut().chain(&mut step.push)).chain(&mut pda.stack);
    everywhere.for_each(|symbol| *symbol = renamed[symbols.partition_point(|known| known < symbol)]);
    let fresh = |pda: &mut Pda, wanted: &str| {
        pda.add_state(fresh_name(wanted, |name| pda.names.iter().any(|taken| taken == name)))
    };
    if pda.accepts_by_empty_stack {
        pda.accepting.fill(false);
        let end = fresh(&mut pda, "f");
        pda.accepting[end] = true;
        pda.moves.extend(StateId::all(end.index()).map(|from| StackMove {
            from,
            to: end,
            pop: vec![BOTTOM],
            ..StackMove::default()
        }));
    }
    if !is_ready {
        let start = fresh(&mut pda, "s");
        let starts = std::mem::replace(&mut pda.starts, vec![start]);
        pda.moves.extend(starts.into_iter().map(|to| StackMove {
            from: start,
            to,
            push: pda.stack.clone(),
            ..StackMove::default()
        }));
    }
    pda
}

/// No wildcards, which JFLAP ranks differently; one start state; and a two-way tape, with marks where it used to end.
fn spelled_out(machine: &Turing) -> Result<Drawing> {
    let loaded = machine.load(&[])?;
    if let Some(c) = loaded.symbols.iter().find(|&&c| c.is_any("~!}□") || java_character(c).is_none()) {
        bail!("JFLAP cannot have {c} as a tape symbol.");
    }
    limits::check(machine.tapes, 5, "tapes in a JFLAP file")?;
    let mark = "⊢>@%&"
        .chars()
        .chain('α'..)
        .map(Symbol::of)
        .find(|c| !loaded.symbols.contains(c))
        .filter(|_| machine.is_one_way);
    let symbols: Vec<(usize, Symbol)> = loaded.symbols.iter().copied().chain(mark).enumerate().collect();
    limits::check(
        symbols.len().pow(machine.tapes as u32).saturating_mul(machine.names.len()),
        200_000,
        "transitions in a JFLAP file",
    )?;
    let mut states: Vec<State> = machine
        .names
        .iter()
        .zip(&machine.accepting)
        .map(|(name, &accepts)| State { accepts, ..State::named(name) })
        .collect();
    let mut fresh = |wanted: &str| {
        states.push(State::named(fresh_name(wanted, |name| machine.names.iter().any(|taken| taken == name))));
        StateId::new(states.len() - 1)
    };
    let (before, put) = ((mark.is_some() || machine.starts.len() > 1).then(|| fresh("s")), mark.map(|_| fresh("mark")));
    let mut rules = vec![];
    for seen in tuples(&symbols, machine.tapes, usize::MAX) {
        let rule = |effect: &dyn Fn(usize, Symbol) -> (Symbol, Move)| {
            Rule::Tapes(
                seen.iter()
                    .enumerate()
                    .map(|(tape, &(_, c))| (c, effect(tape, c)))
                    .map(|(c, (write, head))| Action { read: Scan::Is(c), write: Some(write), head })
                    .collect(),
            )
        };
        for state in
            StateId::all(machine.names.len()).filter(|&state| !machine.accepting[state] && !machine.rejecting[state])
        {
            if seen.iter().any(|symbol| Some(symbol.1) == mark) {
                rules.push((state, rule(&|_, c| (c, if Some(c) == mark { Move::Right } else { Move::Stay })), state));
                continue;
            }
            for (actions, to) in loaded
                .choices(state, seen.iter().map(|symbol| symbol.0 as u8))
                .map(|choice| &machine.rules[state][choice])
            {
                rules.push((state, rule(&|tape, c| (actions[tape].write.unwrap_or(c), actions[tape].head)), *to));
            }
        }
        if let Some(before) = before.filter(|_| seen[1..].iter().all(|symbol| symbol.0 == 0) && Some(seen[0].1) != mark)
        {
            rules.extend(put.map(|put| (before, rule(&|_, c| (c, Move::Left)), put)));
            let (from, is_due) = (put.unwrap_or(before), put.is_none() || seen[0].0 == 0);
            let onward = rule(&|_, c| mark.map_or((c, Move::Stay), |mark| (mark, Move::Right)));
            rules.extend(machine.starts.iter().filter(|_| is_due).map(|&start| (from, onward.clone(), start)));
        }
    }
    states[before.unwrap_or(machine.starts[0])].is_start = true;
    rules.sort_by_key(|rule| rule.0);
    Ok(Drawing::of_rules(Kind::Turing, states, rules))
}

/// Each pair is a left side and a right side.
fn productions<'a>(grammar: &Grammar, rules: impl Iterator<Item = (Vec<Element>, &'a [Element])>) -> Result<String> {
    if let Some(c) = grammar.alphabet.iter().find(|c| c.as_char().is_some_and(char::is_uppercase)) {
        bail!("JFLAP takes every capital for a variable, so it cannot have the terminal {c}.");
    }
    let is_free = |c: &char| c.is_uppercase() && !"ΛΣ".contains(*c) && !grammar.variables.contains(&c.to_string());
    let mut spare = ('A'..='Z').chain('Α'..'\u{A7FF}').chain('À'..'Ɏ').filter(is_free).map(String::from);
    let letter = |name: &String| if name.encode_utf16().count() == 1 { Some(name.clone()) } else { spare.next() };
    let Some(letters) = grammar.variables.iter().map(letter).collect::<Option<Vec<String>>>() else {
        bail!("JFLAP names each variable by one capital, and there are not enough of those for this grammar.");
    };
    let symbol = |symbol: &Element| match *symbol {
        Element::Terminal(c) => c.to_string(),
        Element::Variable(variable) => letters[variable].clone(),
    };
    let side = |form: &[Element]| join(form.iter().map(symbol), "");
    let production = |left: &[Element], right: &[Element]| {
        Ok(format!("<production>{}{}</production>\n", field("left", &side(left))?, field("right", &side(right))?))
    };
    // JFLAP starts from the first rule's left side, so a start variable whose rules are not first gets an idle one.
    let (mut rules, start) = (rules.peekable(), [Element::Variable(grammar.start)]);
    let idle = rules.peek().is_none_or(|first| first.0 != start).then(|| production(&start, &start));
    idle.into_iter().chain(rules.map(|(left, right)| production(&left, right))).collect()
}

fn grammar(grammar: &Grammar) -> Result<String> {
    let by_head = grammar.rules_by_head();
    let rules = grammar.heads().into_iter().flat_map(|head| &by_head[head]).map(|&rule| &grammar.rules[rule]);
    productions(grammar, rules.map(|rule| (vec![Element::Variable(rule.head)], &rule.body[..])))
}

fn unrestricted(grammar: &crate::unrestricted::Unrestricted) -> Result<String> {
    productions(&grammar.names, grammar.rules.iter().map(|rule| (rule.left.clone(), &rule.right[..])))
}

/// The regex with only union, concatenation and star, if JFLAP can say it at all.
fn expression(machine: &Machine) -> Option<String> {
    fn plain(regex: &Regex, alphabet: &[Symbol]) -> Regex {
        let children: Vec<Regex> = regex.form().children().iter().map(|child| plain(child, alphabet)).collect();
        match (regex.form(), &children[..]) {
            (Form::Any, _) => Regex::union(alphabet.iter().map(|&c| Regex::of(Some(c)))),
            (Form::Repeat(_, Repeat::Plus), [inner]) => Regex::concat([inner.clone(), inner.clone().star()]),
            (Form::Repeat(_, Repeat::Optional), [inner]) => Regex::union([inner.clone(), Regex::epsilon()]),
            (Form::Repeat(_, Repeat::Times(count)), [inner]) => {
                Regex::concat(std::iter::repeat_n(inner.clone(), *count))
            }
            _ => regex.with_children(children),
        }
    }
    let Machine::Regex { regex, nfa, .. } = machine else { return None };
    let mut regex = plain(regex, &nfa.alphabet).within_limits().ok()?;
    let mut needs_tidying = false;
    regex.visit(&mut |form| {
        needs_tidying |=
            *form == Form::Nothing || (!matches!(form, Form::Union(_)) && form.children().iter().any(Regex::is_epsilon))
    });
    if needs_tidying {
        regex = simplify(&regex);
    }
    let is_plain = |&symbol: &Symbol| java_character(symbol).is_some_and(|c| c.is_alphanumeric() && !"λεø".contains(c));
    (!regex.is_nothing() && regex.symbols().iter().all(is_plain))
        .then(|| regex.written(Textbook::Jflap).replace([' ', '\''], "").replace('λ', "!"))
}
