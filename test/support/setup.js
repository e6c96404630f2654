import fc from 'fast-check';

// Seeded, so that a failure can be repeated and a pass does not depend on luck.
fc.configureGlobal({ seed: 1, numRuns: 40 });
