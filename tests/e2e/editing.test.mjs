// The editor's toolbar, menu and label box, the tabs, and the stage.
import assert from "node:assert/strict";
import { Hand } from "./hand.mjs";
import { PHONE, example, linkTo, suite } from "./support.mjs";

const journey = suite();

async function click(app, name, options) {
  const { x, y } = await app.state(name);
  await app.page.mouse.click(x, y, options);
  await app.settled();
}

journey("a name is typed on a selected state, whatever its letters", async ({ visit }) => {
  const app = await visit();
  await click(app, "2");
  await app.keys(..."start", "Enter");
  assert.deepEqual(await app.states(), ["1", "start", "3"]);
  assert.match(await app.text(), /start: 1\naccept: 1\n/);
});

journey("the toolbar goes when the user moves on, and a right click gives a menu", async ({ visit }) => {
  const app = await visit();
  await click(app, "2");
  assert.equal(await app.$(".toolbar").getByRole("button", { name: /start/i }).count(), 1);
  await (await app.field("Input")).click();
  assert.ok(await app.$(".toolbar").isHidden());
  await click(app, "3", { button: "right" });
  await app.press("Add as a second start");
  assert.match(await app.text(), /start: 1,? 3\n/);
  await app.page.mouse.click(60, 200, { button: "right" });
  await app.press("Rename all to A, B, C");
  assert.deepEqual(await app.states(), ["A", "B", "C"]);
  await app.sees("C = 3", ".canvas");
});

journey("a long press gives the menu, and a PDA's label has named parts and an ε key", PHONE, async ({ visit, site }) => {
  const app = await visit(linkTo("kind: pda\nstart: p\naccept: p", site.url));
  const [hand, at] = [new Hand(app, true), await app.state("p")];
  await hand.touch("touchStart", at);
  await app.page.waitForTimeout(600);
  await hand.touch("touchEnd");
  await hand.press(app.frame.getByRole("group", { name: "Menu" }).getByRole("button", { name: "Arrow" }));
  await hand.drag(at);
  await hand.press(app.$(".keypad").getByRole("button", { name: "ε" }));
  await app.page.keyboard.type("X");
  await app.fill("Push", "YZ");
  await hand.press("Done");
  await app.sees("New arrow from p on ε, X → YZ to p", ".spoken[aria-live]");
  assert.match(await app.$(".editable [role=img]").getAttribute("aria-label"), /p, start, accepting; on ε, X → YZ to p/);
});

journey("someone who draws a DFA sees what it lacks", async ({ visit }) => {
  const app = await visit();
  await app.press("+ New");
  await app.press(/^DFA/);
  for (const x of [300, 600]) await app.page.mouse.dblclick(x, 400);
  await app.settled();
  assert.equal(await app.$(".problem, .lack").count(), 0);
  assert.doesNotMatch(await app.$(".badge").textContent(), /problem/);
  await app.drawArrow("q0", "q1", "0,1");
  await app.drawArrow("q0", "q0", "1");
  assert.deepEqual(await app.$(".lack").allTextContents(), ["2 on 1", "no 0, no 1"]);
});

journey("tabs are listed and reordered, and keep their order", async ({ visit }) => {
  const app = await visit();
  for (const title of ["B", "C"]) await app.open(`title: ${title}\nregex: a`);
  await app.press("All tabs");
  await app.press("Move C up");
  await app.press("Close");
  const [first, last] = await Promise.all([0, 2].map((at) => app.$(".tab").nth(at).boundingBox()));
  await app.drag({ x: last.x + 12, y: last.y + 12 }, { x: first.x + first.width, y: last.y + 12 }, { x: first.x + 4, y: last.y + 12 });
  await app.page.reload();
  await app.settled();
  assert.deepEqual((await app.$(".tab").allTextContents()).map((text) => text.trim()), ["B", "Three-state NFA", "C"]);
});

journey("two panes take the arrangement that draws them larger, and the divider drags", async ({ visit }) => {
  const app = await visit();
  await app.construction("Subset construction");
  const first = () => app.$(".pair > .pane").first().boundingBox();
  await app.page.setViewportSize({ width: 1900, height: 600 });
  await app.$(".pair.beside").waitFor();
  const [before, { x, y }] = [await first(), await app.$(".divider").boundingBox()];
  await app.drag({ x, y: y + 200 }, { x: x + 120, y: y + 200 });
  assert.ok(Math.abs((await first()).width - before.width - 120) < 3);
  await app.page.setViewportSize({ width: 1100, height: 1200 });
  await app.$(".pair.two:not(.beside)").waitFor();
});

journey("a rejected word opens on the PDA's furthest branch, with the rule that fired lit", async ({ visit, site }) => {
  const app = await visit(linkTo("kind: pda\naccept: f\np -> p: a, ε -> A; b, ε -> B\np -> q: ε, ε -> ε\nq -> q: a, A -> ε\nq -> f: c, ε -> ε", site.url));
  await app.sees("Nondeterministic PDA", ".badge");
  await app.fill("Input", "abcb");
  await app.sees("The one that got furthest reached f with b unread");
  await app.press("Go to where it ends");
  await app.sees(/^Step 4 of 4$/, ".player .step");
  await app.keys("ArrowLeft", "ArrowLeft");
  assert.deepEqual(await app.$(".fired").allTextContents(), ["b, ε → B"]);
  const cells = await app.$(".piled .cell").evaluateAll((all) => all.map((cell) => [cell.getBoundingClientRect().y, cell.textContent.trim(), cell.matches(".head")]));
  assert.deepEqual(cells.sort((a, b) => a[0] - b[0]).map((cell) => cell.slice(1)), [["B", true], ["A", false]]);
});

journey("a head that hits the left end says so, and a test expects an output", async ({ visit, site }) => {
  const machine = example("tm-increment").replace(/^(test|accepts|rejects|tape):.*\n/gm, "");
  const app = await visit(linkTo(`${machine}\ntape: one-way\ntest: 111`, site.url));
  await app.fill("Input", "111");
  await app.sees(/hit the left end.*On a two-way tape it accepts and leaves 1000/);
  await app.fill("Expected output of 111", "1000", "Enter");
  await app.sees(/111accepted.*✗ Wrong output: 100\..*0 of 1 as expected/s, ".tests");
  await app.press("Use a two-way tape");
  await app.sees(/Output: 1000.*1 of 1 as expected/s);
});
