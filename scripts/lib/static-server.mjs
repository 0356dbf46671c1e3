// A small static server on the loopback address, for scripts/serve, the browser tests and the benchmark.
import fs from "node:fs";
import http from "node:http";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { gzipSync } from "node:zlib";

const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".png": "image/png",
  ".woff2": "font/woff2",
  ".webmanifest": "application/manifest+json",
};

/** Serves `folder()` under `base`. `pages` maps further paths to HTML, and `onSend` hears each file's size. Resolves to the URL and a way to stop. */
export function serve({ folder, base = "/", port = 0, headers = {}, pages = {}, onSend = () => {} }) {
  const zipped = new Map();
  const server = http.createServer((request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    if (pathname in pages) return response.writeHead(200, { "content-type": TYPES[".html"] }).end(pages[pathname]);
    const file = path.join(folder(), pathname.slice(base.length) || "index.html");
    const stats = pathname.startsWith(base) && fs.statSync(file, { throwIfNoEntry: false });
    if (!stats || !stats.isFile()) return response.writeHead(404).end("Not found");
    const key = `${file} ${stats.mtimeMs}`;
    const wantsGzip = /gzip/.test(request.headers["accept-encoding"] ?? "");
    if (wantsGzip && !zipped.has(key)) zipped.set(key, gzipSync(fs.readFileSync(file)));
    const type = TYPES[path.extname(file)] ?? "text/plain; charset=utf-8";
    response.writeHead(200, { "content-type": type, "cache-control": "no-cache", ...(wantsGzip && { "content-encoding": "gzip" }), ...headers });
    const body = wantsGzip ? zipped.get(key) : fs.readFileSync(file);
    onSend(file, body.length);
    response.end(body);
  });
  const stop = () => new Promise((done) => server.close(done).closeAllConnections());
  return new Promise((resolve, reject) => {
    server.once("error", reject).listen(port, "127.0.0.1", () => resolve({ url: `http://127.0.0.1:${server.address().port}${base}`, stop }));
  });
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const options = { folder: () => "dist", port: Number(process.env.PORT ?? 8080) };
  // If the port is taken, any free one will do.
  const { url } = await serve(options).catch(() => serve({ ...options, port: 0 }));
  console.log(`\nDeltahat is at ${url}\nPress Ctrl+C to stop.`);
}
