// The oxlint plugin that holds the layout. The layout itself is the table in layers.js.
import { relative } from "node:path";
import { ROOT } from "../lib/paths.js";
import { checkFolderCycle } from "./folder-cycles.js";
import { isExempt, resolveImport } from "./imports.js";
import { checkFile, checkImport, checkStripeImport } from "./layer-rules.js";

/** @typedef {Parameters<import("oxlint/plugins-dev").RuleTester["run"]>[1]} Rule */
/** @typedef {{ file: string, specifier: string, imported: string | undefined, isTypeOnly: boolean }} Import */

/**
 * Makes a rule of checks that return a message for what they refuse.
 * @param {{ eachImport: (found: Import) => string | undefined, eachFile?: (file: string) => string | undefined }} checks
 * @returns {Rule}
 */
function rule({ eachImport, eachFile }) {
  return {
    create(context) {
      const file = relative(ROOT, context.filename);
      if (isExempt(file)) return {};

      /** @type {(node: { range: [number, number] }, specifier: unknown, isTypeOnly: boolean) => void} */
      const check = (node, specifier, isTypeOnly) => {
        if (typeof specifier !== "string") return;
        const message = eachImport({ file, specifier, imported: resolveImport(file, specifier), isTypeOnly });
        if (message) context.report({ node, message });
      };

      return {
        Program() {
          const message = eachFile?.(file);
          if (message) context.report({ loc: { line: 1, column: 0 }, message });
        },
        ImportDeclaration: (node) => check(node, node.source.value, node.importKind === "type"),
        ExportNamedDeclaration: (node) => check(node, node.source?.value, node.exportKind === "type"),
        ExportAllDeclaration: (node) => check(node, node.source.value, node.exportKind === "type"),
        TSImportType: (node) => check(node, node.source.value, true),
        ImportExpression({ source }) {
          if (source.type === "Literal") check(source, source.value, false);
          if (source.type === "TemplateLiteral") check(source, source.quasis[0]?.value.cooked, false);
        },
      };
    },
  };
}

export default {
  meta: { name: "layout" },
  rules: {
    layers: rule({
      eachFile: checkFile,
      eachImport({ file, specifier, imported, isTypeOnly }) {
        if (/^stripe(\/|$)/.test(specifier)) return checkStripeImport(file, isTypeOnly);
        return imported && checkImport(file, imported);
      },
    }),
    "no-folder-cycle": rule({ eachImport: ({ file, imported }) => imported && checkFolderCycle(file, imported) }),
  },
};
