import type { Db } from '../database/database.ts';

/** Stores an upload's file in place of any earlier one. Returns how many pieces it has. */
export async function replaceMapPieces(tx: Db, uploadId: string, pieces: AsyncIterable<Uint8Array>): Promise<number> {
  await tx.mapPiece.deleteMany();
  let number = 0;
  for await (const bytes of pieces)
    await tx.$executeRaw`INSERT INTO map_pieces (upload_id, number, bytes) VALUES (${uploadId}::uuid, ${number++}, ${bytes})`;
  return number;
}

/** It fails if the upload is replaced meanwhile. */
export async function* mapPieces(db: Db, uploadId: string, count: number): AsyncGenerator<Uint8Array> {
  for (let number = 0; number < count; number++)
    yield (await db.mapPiece.findUniqueOrThrow({ where: { uploadId_number: { uploadId, number } } })).bytes;
}
