// Bundles the page into one script and one style sheet, with three.js and the font inside.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'esbuild';

/** Lets the page take a few functions from a package without what its other modules set up, such as protobufjs. */
const onlyWhatIsUsed = {
  name: 'only-what-is-used',
  setup({ onResolve, resolve }) {
    onResolve({ filter: /^\.\// }, async ({ path, importer, resolveDir, kind, pluginData }) => {
      if (pluginData || !/packages[\\/].+[\\/]src[\\/]/.test(importer)) return undefined;
      return { ...(await resolve(path, { resolveDir, kind, pluginData: true })), sideEffects: false };
    });
  },
};

export default async function buildPage(dist) {
  const fontLicence = readFileSync(
    createRequire(import.meta.url).resolve('@fontsource-variable/inter/LICENSE'),
    'utf8',
  );
  await build({
    absWorkingDir: import.meta.dirname,
    entryPoints: ['src/web/main.ts'],
    outfile: join(dist, 'page.js'),
    bundle: true,
    minify: true,
    target: ['chrome110', 'firefox115', 'safari16.4'],
    loader: { '.woff2': 'dataurl' },
    footer: { css: `/* The embedded font:\n${fontLicence}*/` },
    plugins: [onlyWhatIsUsed],
    logLevel: 'warning',
  });
}
