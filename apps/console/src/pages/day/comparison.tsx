import type { ReactNode } from 'react';
import { PAGE_INFO, usePages } from '../../api.ts';
import { figure, say } from '../../language.ts';
import { Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { useRegion } from '../../region.ts';
import { type Named, nameOf, word } from '../../words.ts';
import type { Plan } from './queries.ts';

interface Outcome {
  readonly ride: { departure: string; participant: Named } | null;
  readonly assignment: { pickup: { time: string } } | null;
  readonly unservedReason: string | null;
}

const OUTCOME = '{ ride { departure participant { name subject } } assignment { pickup { time } } unservedReason }';
const QUERY = `query ($from: ID!, $to: ID!, $after: String) { planDifferences(fromId: $from, toId: $to, first: 6, after: $after) {
  ${PAGE_INFO} nodes { kind participant { name subject } before ${OUTCOME} after ${OUTCOME} } } }`;

export function Comparison({ plan, published }: { plan: Plan; published: Plan }): ReactNode {
  const { time } = useRegion();
  const pages = usePages<{ kind: string; participant: Named; before: Outcome; after: Outcome }>(QUERY, {
    from: published.id,
    to: plan.id,
  });
  const describe = ({ ride, assignment, unservedReason }: Outcome): string => {
    if (assignment) return `${time(assignment.pickup.time)} ${say('with', 'med')} ${nameOf(ride?.participant)}`;
    return ride ? `${say('Drives at', 'Kjører kl.')} ${time(ride.departure)}` : word(unservedReason ?? '–');
  };
  const step = (field: 'served' | 'kmSaved'): string =>
    `${figure(published.impact?.[field])} → ${figure(plan.impact?.[field])}`;
  const title = say('Compared with the published plan', 'Sammenlignet med den publiserte planen');
  return (
    <Panel title={title}>
      <p>{`${say('With a ride', 'Med skyss')}: ${step('served')}. ${say('Kilometres saved', 'Kilometer spart')}: ${step('kmSaved')}. ${say('People affected', 'Berørte')}: ${figure(pages.data?.pages[0].totalCount)}.`}</p>
      <PagedTable
        label={title}
        pages={pages}
        empty={say('Nobody would notice a difference.', 'Ingen ville merket forskjell.')}
        columns={[
          [say('Name', 'Navn'), (row) => nameOf(row.participant)],
          [say('Change', 'Endring'), (row) => word(row.kind)],
          [say('Published', 'Publisert'), (row) => describe(row.before)],
          [say('This version', 'Denne versjonen'), (row) => describe(row.after)],
        ]}
      />
    </Panel>
  );
}
