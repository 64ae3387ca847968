import { Heading } from '@digdir/designsystemet-react';
import { type ReactNode, useEffect } from 'react';

export function Page({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  useEffect(() => void (document.title = `${title} – Samkjør`), [title]);
  return (
    <>
      <div className="row spread">
        <Heading level={1} data-size="md">
          {title}
        </Heading>
        <div className="row">{actions}</div>
      </div>
      {children}
    </>
  );
}

export function Panel({
  title,
  actions,
  children,
}: {
  title: string;
  actions?: ReactNode;
  children: ReactNode;
}): ReactNode {
  return (
    <section className="panel" aria-label={title}>
      <div className="row spread">
        <Heading level={2} data-size="xs">
          {title}
        </Heading>
        {actions}
      </div>
      {children}
    </section>
  );
}

export function Figures({
  items,
}: {
  items: readonly (readonly [label: string, value: string, note?: string])[];
}): ReactNode {
  return (
    <dl className="figures">
      {items.map(([label, value, note]) => (
        <div key={label}>
          <dt>{label}</dt>
          <dd>
            <strong>{value}</strong> <span>{note}</span>
          </dd>
        </div>
      ))}
    </dl>
  );
}
