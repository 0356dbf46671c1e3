// Turing machines, and the limits of computation.
import assert from "node:assert/strict";
import { example, suite } from "./support.mjs";

const journey = suite();
const COUNTER = "kind: tm\naccept: done\na -> a: 0, 1 -> R\na -> b: _ -> L\nb -> b: 1 -> 0, L\nb -> a: 0 -> 1, R; _ -> 1, R";

journey("the five-state busy beaver halts, and is scrubbed to its middle", async ({ visit }) => {
  const app = await visit();
  await app.open(example("beaver-5"));
  await app.sees("Undecided");
  while (await app.page.getByRole("button", { name: /^Go on to/ }).count()) await app.press(/^Go on to/);
  await app.sees(/after 47,176,870 steps.*4,098/);
  await app.$(".player input").click();
  await app.sees(/Step 2[34],\d{3},\d{3} of 47,176,870/);
  assert.ok((await app.$(".tape .cell").allTextContents()).includes("1"));
});

journey("a machine that never halts is edited with its tests open", async ({ visit }) => {
  const app = await visit();
  await app.open(`${COUNTER}\naccepts: 0\naccepts: 1\naccepts: 10`);
  assert.deepEqual(await app.$(".test .verdict").allTextContents(), Array(3).fill("✗ undecided"));
  await app.drawArrow("a", "done", "x -> R");
  await app.sees("0 of 3 as expected");
  await app.press("Text");
  await app.fill("The machine as text", "kind: tm\naccept: done\na -> a: ~ -> R");
  await app.sees("It never halts");
  await app.fill("The machine as text", "kind: tm\naccept: done\na -> done: ~ -> R");
  await app.sees("3 of 3 as expected");
});

journey("a long run shows its count, and Stop ends it", async ({ visit }) => {
  const app = await visit();
  await app.open(COUNTER);
  const count = app.$(".busy").getByText(/\d steps/);
  while (!(await count.count())) {
    await app.page.getByRole("button", { name: /^Go on to/ }).last().click();
    await count.or(app.$(".app[data-busy=false]")).waitFor();
  }
  await app.press("Stop");
  await app.sees("Stopped.");
  await app.open(example("tm-even"));
  await app.sees("Accepted");
});

journey("the universal machine runs a machine beside itself, and opens as a document", async ({ visit }) => {
  const app = await visit();
  await app.open(example("tm-even"));
  await app.construction("The universal machine");
  await app.press("Watch");
  await app.fill("Input", "0000");
  await app.toLastStep();
  await app.sees("M accepts after 5 steps, and U does as M does");
  await app.press("Open the result");
  await app.sees("Accepted");
});

journey("a would-be halting decider is beaten", async ({ visit }) => {
  const app = await visit();
  await app.open(example("tm-even"));
  await app.construction("Beat a halting decider");
  await app.press("Continue");
  await app.press(/^H will/);
  await app.sees("Inside “H”");
  await app.press("⟨H⟩");
  await app.sees("nothing to do with D");
  await app.press("⟨D⟩");
  await app.sees("The code holds every rule of H");
  await app.press("Continue");
  await app.press("Continue");
  await app.press("It halts");
  await app.sees("So the decider is wrong.");
  await app.press(/^No: every/);
  await app.sees("So there is no halting decider");
  await app.press("Watch");
  await app.press("A step limit");
  await app.fill("Steps to wait", "500");
  await app.toLastStep();
  await app.sees("So the decider is wrong.");
});

journey("a reduction is assembled from blocks, wrongly and then rightly", async ({ visit }) => {
  const app = await visit();
  await app.open(example("tm-even"));
  await app.construction("Halting on a blank tape");
  for (const block of ["Run M", "Accept"]) await app.press(block);
  await app.sees("Take x = ab, and an M that");
  for (const block of ["Take the last back", "Take the last back", "Write x", "Run M", "Accept"]) await app.press(block);
  await app.sees("M′ halts on ε exactly when M halts on x");
});
