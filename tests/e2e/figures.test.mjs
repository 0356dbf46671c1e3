// Embeds as a textbook's figures, presenting, and exported pictures.
import assert from "node:assert/strict";
import { App, coursePage, embedded, example, heard, linkTo, nextBuild, post, serveSite, suite } from "./support.mjs";

const journey = suite();
const frame = (link, options, width = 700, height = 560) => `<iframe width="${width}" height="${height}" style="border:0" src="${link.replace("#", `?embed${options}#`)}"></iframe>`;

/** Each is an example, and what is done to it before it is shared. */
const PANELS = {
  run: ["three-state-nfa", ["Input", "baba"], "Next"],
  pushdown: ["pda-mirror", ["Input", "0110"], "Next"],
  derivation: ["expressions", ["Input", "a+a"], "Next"],
  convert: ["three-state-nfa", "Convert", "Subset construction", "Next", "Next"],
  compare: ["even-ones", "Compare", ["Second language", "0*"]],
  pump: ["more-zeros", [/pick a word/, "0^(p+1) 1^p"]],
  limits: ["tm-zeros-ones", "Limits", "The diagonal table", "Watch", "Next"],
  exercise: ["draw-ends-01", "+ State"],
};

async function linkOf(app, [name, ...steps]) {
  await app.open(example(name));
  for (const step of steps) await (Array.isArray(step) ? app.fill(...step, "Enter") : app.press(step));
  return app.link();
}

/** What is cut off, or lies under something else. Only a sheet of working or a typed text may scroll. */
function faults() {
  const all = (selector) => [...document.querySelectorAll(selector)].filter((each) => each.checkVisibility());
  const isSeen = (element) => {
    const { left, right, top, bottom } = element.getBoundingClientRect();
    const frame = element.closest(".canvas") ?? element;
    const probes = [[left + 6, top + 4], [right - 6, bottom - 4]];
    return probes.every(([x, y]) => (frame === element ? frame : frame.querySelector("svg")).contains(document.elementFromPoint(x, y)));
  };
  const parts = all(".canvas :is(.ring, .arrow > text:has(tspan)), .panel :is(.say, input, .primary), .task p, .player button, footer a");
  const hidden = parts.filter((part) => !isSeen(part)).map((part) => `hidden: ${part.textContent || part.parentElement.textContent}`);
  const wide = all("html, .stage, .panel-body, .sheet, .player, footer").filter((box) => box.scrollWidth > box.clientWidth + 1);
  const squeezed = all(".canvas, .sheet").filter((pane) => pane.clientHeight < 90);
  return [...hidden, ...wide.map((box) => `too wide: ${box.className}`), ...squeezed.map((pane) => `squeezed: ${pane.className}`)];
}

journey("each panel is whole at 360 and 700 pixels, at the default height and at the one that it asks for", async ({ visit, t }) => {
  const [author, found] = [await visit(), []];
  for (const [name, recipe] of Object.entries(PANELS)) {
    const link = await linkOf(author, recipe);
    for (const width of [360, 700]) {
      const { page } = await visit(await coursePage(t, frame(link, name === "exercise" ? "" : "&mode=run", width)), { isApp: false });
      const app = await embedded(page);
      await heard(page, "height");
      for (const when of ["default", "asked"]) {
        await page.waitForTimeout(200);
        found.push(...(await app.$("html").evaluate(faults)).map((fault) => `${name}, ${width}, ${when}: ${fault}`));
        if (process.env.DELTAHAT_PICTURES) await page.locator("iframe").screenshot({ path: `${process.env.DELTAHAT_PICTURES}/${name}-${width}-${when}.png` });
        await page.locator("iframe").evaluate((frame, height) => (frame.height = height), (await heard(page, "height")).height);
      }
      await page.context().close();
    }
  }
  assert.deepEqual(found, []);
});

journey("an embed has few tab stops, and leaves the wheel alone until it has the focus", async ({ visit, t }) => {
  const link = await linkOf(await visit(), PANELS.convert);
  const { page } = await visit(await coursePage(t, `${frame(link, "&mode=run", 700, 260)}<p style="height:3000px"></p>`), { isApp: false });
  const app = await embedded(page);
  const stops = await app.$("button, input, a, [tabindex='0']").evaluateAll((all) => all.filter((each) => each.checkVisibility()).length);
  assert.ok(stops <= 7, `${stops} stops`);
  assert.ok(await app.$(".panel-body").evaluate((body) => body.scrollHeight > body.clientHeight), "there is something to scroll");
  await app.$(".panel-body").hover();
  await page.mouse.wheel(0, 20);
  await page.waitForFunction(() => scrollY > 10);
  assert.equal(await app.$(".panel-body").evaluate((body) => body.scrollTop), 0);
});

