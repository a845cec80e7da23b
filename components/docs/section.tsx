import type { ReactNode } from "react";

interface TitledProps {
  id: string;
  title: string;
  children: ReactNode;
}

function Anchor({ id, title }: Omit<TitledProps, "children">): ReactNode {
  return (
    <a href={`#${id}`} className="rounded-xs underline-offset-4 hover:underline">
      {title}
    </a>
  );
}

export function Section({ id, title, children }: TitledProps): ReactNode {
  return (
    <section id={id} className="scroll-mt-6 space-y-5 border-t border-line pt-10">
      <h2 className="text-[1.75rem] leading-9 font-semibold tracking-tight">
        <Anchor id={id} title={title} />
      </h2>
      {children}
    </section>
  );
}

export function Topic({ id, title, children }: TitledProps): ReactNode {
  return (
    <section id={id} className="space-y-4 pt-7">
      <h3 className="text-xl font-semibold tracking-tight">
        <Anchor id={id} title={title} />
      </h3>
      {children}
    </section>
  );
}

export function Part({ title, children }: Omit<TitledProps, "id">): ReactNode {
  return (
    <div className="space-y-2 pt-2">
      <h4 className="text-xs font-semibold tracking-wider text-muted uppercase">{title}</h4>
      {children}
    </div>
  );
}

/** Text on the left and code on the right, where there is room for both. */
export function TwoColumns({ aside, children }: { aside: ReactNode; children: ReactNode }): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-x-8 gap-y-5 xl:grid-cols-2">
      <div className="space-y-4">{children}</div>
      <div className="space-y-4">{aside}</div>
    </div>
  );
}
