import { type ReactNode, useRef } from "react";
import { Button } from "../ui/button";
import { PlusIcon } from "../ui/icons";
import { formatMoney } from "../ui/money";
import { LineFields } from "./line-fields";
import { newLine, totalsSoFar, type TypedLine } from "./typed-lines";

/** The server has the last word. Its schemas are too heavy to import here. */
const MAX_LINES = 100;

interface LineEditorProps {
  lines: TypedLine[];
  onChange: (lines: TypedLine[]) => void;
  errorOf: (line: TypedLine, name: string) => string | undefined;
}

/** The bill's lines and their totals, or only the button that starts them. */
export function LineEditor({ lines, onChange, errorOf }: LineEditorProps): ReactNode {
  const addButton = useRef<HTMLButtonElement>(null);
  const nextKey = useRef(0);
  const { amount, eligible } = totalsSoFar(lines);
  const isFull = lines.length >= MAX_LINES;
  const hint = isFull ? `There can be ${MAX_LINES} lines.` : "For a receipt that an HSA/FSA plan accepts.";

  function remove(line: TypedLine): void {
    onChange(lines.filter((each) => each !== line));
    addButton.current?.focus();
  }

  return (
    <div className="space-y-4">
      {lines.map((line, place) => (
        <LineFields
          key={line.key}
          line={line}
          number={place + 1}
          errorOf={(name) => errorOf(line, name)}
          onChange={(changed) => onChange(lines.with(place, changed))}
          onRemove={() => remove(line)}
        />
      ))}
      <div className="flex flex-wrap items-center gap-x-3 gap-y-1">
        <Button
          ref={addButton}
          variant="secondary"
          onClick={() => !isFull && onChange([...lines, newLine(nextKey.current++, lines.at(-1))])}
        >
          <PlusIcon className="size-4" />
          Add a line
        </Button>
        <p className="text-sm text-muted">
          {lines.length === 0 || isFull ? hint : "Each needs its item and total. The rest is optional."}
        </p>
      </div>
      {lines.length > 0 && (
        <output className="flex flex-wrap items-baseline justify-between gap-x-4 border-y border-line py-3 tabular-nums">
          <span className="text-title">Total {formatMoney(amount)}</span>{" "}
          <span className="text-muted">HSA/FSA eligible {formatMoney(eligible)}</span>
        </output>
      )}
    </div>
  );
}
