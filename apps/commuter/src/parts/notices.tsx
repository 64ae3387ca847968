import { Alert, Button } from '@digdir/designsystemet-react';
import { XMarkIcon } from '@navikt/aksel-icons';
import { useAction } from '@samkjor/web';
import { type ReactNode, useEffect, useState } from 'react';
import { useLocation } from 'wouter';
import { t } from '../texts.ts';
import { wordsOf } from './trouble.tsx';

interface Notice {
  readonly text: string;
  readonly isWarning?: boolean;
  /** From the service, and not the answer to a tap. */
  readonly isNews?: boolean;
  readonly undo?: { readonly label: string; readonly act: () => Promise<unknown> };
}

/** The news that a tap causes must not take away the way to undo it. */
const UNDO_MS = 20_000;

let show: (notice: Notice) => void = () => {};

/** Says something above the tabs, where the thumb is, until it is closed or the page is left. */
export function announce(notice: Notice): void {
  show(notice);
}

export function Notices(): ReactNode {
  const [notice, setNotice] = useState<Notice & { path: string; at: number }>();
  const [path] = useLocation();
  useEffect(() => {
    show = (next) =>
      setNotice((last) => {
        const at = Date.now();
        return next.isNews && last?.undo && at < last.at + UNDO_MS ? last : { ...next, path: location.pathname, at };
      });
  }, []);
  useEffect(() => setNotice((last) => (last?.path === location.pathname ? last : undefined)), [path]);
  const undo = useAction(
    (act: () => Promise<unknown>) => act(),
    () => setNotice(undefined),
  );
  const { text, isWarning, undo: way } = notice ?? {};
  const onError = (error: Error): void => announce({ text: wordsOf(error), isWarning: true });
  return (
    <div role="status">
      {text && (
        <Alert data-color={isWarning ? 'warning' : 'info'} data-size="sm" className="notice">
          <span>{text}</span>
          {way && (
            <Button variant="secondary" loading={undo.isPending} onClick={() => undo.mutate(way.act, { onError })}>
              {way.label}
            </Button>
          )}
          <Button icon variant="tertiary" aria-label={t('common.close')} onClick={() => setNotice(undefined)}>
            <XMarkIcon aria-hidden />
          </Button>
        </Alert>
      )}
    </div>
  );
}
