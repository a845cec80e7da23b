import { expect, type Page } from "@playwright/test";

export const button = (page: Page, name: string | RegExp) => page.getByRole("button", { name, exact: true });

/** Presses a button of the open dialog. */
export const press = (page: Page, name: string) =>
  page.getByRole("dialog").getByRole("button", { name, exact: true }).click();

export async function chooseAction(page: Page, row: string, action: string) {
  await button(page, `Actions for ${row}`).click();
  await button(page, action).click();
}

/** The text of a box that has a copy button. */
export async function shownValue(page: Page, label: string) {
  const value = page.getByRole("figure", { name: label, exact: true }).locator("code");
  await expect(value).toBeVisible();
  return value.innerText();
}
