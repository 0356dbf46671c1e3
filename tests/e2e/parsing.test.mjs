// LL and LR parsing, grammars that are not context-free, and machines with output, all by mouse or finger.
import assert from "node:assert/strict";
import { Hand } from "./hand.mjs";
import { PHONE, example, suite } from "./support.mjs";

const journey = suite();

/** The cell of the row that is being asked about, in whichever band its column is. */
async function cell(app, column) {
  for (const table of await app.$(".sheet table").all()) {
    const at = (await table.locator("tr").first().locator("th, td").allTextContents()).indexOf(column);
    if (at > 0) return table.locator("tr:has(td.made)").locator("td").nth(at);
  }
  assert.fail(`no column ${column}`);
}

/** Puts each entry in its cell, or takes it out. */
async function enter(hand, entries) {
  for (const [column, entry] of Object.entries(entries)) {
    await hand.press((await cell(hand.app, column)).getByRole("button").first());
    const offered = hand.app.$(".sheet td .choice").getByRole("button", { name: entry, exact: true });
    if (await offered.count()) await hand.press(offered);
  }
}

async function fillTable(hand, rows, [mistakeIn, mistake, why]) {
  const asked = await hand.practise(async (question) => {
    const row = question.match(/(\S+)\.$/)[1];
    await enter(hand, rows[row]);
    if (row === mistakeIn) {
      await enter(hand, mistake);
      await hand.press("Check");
      await hand.app.sees("Something does not belong.", ".say.bad");
      await hand.press("Hint");
      await hand.app.sees(why, ".say.bad");
      await enter(hand, mistake);
    }
    await hand.press("Check");
  });
  assert.equal(asked, Object.keys(rows).length);
}

for (const [way, device] of [["mouse", {}], ["finger", PHONE]]) {
  journey(`an LL(1) table is filled by ${way}, with a mistake on the way`, device, async ({ visit }) => {
    const app = await visit();
    await app.open("S -> AB\nA -> aA | eps\nB -> bBc | eps");
    await app.construction("LL(1) table");
    const rows = {
      S: { a: "S → AB", b: "S → AB", $: "S → AB" },
      A: { a: "A → aA", b: "A → ε", $: "A → ε" },
      B: { b: "B → bBc", c: "B → ε", $: "B → ε" },
    };
    await fillTable(new Hand(app, way === "finger"), rows, ["A", { c: "A → ε" }, "c is in neither FIRST(ε) nor FOLLOW(A)"]);
    await app.sees("the grammar is LL(1)");
    await app.press("Parse a word with it");
    await app.fill("Input", "abc");
    await app.toLastStep();
    await app.sees("Accepted: abc");
    assert.equal((await app.$(".tree .node").allTextContents()).join(""), "SAaAεBbBεc");
  });

  journey(`an SLR table is filled by ${way}, with a mistake on the way`, device, async ({ visit }) => {
    const app = await visit();
    await app.open("S -> aSb | c");
    await app.construction("SLR table");
    const rows = {
      0: { a: "s2", c: "s3", S: "1" },
      1: { $: "acc" },
      2: { a: "s2", c: "s3", S: "4" },
      3: { b: "r2", $: "r2" },
      4: { b: "s5" },
      5: { b: "r1", $: "r1" },
    };
    await fillTable(new Hand(app, way === "finger"), rows, ["3", { a: "r2" }, "a is not in FOLLOW(S)"]);
    await app.sees("the grammar is SLR(1)");
  });
}

