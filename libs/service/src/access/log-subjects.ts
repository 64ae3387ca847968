import {
  type AdminLogRow,
  commutesById,
  type Db,
  employersById,
  meetingPointsById,
  type ParticipantRow,
  participantsById,
  tripsById,
  workplacesById,
} from '@samkjor/store';

/** What an entry of the log is about, as it is now. The log itself keeps only ids, so erasure need not touch it. */
export interface LogSubject {
  readonly participant?: ParticipantRow;
  /** Of a meeting point, an employer or a workplace. */
  readonly name?: string;
}

export async function subjectsOfLog(db: Db, entries: readonly AdminLogRow[]): Promise<LogSubject[]> {
  const ids = entries.map(({ details }) => {
    const { id, participantId, employerId } = details as Record<string, string | undefined>;
    return id ?? participantId ?? employerId ?? '';
  });
  const owned = [...(await tripsById(db, ids)), ...(await commutesById(db, ids))];
  const people = await participantsById(db, [...ids, ...owned.map(({ participantId }) => participantId)]);
  const named = [
    ...(await meetingPointsById(db, ids)),
    ...(await employersById(db, ids)),
    ...(await workplacesById(db, ids)),
  ];
  return ids.map((id) => {
    const participantId = owned.find((each) => each.id === id)?.participantId ?? id;
    return {
      participant: people.find((person) => person.id === participantId),
      name: named.find((each) => each.id === id)?.name,
    };
  });
}
