import type { IncomingMessage, Server } from 'node:http';
import { InputError } from '@samkjor/domain';
import { isPerson, Refusal, type Service, type Viewer } from '@samkjor/service';
import { GraphQLError, parse, validate } from 'graphql';
import { CloseCode, type Disposable } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { type WebSocket, WebSocketServer } from 'ws';
import type { Context } from '../context.ts';
import { publicError } from '../errors.ts';
import { API_LIMITS, requireWithinLimits } from '../limits.ts';
import { schema } from '../schema/schema.ts';
import type { Gate } from './gate.ts';
import { formatError } from './graphql.ts';

const MAX_OPERATIONS_PER_SOCKET = 20;
const RECHECK_MS = 5000;

/** GraphQL over WebSocket. The credential comes as `authorization` among the connection's parameters, or as a header. */
export function serveSubscriptions(
  server: Server,
  service: Service,
  gate: Gate,
  contextOf: (viewer: Viewer) => Context,
): Disposable {
  const credentialOf = (
    params: Readonly<Record<string, unknown>> | undefined,
    request: IncomingMessage,
  ): string | undefined => {
    const given = params?.authorization ?? params?.Authorization;
    return typeof given === 'string' ? given : request.headers.authorization;
  };
  const format = (error: GraphQLError): ReturnType<typeof formatError> => formatError(service, error.toJSON(), error);
  const sockets = new WebSocketServer({ server, path: '/graphql', maxPayload: API_LIMITS.bodyBytes });
  // Without these, the library would print what a misbehaving client sent.
  sockets.on('connection', (socket) => setImmediate(() => socket.removeAllListeners('error').on('error', () => {})));
  return useServer(
    {
      async onConnect({ connectionParams, extra: { socket, request } }) {
        const credential = credentialOf(connectionParams, request);
        try {
          closeWhenInvalid(socket, await gate.admit(credential, request.socket.remoteAddress), () =>
            gate.signIn.viewerOf(credential),
          );
          return true;
        } catch (error) {
          const { message, extensions } = publicError(error, service.log);
          socket.close(
            extensions.code === 'UNAUTHENTICATED' ? CloseCode.Forbidden : TRY_AGAIN_LATER,
            message.slice(0, 100),
          );
          return false;
        }
      },
      async onSubscribe(
        { connectionParams, subscriptions, extra: { request } },
        _,
        { query, variables, operationName },
      ) {
        try {
          const viewer = await gate.admit(credentialOf(connectionParams, request), request.socket.remoteAddress);
          if (Object.keys(subscriptions).length > MAX_OPERATIONS_PER_SOCKET)
            throw new InputError(`A connection may have at most ${MAX_OPERATIONS_PER_SOCKET} operations open.`);
          const document = parse(query, { maxTokens: API_LIMITS.tokens });
          const errors = validate(schema, document);
          if (errors.length > 0) return errors;
          requireWithinLimits(schema, document, operationName, variables);
          return { schema, document, operationName, variableValues: variables, contextValue: contextOf(viewer) };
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

const TRY_AGAIN_LATER = 1013;

/** A token ends the connection when it expires, and a key soon after it is revoked. */
function closeWhenInvalid(socket: WebSocket, viewer: Viewer, check: () => Promise<unknown>): void {
  if (viewer.role === 'stranger' || socket.readyState !== socket.OPEN) return;
  const close = (reason: string): void => socket.close(CloseCode.Forbidden, reason);
  const timer = isPerson(viewer)
    ? setTimeout(() => close('The token has expired.'), Math.min(2 ** 31 - 1, viewer.expiresAt!.getTime() - Date.now()))
    : setInterval(
        () => check().catch((error: unknown) => error instanceof Refusal && close(error.message)),
        RECHECK_MS,
      );
  socket.once('close', () => clearTimeout(timer));
}
