// Prints what the tests depend on outside the workspace, so that Nx runs them again when it changes.
import { existsSync, readdirSync, statSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const { CHROMIUM, PATH = '', PROPERTY_SCALE, SAMKJOR_POSTGRES_BIN } = process.env;
const within = (folder, options) =>
  existsSync(folder)
    ? readdirSync(folder, options)
        .sort()
        .map((name) => join(folder, name))
    : [];

const onPath = (name) => PATH.split(delimiter).map((folder) => join(folder, name));
const files = [
  ...['chromium', 'chromium-browser', 'google-chrome', 'postgres'].flatMap(onPath),
  ...within('/usr/lib/postgresql').map((folder) => join(folder, 'bin/postgres')),
  CHROMIUM,
  SAMKJOR_POSTGRES_BIN && join(SAMKJOR_POSTGRES_BIN, 'postgres'),
  ...within('../shared', { recursive: true }),
];

console.log(process.version, process.getuid?.(), CHROMIUM, PROPERTY_SCALE, SAMKJOR_POSTGRES_BIN);
for (const file of new Set(files.filter((path) => path && existsSync(path)))) {
  const stats = statSync(file);
  if (stats.isFile()) console.log(file, stats.size, stats.mtimeMs);
}
