import type { Page } from "@playwright/test";

/** Collects what the processor's script tells its frames about the page: its address, referrer and title. */
export function watchReports(page: Page): string[] {
  const reports: string[] = [];
  page.on("framenavigated", (frame) => {
    if (frame.url().includes("/js/frame.html")) reports.push(decodeURIComponent(frame.url()));
  });
  return reports;
}
