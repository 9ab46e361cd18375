/** Rehearses every method that can run, and measures each from the members' own logs. */
import { join } from 'node:path';
import { LogReader } from '../../audit/log/reader.ts';
import type { Recovery } from '../../audit/recovery/recovered.ts';
import { fractionRecovered } from '../../audit/recovery/recovered.ts';
import { buildReport } from '../../audit/report/report.ts';
import { medianWidth } from '../../audit/report/wording.ts';
import type { Federation } from '../../federation/member/member-folder.ts';
import { KINDS, type Kind } from '../../messages/fields.ts';
import { signedBytes } from '../../messages/signed.ts';
import type { Status } from '../../methods/common/commit/messages.ts';
import type { MethodName } from '../../methods/registry.ts';
import { chooseMethod } from '../../policy/choice.ts';
import { OPEN_POLICY } from '../../policy/policy.ts';
import { type RehearsalOptions, rehearse } from './rehearse.ts';

export interface Measures {
  status: Status;
  objective: number | null;
  rounds: number;
  seconds: number;
  messages: number;
  /** Of the signed messages, without the links' own framing. */
  bytes: number;
  values: Record<Kind, number>;
  /** The narrowest band that anyone holds on another's cost, at 10% either side of its use. Null if all are open. */
  band: number | null;
  /** The same for the distance from the true cost to the bound that cuts and prices give. */
  floor: number | null;
  /** Marginal costs and capacities that someone now knows of another member. */
  known: number;
  /** The fractions of the other companies' true numbers that the known inferences get from the lead's log. */
  recovered: Recovery;
}

export interface Comparison extends Partial<Measures> {
  method: MethodName;
  turns: boolean;
  /** Whether the members' own policies allow it. */
  allowed: boolean;
  obstacles: string[];
}

/** With `withExposure` off, the models are not solved again. */
export function measureLogs(
  { agreement, members }: Federation,
  out: string,
  withExposure: boolean,
): Omit<Measures, 'status' | 'objective' | 'rounds' | 'seconds' | 'recovered'> {
  const values = Object.fromEntries(KINDS.map((kind) => [kind, 0])) as Record<Kind, number>;
  let [messages, bytes, band, floor, known] = [0, 0, Infinity, Infinity, 0];
  members.forEach(({ model, source }, i) => {
    const report = buildReport(new LogReader(join(out, agreement.members[i].name, 'audit.jsonl')), {
      model: withExposure && !model.agent ? { file: source, read: () => model } : undefined,
      detail: 0,
      onMessage(direction, message) {
        if (direction === 'sent') [messages, bytes] = [messages + 1, bytes + 64 + signedBytes(message).length];
      },
    });
    for (const count of report.sent) values[count.kind] += count.values;
    for (const exposure of report.exposure ?? []) {
      band = Math.min(band, medianWidth(exposure, 'around') ?? Infinity);
      floor = Math.min(floor, medianWidth(exposure, 'around', 'floor') ?? Infinity);
      known += exposure.known.filter(({ what }) => what !== 'price').length;
    }
  });
  return {
    messages,
    bytes,
    values,
    band: band < Infinity ? band : null,
    floor: floor < Infinity ? floor : null,
    known,
  };
}

function variantsOf({ agreement, members }: Federation) {
  const lead = agreement.lead === 'turns' ? 'draw' : agreement.lead;
  const { methods, turns } = chooseMethod({ agreement: { ...agreement, lead }, members });
  return [
    ...methods.map((verdict) => ({ ...verdict, lead })),
    ...turns.map((verdict) => ({ ...verdict, lead: 'turns' })),
  ];
}

export function labelOf({ method, turns }: Comparison): string {
  return turns ? `${method}, in turns` : method;
}

/**
 * Methods that the policies forbid are rehearsed too, without them: nothing leaves this machine, and that is how to
 * weigh a change.
 */
export async function compareMethods(
  given: Federation,
  options: RehearsalOptions,
  onStart: (label: string) => void,
): Promise<Comparison[]> {
  // A deal does not depend on the method, and declining one would leave no joint plan to measure.
  const federation = { ...given, agreement: { ...given.agreement, deal: undefined } };
  const open = { ...federation, members: federation.members.map((member) => ({ ...member, policy: OPEN_POLICY })) };
  const possible = variantsOf(open).map(({ obstacles }) => obstacles.length === 0);
  const rows: Comparison[] = [];
  for (const [i, { method, lead, obstacles }] of variantsOf(federation).entries()) {
    const row: Comparison = { method, turns: lead === 'turns', allowed: obstacles.length === 0, obstacles };
    rows.push(row);
    if (!possible[i] || options.signal?.aborted) continue;
    onStart(labelOf(row));
    const out = join(options.out, row.turns ? `${method}-turns` : method);
    const { status, objective, rounds, seconds } = await rehearse(row.allowed ? federation : open, {
      ...options,
      method,
      lead,
      out,
    });
    Object.assign(
      row,
      { status, objective, rounds, seconds, recovered: fractionRecovered(federation, out) },
      measureLogs(federation, out, true),
    );
  }
  return rows;
}
