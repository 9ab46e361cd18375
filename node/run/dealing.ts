/** A company's decision on a deal: by its policy, or by whoever answers the offer in time. */
import type { Decision } from '../../methods/common/machine.ts';
import type { RunTerms } from '../../methods/registry.ts';
import type { Conclusion } from '../engine/conclusion.ts';
import type { SessionContext } from './context.ts';

/** Shows an offer to those who decide, and gives a way to poll for their answer. */
export type Ask = (offer: Conclusion, terms: RunTerms) => () => boolean | undefined;

export class Dealing {
  /** The offer, once this member has signed it. */
  signed: Conclusion | undefined;
  private readonly context: SessionContext;
  private readonly feed: (decision: Decision) => void;
  private offer: { conclusion: Conclusion; text: string } | undefined;
  private asked: { answer: ReturnType<Ask>; until: number } | undefined;
  /** It may come from the log, before the offer is made again. */
  private accepts: boolean | undefined;

  constructor(context: SessionContext, feed: (decision: Decision) => void) {
    this.context = context;
    this.feed = feed;
  }

  /** `text` is what a signature covers. `wait` is in milliseconds. */
  onOffer(conclusion: Conclusion, text: string, terms: RunTerms, { wait, ask }: { wait: number; ask?: Ask }): void {
    const { policy, now } = this.context;
    const { accept = { minGain: 0 } } = policy;
    this.offer = { conclusion, text };
    if (this.accepts !== undefined) this.pass();
    else if (accept !== 'ask') this.decide((conclusion.deal?.gain ?? 0) >= accept.minGain, 'the policy');
    else this.asked = { answer: ask?.(conclusion, terms) ?? (() => undefined), until: now() + wait };
  }

  /** Silence is no consent. */
  poll(isInterrupted: boolean): void {
    if (!this.asked || this.accepts !== undefined) return;
    const answer = this.asked.answer();
    if (answer !== undefined) this.decide(answer, 'an answer');
    else if (isInterrupted || this.context.now() > this.asked.until) this.decide(false, 'no answer');
  }

  replay(accepts: boolean): void {
    this.accepts = accepts;
  }

  private decide(accepts: boolean, why: string): void {
    this.accepts = accepts;
    this.context.log.append({ type: 'decision', accepts, why });
    this.pass();
  }

  private pass(): void {
    const { conclusion, text } = this.offer as NonNullable<Dealing['offer']>;
    if (this.accepts) this.signed = conclusion;
    this.feed(this.accepts ? `sign ${this.context.identity.sign('statement', text)}` : 'decline');
  }
}
