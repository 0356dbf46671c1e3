// Keyboards, fingers, screen readers and a second browser.
import assert from "node:assert/strict";
import axe from "axe-core";
import puppeteer from "puppeteer-core";
import { PHONE, WIDE, cli, example, suite } from "./support.mjs";

const journey = suite();

const SCREENS = [
  ["three-state-nfa", "Next", "Table", "Text", "Diagram", "Compare", "Pump", "Convert", "Subset construction", "Next", "Do it yourself"],
  ["room-to-shrink", "Convert", "Minimise", "Next", "Next"],
  ["more-zeros", "Hint", "Use it", "More", "Pump it", "Show every split", "I am the adversary", "Proof", "Hint", "Use it", "Myhill–Nerode"],
  ["expressions", "a+a*a", "Next", "Convert", "CYK table", "Next"],
  ["dangling-else", "Convert", "SLR table", "Do it yourself", "All constructions", "Automaton of LR items", "Watch", "Next", "All constructions", "Shift-reduce parse", "Next"],
  ["pda-mirror", "0110", "Next", "Symbol by symbol"],
  ["tm-zeros-ones", "000111", "Next", "Limits", "The diagonal table", "Watch", "Next"],
  ["draw-ends-01", "+ State", "Check my answer", "Hand in…"],
  ["ends-101", "Share", "Set it as homework", "Hand out", "Grade"],
  ["even-ones", "Practice"],
  ["even-ones", "Share", "Close", "Export", "Close", "Open", "Close", "+ New", "Close", /^DFA/, "Close", "Keys and gestures", "Close", "Examples", "Close"],
];