journey("keys go to the cell that was tapped, and mix with taps", async ({ visit }) => {
  const app = await visit();
  const hand = new Hand(app, false);
  await app.open("S -> aSb | c");
  await app.construction("SLR table");
  await hand.press("Do it yourself");
  const type = async (column, entry) => {
    await hand.press((await cell(app, column)).getByRole("button").first());
    await app.keys(...entry);
  };
  await type("a", "s7");
  await type("S", "1");
  assert.equal(await (await cell(app, "a")).textContent(), "s7");
  await type("a", "s2");
  await enter(hand, { c: "s3" });
  assert.equal(await app.$(".answer input").inputValue(), "a:s2, c:s3, S:1");
  await hand.press("Check");
  await app.sees("Right.", ".panel .say");
  await app.$(".sheet").click({ position: { x: 5, y: 5 } });
  await app.keys(..."$:acc", "Enter");
  await app.sees("Fill in the row of state 2.");
  await type("a", "s2");
  await enter(hand, { c: "s3", S: "4" });
  assert.equal(await app.$(".answer input").inputValue(), "a:s2, c:s3, S:4");
  await app.keys("Enter");
  await app.sees("Fill in the row of state 3.");
});

journey("what is typed or deleted in the box shows in the row, and the last remark stays", async ({ visit }) => {
  const app = await visit();
  await app.open("S -> aSb | c");
  await app.construction("SLR table");
  await app.press("Do it yourself");
  await app.answer("b:s2");
  await app.sees("Look under b", ".panel .say.bad");
  await app.keys("Control+a", "Backspace", ..."c:s3");
  assert.deepEqual([await (await cell(app, "b")).innerText(), await (await cell(app, "c")).innerText()].map((text) => text.trim()), ["", "s3"]);
  await app.sees(/^Last try: .* Look under b/, ".panel .turn .aside");
  await enter(new Hand(app, false), { a: "s2", S: "1" });
  await app.press("Check");
  await app.sees("Right.", ".panel .say");
});

journey("the automaton of items is built by hand", async ({ visit }) => {
  const app = await visit();
  const hand = new Hand(app, false);
  await app.open("S -> aSb | c");
  await app.construction("Automaton of LR items");
  const known = { "Where does I2 go on a?": "I2", "Where does I2 go on c?": "I3" };
  await hand.practise(async (question) => {
    if (known[question]) return hand.tap(0, known[question]);
    for (const button of question.includes("closure") ? ["S → •aSb", "S → •c", "Check"] : ["A new state"]) await hand.press(button);
  });
  await app.sees("S → a•SbS → •aSbS → •c", '[data-state="I2"]');
});

journey("the badge leads to a conflict, its two trees and a parse through it", async ({ visit }) => {
  const app = await visit();
  await app.open(example("dangling-else"));
  await app.press("✗ LALR(1)");
  await app.press(/^s\d \/ r1$/);
  await app.sees("On iixex either choice works");
  assert.equal(await app.$(".sheet .tree").count(), 2);
  await app.press("Parse iixex");
  await app.toLastStep();
  await app.sees("Accepted: iixex");
});

journey("a word is derived by hand in a context-sensitive grammar", async ({ visit }) => {
  const app = await visit();
  const hand = new Hand(app, false);
  await app.open(example("sensitive-three-blocks"));
  await app.sees("context-sensitive", ".reading");
  await app.fill("Input", "aabbcc");
  const steps = [[0, "S → aSBC"], [1, "S → aBC"], [3, "CB → BC"], [2, "aB → ab"], [3, "bB → bb"], [4, "bC → bc"], [5, "cC → cc"]];
  await hand.practise(async () => {
    const [at, rule] = steps.shift();
    await hand.press(app.$(".sheet .tiles button").nth(at));
    await hand.press(rule);
  });
  await app.sees("That is the word, derived in 7 steps.");
});

journey("a Moore machine becomes a Mealy machine by taps, and that a Moore machine again", async ({ visit }) => {
  const app = await visit();
  const hand = new Hand(app, false);
  await app.open("kind: moore\np -> q: a\nq -> p: a\noutput p: 0\noutput q: 1");
  await app.construction("Moore to Mealy");
  await hand.practise((question) => hand.tap(0, question.includes("from p") ? "q" : "p"));
  await app.press("Open the result");
  await app.construction("Mealy to Moore");
  const steps = [() => hand.press("New q/1"), () => hand.press("New p/0"), () => hand.tap(1, "q")];
  await hand.practise(() => steps.shift()());
  await app.press("Open the result");
  await app.fill("Input", "aaa");
  await app.sees("Output: 101");
});
