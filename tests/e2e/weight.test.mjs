// What must be fetched, gzipped, before each thing can be done. docs/performance.md has the figures.
import assert from "node:assert/strict";
import { example, linkTo, serveSite, suite } from "./support.mjs";

const journey = suite();
const MOST_BYTES = { figure: 150_000, editing: 350_000, verdict: 600_000 };

/** A site that counts what it sends, to the page and to its worker alike. */
async function metered(t) {
  const sent = new Map();
  const site = await serveSite({ onSend: (file, bytes) => sent.set(file.split("/").pop(), bytes) });
  t.after(site.stop);
  const check = async (app, budget, needed) => {
    await app.page.evaluate(() => document.fonts.ready);
    const total = [...sent.values()].reduce((sum, size) => sum + size, 0);
    t.diagnostic(`${total} bytes: ${[...sent].join(" ")}`);
    assert.ok(sent.has(needed) && total <= budget, `${total} bytes: ${[...sent].join(" ")}`);
  };
  return { url: site.url, check };
}

journey("a picture-only embed is light, and starts no worker", async ({ visit, t }) => {
  const { url, check } = await metered(t);
  const app = await visit(linkTo(example("same-ends"), `${url}?embed&mode=view`), { isApp: false });
  await app.$("figure [data-state]").nth(4).waitFor();
  await check(app, MOST_BYTES.figure, "figure_bg.wasm");
  assert.deepEqual(app.page.workers(), []);
});

journey("a shared DFA is drawn and edited without the engine, within the budget", async ({ visit, t }) => {
  const { url, check } = await metered(t);
  const app = await visit("about:blank", { isApp: false });
  await app.page.context().route("**/worker*", () => {});
  await app.page.goto(linkTo(example("same-ends"), url));
  await app.page.getByRole("button", { name: "+ State" }).click();
  await app.$(".badge").getByText("6 states").waitFor();
  await check(app, MOST_BYTES.editing, "page_bg.wasm");
});

// Neither is among the examples that the build rehearses with.
const MACHINES = {
  DFA: "start: none\naccept: two\nnone -> one: x\nnone -> none: y, z\none -> two: x\none -> none: y, z\ntwo -> two: x, y, z",
  NFA: "accept: q2\nq0 -> q0: x, y\nq0 -> q1: x, ε\nq1 -> q2: y\nq2 -> q2: x, z",
};
for (const [kind, text] of Object.entries(MACHINES)) {
  journey(`the first verdict of a shared ${kind} is within the budget`, async ({ visit, t }) => {
    const { url, check } = await metered(t);
    const app = await visit(linkTo(text, url));
    await app.fill("Input", "xyxxz");
    await app.sees("Accepted: xyxxz");
    await check(app, MOST_BYTES.verdict, "worker_bg.wasm");
  });
}
