/**
 * One round trip: every member gives figures, the lead learns their sums, and each member gets the lead's ruling and the
 * results for its own rows. The lead and the members run the same code, and only the lead's `decide` is called.
 */
import { sha256 } from '../../../crypto/hash.ts';
import type { BodyOf } from '../../../messages/body.ts';
import { digest, encode } from '../../../messages/encoding.ts';
import type { Separator } from '../../../model/solver/barrier/block/dissection.ts';
import { addScaled } from '../../../model/solver/barrier/columns.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import { falsePart } from '../../common/sums/over-all.ts';
import { fits, packParts, SUM_KINDS, type Sum, Totals } from '../../common/sums/parts.ts';
import type { Group } from '../groups.ts';
import type { Part, Ruling, Shape } from '../messages.ts';
import { COMMON_SUMS, type Figures, joined, Layout } from './layout.ts';

export interface Reply extends Ruling {
  vectors: Float64Array[];
  exponents?: number[];
}

type Head = Pick<Part, 'round' | 'shape'>;
type Decide = (sums: Figures) => Partial<Reply>;

/** The lead ended the solve at this exchange: a limit was reached, or somebody's numbers overflowed. */
export class EndedByLead extends Error {
  readonly why: 'halt' | 'stall';

  constructor(why: 'halt' | 'stall') {
    super(why);
    this.why = why;
  }
}

/** Two vetoes go before the caller's: one never raised, which shows that the masks cancel, and one for overflow. */
const OWN_VETOES = 2;
/** Half the logarithm of the widest sum. */
const MAX_EXPONENT = 64;

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);

export class Exchange {
  /** Steps so far, over all solves. */
  round: number;
  /** This member's groups. */
  own: Layout;
  /** At the lead, every group. */
  all: Layout;
  private readonly context: MethodContext;
  /** For each partner, a hash of what the lead's last reply told both. The next masks are bound to it. */
  private readonly heard = new Map<number, string>();
  private readonly partners: number[];
  /** The last that the lead gave, for the groups in `all`. They scale the next tiles. */
  exponents: number[] = [];

  /** It has no groups until `arrange` gives it some. */
  constructor(context: MethodContext) {
    this.context = context;
    this.round = context.roundsBefore;
    this.all = this.own = new Layout(context, []);
    this.partners = context.io.others.filter((other) => other !== context.terms.lead);
  }

  arrange(groups: Group[], separators: Separator[][] = []): void {
    const { context } = this;
    const { me, terms } = context;
    const mine = groups.filter(({ users }) => users.includes(me));
    this.own = new Layout(
      context,
      mine,
      separators.map((own, member) => (member === me ? own : [])),
    );
    this.all = me === terms.lead ? new Layout(context, groups, separators) : this.own;
  }

  /** `returns` is the number of vectors that the lead gives back. */
  *ask(given: Partial<Figures>, decide: Decide, returns = 0): Steps<Reply> {
    return (yield* this.askMeanwhile(given, decide, () => {}, returns))[1];
  }

  /** `work` is done while the messages travel. */
  *askMeanwhile<T>(given: Partial<Figures>, decide: Decide, work: () => T, returns = 0): Steps<[T, Reply]> {
    const { io, terms, me } = this.context;
    const figures = { vetoes: [], figures: [], vectors: [], ...given };
    const shape: Shape = {
      vetoes: OWN_VETOES + figures.vetoes.length,
      figures: figures.figures.length,
      vectors: figures.vectors.length,
      sizes: figures.sizes !== undefined,
      tiles: figures.tiles !== undefined,
      ...(figures.whole && { whole: true }),
      ...(figures.coarse && { coarse: true }),
    };
    const head = { round: this.round, shape };
    const values = this.valuesOf(figures);
    const sums = this.all.sums(shape, this.exponents);
    if (me === terms.lead) {
      const totals = yield* this.gatherParts(head, sums);
      const reply = this.read(this.rule(shape, totals, values, decide), returns, shape.sizes);
      return [work(), reply];
    }
    this.sendParts(head, sums, values);
    const done = work();
    const [{ body }] = yield* io.gather('reply', [terms.lead]);
    return [done, this.read(body, returns, shape.sizes)];
  }

  private sendParts(head: Head, sums: Sum[], values: Float64Array[]): void {
    const { io, terms, masker } = this.context;
    const mask = masker.next(this.partners, (partner) => this.heard.get(partner) ?? '');
    for (const { more, ...piece } of packParts(sums, values, mask, masker.noise)) {
      const part: Part = { type: 'part', ...head, ...(more && { more }) };
      for (const kind of SUM_KINDS) if (piece[kind]) part[kind] = { rows: this.own.rowsIn(sums, kind), ...piece[kind] };
      io.send(terms.lead, part);
    }
  }