journey("a still picture has only a caption, and still answers its host", async ({ visit, site, t }) => {
  const { page } = await visit(await coursePage(t, frame(linkTo(example("even-ones"), site.url), "&mode=view")), { isApp: false });
  await heard(page, "ready");
  const app = new App(page, page.frameLocator("iframe"));
  assert.deepEqual([await app.$("figcaption").textContent(), await app.$("button, a, header").count()], ["Even number of 1s", 0]);
  assert.ok((await heard(page, "height")).height < 260);
  await post(page, { type: "run", words: ["11", "1"] });
  assert.deepEqual((await heard(page, "verdicts")).verdicts, ["accept", "reject"]);
  assert.equal(await page.evaluate(() => self.heard.filter((message) => message.type === "ready").length), 1);
});

journey("an open embed survives a redeploy, with its work", { errors: /404|could not be fetched/ }, async ({ visit, t }) => {
  let folder = "dist";
  const site = await serveSite({ folder: () => folder });
  t.after(site.stop);
  const { page } = await visit(await coursePage(t, frame(linkTo(example("even-ones"), site.url), "")), { isApp: false });
  const app = await embedded(page);
  await app.press("+ State");
  await app.press("More controls");
  folder = nextBuild().next;
  await app.frame.getByRole("button", { name: "Convert" }).click();
  await app.frame.getByRole("button", { name: "Subset construction" }).waitFor();
  assert.equal((await app.states()).length, 3);
});

journey("an embed of an exercise with some work in it keeps what is added, and keeps it in view", async ({ visit, t }) => {
  const link = await linkOf(await visit(), PANELS.exercise);
  const { page } = await visit(await coursePage(t, frame(link, "", 360), "127.0.0.1"), { isApp: false });
  const app = await embedded(page);
  await app.press("+ State");
  await app.press("+ State");
  assert.deepEqual(await app.$("html").evaluate(faults), []);
  await page.reload();
  assert.deepEqual(await (await embedded(page)).states(), ["q0", "q1", "q2"]);
});

journey("a presentation has large labels, and a clicker steps it", { viewport: { width: 1280, height: 720 } }, async ({ visit }) => {
  const app = await visit();
  for (const recipe of [PANELS.run, PANELS.convert]) {
    await linkOf(app, recipe);
    await app.press("Export");
    await app.press(/^Present/);
    await app.keys("PageDown", "PageDown", "PageUp");
    await app.sees(recipe === PANELS.run ? "Step 2 of" : "Step 3 of", ".player");
    const sizes = await app.$(".stage :is(.state, .arrow) > text:has(tspan), .panel .say p").evaluateAll((all) => all.map((label) => parseFloat(getComputedStyle(label).fontSize) * (label.getScreenCTM?.().a ?? 1)));
    assert.ok(sizes.length > 8 && Math.min(...sizes) >= 24, `${Math.min(...sizes)} px`);
    if (process.env.DELTAHAT_PICTURES) await app.page.screenshot({ path: `${process.env.DELTAHAT_PICTURES}/present-${recipe.length}.png` });
    await app.keys("Escape");
  }
});

journey("a presentation keeps the arrow that is being made in view", { viewport: { width: 1280, height: 720 } }, async ({ visit, site }) => {
  const app = await visit(linkTo("start: 1\naccept: 2 3\n1 -> 2: a\n1 -> 3: b\n2 -> 1: a\n2 -> 2: b\n3 -> 2: a\n3 -> 1: b", site.url));
  await app.construction("To regex by ripping");
  await app.press("Export");
  await app.press(/^Present/);
  await app.keys("PageDown");
  for (let step = 2; step <= 4; step++) {
    await app.keys("PageDown");
    await app.page.waitForFunction(() => {
      const [label, pane] = [".arrow.made > text", ".canvas"].map((part) => document.querySelector(part).getBoundingClientRect());
      return label.top >= pane.top && label.bottom <= pane.bottom && label.left >= pane.left && label.right <= pane.right;
    });
  }
});

journey("a picture is previewed and copied, and so is text that the engine makes", { permissions: ["clipboard-read", "clipboard-write"] }, async ({ visit }) => {
  const app = await visit();
  await app.press("Export");
  assert.ok(await app.$(".exported img").evaluate((image) => image.decode().then(() => image.naturalWidth > 100)));
  await app.press("Copy PNG");
  await app.$("dialog .toast").getByText("Copied").waitFor();
  assert.deepEqual(await app.page.evaluate(async () => (await navigator.clipboard.read())[0].types), ["image/png"]);
  await app.press("Copy TikZ");
  await app.page.waitForTimeout(300);
  assert.match(await app.page.evaluate(() => navigator.clipboard.readText()), /tikzpicture/);
});
