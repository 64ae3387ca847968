import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { useAddress } from '../../address.ts';
import { Page } from '../../parts/layout.tsx';
import { t } from '../../texts.ts';
import { AdminLog } from './admin-log.tsx';
import { ApiKeys } from './api-keys.tsx';
import { Commuters } from './commuters.tsx';
import { PlanningForm } from './planning-form.tsx';
import { Webhooks } from './webhooks.tsx';

const SECTIONS = [
  ['planning', t('settings.planning'), PlanningForm],
  ['commuters', t('settings.commuters'), Commuters],
  ['keys', t('common.apiKeys'), ApiKeys],
  ['webhooks', t('common.webhooks'), Webhooks],
  ['log', t('settings.adminLog'), AdminLog],
] as const;

export function SettingsPage(): ReactNode {
  const [{ section }] = useAddress();
  const [chosen, , Section] = SECTIONS.find(([name]) => name === section) ?? SECTIONS[0];
  return (
    <Page title={t('common.settings')}>
      <nav className="sections" aria-label={t('common.settings')}>
        {SECTIONS.map(([name, title]) => (
          <Link key={name} href={`/settings?section=${name}`} aria-current={name === chosen ? 'true' : undefined}>
            {title}
          </Link>
        ))}
      </nav>
      <Section />
    </Page>
  );
}
