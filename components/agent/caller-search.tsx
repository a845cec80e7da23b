"use client";

import { keepPreviousData, useQuery, useQueryClient } from "@tanstack/react-query";
import Link from "next/link";
import { useRouter } from "next/navigation";
import { type KeyboardEvent, type ReactNode, useEffect, useState } from "react";
import type { Caller } from "@/server/backoffice/customers/callers";
import { formatPhone } from "../ui/phone";
import { rememberQuery } from "../staff/last-query";
import { QueryFailure } from "../staff/query-view";
import { useSession } from "../staff/session";
import { type Outputs, useTRPC } from "../staff/trpc";
import { Button } from "../ui/button";
import { TextField } from "../ui/field";
import { useAutoFocus } from "../ui/hydration";
import { ChevronRightIcon } from "../ui/icons";
import { BillRows } from "./bill-rows";
import { billPage } from "./caller-pages";
import { PaymentRows } from "./payment-rows";

const TYPING_PAUSE_MS = 150;
const MIN_QUERY_LENGTH = 2;

interface CallerSearchProps {
  query: string;
  onQuery(query: string): void;
  onAdd(): void;
}

function useDebounced(value: string): string {
  const [debounced, setDebounced] = useState(value);
  useEffect(() => {
    const timer = setTimeout(() => setDebounced(value), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return debounced;
}

/** The arrow keys move the focus between the field and the matches. */
function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
  if (!step) return;
  event.preventDefault();
  const stops = [...(event.currentTarget.closest("form")?.querySelectorAll<HTMLElement>("input, a") ?? [])];
  stops[stops.indexOf(event.currentTarget) + step]?.focus();
}

function Match({ caller }: { caller: Caller }): ReactNode {
  const { id, name, phone, email, identifiers, guest } = caller;
  const facts = [
    phone && formatPhone(phone),
    email,
    identifiers[0] && `${identifiers[0].label} ${identifiers[0].value}`,
    guest && "Guest",
  ];
  return (
    <li>
      <Link
        href={`/agent/callers/${id}`}
        prefetch={false}
        onKeyDown={moveFocus}
        className="flex items-center gap-3 rounded-control px-3 py-2 -outline-offset-2 hover:bg-canvas focus:bg-accent-soft"
      >
        <span className="min-w-0 flex-1">
          <span className="block font-medium">{name ?? "No name on file"}</span>
          <span className="block text-sm text-muted">{facts.filter(Boolean).join(" · ")}</span>
        </span>
        <ChevronRightIcon className="size-4 text-muted" />
      </Link>
    </li>
  );
}

type Found = Outputs["console"]["findCallers"];

/**
 * The pages of the matches that come first: callers, or else bills, or else payments. A bill that was named comes before
 * callers, unless it could be another caller's number.
 */
function bestMatches(found: Found): { pages: string[]; hasMore: boolean } {
  const { callers, bills, payments, namesBill } = found;
  const billPages = bills.map(({ id, caller }) => billPage(caller.id, id));
  const callerPages = callers
    .filter(({ id }) => !namesBill || bills.every(({ caller }) => caller.id !== id))
    .map(({ id }) => `/agent/callers/${id}`);
  if (namesBill) return { pages: [...billPages, ...callerPages], hasMore: found.hasMore };
  if (callers.length > 0) return { pages: callerPages, hasMore: found.hasMore };
  if (bills.length > 0) return { pages: billPages, hasMore: found.hasMoreBills };
  return { pages: payments.map(({ id }) => `/agent/payments/${id}`), hasMore: found.hasMorePayments };
}

/** The page that Enter opens. */
function onlyMatch(found: Found): string | null {
  const [first, second] = bestMatches(found).pages;
  return first && !second ? first : null;
}

const SECTION_TITLE = "border-b border-line px-4 pt-1 pb-2 text-sm font-semibold sm:px-5";

function summary(found: Found): string {
  const {
    pages: { length: count },
    hasMore,
  } = bestMatches(found);
  if (hasMore) return "There are more matches than these. Add a word to narrow them.";
  if (count === 0) return "Nobody matches.";
  return count === 1 ? "1 match. Press Enter to open it." : `${count} matches. Choose with ↓ and Enter.`;
}

/** Puts the search in the address that is being left, so that going back finds it again. */
function keepSearch(q: string): void {
  const query = new URLSearchParams({ q }).toString();
  history.replaceState(null, "", `/agent?${query}`);
  rememberQuery("/agent", query);
}

export function CallerSearch({ query, onQuery, onAdd }: CallerSearchProps): ReactNode {
  const [trpc, queries, router] = [useTRPC(), useQueryClient(), useRouter()];
  const hint = useSession().sandboxUrl
    ? "In the sandbox, try Alex, María, Sam or Wei."
    : "A few letters of the name are enough. Add the last four of a card or an amount to narrow it.";
  const field = useAutoFocus<HTMLInputElement>();
  const debounced = useDebounced(query.trim());
  const enabled = debounced.length >= MIN_QUERY_LENGTH;
  const search = useQuery(
    trpc.console.findCallers.queryOptions({ query: debounced }, { enabled, placeholderData: keepPreviousData }),
  );
  const found = enabled ? search.data : undefined;

  useEffect(() => rememberQuery("/agent", ""), []);

  // Enter asks about the text as it is now: the list on screen may be for fewer letters.
  async function openOnlyMatch(): Promise<void> {
    if (query.trim().length < MIN_QUERY_LENGTH) return;
    const now = await queries
      .fetchQuery(trpc.console.findCallers.queryOptions({ query: query.trim() }))
      .catch(() => null);
    const page = now && onlyMatch(now);
    if (!page) return;
    keepSearch(query);
    router.push(page);
  }

  return (
    <form
      action={openOnlyMatch}
      onClickCapture={({ target }) => target instanceof Element && target.closest("a") && keepSearch(query)}
      className="space-y-2"
    >
      <TextField
        ref={field}
        type="search"
        size="lg"
        label="Find the caller"
        hideLabel
        placeholder="Name, phone, reference or code"
        autoComplete="off"
        maxLength={200}
        value={query}
        onChange={(event) => onQuery(event.target.value)}
        onKeyDown={moveFocus}
      />
      <output className="block text-sm text-muted">{found ? summary(found) : hint}</output>
      {enabled && search.error && <QueryFailure query={search} />}
      <ul className="-mx-3 empty:hidden">
        {found?.callers.map((caller) => (
          <Match key={caller.id} caller={caller} />
        ))}
      </ul>
      {found && found.bills.length > 0 && (
        <section aria-label="Bills that match" className="-mx-4 sm:-mx-5">
          <h2 className={SECTION_TITLE}>{found.namesBill ? "Bills that match" : "Open bills that match"}</h2>
          <BillRows bills={found.bills} onKeyDown={moveFocus} />
        </section>
      )}
      {found && found.payments.length > 0 && (
        <section aria-label="Payments that match" className="-mx-4 sm:-mx-5">
          <h2 className={SECTION_TITLE}>
            {found.hasMorePayments ? "Newest payments that match" : "Payments that match"}
          </h2>
          <PaymentRows payments={found.payments} withCaller onKeyDown={moveFocus} />
        </section>
      )}
      {found && bestMatches(found).pages.length === 0 && <Button onClick={onAdd}>Add them as a new caller</Button>}
    </form>
  );
}
