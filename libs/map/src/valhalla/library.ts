import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { messageOf, RunError } from '@samkjor/domain';

const PACKAGE = '@valhallajs/valhallajs';
const require = createRequire(import.meta.url);

/** Each call runs on a thread of Node's pool, and several may run at once. */
export interface Actor {
  matrix(request: object): Promise<unknown>;
  route(request: object): Promise<unknown>;
}

/** The package is optional, so the code must compile without its types. */
interface Valhalla {
  readonly VALHALLA_VERSION: string;
  readonly Actor: new (config: object) => Actor;
}

export class ValhallaMissing extends RunError {
  constructor(readonly reason: string) {
    super(
      `Valhalla, which finds the way on a map, cannot be loaded: ${reason}. It runs on Linux with glibc (x64 and Arm) and on macOS (Arm). ` +
        'There, install again with `npm install --include=optional`. Elsewhere, run an OSRM server and set OSRM_URL; the map then still gives addresses, meeting points and the street map.',
    );
  }
}

export function loadValhalla(): Valhalla {
  try {
    return require(PACKAGE) as Valhalla;
  } catch (error) {
    const isAbsent = (error as NodeJS.ErrnoException).code === 'MODULE_NOT_FOUND';
    throw new ValhallaMissing(isAbsent ? `the package ${PACKAGE} is not installed` : messageOf(error).split('\n')[0]);
  }
}

/** The package's own launcher would put a second process in between, which an interruption would not reach. */
export function graphBuilderPath(): string {
  return join(dirname(require.resolve(PACKAGE)), process.platform, process.arch, 'valhalla_build_tiles');
}

export function canLoadValhalla(): boolean {
  try {
    return loadValhalla() !== undefined;
  } catch (error) {
    if (error instanceof ValhallaMissing) return false;
    throw error;
  }
}
