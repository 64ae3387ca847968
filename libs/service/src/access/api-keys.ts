import { fault, InputError, parseWith, plainText } from '@samkjor/domain';
import { activeApiKey, type ApiKeyRow, type Db, insertApiKey, markRevoked } from '@samkjor/store';
import { found } from '../errors.ts';
import type { Service } from '../service.ts';
import { logChange, logged } from './admin-log.ts';
import { hashOf, newSecret } from './secrets.ts';
import type { Scope, System, Viewer } from './viewer.ts';

export const API_KEY_PREFIX = 'samkjor_';

/** The secret is not kept, and cannot be shown again. */
export function createApiKey(
  service: Service,
  viewer: Viewer,
  name: string,
  scopes: readonly Scope[],
): Promise<{ apiKey: ApiKeyRow; secret: string }> {
  const secret = newSecret(API_KEY_PREFIX);
  if (scopes.length === 0) throw new InputError(fault('NO_SCOPES'), ['scopes']);
  const fields = {
    name: parseWith(plainText(100).min(1), name, ['name']),
    scopes: [...new Set(scopes)],
    hash: hashOf(secret),
  };
  return service.database.transaction(async (tx) => {
    const apiKey = await insertApiKey(tx, fields);
    await logChange(tx, viewer, 'createApiKey', { id: apiKey.id, scopes });
    return { apiKey, secret };
  });
}

export function revokeApiKey(service: Service, viewer: Viewer, id: string): Promise<ApiKeyRow> {
  return logged(service, viewer, 'revokeApiKey', async (tx) => found(await markRevoked(tx, id), 'apiKey'));
}

export async function systemOfKey(db: Db, secret: string): Promise<System | undefined> {
  const key = await activeApiKey(db, hashOf(secret));
  return key && { role: 'system', keyId: key.id, name: key.name, scopes: key.scopes };
}
