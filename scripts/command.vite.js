// Node takes longer to load the command's several hundred modules one by one than a fit takes, so they are bundled.
// So are those of the server's threads.
import { relative, resolve } from 'node:path';
import { defineConfig } from 'vite';

const FOLDER = resolve('dist');

/** A module still finds its files, and a worker its task, where the compiler put that module. All bundles are one folder deep. */
const keepAddresses = {
  name: 'keep-addresses',
  transform(code, id) {
    if (!id.replaceAll('\\', '/').startsWith(`${FOLDER.replaceAll('\\', '/')}/`)) return null;
    const own = `../${relative(FOLDER, id).replaceAll('\\', '/')}`;
    return code.replaceAll('import.meta.url', `new URL('${own}', import.meta.url).href`);
  },
};

export default defineConfig({
  plugins: [keepAddresses],
  ssr: {
    noExternal: [
      'commander',
      'lambert-w-function',
      'zod',
      'ml-matrix',
      'jstat',
      'javascript-lp-solver',
      'csv-parse',
      'seedrandom',
    ],
  },
  build: {
    ssr: true,
    outDir: FOLDER,
    emptyOutDir: false,
    target: 'node20',
    license: { fileName: 'cli/bundled-licenses.md' },
    rolldownOptions: {
      input: { 'cli/main': 'dist/cli/main.js', 'server/worker': 'dist/server/worker.js' },
      // Inner loops are slower where constants have become variables.
      output: { topLevelVar: false, entryFileNames: '[name].js', chunkFileNames: 'cli/bundled-[name].js' },
    },
  },
});
