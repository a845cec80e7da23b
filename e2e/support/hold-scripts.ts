import type { Page } from "@playwright/test";

/** Holds back the app's scripts, as a slow link does, until the function that it returns is called. */
export async function holdScripts(page: Page, { containing = "" } = {}) {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  await page.route(/\/_next\/static\/.*\.js/, async (route) => {
    const response = await route.fetch();
    if ((await response.text()).includes(containing)) await released;
    await route.fulfill({ response });
  });
  return release;
}
