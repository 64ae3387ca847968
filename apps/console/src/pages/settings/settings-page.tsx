import type { ReactNode } from 'react';
import { useAddress } from '../../address.ts';
import { Page, PageLink, Sections } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { AdminLog } from './admin-log.tsx';
import { Admins } from './admins.tsx';
import { ApiKeys } from './api-keys.tsx';
import { Commuters } from './commuters.tsx';
import { PlanningForm } from './planning-form.tsx';
import { Webhooks } from './webhooks.tsx';

type Section = readonly [name: string, title: string, content: () => ReactNode];

const EVERYDAY: Section[] = [
  ['planning', t('settings.planning'), PlanningForm],
  ['commuters', t('settings.commuters'), Commuters],
  ['admins', t('admins.title'), Admins],
  ['log', t('settings.adminLog'), AdminLog],
];
const ADVANCED: Section[] = [
  ['keys', t('common.apiKeys'), ApiKeys],
  ['webhooks', t('common.webhooks'), Webhooks],
];

export function SettingsPage(): ReactNode {
  const [{ section }] = useAddress();
  const chosen = [...EVERYDAY, ...ADVANCED].find(([name]) => name === section) ?? EVERYDAY[0];
  const [isAdvanced, Content] = [ADVANCED.includes(chosen), chosen[2]];
  const linkTo = (each: Section): [string, string, boolean] => [
    `/settings?section=${each[0]}`,
    each[1],
    each === chosen,
  ];
  return (
    <Page title={t('common.settings')} actions={<PageLink href="/start">{t('start.toGuide')}</PageLink>}>
      <Sections
        label={t('common.settings')}
        links={[...EVERYDAY.map(linkTo), [linkTo(ADVANCED[0])[0], t('settings.advanced'), isAdvanced]]}
      />
      {isAdvanced && (
        <>
          <p className="quiet">{t('settings.advancedHint')}</p>
          <Sections
            label={t('settings.advanced')}
            links={[...ADVANCED.map(linkTo), ['/explorer', t('explorer.title'), false]]}
          />
        </>
      )}
      <Content />
    </Page>
  );
}
