import { type ReactNode, useId } from "react";
import { BaseInput } from "@/components/ui/base-controls";

interface SegmentedControlProps<Value> {
  legend: string;
  hideLegend?: boolean;
  value: Value;
  options: { value: Value; label: ReactNode }[];
  onChange: NoInfer<(value: Value) => void>;
}

/** Radio buttons that look like one switch. With fewer than two options there is nothing to choose, and it shows nothing. */
export function SegmentedControl<Value extends string>({
  legend,
  hideLegend,
  value,
  options,
  onChange,
}: SegmentedControlProps<Value>): ReactNode {
  const name = useId();
  if (options.length < 2) return null;
  return (
    <fieldset className="min-w-0 print:hidden">
      <legend className={hideLegend ? "sr-only" : "mb-1.5 text-sm font-medium"}>{legend}</legend>
      <div className="flex gap-1 rounded-control bg-sunken p-1">
        {options.map((option) => (
          <label
            key={option.value}
            className="relative flex min-h-9 flex-1 flex-wrap items-center justify-center gap-x-1.5 rounded-md border border-transparent px-2 py-1 text-center text-sm font-medium text-muted outline-accent has-checked:border-edge has-checked:bg-surface has-checked:text-ink has-focus-visible:outline-2"
          >
            <BaseInput
              type="radio"
              name={name}
              checked={option.value === value}
              onChange={() => onChange(option.value)}
              className="absolute inset-0 size-full cursor-pointer opacity-0"
            />
            {option.label}
          </label>
        ))}
      </div>
    </fieldset>
  );
}