  /** The total of every other member's part in each sum. */
  private *gatherParts(head: Head, sums: Sum[]): Steps<Float64Array[]> {
    const { io } = this.context;
    const [totals, waiting, expected] = [new Totals(sums), new Set(io.others), digest(head)];
    while (waiting.size > 0) {
      const received = yield* io.next([...waiting]);
      const { from, body } = received;
      if (body.type !== 'part' || !waiting.has(from)) throw io.outOfPhase(received);
      if (digest({ round: body.round, shape: body.shape }) !== expected || !totals.add(from, body))
        throw io.misbehaved(from, 'its part does not fit the step');
      if (!body.more) waiting.delete(from);
    }
    return totals.open();
  }

  /** In the order of `Layout.sums`. */
  private valuesOf(figures: Figures): Float64Array[] {
    const { vetoes } = figures;
    const values = this.own.valuesOf(figures);
    const overflows = !values.every(fits);
    // A veto is uniform in its top 52 bits, and sums wrap around, so the sum of several looks like one.
    const noise = this.context.masker.noise(2 * (OWN_VETOES + vetoes.length));
    const raised = [false, overflows, ...vetoes].map((veto, i) =>
      veto ? ((noise[2 * i] >> 12) * 2 ** 32 + noise[2 * i + 1]) * 2 ** 12 : 0,
    );
    return [Float64Array.from(raised), ...(overflows ? values.map((part) => part.fill(0)) : values)];
  }

  /** Adds the lead's own values to the others' totals, decides, and replies to all. Gives its reply to itself. */
  private rule(shape: Shape, totals: Float64Array[], values: Float64Array[], decide: Decide): BodyOf<'reply'> {
    const { all, context } = this;
    const { io, me } = context;
    if (totals[0][0] !== 0) throw falsePart();
    // Tiles are left out. Their sums follow from the parts in the log, and would double its size.
    io.record('share', this.round, joined(values.slice(0, COMMON_SUMS + this.own.groups.length)));
    io.record('sum', this.round, joined(totals.slice(0, COMMON_SUMS + all.groups.length)));
    for (const [at, i] of all.placesOf(me, shape).entries())
      addScaled(totals[i].subarray(0, values[at].length), values[at]);

    const sums = all.figuresIn(shape, totals);
    const [, overflows] = sums.vetoes.splice(0, OWN_VETOES);
    let reply: Partial<Reply> = { next: io.halted ? 'halt' : 'stall' };
    if (reply.next !== 'halt' && !overflows) {
      const decided = decide(sums);
      const numbers = Float64Array.from([decided.mu ?? 0, ...(decided.steps ?? [])]);
      if ([numbers, ...(decided.vectors ?? [])].every(fits)) reply = decided;
    }

    const { vectors = [], exponents, ...ruling } = reply;
    const replyTo = (member: number): BodyOf<'reply'> => {
      const used = all.groupsUsedBy(member);
      const own = joined(vectors.flatMap((vector) => used.map((g) => all.of(g, vector))));
      const rows = own.length > 0 ? all.rowsOf(used) : undefined;
      return {
        type: 'reply',
        round: this.round,
        ...ruling,
        vectors: rows && { rows, count: own.length, bytes: bytesOf(own) },
        exponents: exponents && used.map((g) => exponents[g]),
      };
    };
    for (const member of io.others) io.send(member, replyTo(member));
    this.exponents = exponents ?? this.exponents;
    return replyTo(me);
  }

  private read(body: BodyOf<'reply'>, returns: number, wantsExponents: boolean): Reply {
    const { own, context } = this;
    const { io, terms, me } = context;
    const { type: _, round, vectors: packed, exponents, ...ruling } = body;
    if (ruling.next === 'halt' || ruling.next === 'stall') throw new EndedByLead(ruling.next);
    const misfit = (): Error => io.misbehaved(terms.lead, 'its reply does not fit the step');
    const bytes = new Uint8Array(packed?.bytes ?? []);
    if (round !== this.round || bytes.length !== 8 * returns * own.size) throw misfit();
    const values = new Float64Array(bytes.buffer);
    const isExponent = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= MAX_EXPONENT;
    if (!fits(values) || (wantsExponents && !(exponents?.length === own.groups.length && exponents.every(isExponent))))
      throw misfit();
    const vectors = Array.from({ length: returns }, (_, v) => values.subarray(v * own.size, (v + 1) * own.size));
    if (me !== terms.lead) {
      if (wantsExponents) this.exponents = exponents as number[];
      const heard = own.groups.map((_, g) => [
        ...vectors.map((vector) => bytesOf(own.of(g, vector))),
        ...(wantsExponents ? [encode(this.exponents[g])] : []),
      ]);
      // Many partners share the same groups, and with them one hash.
      const hashes = new Map<string, string>();
      for (const other of this.partners) {
        const shared = own.groupsUsedBy(other);
        if (!hashes.has(`${shared}`))
          hashes.set(`${shared}`, sha256(Buffer.concat([encode(ruling), ...shared.flatMap((g) => heard[g])])));
        this.heard.set(other, hashes.get(`${shared}`) as string);
      }
    }
    return { ...ruling, vectors, exponents };
  }
}
