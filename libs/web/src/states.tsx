import './states.css';
import { Alert, Button, Spinner } from '@digdir/designsystemet-react';
import { Component, type ReactNode } from 'react';
import { sentenceOf } from './graphql/client.ts';
import { t } from './languages/texts.ts';

export function Loading(): ReactNode {
  return (
    <div className="state" role="status">
      <Spinner aria-hidden data-size="sm" /> {t('common.loading')}
    </div>
  );
}

export function Empty({ children }: { children: ReactNode }): ReactNode {
  return <p className="state">{children}</p>;
}

export function Failure({ error, retry }: { error: Error | null; retry?: () => void }): ReactNode {
  if (!error) return null;
  return (
    <Alert data-color="danger" role="alert">
      <div className="failure">
        <span className="lines">{sentenceOf(error)}</span>
        {retry && (
          <Button variant="secondary" onClick={retry}>
            {t('common.tryAgain')}
          </Button>
        )}
      </div>
    </Alert>
  );
}

export interface Query<T> {
  readonly data: T | undefined;
  readonly error: Error | null;
  readonly refetch: () => unknown;
}

/** What was last read stays on the page while a later reading fails. */
export function Loaded<T>({ query, children }: { query: Query<T>; children: (data: T) => ReactNode }): ReactNode {
  return (
    <>
      <Failure error={query.error} retry={() => void query.refetch()} />
      {query.data !== undefined ? children(query.data) : !query.error && <Loading />}
    </>
  );
}

/** Keeps a part that cannot be drawn, or loaded, from taking the page with it. */
export class Boundary extends Component<{ children: ReactNode; instead?: ReactNode }, { error?: Error }> {
  override state: { error?: Error } = {};

  static getDerivedStateFromError(error: Error): { error: Error } {
    return { error };
  }

  override render(): ReactNode {
    const { error } = this.state;
    if (!error) return this.props.children;
    return this.props.instead ?? <Failure error={error} retry={() => location.reload()} />;
  }
}
