import { Alert, Heading, Tag } from '@digdir/designsystemet-react';
import { graphql, Loaded, useAnswer } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Redirect } from 'wouter';
import { useEmployers } from '../../parts/employers.ts';
import { Page, PageLink, Panel } from '../../parts/layout.tsx';
import { isComplete, type SetUp, stepsDone, useSetUp } from '../../parts/set-up.ts';
import { t } from '../../texts.ts';
import { AddEmployer } from '../employers/add-employer.tsx';
import { Workplaces } from '../employers/workplaces.tsx';
import { MapImportButton } from '../meeting-points/map-import.tsx';
import { Admins } from '../settings/admins.tsx';
import { AppAddress, JoiningForm } from '../settings/joining.tsx';
import { CutOffStep } from './cut-off-step.tsx';
import { MapStep } from './map-step.tsx';
import { TestMessageStep } from './test-message-step.tsx';

const PLANS = graphql(`
  query {
    plans(first: 1) {
      nodes {
        id
      }
    }
  }
`);

const FOLLOW_MS = 2000;

const STEPS: Record<keyof ReturnType<typeof stepsDone>, (props: { setUp: SetUp }) => ReactNode> = {
  map: MapStep,
  meetingPoints: MeetingPointsStep,
  employers: EmployersStep,
  joining: JoiningForm,
  cutOff: CutOffStep,
  testMessage: TestMessageStep,
};

/** An installation opens on the guide until that is done, or a day has been planned. */
export function FirstPage(): ReactNode {
  const [setUp, plans] = [useSetUp(), useAnswer(PLANS, {})];
  return (
    <Loaded query={setUp}>
      {(steps) => (
        <Loaded query={plans}>
          {({ nodes }) => <Redirect to={nodes.length > 0 || isComplete(steps) ? '/day' : '/start'} replace />}
        </Loaded>
      )}
    </Loaded>
  );
}

export function StartPage(): ReactNode {
  return (
    <div className="stack reading">
      <Page title={t('start.title')}>
        <Loaded query={useSetUp(FOLLOW_MS)}>{(setUp) => <Steps setUp={setUp} />}</Loaded>
      </Page>
    </div>
  );
}

function Steps({ setUp }: { setUp: SetUp }): ReactNode {
  const steps = Object.entries(stepsDone(setUp)) as [keyof typeof STEPS, boolean][];
  return (
    <>
      <p role="status">
        {t('start.progress', { done: steps.filter(([, isDone]) => isDone).length, count: steps.length })}
      </p>
      {steps.map(([name, isDone], i) => {
        const Step = STEPS[name];
        const state = <Tag data-color={isDone ? 'success' : 'neutral'}>{t(isDone ? 'start.done' : 'start.toDo')}</Tag>;
        return (
          <Panel key={name} title={`${i + 1}. ${t(`start.${name}`)}`} actions={state}>
            <Step setUp={setUp} />
          </Panel>
        );
      })}
      <Alert data-color={isComplete(setUp) ? 'success' : 'info'} className="stack">
        <Heading level={2} data-size="xs">
          {t(isComplete(setUp) ? 'start.ready' : 'start.then')}
        </Heading>
        <AppAddress />
        <p>
          {t('start.files')} <PageLink href="/employers">{t('common.employers')}</PageLink>
        </p>
      </Alert>
      <Admins />
    </>
  );
}

function MeetingPointsStep({ setUp: { meetingPoints, mapName } }: { setUp: SetUp }): ReactNode {
  return (
    <>
      <p>{t('start.meetingPoints.text', { count: meetingPoints })}</p>
      <div className="row centred">
        {mapName && <MapImportButton />}
        <PageLink href="/meeting-points">{t('start.meetingPoints.own')}</PageLink>
      </div>
    </>
  );
}

function EmployersStep(): ReactNode {
  return (
    <>
      <p>{t('start.employers.text')}</p>
      {useEmployers().data?.map((employer) => (
        <div key={employer.id}>
          <h3>{employer.name}</h3>
          <Workplaces employer={employer} />
        </div>
      ))}
      <div className="row">
        <AddEmployer />
      </div>
    </>
  );
}
