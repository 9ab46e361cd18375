/**
 * A point of an agent's is its variables, then its use of each of its shared rows, then its cost. So a model with no
 * rows of its own can price its plans, mix them and write them out.
 */
import { didYouMean, quote } from '../../base/words.ts';
import type { MemberModel } from '../member-model.ts';
import type { Agent, Description } from './protocol.ts';

export function outlineOf(agent: Agent, description: Description, fail: (problem: string) => never): MemberModel {
  const { variables, integers, uses } = description;
  const placesIn = (list: string[], wanted: string[], what: string): number[] => {
    const places = new Map(list.map((name, place) => [name, place]));
    const seen = new Set<string>();
    return wanted.map((name) => {
      if (seen.size === seen.add(name).size) fail(`the agent lists ${quote(name)} twice`);
      return places.get(name) ?? fail(`the agent's ${quote(name)} is not ${what}.${didYouMean(name, list)}`);
    });
  };
  placesIn(variables, variables, '');
  const rows = placesIn(agent.shared, uses, 'a shared row').sort((a, b) => a - b);
  const cost = [...variables.map(() => 0), ...rows.map(() => 0), 1];
  return {
    sense: 'minimize',
    variables,
    cost,
    constant: 0,
    lower: cost.map(() => -Infinity),
    upper: cost.map(() => Infinity),
    integers: placesIn(variables, integers, 'among its variables'),
    rows: [],
    uses: rows.map((row, k) => ({ row, indices: [variables.length + k], values: [1] })),
    agent: { ...agent, description },
  };
}
