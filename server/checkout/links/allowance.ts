import type { SessionLink } from "@/prisma/generated/client";

const MAX_LINKS = 5;

/** Bounds the links that cost the agent nothing. */
const MAX_WITH_FAULTS = 25;

/** How many more links a session may send after these. One that the sender or its carrier failed is not counted. */
export function linksRemaining(links: Pick<SessionLink, "failure">[]): number {
  const counted = links.filter(({ failure }) => failure !== "REFUSED" && failure !== "UNAVAILABLE");
  return Math.max(0, Math.min(MAX_LINKS - counted.length, MAX_WITH_FAULTS - links.length));
}
