// Files in and out, and the clipboard.

/** One byte past the engine's limits, which is enough for it to refuse a file. */
const MOST_BYTES = { zip: 2 ** 28 + 1, other: 2 ** 24 + 1 };

/**
 * @param {FileSystemEntry} entry
 * @returns {Promise<[path: string, file: File][]>}
 */
async function filesBelow(entry) {
  if (entry.isFile) return [[entry.fullPath.slice(1), await new Promise((done, fail) => /** @type {FileSystemFileEntry} */ (entry).file(done, fail))]];
  const reader = /** @type {FileSystemDirectoryEntry} */ (entry).createReader();
  /** @type {FileSystemEntry[]} */
  const found = [];
  for (;;) {
    /** @type {FileSystemEntry[]} */
    const some = await new Promise((done, fail) => reader.readEntries(done, fail));
    if (!some.length) return (await Promise.all(found.map(filesBelow))).flat();
    found.push(...some);
  }
}

/**
 * A file that cannot be read is given as empty, and is reported as that.
 * @param {DataTransfer | HTMLInputElement} source
 * @param {(paths: string[], contents: Uint8Array[]) => void} then
 */
export async function readFiles(source, then) {
  const entries = source instanceof DataTransfer ? [...source.items].flatMap((item) => item.webkitGetAsEntry() ?? []) : [];
  /** @type {[path: string, file: File][]} */
  let files = [...(source.files ?? [])].map((file) => [file.webkitRelativePath || file.name, file]);
  if (entries.some((entry) => entry.isDirectory)) files = (await Promise.all(entries.map(filesBelow))).flat();
  files = files.filter(([path]) => !path.includes("/.")).sort(([a], [b]) => (a < b ? -1 : 1));
  const bytes = (/** @type {File} */ file) => file.slice(0, MOST_BYTES[/\.zip$/i.test(file.name) ? "zip" : "other"]).arrayBuffer().catch(() => new ArrayBuffer(0));
  const contents = await Promise.all(files.map(async ([, file]) => new Uint8Array(await bytes(file))));
  if (source instanceof HTMLInputElement) source.value = "";
  then(files.map(([path]) => path), contents);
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

/** @param {string} svg */
export const pictureAddress = (svg) => `data:image/svg+xml,${encodeURIComponent(svg)}`;

/**
 * Paints a picture at three times its size, or as large as a canvas safely goes.
 * @param {string} svg
 * @returns {Promise<Blob>}
 */
async function png(svg) {
  const image = Object.assign(new Image(), { src: pictureAddress(svg) });
  await image.decode();
  const scale = Math.min(3, 4096 / Math.max(image.width, image.height));
  const canvas = Object.assign(document.createElement("canvas"), { width: image.width * scale, height: image.height * scale });
  canvas.getContext("2d")?.drawImage(image, 0, 0, canvas.width, canvas.height);
  /** @type {Blob | null} */
  const blob = await new Promise((done) => canvas.toBlob(done));
  if (!blob) throw new Error("The picture is too large.");
  return blob;
}

/**
 * @param {string} name
 * @param {string | Uint8Array<ArrayBuffer>} contents
 */
export function download(name, contents) {
  save(name, new Blob([contents], { type: name.endsWith(".svg") ? "image/svg+xml" : "application/octet-stream" }));
}

/**
 * @param {string} name
 * @param {string} svg
 * @returns {Promise<void>}
 */
export async function downloadPng(name, svg) {
  save(name, await png(svg));
}

/**
 * Safari takes a write only during the click that asks for it, but lets the contents come later. So a copy begins at the
 * click, and the function that this returns is called with the text, or with nothing if none could be made.
 * @param {boolean} isPicture Whether the text will be SVG, to be copied as a picture.
 * @returns {(text: string | undefined) => Promise<void>}
 */
export function beginCopy(isPicture) {
  const type = isPicture ? "image/png" : "text/plain";
  /** @type {(text: string | undefined) => void} */
  let deliver = () => {};
  /** @type {Promise<string | undefined>} */
  const text = new Promise((resolve) => (deliver = resolve));
  const blob = text.then((text) => {
    if (text === undefined) throw new Error("There is nothing to copy.");
    return isPicture ? png(text) : new Blob([text], { type });
  });
  const write = async () => {
    if (self.ClipboardItem || isPicture) await navigator.clipboard.write([new ClipboardItem({ [type]: blob })]);
    else await navigator.clipboard.writeText(await (await blob).text());
  };
  const written = write();
  // Whoever delivers the text hears of a failure.
  for (const promise of [blob, written]) promise.catch(() => {});
  return (text) => (deliver(text), written);
}
