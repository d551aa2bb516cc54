const { delimiter, join } = require('node:path');

// Property-based tests repeat exactly. MOUND_TEST_SEED tries other cases.
require('fast-check').configureGlobal({ seed: Number(process.env.MOUND_TEST_SEED ?? 1) });

// Tests download no nats-server. On a machine that has none, they take the one that the build has put aside.
process.env.MOUND_NATS_MIRROR ??= 'none';
process.env.PATH += delimiter + join(__dirname, '..', 'node_modules', '.cache', 'mound', 'last-resort');
