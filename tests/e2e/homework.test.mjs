// An assignment from setting to gradebook.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { serve } from "../../scripts/lib/static-server.mjs";
import { App, asFile, cli, download, suite } from "./support.mjs";

const journey = suite();
const PROMPTS = [
  "Draw a DFA for the binary strings that end in 01.",
  "Give a regex for the binary strings with an even number of 1s.",
  "Give a grammar for $\\{ a^n b^n \\mid n \\ge 0 \\}$.",
  "Design an NFA for the strings over {a,b} that contain aa.",
  "binary strings that start with 11",
];
const ENDS_01 = "accept: c\na -> a: 1\na -> b: 0\nb -> b: 0\nb -> c: 1\nc -> a: 1\nc -> b: 0";
const RIGHT = [ENDS_01, "0*(10*10*)*", "S -> aSb | eps", "accept: r\np -> p: a, b\np -> q: a\nq -> r: a\nr -> r: a, b", "110"];

function emptyFolder(name) {
  const folder = path.join(path.dirname(asFile("")), `${name}-${process.pid}`);
  fs.rmSync(folder, { recursive: true, force: true });
  fs.mkdirSync(folder);
  return folder;
}

const python = (...args) => execFileSync("python3", ["-m", "zipfile", ...args]);

function unzipped(bytes, folder) {
  python("-e", asFile(bytes, `${process.pid}.zip`), folder);
  return folder;
}

/** Returns how many actions it took. */
async function set(app, prompts) {
  let actions = 0;
  const press = (name) => (actions++, app.press(name));
  const fill = (label, text) => (actions++, app.fill(label, text));
  await press("+ New");
  await press(/^Assignment/);
  await fill("Assignment", "Homework 1");
  for (const [at, prompt] of prompts.entries()) {
    if (at) await press("Add a question");
    await fill(/^Prompt/, prompt);
    if (at === 0) await fill("Points", "2");
    if (at === 4) await (actions++, app.$("summary:has-text('another kind')").click()).then(() => press("Find a word in it"));
  }
  await press("Hand out");
  return actions;
}

async function answer(app, text) {
  if (await app.$(".source").count()) return app.fill(/^(Regular expression|Grammar)$/, text);
  if (!(await app.$(".editable").count())) return app.fill("Your word", text, "Enter");
  if (await app.$(".embed:not(.expanded)").count()) await app.press("More controls");
  await app.press("Text");
  await app.$(".text-view textarea").fill(text);
  await app.settled();
  await app.press("Diagram");
}

const picture = (app, name) => process.env.DELTAHAT_PICTURES && app.page.screenshot({ path: `${process.env.DELTAHAT_PICTURES}/${name}.png` });

journey("five questions are set, answered by three students, reworded and graded from a zip", async ({ visit }) => {
  const teacher = await visit();
  const actions = await set(teacher, PROMPTS);
  await teacher.press("Sealed");
  const key = await download(teacher, "Save the key");
  await picture(teacher, "hand-out");
  await teacher.press("Get the sealed link…");
  assert.ok(actions + 3 < 25, `${actions} actions`);
  await teacher.sees("This is a sealed link");
  const link = await (await teacher.field("Link")).inputValue();
  await teacher.press("Close");

  const folder = emptyFolder("class");
  const students = { ada: RIGHT, bo: ["accept: a\na -> a: 0, 1", ...RIGHT.slice(1, 4), "0"], cy: [ENDS_01, RIGHT[1]] };
  for (const [at, [name, answers]] of Object.entries(students).entries()) {
    const student = await visit(link);
    for (const [question, text] of answers.entries()) {
      if (question) await student.press("Next question");
      await answer(student, text);
    }
    await student.page.reload();
    await student.press("Hand in…");
    if (name === "cy") await student.sees("You have not answered questions 3, 4 and 5");
    await student.fill(/^Your name/, name);
    await picture(student, "hand-in");
    assert.equal(await student.$(".tab").count(), 1);
    await student.press("Get the file or link…");
    fs.writeFileSync(path.join(folder, `${name}_${at + 1}_9${at}_work.deltahat`), await download(student, "Save as a file"));
  }
  python("-c", `${folder}.zip`, folder);

  await teacher.press("Questions");
  await teacher.press(/^2\. Give a regex/);
  await teacher.fill(/^Prompt/, "Write an expression for the words whose count of ones is even.");
  await picture(teacher, "questions");
  await teacher.press("Grade");
  await teacher.frame.getByLabel("Add a zip or files").setInputFiles(`${folder}.zip`);
  const totals = async (app) => (await app.$(".sheet td").first().waitFor(), app.$(".sheet tr:has(td)").evaluateAll((rows) => rows.map((row) => `${row.cells[0].textContent} ${row.cells[1].textContent}`)));
  assert.deepEqual(await totals(teacher), ["ada 6", "bo 3", "cy 3"]);

  await teacher.press("0 ✗");
  await teacher.sees("ε is wrongly accepted", ".panel");
  assert.deepEqual(await teacher.states(), ["a"]);
  await teacher.fill("Change the mark", "40", "Enter");
  await teacher.sees("more than the question is worth", ".panel");
  // Leaving the box is enough.
  await teacher.fill("Change the mark", "0.5");
  await teacher.fill("Comment", "Look at the last two symbols.", "Enter");
  await picture(teacher, "grade");
  await teacher.page.reload();
  assert.deepEqual(await totals(teacher), ["ada 6", "bo 3.5", "cy 3"]);
  assert.match(String(await download(teacher, "CSV for Canvas")), /^bo,2,,,,3\.5$/m);
  const feedback = unzipped(await download(teacher, "Feedback for each student"), emptyFolder("feedback"));
  assert.match(fs.readFileSync(path.join(feedback, "bo 2.txt"), "utf8"), /3\.5 of 6.*Look at the last two symbols/s);
  assert.match(cli("grade", asFile(key, "key.deltahat"), `${folder}.zip`, "--by-student"), /ada,6\.00.*\nbo,3\.00.*\ncy,3\.00/);

  const assistant = await visit();
  await assistant.press("Open");
  await assistant.$("dialog input[type=file]").setInputFiles([asFile(key, "key.deltahat"), `${folder}.zip`]);
  assert.deepEqual(await totals(assistant), ["ada 6", "bo 3", "cy 3"]);
  await assistant.fill("Paste a link", fs.readFileSync(path.join(folder, "bo_2_91_work.deltahat"), "utf8").trim());
  assert.deepEqual(await totals(assistant), ["ada 6", "bo 3", "bo 3", "cy 3"]);
});

