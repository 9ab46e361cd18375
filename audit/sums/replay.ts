/**
 * What a member put into its masked parts. Its log holds them only masked, and the keys are gone, but a method is
 * deterministic: given the model and the logged requests, it works out the same figures again.
 */
import { CosolveError } from '../../base/errors.ts';
import { type Mask, Masker } from '../../crypto/masks.ts';
import type { Body } from '../../messages/body.ts';
import type { Signed } from '../../messages/signed.ts';
import { type Outcome, SolveAgain } from '../../methods/common/context.ts';
import type { Effect, Machine } from '../../methods/common/machine.ts';
import { sumOfParts } from '../../methods/common/sums/over-all.ts';
import { METHODS, startMethod } from '../../methods/start.ts';
import type { JointProgram } from '../../model/joint-program.ts';
import type { MemberModel } from '../../model/member-model.ts';
import type { Agreed } from '../log/entries.ts';
import type { Summed } from './summed.ts';

const NO_KEY = new Uint8Array(32);

class Unmasked extends Masker {
  override next(): Mask {
    return () => {};
  }
}

export class Replay {
  readonly own: Summed;
  /** False if the model could not be solved again at some request. */
  isWhole = true;
  private readonly start: () => Machine<Outcome>;
  private machine: Machine<Outcome> | undefined;
  private request: Body | undefined;
  private solve = 0;

  constructor(agreement: JointProgram, me: number, model: MemberModel, agreed: Agreed, own: Summed) {
    this.own = own;
    const masker = new Unmasked({ run: '', me, secret: NO_KEY, keyWith: () => NO_KEY, solve: () => 0 });
    const setup = { agreement, me, model, terms: { ...agreed, run: '', boxKeys: [] }, quotaRows: [], secret: NO_KEY };
    const read = (effect: Effect): void => {
      if (effect.type !== 'send' || effect.message.body.type !== 'share') return;
      this.own.add(this.request as Body, sumOfParts([effect.message.body.share.masked]) as Float64Array);
    };
    this.start = () => {
      const machine = startMethod(setup, read, (context) => {
        if (context.io.solve < this.solve) throw new SolveAgain(0);
        return METHODS[agreed.method]({ ...context, masker });
      });
      machine.advance();
      return machine;
    };
  }

  /** Takes each message that the member received. */
  follow(message: Signed): void {
    const { body } = message;
    if (body.type === 'solve' && body.number > this.solve) {
      this.close();
      this.solve = body.number;
    }
    if (!this.isWhole || !['solve', 'query', 'step'].includes(body.type)) return;
    this.request = body;
    try {
      this.machine ??= this.start();
      // The last run's points are not at hand, and the round's own figures do not depend on them.
      this.machine.advance(body.type === 'query' ? { ...message, body: { ...body, recall: undefined } } : message);
    } catch (error) {
      if (!(error instanceof CosolveError)) throw error;
      this.isWhole = false;
    }
  }

  close(): void {
    this.machine?.close();
    this.machine = undefined;
  }
}
