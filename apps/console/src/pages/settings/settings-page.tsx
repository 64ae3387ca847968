import type { ReactNode } from 'react';
import { Link } from 'wouter';
import { PAGE_INFO, usePages } from '../../api.ts';
import { say } from '../../language.ts';
import { Page, Panel } from '../../parts/layout.tsx';
import { PagedTable } from '../../parts/tables.tsx';
import { useAddress, useRegion } from '../../region.ts';
import { ApiKeys } from './api-keys.tsx';
import { PlanningForm } from './planning-form.tsx';
import { Webhooks } from './webhooks.tsx';

const SECTIONS = [
  ['planning', say('Planning', 'Planlegging'), PlanningForm],
  ['keys', say('API keys', 'API-nøkler'), ApiKeys],
  ['webhooks', 'Webhooks', Webhooks],
  ['log', say('Admin log', 'Administratorlogg'), AdminLog],
] as const;

export function SettingsPage(): ReactNode {
  const [{ section }] = useAddress();
  const [chosen, , Section] = SECTIONS.find(([name]) => name === section) ?? SECTIONS[0];
  return (
    <Page title={say('Settings', 'Innstillinger')}>
      <nav className="sections" aria-label={say('Settings', 'Innstillinger')}>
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

function AdminLog(): ReactNode {
  const { moment } = useRegion();
  const pages = usePages<{ id: string; createdAt: string; actor: string; action: string; details: object }>(
    `query ($after: String) { adminLog(first: 25, after: $after) { ${PAGE_INFO} nodes { id createdAt actor action details } } }`,
  );
  const title = say('Changes and exports', 'Endringer og eksporter');
  return (
    <Panel title={title}>
      <PagedTable
        label={title}
        pages={pages}
        empty={say('Nothing has been done yet.', 'Ingenting er gjort ennå.')}
        columns={[
          [say('When', 'Når'), (entry) => moment(entry.createdAt)],
          [say('Who', 'Hvem'), (entry) => entry.actor],
          [say('What', 'Hva'), (entry) => entry.action],
          [
            say('Details', 'Detaljer'),
            (entry) => (
              <small>
                {Object.entries(entry.details)
                  .map(([name, value]) => `${name}: ${String(value)}`)
                  .join(', ')}
              </small>
            ),
          ],
        ]}
      />
    </Panel>
  );
}
