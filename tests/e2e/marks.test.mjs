// What a student is told about an answer: the proof, the witness, the hints and the score.
import assert from "node:assert/strict";
import { example, linkTo, suite } from "./support.mjs";

const journey = suite();

journey("a wrong grammar gets hints one at a time, and a right one its proof", async ({ visit, site }) => {
  const app = await visit(linkTo(example("grammar-more-as"), site.url));
  await app.fill("Grammar", "S -> aS | aT\nT -> aTb | TT | eps");
  await app.press("Check my answer");
  await app.sees(/aabab is wrongly accepted.*One edit would make it right/s);
  assert.equal(await app.page.getByText("Hint 1.").count(), 0);
  await app.press("Hint");
  await app.sees("One rule for T is wrong.");
  await app.press("Another hint");
  await app.sees("S ⇒ aT ⇒ aTT");
  await app.fill("Grammar", "S -> aS | aT\nT -> aTb | eps");
  await app.press("Check my answer");
  await app.sees(/Correct\. Score: 100%.*Both lie inside a\*b\*/);
});

journey("a set-builder language converts to a DFA or a grammar", async ({ visit }) => {
  const app = await visit();
  await app.open("{ a^n b^m | n + m is even }");
  await app.construction("To a DFA");
  await app.press("Open the result");
  await app.sees("5 states", ".badge");
  await app.open("{ a^m b^n | m > n }");
  await app.construction("To a grammar");
  await app.press("Open the result");
  await app.fill("Input", "aaab");
  await app.sees("Accepted");
});

journey("an exercise on a Mealy machine is set, failed and mended", async ({ visit }) => {
  const app = await visit();
  await app.open("kind: mealy\np -> p: 0/1; 1/0");
  for (const step of ["Share", "Set it as homework", "Try it as a student"]) await app.press(step);
  await app.press("+ State");
  await app.drawArrow("q0", "q0", "0/1");
  await app.press("Check my answer");
  await app.sees("On 1, your answer gets stuck or does not finish, but the output of the task is 0.");
  await app.drawArrow("q0", "q0", "1/0");
  await app.press("Check my answer");
  await app.sees("Correct.");
});
