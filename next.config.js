/** @type {import("next").NextConfig} */
export default {
  // A second folder lets a development server run beside the production build.
  distDir: process.env.TANDEM_BUILD_DIR ?? ".next",
  poweredByHeader: false,
  devIndicators: false,
  // `npm test` checks types; doing it again would only slow the first start.
  typescript: { ignoreBuildErrors: true },
  // Request lines would put checkout session ids in the log.
  logging: false,
};
