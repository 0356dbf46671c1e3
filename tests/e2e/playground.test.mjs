// Draw, run, determinise, rip, pump and share.
import assert from "node:assert/strict";
import fs from "node:fs";
import { crowd } from "../../bench/workloads.mjs";
import { asFile, cli, coursePage, download, embedded, example, suite } from "./support.mjs";

const journey = suite();
const CORPUS = process.env.DELTAHAT_JFLAP_CORPUS;
const isEquivalent = (a, b) => assert.equal(cli("compare", a, b), "equivalent");

journey("from a blank canvas to a shared link", async ({ visit, t }) => {
  const app = await visit();
  await app.press("+ New");
  await app.press(/^Finite automaton/);
  for (const [x, y] of [[500, 260], [340, 520], [660, 520]]) await app.page.mouse.dblclick(x, y);
  await app.settled();
  assert.deepEqual(await app.states(), ["q0", "q1", "q2"]);
  for (const [from, to, label] of [[0, 1, "b"], [0, 2, ""], [1, 1, "a"], [1, 2, "a,b"], [2, 0, "a"]]) await app.drawArrow(`q${from}`, `q${to}`, label);
  const first = await app.state("q0");
  await app.page.mouse.click(first.x, first.y);
  await app.press("Accept");
  await app.sees("NFA · 3 states", ".badge");
  const nfa = asFile(example("three-state-nfa"));

  await app.fill("Input", "baba");
  await app.sees("Accepted: baba");
  await app.toLastStep();
  await app.sees("so the word is accepted");

  await app.construction("Subset construction");
  for (let step = 0; step < 13; step++) await app.press("Next");
  assert.equal((await app.states()).length, 6);
  await app.press("Open the result");
  await app.sees("DFA · 6 states", ".badge");
  isEquivalent(await app.link(), nfa);

  await app.construction("To regex by ripping");
  await app.toLastStep();
  await app.press("Open the result");
  assert.match(await app.text(), /^regex: /m);
  isEquivalent(await app.link(), nfa);

  await app.$(".tab button").nth(2).click();
  await app.press("Run");
  // The run is where it was left, at its end.
  await app.press("Back");
  const [link, text] = [await app.link(), await app.text()];
  const clean = await visit(link);
  assert.equal(await clean.text(), text);
  assert.equal(await (await clean.field("Input")).inputValue(), "baba");
  await clean.sees("Step 3 of 4");

  const frame = await embedded((await visit(await coursePage(t, await app.link("Embed code")), { isApp: false })).page);
  assert.deepEqual(await frame.states(".pair > :first-child .canvas"), ["q0", "q1", "q2"]);
  assert.equal(cli("convert", await frame.$("footer a").getAttribute("href")), text);
});

journey("a construction that explodes is refused, and the page stays alive", async ({ visit }) => {
  const app = await visit();
  await app.drop("nth-from-end-30.jff", cli("convert", asFile(`start: 0\naccept: 30\n0 -> 0: 0, 1\n0 -> 1: 1\n${Array.from({ length: 29 }, (_, n) => `${n + 1} -> ${n + 2}: 0, 1`).join("\n")}`), "--format", "jff"));
  await app.fill("Input", `1${"0".repeat(29)}`);
  await app.sees("Accepted");
  await app.press("Convert");
  await app.page.getByRole("button", { name: "Subset construction" }).click();
  await app.page.getByRole("button", { name: "Export" }).click();
  assert.equal(await app.$(".app[data-busy=true] dialog[open]").count(), 1, "a dialog opens while the engine works");
  await app.press("Close");
  await app.sees("more than 1,048,576 states");
});

async function throughAllPanels(app, file) {
  await app.drop("machine.jff", fs.readFileSync(file));
  await app.$(".panel td .link").first().click();
  await app.sees("Accepted");
  for (const construction of ["Subset construction", "To regex by ripping"]) {
    await app.$(".tab button:not(.icon)").nth(1).click();
    await app.construction(construction);
    await app.toLastStep();
    await app.press("Open the result");
    isEquivalent(await app.link(), file);
  }
  await app.$(".tab button:not(.icon)").nth(1).click();
  await app.press("Pump");
  await app.press("Hint");
  await app.press("Use it");
  await app.press("Pump it");
  await app.sees("The adversary wins this round.");
}

