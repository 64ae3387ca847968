import { Button, Tag } from '@digdir/designsystemet-react';
import { Choice, dateText, graphql, language, Loaded, useAnswer, useRegion, validDate } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress, withoutBlanks } from '../../address.ts';
import { Download } from '../../parts/dialogs.tsx';
import { optionsOf, useEmployers } from '../../parts/employers.ts';
import { Page } from '../../parts/layout.tsx';
import { useZones } from '../../parts/meeting-points.ts';
import { t } from '../../texts.ts';
import { Findings, KEYS, REPORT } from './findings.tsx';
import { type Period, PeriodFields, ReportSections } from './frame.tsx';
import { quartersUntil } from './quarters.ts';

const PUBLISHED = graphql(`
  query ($from: Date, $to: Date) {
    plans(filter: { from: $from, to: $to, state: PUBLISHED }, first: 400) {
      nodes {
        isDemo
      }
    }
  }
`);

const QUARTERS_OFFERED = 8;

export default function ReportPage(): ReactNode {
  const [{ employerId, workplaceId, zone, ...address }, change] = useAddress();
  const quarters = quartersUntil(useRegion().today, QUARTERS_OFFERED);
  const period = { from: validDate(address.from) ?? quarters[0].from, to: validDate(address.to) ?? quarters[0].to };
  const quarter = quarters.find(({ from, to }) => from === period.from && to === period.to);
  const by = KEYS.find((key) => key === address.by) ?? KEYS[0];
  const filter = { ...withoutBlanks({ employerId, workplaceId, zone }), ...period };
  const query = new URLSearchParams({ ...filter, by: by.toLowerCase(), language: language.code });
  const actions = (
    <div className="row screen-only">
      <Button variant="secondary" onClick={() => print()}>
        {t('print.print')}
      </Button>
      <Download path={`/export/report.xlsx?${query}`} name={`${t('report.tab')} ${period.from} ${period.to}.xlsx`}>
        {t('history.downloadXlsx')}
      </Download>
    </div>
  );
  return (
    <Page title={quarter ? t('report.titleOf', { quarter: quarter.name }) : t('report.title')} actions={actions}>
      <ReportSections {...period} />
      <div className="row screen-only">
        <Choice
          label={t('report.period')}
          value={quarter?.from}
          onChange={(from) => change({ from, to: quarters.find((each) => each.from === from)?.to })}
          options={[
            ...(quarter ? [] : [['', t('report.ownDates')] as const]),
            ...quarters.map(({ from, name }) => [from, name] as const),
          ]}
        />
        <PeriodFields {...period} />
        <Narrowing />
        <Choice
          label={t('report.by')}
          value={by}
          onChange={(key) => change({ by: key })}
          options={KEYS.map((key) => [key, t(`report.key.${key}`)])}
        />
      </div>
      <Scope period={period} />
      <Loaded query={useAnswer(REPORT, { filter, by })}>{(report) => <Findings report={report} by={by} />}</Loaded>
      <p className="quiet method">{t('report.method')}</p>
    </Page>
  );
}

function Narrowing(): ReactNode {
  const [{ employerId, workplaceId, zone }, change] = useAddress();
  const employers = useEmployers().data ?? [];
  const workplaces = employers
    .filter(({ id }) => !employerId || id === employerId)
    .flatMap((employer) =>
      employer.workplaces.map(({ id, name }) => ({
        id,
        name: employerId || name === employer.name ? name : `${name} (${employer.name})`,
      })),
    );
  const all = t('common.all');
  return (
    <>
      <Choice
        label={t('common.employer')}
        value={employerId}
        onChange={(id) => change({ employerId: id, workplaceId: undefined })}
        options={optionsOf(employers, all)}
      />
      <Choice
        label={t('report.key.WORKPLACE')}
        value={workplaceId}
        onChange={(id) => change({ workplaceId: id })}
        options={optionsOf(workplaces, all)}
      />
      <Choice
        label={t('report.key.ZONE')}
        value={zone}
        onChange={(id) => change({ zone: id })}
        options={optionsOf(useZones(), all)}
      />
    </>
  );
}

/** In words, since the fields are not printed. */
function Scope({ period }: { period: Period }): ReactNode {
  const [{ employerId, workplaceId, zone }] = useAddress();
  const employers = useEmployers().data ?? [];
  const names = [
    employers.find(({ id }) => id === employerId)?.name,
    employers.flatMap(({ workplaces }) => workplaces).find(({ id }) => id === workplaceId)?.name,
    zone && t('report.livingIn', { zone }),
  ].filter(Boolean);
  return (
    <div className="row centred">
      <strong>
        {dateText(period.from)} – {dateText(period.to)}: {names.join(', ') || t('report.everybody')}
      </strong>
      {useAnswer(PUBLISHED, period).data?.nodes.some(({ isDemo }) => isDemo) && (
        <Tag data-color="warning">{t('common.demoData')}</Tag>
      )}
    </div>
  );
}
