"use client";

import { useRouter } from "next/navigation";
import { type ReactNode, useState } from "react";
import { Badge } from "../../ui/badge";
import { Button } from "../../ui/button";
import { Card } from "../../ui/card";
import { TextField } from "../../ui/field";
import { ConfirmDialog } from "../confirm-dialog";
import { SecretDialog } from "../secret-dialog";
import { useSession } from "../session";
import { type Outputs, useTRPCClient } from "../trpc";
import { textOf } from "../use-submit";
import { BackupCodes } from "./backup-codes";
import { EnrolmentDialog } from "./enrolment-dialog";

/** Each of these asks for the password first. */
interface Task {
  label: string;
  effect: string;
  run: (password: string) => Promise<void>;
}

export function TwoStepCard(): ReactNode {
  const { staff, sandboxUrl } = useSession();
  const { account } = useTRPCClient();
  const router = useRouter();
  const [task, setTask] = useState<Task | null>(null);
  const [enrolment, setEnrolment] = useState<Outputs["account"]["beginTwoStep"] | null>(null);
  const [codes, setCodes] = useState<string[] | null>(null);

  const begin = (password: string): Promise<void> => account.beginTwoStep.mutate({ password }).then(setEnrolment);
  const turnOff = (password: string): Promise<void> =>
    account.turnOffTwoStep.mutate({ password }).then(() => router.refresh());
  const setUp: Task = {
    label: "Set up",
    effect: "Have your phone ready, with an authenticator app on it.",
    run: begin,
  };
  const whileOn: (Task | false)[] = [
    {
      label: "New backup codes",
      effect: "Your present backup codes stop working.",
      run: async (password) => setCodes((await account.renewBackupCodes.mutate({ password })).backupCodes),
    },
    {
      label: "Move to a new phone",
      effect: "Your present app and backup codes stop working, and you set two-step sign-in up again.",
      run: (password) => turnOff(password).then(() => begin(password)),
    },
    sandboxUrl !== null && {
      label: "Turn off",
      effect: "Your password alone will sign you in. Only a sandbox allows this.",
      run: turnOff,
    },
  ];

  function finishEnrolment(backupCodes: string[]): void {
    setCodes(backupCodes);
    router.refresh();
  }

  return (
    <Card
      title="Two-step sign-in"
      actions={<Badge tone={staff.hasTwoStep ? "success" : "neutral"}>{staff.hasTwoStep ? "On" : "Off"}</Badge>}
    >
      <p className="text-muted">After your password, Tandem asks for a code from an authenticator app on your phone.</p>
      <div className="mt-4 flex flex-wrap gap-2">
        {(staff.hasTwoStep ? whileOn.filter((offered) => offered !== false) : [setUp]).map((offered) => (
          <Button
            key={offered.label}
            variant={offered === setUp ? "primary" : "secondary"}
            onClick={() => setTask(offered)}
          >
            {offered.label}
          </Button>
        ))}
      </div>
      {task && (
        <ConfirmDialog
          title={task.label}
          confirmLabel="Continue"
          onConfirm={(data) => task.run(textOf(data, "password"))}
          onClose={() => setTask(null)}
        >
          {(fields) => (
            <>
              <p>{task.effect}</p>
              <TextField
                label="Your password"
                name="password"
                type="password"
                autoComplete="current-password"
                error={fields.password}
              />
            </>
          )}
        </ConfirmDialog>
      )}
      {enrolment && !task && (
        <EnrolmentDialog
          totpUri={enrolment.totpUri}
          onDone={() => finishEnrolment(enrolment.backupCodes)}
          onClose={() => setEnrolment(null)}
        />
      )}
      {codes && !task && !enrolment && (
        <SecretDialog
          title="Your backup codes"
          warning="Keep these somewhere safe. Each signs you in once without your phone, and they are not shown again."
          onClose={() => setCodes(null)}
        >
          <BackupCodes codes={codes} />
        </SecretDialog>
      )}
    </Card>
  );
}
