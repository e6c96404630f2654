import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { availableParallelism } from 'node:os';
import { InputError } from '../input-error.js';
import { clamp } from '../numerics/sequences.js';
import { createApp } from './app.js';
import { JobPool, type PoolLimits } from './pool.js';

export interface ServeOptions extends Partial<PoolLimits> {
  port: number;
  host?: string;
  allowedHosts?: string[];
}

export interface RunningServer {
  url: string;
  close(): Promise<void>;
}

export async function serve(options: ServeOptions): Promise<RunningServer> {
  const { port, host = '127.0.0.1', allowedHosts = [] } = options;
  // Two threads at least, so that a file can be read while a long job runs.
  const { threads = clamp(availableParallelism(), 2, 4), queue = 16, seconds = 300, megabytes = 1024 } = options;
  const pool = new JobPool({ threads, queue, seconds, megabytes });
  const server = createServer(createApp(pool, host, allowedHosts));
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await pool.close();
    const { code } = error as NodeJS.ErrnoException;
    if (code === 'EADDRINUSE') throw new InputError(`Port ${port} is in use. Choose another with --port.`);
    throw new InputError(`The server cannot listen on ${host}, port ${port} (${code}). Check --host and --port.`);
  }
  const shown = host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return {
    url: `http://${shown}:${(server.address() as AddressInfo).port}`,
    async close() {
      server.closeAllConnections();
      await Promise.all([once(server.close(), 'close'), pool.close()]);
    },
  };
}
