import type { ResultOf } from 'gql.tada';
import type { ReactNode } from 'react';
import { graphql } from '../graphql/graphql.ts';
import { language } from './language.ts';
import { formatMessage } from './message.ts';
/** As the server sends it. */
export interface Fault {
  readonly code: string;
  readonly values: unknown;
}

type FaultValue = string | number | Fault | Fault[];

export const FAULT = graphql(`
  fragment Fault on Fault {
    code
    values
    message
  }
`);

/** Nothing where the server's own English is to be shown: to English readers, and for a code that is newer than this page. */
export function translated(fault: Fault): string | undefined {
  try {
    return fault.code === 'OTHER' ? undefined : worded(fault);
  } catch {
    return undefined;
  }
}

export function FaultText({ fault }: { fault: ResultOf<typeof FAULT> }): ReactNode {
  return translated(fault) ?? <span lang="en">{fault.message}</span>;
}

function worded({ code, values }: Fault): string {
  const message = (language.faults as Record<string, string> | undefined)?.[code];
  if (message === undefined) throw new Error(`There is no text for ${code}`);
  const entries = Object.entries(values as Record<string, FaultValue>);
  return formatMessage(message, Object.fromEntries(entries.map(([name, value]) => [name, wordedValue(value)])));
}

function wordedValue(value: FaultValue): string | number {
  if (typeof value !== 'object') return value;
  return Array.isArray(value) ? value.map((line) => `\n  ${worded(line)}`).join('') : worded(value);
}
