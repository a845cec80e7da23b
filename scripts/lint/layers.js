/**
 * @typedef {object} Layer
 * @property {string[]} folders Those of one layer do not import each other. `x/*` is the files directly in `x`.
 * @property {string[]} [only] Of the layers before it, all that it may import.
 * @property {"types" | "all"} [stripe] What it may import from the `stripe` package. Nothing, if left out.
 * @property {string} [why] The reason for `only`, which the linter prints.
 */

/**
 * The layout of the repository. Each layer may import the layers before it, and none after it. A file belongs to the
 * deepest folder here that holds it. Tests and the tools' `*.config.*` files may import anything.
 * @type {Layer[]}
 */
export const LAYERS = [
  // The server
  { folders: ["prisma/generated"] },
  { folders: ["server/platform"] },
  { folders: ["server/outside/processor"] },
  { folders: ["server/outside/processor/stripe"], stripe: "all" },
  { folders: ["server/outside"] },
  { folders: ["server/core"] },
  { folders: ["server/checkout"] },
  { folders: ["server/bills", "server/finance"] },
  { folders: ["server/webhooks"] },
  { folders: ["server/staff"] },
  { folders: ["server/backoffice"] },
  { folders: ["server/rest", "server/trpc", "server/worker"] },
  { folders: ["server/*"] },
  // Next.js calls these with no context, so they fetch the app's own.
  { folders: ["server/pages", "server/demo"] },

  // What merchants import
  { folders: ["client", "widget/embed"], only: [], why: "What merchants import holds none of the gateway's code." },

  // The screens
  { folders: ["components/ui"], only: [], why: "The kit knows no screen, no widget and no server." },
  { folders: ["widget"] },
  { folders: ["components"] },
  { folders: ["app", "*"] },

  // The command
  { folders: ["prisma"] },
  { folders: ["cli"] },

  // The stand-ins for outside services
  { folders: ["sandbox"], only: [], stripe: "types", why: "The sandbox shares no code with the gateway." },

  // Tools for developers
  { folders: ["scripts"], stripe: "all" },
  { folders: ["testing"], stripe: "all" },
  {
    folders: ["simulation/auditor"],
    only: ["testing"],
    stripe: "all",
    why: "The auditor shares no code with what it audits.",
  },
  { folders: ["simulation"], stripe: "all" },
  { folders: ["e2e"], stripe: "all" },
  { folders: ["bench"], stripe: "all" },
];
