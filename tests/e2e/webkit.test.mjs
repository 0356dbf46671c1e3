// The main journeys in WebKit, the engine of Safari, by way of its WebDriver.
import assert from "node:assert/strict";
import { spawn } from "node:child_process";
import fs from "node:fs";
import net from "node:net";
import { test } from "node:test";
import { setTimeout as pause } from "node:timers/promises";
import { cli, example, linkTo, serveSite } from "./support.mjs";

const ENTER = "\uE007";

async function freePort() {
  const server = net.createServer();
  await new Promise((done) => server.listen(0, "127.0.0.1", done));
  const { port } = server.address();
  await new Promise((done) => server.close(done));
  return port;
}

async function until(attempt, what) {
  for (let tries = 0; tries < 300; tries++) {
    const found = await attempt().catch(() => undefined);
    if (found) return found;
    await pause(100);
  }
  assert.fail(`waited in vain for ${what}`);
}

async function webKit(t) {
  const port = await freePort();
  const driver = spawn("xvfb-run", ["-a", "-s", "-screen 0 1440x1000x24", "WebKitWebDriver", "--host=127.0.0.1", `--port=${port}`], { detached: true, stdio: "ignore" });
  t.after(() => process.kill(-driver.pid));
  const send = async (path, body) => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, body && { method: "POST", body: JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${value.error}: ${value.message}`);
    return value;
  };
  await until(() => send("/status"), "the driver");
  const options = { binary: process.env.WEBKIT, args: ["--automation"] };
  const { sessionId } = await send("/session", { capabilities: { alwaysMatch: { "webkitgtk:browserOptions": options } } });
  const call = (path, body) => send(`/session/${sessionId}${path}`, body);
  await call("/window/rect", { width: 1366, height: 900 });
  const run = (code, ...args) => call("/execute/sync", { script: `return (${code})(...arguments)`, args });
  const settled = async () => (await pause(80), until(() => run(() => !!document.querySelector(".app[data-busy=false]")), "the engine"));
  const find = async (value) => `/element/${Object.values(await until(() => call("/element", { using: "xpath", value }), value))[0]}`;
  const act = async (source) => (await call("/actions", { actions: [source] }), settled());
  return {
    run,
    go: async (url) => (await call("/url", { url: "about:blank" }), await call("/url", { url })),
    settled,
    press: async (text) => (await call(`${await find(`//button[starts-with(normalize-space(.), "${text}") or @aria-label="${text}"]`)}/click`, {}), settled()),
    type: async (label, text) => (await call(`${await find(`//input[starts-with(@aria-label, "${label}")]`)}/value`, { text }), settled()),
    keys: (text) => act({ type: "key", id: "keys", actions: [...text].flatMap((value) => [{ type: "keyDown", value }, { type: "keyUp", value }]) }),
    mouse: (...steps) => act({ type: "pointer", id: "mouse", actions: steps.map((step) => (Array.isArray(step) ? { type: "pointerMove", x: step[0], y: step[1] } : { type: `pointer${step}`, button: 0 })) }),
    sees: (text) => until(() => run((text) => document.body.textContent.includes(text), text), text),
    async picture(name) {
      if (process.env.DELTAHAT_PICTURES) fs.writeFileSync(`${process.env.DELTAHAT_PICTURES}/${name}.png`, await call("/screenshot"), "base64");
    },
  };
}

test("the main journeys in WebKit", { skip: !process.env.WEBKIT && "WebKitGTK runs on Linux alone" }, async (t) => {
  const site = await serveSite();
  t.after(site.stop);
  const app = await webKit(t);
  await app.go(site.url);
  await app.press("+ New");
  await app.press("Finite automaton");
  await app.mouse([300, 400], "Down", "Up", "Down", "Up");
  await app.mouse([328, 400], "Down", [400, 400], [560, 400], "Up");
  await app.keys(`a,b${ENTER}`);
  await app.sees("forgets your work after seven days");
  await app.press("Dismiss");
  const centre = await app.run(() => [...document.querySelectorAll(".ring")].map((ring) => ring.getBoundingClientRect()).map(({ x, y }) => [Math.round(x + 26), Math.round(y + 26)]).pop());
  await app.mouse(centre, "Down", "Up");
  await app.press("Accept");
  await app.type("Input", "b");
  await app.picture("webkit-run");
  await app.sees("Accepted: b");
  const isWhole = () => [...document.querySelectorAll(".window .cell")].every((cell) => cell.getBoundingClientRect().bottom <= cell.closest(".window").getBoundingClientRect().bottom - 1);
  assert.ok(await app.run(isWhole), "the tape's cells are whole");
  for (const step of ["Convert", "Subset construction", "Next", "Open the result", "Convert", "To regex by ripping", "Open the result", "Share"]) await app.press(step);
  assert.equal(cli("compare", await app.run(() => document.querySelector("dialog input").value), "re:a|b"), "equivalent");
  await app.press("Close");
  await app.press("Export");
  await app.press("Copy LaTeX");
  await app.sees("Copied");

  await app.go(linkTo("{ a^n b^n }", site.url));
  await app.type("pick a word", `a^p b^p${ENTER}`);
  await app.press("More");
  await app.press("Pump it");
  await app.sees("You win this round.");
  await app.picture("webkit-game");

  await app.go(linkTo(example("draw-ends-01"), `${site.url}?embed`));
  await app.press("+ State");
  await app.sees("may forget your work");
  await app.press("Check my answer");
  await app.sees("01 is wrongly rejected");
  await app.go(linkTo(example("even-ones"), `${site.url}?embed&mode=view`));
  await app.sees("Even number of 1s");
});
