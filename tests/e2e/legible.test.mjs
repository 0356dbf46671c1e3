// Over the gallery: no control covers a label of the selection, and a lesson's first view has no label under 12 px and
// no table with a column off the edge.
import assert from "node:assert/strict";
import fs from "node:fs";
import { PHONE, linkTo, suite } from "./support.mjs";

const journey = suite();
const files = fs.readdirSync("static/examples", { recursive: true }).filter((file) => file.endsWith(".deltahat")).sort();
const documents = files.map((file) => [file, fs.readFileSync(`static/examples/${file}`, "utf8")]).filter(([, text]) => !/^(ask |exercise:|language:)/m.test(text));

/**
 * For the open run and then each construction, the size on screen of the smallest state's name, arrow's label or tree's
 * node, and whether a table is cut off. It is all done inside the page, because there are hundreds of them.
 */
async function smallestLabels() {
  const all = (selector) => [...document.querySelectorAll(selector)];
  const answered = async () => {
    do await new Promise((done) => setTimeout(done, 2));
    while (!document.querySelector(".app[data-busy=false]"));
  };
  const measure = async () => {
    // A new pane learns its size in one frame, and has been fitted by the next.
    for (let frame = 0; frame < 2; frame++) await new Promise(requestAnimationFrame);
    const labels = all(".stage :is(.state, .arrow, .node) > text:has(tspan)");
    const size = Math.min(99, ...labels.map((label) => parseFloat(getComputedStyle(label).fontSize) * label.getScreenCTM().a));
    return [size, all(".scroll:has(table)").some((frame) => frame.scrollWidth > frame.clientWidth + 1)];
  };
  const sizes = [["Run", ...(await measure())]];
  all(".panel-tabs button").find((tab) => /^(Convert|Limits)$/.test(tab.textContent))?.click();
  await answered();
  for (const [at, title] of all(".items button").map((tool) => tool.textContent).entries()) {
    all(".items button")[at].click();
    await answered();
    sizes.push([title, ...(await measure())]);
    document.querySelector(".back button").click();
    await answered();
  }
  return sizes;
}

/** The labels of the selected state and of the arrows at it that a box covers. */
function covered() {
  const box = document.querySelector(".floating").getBoundingClientRect();
  const ring = document.querySelector(".state.selected .ring")?.getBoundingClientRect();
  const isAtRing = ({ x, y }) => x > ring.left - 16 && x < ring.right + 16 && y > ring.top - 16 && y < ring.bottom + 16;
  const touches = (line) => [0, line.getTotalLength()].some((at) => isAtRing(line.getPointAtLength(at).matrixTransform(line.getScreenCTM())));
  const arrows = [...document.querySelectorAll(".editable .arrow")].filter((arrow) => ring && touches(arrow.querySelector(".line")));
  const labels = [...arrows, ...document.querySelectorAll(".selected")].flatMap((part) => [...part.querySelectorAll("text")]);
  const meets = (area) => area.left < box.right && area.right > box.left && area.top + 3 < box.bottom && area.bottom - 3 > box.top;
  return labels.filter((label) => meets(label.getBoundingClientRect())).map((label) => label.textContent);
}

/** Opens the box of each arrow, and gives the states at its ends that the box covers. */
async function coveredByLabelBoxes(app, seen) {
  const names = [];
  await app.$(".editable").focus();
  for (await app.page.keyboard.press("Tab"); await app.$(".selected").count(); await app.page.keyboard.press("Tab")) {
    if (!(await app.$(".arrow.selected").count())) continue;
    await app.page.keyboard.press("Enter");
    await app.$(".prompt input:focus").waitFor();
    names.push(...(await app.page.evaluate(() => {
      const [box, line] = [document.querySelector(".floating:has(.prompt)").getBoundingClientRect(), document.querySelector(".arrow.selected .line")];
      const ends = [0, line.getTotalLength()].map((at) => line.getPointAtLength(at).matrixTransform(line.getScreenCTM()));
      const isCovered = (state) => {
        const { left, right, top, bottom } = state.querySelector(".ring").getBoundingClientRect();
        const isEnd = ends.some(({ x, y }) => x > left - 12 && x < right + 12 && y > top - 12 && y < bottom + 12);
        return isEnd && left < box.right && right > box.left && top < box.bottom && bottom > box.top;
      };
      return [...document.querySelectorAll(".editable .state")].filter(isCovered).map((state) => state.dataset.state);
    })));
    await app.page.keyboard.press("Escape");
    seen.boxes++;
  }
  await app.press("Fit to the window");
  return names;
}

for (const [screen, device] of [["a laptop", { viewport: { width: 1366, height: 768 } }], ["a phone", PHONE]]) {
  journey(`the gallery is legible on ${screen}`, device, async ({ visit, site }) => {
    const [app, faults, seen] = [await visit(), [], { selections: 0, boxes: 0, lessons: 0 }];
    for (const [file, text] of documents) {
      await app.page.evaluate((link) => (location.hash = new URL(link).hash), linkTo(text, site.url));
      await app.page.waitForFunction(() => !location.hash);
      await app.settled();
      if (await app.$(".editable").count()) {
        await app.$(".editable").focus();
        for (await app.page.keyboard.press("Tab"); await app.$(".selected").count(); await app.page.keyboard.press("Tab")) {
          faults.push(...(await app.page.evaluate(covered)).map((label) => `${file}: the toolbar covers ${label}`));
          seen.selections++;
        }
      }
      if (/^kind: (pda|tm)/m.test(text)) faults.push(...(await coveredByLabelBoxes(app, seen)).map((name) => `${file}: the label box covers ${name}`));
      await app.fill("Input", /^(?:accepts|test): (\w+)$/m.exec(text)?.[1] ?? "0");
      for (const [lesson, size, isCutOff] of await app.page.evaluate(smallestLabels)) {
        if (size < 12) faults.push(`${file}, ${lesson}: ${size.toFixed(1)} px`);
        if (isCutOff) faults.push(`${file}, ${lesson}: a table is cut off`);
        seen.lessons++;
      }
      await app.$(".tab.active .icon").dispatchEvent("click");
    }
    assert.deepEqual(faults, []);
    assert.ok(seen.selections > 300 && seen.boxes > 50 && seen.lessons > 700, JSON.stringify(seen));
  });
}
