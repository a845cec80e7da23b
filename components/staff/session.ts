"use client";

import { createContext, use } from "react";
import type { StaffSession } from "@/server/staff/describe-session";
import { MANAGERS, type Roles } from "@/server/staff/roles";

export const SessionContext = createContext<StaffSession | null>(null);

export function useSession(): StaffSession {
  const session = use(SessionContext);
  if (!session) throw new Error("useSession needs a StaffProvider above it");
  return session;
}

/** For hiding what the server would refuse. */
export function useHasRole(roles: Roles): boolean {
  return roles.includes(useSession().staff.role);
}

/** False for the staff of an inactive merchant, whatever their role. */
export function useCanMoveMoney(): boolean {
  const { staff, merchant } = useSession();
  return MANAGERS.includes(staff.role) && (staff.role === "ADMIN" || merchant?.active === true);
}

/** Goes to the sign-in page with a full page load, which also drops every patient record from memory. */
export function leaveToSignIn(): void {
  const query = new URLSearchParams({ notice: "ended", next: location.pathname + location.search });
  location.replace(`/sign-in?${query}`);
}
