import { Button } from '@digdir/designsystemet-react';
import { Modal, useAction } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { t } from '../texts.ts';
import { Trouble } from './trouble.tsx';

interface Props {
  readonly label: string;
  readonly warning: string;
  readonly act: () => Promise<unknown>;
}

/** A button for what cannot be taken back. */
export function AskFirst({ label, warning, act }: Props): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const close = (): void => setAsking(false);
  const action = useAction(act, close);
  return (
    <>
      <Button variant="secondary" data-color="danger" onClick={() => setAsking(true)}>
        {label}
      </Button>
      {isAsking && (
        <Modal title={label} onClose={close}>
          <p>{warning}</p>
          <Trouble error={action.error} />
          <Button data-color="danger" loading={action.isPending} onClick={() => action.isPending || action.mutate()}>
            {t('common.goAhead')}
          </Button>
          <Button variant="secondary" onClick={close}>
            {t('common.keep')}
          </Button>
        </Modal>
      )}
    </>
  );
}
