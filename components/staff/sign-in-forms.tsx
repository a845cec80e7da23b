import type { ReactNode } from "react";
import { PASSWORD_LENGTH } from "@/server/staff/policy";
import { BaseInput, NativeForm } from "../ui/base-controls";
import { Button } from "../ui/button";
import { TextField } from "../ui/field";

/* oxlint-disable jsx-a11y/no-autofocus -- Each page holds this one form and nothing else. */

interface FormProps {
  name: string;
  hidden: Record<string, string | null>;
  submitLabel: string;
  children: ReactNode;
}

function PlainForm({ name, hidden, submitLabel, children }: FormProps): ReactNode {
  return (
    <NativeForm action={`/api/auth/${name}`} className="space-y-4">
      {Object.entries(hidden).map(
        ([field, value]) => value && <BaseInput key={field} type="hidden" name={field} value={value} />,
      )}
      {children}
      <Button type="submit" className="mt-1 w-full">
        {submitLabel}
      </Button>
    </NativeForm>
  );
}

export function PasswordForm({ next, email }: { next: string | null; email?: string }): ReactNode {
  return (
    <PlainForm name="sign-in" hidden={{ next }} submitLabel="Sign in">
      <TextField
        label="Email"
        name="email"
        type="email"
        autoComplete="username"
        required
        defaultValue={email}
        autoFocus={!email}
      />
      <TextField
        label="Password"
        name="password"
        type="password"
        autoComplete="current-password"
        required
        autoFocus={Boolean(email)}
      />
    </PlainForm>
  );
}

const CODE_ERRORS = new Map<string | undefined, string>([
  ["wrong-code", "That code is not right. Try the one that your app shows now."],
  ["used-code", "That code has been used. Wait for the next one."],
]);

export function CodeForm({ next, notice }: { next: string | null; notice?: string }): ReactNode {
  return (
    <PlainForm name="code" hidden={{ next }} submitLabel="Verify">
      <TextField
        label="Code"
        name="code"
        autoComplete="one-time-code"
        autoCapitalize="none"
        spellCheck={false}
        required
        autoFocus
        error={CODE_ERRORS.get(notice)}
        hint="Without your phone, enter one of your backup codes."
      />
    </PlainForm>
  );
}

export function InvitationForm({ token, email, notice }: { token: string; email: string; notice?: string }): ReactNode {
  const { min, max } = PASSWORD_LENGTH;
  const password = { type: "password", autoComplete: "new-password", required: true };
  return (
    <PlainForm name="invitation" hidden={{ token }} submitLabel="Set password and sign in">
      <TextField label="Email" name="email" autoComplete="username" readOnly value={email} />
      <TextField
        {...password}
        label="New password"
        name="password"
        minLength={min}
        autoFocus
        hint={`At least ${min} characters. A few unrelated words work well.`}
        error={notice === "bad-length" ? `Use ${min} to ${max} characters.` : null}
      />
      <TextField
        {...password}
        label="Repeat the password"
        name="repeated"
        error={notice === "not-repeated" ? "The two passwords were not the same." : null}
      />
    </PlainForm>
  );
}
