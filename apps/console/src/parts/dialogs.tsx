import { Button } from '@digdir/designsystemet-react';
import { download, Failure, Modal, type TadaDocumentNode, useChange } from '@samkjor/web';
import { useMutation } from '@tanstack/react-query';
import { type ReactNode, useState } from 'react';
import { t } from '../texts.ts';

interface Confirmation<Variables> {
  readonly label: string;
  readonly question: string;
  readonly mutation: TadaDocumentNode<unknown, Variables>;
  readonly variables: NoInfer<Variables>;
  readonly variant?: 'primary' | 'tertiary';
  readonly onDone?: () => void;
}

/** A button for a change that cannot be taken back. */
export function Confirm<Variables>({
  label,
  question,
  mutation,
  variables,
  variant = 'tertiary',
  onDone,
}: Confirmation<Variables>): ReactNode {
  const [isAsking, setAsking] = useState(false);
  const change = useChange(mutation, () => {
    setAsking(false);
    onDone?.();
  });
  return (
    <>
      <Button
        variant={variant}
        data-color={variant === 'tertiary' ? 'danger' : undefined}
        onClick={() => setAsking(true)}
      >
        {label}
      </Button>
      {isAsking && (
        <Modal title={label} onClose={() => setAsking(false)}>
          <p>{question}</p>
          <Failure error={change.error} />
          <div className="row">
            <Button loading={change.isPending} onClick={() => change.isPending || change.mutate(variables)}>
              {t('common.yes')}
            </Button>
            <Button variant="secondary" onClick={() => setAsking(false)}>
              {t('common.no')}
            </Button>
          </div>
        </Modal>
      )}
    </>
  );
}

export function Download({ path, children }: { path: string; children: ReactNode }): ReactNode {
  const saving = useMutation({ mutationFn: () => download(path) });
  return (
    <>
      <Button variant="secondary" loading={saving.isPending} onClick={() => saving.mutate()}>
        {children}
      </Button>
      <Failure error={saving.error} />
    </>
  );
}
