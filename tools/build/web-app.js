// Builds a web app into dist/. Usage: node tools/build/web-app.js APP
import { build } from 'vite';
import english from '../../libs/web/src/languages/catalogues/en.ts';

const [app] = process.argv.slice(2);

/** Vite checks no types, so a key that the catalogues lack would otherwise fail only in the browser. */
const knownTexts = {
  name: 'known-texts',
  transform(code, id) {
    if (id.includes('node_modules')) return;
    for (const [, , key] of code.matchAll(/\bt\((['"])(.+?)\1/g))
      if (!Object.hasOwn(english.texts, key)) this.error(`The text ${key} is not in catalogues/en.ts`);
  },
};

await build({
  root: `apps/${app}`,
  configFile: false,
  logLevel: 'error',
  plugins: [knownTexts],
  // The content security policy allows fonts and scripts only as files.
  build: { outDir: `../../dist/${app}`, emptyOutDir: true, assetsInlineLimit: 0, reportCompressedSize: false },
  worker: { format: 'es' },
});
