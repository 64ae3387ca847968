import { InputError, parseWith } from '@samkjor/domain';
import { z } from 'zod';
import { type Environment, flag, httpUrl, list } from '../variables.ts';

const ASYMMETRIC_ALGORITHMS = [
  'RS256',
  'RS384',
  'RS512',
  'PS256',
  'PS384',
  'PS512',
  'ES256',
  'ES384',
  'ES512',
  'EdDSA',
] as const;

/** Each follows `OIDC_`, or `OIDC_NAME_` for a provider with a name. docs/signing-in.md says what they are for. */
export const providerSchema = z.object({
  ISSUER: httpUrl,
  AUDIENCE: z.string(),
  LABEL: z.string().optional(),
  ALGORITHMS: list.pipe(z.array(z.enum(ASYMMETRIC_ALGORITHMS))).default(['RS256', 'ES256']),
  REQUIRED_SCOPE: z.string().optional(),
  RESOURCE: z.string().optional(),
  SUBJECT_CLAIM: z.string().default('sub'),
  HASH_SUBJECT: flag.optional(),
  EMAIL_CLAIM: z.string().optional(),
  GRANTS: list.pipe(z.array(z.enum(['participant', 'admin']))),
  ADMIN_CLAIM: z.string().default('roles'),
  ADMIN_VALUE: z.string().default('admin'),
  CONSOLE_CLIENT_ID: z.string().optional(),
  CONSOLE_SCOPE: z.string().default('openid profile'),
  APP_CLIENT_ID: z.string().optional(),
  APP_SCOPE: z.string().default('openid profile'),
});

/** An issuer of access tokens. That of the variables without a name has the name ''. */
export type Provider = z.output<typeof providerSchema> & { readonly name: string };

const NAMES = list.pipe(
  z.array(z.string().regex(/^[a-z][a-z\d]*$/, { error: 'must be lower-case letters and digits' })),
);

export function parseProviders(environment: Environment): Provider[] {
  const names = parseWith(NAMES.default([]), environment.OIDC_PROVIDERS, ['OIDC_PROVIDERS']);
  const hasUnnamed = requireWholeUnnamed(environment);
  const providers = [...(hasUnnamed ? [''] : []), ...names].map((name) => parseProvider(environment, name));
  const second = providers.find(({ ISSUER }, i) => providers.findIndex((other) => other.ISSUER === ISSUER) < i);
  if (second) throw new InputError('is also the issuer of another provider', [`${prefixOf(second.name)}ISSUER`]);
  return providers;
}

/** Returns whether there is one. */
function requireWholeUnnamed(environment: Environment): boolean {
  const needs = { ISSUER: 'AUDIENCE', AUDIENCE: 'ISSUER', CONSOLE_CLIENT_ID: 'ISSUER', APP_CLIENT_ID: 'ISSUER' };
  for (const [name, other] of Object.entries(needs))
    if (environment[`OIDC_${name}`] && !environment[`OIDC_${other}`])
      throw new InputError(`is set, so OIDC_${other} must be too`, [`OIDC_${name}`]);
  return environment.OIDC_ISSUER !== undefined;
}

function prefixOf(name: string): string {
  return name ? `OIDC_${name.toUpperCase()}_` : 'OIDC_';
}

function parseProvider(environment: Environment, name: string): Provider {
  const given = Object.fromEntries(
    Object.keys(providerSchema.shape).map((key) => [key, environment[prefixOf(name) + key]]),
  );
  given.GRANTS ??= name ? 'participant' : 'participant,admin';
  try {
    return { ...parseWith(providerSchema, given), name };
  } catch (error) {
    const { fault, path } = error as InputError;
    throw new InputError(fault, [prefixOf(name) + path[0], ...path.slice(1)]);
  }
}
