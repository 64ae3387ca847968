import { ApolloServer } from '@apollo/server';
import { unwrapResolverError } from '@apollo/server/errors';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import type { Service } from '@samkjor/service';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Context } from '../context.ts';
import { publicError } from '../errors.ts';
import { API_LIMITS, requireWithinLimits } from '../limits.ts';
import { schema } from '../schema/schema.ts';

/** GraphQL's own complaints about a request pass as they are. All else goes through `publicError`. */
export function formatError(service: Service, formatted: GraphQLFormattedError, error: unknown): GraphQLFormattedError {
  const cause = unwrapResolverError(error);
  const isAboutRequest =
    cause instanceof GraphQLError && !formatted.path && formatted.extensions?.code !== 'INTERNAL_SERVER_ERROR';
  if (!isAboutRequest) return { ...formatted, ...publicError(cause, service.log) };
  const variable = /^Variable "\$(\w+)"(?:.* at "([\w.[\]]+)";)?/s.exec(formatted.message);
  return variable
    ? { ...formatted, extensions: { code: 'BAD_USER_INPUT', field: variable[2] ?? variable[1] } }
    : formatted;
}

export async function startApollo(service: Service): Promise<ApolloServer<Context>> {
  const apollo = new ApolloServer<Context>({
    schema,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    persistedQueries: false,
    // Credentials travel in a header and never in cookies, so there is no request to forge.
    csrfPrevention: false,
    stopOnTerminationSignals: false,
    parseOptions: { maxTokens: API_LIMITS.tokens },
    formatError: (formatted, error) => formatError(service, formatted, error),
    // Its messages may quote a request.
    logger: { debug() {}, info() {}, warn() {}, error: () => service.log.error('Apollo reported an error') },
    plugins: [
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginCacheControlDisabled(),
      {
        requestDidStart: async () => ({
          async didResolveOperation({ document, request }) {
            try {
              requireWithinLimits(schema, document, request.operationName, request.variables);
            } catch (error) {
              const { message, extensions } = publicError(error, service.log);
              throw new GraphQLError(message, { extensions: { ...extensions, http: { status: 400 } } });
            }
          },
        }),
      },
    ],
  });
  await apollo.start();
  return apollo;
}
