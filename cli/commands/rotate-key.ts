import { rotateKey } from "@/server/core/install/rotate-key";
import { createContext } from "@/server/create-context";
import { checkedSettings, type Environment } from "../launch-settings";

export async function runRotateKey(env: Environment): Promise<void> {
  const ctx = createContext(checkedSettings(env));
  const { changed, unreadable } = await rotateKey(ctx, console.log).finally(() => ctx.close());
  console.log(`Done. Values encrypted again: ${changed}.`);
  if (unreadable > 0)
    console.log(
      `Values that neither key opens, left as they were: ${unreadable}. If you have the key that wrote them, set it as TANDEM_PREVIOUS_ENCRYPTION_KEY and run this again.`,
    );
  console.log("Remove TANDEM_PREVIOUS_ENCRYPTION_KEY from the settings. Keep that key for as long as older backups.");
}
