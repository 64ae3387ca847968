import DataLoader from 'dataloader';

const MAX_BATCH = 5000;
const BUSY_WAIT_MS = 5;

/** Gathers calls into one, for a little longer while an earlier one is under way. */
export function batched<Key, Value>(
  load: (keys: readonly Key[]) => Promise<(Value | Error)[]>,
): (key: Key) => Promise<Value> {
  let underWay = 0;
  const counted = (keys: readonly Key[]): Promise<(Value | Error)[]> => {
    underWay++;
    return load(keys).finally(() => underWay--);
  };
  const loader = new DataLoader<Key, Value>(counted, {
    cache: false,
    maxBatchSize: MAX_BATCH,
    batchScheduleFn: (send) => (underWay > 0 ? setTimeout(send, BUSY_WAIT_MS) : setImmediate(send)),
  });
  return (key) => loader.load(key);
}