journey("a SCORM package reports the score, keeps the work, and says when that does not fit", async ({ visit, t }) => {
  const teacher = await visit();
  await set(teacher, PROMPTS.slice(1, 3));
  const folder = unzipped(await download(teacher, "SCORM 1.2 package"), emptyFolder("scorm"));
  assert.match(fs.readFileSync(path.join(folder, "imsmanifest.xml"), "utf8"), /<title>Homework 1<.*href="launch.html"/s);
  fs.copyFileSync(createRequire(import.meta.url).resolve("scorm-again/scorm12"), path.join(folder, "player.js"));
  const script = "API = new Scorm12API({ logLevel: 5 }); API.cmi.suspend_data = decodeURIComponent(location.hash.slice(1))";
  const course = `<!doctype html><link rel="icon" href="data:,"><script src="player.js"></script><script>${script}</script><iframe src="launch.html" width="900" height="700"></iframe>`;
  const player = await serve({ folder: () => folder, pages: { "/": course } });
  t.after(player.stop);
  const launch = async (kept) => {
    const { page } = await visit(`${player.url}#${encodeURIComponent(kept)}`, { isApp: false });
    const app = new App(page, page.frameLocator("iframe").frameLocator("iframe"));
    await app.settled();
    return app;
  };
  const scores = (app, score) => app.page.waitForFunction((score) => self.API.cmi.core.score.raw === score, score);

  const first = await launch("");
  await answer(first, RIGHT[1]);
  await first.press("Check my answer");
  await scores(first, "67");
  const second = await launch(await first.page.evaluate(() => self.API.cmi.suspend_data));
  await scores(second, "67");
  assert.equal(await (await second.field("Regular expression")).inputValue(), RIGHT[1]);
  await second.press("Next question");
  await answer(second, RIGHT[2]);
  await second.press("Check my answer");
  await scores(second, "100");
  assert.equal(await second.page.evaluate(() => self.API.cmi.core.lesson_status), "completed");
  await answer(second, `S -> ${Array.from({ length: 900 }, (_, at) => ((at + 7) ** 5).toString(36)).join(" | ")}`);
  await second.page.frameLocator("iframe").getByText("too large for the course to keep").waitFor();
  assert.ok((await second.page.evaluate(() => self.API.cmi.suspend_data.length)) <= 4096);
});

journey("the Gradescope autograder works as it is", async ({ visit }) => {
  const teacher = await visit();
  await set(teacher, PROMPTS.slice(0, 3));
  await teacher.press("After the due date");
  const root = emptyFolder("autograder");
  const source = unzipped(await download(teacher, "Gradescope autograder"), path.join(root, "source"));
  // Outside the checkout, as it is in Gradescope, a script is not taken for a module.
  fs.writeFileSync(path.join(root, "package.json"), "{}");
  fs.copyFileSync(path.join(source, "run_autograder"), path.join(root, "run_autograder"));
  fs.mkdirSync(path.join(root, "submission"));
  execFileSync("bash", [path.join(source, "setup.sh")]);
  const results = () => (execFileSync("bash", [path.join(root, "run_autograder")]), JSON.parse(fs.readFileSync(path.join(root, "results/results.json"))));
  assert.match(results().output, /No file was handed in/);
  for (const [name, text] of [["q1.jff", ENDS_01], ["q1 copy.jff", ENDS_01], ["q3.jff", RIGHT[2]]]) {
    fs.writeFileSync(path.join(root, "submission", name), cli("convert", asFile(text), "--format", "jff"));
  }
  const { score, tests } = results();
  assert.deepEqual([score, ...tests.map((test) => `${test.score}/${test.max_score} ${test.visibility}`)], [3, "2/2 after_due_date", "0/1 after_due_date", "1/1 after_due_date"]);
});
