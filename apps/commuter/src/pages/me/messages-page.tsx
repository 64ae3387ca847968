import { Button, Checkbox, Details, Fieldset, Textfield } from '@digdir/designsystemet-react';
import { ask, graphql, type SchemaType, useChange } from '@samkjor/web';
import { type ReactNode, useState } from 'react';
import { useInstallation } from '../../data/installation.tsx';
import { UPDATE_PROFILE, useMe } from '../../data/me.tsx';
import { usePushState } from '../../data/push.ts';
import { confirmAddress, EmailCode } from '../../parts/email-code.tsx';
import { Card, Page } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { Trouble } from '../../parts/trouble.tsx';
import { t } from '../../texts.ts';
import { PushChoice } from './push-choice.tsx';

const SET_CALENDAR = graphql(`
  mutation ($enabled: Boolean!) {
    setCalendar(enabled: $enabled) {
      id
    }
  }
`);
const KINDS: readonly SchemaType<'MessageKind'>[] = ['RIDE', 'CHANGE', 'LOST', 'REMINDER'];

export function MessagesPage(): ReactNode {
  const [{ sendsMail }, pushState] = [useInstallation(), usePushState()];
  return (
    <Page title={t('messages.title')} back="/me">
      <Card title={t('messages.push')}>
        <PushChoice />
        {pushState === 'on' && <Kinds field="pushedKinds" />}
      </Card>
      <Card title={t('messages.mail')}>{sendsMail ? <Mail /> : <p>{t('messages.noMail')}</p>}</Card>
      <Card title={t('calendar.title')}>
        <Calendar />
      </Card>
    </Page>
  );
}

/** A tick is saved at once. */
function Kinds({ field }: { field: 'mailedKinds' | 'pushedKinds' }): ReactNode {
  const stored = useMe()[field];
  const [ticked, setTicked] = useState<typeof stored>();
  const save = useChange(UPDATE_PROFILE);
  const chosen = ticked ?? stored;
  const toggle = (toggled: string): void => {
    const kinds = KINDS.filter((kind) => chosen.includes(kind) !== (kind === toggled));
    setTicked(kinds);
    save.mutate({ input: { [field]: kinds } }, { onSettled: () => setTicked(undefined) });
  };
  return (
    <Fieldset>
      <Fieldset.Legend>{t(`messages.${field}`)}</Fieldset.Legend>
      {KINDS.map((kind) => (
        <Checkbox key={kind} label={t(`kind.${kind}`)} checked={chosen.includes(kind)} onChange={() => toggle(kind)} />
      ))}
      <Trouble error={save.error} />
    </Fieldset>
  );
}

function Mail(): ReactNode {
  const { email } = useMe();
  const confirm = (input: SchemaType<'CodeInput'>): Promise<never> => confirmAddress(input, 'me/messages');
  if (!email) return <EmailCode purpose="confirm" hint={t('messages.addAddress')} answer={confirm} />;
  return (
    <>
      <p>{t('messages.sentTo', { email })}</p>
      <Kinds field="mailedKinds" />
      <Details key={email}>
        <Details.Summary>{t('messages.otherAddress')}</Details.Summary>
        <Details.Content>
          <EmailCode purpose="confirm" answer={confirm} />
        </Details.Content>
      </Details>
    </>
  );
}

function Calendar(): ReactNode {
  const { calendarPath } = useMe();
  if (!calendarPath)
    return (
      <>
        <p>{t('calendar.hint')}</p>
        <Tap act={() => ask(SET_CALENDAR, { enabled: true })}>{t('calendar.start')}</Tap>
      </>
    );
  return (
    <>
      <Textfield
        readOnly
        label={t('calendar.address')}
        description={t('calendar.secret')}
        value={location.origin + calendarPath}
        onFocus={(event) => event.target.select()}
      />
      <Button asChild variant="secondary">
        <a href={`webcal://${location.host}${calendarPath}`}>{t('calendar.open')}</a>
      </Button>
      <Tap variant="tertiary" isDanger act={() => ask(SET_CALENDAR, { enabled: false })}>
        {t('calendar.stop')}
      </Tap>
    </>
  );
}
