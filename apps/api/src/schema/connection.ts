import type { ArgBuilder, ArgumentRef, ObjectRef } from '@pothos/core';
import { parseWith } from '@samkjor/domain';
import type { Listing } from '@samkjor/store';
import { z } from 'zod';
import { API_LIMITS } from '../limits.ts';
import { builder, type Types } from './builder.ts';

interface PageArgs {
  readonly first?: number | null;
  readonly after?: string | null;
}

interface Edge<Row> {
  readonly node: Row;
  readonly cursor: string;
}

/** One page of a list. Its rows and its count are each read only if asked for. */
export class Page<Row> {
  private readonly size: number;
  private rows?: Promise<Row[]>;

  constructor(
    readonly list: Listing<Row>,
    readonly args: PageArgs,
  ) {
    this.size = pageSize(args.first);
  }

  async edges(): Promise<Edge<Row>[]> {
    return (await this.read()).slice(0, this.size).map((node) => ({ node, cursor: this.list.cursorOf(node) }));
  }

  async hasMore(): Promise<boolean> {
    return (await this.read()).length > this.size;
  }

  private read(): Promise<Row[]> {
    return (this.rows ??= this.list.page({ size: this.size + 1, after: this.args.after ?? undefined }));
  }
}

export function pageSize(first: number | null | undefined): number {
  return parseWith(z.int().min(0).max(API_LIMITS.pageSize), first ?? API_LIMITS.defaultPageSize, ['first']);
}

export function pageArgs(arg: ArgBuilder<Types>): {
  first: ArgumentRef<Types, number | null | undefined>;
  after: ArgumentRef<Types, string | null | undefined>;
} {
  return {
    first: arg.int({
      description: `How many: ${API_LIMITS.defaultPageSize} by default, and at most ${API_LIMITS.pageSize}.`,
    }),
    after: arg.string({ description: 'The cursor to go on from.' }),
  };
}

const PageInfo = builder
  .objectRef<Page<unknown>>('PageInfo')
  .implement({
    description: 'Where a page lies in its list.',
    fields: (t) => ({
      hasNextPage: t.boolean({ description: 'Whether more follows.', resolve: (page) => page.hasMore() }),
      hasPreviousPage: t.boolean({
        description: 'Whether the page was asked for after a cursor.',
        resolve: (page) => page.args.after != null,
      }),
      startCursor: t.string({
        description: 'The cursor of its first item.',
        nullable: true,
        resolve: async (page) => (await page.edges())[0]?.cursor,
      }),
      endCursor: t.string({
        description: 'The cursor of its last item, to pass as `after`.',
        nullable: true,
        resolve: async (page) => (await page.edges()).at(-1)?.cursor,
      }),
    }),
  });

/** The Relay connection of a type. */
export function connectionOf<Row>(type: ObjectRef<Types, Row>): ObjectRef<Types, Page<Row>> {
  const node = type as unknown as ObjectRef<Types, unknown>;
  const edge = builder
    .objectRef<Edge<unknown>>(`${type.name}Edge`)
    .implement({
      description: 'An item and its place in the list.',
      fields: (t) => ({
        node: t.field({ type: node, description: 'The item.', resolve: (item) => item.node }),
        cursor: t.exposeString('cursor', { description: 'Stays valid while the list changes.' }),
      }),
    });
  return builder
    .objectRef<Page<unknown>>(`${type.name}Connection`)
    .implement({
      description: 'A page of a list.',
      fields: (t) => ({
        edges: t.field({ type: [edge], description: 'The items with their cursors.', resolve: (page) => page.edges() }),
        nodes: t.field({
          type: [node],
          description: 'The items alone.',
          resolve: async (page) => (await page.edges()).map((item) => item.node),
        }),
        pageInfo: t.field({ type: PageInfo, description: 'How to go on.', resolve: (page) => page }),
        totalCount: t.int({ description: 'How many the whole list has.', resolve: (page) => page.list.count() }),
      }),
    }) as unknown as ObjectRef<Types, Page<Row>>;
}
