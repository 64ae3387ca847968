import { fault } from '@samkjor/domain';
import { keepDemoMail } from '@samkjor/store';
import nodemailer from 'nodemailer';
import type { Service } from '../service.ts';
import type { Carrier, Failure } from './carrier.ts';
import { asHtml, asText } from './letter.ts';

const TIMEOUTS_MS = { connectionTimeout: 10_000, greetingTimeout: 10_000, socketTimeout: 15_000 };

/** Nothing where the installation sends no mail. */
export function mailCarrier(service: Service): Carrier | undefined {
  const { SMTP_URL, SAMKJOR_DEMO_MAIL } = service.config;
  if (SMTP_URL) return smtpCarrier(service, SMTP_URL);
  return SAMKJOR_DEMO_MAIL ? demoCarrier(service) : undefined;
}

function smtpCarrier({ config }: Service, url: string): Carrier {
  const { SMTP_FROM: from, SMTP_CONNECTIONS: atOnce, SAMKJOR_PUBLIC_URL } = config;
  const transport = nodemailer.createTransport(poolUrl(url, atOnce));
  const host = new URL(SAMKJOR_PUBLIC_URL!).hostname;
  return {
    atOnce,
    send: ({ message, letter, email }) =>
      transport
        .sendMail({
          from,
          to: { name: '', address: email! },
          subject: letter.subject,
          text: asText(letter),
          html: asHtml(letter),
          // A mailbox shows it once, even if a crash has it sent twice.
          messageId: `<${message.id}.${message.recipient}@${host}>`,
          headers: {
            'Auto-Submitted': 'auto-generated',
            'Content-Language': letter.language,
            ...(letter.stopUrl && { 'List-Unsubscribe': `<${letter.stopUrl}>` }),
          },
        })
        .then(() => undefined, failureOf),
    close: () => transport.close(),
  };
}

/** Nodemailer reads its options from the URL. The operator's own come first. */
function poolUrl(given: string, connections: number): string {
  const url = new URL(given);
  // A password is never sent in the clear, and retries are the outbox's job.
  const usual = {
    pool: true,
    maxConnections: connections,
    maxRequeues: 0,
    requireTLS: url.password !== '',
    ...TIMEOUTS_MS,
  };
  for (const [name, value] of Object.entries(usual))
    if (!url.searchParams.has(name)) url.searchParams.set(name, String(value));
  return url.href;
}

/** The server's own words may quote the address, so only its codes are kept. */
function failureOf({
  code,
  responseCode,
  command,
}: {
  code?: string;
  responseCode?: number;
  command?: string;
}): Failure {
  const cause = responseCode ? `SMTP ${responseCode}` : (code ?? 'SMTP');
  // A refusal at any earlier step is of the installation, and an operator may yet put it right.
  const isFinal = (responseCode ?? 0) >= 500 && (command === 'RCPT TO' || command === 'DATA');
  return { fault: fault('DELIVERY_FAILED', { cause }), isFinal };
}

function demoCarrier({ db }: Service): Carrier {
  return {
    atOnce: 2,
    send: ({ letter, email }) =>
      keepDemoMail(db, { email: email!, subject: letter.subject, text: asText(letter) }).then(() => undefined),
  };
}
