import js from "@eslint/js";
import globals from "globals";

export default [
  { ignores: ["static/katex"] },
  js.configs.recommended,
  { rules: { eqeqeq: "error", "prefer-const": "error", "no-var": "error", "no-eval": "error" } },
  {
    files: ["static/*.js"],
    languageOptions: { globals: { ...globals.browser, katex: "readonly" } },
    rules: {
      "no-restricted-syntax": ["error", { selector: "Identifier[name=/^(innerHTML|outerHTML|insertAdjacentHTML)$/]", message: "Users' text stays text." }],
    },
  },
  { files: ["static/worker/*.js"], languageOptions: { sourceType: "script", globals: { ...globals.worker, Go: "readonly" } } },
  // A test has functions that run in the page.
  { files: ["test/*.js"], languageOptions: { globals: { ...globals.node, ...globals.browser } } },
];
