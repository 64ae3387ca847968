import { type GraphQLSchema, printSchema } from 'graphql';
import './admin/admin-log.ts';
import './admin/admins.ts';
import './admin/api-keys.ts';
import './admin/invitations.ts';
import './admin/set-up.ts';
import './admin/settings.ts';
import './admin/webhooks.ts';
import { builder } from './builder.ts';
import './employers/employer.ts';
import './history/lists.ts';
import './history/report.ts';
import './history/statistics.ts';
import './imports/operations.ts';
import './installation.ts';
import './meeting-points/meeting-point.ts';
import './messages/announcements.ts';
import './messages/channels.ts';
import './messages/mail-links.ts';
import './messages/message-log.ts';
import './people/avoid.ts';
import './people/enrolment.ts';
import './people/locations.ts';
import './people/participant.ts';
import './people/signing-in.ts';
import './places/address.ts';
import './plans/difference.ts';
import './plans/operations.ts';
import './plans/review.ts';
import './rides/cost-share.ts';
import './rides/reports.ts';
import './rides/ride.ts';
import './scalars.ts';
import './trips/advice.ts';
import './trips/commute.ts';
import './trips/operations.ts';
import './trips/trip.ts';

function buildSchema(): GraphQLSchema {
  const built = builder.toSchema();
  for (const root of [built.getQueryType()!, built.getMutationType()!, built.getSubscriptionType()!]) {
    for (const { name, extensions } of Object.values(root.getFields())) {
      const options = extensions.pothosOptions as { authScopes?: unknown };
      if (!options.authScopes) throw new Error(`${root.name}.${name} has no access rule`);
    }
  }
  return built;
}

export const schema = buildSchema();

export function schemaText(): string {
  return `${printSchema(schema)}\n`;
}
