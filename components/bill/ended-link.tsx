import type { ReactNode } from "react";
import { BILL_TEXTS } from "@/server/bills/patient/texts";
import type { Biller } from "@/server/bills/patient/view";
import type { Language } from "@/server/platform/language";
import { ButtonLink } from "../ui/button";
import { CloseIcon, SearchIcon } from "../ui/icons";
import { EmptyState } from "../ui/states";
import { Frame, Panel } from "./frame";

interface EndedLinkProps {
  language: Language;
  path: string;
  /** Null for a link that is no bill's. */
  voidedBy: Biller | null;
}

export function EndedLink({ language, path, voidedBy }: EndedLinkProps): ReactNode {
  const t = BILL_TEXTS[language];
  return (
    <Frame language={language} here={{ path }} biller={voidedBy}>
      <Panel>
        <EmptyState
          heading="h1"
          icon={voidedBy ? <CloseIcon /> : <SearchIcon />}
          title={voidedBy ? t.voidHeading : t.unknownHeading}
          action={
            <ButtonLink variant="secondary" size="lg" href={`/pay?lang=${language}`}>
              {t.useCode}
            </ButtonLink>
          }
        >
          <p>{voidedBy ? t.voidText(voidedBy.name) : t.unknownText}</p>
        </EmptyState>
      </Panel>
    </Frame>
  );
}
