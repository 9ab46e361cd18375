/** Every member's method in one thread, with no network, signatures or logs: the papers' centralised baseline. */
import { RunKeys } from '../../crypto/run-keys.ts';
import type { Agreement } from '../../federation/agreement/agreement.ts';
import { memberModel } from '../../federation/member/member-model.ts';
import { type EarlierRun, earlierRunOf, warmStartFor } from '../../federation/results/warm-start.ts';
import type { Signed } from '../../messages/signed.ts';
import type { Method, Outcome } from '../../methods/common/context.ts';
import type { Input } from '../../methods/common/machine.ts';
import { startMethod } from '../../methods/start.ts';
import { memberNames } from '../../model/joint-program.ts';
import { negotiate, offerOf, quotaRowsOf } from '../../policy/negotiate.ts';
import { OPEN_POLICY, type Policy } from '../../policy/policy.ts';
import type { Instance } from '../models/instances.ts';
import { Random } from '../random.ts';

export interface CentralisedOptions {
  settings?: Partial<Agreement>;
  policies?: Policy[];
  /** Of the members' secrets. */
  seed?: number;
  /** An earlier run to start from. */
  after?: CentralisedRun;
  /** Replaces a member's method, to play a faulty or dishonest one. */
  methods?: (Method | undefined)[];
  /** Sees each message, and may change it on its way. */
  intercept?: (message: Signed) => void;
  /** Asked after each input. Once true, every member is told to halt. */
  shouldHalt?: (messages: number) => boolean;
}

export interface CentralisedRun {
  outcomes: Outcome[];
  /** What each member would save for its next run. */
  saved(member: string): EarlierRun | undefined;
  messages: number;
  warnings: string[];
  /** Every report of progress that has a bound, in the agreement's sense. */
  bounds: number[];
}

export function runCentralised(instance: Instance, options: CentralisedOptions = {}): CentralisedRun {
  const agreement = { ...instance.agreement, ...options.settings };
  const names = memberNames(agreement);
  const policies = options.policies ?? names.map(() => OPEN_POLICY);
  const models = instance.models.map((model) => memberModel(model, agreement));
  const random = new Random(options.seed ?? 1);
  const secrets = names.map(() => random.bytes(32));
  const offers = policies.map((policy, i) => offerOf(policy, agreement, models[i]));
  const terms = {
    ...negotiate(agreement, offers, 0),
    run: '',
    boxKeys: secrets.map((secret) => new RunKeys(secret).boxKey),
  };

  const run: CentralisedRun = {
    outcomes: [],
    messages: 0,
    warnings: [],
    bounds: [],
    saved(name) {
      const me = names.indexOf(name);
      return me < 0 ? undefined : earlierRunOf(agreement, me, models[me], run.outcomes[me]);
    },
  };
  let queue: [member: number, input: Input | undefined][] = names.map((_, member) => [member, undefined]);
  const machines = names.map((from, me) => {
    const earlier = options.after?.saved(from);
    const setup = {
      agreement,
      me,
      model: models[me],
      terms,
      quotaRows: quotaRowsOf(policies[me], agreement),
      coarsen: policies[me].coarsen,
      secret: secrets[me],
      warm: earlier && warmStartFor(earlier, agreement, { model: models[me], policy: policies[me] }),
    };
    return startMethod(
      setup,
      (effect) => {
        if (effect.type === 'warning') run.warnings.push(effect.text);
        if (effect.type === 'progress' && effect.progress.bound !== undefined) run.bounds.push(effect.progress.bound);
        if (effect.type === 'pause') queue.push([me, 'tick']);
        if (effect.type !== 'send') return;
        const { to, body, readers, passed } = effect.message;
        const named = Array.isArray(readers) ? readers.map((reader) => names[reader]) : readers;
        const message: Signed = {
          run: '',
          from,
          to: names[to],
          seq: run.messages++,
          readers: named,
          body,
          passed,
          sig: '',
        };
        options.intercept?.(message);
        queue.push([to, message]);
      },
      options.methods?.[me],
    );
  });
  try {
    for (let halted = false; queue.length > 0; ) {
      const batch = queue;
      queue = [];
      for (const [member, input] of batch) {
        const step = run.outcomes[member] ? undefined : machines[member].advance(input);
        if (step?.done) run.outcomes[member] = step.value;
        if (halted || !options.shouldHalt?.(run.messages)) continue;
        halted = true;
        // All hear it at once, as the members share one thread and so one interruption.
        for (const machine of machines) machine.io.accept('halt');
        for (const other of names.keys()) queue.push([other, 'halt']);
      }
    }
  } finally {
    for (const machine of machines) machine.close();
  }
  if (names.some((_, member) => !run.outcomes[member])) throw new Error('the members are all waiting for each other');
  return run;
}
