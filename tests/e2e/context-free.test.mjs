// Grammars, pushdown automata and their pumping game.
import assert from "node:assert/strict";
import { asFile, cli, example, practise, suite } from "./support.mjs";

const journey = suite();
const PAIRS = "S -> aSb | eps";
const agrees = async (app, other) => assert.equal(cli("compare", await app.link(), other), "equivalent");

async function grammar(visit, rules) {
  const app = await visit();
  await app.press("+ New");
  await app.press(/^Grammar/);
  await app.fill("Grammar", rules);
  return app;
}

journey("a typed grammar is read back, with its useless variables marked", async ({ visit }) => {
  const app = await grammar(visit, "<S> ::= a<S> | b\n<T> ::= c");
  await app.sees(/⟨T⟩.*unreachable|⟨T⟩.*cannot be reached/, ".reading");
  await app.fill("Input", "aab");
  await app.sees("Accepted: aab");
});

journey("a derivation, done by the student", async ({ visit }) => {
  const app = await grammar(visit, PAIRS);
  await app.fill("Input", "aabb");
  await practise(app, (question) => (question.includes("aaSbb") ? "eps" : "aSb"), () => ["eps", /no derivation leads from there to aabb/]);
  assert.equal(await app.$(".sheet .tree text:has(tspan)").count(), 8);
});

journey("Chomsky normal form, done by the student", async ({ visit }) => {
  const app = await grammar(visit, "S -> aSb | ab");
  await app.construction("Chomsky normal form");
  await app.press("Drop ε");
  const answers = ["{}", "S -> ASB | AB; A -> a; B -> b", "S -> U1 X | U1 U2; X -> S U2"];
  await practise(app, () => answers.shift(), (question) => question.includes("Rewrite") && ["S -> ASb | AB; A -> a; B -> b", /still has a terminal/]);
  await app.press("Open the result");
  await agrees(app, "{ a^n b^n | n >= 1 }");
});

journey("CYK, done by the student", async ({ visit }) => {
  const app = await grammar(visit, "S -> AB | AC\nC -> SB\nA -> a\nB -> b");
  await app.construction("CYK table");
  await app.fill("Input", "aabb");
  const cells = { a: "A", b: "B", ab: "S", abb: "C", aabb: "S" };
  await practise(app, (question) => cells[/derive (\w+)\?/.exec(question)[1]] ?? "{}", (question) => question.endsWith(" ab?") && ["{}", /You left out S/]);
  assert.equal(await app.$(".sheet .tree").count(), 1);
});

journey("ambiguity is shown as two trees, or its search is bounded", async ({ visit }) => {
  const app = await grammar(visit, "E -> E+E | a");
  await app.construction("Look for ambiguity");
  await app.sees("Ambiguous. a+a+a has two parse trees");
  assert.equal(await app.$(".sheet .tree").count(), 2);
  await app.fill("Grammar", "E -> E+a | a");
  await app.sees("Unambiguous.", ".panel .say");
  await app.fill("Grammar", "S -> aSa | bSb | c | eps");
  await app.sees(/up to/, ".panel .say");
});

journey("grammar to PDA and back, with an exact verdict between", async ({ visit }) => {
  const app = await grammar(visit, "S -> SS | (S) | ε");
  await app.construction("Grammar to PDA");
  await app.press("Open the result");
  await app.fill("Input", "(()");
  await app.sees("Rejected: (()");
  await app.fill("Input", "(())()");
  await app.toLastStep();
  await app.sees("So the word is accepted");
  await app.construction("PDA to grammar");
  await app.press("Open the result");
  await agrees(app, asFile(example("balanced")));
});

journey("a drawn PDA shows its convention, and an ε-loop does not freeze it", async ({ visit }) => {
  const app = await visit();
  await app.press("+ New");
  await app.press(/^Pushdown/);
  await app.page.mouse.dblclick(400, 400);
  await app.drawArrow("q0", "q0", "eps, eps -> A; a, A -> eps");
  await app.fill("Input", "aa");
  await app.sees("Rejected: aa");
  await app.press(/by final state/);
  await app.press("Empty stack");
  await app.press("Close");
  await app.sees("Accepted: aa");
});

journey("closure and comparison", async ({ visit }) => {
  const app = await grammar(visit, PAIRS);
  await app.construction(/^Intersect/);
  await app.fill("Second language", "(aa)*b*");
  await app.press("Open the result");
  await app.press("Compare");
  await app.fill("Second language", "{ a^(2n) b^(2n) }");
  await app.sees(/Equivalent\..*Both lie inside a\*b\*/);
  await app.fill("Second language", "{ a^n b^n }");
  await app.sees(/Different\..*In B onlyab/);
});

journey("operator precedence follows the user's levels", async ({ visit }) => {
  const app = await grammar(visit, PAIRS);
  await app.construction("Operator precedence");
  await app.fill("Formula", "a+b*c");
  for (const [levels, root] of [["+; *", "+"], ["*; +", "*"]]) {
    await app.fill(/^Operators/, levels);
    await app.toLastStep();
    const heights = await app.$(".tree text:has(tspan)").evaluateAll((all) => all.map((text) => [text.getBoundingClientRect().y, text.textContent]));
    assert.equal(heights.sort((a, b) => a[0] - b[0])[0][1], root);
  }
});

journey("the context-free game, on a language and on a grammar's tree", async ({ visit }) => {
  const app = await visit();
  await app.open("{ a^n b^n c^n }");
  await app.press("Context-free");
  await app.fill(/pick a word/, "a^p b^p c^p", "Enter");
  await app.press("More");
  await app.press("Pump it");
  await app.sees("You win this round.");
  await app.press("Show every split");
  await app.sees("v within the a’s, y within the b’s");

  await app.open(PAIRS);
  await app.press("Pump");
  await app.press("Context-free");
  await app.fill(/pick a word/, "a^p b^p", "Enter");
  await app.press("More");
  await app.press("Pump it");
  const before = await app.$(".tree text:has(tspan)").count();
  await app.press("More");
  await app.press("Pump it");
  assert.equal(await app.$(".tree text:has(tspan)").count(), before + 3);
  await app.sees("The adversary wins this round.");
});
