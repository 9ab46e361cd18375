/**
 * One round trip: every member gives figures, the lead learns their sums, and each member gets the lead's ruling and the
 * results for its own rows. The lead and the members run the same code, and only the lead's `decide` is called.
 */

import { exp2 } from '../../../base/portable-math.ts';
import type { GroupKey } from '../../../crypto/disguise.ts';
import { sha256 } from '../../../crypto/hash.ts';
import type { BodyOf } from '../../../messages/body.ts';
import { digest, encode } from '../../../messages/encoding.ts';
import { Failure } from '../../../messages/failure.ts';
import { companiesOf } from '../../../model/joint-program.ts';
import type { Separator } from '../../../model/solver/barrier/block/dissection.ts';
import { addScaled } from '../../../model/solver/barrier/columns.ts';
import type { MethodContext } from '../../common/context.ts';
import type { Steps } from '../../common/machine.ts';
import { falsePart } from '../../common/sums/over-all.ts';
import { pad } from '../../common/sums/padded.ts';
import { fits, packParts, SUM_KINDS, type Sum, Totals } from '../../common/sums/parts.ts';
import { vetoValues, wasRaised } from '../../common/sums/vetoes.ts';
import type { Group } from '../groups.ts';
import { type Part, type Ruling, rulingIn, type Shape } from '../messages.ts';
import { CAPS, MIN_TRACE } from '../solve/constants.ts';
import { CapCounter } from './caps.ts';
import { COMMON_SUMS, type Figures, joined, Layout } from './layout.ts';

/** In `raised`, the lead shows the vetoes that its ruling rests on. */
export interface Reply extends Ruling {
  /** A solution that is to be checked goes on over the separators. */
  vectors: Float64Array[];
  exponents?: number[];
  vouched?: number[];
}

/** A key for each of a member's joint groups, and one that all companies share. */
export interface Keys {
  groups: GroupKey[];
  companies: GroupKey;
}

/** Something that the lead has said. If it is true, at least one company can vouch for it. */
export interface Claim {
  vouches: boolean;
  /** What the lead did, if nobody can. Without it, this member asks for no proof. */
  otherwise?: string;
}

type Head = Pick<Part, 'round' | 'shape'>;
type Decide = (sums: Figures) => Partial<Reply>;

/** The solve ended at this exchange: a limit was reached, the steps got nowhere, or somebody's numbers overflowed. */
export class EndedByLead extends Error {
  readonly why: 'halt' | 'stall';

  constructor(why: 'halt' | 'stall') {
    super(why);
    this.why = why;
  }
}

/**
 * Three vetoes go before the caller's. One is never raised, and shows that the masks cancel. One is for overflow. One is
 * for a right-hand side in a group with an empty tile, where the lead's solution overflows unless the parts cancel.
 */
const OWN_VETOES = 3;
const EXCUSES = [1, 2];
/** A trace is below 2^128, and an exponent is that of its root. */
const MAX_EXPONENT = 64;

const bytesOf = (values: Float64Array): Uint8Array =>
  new Uint8Array(values.buffer, values.byteOffset, values.byteLength);
