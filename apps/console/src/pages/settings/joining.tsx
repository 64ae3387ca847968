import { Fieldset, Link, Radio } from '@digdir/designsystemet-react';
import { graphql, Loaded, type ResultOf, useAnswer, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { Field, Form, Submit, type Values } from '../../parts/form.tsx';
import { t } from '../../texts.ts';
import { SAVE_SETTINGS } from './queries.ts';

const SETTINGS = graphql(`
  query {
    settings {
      joining
      joiningDomains
    }
  }
`);

const POLICIES = ['ANYBODY', 'DOMAINS', 'INVITED'] as const;

export function AppAddress(): ReactNode {
  return (
    <p>
      {t('commuters.appAt')} <Link href="/app/">{location.origin}/app/</Link>
    </p>
  );
}

export function JoiningForm(): ReactNode {
  return <Loaded query={useAnswer(SETTINGS, {})}>{(settings) => <Policy {...settings} />}</Loaded>;
}

function Policy(settings: ResultOf<typeof SETTINGS>['settings']): ReactNode {
  const [joining, setJoining] = useState(settings.joining);
  const save = useChange(SAVE_SETTINGS);
  const submit = (values: Values): void =>
    save.mutate({
      input: { joining, joiningDomains: joining === 'DOMAINS' ? values.words('joiningDomains') : undefined },
    });
  return (
    <Form sending={save} onSubmit={submit}>
      <Fieldset>
        <Fieldset.Legend className="ds-sr-only">{t('setting.joining')}</Fieldset.Legend>
        <Fieldset.Description>{t('setting.joining.hint')}</Fieldset.Description>
        {POLICIES.map((policy) => (
          <Radio
            key={policy}
            name="policy"
            label={t(`joining.${policy}`)}
            checked={policy === joining}
            onChange={() => setJoining(policy)}
          />
        ))}
      </Fieldset>
      {joining === 'DOMAINS' && (
        <Field
          name="joiningDomains"
          required
          label={t('setting.joiningDomains')}
          description={t('setting.joiningDomains.hint')}
          defaultValue={settings.joiningDomains.join(', ')}
        />
      )}
      <Submit done={t('common.saved')} />
    </Form>
  );
}
