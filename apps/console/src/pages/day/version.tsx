import { Alert, Button, Tag } from '@digdir/designsystemet-react';
import { Failure, FaultText, graphql, percent, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { ImpactFigures } from '../../parts/impact.tsx';
import { t } from '../../texts.ts';
import { Comparison } from './comparison.tsx';
import { isUnderWay, type Plan } from './queries.ts';
import { Rides } from './rides.tsx';

const CANCEL = graphql(`
  mutation ($id: ID!) {
    cancelPlan(id: $id) {
      id
    }
  }
`);

export function Version({ plan, published }: { plan: Plan; published?: Plan }): ReactNode {
  if (isUnderWay(plan)) return <Progress plan={plan} />;
  return (
    <>
      <div className="row centred">
        <Tag data-color={plan.state === 'PUBLISHED' ? 'success' : plan.state === 'FAILED' ? 'danger' : 'neutral'}>
          {t('day.stateOfVersion', { state: t(`planState.${plan.state}`), version: plan.version })}
        </Tag>
        {plan.isDemo && <Tag data-color="warning">{t('common.demoData')}</Tag>}
        {plan.impact && <span>{`${proofOf(plan)} ${sourceOf(plan)}`}</span>}
      </div>
      {plan.failureFault && (
        <Alert data-color="danger">
          <FaultText fault={plan.failureFault} />
        </Alert>
      )}
      {plan.warningFaults.map((warning) => (
        <Alert key={warning.message} data-color="warning">
          <FaultText fault={warning} />
        </Alert>
      ))}
      {plan.impact && <ImpactFigures impact={plan.impact} />}
      {plan.impact && published && plan !== published && <Comparison plan={plan} published={published} />}
      {plan.impact && <Rides planId={plan.id} />}
    </>
  );
}

function sourceOf({ travelSource }: Plan): string {
  if (!travelSource || travelSource.endsWith('(an estimate)')) return t('day.timesEstimated');
  const [, router, map] = /^(.+?) on (.+)$/.exec(travelSource) ?? [];
  return map ? t('day.timesFromMap', { router, map }) : t('day.timesFrom', { source: travelSource });
}

function proofOf({ bound, isOptimal, unservedCount, served, certifiedGap }: Plan): string {
  if (!bound) return t('day.mended');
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
