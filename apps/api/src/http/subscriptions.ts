import type { Server } from 'node:http';
import { fault, inEnglish, InputError } from '@samkjor/domain';
import { isPerson, Refusal, type Service, type Viewer } from '@samkjor/service';
import { type ExecutionArgs, GraphQLError, parse, validate } from 'graphql';
import { CloseCode, type Context as SocketContext, type Disposable, type SubscribePayload } from 'graphql-ws';
import { type Extra, useServer } from 'graphql-ws/use/ws';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Context } from '../context.ts';
import { publicError } from '../errors.ts';
import { API_LIMITS, requireWithinLimits } from '../limits.ts';
import { schema } from '../schema/schema.ts';
import type { Gate } from './gate.ts';
import { formatError } from './graphql.ts';

const MAX_OPERATIONS_PER_SOCKET = 20;
/** There are a few keys, and a session for each open app. */
const RECHECK_MS = { key: 5000, session: 30_000 };
/** WebSocket's own close code. */
const TRY_AGAIN_LATER = 1013;

type Connection = SocketContext<Record<string, unknown> | undefined, Extra>;

/** GraphQL over WebSocket. The credential comes as `authorization` among the connection's parameters, or as a header. */
export function serveSubscriptions(
  server: Server,
  service: Service,
  gate: Gate,
  contextOf: (viewer: Viewer, address?: string) => Context,
): Disposable {
  const format = (error: GraphQLError): ReturnType<typeof formatError> => formatError(service, error.toJSON(), error);
  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: API_LIMITS.bodyBytes });
  // Without these, the library would print what a misbehaving client sent.
  sockets.on('connection', (socket) => setImmediate(() => socket.removeAllListeners('error').on('error', () => {})));
  return useServer(
    {
      onConnect: (connection) => admitConnection(service, gate, connection),
      async onSubscribe(connection, _, payload) {
        try {
          return prepareOperation(
            connection,
            payload,
            contextOf(await viewerOf(gate, connection), connection.extra.request.socket.remoteAddress),
          );
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          const { message, extensions } = publicError(error, service.log);
          return [new GraphQLError(message, { extensions })];
        }
      },
      onNext: (_, __, ___, ____, { data, errors }) => ({ data, errors: errors?.map(format) }),
      onError: (_, __, ___, errors) => errors.map((error) => (error.path ? format(error) : error.toJSON())),
    },
    sockets,
  );
}

function credentialOf({ connectionParams, extra }: Connection): string | undefined {
  const given = connectionParams?.authorization ?? connectionParams?.Authorization;
  return typeof given === 'string' ? given : extra.request.headers.authorization;
}

function viewerOf(gate: Gate, connection: Connection): Promise<Viewer> {
  return gate.admit(credentialOf(connection), connection.extra.request.socket.remoteAddress);
}

async function admitConnection(service: Service, gate: Gate, connection: Connection): Promise<boolean> {
  const { socket } = connection.extra;
  try {
    closeWhenInvalid(socket, await viewerOf(gate, connection), () => gate.signIn.viewerOf(credentialOf(connection)));
    return true;
  } catch (error) {
    const { message, extensions } = publicError(error, service.log);
    socket.close(extensions.code === 'UNAUTHENTICATED' ? CloseCode.Forbidden : TRY_AGAIN_LATER, message.slice(0, 100));
    return false;
  }
}

/** What graphql-ws is to execute, or else the operation's errors against the schema. */
function prepareOperation(
  connection: Connection,
  { query, variables, operationName }: SubscribePayload,
  contextValue: Context,
): ExecutionArgs | readonly GraphQLError[] {
  if (Object.keys(connection.subscriptions).length > MAX_OPERATIONS_PER_SOCKET)
    throw new InputError(fault('TOO_MANY_OPERATIONS', { limit: MAX_OPERATIONS_PER_SOCKET }));
  const document = parse(query, { maxTokens: API_LIMITS.tokens });
  const errors = validate(schema, document);
  if (errors.length > 0) return errors;
  requireWithinLimits(schema, document, operationName, variables);
  return { schema, document, operationName, variableValues: variables, contextValue };
}

/** A token ends the connection when it expires, and a key or a session soon after it is ended. */
function closeWhenInvalid(socket: WebSocket, viewer: Viewer, check: () => Promise<unknown>): void {
  if (viewer.role === 'stranger' || socket.readyState !== socket.OPEN) return;
  const close = (reason: string): void => socket.close(CloseCode.Forbidden, reason);
  const expiresAt = isPerson(viewer) && viewer.expiresAt;
  const timer = expiresAt
    ? setTimeout(
        () => close(inEnglish(fault('TOKEN_EXPIRED'))),
        Math.min(2 ** 31 - 1, expiresAt.getTime() - Date.now()),
      )
    : setInterval(
        () => check().catch((error: unknown) => error instanceof Refusal && close(error.message)),
        isPerson(viewer) ? RECHECK_MS.session : RECHECK_MS.key,
      );
  socket.once('close', () => clearTimeout(timer));
}
