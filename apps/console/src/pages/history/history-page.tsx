import { Tag } from '@digdir/designsystemet-react';
import type { ReactNode } from 'react';
import { type Connection, useAnswer } from '../../api.ts';
import { addDays, dateText, figure, say } from '../../language.ts';
import { Choice, Filter } from '../../parts/fields.tsx';
import { type Impact, IMPACT, ImpactFigures } from '../../parts/impact.tsx';
import { Page, Panel } from '../../parts/layout.tsx';
import { Empty, Loaded } from '../../parts/states.tsx';
import { RowsTable } from '../../parts/tables.tsx';
import { useAddress, useRegion, validDate } from '../../region.ts';
import { word } from '../../words.ts';
import { Assignments } from './assignments.tsx';
import { Bars, type Unmet, UnmetGrid } from './charts.tsx';

const GROUPS = `query ($from: Date, $to: Date, $by: [Dimension!]) { impact(from: $from, to: $to, groupBy: $by) { day week month impact { ${IMPACT} } } }`;
const UNMET = 'query ($from: Date, $to: Date) { unmetDemand(from: $from, to: $to) { zone hour reason trips } }';
const DEMO =
  'query ($from: Date, $to: Date) { plans(filter: { from: $from, to: $to, state: PUBLISHED }, first: 400) { nodes { isDemo } } }';

type Group = Record<'day' | 'week' | 'month', string | null> & { impact: Impact };

export default function HistoryPage(): ReactNode {
  const { today } = useRegion();
  const [address, change] = useAddress();
  const period = {
    from: validDate(address.from) ?? addDays(today, -28),
    to: validDate(address.to) ?? addDays(today, 7),
  };
  const by = address.by ?? 'DAY';
  const [total, groups] = [useAnswer<Group[]>(GROUPS, period), useAnswer<Group[]>(GROUPS, { ...period, by: [by] })];
  const unmet = useAnswer<Unmet[]>(UNMET, period);
  const hasDemo = useAnswer<Connection<{ isDemo: boolean }>>(DEMO, period).data?.nodes.some((plan) => plan.isDemo);
  const chart = (title: string, field: keyof Impact, whole?: keyof Impact): ReactNode => (
    <Panel title={title}>
      <Loaded query={groups}>
        {(all) => (
          <Bars
            label={title}
            field={field}
            whole={whole}
            periods={all.map(({ day, week, month, impact }) => ({
              key: (day ?? week ?? month)!,
              label: day ? dateText(day) : (week ?? month)!,
              impact,
            }))}
          />
        )}
      </Loaded>
    </Panel>
  );
  const actions = (
    <>
      <Filter type="date" label={say('From', 'Fra')} value={period.from} onChange={(from) => change({ from })} />
      <Filter type="date" label={say('To', 'Til')} value={period.to} onChange={(to) => change({ to })} />
      <Choice
        label={say('By', 'Per')}
        value={by}
        onChange={(chosen) => change({ by: chosen })}
        options={[
          ['DAY', say('Day', 'Dag')],
          ['WEEK', say('Week', 'Uke')],
          ['MONTH', say('Month', 'Måned')],
        ]}
      />
    </>
  );
  return (
    <Page title={say('History', 'Historikk')} actions={actions}>
      <div className="row centred">
        {hasDemo && <Tag data-color="warning">{say('Demo data', 'Demodata')}</Tag>}
        <span>
          {say(
            'The figures are of planned rides, against everybody driving alone. Nobody reports whether a ride took place.',
            'Tallene gjelder planlagt skyss, mot at alle kjører alene. Ingen melder om skyssen fant sted.',
          )}
        </span>
      </div>
      <Loaded query={total}>
        {([{ impact }]) =>
          impact.drivers === 0 && impact.passengers === 0 ? (
            <Empty>{say('No plan was published for these dates.', 'Ingen plan er publisert for disse datoene.')}</Empty>
          ) : (
            <>
              <ImpactFigures impact={impact} />
              <div className="pair">
                {chart(
                  say('Passengers with a ride, and without in grey', 'Passasjerer med skyss, og uten i grått'),
                  'served',
                  'passengers',
                )}
                {chart(say('Kilometres saved', 'Kilometer spart'), 'kmSaved')}
              </div>
              <Panel title={say('Where drivers are wanted', 'Her trengs det sjåfører')}>
                <Loaded query={unmet}>{(rows) => <UnmetDemand rows={rows} />}</Loaded>
              </Panel>
              <Assignments period={period} />
            </>
          )
        }
      </Loaded>
    </Page>
  );
}

function UnmetDemand({ rows }: { rows: Unmet[] }): ReactNode {
  if (rows.length === 0) return <Empty>{say('Everybody had a ride.', 'Alle fikk skyss.')}</Empty>;
  return (
    <div className="pair">
      <UnmetGrid unmet={rows} />
      <RowsTable
        label={say('The largest groups without a ride', 'De største gruppene uten skyss')}
        rows={rows.toSorted((a, b) => b.trips - a.trips).slice(0, 5)}
        empty=""
        columns={[
          [say('Zone', 'Sone'), (row) => row.zone],
          [say('Hour', 'Time'), (row) => `${String(row.hour).padStart(2, '0')}:00`],
          [say('Reason', 'Årsak'), (row) => word(row.reason)],
          [say('Trips', 'Reiser'), (row) => figure(row.trips)],
        ]}
      />
    </div>
  );
}
