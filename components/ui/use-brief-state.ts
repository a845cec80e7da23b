import { useEffect, useState } from "react";

const SHOWN_MS = 2000;

/** State that goes back to null by itself, for a confirmation such as "Copied". */
export function useBriefState<Value>(): [Value | null, (value: Value) => void] {
  const [value, setValue] = useState<Value | null>(null);
  useEffect(() => {
    if (value === null) return;
    const timer = setTimeout(() => setValue(null), SHOWN_MS);
    return () => clearTimeout(timer);
  }, [value]);
  return [value, setValue];
}
