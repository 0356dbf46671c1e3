// Starts the built site under a sub-path, with a strict Content-Security-Policy, and drives it as a person would.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import path from "node:path";
import { after, before, test } from "node:test";
import { chromium } from "playwright-core";
import { serve } from "../../scripts/lib/static-server.mjs";

export const WIDE = { viewport: { width: 1440, height: 850 } };
export const PHONE = { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true };
export const POLICY = "default-src 'self'; script-src 'self' 'wasm-unsafe-eval'; img-src 'self' data:";
const QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-sync", "--disable-quic"];
const BINARY = path.join(process.env.CARGO_TARGET_DIR ?? "target", "debug", "deltahat");

export const launch = () => chromium.launch({ executablePath: process.env.CHROMIUM ?? "/usr/bin/chromium", args: QUIET });
export const serveSite = (options) =>
  serve({ folder: () => "dist", base: "/course/tools/", headers: { "content-security-policy": POLICY }, ...options });

/** What the command line prints, whatever it exits with. */
export function cli(...args) {
  try {
    return execFileSync(BINARY, args, { encoding: "utf8", stdio: ["ignore", "pipe", "ignore"] }).trim();
  } catch (error) {
    return error.stdout.trim();
  }
}

/** The app in a page or a frame. */
export class App {
  constructor(page, frame = page) {
    this.page = page;
    this.frame = frame;
  }

  $(selector) {
    return this.frame.locator(selector);
  }

  /** Waits until the engine has answered and the answer is painted. */
  async settled() {
    for (let calm = 0; calm < 2; calm++) {
      await this.$(".app[data-busy=false]").waitFor();
      await this.$("body").evaluate(() => new Promise((done) => setTimeout(done, 15)));
    }
  }

  async scope() {
    return (await this.$("dialog[open]").count()) ? this.$("dialog[open]") : this.frame;
  }

  async press(name, nth = 0) {
    await (await this.scope()).getByRole("button", { name, exact: typeof name === "string" }).nth(nth).click();
    await this.settled();
  }

  async field(label) {
    return (await this.scope()).getByRole("textbox", { name: label, exact: typeof label === "string" }).first();
  }

  async fill(label, text, key) {
    const field = await this.field(label);
    await field.fill(text);
    if (key) await field.press(key);
    await this.settled();
  }

  async keys(...keys) {
    for (const key of keys) {
      await this.page.keyboard.press(key);
      await this.settled();
    }
  }

  async answer(text) {
    await this.$(".answer input").fill(text);
    await this.$(".answer input").press("Enter");
    await this.settled();
  }

  async sees(text, within = ".app") {
    await this.settled();
    const shown = (await this.$(within).allTextContents()).join("\n");
    if (typeof text === "string") assert.ok(shown.includes(text), `"${text}" is not in: ${shown}`);
    else assert.match(shown, text);
  }

  async open(source) {
    await this.press("Open");
    await this.fill("Text to open", source);
    await this.press("Open the text");
  }

  async drop(name, bytes) {
    const dataTransfer = await this.page.evaluateHandle(
      ([name, bytes]) => {
        const data = new DataTransfer();
        data.items.add(new File([new Uint8Array(bytes)], name));
        return data;
      },
      [name, [...Buffer.from(bytes)]],
    );
    const before = await this.$(".tab, .notice").count();
    await this.page.dispatchEvent("main", "drop", { dataTransfer });
    await this.$(".tab, .notice").nth(before).waitFor();
    await this.settled();
  }

  async construction(name) {
    await this.press(/^(Convert|Limits)$/);
    if (await this.$(".back").count()) await this.press("All constructions");
    await this.press(name);
  }

  async toLastStep() {
    await this.$(".player input").press("End");
    await this.settled();
  }

  states(within = ".canvas") {
    return this.$(within).last().locator("[data-state]").evaluateAll((all) => all.map((state) => state.dataset.state));
  }

  /** A state's centre and radius on the screen. */
  async state(name, within = ".canvas") {
    const box = await this.$(`${within} [data-state="${name}"] .ring`).first().boundingBox();
    return { x: box.x + box.width / 2, y: box.y + box.height / 2, radius: box.height / 2 };
  }

  async drag(...points) {
    const { mouse } = this.page;
    await mouse.move(points[0].x, points[0].y);
    await mouse.down();
    for (const { x, y } of points.slice(1)) await mouse.move(x, y, { steps: 4 });
    await mouse.up();
    await this.settled();
  }

  /** Drags from one state's rim to another state, or out and back for a loop, and types the label. */
  async drawArrow(from, to, label) {
    const start = await this.state(from);
    const rim = { x: start.x, y: start.y + start.radius + 1 };
    await this.drag(rim, { x: rim.x + 20, y: rim.y + 40 }, typeof to === "string" ? await this.state(to) : to);
    await this.page.keyboard.type(label);
    await this.keys("Enter");
  }

  async link(label = "Link") {
    await this.press("Share");
    const link = await (await this.field(label)).inputValue();
    await this.press("Close");
    return link;
  }

  /** The document in the text format, by way of its link. */
  async text() {
    return cli("convert", await this.link());
  }
}

