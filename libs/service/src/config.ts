import { DEFAULT_TIME_ZONE, InputError, isTimeZone, parseWith } from '@samkjor/domain';
import { MAX_THREADS } from '@samkjor/solver';
import { z } from 'zod';
import { parseProviders, type Provider } from './access/provider-config.ts';
import { type Environment, flag, httpUrl, list, whole } from './variables.ts';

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
  SAMKJOR_ALLOW_PRIVATE_WEBHOOKS: flag.default(false),
  SAMKJOR_ALLOW_PRIVATE_PUSH: flag.default(false),
  SAMKJOR_PUBLIC_URL: httpUrl.transform((url) => new URL(url).origin).optional(),
  SAMKJOR_DEMO_MAIL: flag.default(false),
  SMTP_URL: z.url({ protocol: /^smtps?$/, error: 'must be a URL that starts with smtp:// or smtps://' }).optional(),
  SMTP_FROM: z
    .string()
    .regex(/^[^\r\n]*\S@\S[^\r\n]*$/, { error: 'must be an e-mail address, with or without a name' })
    .optional(),
  SMTP_CONNECTIONS: whole(1, 64).default(8),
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
  OIDC_CLOCK_SKEW_SECONDS: whole(0, 300).default(30),
});

export type Config = z.output<typeof configSchema> & { readonly providers: readonly Provider[] };

const NEEDS: readonly (readonly [keyof Config, keyof Config])[] = [
  ['SAMKJOR_SKETCH_PLACES', 'SAMKJOR_SKETCH_ROADS'],
  ['SAMKJOR_SKETCH_ROADS', 'SAMKJOR_SKETCH_PLACES'],
  ['SMTP_URL', 'SMTP_FROM'],
  ['SMTP_URL', 'SAMKJOR_PUBLIC_URL'],
];

/** An empty variable counts as unset, as Compose passes them. */
export function parseConfig(environment: Environment): Config {
  const given = Object.fromEntries(Object.entries(environment).filter(([, value]) => value));
  const config = { ...parseWith(configSchema, given), providers: parseProviders(given) };
  for (const [name, other] of NEEDS)
    if (config[name] && !config[other]) throw new InputError(`is set, so ${other} must be too`, [name]);
  return config;
}

export function sendsMail({ SMTP_URL, SAMKJOR_DEMO_MAIL }: Config): boolean {
  return SMTP_URL !== undefined || SAMKJOR_DEMO_MAIL;
}

/** Whether mail is kept for the demo's page, and not sent. */
export function showsDemoMail({ SMTP_URL, SAMKJOR_DEMO_MAIL }: Config): boolean {
  return SAMKJOR_DEMO_MAIL && !SMTP_URL;
}

/** Of a page of the commuters' app. */
export function appUrl({ SAMKJOR_PUBLIC_URL = '' }: Config, page = ''): string {
  return `${SAMKJOR_PUBLIC_URL}/app/${page}`;
}
