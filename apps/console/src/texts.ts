import { textsFrom } from '@samkjor/web';
import english from './catalogues/en.ts';

export const t = textsFrom<typeof english>(import.meta.glob('./catalogues/*.ts', { eager: true, import: 'default' }));

/** For a key that is made of something that the service sends, which may be newer than this page. */
export function textIfAny(key: string): string | undefined {
  return Object.hasOwn(english, key) ? t(key as 'common.all') : undefined;
}
