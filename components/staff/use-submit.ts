"use client";

import { type SubmitEvent, useEffect, useRef, useState } from "react";
import { errorMessage, type FieldErrors, fieldErrors } from "./errors";

export interface Submission {
  onSubmit(event: SubmitEvent<HTMLFormElement>): void;
  busy: boolean;
  fields: FieldErrors;
  /** The failure, unless a field already shows it. */
  failure: string | null;
}

/** Runs a form's action one at a time, and moves the focus to the first field that the server refused. */
export function useSubmit(action: (data: FormData) => unknown): Submission {
  // A ref, because React state would update too late to stop the second click of a double click.
  const isRunning = useRef(false);
  const form = useRef<HTMLFormElement>(null);
  const [busy, setBusy] = useState(false);
  const [error, setError] = useState<unknown>(null);
  const [failure, setFailure] = useState<string | null>(null);

  useEffect(() => {
    if (!error) return;
    const field = form.current?.querySelector<HTMLElement>("[aria-invalid=true]");
    field?.focus();
    setFailure(field ? null : errorMessage(error));
  }, [error]);

  async function run(data: FormData): Promise<void> {
    isRunning.current = true;
    setBusy(true);
    setError(null);
    setFailure(null);
    try {
      await action(data);
    } catch (thrown) {
      setError(thrown);
    }
    isRunning.current = false;
    setBusy(false);
  }

  function onSubmit(event: SubmitEvent<HTMLFormElement>): void {
    event.preventDefault();
    event.stopPropagation();
    form.current = event.currentTarget;
    if (!isRunning.current) void run(new FormData(event.currentTarget));
  }

  return { onSubmit, busy, fields: fieldErrors(error), failure };
}

export function textOf(data: FormData, name: string): string {
  return textsOf(data, name)[0] ?? "";
}

export function textsOf(data: FormData, name: string): string[] {
  return data.getAll(name).filter((value) => typeof value === "string");
}
