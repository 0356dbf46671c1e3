// Practice: the course as a path.
import assert from "node:assert/strict";
import { asFile, cli, suite } from "./support.mjs";

const journey = suite();

/** Types the smallest DFA for a language into the Text view, and has it checked. */
async function solve(app, language) {
  await app.press("Text");
  await app.fill("The machine as text", cli("convert", language, "--to", "minimal"));
  await app.press("Check my answer");
  await app.sees("Correct.");
}

async function solveFromPrompt(app) {
  const [, description] = (await app.$(".panel").textContent()).match(/Draw a DFA for the (strings over .*?)\./);
  await solve(app, asFile(`language: ${description}`));
  return description;
}

journey("a first visit leads through the first topic, and its progress is carried to another browser", async ({ visit }) => {
  const app = await visit();
  assert.equal((await app.states()).length, 3);
  await app.press("New here? Work through the course");
  await app.press(/^Start: /);
  await app.toLastStep();
  await app.press("✓ Next: Ends in 01");
  await solve(app, "re:(0|1)*01");
  await app.press(/^✓ Next/);
  const first = await solveFromPrompt(app);
  await app.press("Another like this");
  assert.notEqual(await solveFromPrompt(app), first);
  await app.press(/Next: Two DFAs at once/);
  while (!(await app.page.getByRole("button", { name: /^✓ Next/ }).count())) await app.press(/^(Show me|Continue)$/);
  await app.press(/^✓ Next/);
  await solveFromPrompt(app);
  await app.press(/^✓ Next/);
  await solve(app, "re:ε|0|(0|1)*00");
  await app.press(/^✓ Next/);
  await solveFromPrompt(app);
  await app.press("✓ Next: An NFA runs");
  assert.ok((await app.$(".tab").count()) <= 3);

  await app.page.reload();
  await app.press("Practice");
  await app.sees("1. Finite automata · 7 of 7");
  await app.press("Examples");
  await app.sees("✓ Solved: Ends in 01", "dialog");
  await app.press("Close");
  await app.press("Get a link to my progress…");
  const other = await visit(await (await app.field("Link")).inputValue());
  await other.sees("1. Finite automata · 7 of 7");
});
