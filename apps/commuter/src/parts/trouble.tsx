import { Alert } from '@digdir/designsystemet-react';
import { Refusal } from '@samkjor/web';
import { type ReactNode, useEffect, useRef } from 'react';
import { t } from '../texts.ts';

/** By a part of the path of the API's argument. The first that fits is used. */
const FIELDS = [
  'home',
  'origin',
  'destination',
  'place',
  'email',
  'code',
  'phone',
  'name',
  'carDescription',
  'weekdays',
  'date',
  'latestArrival',
  'earliestArrival',
  'seats',
  'maxAccessMinutes',
] as const;

/** With the field named as the page names it. */
export function wordsOf(error: Error): string {
  if (!(error instanceof Refusal)) return error.message;
  const { reason, field = '' } = error;
  if (/^\p{Lu}/u.test(reason)) return reason;
  const name = FIELDS.find((each) => field.split(/\W/).includes(each));
  return `${name ? `${t(`field.${name}`)} ${reason}` : reason[0].toUpperCase() + reason.slice(1)}.`;
}

/** What went wrong with a form, brought into sight. */
export function Trouble({ error }: { error: Error | null }): ReactNode {
  const box = useRef<HTMLDivElement>(null);
  useEffect(() => void box.current?.scrollIntoView({ block: 'center' }), [error]);
  return (
    error && (
      <Alert ref={box} data-color="danger" data-size="sm" role="alert">
        {wordsOf(error)}
      </Alert>
    )
  );
}
