//! FIRST, FOLLOW and the LL(1) and SLR tables, straight from their definitions, and bison for the rest.

use proptest::prelude::*;
use std::collections::{BTreeMap, BTreeSet};
use std::process::Command;
use std::sync::atomic::{AtomicUsize, Ordering};

/// Each rule is a left side and its symbols. The first is for the start variable, and every rule is of use.
#[derive(Clone, Debug)]
pub struct Plain(pub Vec<(String, Vec<String>)>);

pub type Sets = BTreeMap<String, BTreeSet<String>>;

pub fn plain_grammar() -> impl Strategy<Value = Plain> {
    let rule = (prop::sample::select(vec!["S", "S", "A", "A", "B", "C"]), "[aabbcdSAABC]{0,3}|[abc][ABC][abc]");
    prop::collection::vec(rule, 3..10).prop_filter_map("no word", |mut rules| {
        rules[0].0 = "S";
        let mut seen = BTreeSet::new();
        rules.retain(|rule| seen.insert(rule.clone()));
        let (mut ends, mut reached) = (BTreeSet::new(), BTreeSet::from(['S']));
        let is_ended = |ends: &BTreeSet<char>, body: &str| body.chars().all(|c| c.is_lowercase() || ends.contains(&c));
        for _ in 0..4 {
            ends = rules.iter().filter(|rule| is_ended(&ends, &rule.1)).flat_map(|rule| rule.0.chars()).collect();
        }
        rules.retain(|rule| is_ended(&ends, &rule.1));
        for (head, body) in rules.iter().cycle().take(4 * rules.len()) {
            if head.chars().all(|c| reached.contains(&c)) {
                reached.extend(body.chars());
            }
        }
        rules.retain(|rule| rule.0.chars().all(|c| reached.contains(&c)));
        rules.sort_by_key(|rule| "SABC".find(rule.0));
        let spelled = |(head, body): (&str, String)| (head.to_owned(), body.chars().map(String::from).collect());
        (!rules.is_empty()).then(|| Plain(rules.into_iter().map(spelled).collect()))
    })
}

impl Plain {
    /// From lines such as `a: b c | d`.
    pub fn read(text: &str) -> Self {
        let rules = text.lines().filter_map(|line| line.split_once(": ")).flat_map(|(head, bodies)| {
            bodies.split(" | ").map(move |body| {
                (head.to_owned(), body.split(' ').filter(|symbol| *symbol != "ε").map(String::from).collect())
            })
        });
        Self(rules.collect())
    }

    fn is_variable(&self, symbol: &str) -> bool {
        self.0.iter().any(|rule| rule.0 == symbol)
    }

    pub fn text(&self) -> String {
        let symbol = |symbol: &String| match self.is_variable(symbol) {
            true if symbol.len() > 1 => format!("<{symbol}>"),
            false if symbol.len() > 1 || !symbol.starts_with(char::is_lowercase) => format!("\"{symbol}\""),
            _ => symbol.clone(),
        };
        let line = |(head, body): &(String, Vec<String>)| {
            format!(
                "{} -> {}\n",
                symbol(head),
                super::finite::or_epsilon(&body.iter().map(symbol).collect::<Vec<_>>().join(" "))
            )
        };
        format!("grammar:\n{}", self.0.iter().map(line).collect::<String>())
    }

    /// With ε if the form can vanish.
    fn first_of(&self, first: &Sets, form: &[String]) -> BTreeSet<String> {
        let Some((symbol, rest)) = form.split_first() else { return BTreeSet::from(["ε".into()]) };
        let mut own = if self.is_variable(symbol) {
            first.get(symbol).cloned().unwrap_or_default()
        } else {
            BTreeSet::from([symbol.clone()])
        };
        if own.remove("ε") {
            own.extend(self.first_of(first, rest));
        }
        own
    }

    pub fn first_and_follow(&self) -> (Sets, Sets) {
        let mut now = (Sets::new(), Sets::from([(self.0[0].0.clone(), BTreeSet::from(["$".into()]))]));
        loop {
            let (mut first, mut follow) = now.clone();
            for (head, body) in &self.0 {
                first.entry(head.clone()).or_default().extend(self.first_of(&now.0, body));
                for at in (0..body.len()).filter(|&at| self.is_variable(&body[at])) {
                    follow.entry(body[at].clone()).or_default().extend(self.next(&now, head, &body[at + 1..]));
                }
            }
            if (&first, &follow) == (&now.0, &now.1) {
                return now;
            }
            now = (first, follow);
        }
    }

