import DataLoader from 'dataloader';

const MAX_BATCH = 5000;

/** Gathers calls into one. While an earlier one is under way it gathers until that ends, but for at most `waitMs`. */
export function batched<Key, Value>(
  load: (keys: readonly Key[]) => Promise<(Value | Error)[]>,
  waitMs = 5,
): (key: Key) => Promise<Value> {
  let underWay = 0;
  const waiting = new Map<() => void, NodeJS.Timeout>();
  const release = (send: () => void): void => {
    clearTimeout(waiting.get(send));
    if (waiting.delete(send)) setImmediate(send);
  };
  const counted = (keys: readonly Key[]): Promise<(Value | Error)[]> => {
    underWay++;
    return load(keys).finally(() => {
      underWay--;
      for (const send of waiting.keys()) release(send);
    });
  };
  const loader = new DataLoader<Key, Value>(counted, {
    cache: false,
    maxBatchSize: MAX_BATCH,
    batchScheduleFn: (send) =>
      underWay > 0 ? waiting.set(send, setTimeout(release, waitMs, send)) : setImmediate(send),
  });
  return (key) => loader.load(key);
}
