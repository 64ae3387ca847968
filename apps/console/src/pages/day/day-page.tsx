import { Alert, Button } from '@digdir/designsystemet-react';
import {
  addDays,
  Choice,
  dateText,
  Empty,
  Failure,
  graphql,
  Loaded,
  RegionContext,
  useAnswer,
  useChange,
  useRegion,
  validDate,
} from '@samkjor/web';
import { type ReactNode, useMemo, useState } from 'react';
import { useAddress } from '../../address.ts';
import { capitalised } from '../../names.ts';
import { useNow } from '../../now.ts';
import { Done } from '../../parts/dialogs.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Page } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import type { Day } from './day-context.ts';
import { PublishButton } from './publish.tsx';
import { isUnderWay, useVersions, type Version } from './queries.ts';
import { Sharing } from './sharing.tsx';
import { Stranded } from './stranded.tsx';
import { VersionView } from './version.tsx';

const PLAN_DAY = graphql(`
  mutation ($date: Date!) {
    planDay(date: $date) {
      id
    }
  }
`);
const TRIPS = graphql(`
  query ($date: Date!) {
    trips(filter: { from: $date, to: $date }, first: 0) {
      totalCount
    }
  }
`);

/** In the morning it opens on today, and from noon on tomorrow. */
export function DayPage(): ReactNode {
  const region = useRegion();
  const [address, change] = useAddress();
  const [usual] = useState(addDays(region.today, useNow().isMorning ? 0 : 1));
  const date = validDate(address.date) ?? usual;
  const onThisDate = useMemo(
    () => ({ ...region, time: (instant: string) => region.time(instant, date) }),
    [region, date],
  );
  const goTo = (chosen: string): void => change({ date: chosen, plan: undefined, car: undefined });
  const actions = (
    <>
      {(['day.today', 'day.tomorrow'] as const).map((text, days) => (
        <Button
          key={text}
          variant={date === addDays(region.today, days) ? 'secondary' : 'tertiary'}
          aria-pressed={date === addDays(region.today, days)}
          onClick={() => goTo(addDays(region.today, days))}
        >
          {t(text)}
        </Button>
      ))}
      <Filter type="date" label={t('common.date')} value={date} onChange={goTo} />
    </>
  );
  return (
    <Page title={capitalised(dateText(date, 'full'))} actions={actions}>
      <RegionContext.Provider value={onThisDate}>
        <Loaded query={useVersions(date)}>
          {(versions) => <Versions key={date} date={date} versions={versions} />}
        </Loaded>
      </RegionContext.Provider>
    </Page>
  );
}

function Versions({ date, versions }: { date: string; versions: Version[] }): ReactNode {
  const { today } = useRegion();
  const [address, change] = useAddress();
  const [done, setDone] = useState<string>();
  const [published, draft] = ['PUBLISHED', 'DRAFT'].map((wanted) => versions.find(({ state }) => state === wanted));
  const shown = versions.find(({ id }) => id === address.plan) ?? published ?? versions.at(0);
  const show = (id: string): void => change({ date, plan: id === published?.id ? undefined : id });
  const planNow = useChange(PLAN_DAY, ({ id }) => (setDone(undefined), show(id)));
  const onRevised: Day['onRevised'] = ({ id, state }, text) => {
    change({ date, plan: state === 'DRAFT' ? id : undefined });
    setDone(text);
  };
  // One that was passed over for a later run is not worth a word.
  const isPassedOver = versions.some(
    ({ version, state, isMended }) =>
      !isMended && ['PUBLISHED', 'SUPERSEDED'].includes(state) && version > (draft?.version ?? 0),
  );
  const newer = draft && shown && draft.version > shown.version && date >= today ? draft : undefined;
  return (
    <>
      <div className="row">
        {shown?.state === 'DRAFT' && date >= today && (
          <PublishButton
            id={shown.id}
            replace={published !== undefined}
            onDone={(plan) => onRevised(plan, t('publish.done'))}
          />
        )}
        {date >= today && (
          <Button
            variant={shown ? 'secondary' : 'primary'}
            disabled={versions.some(isUnderWay)}
            loading={planNow.isPending}
            onClick={() => planNow.isPending || planNow.mutate({ date })}
          >
            {t((published ?? draft) ? 'day.planAgain' : 'day.planNow')}
          </Button>
        )}
        <Sharing date={date} shown={shown} isPublished={published !== undefined} />
        {versions.length > 1 && (
          <div className="end">
            <Choice
              label={t('day.version')}
              value={shown!.id}
              options={versions.map(({ id, version, state }) => [id, `${version}: ${t(`planState.${state}`)}`])}
              onChange={(id) => (setDone(undefined), show(id))}
            />
          </div>
        )}
      </div>
      {done && <Done key={done}>{done}</Done>}
      {published && <Stranded planId={published.id} />}
      <Failure error={planNow.error} />
      {draft && draft !== shown && !isPassedOver && (newer ?? shown === published) && date >= today && (
        <Alert data-color="info">
          <div className="row centred spread">
            {t(newer ? 'day.newerDraft' : 'day.otherDraft', { version: draft.version })}
            <Button variant="secondary" onClick={() => show(draft.id)}>
              {t('day.showDraft')}
            </Button>
          </div>
        </Alert>
      )}
      {shown ? <VersionView version={shown} published={published} onRevised={onRevised} /> : <NoPlan date={date} />}
    </>
  );
}

function NoPlan({ date }: { date: string }): ReactNode {
  return (
    <Loaded query={useAnswer(TRIPS, { date })}>
      {({ totalCount }) => <Empty>{t('day.empty', { count: totalCount })}</Empty>}
    </Loaded>
  );
}