    fn next(&self, (first, follow): &(Sets, Sets), head: &str, rest: &[String]) -> BTreeSet<String> {
        let mut next = self.first_of(first, rest);
        if next.remove("ε") {
            next.extend(follow.get(head).cloned().unwrap_or_default());
        }
        next
    }

    pub fn ll1_conflicts(&self) -> usize {
        let sets = self.first_and_follow();
        crowded(
            self.0
                .iter()
                .flat_map(|(head, body)| self.next(&sets, head, body).into_iter().map(move |ahead| (head, ahead))),
        )
    }

    /// The numbers of states and of conflicts.
    pub fn slr(&self) -> (usize, usize) {
        let (mut rules, mut follow) = (self.0.clone(), self.first_and_follow().1);
        rules.push(("start".into(), vec![rules[0].0.clone()]));
        follow.insert("start".into(), BTreeSet::from(["$".into()]));
        let after = |&(rule, dot): &(usize, usize)| rules[rule].1.get(dot);
        let closed = |mut items: BTreeSet<(usize, usize)>| loop {
            let more: Vec<_> =
                (0..rules.len()).filter(|&rule| items.iter().any(|item| after(item) == Some(&rules[rule].0))).collect();
            if more.into_iter().filter(|&rule| items.insert((rule, 0))).count() == 0 {
                return items;
            }
        };
        let (mut states, mut cells, mut at) = (vec![closed(BTreeSet::from([(rules.len() - 1, 0)]))], vec![], 0);
        while let Some(state) = states.get(at).cloned() {
            for symbol in state.iter().filter_map(after).collect::<BTreeSet<_>>() {
                let next = closed(
                    state.iter().filter(|item| after(item) == Some(symbol)).map(|item| (item.0, item.1 + 1)).collect(),
                );
                states.extend((!states.contains(&next)).then_some(next));
                cells.push((at, symbol));
            }
            cells.extend(
                state
                    .iter()
                    .filter(|item| after(item).is_none())
                    .flat_map(|item| &follow[&rules[item.0].0])
                    .map(|ahead| (at, ahead)),
            );
            at += 1;
        }
        (states.len(), crowded(cells.into_iter()))
    }

    /// The numbers of states and of conflicts, for the type `lalr` or `canonical-lr`.
    pub fn by_bison(&self, kind: &str) -> (usize, usize) {
        static FILES: AtomicUsize = AtomicUsize::new(0);
        let symbol = |symbol: &String| if self.is_variable(symbol) { symbol.clone() } else { format!("\"{symbol}\"") };
        let line = |(head, body): &(String, Vec<String>)| {
            format!("{head}: {};\n", body.iter().map(symbol).collect::<Vec<_>>().join(" "))
        };
        let file = format!("{}/bison-{}", env!("CARGO_TARGET_TMPDIR"), FILES.fetch_add(1, Ordering::Relaxed));
        std::fs::write(format!("{file}.y"), format!("%%\n{}", self.0.iter().map(line).collect::<String>())).unwrap();
        let options = [
            &format!("-Dlr.type={kind}"),
            "-Dlr.default-reduction=accepting",
            "-Dlr.keep-unreachable-state=true",
            "--report=state",
            "-Wnone",
        ];
        let run = Command::new("bison")
            .env("LC_ALL", "C")
            .args(options)
            .args([format!("--output={file}.c"), format!("{file}.y")])
            .output()
            .unwrap();
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stderr));
        let report = std::fs::read_to_string(format!("{file}.output")).unwrap();
        ["y", "c", "output"].iter().for_each(|ending| std::fs::remove_file(format!("{file}.{ending}")).unwrap());
        let states: Vec<&str> = report
            .split("\nState ")
            .skip(1)
            .filter(|state| !state.lines().next().unwrap().contains("conflict"))
            .collect();
        let torn = |state: &&str| {
            state
                .lines()
                .filter(|line| line.contains("[reduce"))
                .filter_map(|line| line.split_whitespace().next())
                .collect::<BTreeSet<_>>()
                .len()
        };
        // Bison has one state more, after the end marker.
        (states.len() - 1, states.iter().map(torn).sum())
    }
}

fn crowded<T: Ord>(cells: impl Iterator<Item = T>) -> usize {
    let mut counts = BTreeMap::new();
    cells.for_each(|cell| *counts.entry(cell).or_insert(0) += 1);
    counts.values().filter(|&&count| count > 1).count()
}
