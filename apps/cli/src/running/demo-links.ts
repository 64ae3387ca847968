import { networkInterfaces } from 'node:os';
import type { AddressInfo } from 'node:net';
import { DEMO_MAIL_PATH, type Listener } from '@samkjor/api';
import type { IsoDate } from '@samkjor/domain';
import { appUrl, demoSessions, type Environment, type Service, showsDemoMail } from '@samkjor/service';
import { renderUnicodeCompact } from 'uqr';

const LOOPBACK = /^(localhost|127\.[\d.]+|\[::1\])$/;
/** A camera needs dark squares on a light ground, whatever the terminal's own colours are. */
const WHITE_ON_BLACK = ['\u001b[97;40m', '\u001b[0m'];

/** What a demo runs with, unless the operator has said otherwise. */
export function demoEnvironment(listener: Listener): Environment {
  const { SAMKJOR_PUBLIC_URL, SAMKJOR_DEMO_MAIL } = process.env;
  return {
    SAMKJOR_PUBLIC_URL: SAMKJOR_PUBLIC_URL || urlForPhones(listener),
    SAMKJOR_DEMO_MAIL: SAMKJOR_DEMO_MAIL || 'true',
  };
}

function urlForPhones({ server, url }: Listener): string {
  const { address, port } = server.address() as AddressInfo;
  if (!['0.0.0.0', '::'].includes(address)) return url;
  const outer = Object.values(networkInterfaces())
    .flat()
    .find((each) => each?.family === 'IPv4' && !each.internal);
  return outer ? `http://${outer.address}:${port}` : url;
}

/** How to open the commuters' app as a driver and as one of their passengers, and where their mail is. */
export async function demoLinks(service: Service, url: string, date: IsoDate): Promise<string[]> {
  const { config } = service;
  const links = Object.entries((await demoSessions(service, date)) ?? {}).flatMap(([role, token]) => {
    const link = appUrl(config, `sign-in#token=${token}`);
    return [`Open the commuters' app as a ${role}:`, `  ${link}`, ...qrCode(link), ''];
  });
  const isLocal = LOOPBACK.test(new URL(appUrl(config)).hostname);
  return [
    ...links,
    ...(isLocal ? ['For a phone on the same network to reach these, start with --host 0.0.0.0.'] : []),
    `Join as a newcomer at ${appUrl(config)}`,
    ...(showsDemoMail(config) ? [`The demo's mail is shown at ${url}${DEMO_MAIL_PATH}`] : []),
  ];
}

function qrCode(text: string): string[] {
  const [before, after] = process.stdout.isTTY ? WHITE_ON_BLACK : ['', ''];
  return renderUnicodeCompact(text, { border: 2 })
    .split('\n')
    .map((line) => `  ${before}${line}${after}`);
}
