"use client";

import type { ReactNode } from "react";
import { Menu, MENU_ITEM } from "../../staff/menu";
import { BaseButton } from "../../ui/base-controls";
import { cx } from "../../ui/cx";
import { Icon } from "../../ui/icons";

export interface RowAction {
  label: string;
  run: () => void;
  danger?: boolean;
}

const DOTS = "M4.5 12a.75.75 0 1 0 0-.01M11.25 12a.75.75 0 1 0 0-.01M18 12a.75.75 0 1 0 0-.01";

/** The actions of one row. `name` tells screen readers which row. */
export function RowMenu({ name, actions }: { name: string; actions: (RowAction | false)[] }): ReactNode {
  const offered = actions.filter((action) => action !== false);
  if (offered.length === 0) return null;
  return (
    <Menu
      label={`Actions for ${name}`}
      trigger={<Icon path={DOTS} />}
      triggerClass="-my-1 ml-auto grid size-8 place-items-center rounded-control text-muted hover:bg-sunken hover:text-ink"
    >
      {offered.map(({ label, run, danger }) => (
        <BaseButton key={label} onClick={run} className={cx(MENU_ITEM, danger && "text-danger")}>
          {label}
        </BaseButton>
      ))}
    </Menu>
  );
}
