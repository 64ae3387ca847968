import { Alert, Button, Tag } from '@digdir/designsystemet-react';
import { Failure, FaultText, graphql, Loaded, percent, useChange, useRegion } from '@samkjor/web';
import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { Confirm } from '../../parts/dialogs.tsx';
import { ImpactFigures } from '../../parts/impact.tsx';
import { Sections } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { CarsView } from './cars.tsx';
import { Comparison, LateChanges } from './changes.tsx';
import { type Day, DayContext, useDay } from './day-context.ts';
import { isUnderWay, type Plan, usePlan, type Version } from './queries.ts';
import { Telling, useMessageCounts } from './telling.tsx';
import { WithoutRide } from './without-ride.tsx';

const CANCEL = graphql(`
  mutation ($id: ID!) {
    cancelPlan(id: $id) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!) {
    updatePlan(id: $id) {
      id
      state
    }
  }
`);

interface Props extends Pick<Day, 'onRevised'> {
  readonly version: Version;
  readonly published?: Version;
}

export function VersionView({ version, published, onRevised }: Props): ReactNode {
  const { today } = useRegion();
  const isOpen = ({ state, date }: Plan): boolean => date >= today && (state === 'DRAFT' || state === 'PUBLISHED');
  return (
    <Loaded query={usePlan(version)}>
      {(plan) =>
        isUnderWay(plan) ? (
          <Progress plan={plan} />
        ) : (
          <DayContext.Provider value={{ plan, isOpen: isOpen(plan), onRevised }}>
            <Standing />
            {plan.impact && <ImpactFigures impact={plan.impact} />}
            {plan.impact && <Views published={published} />}
          </DayContext.Provider>
        )
      }
    </Loaded>
  );
}

function Standing(): ReactNode {
  const { plan, isOpen, onRevised } = useDay();
  const update = useChange(UPDATE, (next) => onRevised(next, t('day.updated')));
  const isDraft = plan.state === 'DRAFT';
  return (
    <>
      <div className="row centred">
        <Tag data-color={plan.state === 'PUBLISHED' ? 'success' : plan.state === 'FAILED' ? 'danger' : 'neutral'}>
          {t('day.stateOfVersion', { state: t(`planState.${plan.state}`), version: plan.version })}
        </Tag>
        {plan.isDemo && <Tag data-color="warning">{t('common.demoData')}</Tag>}
        {isDraft && (
          <Confirm
            label={t('day.discard')}
            question={t('day.discardQuestion')}
            mutation={CANCEL}
            variables={{ id: plan.id }}
          />
        )}
        {plan.impact && (
          <span>{[isDraft && t('day.nobodyTold'), proofOf(plan), sourceOf(plan)].filter(Boolean).join(' ')}</span>
        )}
      </div>
      {isDraft && isOpen && !plan.isUpToDate && (
        <Alert data-color="info">
          <div className="row centred spread">
            {t('day.outOfDate')}
            <Button
              variant="secondary"
              loading={update.isPending}
              onClick={() => update.isPending || update.mutate({ id: plan.id })}
            >
              {t('day.update')}
            </Button>
          </div>
        </Alert>
      )}
      <Failure error={update.error} />
      {[...(plan.failureFault ? [plan.failureFault] : []), ...plan.warningFaults].map((fault) => (
        <Alert key={fault.message} data-color={fault === plan.failureFault ? 'danger' : 'warning'}>
          <FaultText fault={fault} />
        </Alert>
      ))}
    </>
  );
}

function Views({ published }: Pick<Props, 'published'>): ReactNode {
  const { plan } = useDay();
  const [address] = useAddress();
  const troubled = useMessageCounts(plan.date).data?.troubled ?? 0;
  const changes = plan.state === 'PUBLISHED' ? <LateChanges /> : published && <Comparison published={published} />;
  const views = [
    ['cars', t('rides.cars'), <CarsView />],
    ['unserved', t('day.withoutRide', { count: plan.unserved.totalCount }), <WithoutRide />],
    ['changes', t('changes.tab'), changes],
    ['messages', t('telling.tab', { troubled }), <Telling />],
  ].filter(([, , content]) => content) as [name: string, title: string, content: ReactNode][];
  const [chosen, , content] = views.find(([name]) => name === address.view) ?? views[0];
  const hrefOf = (view: string): string => `/day?${new URLSearchParams({ ...address, date: plan.date, view })}`;
  return (
    <>
      <Sections label={t('day.views')} links={views.map(([name, title]) => [hrefOf(name), title, name === chosen])} />
      {content}
    </>
  );
}

function sourceOf({ travelSource }: Plan): string {
  if (!travelSource || travelSource.endsWith('(an estimate)')) return t('day.timesEstimated');
  const [, router, map] = /^(.+?) on (.+)$/.exec(travelSource) ?? [];
  return map ? t('day.timesFromMap', { router, map }) : t('day.timesFrom', { source: travelSource });
}

function proofOf({
  bound,
  isOptimal,
  isMended,
  publishedAt,
  unservedCount,
  served,
  certifiedGap,
}: Plan): string | undefined {
  if (!bound) return isMended && publishedAt ? t('day.mended') : undefined;
  if (isOptimal) return t('day.provedBest');
  const fewer = unservedCount! - (bound.unserved ?? unservedCount!);
  const within = t('day.withinBounds', {
    more: bound.served - served!,
    gap: percent(Math.ceil(1000 * certifiedGap!) / 1000, 1),
  });
  return fewer > 0 ? `${t('day.fewerUnserved', { fewer })} ${within}` : within;
}

function Progress({ plan: { id, state, progress } }: { plan: Plan }): ReactNode {
  const stop = useChange(CANCEL);
  return (
    <div className="panel">
      <p role="status">{progress ? t(`stage.${progress.stage}`) : t(`planState.${state}`)} …</p>
      <progress aria-label={t('day.progress')} value={progress?.share} />
      {progress?.served != null && <p>{t('day.servedSoFar', { count: progress.served })}</p>}
      <Failure error={stop.error} />
      <div className="row">
        <Button variant="secondary" onClick={() => stop.mutate({ id })}>
          {t('day.stop')}
        </Button>
      </div>
    </div>
  );
}
