import { Alert, Button } from '@digdir/designsystemet-react';
import { Failure, graphql, Loaded, Modal, useAnswer, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { AUDIENCE, reachText, Unreached } from '../../parts/audience.tsx';
import { Opener } from '../../parts/dialogs.tsx';
import { t } from '../../texts.ts';
import type { Version } from './queries.ts';

const TO_BE_TOLD = graphql(
  `
    query ($id: ID!) {
      plan(id: $id) {
        isUpToDate
        audience {
          ...Audience
        }
      }
    }
  `,
  [AUDIENCE],
);
const PUBLISH = graphql(`
  mutation ($id: ID!, $replace: Boolean) {
    publishPlan(id: $id, replace: $replace) {
      id
      state
    }
  }
`);

interface Props {
  readonly id: string;
  readonly replace: boolean;
  readonly onDone: (published: Pick<Version, 'id' | 'state'>) => void;
}

export function PublishButton(props: Props): ReactNode {
  return (
    <Opener variant="primary" label={t('day.publish')}>
      {(close) => <Publish {...props} onClose={close} />}
    </Opener>
  );
}

/** Says who will be told, and who must be phoned, before anybody is. */
function Publish({ id, replace, onDone, onClose }: Props & { onClose: () => void }): ReactNode {
  const draft = useAnswer(TO_BE_TOLD, { id }, { isOnce: true });
  const publish = useChange(PUBLISH, onDone);
  return (
    <Modal title={t('publish.title')} onClose={onClose}>
      {replace && <Alert data-color="warning">{t('publish.replaces')}</Alert>}
      <Loaded query={draft}>
        {(plan) =>
          plan?.audience && (
            <>
              <p>{plan.audience.people > 0 ? reachText(plan.audience) : t('publish.nobody')}</p>
              {!plan.isUpToDate && <p>{t('publish.outOfDate')}</p>}
              <Unreached audience={plan.audience} />
            </>
          )
        }
      </Loaded>
      <Failure error={publish.error} />
      <div className="row actions">
        <Button loading={publish.isPending} onClick={() => publish.isPending || publish.mutate({ id, replace })}>
          {t('publish.confirm')}
        </Button>
        <Button variant="secondary" onClick={onClose}>
          {t('publish.notYet')}
        </Button>
      </div>
    </Modal>
  );
}
