// No work is lost, and text stays text.
import assert from "node:assert/strict";
import fs from "node:fs";
import { asFile, cli, download, example, suite } from "./support.mjs";

const journey = suite();
const tabs = (app) => app.$(".tab button:not(.icon)").allTextContents();

journey("work survives a reload and a killed tab, and a closed document reopens", async ({ visit, site }) => {
  const app = await visit();
  await app.open(example("even-ones"));
  await app.press("+ State");
  await app.page.reload();
  await app.sees("3 states", ".badge");
  await app.press("+ State");
  const other = await visit("about:blank", { context: app.page.context(), isApp: false });
  await app.page.close({ runBeforeUnload: false });
  await other.page.goto(site.url);
  await other.sees("4 states", ".badge");
  await other.press("Close Even number of 1s");
  assert.deepEqual(await tabs(other), ["Three-state NFA"]);
  await other.press("Open");
  await other.press("Even number of 1s");
  await other.sees("4 states", ".badge");
});

journey("two windows never overwrite each other", async ({ visit, site }) => {
  const first = await visit();
  const second = await visit(site.url, { context: first.page.context() });
  await first.press("+ State");
  await second.$(".badge").getByText("4 states").waitFor();
  await first.open(example("even-ones"));
  await second.open(example("ends-101"));
  await first.page.reload();
  await first.settled();
  assert.deepEqual(await tabs(first), ["Three-state NFA", "Even number of 1s", "Ends in 101"]);
});

journey("a change that a window missed is kept beside its own", async ({ visit }) => {
  const app = await visit();
  await app.page.waitForTimeout(400);
  await app.page.evaluate((save) => localStorage.setItem(localStorage.key(0), save), fs.readFileSync("tests/frozen/1/dfa.save", "utf8"));
  await app.press("+ State");
  await app.page.reload();
  await app.settled();
  assert.deepEqual((await tabs(app)).sort(), ["Even number of 1s", "Three-state NFA"]);
});

journey("every released save opens, beside a corrupt one that is left as it is", async ({ visit }) => {
  const app = await visit();
  const saves = fs.readdirSync("tests/frozen", { recursive: true }).filter((name) => name.endsWith(".save"));
  const entries = [...saves.map((name) => [name, fs.readFileSync(`tests/frozen/${name}`, "utf8")]), ["bad", "deltahat-save 1 1 1 0\nd1.AAz"]];
  await app.page.evaluate((entries) => entries.forEach(([name, text]) => localStorage.setItem(`deltahat/tab/${name}`, text)), entries);
  await app.page.reload();
  await app.sees("1 saved document could not be read");
  assert.equal((await tabs(app)).length, saves.length + 1);
  assert.equal(await app.page.evaluate(() => localStorage.getItem("deltahat/tab/bad")), entries.at(-1)[1]);
});

const refusals = {
  denied: () => Object.defineProperty(self, "localStorage", { get: () => { throw new DOMException("", "SecurityError"); } }),
  full: () => (Storage.prototype.setItem = () => { throw new DOMException("", "QuotaExceededError"); }),
};
for (const [name, prepare] of Object.entries(refusals)) {
  journey(`with storage ${name}, the user is told and offered the work`, async ({ visit, site }) => {
    const app = await visit(site.url, { prepare });
    await app.press("+ State");
    await app.sees("cannot be saved");
    assert.match(cli("info", asFile(await download(app, "Download it"))), /states: 4/);
  });
}

journey("after a fault in the page, the work is still offered", { errors: /unreachable/ }, async ({ visit }) => {
  const app = await visit();
  await app.press("+ State");
  await app.page.evaluate(() => reportError(new WebAssembly.RuntimeError("unreachable")));
  await app.page.getByText("Your work is safe").waitFor();
  assert.match(cli("info", await app.page.getByRole("link", { name: "Open it again" }).getAttribute("href")), /states: 4/);
});

journey("a crashed worker restarts", { errors: /trapped/ }, async ({ visit }) => {
  const app = await visit();
  await app.page.workers()[0].evaluate(() => (self.onmessage = () => { throw new Error("trapped"); }));
  await app.fill("Input", "a");
  await app.sees("The engine stopped unexpectedly");
  await app.fill("Input", "aa");
  await app.sees("Accepted: aa");
});

journey("a cut-off link says so, and touches nothing", async ({ visit }) => {
  const app = await visit();
  const other = await visit((await app.link()).slice(0, -9), { context: app.page.context() });
  await other.sees("cut off", ".notice");
  assert.deepEqual(await tabs(other), ["Three-state NFA"]);
});

journey("markup in names, titles and prompts is shown as text", async ({ visit }) => {
  const app = await visit();
  const markup = "<img src=x onerror=alert(1)>";
  await app.open(`title: ${markup}\naccept: b\n"${markup}" -> b: <, >\nb -> b: &\nnote 0, 0: ${markup}\ntest: ${markup}`);
  assert.deepEqual(await app.states(), [markup, "b"]);
  for (const step of ["Table", "Diagram", "Compare", "Convert", "Subset construction", "Next", "Share", "Set it as homework"]) {
    await app.press(step);
    assert.equal(await app.$("img").count(), 0);
  }
  await app.fill(/^Prompt/, `${markup} $${markup}$`);
  await app.press("Try it as a student");
  await app.sees(markup, ".panel");
  assert.equal(await app.$("img").count(), 0);
});
