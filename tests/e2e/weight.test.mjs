// What must be fetched before a shared DFA can be edited. docs/performance.md has the figure and the target.
import assert from "node:assert/strict";
import { example, linkTo, suite } from "./support.mjs";

/** This stops the page from growing. It is above the target of 350,000, which is not met. */
const MOST_BYTES = 425_000;

suite()("a shared DFA is drawn and edited without the engine, within the budget", async ({ visit, site, t }) => {
  const app = await visit("about:blank", { isApp: false });
  await app.page.context().route("**/worker*", () => {});
  await app.page.goto(linkTo(example("same-ends"), site.url));
  await app.page.getByRole("button", { name: "+ State" }).click();
  await app.$(".badge").getByText("6 states").waitFor();
  const sizes = await app.page.evaluate(async () => {
    await document.fonts.ready;
    return performance.getEntries().filter((entry) => entry.encodedBodySize).map((entry) => [entry.name.split("#")[0].split("/").pop(), entry.encodedBodySize]);
  });
  const total = sizes.reduce((sum, [, size]) => sum + size, 0);
  t.diagnostic(`${total} bytes: ${sizes.join(" ")}`);
  assert.ok(sizes.some(([name]) => name === "page_bg.wasm") && total <= MOST_BYTES, `${total} bytes`);
});
