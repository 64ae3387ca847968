import { Checkbox } from '@digdir/designsystemet-react';
import { ask, Choice, graphql, Modal, type SchemaType, useAction } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useLocation } from 'wouter';
import { useAddress } from '../../address.ts';
import { MESSAGE_LANGUAGES } from '../../names.ts';
import { Opener } from '../../parts/dialogs.tsx';
import { optionsOf, useEmployers } from '../../parts/employers.ts';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { Page } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import type { Person } from './queries.ts';

const CREATE = graphql(`
  mutation ($input: ParticipantInput!) {
    createParticipant(input: $input) {
      id
    }
  }
`);
const UPDATE = graphql(`
  mutation ($id: ID!, $input: ParticipantInput!) {
    updateParticipant(id: $id, input: $input) {
      id
    }
  }
`);

type Input = SchemaType<'ParticipantInput'>;

/** What was searched for in vain is filled in. */
export function NewPersonPage(): ReactNode {
  const [{ text = '' }] = useAddress();
  const [, navigate] = useLocation();
  const field = text.includes('@') ? 'email' : /\d/.test(text) ? 'phone' : 'name';
  return (
    <Page title={t('person.new')}>
      <div className="panel reading">
        <DetailsForm
          key={text}
          person={{ [field]: text }}
          save={async (input) => navigate(`/people/${(await ask(CREATE, { input })).id}`, { replace: true })}
        />
      </div>
    </Page>
  );
}

export function ChangeDetails({ person }: { person: Person }): ReactNode {
  const save = (input: Input): Promise<unknown> => {
    const changed = Object.entries(input).filter(([name, value]) => value !== person[name as keyof Person]);
    return ask(UPDATE, { id: person.id, input: Object.fromEntries(changed) });
  };
  return (
    <Opener label={t('person.changeDetails')}>
      {(close) => (
        <Modal title={t('person.changeDetails')} onClose={close}>
          <DetailsForm person={person} save={save} onDone={close} />
        </Modal>
      )}
    </Opener>
  );
}

function DetailsForm({
  person,
  save,
  onDone,
}: {
  person: Input;
  save: (input: Input) => Promise<unknown>;
  onDone?: () => void;
}): ReactNode {
  const [employerId, setEmployerId] = useState(person.employerId ?? '');
  const [language, setLanguage] = useState(person.language ?? '');
  const saving = useAction(save, onDone);
  const submit = (values: Values): void =>
    saving.mutate({
      ...Object.fromEntries(['name', 'phone', 'email', 'carDescription'].map((name) => [name, values.text(name)])),
      sharesPhone: values.has('sharesPhone'),
      employerId: employerId || null,
      language: language || null,
    });
  return (
    <Form sending={saving} onSubmit={submit}>
      <div className="halves">
        <Field name="name" required autoComplete="off" label={t('common.name')} defaultValue={person.name} />
        <Field name="phone" kind="tel" autoComplete="off" label={t('common.phone')} defaultValue={person.phone} />
        <Choice
          label={t('common.employer')}
          value={employerId}
          onChange={setEmployerId}
          options={optionsOf(useEmployers().data, t('common.none'))}
        />
        <Choice
          label={t('setting.language')}
          value={language}
          onChange={setLanguage}
          options={[['', t('person.usualLanguage')], ...MESSAGE_LANGUAGES]}
        />
      </div>
      <Field
        name="email"
        kind="email"
        autoComplete="off"
        label={t('commuters.email')}
        description={t('person.emailHint')}
        defaultValue={person.email}
      />
      <Field
        name="carDescription"
        label={t('person.car')}
        description={t('person.carHint')}
        defaultValue={person.carDescription}
      />
      <Checkbox name="sharesPhone" label={t('person.sharesPhone')} defaultChecked={!!person.sharesPhone} />
      <Submit />
    </Form>
  );
}
