// The lint rule against files that import each other, directly or through others. Imports of types count, which the
// usual rule of eslint-plugin-import passes over. Cycles between projects are for nx's boundary rule to find.
import { existsSync, readFileSync } from 'node:fs';
import { dirname, relative, resolve } from 'node:path';
import typescript from 'typescript';

function fileOf(importer, specifier) {
  if (!specifier.startsWith('.')) return undefined;
  return ['.ts', '/index.ts'].map((ending) => resolve(dirname(importer), specifier + ending)).find(existsSync);
}

const parsed = new Map();

function importsOf(file) {
  const text = readFileSync(file, 'utf8');
  if (parsed.get(file)?.text !== text) {
    const { importedFiles } = typescript.preProcessFile(text);
    parsed.set(file, { text, imports: importedFiles.flatMap(({ fileName }) => fileOf(file, fileName) ?? []) });
  }
  return parsed.get(file).imports;
}

/** The shortest chain of imports from one file to another, if there is one. */
function chain(from, to) {
  const chains = new Map([[from, [from]]]);
  for (const [file, files] of chains) {
    if (file === to) return files;
    for (const next of importsOf(file)) if (!chains.has(next)) chains.set(next, [...files, next]);
  }
  return undefined;
}

export const noImportCycles = {
  meta: { type: 'problem', schema: [] },
  create: (context) => ({
    'ImportDeclaration, ImportExpression, ExportNamedDeclaration, ExportAllDeclaration'({ source: node }) {
      const imported = typeof node?.value === 'string' && fileOf(context.filename, node.value);
      const cycle = imported && chain(imported, context.filename);
      if (!cycle) return;
      const names = cycle.map((file) => relative(dirname(context.filename), file));
      context.report({ node, message: `This import leads back here: ${names.join(' → ')}.` });
    },
  }),
};
