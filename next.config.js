/** @type {import("next").NextConfig} */
const config = {
  // A second folder lets a development server run beside the production build.
  distDir: process.env.TANDEM_BUILD_DIR || ".next",
  poweredByHeader: false,
  devIndicators: false,
  // `npm test` checks types; doing it again would only slow the first start. Next leaves a tsconfig alone only if it
  // extends another.
  typescript: { ignoreBuildErrors: true, tsconfigPath: "tsconfig.next.json" },
  // Request lines would put checkout session ids in the log.
  logging: false,
  // Otherwise a lock file in a folder above this one would be taken for the project's root.
  turbopack: { root: import.meta.dirname },
  // PDFKit reads files from its own folder.
  serverExternalPackages: ["pdfkit", "fontkit"],
  // A merchant's page with a Cross-Origin-Embedder-Policy loads only scripts that say they may be.
  headers: async () => [
    { source: "/widget/v2/tandem.js", headers: [{ key: "Cross-Origin-Resource-Policy", value: "cross-origin" }] },
  ],
  allowedDevOrigins: ["127.0.0.1"],
  // `next dev` would write an AGENTS.md into the checkout.
  agentRules: false,
  experimental: { agentUpgrade: false },
};

export default config;
