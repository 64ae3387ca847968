import { Tag } from '@digdir/designsystemet-react';
import {
  addDays,
  type Answer,
  Choice,
  dateText,
  Empty,
  figure,
  graphql,
  hourText,
  Loaded,
  type Query,
  type ResultOf,
  useAnswer,
  useRegion,
  validDate,
} from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { Filter } from '../../parts/fields.tsx';
import { type Impact, IMPACT, ImpactFigures } from '../../parts/impact.tsx';
import { Page, Panel } from '../../parts/layout.tsx';
import { RowsTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { Assignments } from './assignments.tsx';
import { Bars, type Period, type Unmet, UNMET, UnmetGrid } from './charts.tsx';

const GROUPS = graphql(
  `
    query ($from: Date, $to: Date, $by: [Dimension!]) {
      impact(from: $from, to: $to, groupBy: $by) {
        day
        week
        month
        impact {
          ...Impact
        }
      }
    }
  `,
  [IMPACT],
);
const UNMET_DEMAND = graphql(
  `
    query ($from: Date, $to: Date) {
      unmetDemand(from: $from, to: $to) {
        ...Unmet
      }
    }
  `,
  [UNMET],
);
const PUBLISHED = graphql(`
  query ($from: Date, $to: Date) {
    plans(filter: { from: $from, to: $to, state: PUBLISHED }, first: 400) {
      nodes {
        isDemo
      }
    }
  }
`);

const STEPS = ['DAY', 'WEEK', 'MONTH'] as const;

type Group = Answer<ResultOf<typeof GROUPS>>[number];

interface Span {
  readonly period: { readonly from: string; readonly to: string };
  readonly by: (typeof STEPS)[number];
}

export default function HistoryPage(): ReactNode {
  const { today } = useRegion();
  const [address, change] = useAddress();
  const period = {
    from: validDate(address.from) ?? addDays(today, -28),
    to: validDate(address.to) ?? addDays(today, 7),
  };
  const by = STEPS.find((step) => step === address.by) ?? 'DAY';

  const hasDemo = useAnswer(PUBLISHED, period).data?.nodes.some((plan) => plan.isDemo);
  const actions = (
    <>
      <Filter type="date" label={t('common.from')} value={period.from} onChange={(from) => change({ from })} />
      <Filter type="date" label={t('common.to')} value={period.to} onChange={(to) => change({ to })} />
      <Choice
        label={t('history.by')}
        value={by}
        onChange={(chosen) => change({ by: chosen })}
        options={STEPS.map((step) => [step, t(`step.${step}`)])}
      />
    </>
  );
  return (
    <Page title={t('common.history')} actions={actions}>
      <div className="row centred">
        {hasDemo && <Tag data-color="warning">{t('common.demoData')}</Tag>}
        <span>{t('history.caveat')}</span>
      </div>
      <Report period={period} by={by} />
    </Page>
  );
}

function Report({ period, by }: Span): ReactNode {
  const total = useAnswer(GROUPS, period);
  const groups = useAnswer(GROUPS, { ...period, by: [by] });
  const unmet = useAnswer(UNMET_DEMAND, period);
  const report = (impact: Impact): ReactNode =>
    impact.drivers === 0 && impact.passengers === 0 ? (
      <Empty>{t('history.empty')}</Empty>
    ) : (
      <>
        <ImpactFigures impact={impact} />
        <Trends groups={groups} />
        <Panel title={t('history.unmetTitle')}>
          <Loaded query={unmet}>{(rows) => <UnmetDemand rows={rows} />}</Loaded>
        </Panel>
        <Assignments period={period} />
      </>
    );
  return <Loaded query={total}>{([{ impact }]) => report(impact!)}</Loaded>;
}

function Trends({ groups }: { groups: Query<readonly Group[]> }): ReactNode {
  const periodOf = ({ day, week, month, impact }: Group): Period => {
    const key = (day ?? week ?? month)!;
    return { key, label: day ? dateText(day) : key, impact: impact! };
  };
  const chart = (title: string, field: keyof Impact, whole?: keyof Impact): ReactNode => (
    <Panel title={title}>
      <Loaded query={groups}>
        {(all) => <Bars label={title} field={field} whole={whole} periods={all.map(periodOf)} />}
      </Loaded>
    </Panel>
  );
  return (
    <div className="pair">
      {chart(t('history.servedChart'), 'served', 'passengers')}
      {chart(t('common.kilometresSaved'), 'kmSaved')}
    </div>
  );
}

function UnmetDemand({ rows }: { rows: Unmet[] }): ReactNode {
  if (rows.length === 0) return <Empty>{t('history.everybodyHadRide')}</Empty>;
  return (
    <div className="pair">
      <UnmetGrid unmet={rows} />
      <RowsTable
        label={t('history.unmetTable')}
        rows={rows.toSorted((a, b) => b.trips! - a.trips!).slice(0, 5)}
        empty=""
        columns={[
          [t('common.zone'), (row) => row.zone],
          [t('history.hour'), (row) => hourText(row.hour)],
          [t('common.reason'), (row) => t(`reason.${row.reason}`)],
          [t('common.trips'), (row) => figure(row.trips)],
        ]}
      />
    </div>
  );
}
