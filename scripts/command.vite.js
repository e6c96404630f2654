// Node takes longer to load the command's several hundred modules one by one than a fit takes, so they are bundled.
import { dirname, relative, resolve } from 'node:path';
import { defineConfig } from 'vite';

const FOLDER = resolve('dist/cli');

/** A module still finds its files, and a worker its task, where the compiler put that module. */
const keepAddresses = {
  name: 'keep-addresses',
  transform(code, id) {
    if (!id.replaceAll('\\', '/').startsWith(`${dirname(FOLDER).replaceAll('\\', '/')}/`)) return null;
    const own = `./${relative(FOLDER, id).replaceAll('\\', '/')}`;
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
    ssr: 'dist/cli/main.js',
    outDir: FOLDER,
    emptyOutDir: false,
    target: 'node20',
    license: { fileName: 'bundled-licenses.md' },
    rolldownOptions: {
      // Inner loops are slower where constants have become variables.
      output: { topLevelVar: false, entryFileNames: 'main.js', chunkFileNames: 'bundled-[name].js' },
    },
  },
});
