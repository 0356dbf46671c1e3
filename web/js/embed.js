// The page inside someone else's: a still figure, the height to ask for, and whether it has the focus.

const HEIGHTS = { least: 160, most: 1400, drawing: 280, picture: 440, text: 560 };

/** The style sheet leaves the wheel to the host until this class is set. */
export function followFocus() {
  const update = () => document.documentElement.classList.toggle("focused", document.hasFocus());
  for (const name of ["focus", "blur", "focusin"]) addEventListener(name, update);
}

/** @param {string} selector */
const all = (selector) => [.../** @type {NodeListOf<HTMLElement>} */ (document.querySelectorAll(selector))];
const sum = (/** @type {number[]} */ heights) => heights.reduce((total, height) => total + height, 0);

/**
 * What a box would need for all that it holds, whatever it has now.
 * @param {HTMLElement} box
 */
function contentHeight(box) {
  const bottoms = [...box.children].map((child) => child.getBoundingClientRect().bottom);
  const { top, height } = box.getBoundingClientRect();
  const needed = Math.max(top, ...bottoms) - top + box.scrollTop + parseFloat(getComputedStyle(box).paddingBottom);
  return height ? Math.min(needed + 1, HEIGHTS.text) : 0;
}

/** @param {HTMLElement} pane */
function paneHeight(pane) {
  const drawing = /** @type {SVGGElement | null} */ (pane.querySelector(".canvas > svg > g"));
  if (!drawing) return pane.matches(".sheet") ? contentHeight(pane) : HEIGHTS.picture;
  const { width, height } = drawing.getBBox();
  const trim = pane.clientHeight - /** @type {Element} */ (drawing.ownerSVGElement).clientHeight + 30;
  const fitted = Math.min(height * Math.min(1, (pane.clientWidth - 32) / (width || 1)), HEIGHTS.picture) + trim;
  return Math.max(fitted, pane.querySelector(".editable") ? HEIGHTS.drawing : 130);
}

function neededHeight() {
  const panes = all(".pair > .pane").map(paneHeight);
  const fixed = all("header, .notices, .player, footer").map((part) => part.offsetHeight);
  const flowing = all(".task, .typed, .strip, .panel-head, .panel-body").map(contentHeight);
  const total = sum([...fixed, ...flowing]) + (all(".pair.beside").length ? Math.max(...panes) : sum(panes)) + 6;
  return Math.ceil(Math.min(Math.max(total, HEIGHTS.least), HEIGHTS.most));
}

/**
 * Calls back with the height that the app needs. From step to step that only grows, so that the host's page keeps still.
 * @param {(height: number) => void} then
 */
export function watchHeight(then) {
  let [height, layout, timer] = [0, "", 0];
  const measure = () => {
    const [app] = all(".app[data-busy=false]");
    if (!app) return;
    const [needed, now] = [neededHeight(), `${Math.round(innerWidth / 40)} ${app.className}`];
    if (needed > height || (now !== layout && needed !== height)) then((height = needed));
    layout = now;
  };
  const soon = () => (clearTimeout(timer), (timer = window.setTimeout(measure, 60)));
  new MutationObserver(soon).observe(document.body, { subtree: true, childList: true, attributeFilter: ["data-busy", "class", "open"] });
  addEventListener("resize", soon);
  document.fonts.addEventListener("loadingdone", soon);
}

/**
 * Shows a link's machine as a still picture. The app takes over if the link holds more than that, or the host asks for more.
 * @param {string} folder
 * @param {number} fixedHeight 0 if it is to ask for what it needs.
 * @param {() => Promise<void>} startApp
 */
export async function startFigure(folder, fixedHeight, startApp) {
  const painter = await import(`${folder}figure.js`);
  await painter.default();
  /** @type {string | undefined} */
  const markup = painter.draw(location.hash);
  if (!markup) return startApp();
  // The engine has escaped all text in it.
  const figure = Object.assign(document.createElement("figure"), { innerHTML: markup });
  document.body.replaceChildren(figure);
  const picture = /** @type {SVGSVGElement} */ (figure.firstElementChild);
  const { width, height } = picture.viewBox.baseVal;
  picture.style.maxWidth = `${1.15 * width}px`;

  const post = (/** @type {object} */ message) => parent !== self && parent.postMessage(message, "*");
  let last = 0;
  const askForHeight = () => {
    const caption = /** @type {HTMLElement} */ (figure.lastElementChild).offsetHeight;
    const needed = fixedHeight || Math.ceil(Math.min(height * Math.min(1, innerWidth / width) + caption + 8, HEIGHTS.most));
    if (needed === last) return;
    last = needed;
    post({ deltahat: 1, type: "height", height: needed });
    post({ subject: "lti.frameResize", height: needed });
  };
  const listeners = new AbortController();
  /** @type {MessageEvent[]} */
  const held = [];
  const handOver = async () => {
    document.documentElement.dataset.ready = "";
    await startApp();
    listeners.abort();
    figure.remove();
    for (const { data, source } of held) dispatchEvent(new MessageEvent("message", { data, source }));
  };
  const onMessage = (/** @type {MessageEvent} */ event) => event.source === parent && event.data?.deltahat && held.push(event) === 1 && handOver();
  addEventListener("message", onMessage, { signal: listeners.signal });
  addEventListener("resize", askForHeight, { signal: listeners.signal });
  addEventListener("hashchange", () => location.reload(), { signal: listeners.signal });
  askForHeight();
  post({ deltahat: 1, type: "ready" });
}
