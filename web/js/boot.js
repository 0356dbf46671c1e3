// Starts the app, and stands by for the things that must still work when its wasm does not.
// A classic script, because a sandboxed frame may refuse modules and someone has to say so.
/** @typedef {HTMLInputElement | HTMLTextAreaElement} TextBox */

(() => {
  const script = /** @type {HTMLScriptElement} */ (document.currentScript);
  const folder = new URL(".", script.src).href;
  const options = new URLSearchParams(location.search);
  const theme = options.get("theme");
  if (theme === "light" || theme === "dark") document.documentElement.dataset.theme = theme;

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

  /**
   * @param {string} name
   * @param {Blob} blob
   */
  function save(name, blob) {
    const href = URL.createObjectURL(blob);
    Object.assign(document.createElement("a"), { href, download: name }).click();
    setTimeout(() => URL.revokeObjectURL(href), 60_000);
  }

  /** The open documents as a link's fragment, kept here so that a crash cannot take them. */
  let work = "";
  let hasStarted = false;

  /** @param {string} reason */
  function crashed(reason) {
    const link = `${location.origin}${location.pathname}#${work}`;
    const file = URL.createObjectURL(new Blob([link], { type: "text/plain" }));
    fail(`Deltahat has hit a fault and stopped (${reason}). Your work is safe.`, [
      ["Open it again", link],
      ["Download it", file, "work.deltahat"],
    ]);
  }

  /**
   * The faulty part of each text box, counted in characters.
   * @type {WeakMap<TextBox, [start: number, end: number]>}
   */
  const faults = new WeakMap();
  const resizes = new ResizeObserver((entries) => entries.forEach(({ target }) => paintFault(/** @type {TextBox} */ (target))));
  document.addEventListener("scroll", ({ target }) => faults.has(/** @type {TextBox} */ (target)) && paintFault(/** @type {TextBox} */ (target)), true);

  /**
   * Text in a box cannot be styled in part. So a hidden copy is measured, and the line is painted as a background.
   * @param {TextBox} box
   */
  function paintFault(box) {
    const span = faults.get(box);
    if (!span) return;
    const isOneLine = box instanceof HTMLInputElement;
    const own = getComputedStyle(box);
    const { fontFamily, fontSize, fontWeight, lineHeight, padding, overflowWrap } = own;
    const copy = document.createElement("div");
    Object.assign(copy.style, { fontFamily, fontSize, fontWeight, lineHeight, padding, overflowWrap });
    Object.assign(copy.style, { position: "fixed", top: 0, left: 0, width: `${box.clientWidth}px`, whiteSpace: isOneLine ? "pre" : "pre-wrap" });
    const characters = [...box.value];
    const part = document.createElement("span");
    // Something that is missing is marked where it should be.
    part.textContent = characters.slice(...span).join("").trimEnd() || "\u2002";
    copy.append(characters.slice(0, span[0]).join(""), part, characters.slice(span[1]).join(""));
    document.body.append(copy);
    const lines = [...part.getClientRects()].slice(0, 20).map(({ x, y, width, height }) => {
      const top = isOneLine ? (box.clientHeight - height) / 2 : y - box.scrollTop;
      return `var(--underline) ${x - box.scrollLeft}px ${top}px / ${width}px ${height + 2}px no-repeat`;
    });
    copy.remove();
    box.style.background = [...lines, "var(--surface)"].join(", ");
  }

  /** @type {WeakMap<Element, (columns: number) => void>} */
  const tables = new WeakMap();
  const frames = new ResizeObserver((entries) => requestAnimationFrame(() => entries.forEach(({ target }) => measureTable(target))));

  /** @param {Element} frame */
  function measureTable(frame) {
    if (frame.scrollWidth <= frame.clientWidth + 1) return;
    const rows = [...frame.querySelectorAll("tr")].map((row) => [...row.cells].map((cell) => cell.offsetWidth));
    const widest = (/** @type {number[]} */ widths) => widths.reduce((most, width) => Math.max(most, width), 1);
    const room = frame.clientWidth - widest(rows.map((row) => row[0] ?? 0));
    const shown = widest(rows.map((row) => row.length - 1));
    const fitting = Math.floor(room / widest(rows.flatMap((row) => row.slice(1))));
    tables.get(frame)?.(Math.max(1, Math.min(fitting, shown - 1)));
    // Cells that were squeezed may now spread, and the frame can keep its size meanwhile.
    if (shown > 1) requestAnimationFrame(() => measureTable(frame));
  }

  /**
   * The gap between tiles that is nearest to the pointer, counted from the left end.
   * @param {HTMLElement} board
   * @param {PointerEvent} event
   */
  function gapAt(board, { clientX, clientY }) {
    const gaps = [...board.querySelectorAll(".cell")].flatMap((cell, index) => {
      const { left, right, top, bottom } = cell.getBoundingClientRect();
      return [left, right].map((x, side) => ({ gap: index + side, distance: Math.hypot(x - clientX, (top + bottom) / 2 - clientY) }));
    });
    return gaps.reduce((best, other) => (other.distance < best.distance ? other : best)).gap;
  }

  const SOLVED = "deltahat/solved";
  /** Where there is no storage, progress lasts as long as the page. */
  let solved = "";

  const promptBoxes = () => [.../** @type {NodeListOf<HTMLInputElement>} */ (document.querySelectorAll(".prompt input"))];

  const host = {
    crashed,

    /**
     * @param {TextBox} box
     * @param {number} [start] Left out if there is no fault.
     * @param {number} [end]
     */
    underline(box, start, end) {
      if (start === undefined || end === undefined) {
        if (!faults.delete(box)) return;
        resizes.unobserve(box);
        box.style.background = "";
        box.removeAttribute("aria-invalid");
        return;
      }
      faults.set(box, [start, end]);
      resizes.observe(box);
      box.setAttribute("aria-invalid", "true");
      requestAnimationFrame(() => paintFault(box));
    },

    /**
     * @param {Element} frame
     * @param {(columns: number) => void} then
     */
    watchTable(frame, then) {
      tables.set(frame, then);
      frames.observe(frame);
      measureTable(frame);
    },

    /**
     * A press takes hold of the nearest edge. Of several in one place, it takes the one on the side that it moves to.
     * @param {HTMLElement} board
     * @param {(edges: string) => void} then
     */
    dragEdges(board, then) {
      board.onpointerdown = (press) => {
        const edges = (board.dataset.edges ?? "").split(":").slice(0, -1).map(Number);
        if (!edges.length || press.button) return;
        const start = gapAt(board, press);
        const nearest = edges.reduce((best, edge) => (Math.abs(edge - start) < Math.abs(best - start) ? edge : best));
        let [held, last] = [-1, nearest];
        /** @param {PointerEvent} event */
        const follow = (event) => {
          const gap = gapAt(board, event);
          if (gap === last) return;
          if (held < 0) held = gap < nearest ? edges.indexOf(nearest) : edges.lastIndexOf(nearest);
          edges[held] = last = gap;
          then([...edges, held].join(":"));
        };
        board.setPointerCapture(press.pointerId);
        board.onpointermove = board.onpointerup = follow;
        board.onlostpointercapture = () => (board.onpointermove = board.onpointerup = null);
      };
    },

    /** @returns {string} */
    solved() {
      try {
        solved = [...new Set(`${localStorage.getItem(SOLVED) ?? ""}\n${solved}`.split("\n"))].filter(Boolean).join("\n");
      } catch {
        // Storage is switched off.
      }
      return solved;
    },

    /** @param {string} id */
    addSolved(id) {
      solved += `\n${id}`;
      try {
        localStorage.setItem(SOLVED, host.solved());
      } catch {
        // Storage is full or switched off.
      }
    },

    /** @returns {string} What each of the label's boxes holds, one to a line. */
    typedInPrompt: () => promptBoxes().map((box) => box.value).join("\n"),

    /**
     * Types into the box that has the focus, and goes on to the next. A move goes in its own box.
     * @param {string} text
     */
    typeInPrompt(text) {
      const boxes = promptBoxes();
      const focused = Math.max(boxes.indexOf(/** @type {HTMLInputElement} */ (document.activeElement)), 0);
      const isMove = boxes.length > 1 && "LR".includes(text);
      const at = isMove ? focused - (focused % 3) + 2 : focused;
      if (isMove) boxes[at].value = text;
      else boxes[at].setRangeText(text, boxes[at].selectionStart ?? 0, boxes[at].selectionEnd ?? 0, "end");
      (at % 3 < 2 ? (boxes[at + 1] ?? boxes[at]) : boxes[at]).focus();
    },

    /** @param {string} fragment */
    keep(fragment) {
      work = fragment;
    },

    /**
     * Scrolls to the last match, unless that would move the host of an embed or a box that is being typed in.
     * @param {string} selector
     */
    reveal(selector) {
      const isTyping = document.activeElement?.matches(":is(.panel, .typed) :is(input, textarea):not(.answer *)");
      if (!document.hasFocus() || isTyping) return;
      requestAnimationFrame(() => [...document.querySelectorAll(selector)].pop()?.scrollIntoView({ block: "nearest", inline: "nearest" }));
    },

    /** @returns {Worker} */
    startWorker() {
      const url = `${folder}worker-boot.js`;
      // A frame with no origin cannot start a worker from a URL, but a worker made from a blob can import one.
      if (self.origin !== "null") return new Worker(url);
      const source = `self.folder = ${JSON.stringify(folder)}; importScripts(${JSON.stringify(url)});`;
      return new Worker(URL.createObjectURL(new Blob([source], { type: "text/javascript" })));
    },

    /**
     * @param {string} name
     * @param {string} text
     */
    download(name, text) {
      save(name, new Blob([text], { type: name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream" }));
    },

    /**
     * Paints a picture at three times its size, or as large as a canvas safely goes.
     * @param {string} name
     * @param {string} svg
     * @returns {Promise<void>}
     */
    async downloadPng(name, svg) {
      const image = new Image();
      image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`;
      await image.decode();
      const scale = Math.min(3, 4096 / Math.max(image.width, image.height));
      const canvas = Object.assign(document.createElement("canvas"), { width: image.width * scale, height: image.height * scale });
      canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
      /** @type {Blob | null} */
      const blob = await new Promise((done) => canvas.toBlob(done));
      if (!blob) throw new Error("The picture is too large.");
      save(name, blob);
    },

    /**
     * @param {string} text
     * @returns {Promise<void>}
     */
    async copy(text) {
      await navigator.clipboard.writeText(text);
    },
  };
  Object.assign(self, { deltahatHost: host });

  // Running out of memory or stack traps without passing through the panic hook.
  addEventListener("error", (event) => {
    if (hasStarted && event.error instanceof WebAssembly.RuntimeError) crashed(event.error.message);
  });

  async function start() {
    const page = await import(`${folder}page.js`);
    await page.default();
    hasStarted = true;
    document.getElementById("splash")?.remove();
    // Offline use is a bonus: where it is not allowed, the app works as before.
    if (!options.has("embed")) setTimeout(() => navigator.serviceWorker?.register("sw.js").catch(() => {}), 1000);
  }

  start().catch((/** @type {Error} */ error) => {
    if (work) return crashed(error.message);
    const why = self.origin === "null" ? "this frame is sandboxed, and the host of Deltahat sends no CORS headers" : error.message;
    fail(`Deltahat could not start here: ${why}.`, [["Open in Deltahat", `${location.href.split(/[?#]/)[0]}${location.hash}`]]);
  });
})();
