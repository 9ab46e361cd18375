/** How much of the other companies' true numbers a lead's guesses get right. It takes a rehearsal, which has every log and model. */

import { join } from 'node:path';
import type { Federation } from '../../federation/member/member-folder.ts';
import { valuesIn } from '../../methods/common/facts.ts';
import type { Column } from '../../methods/common/rounds/messages.ts';
import { TRAITS } from '../../methods/registry.ts';
import { companiesOf } from '../../model/joint-program.ts';
import { NOTHING, type Sparse, toMap } from '../../model/sparse.ts';
import { LogReader } from '../log/reader.ts';
import { Gatherer } from '../report/gatherer.ts';
import { type Guess, guessesFrom } from './guesses.ts';

/** Fractions between 0 and 1, of figures other than 0. Null where there is nothing to measure. */
export interface Recovery {
  /** Of the costs and uses in every round's answers. The interior method's cannot be replayed, and are not measured. */
  answers: number | null;
  /** Of the uses and costs in the plan. It is not measured where no one member leads. */
  plan: number | null;
  /** Of the final prices of their rows. */
  prices: number | null;
}

/** A guess this close is as good as the number, to a competitor. */
const NEAR = 1e-3;
/** A figure of a round counts only if it is read exactly. */
const EXACT = 1e-7;

export function isNear(guess: number | undefined, truth: number, tolerance = NEAR): boolean {
  return guess !== undefined && Math.abs(guess - truth) <= tolerance * Math.abs(truth);
}

class Score {
  right = 0;
  all = 0;

  get fraction(): number | null {
    return this.all > 0 ? this.right / this.all : null;
  }

  add(truth: number | undefined, guesses: (number | undefined)[], tolerance?: number): void {
    if (!truth) return;
    this.all++;
    if (guesses.some((guess) => isNear(guess, truth, tolerance))) this.right++;
  }

  addRows(truth: Sparse | undefined, guesses: (Sparse | undefined)[], tolerance?: number): void {
    const byRow = guesses.map((guess) => toMap(guess ?? NOTHING));
    for (const [row, value] of toMap(truth ?? NOTHING))
      this.add(
        value,
        byRow.map((guess) => guess.get(row)),
        tolerance,
      );
  }
}

function termsIn(log: LogReader): LogReader['terms'] {
  const entries = log.entries();
  while (!log.terms && !entries.next().done);
  entries.return(undefined);
  return log.terms;
}

/** `open` gives a member's log. `allows` limits the inferences that count. */
export function recoveredIn(
  { agreement, members }: Federation,
  open: (member: number) => LogReader,
  allows = (_: Guess): boolean => true,
): Recovery {
  const terms = termsIn(open(0));
  if (!terms) return { answers: null, plan: null, prices: null };
  const guesses = guessesFrom(open(terms.lead));
  const final = guesses.final.filter(allows);
  const sums = new Map<number, Column>(guesses.sums.map((sum) => [sum.id, sum]));
  const [answers, plan, prices] = [new Score(), new Score(), new Score()];
  for (const member of companiesOf(agreement).filter((company) => company !== terms.lead)) {
    const log = open(member);
    const gatherer = new Gatherer(log, members[member].model);
    try {
      for (const { entry } of log.entries()) gatherer.follow(entry);
    } finally {
      gatherer.close();
    }
    const { added = [], sent = [], use, cost } = gatherer.facts() ?? {};
    for (const own of added) {
      answers.add(own.cost, [sums.get(own.id)?.cost], EXACT);
      answers.addRows(own.use, [sums.get(own.id)?.use], EXACT);
    }
    // Columns and cuts need no inference.
    const outright = valuesIn(
      sent.filter(({ member: to, kind }) => to === terms.lead && (kind === 'primal' || kind === 'dual')),
    );
    [answers.right, answers.all] = [answers.right + outright, answers.all + outright];
    plan.add(
      cost,
      final.map((guess) => guess.cost),
    );
    plan.addRows(
      use,
      final.map((guess) => guess.use),
    );
    prices.addRows(
      log.end?.prices,
      final.map((guess) => guess.prices),
    );
  }
  const isLed = !terms.turns && TRAITS[terms.method].readBy === 'lead';
  return { answers: answers.fraction, plan: isLed ? plan.fraction : null, prices: prices.fraction };
}

/** For the folder that a finished rehearsal wrote. */
export function fractionRecovered(federation: Federation, out: string): Recovery {
  const { members } = federation.agreement;
  return recoveredIn(federation, (member) => new LogReader(join(out, members[member].name, 'audit.jsonl')));
}
