/**
 * The console's web server. The token travels with each request and never in a cookie, which a browser would also give
 * to every other port of this host, and send on behalf of other sites.
 */
import { timingSafeEqual } from 'node:crypto';
import { once } from 'node:events';
import { readFile } from 'node:fs/promises';
import { createServer, type IncomingMessage, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import { extname } from 'node:path';
import { text } from 'node:stream/consumers';
import { CosolveError, messageOf } from '../../../base/errors.ts';
import { quote } from '../../../base/words.ts';
import { sha256 } from '../../../crypto/hash.ts';
import { answerOffer } from '../../../federation/results/offer.ts';
import type { Standing } from '../standing.ts';
import type { ServeOptions } from '../status.ts';
import { saveAddress, tokenFor, withToken } from './address.ts';
import { Files } from './files.ts';
import { metricsOf } from './metrics.ts';
import { consolePage, errorPage, PAGE_RULES } from './page.ts';

const LOOPBACK = ['127.0.0.1', '[::1]', 'localhost'];
const MAX_FORM_BYTES = 1000;
const TYPES: Record<string, string> = {
  '.html': 'text/html; charset=utf-8',
  '.json': 'application/json',
  '.txt': 'text/plain; version=0.0.4; charset=utf-8',
  '.csv': 'text/csv; charset=utf-8',
  '.xlsx': 'application/vnd.openxmlformats-officedocument.spreadsheetml.sheet',
};

/** `rules` is its content security policy. A report has its own. */
type Reply = { status?: number; type: string; body: string | Buffer; rules?: string; location?: string };

async function listen(server: Server, http?: string): Promise<string> {
  const [, host = '127.0.0.1', port] = /^(?:(\[[\da-f:]+\]|[\w.-]+):)?(\d{1,5})$/i.exec(http ?? '4180') ?? [];
  if (!(Number(port) <= 65535))
    throw new CosolveError('input', `--http takes a host and a port, such as 127.0.0.1:4180, not ${quote(http ?? '')}`);
  const at = (port: number) => once(server.listen(port, host.replace(/[[\]]/g, '')), 'listening');
  await at(Number(port))
    .catch((error) => (http ? Promise.reject(error) : at(0)))
    .catch((error) => {
      const why = error.code === 'EADDRINUSE' ? 'the port is in use' : messageOf(error);
      throw new CosolveError('input', `the console cannot listen on ${http}: ${why}. Choose another --http`);
    });
  return `http://${['0.0.0.0', '[::]'].includes(host) ? '127.0.0.1' : host}:${(server.address() as AddressInfo).port}`;
}

export async function startConsole(
  standing: Standing,
  { dir, http, httpHost = [] }: ServeOptions,
): Promise<{ address: string; close(): Promise<void> }> {
  const [token, server, files] = [tokenFor(dir), createServer(), new Files(standing.runs)];
  const url = await listen(server, http);
  const hosts = [
    ...LOOPBACK,
    new URL(url).hostname,
    ...httpHost.map((name) => name.toLowerCase().replace(/:\d+$/, '')),
  ];

  async function replyTo(request: IncomingMessage): Promise<Reply> {
    const { method, headers, socket } = request;
    const wantsJson = headers.accept === 'application/json';
    const json = (value: object): Reply => ({ type: '.json', body: JSON.stringify(value) });
    const refuse = (status: number, reason: string, isKnown = true, error = 'input'): Reply => ({
      status,
      ...(wantsJson
        ? json({ error, reason })
        : { type: '.html', body: errorPage(reason, isKnown ? token : undefined), rules: PAGE_RULES }),
    });
    const host = (headers.host ?? '').toLowerCase();
    const own = socket.localAddress?.replace(/^::ffff:/, '');
    if (![...hosts, own, `[${own}]`].includes(host.replace(/:\d+$/, '')))
      return refuse(403, 'The console does not go by this name. See --http-host.', false);
    if (headers.origin !== undefined && headers.origin.replace(/^https?:\/\//, '') !== host)
      return refuse(403, 'The console takes no request from another site.', false);
    const { pathname, searchParams } = new URL(request.url ?? '/', url);
    const route = `${method === 'HEAD' ? 'GET' : method} ${pathname}`;
    if (route === 'GET /healthz') return { type: '.txt', body: 'ok\n' };
    if (route === 'GET /metrics') return { type: '.txt', body: metricsOf(standing.status(), standing.runs.tally) };
    const given = searchParams.get('token') ?? headers.authorization?.replace(/^Bearer /i, '') ?? '';
    if (!timingSafeEqual(Buffer.from(sha256(given)), Buffer.from(sha256(token))))
      return refuse(401, 'This address lacks its token. `cosolve status` prints the whole address.', false);

    try {
      if (route === 'GET /status') return json(standing.status());
      if (route === 'GET /') {
        const context = {
          token,
          showsAll: searchParams.has('all'),
          hasLog: (run: string) => standing.runs.logOf(run) !== undefined,
        };
        return { type: '.html', body: consolePage(standing.status(), context), rules: PAGE_RULES };
      }
      if (route === 'POST /start' || route === 'POST /answer') {
        if (headers['transfer-encoding'] || Number(headers['content-length']) > MAX_FORM_BYTES)
          return refuse(413, 'This form is too long.');
        const { period, run, answer } = Object.fromEntries(new URLSearchParams(await text(request)));
        let done: object = { run, answer };
        if (pathname === '/start') done = { period: standing.start(period?.trim() || undefined) };
        else if (!run || run !== standing.runs.state.current?.name) return refuse(409, 'This offer is no longer open.');
        else if (answer === 'accept' || answer === 'decline') answerOffer(standing.runs.folder(run), answer);
        else return refuse(400, 'The answer must be accept or decline.');
        return wantsJson ? json(done) : { status: 303, type: '.txt', body: '', location: withToken('', token) };
      }
      const [, run, name] = /^GET \/runs\/([^/]+)\/([^/]+)$/.exec(route) ?? [];
      const file = await (route === 'GET /learnt.html' ? files.ofAllRuns() : files.ofRun(run, name));
      return file ? { type: extname(file), body: await readFile(file) } : refuse(404, 'There is no such page.');
    } catch (error) {
      return error instanceof CosolveError
        ? refuse(400, error.message, true, error.code)
        : refuse(500, messageOf(error), true, 'stopped');
    }
  }

  server.on('request', async (request, response) => {
    const {
      status = 200,
      type,
      body,
      rules,
      location,
    } = await replyTo(request).catch((): Reply => ({ status: 400, type: '.txt', body: '' }));
    response.writeHead(status, {
      'content-type': TYPES[type],
      'content-security-policy': [rules ?? [], "frame-ancestors 'none'"].flat().join('; '),
      'cache-control': 'no-store',
      'referrer-policy': 'same-origin',
      'x-content-type-options': 'nosniff',
      ...(location && { location }),
      ...(status === 401 && { 'www-authenticate': 'Bearer' }),
    });
    response.end(body);
  });
  const close = async (): Promise<void> => {
    files.close();
    const closed = once(server.close(), 'close');
    server.closeAllConnections();
    await closed;
  };
  try {
    saveAddress(dir, url, token);
  } catch (error) {
    await close();
    throw error;
  }
  return { address: withToken(url, token), close };
}
