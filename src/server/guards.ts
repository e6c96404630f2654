import type { RequestHandler } from 'express';
import { isIP } from 'node:net';
import { HttpError } from './http-error.js';

const LOOPBACK = /^(localhost|127(\.\d+){3}|\[?::1\]?)$/;

export function isLoopback(host: string): boolean {
  return LOOPBACK.test(host);
}

export const securityHeaders: RequestHandler = (_request, response, next) => {
  response.set({
    'Content-Security-Policy':
      "default-src 'self'; img-src 'self' data:; object-src 'none'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    'X-Content-Type-Options': 'nosniff',
    'Referrer-Policy': 'no-referrer',
    'Cross-Origin-Resource-Policy': 'same-origin',
  });
  next();
};

/**
 * Keeps other web sites out. One can post to this server from a visitor's browser, which shows in Origin, or point its
 * own name at this machine, which shows in Host. A bare address cannot be pointed anywhere, so when the server is
 * opened to a network any address will do.
 */
export function sameSiteOnly(boundTo: string, allowed: readonly string[]): RequestHandler {
  const names = [boundTo, ...allowed].map((name) => name.toLowerCase());
  return (request, _response, next) => {
    const { host = '', origin } = request.headers;
    const name = host.toLowerCase().replace(/:\d+$/, '');
    const isOurs =
      isLoopback(name) || names.includes(name) || (!isLoopback(boundTo) && isIP(name.replace(/^\[|\]$/g, '')) !== 0);
    if (!isOurs)
      throw new HttpError(
        403,
        'foreign-host',
        'This server does not answer to that name. Start it with --allow-host to add one.',
      );
    if (origin !== undefined && origin.toLowerCase().replace(/^https?:\/\//, '') !== host.toLowerCase()) {
      throw new HttpError(403, 'foreign-origin', 'This server does not answer pages from other sites.');
    }
    next();
  };
}
