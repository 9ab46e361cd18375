/** Answers a log's queries again from a model, and holds each answer to the one that the log's owner signed. */
import { CosolveError } from '../../base/errors.ts';
import { RunKeys } from '../../crypto/run-keys.ts';
import { agreementHash } from '../../federation/agreement/fingerprint.ts';
import type { Member } from '../../federation/member/member-folder.ts';
import { warmStartFor } from '../../federation/results/warm-start.ts';
import { digest } from '../../messages/encoding.ts';
import { HANDSHAKE_TYPES } from '../../messages/session.ts';
import type { Signed } from '../../messages/signed.ts';
import type { Outcome } from '../../methods/common/context.ts';
import type { Input, Machine } from '../../methods/common/machine.ts';
import { startMethod } from '../../methods/start.ts';
import { memberNames } from '../../model/joint-program.ts';
import { quotaRowsOf } from '../../policy/negotiate.ts';
import type { Agreed } from '../log/entries.ts';
import { type Kept, modelPledge } from '../log/kept-secret.ts';
import type { LogReader } from '../log/reader.ts';

export interface Replayed {
  ok: boolean;
  member: string;
  /** How many of its messages came out the same. */
  answers: number;
  /** The first answer that differs, and whether the model is another than the greeting named. */
  faults: string[];
  /** What the replayed method ended on, such as a check that the lead failed. */
  finding: string | null;
}

/** No method makes these. */
const OF_THE_SESSION = [...HANDSHAKE_TYPES, 'halt', 'abort'];

export function replayLog(reader: LogReader, member: Member, { secret, earlier }: Kept): Replayed {
  const { agreement, policy, header, file } = reader;
  const names = memberNames(agreement);
  const me = names.indexOf(header.member);
  const [faults, early, boxKeys]: [string[], Signed[], string[]] = [[], [], []];
  /** By recipient: the digests of what the replay has made, and the log has yet to show. */
  const made = names.map((): string[] => []);
  let [answers, wasHalted] = [0, false];
  let finding: string | null = null;
  let machine: Machine<Outcome> | undefined;

  const feed = (input?: Input): void => {
    try {
      machine?.advance(input);
    } catch (error) {
      if (!(error instanceof CosolveError)) throw error;
      finding = error.message;
    }
  };
  const start = (): void => {
    const setup = {
      ...{ agreement, me, secret, model: member.model, coarsen: policy.coarsen },
      terms: { ...(reader.terms as Agreed), run: reader.run, boxKeys },
      quotaRows: quotaRowsOf(policy, agreement),
      warm: earlier && warmStartFor(earlier, agreement, { ...member, policy }),
      deal: agreement.deal && { agreement: agreementHash(agreement), contracts: member.contracts ?? [] },
    };
    machine = startMethod(setup, (effect) => {
      if (effect.type === 'send') made[effect.message.to].push(digest(effect.message.body));
    });
    for (const input of [undefined, ...early]) feed(input);
  };
  const greet = ({ from, body }: Signed, line: number): void => {
    if (body.type !== 'hello' && body.type !== 'roster') return;
    const isFirst = from === header.member && !boxKeys[me];
    boxKeys[names.indexOf(from)] = body.boxKey;
    if (isFirst && body.boxKey !== new RunKeys(secret).boxKey)
      throw new CosolveError('audit', `${file}:${line}: the kept secret is not the one behind this greeting`);
    if (isFirst && body.model !== modelPledge(secret, { ...member, policy }))
      faults.push(
        `${file}:${line}: this greeting names another model, mapping or contracts than those of ${member.source}`,
      );
  };

  try {
    for (const { entry, line } of reader.entries()) {
      // Only signatures follow a decision on a deal.
      if (entry.type === 'decision') break;
      wasHalted ||= entry.type === 'halt' || ('message' in entry && entry.message.body.type === 'halt');
      if (entry.type === 'terms') start();
      else if (entry.type === 'halt' || entry.type === 'tick') feed(entry.type);
      if (entry.type !== 'sent' && entry.type !== 'received') continue;
      const { message } = entry;
      const { type } = message.body;
      for (const part of [message, ...(message.passed ?? [])]) greet(part, line);
      if (entry.type === 'received' && (type === 'halt' || !OF_THE_SESSION.includes(type))) {
        if (machine) feed(message);
        else early.push(message);
      }
      if (entry.type === 'received' || OF_THE_SESSION.includes(type)) continue;
      if (made[names.indexOf(message.to)].shift() === digest(message.body)) answers++;
      else {
        const doubt = wasHalted
          ? '. A halt came before it, which can cut a solve short, so that alone proves nothing'
          : '';
        faults.unshift(`${file}:${line}: ${member.source} does not give this "${type}" to ${message.to}${doubt}`);
        break;
      }
    }
  } finally {
    machine?.close();
  }
  return { ok: faults.length === 0, member: header.member, answers, faults, finding };
}
