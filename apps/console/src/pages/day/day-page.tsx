import { Button } from '@digdir/designsystemet-react';
import {
  addDays,
  Choice,
  dateText,
  Empty,
  Failure,
  graphql,
  Loaded,
  RegionContext,
  useChange,
  useRegion,
  validDate,
} from '@samkjor/web';
import { type ReactNode, useMemo } from 'react';
import { useAddress } from '../../address.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { Filter } from '../../parts/fields.tsx';
import { Page } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { isUnderWay, useVersions } from './queries.ts';
import { Stranded } from './stranded.tsx';
import { Version } from './version.tsx';

const PLAN_DAY = graphql(`
  mutation ($date: Date!) {
    planDay(date: $date) {
      id
    }
  }
`);
const PUBLISH = graphql(`
  mutation ($id: ID!, $replace: Boolean) {
    publishPlan(id: $id, replace: $replace) {
      id
    }
  }
`);

export function DayPage(): ReactNode {
  const region = useRegion();
  const { today } = region;
  const [address, change] = useAddress();
  const date = validDate(address.date) ?? addDays(today, 1);
  const versions = useVersions(date);
  const plans = versions.data ?? [];
  const published = plans.find(({ state }) => state === 'PUBLISHED');
  const plan = plans.find(({ id }) => id === address.plan) ?? published ?? plans[0];
  const planNow = useChange(PLAN_DAY, ({ id }) => change({ date, plan: id, ride: undefined }));
  const title = dateText(date, 'full');
  const onThisDate = useMemo(
    () => ({ ...region, time: (instant: string) => region.time(instant, date) }),
    [region, date],
  );

  const actions = (
    <>
      <Filter
        type="date"
        label={t('common.date')}
        value={date}
        onChange={(chosen) => change({ date: chosen, plan: undefined, ride: undefined })}
      />
      {plans.length > 1 && (
        <Choice
          label={t('day.version')}
          value={plan.id}
          options={plans.map(({ id, version, state }) => [id, `${version}: ${t(`planState.${state}`)}`])}
          onChange={(id) => change({ date, plan: id === published?.id ? undefined : id, ride: undefined })}
        />
      )}
      <Button
        variant={plan ? 'secondary' : 'primary'}
        disabled={date < today || plans.some(isUnderWay)}
        loading={planNow.isPending}
        onClick={() => planNow.mutate({ date })}
      >
        {t('day.planNow')}
      </Button>
      {plan?.state === 'DRAFT' && (
        <Publish id={plan.id} replace={published !== undefined} onDone={() => change({ plan: undefined })} />
      )}
    </>
  );
  return (
    <Page title={title[0].toUpperCase() + title.slice(1)} actions={actions}>
      {published && <Stranded planId={published.id} />}
      <Failure error={planNow.error} />
      <RegionContext.Provider value={onThisDate}>
        <Loaded query={versions}>
          {() => (plan ? <Version plan={plan} published={published} /> : <Empty>{t('day.empty')}</Empty>)}
        </Loaded>
      </RegionContext.Provider>
    </Page>
  );
}

function Publish({ id, replace, onDone }: { id: string; replace: boolean; onDone: () => void }): ReactNode {
  const question = replace ? t('day.replaceQuestion') : t('day.publishQuestion');
  return (
    <Confirm
      variant="primary"
      label={t('day.publish')}
      question={question}
      mutation={PUBLISH}
      variables={{ id, replace }}
      onDone={onDone}
    />
  );
}
