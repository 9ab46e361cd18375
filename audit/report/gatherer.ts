/** Gathers, in one pass over a log, the facts from which each method says what a reader can work out. */
import { readersOf, type Signed } from '../../messages/signed.ts';
import { disclosures } from '../../methods/catalogue.ts';
import type { Facts, Flow } from '../../methods/common/facts.ts';
import { sumOfParts } from '../../methods/common/sums/over-all.ts';
import { DEFINITIONS, type MethodName } from '../../methods/registry.ts';
import { memberNames, usersOf } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import { isReal } from '../../model/member-model.ts';
import type { Agreed, Entry } from '../log/entries.ts';
import { isInterpreted } from '../log/logged-message.ts';
import type { LogReader } from '../log/reader.ts';
import { OpenedSums } from '../sums/opened.ts';
import { Replay } from '../sums/replay.ts';
import { Summed } from '../sums/summed.ts';

export class Gatherer {
  /** The agreed one, and any that the run went on with. */
  readonly methods: MethodName[] = [];
  private readonly reader: LogReader;
  private readonly model: MemberModel | undefined;
  private readonly names: string[];
  private readonly me: number;
  private readonly flows = { sent: new Map<string, Flow>(), received: new Map<string, Flow>() };
  private readonly last: Facts['last'] = {};
  /** By author. */
  private readonly closingParts = new Map<string, string>();
  /** Requests can overtake the terms, and a solve can start before the fallback that is replayed. */
  private early: Signed[] = [];
  private isWarm = false;
  private thin: Set<number> | undefined;
  private replay: Replay | undefined;
  private opened: OpenedSums | undefined;

  constructor(reader: LogReader, model?: MemberModel) {
    this.reader = reader;
    this.model = model;
    this.names = memberNames(reader.agreement);
    this.me = this.names.indexOf(reader.header.member);
  }

  follow(entry: Entry): void {
    this.opened?.follow(entry);
    if (entry.type === 'terms' || entry.type === 'fallback') this.begin(entry.method, this.reader.terms as Agreed);
    else if (entry.type === 'sent') this.note('sent', entry.message, readersOf(entry.message, this.names));
    else if (entry.type === 'received') {
      const { message } = entry;
      for (const part of [message, ...(message.passed ?? [])])
        if (part.from !== this.names[this.me]) this.note('received', part, [part.from]);
      if (this.methods.length === 0 || message.body.type === 'solve') this.early.push(message);
      this.replay?.follow(message);
    }
  }

  close(): void {
    this.replay?.close();
  }

  /** Gives nothing where no method was agreed. */
  facts(): Facts | undefined {
    const { reader, model, me, replay, opened, last, thin, isWarm } = this;
    const { agreement, terms, end } = reader;
    if (!terms) return undefined;
    const [sent, received] = [[...this.flows.sent.values()], [...this.flows.received.values()]];
    const users = usersOf(agreement);
    const named = new Set([
      ...(end?.use?.rows ?? []),
      ...sent.flatMap(({ type, rows }) => (type.endsWith('answer') ? [...rows] : [])),
    ]);
    const mayUse = (row: number): boolean => users[row].includes(me) && (!!agreement.shared[row].users || !end?.use);
    const parts = [...this.closingParts.values()];
    const summed = parts.length === this.names.length ? sumOfParts(parts) : undefined;
    return {
      ...{ agreement, me, terms, users, sent, received, last, thin, isWarm },
      ownRows: model
        ? model.uses.filter((use) => isReal(use, model)).map(({ row }) => row)
        : [...users.keys()].filter((row) => named.has(row) || mayUse(row)),
      hasIntegers: model
        ? model.integers.length > 0
        : sent.some(({ type, kind }) => kind === 'structure' && type !== 'abort' && type !== 'again'),
      use: end?.use,
      cost: end?.cost,
      closing: last.commit?.sums ? Float64Array.from(last.commit.sums) : summed,
      added: replay?.isWhole ? replay.own.columns : undefined,
      opened: opened?.others.columns,
      otherUsers: opened?.others.users,
    };
  }

  private begin(method: MethodName, terms: Agreed): void {
    const { reader, model, me, names } = this;
    const early = this.early.splice(0);
    this.methods.push(method);
    const sums = terms.masks && DEFINITIONS.find(({ name }) => name === method)?.sums;
    if (!sums || reader.isRedacted) return;
    const summed = (members: number): Summed => new Summed(sums, terms, reader.agreement.shared.length, members);
    if (me === terms.lead) {
      if (reader.version > 1) this.opened ??= new OpenedSums(summed(names.length - 1));
    } else if (model && !model.agent)
      this.replay ??= new Replay(reader.agreement, me, model, { ...terms, method }, summed(1));
    for (const message of early) this.replay?.follow(message);
  }

  private note(direction: 'sent' | 'received', { from, body }: Signed, members: string[]): void {
    if (isInterpreted(body)) Object.assign(this.last, { [body.type]: body });
    this.isWarm ||= ['earlierColumns', 'earlierCuts', 'recall'].some((field) => field in body);
    // The count at the end is of real use, and replaces the one at the start.
    if (body.type !== 'share' && 'thin' in body && body.thin) this.thin = new Set(body.thin.rows);
    if ((body.type === 'ready' || body.type === 'commit') && body.share) this.closingParts.set(from, body.share.masked);
    for (const { kind, values, rows } of disclosures(body)) {
      for (const name of kind === 'control' ? [] : members) {
        const key = `${name}/${body.type}/${kind}`;
        const start = { member: this.names.indexOf(name), type: body.type, kind, messages: 0, values: 0 };
        const flow = this.flows[direction].get(key) ?? { ...start, rows: new Set<number>() };
        this.flows[direction].set(key, flow);
        flow.messages++;
        flow.values += values;
        for (const row of rows) flow.rows.add(row);
      }
    }
  }
}
