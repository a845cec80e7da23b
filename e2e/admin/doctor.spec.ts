import { expect } from "@playwright/test";
import { expectAccessible } from "../support/accessibility";
import { control } from "../support/sandbox";
import { signIn } from "../support/staff";
import { test } from "../support/watched-test";
import { button } from "./dialogs";

test.afterEach(() => control("POST", "/setup", {}));

test("an admin sees a failed check first, with what to do, and checks again once it is mended", async ({ page }) => {
  await control("POST", "/setup", { endpoints: [{ payload: "thin" }] });
  await signIn(page, "ADMIN", "/admin/merchants");
  await page.getByRole("link", { name: "Set-up checks" }).click();
  const checks = page.getByRole("region", { name: "Checks" }).getByRole("listitem");
  await expect(checks.first()).toContainText(/Failed\s*Webhook endpoint.*thin events.*Snapshot/);
  await expect(page.getByRole("main")).toContainText("1 failure");
  await expect(checks.filter({ hasText: "Migrations" })).toContainText(/OK.*are applied/);
  await expectAccessible(page);

  await control("POST", "/setup", {});
  await button(page, "Check again").click();
  await expect(checks.filter({ hasText: "Webhook endpoint" })).toContainText(/OK.*snapshot events/);
  await expect(page.getByRole("main")).not.toContainText("failure");
});
