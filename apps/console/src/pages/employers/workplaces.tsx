import { graphql, Modal, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { pointText } from '../../names.ts';
import { Confirm, Opener } from '../../parts/dialogs.tsx';
import type { Employer, Workplace } from '../../parts/employers.ts';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { PlaceField, type PlaceInput } from '../../parts/place-field.tsx';
import { t } from '../../texts.ts';

const SAVE = graphql(`
  mutation ($input: WorkplaceInput!) {
    saveWorkplace(input: $input) {
      id
    }
  }
`);
const REMOVE = graphql(`
  mutation ($id: ID!) {
    removeWorkplace(id: $id)
  }
`);

export function Workplaces({ employer }: { employer: Employer }): ReactNode {
  return (
    <ul className="cards">
      {employer.workplaces.map((workplace) => (
        <li key={workplace.id} className="line">
          <p>
            {workplace.name}
            <small>{pointText(workplace.place)}</small>
          </p>
          <div className="row">
            <Opener variant="tertiary" label={t('common.change')} about={workplace.name}>
              {(close) => <Editor employer={employer} workplace={workplace} onClose={close} />}
            </Opener>
            <Confirm
              label={t('common.remove')}
              about={workplace.name}
              question={t('employers.removeQuestion', { name: workplace.name })}
              mutation={REMOVE}
              variables={{ id: workplace.id }}
            />
          </div>
        </li>
      ))}
      <li className="line">
        <p className="quiet">{employer.workplaces.length === 0 && t('employers.noWorkplace')}</p>
        <Opener
          variant={employer.workplaces.length === 0 ? 'secondary' : 'tertiary'}
          label={t('employers.addWorkplace')}
          about={employer.name}
        >
          {(close) => <Editor employer={employer} onClose={close} />}
        </Opener>
      </li>
    </ul>
  );
}

function Editor({
  employer,
  workplace,
  onClose,
}: {
  employer: Employer;
  workplace?: Workplace;
  onClose: () => void;
}): ReactNode {
  const [place, setPlace] = useState<PlaceInput | undefined>(workplace?.place);
  const save = useChange(SAVE, onClose);
  const own = { id: workplace?.id, employerId: employer.id, place: place! };
  return (
    <Modal title={t('employers.workplaceOf', { name: employer.name })} onClose={onClose}>
      <Form sending={save} onSubmit={(values) => save.mutate({ input: { ...own, name: values.text('name')! } })}>
        <PlaceField name="place" label={t('employers.address')} value={place} onChange={setPlace} />
        <Field
          name="name"
          required
          autoComplete="off"
          label={t('employers.workplaceName')}
          description={t('employers.workplaceNameHint')}
          defaultValue={workplace?.name ?? (employer.workplaces.length === 0 ? employer.name : '')}
        />
        <Submit />
      </Form>
    </Modal>
  );
}
