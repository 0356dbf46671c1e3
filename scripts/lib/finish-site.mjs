// Trunk's last step: gathers a build's files in a folder named after their contents, and tells the page and the
// service worker that name. So no cache can ever pair a page with another build's worker.
import { createHash } from "node:crypto";
import fs from "node:fs";
import path from "node:path";
import { buildSync, transformSync } from "esbuild";
import { finishModules } from "./wasm/finish.mjs";

/** The oldest browsers that the docs promise. */
const OUTPUT = { minify: true, charset: "utf8", target: ["safari16", "chrome111", "firefox121"] };

const site = process.env.TRUNK_STAGING_DIR;
const loose = path.join(site, "build");
const read = (file) => fs.readFileSync(file, "utf8");
const filesIn = (folder) =>
  fs.readdirSync(folder, { recursive: true }).filter((name) => fs.statSync(path.join(folder, name)).isFile()).sort();

const built = fs.readdirSync(site).filter((name) => name !== "index.html");
fs.mkdirSync(loose);
for (const name of built) fs.renameSync(path.join(site, name), path.join(loose, name));
buildSync({ ...OUTPUT, entryPoints: ["web/js/boot.js", "web/js/worker-boot.js"], bundle: true, format: "iife", outdir: loose });
fs.cpSync("static/fonts", path.join(loose, "fonts"), { recursive: true });
const styles = filesIn("web/styles").map((name) => read(`web/styles/${name}`)).join("\n");
fs.writeFileSync(path.join(loose, "style.css"), transformSync(styles, { ...OUTPUT, loader: "css" }).code);
for (const name of ["page.js", "figure.js", "worker.js"]) {
  const file = path.join(loose, name);
  fs.writeFileSync(file, transformSync(read(file), OUTPUT).code);
}
const examples = filesIn("static/examples").map((name) => [name.replaceAll(path.sep, "/"), read(`static/examples/${name}`)]);
fs.writeFileSync(path.join(loose, "examples.txt"), examples.flat().join("\0"));
await finishModules(loose, examples.map(([, text]) => text), process.env.TRUNK_PROFILE === "release");
// What goes into the packages that the app makes. Each has a list of its files.
fs.cpSync("web/packages", loose, { recursive: true });
buildSync({ entryPoints: ["web/packages/gradescope/autograde.js"], bundle: true, platform: "node", outdir: path.join(loose, "gradescope") });
const listOf = (folder) => filesIn(path.join(loose, folder)).map((name) => `${folder}/${name}`);
const engine = fs.readdirSync(loose).filter((name) => /^worker(\.js|.*\.wasm)$/.test(name));
fs.writeFileSync(path.join(loose, "scorm.txt"), listOf("scorm").join("\n"));
fs.writeFileSync(path.join(loose, "autograder.txt"), [...listOf("gradescope"), ...engine].join("\n"));
fs.cpSync("static", site, { recursive: true, filter: (source) => path.basename(source) !== "fonts" });

const hash = createHash("sha256");
for (const name of filesIn(site)) hash.update(name).update(fs.readFileSync(path.join(site, name)));
const build = `build-${hash.digest("hex").slice(0, 12)}`;
fs.renameSync(loose, path.join(site, build));

const offline = ["./", "icon.svg", "manifest.webmanifest", ...filesIn(path.join(site, build)).map((name) => `${build}/${name.replaceAll("\\", "/")}`)];
for (const name of ["index.html", "sw.js"]) {
  const file = path.join(site, name);
  fs.writeFileSync(file, read(file).replaceAll("@BUILD@", build).replace("@FILES@", offline.join(" ")));
}
