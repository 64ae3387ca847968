import { textsFrom } from '@samkjor/web';
import type english from './catalogues/en.ts';

export const t = textsFrom<typeof english>(import.meta.glob('./catalogues/*.ts', { eager: true, import: 'default' }));
