import { expect, test } from 'vitest';
import { authorizationFor, proxyFor } from './proxy.ts';

test.each([
  ['relay.example', '', true],
  ['relay.example', '*', false],
  ['Relay.Example', 'other, example', false],
  ['relay.example', '.example', false],
  ['relay.example', '*.example', false],
  ['relay.example', 'lay.example', true],
  ['relay.example', 'relay.example:443', false],
  ['relay.example', 'relay.example:80', true],
  ['192.0.2.7', '192.0.2.0/24', false],
  ['192.0.2.7', '2.7,192.0.3.0/24,192.0.2.0/99', true],
  ['::1', '[::1]:443', false],
  ['::1', '127.0.0.1,::1', false],
])('%s with NO_PROXY=%s goes through the proxy: %s', (host, NO_PROXY, isProxied) => {
  const proxy = proxyFor(host, 443, { HTTPS_PROXY: 'proxy.example:3128', NO_PROXY });
  expect(proxy?.href).toBe(isProxied ? 'http://proxy.example:3128/' : undefined);
});

test('a proxy of another kind is refused, without its password', () => {
  expect(() => proxyFor('relay.example', 443, { https_proxy: 'socks5://me:secret@proxy.example' })).toThrow(
    /^HTTPS_PROXY must look like http:\/\/proxy.example:3128$/,
  );
});

test.each([
  ['proxy.example', 'http://proxy.example:1080', undefined],
  ['HTTP://proxy.example:80/', 'http://proxy.example', undefined],
  ['https://proxy.example', 'https://proxy.example', undefined],
  ['http://[::1]', 'http://[::1]:1080', undefined],
  ['http://corp\\ann:pw@proxy.example:8080', 'http://proxy.example:8080', 'corp\\ann:pw'],
  ['corp%5Cann:100%:%zz%40%fc@proxy.example:8080', 'http://proxy.example:8080', 'corp\\ann:100%:%zz@ü'],
  ['http://ann@corp:a#b/c@proxy.example:8080', 'http://proxy.example:8080', 'ann@corp:a#b/c'],
  ['http://ann@proxy.example:8080', 'http://proxy.example:8080', 'ann:'],
])('%s is read as curl reads it, also from ALL_PROXY', (setting, origin, login) => {
  for (const environment of [{ HTTPS_PROXY: setting, ALL_PROXY: 'other' }, { all_proxy: setting }]) {
    const proxy = proxyFor('relay.example', 443, environment);
    expect([proxy.origin, authorizationFor(proxy)]).toEqual([origin, login && `Basic ${btoa(login)}`]);
  }
});
