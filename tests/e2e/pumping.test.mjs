// The pumping game from both sides, by mouse and by finger, and the way from a round to a proof.
import assert from "node:assert/strict";
import { Hand } from "./hand.mjs";
import { PHONE, WIDE, linkTo, suite } from "./support.mjs";

const journey = suite();

const tiles = (app) => app.$(".board .cell").evaluateAll((all) => all.filter((cell) => cell.matches(".read, .made")).length);

async function gap(app, index) {
  const cell = app.$(".board .cell").nth(index);
  await cell.scrollIntoViewIfNeeded();
  const { x, y, height } = await cell.boundingBox();
  return { x, y: y + height / 2 };
}

for (const [name, device] of [["mouse", WIDE], ["finger", PHONE]]) {
  journey(`the adversary drags the edges of y by ${name}, and cannot leave the window`, device, async ({ visit, site }) => {
    const app = await visit(linkTo("{ 0^n 1^n | n >= 0 }", site.url));
    const hand = new Hand(app, device === PHONE);
    await hand.press("Pump");
    await hand.press("I am the adversary");
    if (device === PHONE) await app.$(".panel-body").waitFor({ state: "hidden" });
    await hand.drag(await gap(app, 1), await gap(app, 3), await gap(app, 6));
    assert.equal(await tiles(app), 4);
    await hand.drag(await gap(app, 0), await gap(app, 1), await gap(app, 2));
    assert.equal(await tiles(app), 2);
    await hand.press("Split it there");
    await app.sees(/The prover wins this round\..*is not in L: /);
  });

  journey(`the prover wins two rounds by ${name}, and is led to the proof`, device, async ({ visit, site }) => {
    const app = await visit(linkTo("{ a^n b^m | n > m }", site.url));
    const hand = new Hand(app, device === PHONE);
    await app.fill(/pick a word/, "a^(p+1) b^p", "Enter");
    assert.equal(await app.frame.getByRole("button", { name: /Play/ }).count(), 1);
    const once = await tiles(app);
    await hand.press("More");
    await hand.press("Pump it");
    assert.equal(await tiles(app), 2 * once);
    await app.sees(/Still in L\..*more a’s than b’s/);
    for (const move of ["Less", "Less", "Pump it", /^Next round/, "Less", "Pump it", "Prove it for all p"]) await hand.press(move);
    await app.sees(/Proved\..*Suppose that L = .* is regular.*no longer more a’s than b’s.*So L is not regular\./);
    await app.page.reload();
    await app.sees("1 of 17 done");
  });
}

journey("a bad word loses, and a word outside the language is refused", async ({ visit }) => {
  const app = await visit();
  await app.press("+ New");
  await app.press(/^Language/);
  await app.fill("Language", "{ 0^n 1^n | n >= 0 }");
  await app.fill(/pick a word/, "0^p 1^p", "Enter");
  await app.sees("One round is not a proof.");
  await app.press("Show every split");
  await app.sees("legal splits are defeated");
  await app.fill(/pick a word/, "(01)^p", "Enter");
  await app.sees("is not in the language", ".say.bad");

  // Every long word of that language wins. With the order left free, a bad word can be played, and loses.
  await app.fill("Language", "{ w in {0,1}* | #0(w) = #1(w) }");
  await app.fill(/pick a word/, "(01)^p", "Enter");
  await app.fill(/pump with/, "3", "Enter");
  await app.sees("The adversary wins this round.");
});

journey("a refuted proof shows its round, and is mended", async ({ visit }) => {
  const app = await visit();
  await app.open("{ 0^m 1^n | m > n }");
  await app.press("Prove it for all p");
  await app.fill(/Your word/, "0^(p+1) 1^p", "Enter");
  await app.fill(/Your i/, "2", "Enter");
  await app.sees(/Refuted\. It fails at p = 1.*Another i would defeat this split/);
  await app.press("See that round");
  await app.sees(/picks the pumping length p = 1/);
  await app.press("Proof");
  await app.fill(/Your i/, "0", "Enter");
  await app.sees(/Proved\..*Suppose that L = .* is regular.*So L is not regular\./);
});

journey("a regular rung of the ladder shows its automaton, and leads to the next", async ({ visit }) => {
  const app = await visit();
  await app.open("{ b^m a^n | m >= 1, n >= 3 }");
  await app.press("I think L is regular");
  await app.sees("L is regular.");
  assert.ok((await app.states()).length >= 5);
  await app.press("Next on the ladder");
  assert.equal(await (await app.field("Language")).inputValue(), "{ a^n b^m | n > m }");
  await app.sees("1 of 17 done");
});
