import { defineConfig } from 'vite';

// One script and one style sheet, which every HTML report carries inside it.
export default defineConfig({
  // Tasks name their module for the sake of threads, and a report runs them in place.
  define: { 'import.meta.url': '""' },
  build: {
    outDir: 'dist/browser/report',
    lib: {
      entry: 'src/client/report/main.tsx',
      name: 'report',
      formats: ['iife'],
      fileName: () => 'report.js',
      cssFileName: 'report',
    },
  },
});
