import type { Service } from '../service.ts';
import type { Provider } from './provider-config.ts';
import { Seals } from './seals.ts';

// A subject begins with its provider's name, so that no issuer can speak for another's people. The provider without a name
// uses that of its claim instead, and nothing at all for `sub`.

/** A national identity number is never stored. */
export function hashesSubjects({ HASH_SUBJECT, SUBJECT_CLAIM }: Provider): boolean {
  return HASH_SUBJECT ?? SUBJECT_CLAIM === 'pid';
}

function prefixOf({ name, SUBJECT_CLAIM }: Provider): string {
  return name ? `${name}:` : SUBJECT_CLAIM === 'sub' ? '' : `${SUBJECT_CLAIM}:`;
}

/** That of whoever has this value in the claim that names a person. */
export async function subjectAt(service: Service, provider: Provider, value: string): Promise<string> {
  const shown = hashesSubjects(provider) ? `#${(await Seals.of(service)).text('subject', value)}` : value;
  return prefixOf(provider) + shown;
}

/** The provider to whose people a subject belongs by its beginning. */
export function providerOfSubject({ config }: Service, subject: string): Provider | undefined {
  return config.providers.find((provider) => prefixOf(provider) && subject.startsWith(prefixOf(provider)));
}

/** A system names people by the provider's name and the claim's own value, or as it has read them from the API. */
export async function storedSubject(service: Service, text: string): Promise<string> {
  const provider = providerOfSubject(service, text);
  const value = provider && text.slice(prefixOf(provider).length);
  return value && !value.startsWith('#') ? subjectAt(service, provider, value) : text;
}
