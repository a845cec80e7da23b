import { startApp } from "../app-server";
import { checkedSettings, readAddress } from "../launch-settings";
import { serve } from "../processes/serve";

await serve(() => {
  const { trustedProxies, drainSeconds } = checkedSettings();
  return startApp({ ...readAddress(process.env), trustedProxies, drainSeconds, dev: process.argv.includes("--dev") });
});
