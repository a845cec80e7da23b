"use client";

import { useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef, useState } from "react";
import type { ImportPreview } from "@/server/backoffice/bill-import/preview";
import { type ColumnMatch, isAmountField } from "@/server/bills/import/fields";
import type { Progress } from "@/server/bills/import/report";
import type { BalanceDate } from "./amounts-card";
import { sendFile } from "./send-file";

/** All that the manager has said. Each change has the file checked again. */
export interface Answers {
  file: File;
  sheet?: string;
  match?: ColumnMatch;
  date: BalanceDate;
}

interface State {
  answers?: Answers;
  /** The last check. While `work` is set, it is of earlier answers. */
  preview?: ImportPreview;
  work?: { dryRun: boolean; progress: Progress | null };
  failure?: string;
}

export interface BillImport extends State {
  choose: (file: File) => void;
  answer: (changes: Partial<Answers>) => void;
  confirm: () => void;
}

/** A year that is still being typed is 0002, then 0020. */
export const isWholeDay = (day: string): boolean => day >= "2000";

/** A heading such as "Amount" does not say what it holds, and most exports hold balances. */
const settled = (match: ColumnMatch): ColumnMatch => match.map((field) => (field === "amount" ? "balance" : field));

function asOfIn({ match, date: { day, time } }: Answers): string | undefined {
  if (!isWholeDay(day) || match?.find(isAmountField) === "total") return undefined;
  return time ? `${day}T${time}` : day;
}

export function useImport(merchantId: string): BillImport {
  const [state, setState] = useState<State>({});
  const running = useRef<AbortController>(null);
  const queryClient = useQueryClient();
  useEffect(() => () => running.current?.abort(), []);

  /** `earlier` is the match that the last file had, which a corrected copy of it keeps. */
  async function send(answers: Answers, dryRun: boolean, earlier?: State): Promise<void> {
    running.current?.abort();
    const { signal } = (running.current = new AbortController());
    function update(changes: State): void {
      if (!signal.aborted) setState((before) => ({ ...before, ...changes }));
    }
    const onProgress = (progress: Progress | null): void => update({ work: { dryRun, progress } });
    update({ answers, failure: undefined, ...(!answers.match && { preview: undefined }) });
    onProgress(null);
    const preview = await sendFile({ ...answers, merchantId, dryRun, asOf: asOfIn(answers) }, onProgress, signal);
    if (signal.aborted) return;
    if (typeof preview === "string") return update({ work: undefined, failure: preview });
    if (!dryRun) void queryClient.invalidateQueries();
    if (answers.match || preview.columns.length === 0) return update({ work: undefined, preview });

    const headingsOf = (each?: ImportPreview): string => JSON.stringify(each?.columns.map(({ heading }) => heading));
    const kept = headingsOf(earlier?.preview) === headingsOf(preview) ? earlier?.answers?.match : undefined;
    const next = { ...answers, sheet: preview.sheet ?? undefined, match: kept ?? settled(preview.match) };
    update({ answers: next, preview, work: undefined });
    if (String(next.match) !== String(preview.match) || asOfIn(next) !== asOfIn(answers)) await send(next, true);
  }

  const { answers, preview } = state;
  return {
    ...state,
    choose(file) {
      // The date is kept only for a corrected copy. Another file's balances may be of another day.
      const isCorrection = file.name === answers?.file.name && (preview?.errorCount ?? 0) > 0;
      void send({ file, date: isCorrection ? answers.date : { day: "", time: "" } }, true, state);
    },
    answer(changes) {
      if (!answers) return;
      const next = { ...answers, ...changes };
      const isOnlyTyping = changes.date !== undefined && asOfIn(next) === asOfIn(answers);
      if (isOnlyTyping) setState((before) => ({ ...before, answers: next }));
      else void send(next, true);
    },
    confirm: () => void (answers && send(answers, false)),
  };
}
