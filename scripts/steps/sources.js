/** What the app, the worker and the command are built from. A change to any of it makes the builds stale. */
export const GATEWAY_SOURCES = [
  "app",
  "client",
  "components",
  "prisma",
  "server",
  "widget",
  "package-lock.json",
  "tsconfig.json",
];
