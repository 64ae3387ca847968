import { DEFAULT_TIME_ZONE, failsAs, InputError, isTimeZone, parseWith } from '@samkjor/domain';
import { MAX_THREADS } from '@samkjor/solver';
import { z } from 'zod';

const whole = (min: number, max: number): z.ZodType<number> =>
  z.string().regex(/^\d+$/, { error: 'must be a whole number' }).transform(Number).pipe(z.int().min(min).max(max));
export const httpUrl = z.url({ protocol: /^https?$/, ...failsAs('MALFORMED_URL') });
const list = z.string().transform((text) => text.split(',').map((item) => item.trim()));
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

/** docs/operation.md says what each is for. */
export const configSchema = z.object({
  DATABASE_URL: z.string().optional(),
  SAMKJOR_POSTGRES_BIN: z.string().optional(),
  PORT: whole(0, 65_535).default(4000),
  SAMKJOR_HOST: z.string().default('127.0.0.1'),
  SAMKJOR_TIME_ZONE: z
    .string()
    .refine(isTimeZone, { error: 'must be a time zone such as Europe/Oslo' })
    .default(DEFAULT_TIME_ZONE),
  SAMKJOR_LOG_LEVEL: z.enum(['debug', 'info', 'warn', 'error', 'silent']).default('info'),
  SAMKJOR_SOLVER_THREADS: whole(1, MAX_THREADS).optional(),
  SAMKJOR_REQUESTS_PER_MINUTE: whole(1, 1e9).default(6000),
  SAMKJOR_TRUSTED_PROXIES: whole(0, 10).default(0),
  SAMKJOR_CORS_ORIGINS: list.pipe(z.array(httpUrl)).default([]),
  SAMKJOR_ALLOW_PRIVATE_WEBHOOKS: z.stringbool(failsAs('MALFORMED_FLAG')).default(false),
  SAMKJOR_MAP: z.string().optional(),
  SAMKJOR_MAP_CACHE: z.string().optional(),
  SAMKJOR_ADDRESSES: z.string().optional(),
  SAMKJOR_SKETCH_PLACES: z.string().optional(),
  SAMKJOR_SKETCH_ROADS: z.string().optional(),
  OSRM_URL: httpUrl.optional(),
  OSRM_FOOT_URL: httpUrl.optional(),
  OSRM_BIKE_URL: httpUrl.optional(),
  OSRM_MAX_TABLE_SIZE: whole(2, 10_000).default(100),
  OSRM_CONCURRENCY: whole(1, 64).default(4),
  OSRM_MAX_SNAP_METRES: whole(1, 100_000).default(2000),
  OIDC_ISSUER: httpUrl.optional(),
  OIDC_AUDIENCE: z.string().optional(),
  OIDC_ALGORITHMS: list.pipe(z.array(z.enum(ASYMMETRIC_ALGORITHMS))).default(['RS256', 'ES256']),
  OIDC_ADMIN_CLAIM: z.string().default('roles'),
  OIDC_ADMIN_VALUE: z.string().default('admin'),
  OIDC_CONSOLE_CLIENT_ID: z.string().optional(),
  OIDC_CONSOLE_SCOPE: z.string().default('openid profile'),
});

export type Config = z.output<typeof configSchema>;
export type Environment = Readonly<Record<string, string | undefined>>;

const NEEDS: Partial<Record<keyof Config, keyof Config>> = {
  OIDC_ISSUER: 'OIDC_AUDIENCE',
  OIDC_AUDIENCE: 'OIDC_ISSUER',
  OIDC_CONSOLE_CLIENT_ID: 'OIDC_ISSUER',
  SAMKJOR_SKETCH_PLACES: 'SAMKJOR_SKETCH_ROADS',
  SAMKJOR_SKETCH_ROADS: 'SAMKJOR_SKETCH_PLACES',
};

/** An empty variable counts as unset, as Compose passes them. */
export function parseConfig(environment: Environment): Config {
  const config = parseWith(configSchema, Object.fromEntries(Object.entries(environment).filter(([, value]) => value)));
  for (const [name, other] of Object.entries(NEEDS)) {
    if (config[name as keyof Config] && !config[other]) throw new InputError(`is set, so ${other} must be too`, [name]);
  }
  return config;
}
