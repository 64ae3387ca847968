import type { ArgBuilder, ArgumentRef, ObjectRef } from '@pothos/core';
import type { PageInfoShape } from '@pothos/plugin-relay';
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
    private readonly list: Listing<Row>,
    private readonly args: PageArgs,
  ) {
    this.size = pageSize(args.first);
  }

  get edges(): Promise<Edge<Row>[]> {
    return this.read().then((rows) =>
      rows.slice(0, this.size).map((node) => ({ node, cursor: this.list.cursorOf(node) })),
    );
  }

  get pageInfo(): Promise<PageInfoShape> {
    return this.read().then((rows) => {
      const shown = rows.slice(0, this.size);
      const [startCursor, endCursor] = [shown.at(0), shown.at(-1)].map((row) => row && this.list.cursorOf(row));
      return { hasNextPage: rows.length > this.size, hasPreviousPage: this.args.after != null, startCursor, endCursor };
    });
  }

  countAll(): Promise<number> {
    return this.list.count();
  }

  /** One row more than the page holds, which tells whether more follows. */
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

builder.globalConnectionField('totalCount', (t) =>
  t.int({ description: 'How many the whole list has.', resolve: (page) => page.countAll() }),
);

/** The Relay connection of a type. Lists are paged forwards only, so a field takes `pageArgs` and not the plugin's own. */
export function connectionOf<Row>(type: ObjectRef<Types, Row>): ObjectRef<Types, Page<Row>> {
  const node = type as unknown as ObjectRef<Types, unknown>;
  return builder.connectionObject({ type: node, name: `${type.name}Connection` }) as unknown as ObjectRef<
    Types,
    Page<Row>
  >;
}
