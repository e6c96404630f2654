// Compiles the library and the command, then makes one browser bundle for each scripts/*.vite.js, and the one-file page.
import { execFileSync } from 'node:child_process';
import { chmodSync, readdirSync, rmSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { build } from 'vite';

process.chdir(fileURLToPath(new URL('..', import.meta.url)));
rmSync('dist', { recursive: true, force: true });
execFileSync(process.execPath, ['node_modules/typescript/bin/tsc', '-p', 'tsconfig.build.json'], { stdio: 'inherit' });
chmodSync('dist/cli/main.js', 0o755);
for (const file of readdirSync('scripts').filter((name) => name.endsWith('.vite.js'))) {
  await build({ configFile: `scripts/${file}`, logLevel: 'warn' });
}
await import('./one-file.js');
