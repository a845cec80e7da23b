import { expect, type Page } from "@playwright/test";
import { stack } from "./stack";

export function loginOf(role: string) {
  const login = stack().staff.find((member) => member.role === role);
  if (!login) throw new Error(`The sandbox has no ${role}`);
  return login;
}

/** Fills in and sends the sign-in form that the page shows. */
export async function submitSignIn(page: Page, { email, password }: { email: string; password: string }) {
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password").fill(password);
  await page.getByRole("button", { name: "Sign in" }).click();
}

/** Signs in as the sandbox's login for a role, without loading the form, and opens a page. */
export async function signIn(
  page: Page,
  role: "ADMIN" | "MANAGER" | "AGENT" | "VIEWER",
  path = role === "AGENT" ? "/agent" : "/admin",
) {
  const { baseUrl } = stack();
  const { email, password } = loginOf(role);
  const reply = await page.request.post(`${baseUrl}/api/auth/sign-in`, { form: { email, password }, maxRedirects: 0 });
  expect(reply.headers().location).not.toContain("/sign-in");
  await page.goto(baseUrl + path);
}
