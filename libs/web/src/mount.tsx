import { QueryClientProvider } from '@tanstack/react-query';
import type { ReactNode } from 'react';
import { createRoot } from 'react-dom/client';
import { queryClient } from './graphql/hooks.ts';
import { language } from './languages/language.ts';

/** Puts an app on its page. */
export function mount(app: ReactNode): void {
  document.documentElement.lang = language.code;
  createRoot(document.getElementById('root')!).render(
    <QueryClientProvider client={queryClient}>{app}</QueryClientProvider>,
  );
}
