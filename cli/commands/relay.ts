import { once } from 'node:events';
import { existsSync } from 'node:fs';
import { Identity } from '../../crypto/identity.ts';
import { readKey, writeKey } from '../../crypto/key-file.ts';
import { readStanding } from '../../federation/agreement/agreement-file.ts';
import { requireListenable, requirePeers } from '../../node/network/addresses.ts';
import { startRelay } from '../../node/network/relay.ts';
import { certificateFor, type TlsFiles } from '../../node/network/websocket/certificate.ts';
import { passphraseFor } from '../output/passphrase.ts';
import { watched } from '../output/progress.ts';
import { EXIT, print, printJson, say, warn } from '../output/terminal.ts';

export async function run(
  args: TlsFiles & {
    federation: string;
    key: string;
    listen: string[];
    json?: boolean;
  },
): Promise<number> {
  const agreement = readStanding(args.federation, warn).sample;
  requirePeers(agreement, args.federation);
  requireListenable(args.listen);
  const certificate = certificateFor(args.listen, args);
  if (!existsSync(args.key)) {
    const passphrase = process.env.COSOLVE_PASSPHRASE;
    writeKey(args.key, new Identity(), passphrase);
    say(`Made ${args.key}${passphrase ? ', with the passphrase in COSOLVE_PASSPHRASE' : ''}.`);
  }
  const identity = await readKey(args.key, passphraseFor, warn);
  await watched(async ({ signal }) => {
    const relay = await startRelay(agreement, identity, args.listen, certificate);
    const addresses = relay.getMultiaddrs().map((address) => `${address}/p2p-circuit`);
    say(
      `Relaying for the members of ${agreement.name}. A member that cannot listen lists this address, with the relay's public host:`,
    );
    if (args.json) printJson({ peer: identity.peer, addresses });
    else print(...addresses);
    if (!signal.aborted) await once(signal, 'abort');
    await relay.stop();
  });
  return EXIT.done;
}
