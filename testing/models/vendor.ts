/**
 * A retailer and its vendor under a neutral lead, with a shared row for every item, region and week. Items meet only in
 * the retailer's docks and in the hours of the vendor's two plants.
 */

import { Random, times } from '../random.ts';
import { withNeutralLead } from '../runs/disguised.ts';
import { type Instance, written } from './instances.ts';

const PLANTS = [1, 2];
const upTo = (count: number): number[] => times(count, (i) => i + 1);

export function vendor([items, regions, weeks]: number[], seed = 1): Instance {
  const random = new Random(seed);
  const [retailer, maker] = [0, 1].map(() => ({ cost: [] as string[], rows: [] as string[], bounds: [] as string[] }));
  const season = times(weeks + 1, () => random.decimal(0.6, 1.6));
  const freight = times(2 * regions * weeks, () => random.decimal(0.2, 1.5));
  const [docks, hours] = [times(regions * weeks, (): string[] => []), times(2 * weeks, (): string[] => [])];
  const shared: string[] = [];
  let [volume, work] = [0, 0];
  for (const item of upTo(items)) {
    const mean = random.chance(0.05) ? random.int(200, 400) : random.int(15, 45);
    const [cube, effort, worth] = [random.decimal(0.5, 2), random.decimal(0.5, 2), random.decimal(2, 12)];
    [volume, work] = [volume + cube * mean, work + effort * mean * regions];
    for (const week of upTo(weeks)) {
      for (const region of upTo(regions)) {
        const [at, before, lane] = [
          `(${item},${region},${week})`,
          `(${item},${region},${week - 1})`,
          (region - 1) * weeks + week - 1,
        ];
        const demand = Math.round(mean * season[week] * random.decimal(0.5, 1.5));
        const carried = week > 1 ? ` + shelf${before} - owed${before}` : '';
        shared.push(`order${at}`);
        retailer.cost.push(`${worth / 80} shelf${at}`, `${worth * (week === weeks ? 4 : 1.2)} owed${at}`);
        retailer.rows.push(
          `order${at}: buy${at} = 0`,
          `sales${at}: buy${at} - shelf${at} + owed${at}${carried} = ${demand}`,
        );
        docks[lane].push(`${cube} buy${at}`);
        maker.cost.push(...PLANTS.map((plant) => `${cube * freight[2 * lane + plant - 1]} from${plant}${at}`));
        maker.rows.push(`order${at}: - from1${at} - from2${at} = 0`);
      }
      for (const plant of PLANTS) {
        const at = `(${item},${plant},${week})`;
        const sent = upTo(regions).map((region) => `- from${plant}(${item},${region},${week})`);
        const carried = week > 1 ? ` + held(${item},${plant},${week - 1})` : '';
        maker.cost.push(`${worth * random.decimal(0.95, 1.05)} make${at}`, `${worth / 130} held${at}`);
        maker.rows.push(`goods${at}: make${at} - held${at}${carried} ${sent.join(' ')} = 0`);
        maker.bounds.push(`held${at} <= ${2 * mean * regions}`);
        hours[2 * (week - 1) + plant - 1].push(`${effort} make${at}`);
      }
    }
  }
  for (const [firm, name, loads, limit, price] of [
    [retailer, 'dock', docks, 1.3 * volume, 0.8],
    [maker, 'hours', hours, 0.55 * work, 2.5],
  ] as const) {
    for (const [k, load] of loads.entries()) {
      firm.cost.push(`${price} extra${k}`);
      firm.rows.push(`${name}${k}: ${load.join(' + ')} - extra${k} <= ${Math.round(limit)}`);
    }
  }
  const texts = [retailer, maker].map(({ cost, rows, bounds }) =>
    ['min', cost.join('\n + '), 'st', rows.join('\n'), 'bounds', bounds.join('\n'), 'end'].join('\n'),
  );
  const { agreement, models } = written(
    shared.map((name) => ({ name, equals: 0, users: ['m1', 'm2'] })),
    texts,
  );
  return withNeutralLead({ agreement, models }, false);
}
