"use client";

import { useMutation } from "@tanstack/react-query";
import { useEffect, useEffectEvent, useState } from "react";
import { errorMessage, fieldErrors } from "../../staff/errors";
import { useRefreshOnError, useTransactionId } from "../../staff/mutation-hooks";
import { type Inputs, useTRPC } from "../../staff/trpc";
import type { Dispute } from "./dispute";

const SAVE_AFTER_MS = 1500;

type Words = Pick<Dispute["draft"], "text" | "includesAuthorization">;

export interface Draft {
  words: Words;
  /** What saving or submitting would send. */
  input: Inputs["disputes"]["saveDraft"];
  isUnsaved: boolean;
  isSaving: boolean;
  wasSaved: boolean;
  failure: string | null;
  /** What someone else saved while these words were being typed. */
  theirs: Words | null;
  change(words: Partial<Words>): void;
  save(): Promise<void>;
  keepMine(): void;
  takeTheirs(): void;
}

const isSame = (a: Words, b: Words): boolean =>
  a.text.trim() === b.text.trim() && a.includesAuthorization === b.includesAuthorization;

/** The words on the screen. They are saved after a pause and on leaving, and nothing from the server replaces unsaved ones. */
export function useDraft({ id, draft: stored }: Dispute, savesItself: boolean): Draft {
  const editorId = useTransactionId();
  const [words, setWords] = useState<Words>(stored);
  const [base, setBase] = useState<Words & { version: number }>(stored);
  const options = { ...useRefreshOnError(), meta: { keepQueries: true }, scope: { id } };
  const mutation = useMutation(useTRPC().disputes.saveDraft.mutationOptions(options));

  const isUnsaved = !isSame(words, base);
  const isNewer = stored.version > base.version;
  const hasTheirs = isNewer && stored.editorId !== editorId && !isSame(words, stored);
  const takeTheirs = (): void => {
    setWords(stored);
    setBase(stored);
  };
  if (hasTheirs && !isUnsaved) takeTheirs();
  else if (isNewer && !hasTheirs) setBase(stored);

  const { text, includesAuthorization } = words;
  const input = { id, text, includesAuthorization, basedOn: base.version, editorId };
  async function save(): Promise<void> {
    const { version } = await mutation.mutateAsync(input);
    setBase({ ...words, version });
  }

  const isDue = savesItself && isUnsaved && !hasTheirs;
  const saveIfDue = useEffectEvent(() => void (isDue && save().catch(() => undefined)));
  useEffect(() => {
    const timer = isDue ? setTimeout(saveIfDue, SAVE_AFTER_MS) : undefined;
    return () => clearTimeout(timer);
  }, [isDue, words]);
  useEffect(() => () => saveIfDue(), []);
  useEffect(() => {
    const ask = (event: BeforeUnloadEvent): void => event.preventDefault();
    if (isUnsaved) addEventListener("beforeunload", ask);
    return () => removeEventListener("beforeunload", ask);
  }, [isUnsaved]);

  const { error } = mutation;
  return {
    words,
    input,
    isUnsaved,
    isSaving: mutation.isPending,
    wasSaved: base.version > 0,
    failure: error && isUnsaved && !hasTheirs ? (fieldErrors(error).text ?? errorMessage(error)) : null,
    theirs: hasTheirs ? stored : null,
    change: (changed) => setWords({ ...words, ...changed }),
    save,
    keepMine() {
      mutation.reset();
      setBase(stored);
    },
    takeTheirs,
  };
}
