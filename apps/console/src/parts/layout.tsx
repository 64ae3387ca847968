import { Heading, Link as Anchor } from '@digdir/designsystemet-react';
import { type ReactNode, useEffect } from 'react';
import { Link } from 'wouter';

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
        {actions && <div className="row">{actions}</div>}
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

export function PageLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <Anchor asChild>
      <Link href={href}>{children}</Link>
    </Anchor>
  );
}

/** The parts of a page, of which one is shown at a time. */
export function Sections({
  label,
  links,
}: {
  label: string;
  links: readonly (readonly [href: string, title: string, isChosen: boolean])[];
}): ReactNode {
  return (
    <nav className="sections" aria-label={label}>
      {links.map(([href, title, isChosen], i) => (
        <Link key={i} href={href} aria-current={isChosen ? 'true' : undefined}>
          {title}
        </Link>
      ))}
    </nav>
  );
}
