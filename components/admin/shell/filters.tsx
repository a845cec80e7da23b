"use client";

import { useSearchParams } from "next/navigation";
import { type ReactNode, useEffect, useRef } from "react";
import { BaseInput, BaseSelect } from "../../ui/base-controls";
import { Button } from "../../ui/button";
import { cx } from "../../ui/cx";
import { ChevronDownIcon, SearchIcon } from "../../ui/icons";
import { changeQuery, filterIn } from "./use-url-filters";

const TYPING_PAUSE_MS = 250;
const BOX = "control min-h-9 text-base sm:text-sm";

interface FilterProps {
  /** The query parameter's name. */
  name: string;
  label: string;
}

/** Pass `onClear` while a filter is set. */
export function FilterBar({ onClear, children }: { onClear?: (() => void) | false; children: ReactNode }): ReactNode {
  return (
    <search className="mb-3 flex flex-wrap items-end gap-2 sm:items-center print:hidden">
      {children}
      {onClear && (
        <Button variant="quiet" size="sm" onClick={onClear}>
          Clear filters
        </Button>
      )}
    </search>
  );
}

/** An input that writes to the address after a pause in typing, and follows the address when something else changes it. */
function TypedInput({
  name,
  label,
  ...input
}: FilterProps & { type: "search" | "date"; className: string; placeholder?: string }): ReactNode {
  const value = useSearchParams().get(name) ?? "";
  const element = useRef<HTMLInputElement>(null);
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const written = useRef(value);
  useEffect(() => {
    // The router's copy of the address can lag behind what is being typed.
    const present = new URLSearchParams(location.search).get(name) ?? "";
    if (element.current && present !== written.current) element.current.value = written.current = present;
  }, [name, value]);
  useEffect(() => () => clearTimeout(timer.current), []);

  function write(text: string, afterMs: number): void {
    clearTimeout(timer.current);
    timer.current = setTimeout(() => {
      // One entry in the history for a search, not one for each letter.
      const replace = written.current !== "";
      written.current = text;
      changeQuery({ [name]: text }, { replace });
    }, afterMs);
  }

  return (
    <BaseInput
      {...input}
      ref={element}
      aria-label={label}
      defaultValue={value}
      autoComplete="off"
      spellCheck={false}
      onChange={(event) => write(event.target.value, TYPING_PAUSE_MS)}
      onKeyDown={(event) => event.key === "Enter" && write(event.currentTarget.value, 0)}
    />
  );
}

export function SearchFilter({ name, label, placeholder }: FilterProps & { placeholder?: string }): ReactNode {
  return (
    <div className="relative min-w-0 flex-1 basis-full sm:basis-64">
      <SearchIcon className="pointer-events-none absolute top-1/2 left-2.5 size-4 -translate-y-1/2 text-muted" />
      <TypedInput
        type="search"
        name={name}
        label={label}
        placeholder={placeholder ?? label}
        className={`${BOX} pl-8 text-ellipsis`}
      />
    </div>
  );
}

/** A day in the install's time zone, as YYYY-MM-DD. */
export function DateFilter({ name, label }: FilterProps): ReactNode {
  return (
    <div className="flex min-w-0 gap-x-1.5 max-sm:flex-1 max-sm:basis-2/5 max-sm:flex-col sm:items-center">
      <span aria-hidden className="text-muted">
        {label}
      </span>
      <TypedInput type="date" name={name} label={label} className={BOX} />
    </div>
  );
}

interface SelectFilterProps extends FilterProps {
  /** Labels by value, or a list of both. */
  options: Record<string, string> | readonly { value: string; label: string }[];
  anyLabel?: string;
}

export function SelectFilter({
  name,
  label,
  options,
  anyLabel = `Any ${label.toLowerCase()}`,
}: SelectFilterProps): ReactNode {
  const value = filterIn(useSearchParams(), name);
  const choices = Array.isArray(options)
    ? options
    : Object.entries(options).map(([key, text]) => ({ value: key, label: text }));
  const chosen = choices.filter((choice) => value.split(",").includes(choice.value));
  return (
    <div className="relative min-w-0 max-sm:flex-1 max-sm:basis-2/5 sm:max-w-48">
      <BaseSelect
        aria-label={label}
        value={value}
        onChange={(event) => changeQuery({ [name]: event.target.value })}
        className={cx(
          BOX,
          "appearance-none truncate pr-8",
          Boolean(value) && "border-accent bg-accent-soft font-medium",
        )}
      >
        <option value="">{anyLabel}</option>
        {chosen.length > 1 && <option value={value}>{chosen.map((choice) => choice.label).join(", ")}</option>}
        {choices.map((choice) => (
          <option key={choice.value} value={choice.value}>
            {choice.label}
          </option>
        ))}
      </BaseSelect>
      <ChevronDownIcon className="pointer-events-none absolute top-1/2 right-2.5 size-4 -translate-y-1/2 text-muted" />
    </div>
  );
}
