import type { ReactNode } from "react";
import { LOCK_MINUTES, MAX_FAILURES } from "@/server/staff/policy";
import { Alert } from "../ui/alert";
import { TandemLogo } from "../ui/logo";
import type { Tone } from "../ui/tone";

export interface SignInProps {
  searchParams: Promise<{ next?: string; notice?: string }>;
}

const NOTICES = new Map<string | undefined, [Tone, string]>([
  ["wrong-password", ["danger", "That e-mail address and password don’t match an account."]],
  [
    "locked",
    [
      "danger",
      `Sign-in is locked after ${MAX_FAILURES} failed tries. Wait ${LOCK_MINUTES} minutes, or ask a manager or an admin to unlock it.`,
    ],
  ],
  ["disabled", ["danger", "This account has been disabled. Ask a manager or an admin."]],
  ["start-again", ["warning", "That took too long or too many tries. Start again with your password."]],
  ["unavailable", ["danger", "Tandem can’t check your sign-in at the moment. Try again shortly."]],
  ["ended", ["info", "Your session has ended. Sign in to go on where you left off."]],
  [
    "ended-in-checkout",
    [
      "warning",
      "Your session ended during a payment, which may have gone through. Sign in to see its outcome before you take it again.",
    ],
  ],
  ["signed-out", ["success", "You are signed out."]],
]);

interface SignInPageProps {
  title: string;
  lead?: ReactNode;
  notice?: string;
  footer?: ReactNode;
  children: ReactNode;
}

/** The layout of the sign-in, code and invitation pages. */
export function SignInPage({ title, lead, notice, footer, children }: SignInPageProps): ReactNode {
  const [tone, text] = NOTICES.get(notice) ?? [];
  return (
    <main className="flex min-h-dvh flex-col items-center justify-center gap-6 bg-canvas p-4">
      {/* Under the site's "no-referrer", a browser would hide the origin that the forms are checked by. */}
      <meta name="referrer" content="same-origin" />
      <TandemLogo className="text-xl" />
      <div className="w-full max-w-sm space-y-5 rounded-card border border-line bg-surface p-6 text-sm shadow-card sm:p-8">
        <div className="space-y-1.5">
          <h1 className="text-title">{title}</h1>
          {lead && <p className="text-muted">{lead}</p>}
        </div>
        {text && <Alert tone={tone}>{text}</Alert>}
        {children}
      </div>
      {footer && <p className="max-w-sm text-center text-sm text-pretty text-muted">{footer}</p>}
    </main>
  );
}
