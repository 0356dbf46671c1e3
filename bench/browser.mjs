// The real app in Chromium, timed from the user's last event until the answer is in the page.
import { execFileSync } from "node:child_process";
import { App, WIDE, asFile, example, launch, linkTo, serveSite } from "../tests/e2e/support.mjs";
import { median } from "./native.mjs";
import * as work from "./workloads.mjs";

async function timed(app, act, expected) {
  await app.page.evaluate(() => {
    const root = document.querySelector(".app");
    for (const name of ["click", "input", "keydown"]) addEventListener(name, () => (self.began = performance.now()), true);
    new MutationObserver(() => (self.ended = performance.now())).observe(root, { attributeFilter: ["data-busy"] });
  });
  await act();
  await app.sees(expected);
  return app.page.evaluate(() => self.ended - self.began);
}

/** Each frame's work: the move, the redrawing and the paint. */
function dragFrames({ x, y }) {
  const [canvas, times] = [document.querySelector(".canvas"), []];
  return new Promise((done) => {
    const channel = new MessageChannel();
    const frame = () => {
      const [start, turn] = [performance.now(), times.length / 12];
      canvas.dispatchEvent(new PointerEvent("pointermove", { pointerId: 1, clientX: x + 20 * Math.sin(turn), clientY: y + 20 * Math.cos(turn) }));
      channel.port1.onmessage = () => (times.push(performance.now() - start) < 200 ? requestAnimationFrame(frame) : done(times));
      channel.port2.postMessage(0);
    };
    requestAnimationFrame(frame);
  });
}

export async function browser(peers, row) {
  const [site, chromium] = [await serveSite(), await launch()];
  async function inFreshProfile(body) {
    const context = await chromium.newContext({ ...WIDE, serviceWorkers: "block" });
    const result = await body(new App(await context.newPage()));
    await context.close();
    return result;
  }
  async function repeated(body) {
    const times = [];
    while (times.length < 5) times.push(await inFreshProfile(body));
    return median(times);
  }
  const opened = (text, body) => async (app) => (await app.page.goto(linkTo(text, site.url)), await app.settled(), body(app));
  const time = (text, body) => repeated(opened(text, body));

  const minimise = async (app) => (await app.press("Convert"), timed(app, () => app.press("Minimise"), "65,536 states"));
  row("Determinise and minimise", await time(work.nth, minimise), { OpenFst: peers.openFst });
  const beaver = (app) => timed(app, () => app.press("Go on to 100,000,000 steps"), "47,176,870");
  row("Busy beaver 5", await time(work.turing(work.BEAVER), beaver), { "plain loop": peers.beaver });
  const parse = (app) => timed(app, () => app.fill("Input", "ab".repeat(100)), "Accepted");
  row("Membership of (ab)^100", await time(example("equal-in-cnf"), parse), { pyformlang: peers.pyformlang });

  const inWorker = async (app) => {
    await app.page.workers()[0].evaluate(() => {
      const respond = self.onmessage;
      self.onmessage = (event) => {
        const start = performance.now();
        respond(event);
        self.spent = performance.now() - start;
      };
    });
    await parse(app);
    return app.page.workers()[0].evaluate(() => self.spent);
  };
  row("The same, in the worker alone", await time(example("equal-in-cnf"), inWorker), { pyformlang: peers.pyformlang });

  // A proof that first fails at 12 is the way to a round with p = 12.
  const reply = async (app) => {
    for (const name of ["Context-free", "Proof"]) await app.press(name);
    await app.fill(/Your word/, "a^p b^p c^p", "Enter");
    await app.fill(/Your i/, "2", "Enter");
    await app.press("See that round");
    return timed(app, () => app.fill(/pick a word/, "a^13 b^13 c^13", "Enter"), /p = 12.*splits it/);
  };
  row("The adversary's context-free reply at p = 12", await time("{ a^n b^n c^n | n mod 12 != 0 }", reply));
  const check = async (app) => (await app.press("+ State"), timed(app, () => app.press("Check my answer"), "wrongly rejected"));
  row("Checking a DFA exercise", await time(example("draw-no-110"), check));

  const checks = [];
  for (const { exercise, answer } of work.answers()) {
    const marked = (app) => timed(app, () => app.press("Check my answer"), "Score:");
    checks.push(await inFreshProfile(opened(`ask other: ${linkTo(answer, site.url)}\n${exercise}`, marked)));
  }
  row(`Checking a grammar, PDA or Turing machine, median of ${checks.length}`, median(checks));
  row("The same, at worst", Math.max(...checks));

  const zip = asFile("", "class.zip");
  execFileSync("python3", ["-m", "zipfile", "-c", zip, ...work.classFiles().map(([name, text]) => asFile(text, name))]);
  const grade = async (app) => {
    app.page.setDefaultTimeout(300_000);
    await app.page.goto(site.url);
    await app.open(work.key);
    await app.press("Grade");
    return timed(app, async () => {
      await app.frame.getByLabel("Add a zip or files").setInputFiles(zip);
      await app.$(".sheet td").first().waitFor();
    }, "300 students");
  };
  row("Grading 300 students on 5 questions", await inFreshProfile(grade));

  const drag = async (app) => {
    const at = await app.state("q110");
    await app.page.mouse.move(at.x, at.y);
    await app.page.mouse.down();
    return app.page.evaluate(dragFrames, at);
  };
  const times = await inFreshProfile(opened(work.crowd, drag));
  row("A frame of dragging among 200 states, 95th percentile", times.sort((a, b) => a - b)[190]);

  const link = linkTo(example("same-ends"), site.url);
  const load = async ({ page }) => {
    const session = await page.context().newCDPSession(page);
    await session.send("Network.enable");
    await session.send("Network.emulateNetworkConditions", { offline: false, latency: 40, downloadThroughput: 1_250_000, uploadThroughput: 1_250_000 });
    await session.send("Emulation.setCPUThrottlingRate", { rate: 4 });
    await page.goto(link, { waitUntil: "commit" });
    return (await page.waitForFunction(() => document.querySelector("[data-state]") && performance.now())).jsonValue();
  };
  row("A shared DFA on screen at 10 Mbit/s, CPU slowed 4×", await repeated(load));
  await Promise.all([chromium.close(), site.stop()]);
}
