// Prints what the tests depend on outside the workspace, so that Nx runs them again when it changes.
import { existsSync, readdirSync } from 'node:fs';
import { delimiter, join } from 'node:path';

const { CHROMIUM, PATH = '', PROPERTY_SCALE, SAMKJOR_POSTGRES_BIN } = process.env;
const programs = ['chromium', 'chromium-browser', 'google-chrome', 'postgres'];
const installed = PATH.split(delimiter).flatMap((folder) => programs.map((name) => join(folder, name)));

console.log({
  node: process.version,
  user: process.getuid?.(),
  settings: [CHROMIUM, PROPERTY_SCALE, SAMKJOR_POSTGRES_BIN],
  present: [...new Set([...installed, '../shared'])].filter((path) => existsSync(path)),
  debianPostgres: existsSync('/usr/lib/postgresql') && readdirSync('/usr/lib/postgresql'),
});
