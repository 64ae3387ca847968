import { graphql, Modal, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { Opener } from '../../parts/dialogs.tsx';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { t } from '../../texts.ts';

const CREATE = graphql(`
  mutation ($name: String!) {
    createEmployer(name: $name) {
      id
    }
  }
`);

export function AddEmployer({ variant }: { variant?: 'primary' }): ReactNode {
  return (
    <Opener variant={variant} label={t('employers.add')}>
      {(close) => (
        <Modal title={t('employers.add')} onClose={close}>
          <NewEmployer onAdded={close} />
        </Modal>
      )}
    </Opener>
  );
}

export function NewEmployer({ onAdded }: { onAdded: (employer: { id: string }) => void }): ReactNode {
  const create = useChange(CREATE, onAdded);
  return (
    <Form sending={create} onSubmit={(values) => create.mutate({ name: values.text('name')! })}>
      <Field name="name" required autoComplete="off" label={t('employers.name')} />
      <Submit label={t('common.add')} />
    </Form>
  );
}
