import { seedSandbox } from "@/prisma/seed";
import { createContext } from "@/server/create-context";
import { checkedSettings } from "../launch-settings";
import { runStartChecks } from "../run-start-checks";

// A process of its own, so that the launcher never carries the server's code and connections.
const settings = checkedSettings();
if (!settings.sandboxUrl) throw new Error("Demo data is for sandbox mode only.");
const ctx = createContext(settings);
const report = await runStartChecks(ctx);
const seeded = report.refusal
  ? {}
  : await seedSandbox(ctx, { sandboxUrl: settings.sandboxUrl, secret: settings.secret });
await ctx.close();
process.send?.({ ready: true, ...report, ...seeded });
// The launcher ends this process once it has the report.
process.once("disconnect", () => process.exit(0));
