import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["dist/", "target/", "fuzz/"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error" } },
  // Tests and benchmarks run in Node, and send functions into the page.
  { files: ["**/*.mjs", "*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
  { files: ["web/js/*.js"], languageOptions: { globals: globals.browser } },
  { files: ["web/packages/gradescope/*.js"], languageOptions: { globals: globals.node } },
  { files: ["static/*.js", "web/packages/scorm/*.js"], languageOptions: { sourceType: "script", globals: globals.browser } },
  { files: ["web/js/worker-boot.js"], languageOptions: { globals: { ...globals.worker, wasm_bindgen: "readonly" } } },
];
