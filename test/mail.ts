import { once } from 'node:events';
import { simpleParser } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { vi } from 'vitest';

const PATIENCE = { timeout: 180_000, interval: 20 };

/** A real SMTP server on loopback. A test may set `gate`, which sees each mail first, and may hold it or throw. */
export async function openPostOffice() {
  const office = { mails: [], gate: undefined };
  const taken = new Set();
  const server = new SMTPServer({
    authOptional: true,
    disabledCommands: ['STARTTLS'],
    disableReverseLookup: true,
    closeTimeout: 100,
    onData(stream, { envelope }, done) {
      const receive = async () => {
        const { subject, text, html, messageId, headers } = await simpleParser(stream);
        const mail = {
          to: envelope.rcptTo.map(({ address }) => address).join(),
          subject,
          text,
          html,
          messageId,
          headers,
        };
        await office.gate?.(mail);
        office.mails.push(mail);
      };
      receive().then(() => done(), done);
    },
  }).on('error', () => {});
  await once(server.listen(0, '127.0.0.1'), 'listening');
  return Object.assign(office, {
    env: { SMTP_URL: `smtp://127.0.0.1:${server.server.address().port}`, SMTP_FROM: 'Samkjør <rides@example.org>' },
    to: (address) => office.mails.filter(({ to }) => to === address),
    /** Waits for the first to an address that has not been taken yet, and has such a subject. */
    async take(address, subject = /./) {
      const wanted = () => office.to(address).find((mail) => !taken.has(mail) && subject.test(mail.subject));
      const mail = await vi.waitUntil(wanted, PATIENCE);
      taken.add(mail);
      return mail;
    },
    close: () => new Promise((resolve) => server.close(resolve)),
  });
}

export const codeIn = ({ text }) => /\b\d{8}\b/.exec(text)[0];

export const linkIn = ({ text }, page) => new RegExp(`http\\S+/app/${page}#\\S+`).exec(text)[0];

export const REQUEST_CODE =
  'mutation ($email: String!, $language: String = "en") { requestSignInCode(email: $email, language: $language) }';
export const SIGN_IN =
  'mutation ($requestId: ID!, $code: String!) { signIn(input: { requestId: $requestId, code: $code }) }';

/** A client of whoever has an address, signed in by a mailed code. */
export async function signInByMail(site, office, email, language = 'en') {
  const stranger = site.withToken(undefined);
  const requestId = await stranger.ask(REQUEST_CODE, { email, language });
  const code = codeIn(await office.take(email, /Samkjør/));
  return site.withToken(await stranger.ask(SIGN_IN, { requestId, code }));
}
