import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { Failure } from "../system/failure.js";
import { createContext } from "@/server/create-context";
import { Problem } from "@/server/platform/problems";
import { createAdmin } from "@/server/staff/create-admin";
import { checkedSettings, type Environment } from "../launch-settings";

interface AdminOptions {
  email: string;
  name: string;
  /** A password is never an argument, where other users and the shell's history would see it. */
  passwordFromStdin: boolean;
}

export async function runCreateAdmin(
  env: Environment,
  { email, name, passwordFromStdin }: AdminOptions,
): Promise<void> {
  const password = passwordFromStdin
    ? (await text(process.stdin)).replace(/\r?\n$/, "")
    : randomBytes(18).toString("base64url");
  const ctx = createContext(checkedSettings(env));
  try {
    await createAdmin(ctx, { email, name, password });
  } catch (error) {
    throw error instanceof Problem ? new Failure(error.message) : error;
  } finally {
    await ctx.close();
  }
  console.log(`Created the admin ${email}. Sign in at ${ctx.settings.baseUrl}/admin`);
  if (!passwordFromStdin) console.log(`Password, shown only now: ${password}`);
}
