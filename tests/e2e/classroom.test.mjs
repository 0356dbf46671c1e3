// Exercises, embeds and offline use.
import assert from "node:assert/strict";
import { asFile, cli, coursePage, download, embedded, example, heard, linkTo, nextBuild, post, serveSite, suite } from "./support.mjs";

const journey = suite();
const frameOf = (base, name, options = "", attributes = "") =>
  `<iframe width="100%" height="560" ${attributes} src="${linkTo(example(name), `${base}?embed${options}`)}"></iframe>`;


journey("an exercise is written, embedded, failed, corrected and graded", async ({ visit, t }) => {
  const author = await visit();
  await author.open("re:(0|1)*1");
  await author.press("Share");
  await author.press("Set it as homework");
  await author.fill("Title", "Ends in one");
  await author.fill("Assignment", "Ends in one");
  await author.fill(/^Prompt/, "Accept what ends in $1$.");
  await author.press("Share");
  await author.press("Get the practice link…");
  await author.sees("they can be dug out");
  const [exercise, snippet] = [await (await author.field("Link")).inputValue(), await (await author.field("Embed code")).inputValue()];
  assert.match(snippet, /title="Ends in one.*allow="clipboard-write"/);

  const { page } = await visit(await coursePage(t, snippet, "127.0.0.1"), { isApp: false });
  const student = await embedded(page);
  assert.deepEqual(await student.$(".panel-tabs button").allTextContents(), ["Exercise", "Run"]);
  await page.mouse.dblclick(300, 260);
  await student.drawArrow("q0", { x: 600, y: 260 }, "1");
  await student.drawArrow("q0", "q0", "0");
  await student.drawArrow("q1", "q1", "1");
  const second = await student.state("q1");
  await page.mouse.click(second.x, second.y);
  await student.press("Accept");
  await student.press("Check my answer");
  await student.sees("101 is wrongly rejected");
  assert.equal((await heard(page, "result")).verdict, "incorrect");
  await student.press("Run 101");
  await student.sees("Rejected: 101");
  await student.drawArrow("q1", "q0", "0");
  await student.press("Exercise");
  await student.press("Check my answer");
  const result = await heard(page, "result");
  assert.deepEqual([result.verdict, result.score, result.title], ["correct", 1, "Ends in one"]);
  assert.match(cli("grade", exercise, asFile(result.link)), /,correct,/);

  await page.reload();
  assert.deepEqual(await (await embedded(page)).states(), ["q0", "q1"], "the work is kept");
});

journey("the parent page, and no other window, can load, read and run", async ({ visit, site, t }) => {
  const { page } = await visit(await coursePage(t, `${frameOf(site.url, "even-ones")}<iframe srcdoc="other"></iframe>`), { isApp: false });
  assert.equal((await heard(page, "ready")).deltahat, 1);
  await page.waitForFunction(() => self.heard.some((message) => message.subject === "lti.frameResize" && message.height > 0));
  await page.frames().find((frame) => frame.url() === "about:srcdoc").evaluate(() => parent[0].postMessage({ deltahat: 1, type: "load", source: "re:b" }, "*"));
  await post(page, { type: "run", id: 7, words: ["11", "1"] });
  assert.deepEqual(await heard(page, "verdicts"), { deltahat: 1, type: "verdicts", id: 7, verdicts: ["accept", "reject"], warnings: [null, null] });
  await post(page, { type: "get" });
  assert.match((await heard(page, "document")).text, /Even number of 1s/);
  await post(page, { type: "load", source: "re:a*" });
  await heard(page, "loaded");
  await (await embedded(page)).sees("R = a*");
  await post(page, { type: "load", source: "<structure>" });
  assert.match((await heard(page, "error")).message, /cut off/);
});

journey("embeds leave each other, the host's scrolling and the user's work alone", async ({ visit, site }) => {
  const own = await visit();
  const before = await own.page.evaluate(() => Object.keys(localStorage).filter((key) => !key.includes("embed")));
  const { page } = await visit(`${site.url}course.html`, { context: own.page.context(), isApp: false });
  const picture = page.frameLocator("iframe >> nth=0");
  await picture.locator("figure").hover();
  await page.mouse.wheel(0, 100);
  await page.waitForFunction(() => scrollY > 50);
  const [runnable, exercise] = [await embedded(page, 1), await embedded(page, 3)];
  await runnable.press("More controls");
  assert.deepEqual(await runnable.$(".panel-tabs button").allTextContents(), ["Run", "Convert"]);
  await exercise.press("+ State");
  await exercise.press("Check my answer");
  await page.getByText("Ends in 01: incorrect, 0%.").waitFor();
  assert.deepEqual([await picture.locator("[data-state]").count(), (await runnable.states()).length], [2, 4]);
  assert.deepEqual(await page.evaluate(() => Object.keys(localStorage).filter((key) => !key.includes("embed"))), before);
});

journey("an embed fits 320 pixels, with storage denied", { viewport: { width: 336, height: 700 } }, async ({ visit, site, t }) => {
  const app = await embedded((await visit(await coursePage(t, frameOf(site.url, "ends-101")), { isApp: false })).page);
  await app.fill("Input", "0101");
  await app.press("Next");
  assert.equal(await app.$("html").evaluate((root) => root.scrollWidth), 320);
});

journey("a sandboxed embed works with CORS, and says why without", { errors: /CORS|ERR_FAILED|preload/ }, async ({ visit, site, t }) => {
  const open = await serveSite({ headers: { "access-control-allow-origin": "*" } });
  t.after(open.stop);
  const frames = [open, site].map(({ url }) => frameOf(url, "even-ones", "", 'sandbox="allow-scripts"'));
  const { page } = await visit(await coursePage(t, frames.join("")), { isApp: false });
  const app = await embedded(page);
  await app.fill("Input", "101");
  await app.sees("Accepted: 101");
  const refused = page.frameLocator("iframe >> nth=1");
  await refused.getByText("sends no CORS headers").waitFor();
  assert.match(await refused.getByRole("link").getAttribute("href"), /tools\/#d1\./);
});

const isKeptOffline = (page) => page.waitForFunction(() => navigator.serviceWorker.controller);

journey("a reload works with the server stopped", { serviceWorkers: "allow" }, async ({ visit }) => {
  const site = await serveSite();
  const app = await visit(site.url);
  await app.open(example("even-ones"));
  await isKeptOffline(app.page);
  await site.stop();
  await app.page.reload();
  await app.fill("Input", "11");
  await app.sees("Accepted: 11");
  await app.press("Examples");
  assert.ok((await app.$(".card").count()) >= 90);
  await app.press("Close");
  await app.open("S -> aSb | ε");
  await app.fill("Input", "aabb");
  await app.sees("Accepted: aabb");
  await app.press("Export");
  assert.match(String(await download(app, "Save LaTeX")), /\\varepsilon/);
});

journey("an update keeps the work, and an open page keeps its own worker", { serviceWorkers: "allow" }, async ({ visit, t }) => {
  const { next, old } = nextBuild();
  let folder = "dist";
  const site = await serveSite({ folder: () => folder });
  t.after(site.stop);
  const app = await visit(site.url);
  await app.open(example("even-ones"));
  await isKeptOffline(app.page);
  folder = next;
  const updated = await visit(site.url, { context: app.page.context() });
  await updated.sees("Even number of 1s", ".tab.active");
  assert.match(updated.page.workers()[0].url(), /build-next/);
  assert.equal(await app.page.evaluate(async (old) => (await fetch(`${old}/worker_bg.wasm`)).status, old), 200);
});
