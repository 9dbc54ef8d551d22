import css from "@eslint/css";
import js from "@eslint/js";
import html from "@html-eslint/eslint-plugin";
import { defineConfig } from "eslint/config";
import globals from "globals";

const forbid = (message, ...selectors) => selectors.map((selector) => ({ selector, message }));

export default defineConfig([
  {
    files: ["**/*.js"],
    extends: [js.configs.recommended],
    languageOptions: { ecmaVersion: 2022, globals: { ...globals.browser, d3: "readonly" } },
    rules: {
      curly: "error",
      eqeqeq: "error",
      "max-lines": ["error", 220],
      "no-shadow": "error",
      "no-var": "error",
      "prefer-const": "error",
      "no-restricted-syntax": [
        "error",
        ...forbid(
          "Users' text must stay text: use .text().",
          "MemberExpression[property.name=/^(html|innerHTML|outerHTML|insertAdjacentHTML)$/]",
        ),
        ...forbid(
          'Scripts.java links only `import { a } from "../folder/file.js"` and `export function|const`.',
          "ImportDeclaration[source.value!=/^[.][.]/]",
          "ImportDefaultSpecifier, ImportNamespaceSpecifier, ExportDefaultDeclaration",
          "ExportAllDeclaration, ExportNamedDeclaration[declaration=null]",
        ),
      ],
    },
  },
  {
    files: ["**/*.css"],
    language: "css/css",
    extends: [css.configs.recommended],
    rules: {
      // The variables are all in page.css.
      "css/no-invalid-properties": ["error", { allowUnknownVariables: true }],
    },
  },
  {
    files: ["**/*.html"],
    plugins: { html },
    language: "html/html",
    rules: {
      "html/no-duplicate-attrs": "error",
      "html/no-duplicate-id": "error",
      "html/no-inline-styles": "error",
      "html/no-obsolete-tags": "error",
      "html/no-positive-tabindex": "error",
      "html/no-skip-heading-levels": "error",
      "html/require-lang": "error",
      "html/require-li-container": "error",
    },
  },
]);
