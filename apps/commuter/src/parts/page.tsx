import { Button, Heading } from '@digdir/designsystemet-react';
import { ChevronLeftIcon, ChevronRightIcon } from '@navikt/aksel-icons';
import { Failure, Loading, type Query } from '@samkjor/web';
import { type ReactNode, useEffect, useId, useRef } from 'react';
import { Link } from 'wouter';
import { t } from '../texts.ts';

interface PageProps {
  readonly title: string;
  /** The page above it. */
  readonly back?: string;
  readonly aside?: ReactNode;
  readonly children: ReactNode;
}

/** A new page takes the focus, so that a screen reader begins at its heading. */
export function Page({ title, back, aside, children }: PageProps): ReactNode {
  const main = useRef<HTMLElement>(null);
  useEffect(() => void (document.title = `${title} – Samkjør`), [title]);
  useEffect(() => {
    main.current?.focus({ preventScroll: true });
    scrollTo(0, 0);
  }, []);
  return (
    <main ref={main} tabIndex={-1}>
      <div className="title">
        {back && (
          <Button asChild icon variant="tertiary">
            <Link href={back} aria-label={t('common.back')}>
              <ChevronLeftIcon aria-hidden />
            </Link>
          </Button>
        )}
        <Heading level={1} data-size="sm">
          {title}
        </Heading>
        {aside}
      </div>
      {children}
    </main>
  );
}

/** In place of a page whose data has yet to come. */
export function Waiting({ query }: { query: Query<unknown> }): ReactNode {
  return (
    <Page title="Samkjør">
      {query.error ? <Failure error={query.error} retry={() => void query.refetch()} /> : <Loading />}
    </Page>
  );
}

export function Card({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section className="card" aria-labelledby={id}>
      <Heading level={2} data-size="2xs" id={id}>
        {title}
      </Heading>
      {children}
    </section>
  );
}

/** An item of a list with the class `rows`, which leads to another page. */
export function LinkRow({ href, title, children }: { href: string; title: string; children?: ReactNode }): ReactNode {
  return (
    <li>
      <Link href={href}>
        <span>
          <strong>{title}</strong>
          {children}
        </span>
        <ChevronRightIcon aria-hidden />
      </Link>
    </li>
  );
}

export function LinkButton({
  href,
  variant = 'secondary',
  children,
}: {
  href: string;
  variant?: 'primary' | 'secondary' | 'tertiary';
  children: ReactNode;
}): ReactNode {
  return (
    <Button asChild variant={variant}>
      <Link href={href}>{children}</Link>
    </Button>
  );
}
