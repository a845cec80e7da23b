import type { ReactNode } from "react";
import { type Tone, TONES } from "@/components/ui/tone";
import { useFocusOnMount } from "../shell/use-focus-on-mount";

interface ResultHeaderProps {
  icon: ReactNode;
  tone?: Tone;
  title: string;
  children?: ReactNode;
}

/** The icon, title and text at the top of a screen that shows a result or a wait. */
export function ResultHeader({ icon, tone = "neutral", title, children }: ResultHeaderProps): ReactNode {
  const heading = useFocusOnMount();
  return (
    <div className="flex flex-col items-center pt-2 text-center">
      <span className={`mb-4 grid size-14 place-items-center rounded-full *:size-7 print:hidden ${TONES[tone]}`}>
        {icon}
      </span>
      <h1 ref={heading} tabIndex={-1} className="scroll-mt-40 text-title text-balance">
        {title}
      </h1>
      <div className="mt-2 max-w-full space-y-2 text-pretty text-muted">{children}</div>
    </div>
  );
}
