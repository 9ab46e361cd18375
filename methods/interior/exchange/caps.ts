/** How much a lead may ask of one member in one solve. The member's node counts, and so does `audit verify`. */
import type { Body } from '../../../messages/body.ts';
import type { Caps } from '../../common/traits.ts';

export class CapCounter {
  private readonly caps: Caps;
  private counts = { steps: 0, refinements: 0, assessments: 0, cleanings: 0 };

  constructor(caps: Caps) {
    this.caps = caps;
  }

  /** Takes the member's parts and the replies to them, in order. Says which cap a reply has passed, if any. */
  follow(body: Body): string | undefined {
    const { counts, caps } = this;
    // Only a solve's start has tiles with two right-hand sides.
    if (body.type === 'part' && body.shape.tiles && body.shape.vectors === 2)
      this.counts = { steps: 0, refinements: 0, assessments: 0, cleanings: 0 };
    if (body.type !== 'reply') return undefined;
    counts.steps += Number(body.steps?.length === 2);
    counts.refinements = body.next === 'refine' ? counts.refinements + 1 : 0;
    counts.assessments += Number(body.next === 'assess');
    counts.cleanings += Number(body.next === 'clean');
    const what = (Object.keys(counts) as (keyof Caps)[]).find((name) => counts[name] > caps[name]);
    return what && `it asked for more than ${caps[what]} ${what} in one ${what === 'refinements' ? 'step' : 'solve'}`;
  }
}
