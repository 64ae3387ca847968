import 'graphiql/style.css';
import { addDays, send, useRegion } from '@samkjor/web';
import { GraphiQL } from 'graphiql';
import { type ReactNode, useEffect, useRef } from 'react';
import { useAddress } from '../address.ts';
import { Page } from '../parts/layout.tsx';
import { t } from '../texts.ts';

const fetcher = async (body: object): Promise<object> => (await send('/graphql', body)).json() as Promise<object>;
/** Queries and answers may hold personal data, so none is left in the browser. */
const NO_STORAGE = { getItem: () => null, setItem() {}, removeItem() {}, clear() {}, length: 0 };

export default function ExplorerPage(): ReactNode {
  const [{ query }, change] = useAddress();
  const frame = useRef<HTMLDivElement>(null);
  useEffect(() => {
    // Its editors load later, and come without names for screen readers.
    const observer = new MutationObserver(() => {
      for (const input of frame.current?.querySelectorAll('textarea:not([aria-label])') ?? [])
        input.ariaLabel = input.closest('[aria-label]')?.ariaLabel ?? 'Editor';
    });
    observer.observe(frame.current!, { childList: true, subtree: true });
    return () => observer.disconnect();
  }, []);
  const example = `{\n  publishedPlan(date: "${addDays(useRegion().today, 1)}") {\n    version\n    served\n    certifiedGap\n    impact {\n      kmSaved\n    }\n  }\n}\n`;
  return (
    <Page title={t('explorer.title')}>
      <div className="explorer" ref={frame} lang="en">
        <GraphiQL
          fetcher={fetcher}
          defaultQuery={query ?? example}
          onEditQuery={(text) => change({ query: text })}
          storage={NO_STORAGE}
          forcedTheme="light"
          isHeadersEditorEnabled={false}
          disableTabs
        />
      </div>
    </Page>
  );
}
