/** Which proxy a WebSocket is dialled through. HTTPS_PROXY, ALL_PROXY and NO_PROXY mean what they mean to curl. */
import { BlockList, isIP } from 'node:net';
import { CosolveError } from '../../../base/errors.ts';

type Environment = Record<string, string | undefined>;

const bare = (host: string): string => host.toLowerCase().replace(/^\[|\]$|\.$/g, '');

function isInRange(host: string, range: string): boolean {
  const [network, bits] = range.split('/');
  if (isIP(host) !== isIP(network)) return false;
  const [family, most] = isIP(host) === 6 ? (['ipv6', 128] as const) : (['ipv4', 32] as const);
  if (bits !== undefined && !(/^\d+$/.test(bits) && Number(bits) <= most)) return false;
  const list = new BlockList();
  list.addSubnet(network, Number(bits ?? most), family);
  return list.check(host, family);
}

/** An entry is `*`, a domain with all under it, an address or a range. It may name a port. */
function isExempt(entry: string, host: string, port: number): boolean {
  const [, name = entry, only] = /^([^:]+|\[.+\]):(\d+)$/.exec(entry) ?? [];
  if (only !== undefined && Number(only) !== port) return false;
  if (name === '*') return true;
  if (isIP(host)) return isInRange(host, bare(name));
  return `.${host}`.endsWith(`.${bare(name).replace(/^\*?\./, '')}`);
}

const VARIABLES = ['https_proxy', 'HTTPS_PROXY', 'all_proxy', 'ALL_PROXY'];
const DEFAULT_PORTS: Record<string, string> = { http: '1080', https: '443' };

function settingIn(environment: Environment): { variable: string; text: string } | undefined {
  const variable = VARIABLES.find((name) => environment[name]?.trim());
  return variable ? { variable: variable.toUpperCase(), text: environment[variable]?.trim() ?? '' } : undefined;
}

/** The variable that names the proxy, for messages. */
export function proxyVariable(): string {
  return settingIn(process.env)?.variable ?? 'HTTPS_PROXY';
}

/** `%41` is a byte, and any other `%` is itself. */
function bytesOf(text: string): Buffer {
  const parts = text.split(/%([\da-f]{2})/i);
  return Buffer.concat(parts.map((part, i) => Buffer.from(part, i % 2 ? 'hex' : 'utf8')));
}

/** The value of Proxy-Authorization, if the proxy has a user or a password. */
export function authorizationFor({ username, password }: URL): string | undefined {
  return username || password ? `Basic ${bytesOf(`${username}:${password}`).toString('base64')}` : undefined;
}

export function proxyFor(host: string, port: number, environment: Environment = process.env): URL | undefined {
  const setting = settingIn(environment);
  const exempt = (environment.no_proxy || environment.NO_PROXY || '').split(/[\s,]+/).filter(Boolean);
  if (!setting || exempt.some((entry) => isExempt(entry, bare(host), port))) return undefined;
  // The URL class would end the host at the backslash of domain\user, and cannot tell port 80 from none.
  const [, scheme = 'http', user = '', password = '', name, given] =
    /^(?:(\w+):\/\/)?(?:([^:]*)(?::(.*))?@)?(\[[^\]]+\]|[^:/@\\?#]+)(?::(\d*))?(?:\/[^@]*)?$/.exec(setting.text) ?? [];
  const usual = Object.hasOwn(DEFAULT_PORTS, scheme.toLowerCase()) && DEFAULT_PORTS[scheme.toLowerCase()];
  const place = `${scheme}://${name}:${given || usual}`;
  // The setting may hold a password, so it is not repeated.
  if (!name || !usual || !URL.canParse(place))
    throw new CosolveError('input', `${setting.variable} must look like http://proxy.example:3128`);
  return Object.assign(new URL(place), { username: user, password });
}
