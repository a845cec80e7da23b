"use client";

import { useMutation } from "@tanstack/react-query";
import type { ReactNode } from "react";
import { CONSOLE_USERS, READERS, ROLE_NAMES } from "@/server/staff/roles";
import { BaseButton } from "../ui/base-controls";
import { ChevronDownIcon } from "../ui/icons";
import { errorMessage } from "./errors";
import { Menu, MENU_ITEM } from "./menu";
import { useSession } from "./session";
import { useToast } from "./toast";
import { useTRPC } from "./trpc";

const LINKS = [
  { href: "/admin", label: "Dashboard", roles: READERS },
  { href: "/agent", label: "Agent console", roles: CONSOLE_USERS },
];

function initials(name: string): string {
  return name
    .split(/\s+/, 2)
    .map((word) => Array.from(word)[0])
    .join("")
    .toUpperCase();
}

export function AccountMenu(): ReactNode {
  const { staff } = useSession();
  const toast = useToast();
  const signOut = useMutation(
    useTRPC().session.signOut.mutationOptions({
      meta: { keepQueries: true },
      onSuccess: () => location.assign("/sign-in?notice=signed-out"),
      onError: (error) => toast(`You are still signed in. ${errorMessage(error)}`, "danger"),
    }),
  );
  const trigger = (
    <>
      <span
        aria-hidden
        className="grid size-8 place-items-center rounded-full bg-brand text-xs font-semibold text-on-brand"
      >
        {initials(staff.name)}
      </span>
      <span className="hidden max-w-40 truncate text-sm font-medium md:block">{staff.name}</span>
      <ChevronDownIcon className="hidden size-4 text-muted md:block" />
    </>
  );
  return (
    <Menu
      label={`Account: ${staff.name}`}
      trigger={trigger}
      triggerClass="flex items-center gap-2 rounded-full p-1 hover:bg-sunken md:pr-2"
    >
      <div className="mb-1.5 border-b border-line px-2.5 pt-1.5 pb-2.5 text-sm">
        <p className="truncate font-semibold">{staff.email}</p>
        <p className="text-muted">{ROLE_NAMES[staff.role]}</p>
      </div>
      {LINKS.filter(({ roles }) => roles.includes(staff.role)).map(({ href, label }) => (
        <a key={href} href={href} className={MENU_ITEM}>
          {label}
        </a>
      ))}
      <a href="/account" className={MENU_ITEM}>
        Password and two-step sign-in
      </a>
      <BaseButton onClick={() => signOut.mutate()} className={MENU_ITEM}>
        Sign out
      </BaseButton>
    </Menu>
  );
}
