import { print } from '@0no-co/graphql.web';
import type { TadaDocumentNode } from 'gql.tada';
import { type Fault, translated } from '../languages/faults.tsx';
import { t } from '../languages/texts.ts';
import { renewedToken } from '../session/providers.ts';
import { token } from '../session/token.ts';

/** An operation has one field at its root, and this is that field's value. */
export type Answer<Data> = Data[keyof Data];

export interface Connection<Node> {
  readonly nodes: Node[];
  readonly totalCount: number;
  readonly pageInfo: { readonly hasNextPage: boolean; readonly endCursor: string | null };
}

interface Reply {
  readonly data?: Record<string, unknown>;
  readonly errors?: { message: string; extensions?: { field?: string; fault?: Fault } }[];
}

/** The service's own refusal, in the reader's language. */
export class Refusal extends Error {
  constructor(
    readonly reason: string,
    /** The path of the argument that it is about. */
    readonly field?: string,
    readonly faultCode?: string,
  ) {
    super([field, reason].filter(Boolean).join(': '));
  }
}

/** An error as a sentence, without the API's name for its field. */
export function sentenceOf(error: Error): string {
  if (!(error instanceof Refusal)) return error.message;
  return `${error.reason.charAt(0).toUpperCase()}${error.reason.slice(1)}${/[.\n]$|\n/.test(error.reason) ? '' : '.'}`;
}

/** As whoever is signed in. With a body, which is JSON or a file, it is a POST. A token that is refused is renewed, and the request sent again. */
export async function send(path: string, body?: object): Promise<Response> {
  const used = token();
  const response = await sendWith(used, path, body);
  return response.status === 401 && used ? sendWith(await renewedToken(used), path, body) : response;
}

function sendWith(credential: string | null, path: string, body?: object): Promise<Response> {
  const type = body instanceof Blob ? 'application/octet-stream' : 'application/json';
  const headers = { ...(credential && { authorization: `Bearer ${credential}` }), 'content-type': type };
  const content = body instanceof Blob ? body : JSON.stringify(body);
  return fetch(path, body ? { method: 'POST', headers, body: content } : { headers }).catch(() => {
    throw new Error(t('common.unreachable'));
  });
}

/** Throws the reply's first error. */
async function dataOf(response: Response): Promise<Record<string, unknown>> {
  const { data, errors } = (await response.json().catch(() => ({}))) as Reply;
  if (data && !errors) return data;
  if (!errors) throw new Error(`${t('common.unreachable')} (HTTP ${response.status})`);
  const [{ message, extensions: { field, fault } = {} }] = errors;
  throw new Refusal((fault && translated(fault)) ?? message.replace(`${field}: `, ''), field, fault?.code);
}

export async function ask<Data, Variables>(
  operation: TadaDocumentNode<Data, Variables>,
  variables: NoInfer<Variables>,
): Promise<Answer<Data>> {
  const data = await dataOf(await send('/graphql', { query: print(operation), variables }));
  return Object.values(data)[0] as Answer<Data>;
}

/** Every page of a list. */
export async function allPages<Node>(pageAfter: (after: string | null) => Promise<Connection<Node>>): Promise<Node[]> {
  const nodes: Node[] = [];
  for (let after: string | null = null; ;) {
    const page = await pageAfter(after);
    nodes.push(...page.nodes);
    if (!page.pageInfo.hasNextPage) return nodes;
    after = page.pageInfo.endCursor;
  }
}

/** By default the file gets the name that its path has. */
export async function download(path: string, name = /([^/?]+)(\?|$)/.exec(path)![1]): Promise<void> {
  const response = await send(path);
  if (!response.ok) await dataOf(response);
  saveFile(name, await response.blob());
}

export async function upload(path: string, file: Blob): Promise<void> {
  const response = await send(path, file);
  if (!response.ok) await dataOf(response);
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  Object.assign(document.createElement('a'), { href, download: name }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
