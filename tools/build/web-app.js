// Builds a web app into dist/. Usage: tsx tools/build/web-app.js APP [BASE]
import { createHash } from 'node:crypto';
import { existsSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { build as bundle } from 'esbuild';
import { build } from 'vite';

const [app, base = '/'] = process.argv.slice(2);
const english = (await import(`../../apps/${app}/src/catalogues/en.ts`)).default;
const out = `dist/${app}`;

/** Vite checks no types, so a key that the catalogues lack would otherwise fail only in the browser. */
const knownTexts = {
  name: 'known-texts',
  transform(code, id) {
    if (!id.includes(`/apps/${app}/src/`)) return;
    for (const [, , key] of code.matchAll(/\bt\((['"])(.+?)\1/g))
      if (!Object.hasOwn(english, key)) this.error(`The text ${key} is not in catalogues/en.ts`);
  },
};

await build({
  root: `apps/${app}`,
  base,
  configFile: false,
  logLevel: 'error',
  plugins: [knownTexts],
  // The content security policy allows fonts and scripts only as files.
  build: { outDir: `../../${out}`, emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
  worker: { format: 'es' },
});

for (const file of readdirSync(`${out}/assets`).filter((name) => /\.(js|css|geojson)$/.test(name)))
  writeFileSync(`${out}/assets/${file}.gz`, gzipSync(readFileSync(`${out}/assets/${file}`), { level: 9 }));

const serviceWorker = `apps/${app}/service-worker/main.ts`;
if (existsSync(serviceWorker)) {
  const page = readFileSync(`${out}/index.html`, 'utf8');
  const files = [...page.matchAll(/(?:src|href)="([^"]+)"/g)].map(([, path]) => path);
  const version = createHash('sha256').update(page).digest('hex').slice(0, 12);
  await bundle({
    entryPoints: [serviceWorker],
    outfile: `${out}/service-worker.js`,
    bundle: true,
    minify: true,
    define: { BUILD: JSON.stringify({ base, files, version }) },
  });
}