const packed = (ranges: string, values: Float64Array) => ({ ranges, count: values.length, bytes: bytesOf(values) });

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
  /** A company's, under the disguise. With them it checks the lead. */
  keys: Keys | undefined;
  /** Whether this step's tiles and vectors have decoy rows. Sums by row never do. */
  hasDecoys = false;
  private claims: Claim[] = [];
  private readonly caps = new CapCounter(CAPS);

  /** It has no groups until `arrange` gives it some. */
  constructor(context: MethodContext) {
    this.context = context;
    this.round = context.roundsBefore;
    this.all = this.own = new Layout(context, []);
    this.partners = context.io.others.filter((other) => other !== context.terms.lead);
  }

  /** Only a disguised lead is checked. A plain one reads the sums anyway, and may hold any key. */
  get isChecked(): boolean {
    return this.context.terms.disguised;
  }

  /** This member's part of the Newton system. */
  get system(): Layout {
    return this.own.with(this.hasDecoys);
  }

  /** Whether the tile of this member's group is 0, by its last exponent. */
  isEmpty(g: number): boolean {
    return exp2(2 * this.exponents[g]) < 2 ** 20 * MIN_TRACE;
  }

  caught(what: string): Failure {
    return this.context.io.misbehaved(this.context.terms.lead, what);
  }

  /** For what rounding could also have done. */
  doubted(what: string): Failure {
    const { io, terms } = this.context;
    const causes = 'It departs from the protocol, or its arithmetic has failed on a badly scaled model';
    return new Failure(
      { cause: 'doubt', about: [terms.lead] },
      `${io.names[terms.lead]} failed a check, and got no further answer: ${what}. ${causes}`,
    );
  }

  /** They are settled in the next exchange, in which nothing leaves but traces under their secret scales. */
  requireProof(...claims: Claim[]): void {
    if (this.isChecked) this.claims.push(...claims);
  }

  /**
   * One exchange: sums over the companies that only they read, and that the lead cannot alter. `unit` is as in `pad`.
   * With `vouchers`, some user of each group must have raised its own.
   */
  *sumInSecret(
    values: number[],
    { vouchers, unit = 1 }: { vouchers?: boolean[]; unit?: number } = {},
  ): Steps<Float64Array | undefined> {
    const { agreement, me, masker } = this.context;
    const { keys, own } = this;
    const { parts, open } = pad(
      Float64Array.from(values, (value) => (keys ? value : 0)),
      values.map(() => unit),
      [{ count: values.length, key: keys?.companies, isFirst: companiesOf(agreement)[0] === me }],
      () => this.caught('it altered a sum that it passed back, or has told members different things'),
    );
    const secrets = vouchers && keys?.groups.map((key) => key.nextPad(1)[0]);
    const { sums = [], vouched } = yield* this.ask(
      { figures: [...joined(parts)], sizes: vouchers && vetoValues(vouchers, masker.noise, secrets), whole: true },
      ({ figures, sizes }) => ({ sums: figures, vouched: sizes && [...sizes] }),
    );
    if (!keys) return undefined;
    const opened = open(parts.map((part, p) => part.map((_, i) => sums[p * values.length + i])));
    if (secrets?.some((secret, g) => !wasRaised(vouched?.[g], secret, own.groups[g].users.length)))
      throw this.caught('it gave a scale that is too large for the tile of any user');
    return opened;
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
    const isAnswer = given.figures || given.vectors || given.vetoes;
    if (isAnswer && this.claims.length > 0) yield* this.ask({}, () => ({}));
    const claims = this.claims.splice(0);
    const vetoes = [...(given.vetoes ?? []), ...claims.map(({ vouches }) => vouches && this.keys !== undefined)];
    const figures = { figures: [], vectors: [], ...given, vetoes };
    const shape: Shape = {
      vetoes: OWN_VETOES + figures.vetoes.length,
      figures: figures.figures.length,
      vectors: figures.vectors.length,
      sizes: figures.sizes !== undefined,
      tiles: figures.tiles !== undefined,
      ...(figures.whole && { whole: true }),
      ...(figures.coarse && { coarse: true }),
      ...(this.hasDecoys && figures.vectors.length > 0 && !figures.whole && { decoys: true }),
      ...(figures.powers && { powers: figures.powers }),
    };
    const head = { round: this.round, shape };
    const secrets = this.keys?.companies.nextPad(shape.vetoes);
    const values = this.valuesOf(this.own.with(shape.decoys), figures, secrets);
    const read = (body: BodyOf<'reply'>): Reply =>
      this.read({ ...body, raised: this.proved(body, claims, secrets) }, returns, shape);
    const sums = this.all.with(shape.decoys).sums(shape, this.exponents);
    if (me === terms.lead) {
      const totals = yield* this.gatherParts(head, sums);
      const reply = read(this.rule(shape, totals, values, decide, claims.length));
      return [work(), reply];
    }
    this.sendParts(head, sums, values);
    const done = work();
    const [{ body }] = yield* io.gather('reply', [terms.lead]);
    const excess = this.caps.follow(body);
    if (excess) throw this.caught(excess);
    return [done, read(body)];
  }

  /** Ends the solve if the lead may, and gives the places among the caller's vetoes that it has shown to be raised. */
  private proved(body: BodyOf<'reply'>, claims: Claim[], secrets?: Float64Array): number[] {
    const { next, raised = [], vetoes = [] } = body;
    if (next === 'halt') throw new EndedByLead(next);
    if (secrets && !raised.every((at, t) => wasRaised(vetoes[t], secrets[at], this.context.io.names.length)))
      throw this.caught('it showed a veto that nobody had raised, or has told members different things');
    const unproved =
      secrets && claims.find(({ otherwise }, c) => otherwise && !raised.includes(secrets.length - claims.length + c));
    if (unproved?.otherwise) throw this.caught(unproved.otherwise);
    if (next !== 'stall') return raised.map((at) => at - OWN_VETOES);
    if (secrets && !EXCUSES.some((at) => raised.includes(at)))
      throw this.doubted('it says that the steps have stalled, and they have not');
    throw new EndedByLead(next);
  }

  private sendParts(head: Head, sums: Sum[], values: Float64Array[]): void {
    const { io, terms, masker } = this.context;
    const mask = masker.next(this.partners, (partner) => this.heard.get(partner) ?? '');
    for (const { more, ...piece } of packParts(sums, values, mask, masker.noise)) {
      const part: Part = { type: 'part', ...head, ...(more && { more }) };
      for (const kind of SUM_KINDS)
        if (piece[kind]) part[kind] = { ranges: this.own.rangesIn(sums, kind), ...piece[kind] };
      this.caps.follow(part);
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
  private valuesOf(own: Layout, figures: Figures, secrets?: Float64Array): Float64Array[] {
    const values = own.valuesOf(figures);
    // The lead's own values stay doubles.
    const isSized = figures.powers !== undefined && this.context.me !== this.context.terms.lead;
    const overflows = !values.every(fits) || (isSized && !own.holds(values, this.exponents));
    const isUnmet = figures.vectors.some((vector) =>
      own.groups.some((_, g) => this.isEmpty(g) && own.of(g, vector).some(Boolean)),
    );
    const raised = vetoValues([false, overflows, isUnmet, ...figures.vetoes], this.context.masker.noise, secrets);
    return [raised, ...(overflows ? values.map((part) => part.fill(0)) : values)];
  }

  /** Adds the lead's own values to the others' totals, decides, and replies to all. Gives its reply to itself. */
  private rule(
    shape: Shape,
    totals: Float64Array[],
    values: Float64Array[],
    decide: Decide,
    claims: number,
  ): BodyOf<'reply'> {
    const all = this.all.with(shape.decoys);
    const { io, me } = this.context;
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

    const { vectors = [], exponents, vouched, raised: wanted = [], ...ruling } = reply;
    const places = [...(ruling.next === 'stall' ? EXCUSES : []), ...wanted.map((at) => OWN_VETOES + at)];
    for (let at = shape.vetoes - claims; at < shape.vetoes; at++) places.push(at);
    const raised = places.filter((at) => this.isChecked && totals[0][at] !== 0);
    const replyTo = (member: number): BodyOf<'reply'> => {
      const used = all.groupsUsedBy(member);
      const own = joined(vectors.flatMap((vector) => used.map((g) => all.of(g, vector))));
      const beyond = vectors.flatMap((vector) =>
        vector.length > all.size ? all.separatorsOwnedBy(member).map((g) => all.of(g, vector)) : [],
      );
      return {
        type: 'reply',
        round: this.round,
        ...ruling,
        ...(raised.length > 0 && { raised, vetoes: raised.map((at) => totals[0][at]) }),
        vectors: own.length > 0 ? packed(all.rangesOf(used), own) : undefined,
        ofSeparators: beyond.length > 0 ? packed('', joined(beyond)) : undefined,
        exponents: exponents && used.map((g) => exponents[g]),
        vouched: vouched && used.map((g) => vouched[g]),
      };
    };
    for (const member of io.others) io.send(member, replyTo(member));
    this.exponents = exponents ?? this.exponents;
    return replyTo(me);
  }

  private read(body: BodyOf<'reply'>, returns: number, { sizes, whole, decoys }: Shape): Reply {
    const own = this.own.with(decoys);
    const { terms, me } = this.context;
    const { round, vectors: ofGroups, ofSeparators, exponents, vouched } = body;
    const ruling = rulingIn(body);
    const wantsExponents = sizes && !whole;
    const misfit = (): Error => this.caught('its reply does not fit the step');
    const unpacked = (given: typeof ofGroups, size: number): Float64Array[] => {
      const bytes = new Uint8Array(given?.bytes ?? []);
      if (bytes.length !== 8 * returns * size || !fits(new Float64Array(bytes.buffer))) throw misfit();
      return Array.from({ length: returns }, (_, v) => new Float64Array(bytes.buffer, 8 * v * size, size));
    };
    const beyond = unpacked(ofSeparators, ofSeparators ? own.fullSize - own.size : 0);
    const vectors = unpacked(ofGroups, own.size).map((vector, v) =>
      ofSeparators ? joined([vector, beyond[v]]) : vector,
    );
    const isExponent = (value: number): boolean => Number.isInteger(value) && Math.abs(value) <= MAX_EXPONENT;
    if (
      round !== this.round ||
      (wantsExponents && !(exponents?.length === own.groups.length && exponents.every(isExponent)))
    )
      throw misfit();
    if (me !== terms.lead) {
      if (wantsExponents) this.exponents = exponents as number[];
      const heard = own.groups.map((_, g) => [
        ...vectors.map((vector) => bytesOf(own.of(g, vector))),
        ...(wantsExponents ? [encode(this.exponents[g])] : []),
        ...(vouched ? [encode(vouched[g] ?? 0)] : []),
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
    return { ...ruling, vectors, exponents, vouched };
  }
}