for (const [colorScheme, device] of [["light", WIDE], ["dark", WIDE], ["light", PHONE]]) {
  journey(`axe finds nothing: ${colorScheme}, ${device.viewport.width} wide`, { ...device, colorScheme, bypassCSP: true }, async ({ visit }) => {
    const app = await visit();
    await app.page.addScriptTag({ content: axe.source });
    const found = new Set();
    for (const [name, ...steps] of SCREENS) {
      await app.open(example(name));
      if (name === "three-state-nfa") await app.fill("Input", "baba");
      for (const step of steps) {
        // On a phone the game starts with its panel folded, and each move in the panel folds it again.
        if (["Show every split", "I am the adversary", "Proof"].includes(step) && device === PHONE) await app.$(".handle button").click();
        await app.press(step);
        if (step === "Close") continue;
        const { violations } = await app.page.evaluate(() => self.axe.run({ runOnly: ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"], resultTypes: ["violations"] }));
        for (const { id, nodes } of violations) found.add(`${name}, ${step}: ${id}: ${nodes[0].html.slice(0, 120)} ${nodes[0].failureSummary}`);
      }
    }
    assert.deepEqual([...found], []);
  });
}

/** Tabs to a control, checking at each stop that the focus can be seen. */
async function tabTo(app, name) {
  for (let stop = 0; stop < 80; stop++) {
    await app.page.keyboard.press("Tab");
    const [label, outline] = await app.page.evaluate(() => {
      const { activeElement: now } = document;
      return now === document.body ? [] : [now.ariaLabel ?? now.textContent, getComputedStyle(now).outlineStyle];
    });
    assert.notEqual(outline, "none", label);
    if (label?.startsWith(name)) return;
  }
  assert.fail(`Tab never reaches ${name}`);
}

journey("a machine is drawn, heard, run and converted by keyboard alone", async ({ visit }) => {
  const app = await visit();
  await tabTo(app, "+ New");
  await app.keys("Enter");
  await tabTo(app, "Finite automaton");
  await app.keys("Enter");
  await app.$(".canvas:focus").waitFor();
  await app.keys("n", "Alt+t", "n", "0", "Enter", "Escape", "Tab");
  await app.sees("q0, start; on 0 to q1", ".spoken[aria-live]");
  await app.keys("Tab", "Tab", "Alt+a", "Alt+t", "t", "1", "Enter");
  await tabTo(app, "Input");
  await app.keys("0", "1");
  await app.sees("Accepted: 01", "[role=status]");
  await tabTo(app, "Next");
  await app.keys("Enter");
  await app.sees(/On 0|Reading 0/, "[role=status]");
  for (const name of ["Convert", "To regex by ripping", "Open the result"]) {
    await tabTo(app, name);
    await app.keys("Enter");
  }
  assert.equal(cli("compare", await app.link(), "re:01*"), "equivalent");
});

journey("a machine is drawn, run and zoomed by touch on a phone", PHONE, async ({ visit }) => {
  const app = await visit();
  const session = await app.page.context().newCDPSession(app.page);
  async function touch(...frames) {
    for (const [index, touchPoints] of frames.entries()) await session.send("Input.dispatchTouchEvent", { type: index ? "touchMove" : "touchStart", touchPoints });
    await session.send("Input.dispatchTouchEvent", { type: "touchEnd", touchPoints: [] });
  }
  const tap = async (name) => (await app.page.getByRole("button", { name }).first().tap(), app.settled());
  await tap("+ New");
  await tap(/^Finite automaton/);
  await touch([{ x: 100, y: 300 }]);
  await touch([{ x: 100, y: 300 }]);
  const { x, y, radius } = await app.state("q0");
  await touch([{ x: x + radius + 4, y }], [{ x: 200, y }], [{ x: 290, y }]);
  await app.$(".prompt input:focus").waitFor();
  await app.keys("a", "Enter");
  const second = await app.state("q1");
  await touch([{ x: second.x, y: second.y }]);
  await tap(/^Accept$/);
  await app.fill("Input", "a");
  await app.sees("Accepted: a");
  await touch(...[20, 40, 60].map((gap) => [{ id: 1, x: 195 - gap, y: 400 }, { id: 2, x: 195 + gap, y: 400 }]));
  await app.settled();
  assert.ok((await app.state("q1")).radius > 1.5 * second.radius);
  assert.equal(await app.page.evaluate(() => document.documentElement.scrollWidth), 390);
});

journey("the main journey in Firefox", async ({ site, t }) => {
  // Puppeteer's way to set a viewport needs a command that Firefox 140 lacks, so the window is sized instead.
  const args = [`--width=${WIDE.viewport.width}`, `--height=${WIDE.viewport.height}`];
  const browser = await puppeteer.launch({ browser: "firefox", executablePath: process.env.FIREFOX ?? "/usr/bin/firefox-esr", defaultViewport: null, args });
  t.after(() => browser.close());
  const page = await browser.newPage();
  const settled = async () => (await new Promise((done) => setTimeout(done, 80)), page.waitForSelector(".app[data-busy=false]"));
  const button = (text) => page.waitForSelector(`::-p-xpath(//button[starts-with(normalize-space(.), "${text}")])`, { visible: true });
  const press = async (text) => (await (await button(text)).click(), settled());
  const sees = (text, within = page) => within.waitForSelector(`::-p-xpath(//body[contains(., "${text}")])`);
  await page.goto(site.url);
  await settled();
  await press("+ New");
  await press("Finite automaton");
  await page.mouse.click(300, 400, { count: 2 });
  await page.mouse.move(328, 400);
  await page.mouse.down();
  await page.mouse.move(560, 400, { steps: 5 });
  await page.mouse.up();
  await page.waitForSelector(".prompt input:focus");
  await page.keyboard.type("a,b\n");
  await page.mouse.click(560, 400);
  await press("Accept");
  await page.type("[aria-label=Input]", "b");
  await sees("Accepted: b");
  for (const step of ["Convert", "Subset construction", "Next", "Open the result", "Convert", "To regex by ripping", "Open the result", "Pump", "Share"]) await press(step);
  const link = await page.$eval("dialog input", (input) => input.value);
  assert.equal(cli("compare", link, "re:a|b"), "equivalent");
  const clean = await (await browser.createBrowserContext()).newPage();
  await clean.goto(link);
  await sees("R = a ∪ b", clean);
});
