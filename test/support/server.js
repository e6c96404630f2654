import { serve } from '../../dist/server/serve.js';

/** One server for all the page's tests, so that its threads warm up once. */
export default async function setup(project) {
  const server = await serve({ port: 0 });
  project.provide('url', server.url);
  return server.close;
}
