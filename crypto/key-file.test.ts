import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratch } from '../testing/folders.ts';
import { Identity, isSignedBy } from './identity.ts';
import { readKey, writeKey } from './key-file.ts';

const open = (file, passphrase) =>
  readKey(
    file,
    () => passphrase,
    () => {},
  );

test('a key is private to its owner, and is never overwritten', async () => {
  const [file, identity] = [join(scratch(), 'identity.key'), new Identity()];
  writeKey(file, identity);
  expect(statSync(file).mode & 0o777).toBe(0o600);
  expect(() => writeKey(file, new Identity())).toThrow(/never overwritten/);
  expect((await open(file)).peer).toBe(identity.peer);
});

test('a key with a passphrase opens only with it', async () => {
  const [file, identity] = [join(scratch(), 'identity.key'), new Identity()];
  writeKey(file, identity, 'tide table');
  expect(readFileSync(file, 'utf8')).not.toContain(Buffer.from(identity.seed).toString('base64'));
  expect((await open(file, 'tide table')).peer).toBe(identity.peer);
  await expect(open(file, 'tide')).rejects.toThrow(/passphrase is wrong/);
  await expect(open(file)).rejects.toThrow(/COSOLVE_PASSPHRASE/);
});

test('a signature holds for one key and one purpose', () => {
  const [identity, other] = [new Identity(), new Identity()];
  const signature = identity.sign('log', 'entry');
  const claims = [
    [identity, 'log', 'entry'],
    [other, 'log', 'entry'],
    [identity, 'message', 'entry'],
    [identity, 'log', 'entry2'],
  ];
  expect(claims.map(([{ peer }, purpose, data]) => isSignedBy(peer, purpose, data, signature))).toEqual([
    true,
    false,
    false,
    false,
  ]);
});
