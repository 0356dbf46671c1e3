// Starts the app, and stands by for the things that must still work when its wasm does not.
// It is bundled as a classic script, because a sandboxed frame may refuse modules and someone has to say so.
import * as board from "./board.js";
import * as embed from "./embed.js";
import * as files from "./files.js";
import { Parts, compile } from "./parts.js";
import * as progress from "./progress.js";
import * as tables from "./tables.js";
import * as textBoxes from "./text-boxes.js";

const script = /** @type {HTMLScriptElement} */ (document.currentScript);
const folder = new URL(".", script.src).href;
const options = new URLSearchParams(location.search);
const theme = options.get("theme");
if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;

/** The open documents as a link's fragment, kept here so that a crash cannot take them. */
let work = "";
/** @type {Parts | undefined} */
let parts;

/**
 * Scrolls to the last match, unless that would move the host of an embed or a box that is being typed in.
 * @param {string} selector
 */
function reveal(selector) {
  const isTyping = document.activeElement?.matches(":is(.panel, .typed) :is(input, textarea):not(.answer *)");
  if (!document.hasFocus() || isTyping) return;
  const shown = () => [...document.querySelectorAll(selector)].filter((each) => each.getClientRects().length > 0);
  requestAnimationFrame(() => shown().pop()?.scrollIntoView({ block: "nearest", inline: "nearest" }));
}

/**
 * Replaces the page by a message and some links.
 * @param {string} message
 * @param {[label: string, href: string, download?: string][]} links
 */
function fail(message, links) {
  const box = Object.assign(document.createElement("div"), { id: "splash", role: "alert" });
  box.append(Object.assign(document.createElement("h1"), { textContent: "Deltahat" }));
  box.append(Object.assign(document.createElement("p"), { textContent: message }));
  for (const [textContent, href, download] of links) {
    box.append(Object.assign(document.createElement("a"), { textContent, href }, download ? { download } : { target: "_blank", rel: "noopener" }));
  }
  document.body.replaceChildren(box);
}

/** @param {string} reason */
function crashed(reason) {
  const link = `${location.origin}${location.pathname}#${work}`;
  const file = URL.createObjectURL(new Blob([link], { type: "text/plain" }));
  fail(`Deltahat has hit a fault and stopped (${reason}). Your work is safe.`, [
    ["Open it again", link],
    ["Download it", file, "work.deltahat"],
  ]);
}

/** A new version of the site takes this build's files away. The page then loads that version, with the work as it is. */
async function followRedeploy() {
  const index = await fetch(location.pathname, { cache: "no-cache" }).then((response) => response.text(), () => "");
  const newest = /(build-[\w-]+)\/boot\.js/.exec(index)?.[1];
  if (!newest || folder.endsWith(`/${newest}/`)) return;
  // This makes the page bring `work` up to date.
  dispatchEvent(new Event("pagehide"));
  if (options.has("embed") && work) history.replaceState(null, "", `#${work}`);
  location.reload();
}

/** @returns {Worker} */
function startWorker() {
  const url = `${folder}worker-boot.js`;
  // A frame with no origin cannot start a worker from a URL, but a worker made from a blob can import one.
  const source = `self.folder = ${JSON.stringify(folder)}; importScripts(${JSON.stringify(url)});`;
  const worker = new Worker(self.origin === "null" ? URL.createObjectURL(new Blob([source], { type: "text/javascript" })) : url);
  worker.addEventListener("error", followRedeploy);
  // Offline use is a bonus: it waits for the first answer, and where it is not allowed the app works as before.
  const keepOffline = () => setTimeout(() => navigator.serviceWorker?.register("sw.js").catch(() => {}), 2000);
  if (!options.has("embed")) worker.addEventListener("message", keepOffline, { once: true });
  return worker;
}

/**
 * @param {string} name
 * @returns {Promise<void>}
 */
async function loadPart(name) {
  try {
    await parts?.load(name);
  } catch (error) {
    await followRedeploy();
    throw error;
  }
}

Object.assign(self, {
  deltahatHost: {
    ...{ ...board, ...files, ...progress, ...tables, ...textBoxes },
    ...{ crashed, reveal, startWorker, loadPart, watchHeight: embed.watchHeight },
    hasPart: (/** @type {string} */ name) => parts?.has(name) ?? true,
    keep: (/** @type {string} */ fragment) => (work = fragment),
    // Safari clears what a site has stored, and every browser on an iPad is Safari underneath.
    isStorageBrief: () => navigator.vendor.startsWith("Apple"),
  },
});

// Running out of memory or stack traps without passing through the panic hook.
addEventListener("error", (event) => {
  if (parts && event.error instanceof WebAssembly.RuntimeError) crashed(event.error.message);
});

async function startApp() {
  const [page, module] = await Promise.all([import(`${folder}page.js`), compile(`${folder}page_bg.wasm`)]);
  parts = new Parts(module, await page.default({ module_or_path: module }), `${folder}page`);
  page.start();
  document.getElementById("splash")?.remove();
}

/** @param {Error} error */
function giveUp(error) {
  if (work) return crashed(error.message);
  const why = self.origin === "null" ? "this frame is sandboxed, and the host of Deltahat sends no CORS headers" : error.message;
  fail(`Deltahat could not start here: ${why}.`, [["Open in Deltahat", `${location.href.split(/[?#]/)[0]}${location.hash}`]]);
  followRedeploy();
}

if (options.has("embed")) embed.followFocus();
const isFigure = options.has("embed") && options.get("mode") === "view";
(isFigure ? embed.startFigure(folder, Number(options.get("height")), () => startApp().catch(giveUp)) : startApp()).catch(giveUp);
