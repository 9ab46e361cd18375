/** Holds each outgoing message to a policy. The gate uses it before sending, and `audit verify` afterwards. */

import { quote } from '../base/words.ts';
import type { Body } from '../messages/body.ts';
import { disclosures } from '../messages/disclosure.ts';
import { GRAMMAR, type Grammar } from '../messages/grammar.ts';
import { type Message, readersOf } from '../messages/signed.ts';
import { type JointProgram, memberNames } from '../model/joint-program.ts';
import { allowsEverywhere, type GuardedKind, isGuarded, kindsByRow, type Policy, WHOLE_KINDS } from './policy.ts';

export interface Refusal {
  cause: 'policy' | 'limit';
  why: string;
}

/** A deal's few messages answer no query, and must still go once a limit has ended the solving. */
function isCounted(body: Body): boolean {
  return disclosures(body).some(({ kind }) => isGuarded(kind) && kind !== 'deal');
}

export class Guard {
  private readonly policy: Policy;
  private readonly agreement: JointProgram;
  private readonly byRow: GuardedKind[][];
  /** A cost or an intercept belongs to no row, and may go wherever its kind may. */
  private readonly anywhere: Set<GuardedKind>;
  private readonly grammar: Grammar;
  private messages = 0;
  private queries = 0;
  private lastRound = -1;

  constructor(policy: Policy, agreement: JointProgram, grammar = GRAMMAR) {
    this.grammar = grammar;
    this.policy = policy;
    this.agreement = agreement;
    this.byRow = kindsByRow(policy, agreement);
    this.anywhere = new Set([...policy.allow, ...this.byRow.flat()]);
  }

  /** The limit that this message would use up, once `reserve` messages are kept back for the commit. */
  exhausts({ body }: Pick<Message, 'body'>, reserve: number): string | undefined {
    if (!isCounted(body) || this.grammar.closing.includes(body.type)) return undefined;
    const { messages = Infinity, queries = Infinity } = this.policy.limits ?? {};
    if (messages - this.messages <= reserve + 1) return `${messages} messages`;
    return this.answersQuery(body) && queries - this.queries <= 1 ? `${queries} queries` : undefined;
  }

  /** Counts the message if it may go, or says why it may not. */
  admit(message: Message): Refusal | undefined {
    const { body } = message;
    const why = this.forbidden(message);
    if (why) return { cause: 'policy', why };
    if (!isCounted(body)) return undefined;
    const { messages = Infinity, queries = Infinity } = this.policy.limits ?? {};
    const isAnswer = this.answersQuery(body);
    const reached =
      this.messages >= messages ? `${messages} messages` : isAnswer && this.queries >= queries && `${queries} queries`;
    if (reached) return { cause: 'limit', why: `the policy's limit of ${reached} is reached` };
    this.messages++;
    if (isAnswer) [this.queries, this.lastRound] = [this.queries + 1, 'round' in body ? body.round : -1];
    return undefined;
  }

  /** All that a member sends in one round answers one query. Where there are no rounds, each message does. */
  private answersQuery(body: Body): boolean {
    return !this.grammar.closing.includes(body.type) && !('round' in body && body.round === this.lastRound);
  }

  private forbidden(message: Message): string | undefined {
    for (const { kind, rows } of disclosures(message.body)) {
      const why =
        isGuarded(kind) &&
        (this.forbiddenKind(message, kind, rows) ?? (kind === 'totals' ? this.uncrowded(message) : undefined));
      if (why) return kind === 'primal' && message.body.type === 'share' ? this.belowCrowd(why) : why;
    }
    return undefined;
  }

  private forbiddenKind(message: Message, kind: GuardedKind, rows: ArrayLike<number>): string | undefined {
    const { policy, agreement } = this;
    if (WHOLE_KINDS.includes(kind) ? !allowsEverywhere(policy, kind) : !this.anywhere.has(kind))
      return `the policy does not allow ${kind}`;
    const row = Array.from(rows).find((k) => !this.byRow[k].includes(kind));
    if (row !== undefined) return `the policy does not allow ${kind} on ${quote(agreement.shared[row].name)}`;
    const { to } = policy;
    if (!to || ['totals', 'disguised', 'deal'].includes(kind)) return undefined;
    const reader = readersOf(message, memberNames(agreement)).find((name) => !to.includes(name));
    return reader && `the policy does not let ${reader} read ${kind} messages`;
  }

  /** A sum over too few companies is one's own figure. Who really adds to a row is for the method to count and declare. */
  private uncrowded(message: Message): string | undefined {
    const { crowd } = this.policy;
    if (!crowd || !this.grammar.summed.includes(message.body.type)) return undefined;
    const others = this.agreement.members.filter(({ name, neutral }) => !neutral && name !== message.to).length;
    const why = others < crowd && this.forbiddenKind(message, 'primal', []);
    return why ? this.belowCrowd(why) : undefined;
  }

  private belowCrowd(why: string): string {
    return `fewer members add to this sum than the policy's crowd of ${this.policy.crowd}, so it is primal, and ${why}`;
  }
}
