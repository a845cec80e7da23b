/** Shared with the browser, so it imports nothing. */

export const ROLES = ["ADMIN", "MANAGER", "AGENT", "VIEWER"] as const;
export type Role = (typeof ROLES)[number];
export type Roles = readonly Role[];

export const EVERYONE: Roles = ROLES;
export const ADMINS: Roles = ["ADMIN"];
export const MANAGERS: Roles = ["ADMIN", "MANAGER"];
export const READERS: Roles = ["ADMIN", "MANAGER", "VIEWER"];
export const CONSOLE_USERS: Roles = ["ADMIN", "MANAGER", "AGENT"];

export const ROLE_NAMES: Record<Role, string> = {
  ADMIN: "Admin",
  MANAGER: "Manager",
  AGENT: "Agent",
  VIEWER: "Viewer",
};

export function homeOf(role: Role): string {
  return role === "AGENT" ? "/agent" : "/admin";
}
