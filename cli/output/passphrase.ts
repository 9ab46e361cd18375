import { createInterface } from 'node:readline';
import { Writable } from 'node:stream';
import { CosolveError } from '../../base/errors.ts';
import { plain } from '../../base/words.ts';

/** Asks on the terminal, without echo. Gives nothing where there is no terminal. */
export async function askHidden(question: string): Promise<string | undefined> {
  if (!process.stdin.isTTY) return undefined;
  const silence = new Writable({ write: (_chunk, _encoding, done) => done() });
  const reader = createInterface({ input: process.stdin, output: silence, terminal: true });
  process.stderr.write(plain(question));
  try {
    return await new Promise((resolve, reject) => {
      const giveUp = (): void => reject(new CosolveError('input', 'no passphrase was given'));
      reader.once('line', resolve).once('SIGINT', giveUp).once('close', giveUp);
    });
  } finally {
    reader.close();
    process.stderr.write('\n');
  }
}

export async function passphraseFor(file: string): Promise<string | undefined> {
  return process.env.COSOLVE_PASSPHRASE || askHidden(`Passphrase for ${file}: `);
}
