// Runs the page's own Rust tests, which need a browser. wasm-bindgen-test serves them, and the browser of the other
// tests opens them, so that no WebDriver has to be installed.
import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import readline from "node:readline";
import { test } from "node:test";
import { launch } from "./support.mjs";

function build() {
  // These tests ask little of the engine, and optimising it would take minutes.
  const quick = "--config profile.dev.package.deltahat.opt-level=0";
  const command = `test --locked -p page --target wasm32-unknown-unknown --no-run --message-format=json ${quick}`;
  const output = execFileSync("cargo", command.split(" "), { encoding: "utf8", maxBuffer: 1 << 28, stdio: ["ignore", "pipe", "inherit"] });
  return output.trim().split("\n").map((line) => JSON.parse(line).executable).findLast(Boolean);
}

async function addressOf(runner) {
  for await (const line of readline.createInterface(runner.stdout)) {
    const [address] = line.match(/http:\/\/127\.0\.0\.1:\d+/) ?? [];
    if (address) return address;
  }
  throw new Error("wasm-bindgen-test-runner served nothing.");
}

test("storage and embed messages", async (t) => {
  const env = { ...process.env, NO_HEADLESS: "1", WASM_BINDGEN_TEST_ADDRESS: "127.0.0.1:0" };
  const runner = spawn("wasm-bindgen-test-runner", [build()], { env, stdio: ["ignore", "pipe", "inherit"] });
  t.after(() => runner.kill());
  const address = await addressOf(runner);
  runner.stdout.resume();
  const browser = await launch();
  t.after(() => browser.close());
  const page = await browser.newPage();
  await page.goto(address);
  const output = await page.locator("#output", { hasText: "test result:" }).textContent({ timeout: 120_000 });
  assert.match(output, /test result: ok\. [1-9]\d* passed; 0 failed/, output);
});
