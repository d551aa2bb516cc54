// For mutations.mjs: compiles TypeScript for Jest, with one piece of one file replaced.
const { transformSync } = require('esbuild');

const { path, from, to } = JSON.parse(process.env.MUTATION);
const mutated = (source, file) => (file === path ? source.replace(from, to) : source);

module.exports = {
  getCacheKey: (source, file) =>
    require('node:crypto')
      .createHash('sha256')
      .update(file + mutated(source, file))
      .digest('hex'),
  process: (source, file) =>
    transformSync(mutated(source, file), {
      loader: 'ts',
      format: 'cjs',
      target: 'node20',
      supported: { 'dynamic-import': false },
    }),
};
