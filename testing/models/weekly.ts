/** A mill and a works that plan four weeks ahead, for any first week. */
import type { ModelSpec } from '../../model/build-model.ts';
import { buildModel } from '../../model/build-model.ts';
import { formatLp } from '../../model/formats/lp-writer.ts';

export const WEEKLY = `sets:
  week: { from: period, count: 4, frozen: 1 }
shared:
  - { name: "supply_{week}", equals: 0, users: [mill, works] }
`;

/** Each has stock. The mill's costs and the works' demand differ from week to week, and with `shift` from run to run. */
export function weeklyModel(member: string, first: number, shift = 0): string {
  const spec: ModelSpec = { sense: 'minimize', variables: {}, rows: {} };
  for (let week = first; week < first + 4; week++) {
    const [make, ship, stock] = ['make', 'ship', 'stock'].map((name) => `${name}_${week}`);
    const isMill = member === 'mill';
    spec.variables[make] = isMill ? { cost: 10 + 3 * ((week + shift) % 3), max: 70 / 3 + 20 } : { cost: 40 };
    spec.variables[ship] = {};
    spec.variables[stock] = { cost: isMill ? 2 : 1.5 };
    const before = week > first ? { [`stock_${week - 1}`]: 1 } : {};
    spec.variables[`spot_${week}`] = { cost: 60 };
    const terms = { [make]: 1, [`spot_${week}`]: 1, [ship]: isMill ? -1 : 1, [stock]: -1, ...before };
    spec.rows[`flow_${week}`] = { terms, equals: isMill ? 0 : 20 + (50 * ((week + shift) % 4)) / 7 };
    spec.rows[`supply_${week}`] = { terms: { [ship]: isMill ? -1 : 1 }, equals: 0 };
  }
  return formatLp(buildModel(spec));
}
