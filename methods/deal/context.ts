/** What the steps of a deal share. */
import type { Contract, DealTerms } from '../../model/joint-program.ts';
import type { MethodContext } from '../common/context.ts';

export interface DealContext
  extends Pick<MethodContext, 'agreement' | 'me' | 'terms' | 'secret' | 'io' | 'local' | 'users'>,
    Pick<MethodContext, 'keyWith' | 'masker' | 'partners'>,
    DealTerms {
  companies: number[];
  /** By row. */
  contracts: Map<number, Contract>;
}
