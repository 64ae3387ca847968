import { Tag } from '@digdir/designsystemet-react';
import { FAULT, FaultText, graphql, type ResultOf } from '@samkjor/web';
import type { ReactNode } from 'react';
import { CONTACT } from '../names.ts';
import { t } from '../texts.ts';

export const MESSAGES = graphql(
  `
    query ($filter: MessageFilter, $after: String) {
      messages(filter: $filter, first: 10, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          id
          participant {
            ...Contact
          }
          channel
          matter
          date
          text
          state
          createdAt
          fault {
            ...Fault
          }
        }
      }
    }
  `,
  [CONTACT, FAULT],
);

export type Message = ResultOf<typeof MESSAGES>['messages']['nodes'][number];

export function MessageState({ message: { state, fault } }: { message: Pick<Message, 'state' | 'fault'> }): ReactNode {
  const shown = state === 'PENDING' && fault ? 'RETRIED' : state;
  const colour = {
    SENT: 'success',
    FAILED: 'danger',
    RETRIED: 'warning',
    PENDING: 'neutral',
    DROPPED: 'neutral',
  } as const;
  return (
    <span>
      <Tag data-color={colour[shown]}>{t(`messageState.${shown}`)}</Tag>{' '}
      {fault && state !== 'SENT' && (
        <small>
          {/^SMTP 55[0-3]$/.test(causeOf(fault)) ? (
            t('messages.refused', { cause: causeOf(fault) })
          ) : (
            <FaultText fault={fault} />
          )}
        </small>
      )}
    </span>
  );
}

function causeOf({ values }: NonNullable<Message['fault']>): string {
  return String((values as { cause?: string }).cause);
}
