/** Where a file of this package lies, whether the code runs from its sources or from the bundles in dist/. */
export function packageUrl(path: string): URL {
  return new URL(`${import.meta.url.endsWith('.ts') ? '../../..' : '..'}/${path}`, import.meta.url);
}