journey("a dropped JFLAP file goes through all four panels", async ({ visit }) => {
  await throughAllPanels(await visit(), asFile(cli("convert", asFile(example("ends-101")), "--format", "jff"), "own.jff"));
});

journey("so does a real one", { skip: !CORPUS }, async ({ visit }) => {
  const files = fs.readdirSync(`${CORPUS}/files`, { recursive: true }).filter((name) => name.endsWith(".jff")).sort().map((name) => `${CORPUS}/files/${name}`);
  await throughAllPanels(await visit(), files.find((file) => /kind: NFA\nstates: [4-6]\n.*pumping-length: [2-5]/is.test(cli("info", file))));
});

journey("diagram, table and text are one document, with one history", async ({ visit }) => {
  const app = await visit();
  const original = await app.text();
  await app.press("Text");
  await (await app.field("The machine as text")).press("Control+End");
  await app.page.keyboard.type("3 -> new: b");
  await app.sees("4 states", ".badge");
  await app.press("Table");
  await app.$(".table-view tbody tr").last().locator("input").nth(1).fill("1");
  await app.keys("Enter");
  await app.press("Diagram");
  assert.deepEqual(await app.states(), ["1", "2", "3", "new"]);
  assert.match(await app.text(), /3 -> new: b\nnew -> 1: a/);
  await app.press("Undo");
  await app.press("Undo");
  assert.equal(await app.text(), original);
});

journey("typing names a new state", async ({ visit }) => {
  const app = await visit();
  await app.page.mouse.dblclick(150, 200);
  await app.keys(..."dead", "Enter");
  assert.match(await app.text(), /^states: 1, 2, 3, dead\nstart: 1\naccept: 1$/m);
});

journey("dragging in a large machine redraws only what moves", async ({ visit }) => {
  const app = await visit();
  await app.open(crowd);
  const [at, far] = [await app.state("q110"), await app.$("[data-state=q0]").elementHandle()];
  await app.page.mouse.move(at.x, at.y);
  await app.page.mouse.down();
  await app.page.mouse.move(at.x + 10, at.y + 20);
  await app.settled();
  await app.$(".canvas > svg").first().evaluate((still) => new MutationObserver(() => (self.isTouched = true)).observe(still, { subtree: true, childList: true, attributes: true }));
  await app.page.mouse.move(at.x + 24, at.y + 20, { steps: 5 });
  await app.settled();
  assert.equal(await app.page.evaluate(() => self.isTouched), undefined);
  assert.ok(Math.abs((await app.state("q110")).x - at.x - 24) < 2);
  await app.page.mouse.up();
  await app.settled();
  assert.deepEqual([(await app.states()).length, await app.$(".canvas .arrow").count(), await far.isVisible()], [200, 600, true]);
});

journey("states are copied and pasted", { permissions: ["clipboard-read", "clipboard-write"] }, async ({ visit }) => {
  const app = await visit();
  await app.$(".canvas").focus();
  await app.keys("Control+a", "Control+c", "Control+v");
  await app.sees("6 states", ".badge");
  assert.equal(await app.$(".tab").count(), 1);
});

journey("an example is found, exported, and opened again from its picture", async ({ visit }) => {
  const app = await visit();
  await app.press("Examples");
  await app.fill("Search the examples", "multiples of 3");
  await app.press(/Binary multiples of 3/);
  const text = await app.text();
  await app.press("Export");
  const [svg, png] = [await download(app, "Save SVG"), await download(app, "Save PNG")];
  assert.equal(png.readUInt32BE(16), Math.floor(3 * Number(/width="([\d.]+)"/.exec(svg)[1])), "three pixels to the point");
  await app.press("Close");
  await app.drop("picture.txt", svg);
  assert.equal(await app.text(), text);
  await app.press("Share");
  await app.press("QR code");
  assert.ok((await app.$(".qr path").getAttribute("d")).length > 1000);
});

journey("a doubtful JFLAP label is explained, and fixed with one click", async ({ visit }) => {
  const app = await visit();
  await app.drop("comma.jff", "<structure><type>fa</type><state id='0'><initial/><final/></state><transition><from>0</from><to>0</to><read>0,1</read></transition></structure>");
  await app.fill("Input", "01");
  await app.sees("Rejected: 01");
  await app.press("Read commas as “or”");
  await app.sees("Accepted: 01");
});
