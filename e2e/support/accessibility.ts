import AxeBuilder from "@axe-core/playwright";
import { expect, type Page } from "@playwright/test";

const WCAG_22_AA = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];

/** Checks the page as it is now against WCAG 2.2 AA, and that it needs no sideways scrolling. */
export async function expectAccessible(page: Page, { frames = false } = {}) {
  // Legacy mode runs in the page itself, which saves opening a second one for each check.
  const axe = new AxeBuilder({ page }).options({ iframes: frames, resultTypes: ["violations"] }).withTags(WCAG_22_AA);
  const { violations } = await axe.setLegacyMode(!frames).analyze();
  expect(violations.flatMap(({ id, nodes }) => nodes.map((node) => `${id}: ${node.html}`))).toEqual([]);
  const overflow = await page.evaluate(
    () => document.documentElement.scrollWidth - document.documentElement.clientWidth,
  );
  expect(overflow, "pixels of sideways scrolling").toBe(0);
}
