import { Empty, figure, graphql, hourText, percent, type ResultOf, shortDateText } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Figures, Panel } from '../../parts/layout.tsx';
import { RowsTable } from '../../parts/tables.tsx';
import { t } from '../../texts.ts';
import { Bars } from './charts.tsx';

const FIGURES = graphql(`
  fragment Figures on ReportFigures {
    people
    riders
    trips
    drivers
    passengers
    served
    confirmed
    denied
    carsSaved
    kmSaved
    co2SavedKg
  }
`);

export const REPORT = graphql(
  `
    query ($filter: ReportFilter!, $by: ReportKey) {
      report(filter: $filter, by: $by) {
        isWithheld
        step
        total {
          ...Figures
        }
        groups {
          name
          isRest
          figures {
            ...Figures
          }
        }
        periods {
          start
          figures {
            ...Figures
          }
        }
        unmet {
          zone
          hour
          reason
          isRest
          trips
          people
        }
      }
    }
  `,
  [FIGURES],
);

export const KEYS = ['EMPLOYER', 'WORKPLACE', 'ZONE'] as const;

type Report = ResultOf<typeof REPORT>['report'];
type Sums = ResultOf<typeof FIGURES>;

/** More would not fit on a council's two pages. The workbook has them all. */
const UNMET_SHOWN = 8;

export function Findings({ report, by }: { report: Report; by: (typeof KEYS)[number] }): ReactNode {
  const { total, isWithheld, groups, unmet } = report;
  if (!total) return <Empty>{t(isWithheld ? 'report.withheld' : 'report.empty')}</Empty>;
  const title = t(`report.groups.${by}`);
  return (
    <>
      <Totals {...total} />
      <Trends {...report} />
      <Panel title={title}>
        <RowsTable
          label={title}
          rows={groups}
          first={groups.length}
          empty=""
          columns={[
            [t(`report.key.${by}`), ({ name, isRest }) => name ?? t(isRest ? 'report.rest' : 'report.notKnown')],
            [t('report.people'), ({ figures }) => figure(figures.people)],
            [t('common.trips'), ({ figures }) => figure(figures.trips)],
            [
              t('impact.passengersWithRide'),
              ({ figures }) => t('table.shown', { shown: figures.served, total: figures.passengers }),
            ],
            [t('impact.confirmed'), ({ figures }) => figure(figures.confirmed)],
            [t('impact.carsLeftAtHome'), ({ figures }) => figure(figures.carsSaved)],
            [t('impact.drivingSaved'), ({ figures }) => `${figure(figures.kmSaved)} km`],
            [t('impact.co2Saved'), ({ figures }) => `${figure(figures.co2SavedKg)} kg`],
          ]}
        />
      </Panel>
      <Panel title={t('report.unmet')}>
        <RowsTable
          label={t('report.unmet')}
          rows={unmet}
          first={UNMET_SHOWN}
          empty={t(total.served < total.passengers ? 'report.unmetWithheld' : 'history.everybodyHadRide')}
          columns={[
            [t('report.key.ZONE'), ({ zone, isRest }) => zone ?? t(isRest ? 'report.rest' : 'report.notKnown')],
            [
              t('report.hour'),
              ({ hour }) => (hour === null ? t('common.all') : `${hourText(hour)}–${hourText(hour + 1)}`),
            ],
            [t('report.unmetTrips'), ({ trips }) => figure(trips)],
            [t('report.people'), ({ people }) => figure(people)],
            [t('report.commonestReason'), ({ reason }) => (reason ? t(`reason.${reason}`) : '–')],
          ]}
        />
      </Panel>
    </>
  );
}

function Totals({
  people,
  riders,
  trips,
  drivers,
  passengers,
  served,
  confirmed,
  denied,
  carsSaved,
  kmSaved,
  co2SavedKg,
}: Sums): ReactNode {
  return (
    <Figures
      items={[
        [t('report.people'), figure(people), t('report.riders', { count: riders })],
        [t('common.trips'), figure(trips), t('report.driven', { count: drivers })],
        [
          t('impact.passengersWithRide'),
          figure(served),
          t('impact.ofAll', { count: passengers, share: percent(passengers ? served / passengers : null) }),
        ],
        [t('impact.confirmed'), figure(confirmed), t('impact.confirmedOf', { planned: served, denied })],
        [t('impact.carsLeftAtHome'), figure(carsSaved), t('report.carDays')],
        [t('impact.drivingSaved'), `${figure(kmSaved)} km`],
        [t('impact.co2Saved'), `${figure(co2SavedKg)} kg`],
      ]}
    />
  );
}

function Trends({ periods, step }: Report): ReactNode {
  const chart = (title: string, value: keyof Sums, whole?: keyof Sums): ReactNode => (
    <Panel title={title}>
      <Bars
        label={title}
        bars={periods.map(({ start, figures }) => ({
          key: start,
          label: shortDateText(start, step === 'MONTH' ? 'month' : 'day'),
          value: figures?.[value],
          whole: whole && figures?.[whole],
        }))}
      />
    </Panel>
  );
  return (
    <div className="pair">
      {chart(t('report.servedChart', { step }), 'served', 'passengers')}
      {chart(t('report.kmChart', { step }), 'kmSaved')}
    </div>
  );
}
