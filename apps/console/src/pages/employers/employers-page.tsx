import { Empty, graphql, Loaded, Modal, useChange } from '@samkjor/web';
import type { ReactNode } from 'react';
import { AnnounceButton } from '../../parts/announce.tsx';
import { Confirm, Opener } from '../../parts/dialogs.tsx';
import { type Employer, useEmployers } from '../../parts/employers.ts';
import { Field, Form, Submit } from '../../parts/form.tsx';
import { Page, Panel } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { AddEmployer } from './add-employer.tsx';
import { RecentImports } from './import/recent-imports.tsx';
import { ImportButton } from './import/trip-import.tsx';
import { Workplaces } from './workplaces.tsx';

const RENAME = graphql(`
  mutation ($id: ID!, $name: String!) {
    renameEmployer(id: $id, name: $name) {
      id
    }
  }
`);
const DELETE = graphql(`
  mutation ($id: ID!) {
    deleteEmployer(id: $id)
  }
`);

export function EmployersPage(): ReactNode {
  return (
    <Page title={t('common.employers')} actions={<AddEmployer variant="primary" />}>
      <Loaded query={useEmployers()}>
        {(employers) =>
          employers.length === 0 ? (
            <Empty>{t('employers.empty')}</Empty>
          ) : (
            <div className="pair from-top">
              {employers.map((employer) => (
                <Card key={employer.id} employer={employer} />
              ))}
            </div>
          )
        }
      </Loaded>
      <RecentImports />
    </Page>
  );
}

function Card({ employer }: { employer: Employer }): ReactNode {
  const { id, name, people } = employer;
  return (
    <Panel title={name} actions={<span className="quiet">{t('employers.people', { count: people })}</span>}>
      <Workplaces employer={employer} />
      <div className="row">
        <ImportButton employerId={id} />
        {people > 0 && <AnnounceButton groups={[[t('announce.allAt', { name }), { employerId: id }]]} />}
        <Opener variant="tertiary" label={t('employers.rename')} about={name}>
          {(close) => <Rename employer={employer} onClose={close} />}
        </Opener>
        {people === 0 && (
          <Confirm
            label={t('common.delete')}
            about={name}
            question={t('employers.deleteQuestion', { name })}
            mutation={DELETE}
            variables={{ id }}
          />
        )}
      </div>
    </Panel>
  );
}

function Rename({ employer: { id, name }, onClose }: { employer: Employer; onClose: () => void }): ReactNode {
  const rename = useChange(RENAME, onClose);
  return (
    <Modal title={t('employers.rename')} onClose={onClose}>
      <Form sending={rename} onSubmit={(values) => rename.mutate({ id, name: values.text('name')! })}>
        <Field name="name" required label={t('employers.name')} defaultValue={name} />
        <Submit />
      </Form>
    </Modal>
  );
}
