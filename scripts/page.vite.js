import { defineConfig } from 'vite';

export default defineConfig({
  root: 'src/client',
  worker: { format: 'es' },
  build: { outDir: '../../dist/browser/page', emptyOutDir: true, chunkSizeWarningLimit: 1500 },
});
