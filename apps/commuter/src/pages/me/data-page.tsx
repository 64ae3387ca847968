import { Details } from '@digdir/designsystemet-react';
import { ask, figure, graphql, Loaded, saveFile } from '@samkjor/web';
import { useQuery } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { useMe } from '../../data/me.tsx';
import { placeName } from '../../data/places.ts';
import { leave } from '../../data/session.ts';
import { AskFirst } from '../../parts/ask-first.tsx';
import { Card, LinkButton, Page } from '../../parts/page.tsx';
import { Tap } from '../../parts/tap.tsx';
import { t } from '../../texts.ts';

const PERSONAL_DATA = graphql(`
  query {
    personalData
  }
`);
const ERASE = graphql(`
  mutation {
    eraseParticipant
  }
`);
const COUNTED = ['commutes', 'trips', 'rides', 'assignments', 'messages', 'sessions'] as const;

type Data = Record<(typeof COUNTED)[number], unknown[]>;

const asText = (data: unknown): string => JSON.stringify(data, undefined, 2);

async function download(): Promise<void> {
  saveFile('samkjor.json', new Blob([asText(await ask(PERSONAL_DATA, {}))], { type: 'application/json' }));
}

async function erase(): Promise<never> {
  await ask(ERASE, {});
  return leave('erased');
}

export function DataPage(): ReactNode {
  const query = useQuery({ queryKey: ['data'], queryFn: async () => (await ask(PERSONAL_DATA, {})) as Data });
  return (
    <Page title={t('data.title')} back="/me">
      <Card title={t('data.kept')}>
        <Loaded query={query}>{(data) => <Summary data={data} />}</Loaded>
        <Tap act={download}>{t('data.download')}</Tap>
      </Card>
      <Card title={t('data.whoSees')}>
        <p>{t('data.whoSeesText')}</p>
      </Card>
      <AskFirst label={t('data.erase')} warning={t('data.eraseWarning')} act={erase} />
    </Page>
  );
}

function Summary({ data }: { data: Data }): ReactNode {
  const { name, email, phone, carDescription, locations } = useMe();
  const facts = [
    [t('profile.name'), name],
    [t('messages.mail'), email],
    [t('profile.phone'), phone],
    [t('data.car'), carDescription],
    ...locations.map(({ kind, place }) => [t(`location.${kind}`), placeName(place)]),
    ...COUNTED.map((what) => [t(`data.${what}`), figure(data[what].length)]),
  ];
  return (
    <>
      <dl className="facts">
        {facts.map(([term, value], i) => (
          <div key={i}>
            <dt>{term}</dt>
            <dd>{value ?? '–'}</dd>
          </div>
        ))}
      </dl>
      <Details>
        <Details.Summary>{t('data.everything')}</Details.Summary>
        <Details.Content>
          <pre lang="en">{asText(data)}</pre>
        </Details.Content>
      </Details>
    </>
  );
}

export function ErasedPage(): ReactNode {
  return (
    <Page title={t('data.erased')}>
      <p>{t('data.erasedText')}</p>
      <LinkButton href="/">{t('signIn.startOver')}</LinkButton>
    </Page>
  );
}
