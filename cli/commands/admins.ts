import { randomBytes } from "node:crypto";
import { text } from "node:stream/consumers";
import { Failure } from "../system/failure.js";
import { createContext } from "@/server/create-context";
import type { Context } from "@/server/platform/context";
import { Problem } from "@/server/platform/problems";
import { createAdmin } from "@/server/staff/create-admin";
import { resetAdmin } from "@/server/staff/reset-admin";
import { checkedSettings, type Environment } from "../launch-settings";

interface AdminOptions {
  email: string;
  /** A password is never an argument, where other users and the shell's history would see it. */
  passwordFromStdin: boolean;
}

async function withPassword(
  env: Environment,
  { passwordFromStdin }: AdminOptions,
  done: string,
  store: (ctx: Context, password: string) => Promise<unknown>,
): Promise<void> {
  const password = passwordFromStdin
    ? (await text(process.stdin)).replace(/\r?\n$/, "")
    : randomBytes(18).toString("base64url");
  const ctx = createContext(checkedSettings(env));
  try {
    await store(ctx, password);
  } catch (error) {
    throw error instanceof Problem ? new Failure(error.message) : error;
  } finally {
    await ctx.close();
  }
  console.log(`${done} Sign in at ${ctx.settings.baseUrl}/admin`);
  if (!passwordFromStdin) console.log(`Password, shown only now: ${password}`);
}

export function runCreateAdmin(env: Environment, options: AdminOptions & { name: string }): Promise<void> {
  const { email, name } = options;
  return withPassword(env, options, `Created the admin ${email}.`, (ctx, password) =>
    createAdmin(ctx, { email, name, password }),
  );
}

export function runResetAdmin(env: Environment, options: AdminOptions): Promise<void> {
  const { email } = options;
  const done = `${email} has a new password, is unlocked and signed out everywhere, and has two-step sign-in off.`;
  return withPassword(env, options, done, (ctx, password) => resetAdmin(ctx, { email, password }));
}
