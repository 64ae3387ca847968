import { randomUUID } from 'node:crypto';
import { emailAddress, fault, parseWith } from '@samkjor/domain';
import { type Db, lastMessageTo, type MessageRow, queueMail, readValue, writeValue } from '@samkjor/store';
import { logChange } from '../access/admin-log.ts';
import type { Viewer } from '../access/viewer.ts';
import { sendsMail } from '../config.ts';
import { Refusal } from '../errors.ts';
import type { Service } from '../service.ts';

export interface TestMessage {
  readonly id: string;
  readonly email: string;
  /** Absent once it is past the retention period. */
  readonly message?: MessageRow;
}

/** It goes through the outbox and a worker, like the commuters' own. A later test takes its place. */
export function sendTestMessage(service: Service, viewer: Viewer, address: string): Promise<TestMessage> {
  if (!sendsMail(service.config)) throw new Refusal('CONFLICT', fault('NO_MAIL'));
  const test = { id: randomUUID(), email: parseWith(emailAddress, address, ['email']) };
  return service.database.transaction(async (tx) => {
    await writeValue(tx, 'test-message', test);
    await queueMail(tx, 'test', [test.id], service.today);
    await logChange(tx, viewer, 'sendTestMessage', {});
    return (await lastTestMessage(tx))!;
  });
}

export async function lastTestMessage(db: Db): Promise<TestMessage | undefined> {
  const test = (await readValue(db, 'test-message')) as TestMessage | undefined;
  return test && { ...test, message: await lastMessageTo(db, test.id) };
}