/** Gives a test file a site and a browser, and a way to write tests that fail on any error in the page. */
export function suite() {
  const shared = {};
  before(async () => Object.assign(shared, { site: await serveSite(), browser: await launch() }));
  after(() => Promise.all([shared.browser.close(), shared.site.stop()]));

  function journey(name, ...rest) {
    const [options, body] = rest.length === 1 ? [{}, rest[0]] : rest;
    const { skip, errors: expected, ...device } = options;
    test(name, { skip }, async (t) => {
      const errors = [];
      /** Opens an address, in a clean profile unless one is given. */
      async function visit(url = shared.site.url, { context, prepare, isApp = true } = {}) {
        const profile = context ?? (await shared.browser.newContext({ ...WIDE, serviceWorkers: "block", reducedMotion: "reduce", ...device }));
        if (!context) t.after(() => profile.close());
        const page = await profile.newPage();
        page.setDefaultTimeout(30_000);
        page.on("pageerror", (error) => errors.push(error.message));
        page.on("console", (message) => message.type() === "error" && errors.push(message.text()));
        if (prepare) await page.addInitScript(prepare);
        await page.goto(url);
        const app = new App(page);
        if (isApp) await app.settled();
        return app;
      }
      await body({ visit, site: shared.site, t });
      assert.deepEqual(errors.filter((error) => !expected?.test(error)), []);
    });
  }
  return journey;
}

export function example(name) {
  const file = fs.readdirSync("static/examples", { recursive: true }).find((each) => each.endsWith(`-${name}.deltahat`) && each.split(/\d\d-/).pop() === `${name}.deltahat`);
  return fs.readFileSync(path.join("static/examples", file), "utf8");
}

const scratch = path.join(process.env.CARGO_TARGET_DIR ?? "target", "tmp");

/** A text as a SOURCE for the command line. */
export function asFile(text, name = `${process.pid}.deltahat`) {
  fs.mkdirSync(scratch, { recursive: true });
  fs.writeFileSync(path.join(scratch, name), text);
  return path.join(scratch, name);
}

export const linkTo = (text, base) => cli("link", asFile(text), "--base", base);

/**
 * Serves a course page from another origin. It keeps every message that it hears in `heard`.
 * Under the usual name it is another site too, and a clean profile then denies its frames any storage.
 */
export async function coursePage(t, body, name = "localhost") {
  const script = "<script>heard = []; addEventListener('message', (event) => heard.push(event.data))</script>";
  const host = await serve({ folder: () => scratch, pages: { "/": `<!doctype html><link rel="icon" href="data:,">${script}${body}` } });
  t.after(host.stop);
  return host.url.replace("127.0.0.1", name);
}

export const heard = async (page, type) => (await page.waitForFunction((type) => self.heard.findLast((message) => message.type === type), type)).jsonValue();
export const post = (page, message) => page.evaluate((message) => self[0].postMessage({ deltahat: 1, ...message }, "*"), message);

/** A copy of the site as a later build would be. Returns its folder, and the name of this build's. */
export function nextBuild() {
  const [old] = fs.readdirSync("dist").filter((name) => name.startsWith("build-"));
  const next = path.join(scratch, `next-site-${process.pid}`);
  fs.rmSync(next, { recursive: true, force: true });
  fs.cpSync("dist", next, { recursive: true });
  fs.renameSync(path.join(next, old), path.join(next, "build-next"));
  for (const name of ["index.html", "sw.js"]) fs.writeFileSync(path.join(next, name), fs.readFileSync(path.join("dist", name), "utf8").replaceAll(old, "build-next"));
  process.on("exit", () => fs.rmSync(next, { recursive: true, force: true }));
  return { next, old };
}

export async function embedded(page, nth = 0) {
  await page.locator("iframe").nth(nth).scrollIntoViewIfNeeded();
  const app = new App(page, page.frameLocator(`iframe >> nth=${nth}`));
  await app.settled();
  return app;
}

/** Presses a button, and returns the file that it downloads. */
export async function download(app, button) {
  const [file] = await Promise.all([app.page.waitForEvent("download"), app.press(button)]);
  return fs.readFileSync(await file.path());
}

/**
 * Does a construction to its end. `solve` answers each question from its wording. The first that `mistake` has a wrong
 * answer for gets that first, and must be given the explanation that goes with it.
 */
export async function practise(app, solve, mistake) {
  await app.press("Do it yourself");
  let hasErred = false;
  for (let turn = 0; turn < 200; turn++) {
    if (await app.$(".answer").count()) {
      const question = await app.$(".answer .label").textContent();
      const wrong = hasErred ? undefined : mistake(question);
      if (wrong) {
        // Only a second mistake is explained in full.
        await app.answer(wrong[0]);
        await app.answer(wrong[0]);
        await app.sees(wrong[1], ".panel .say.bad");
        hasErred = true;
      }
      await app.answer(await solve(question));
      await app.sees("Right.", ".panel .say");
    } else if (await app.frame.getByRole("button", { name: "Continue" }).count()) {
      await app.press("Continue");
    } else break;
  }
  assert.ok(hasErred);
  await app.sees(/^Step (\d+) of \1$/, ".player .step");
}
