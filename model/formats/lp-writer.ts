/** Writes CPLEX LP, with only those names that other solvers accept too. */
import type { LinearTerms, Model, Row } from '../model.ts';

const RESERVED =
  /^(inf(inity)?|nan|free|end|s\.?t\.?|bounds?|gen(erals?)?|int(egers?)?|bin(ary|aries)?|semis?|sos[12]?|pwl(obj)?)$/i;

/** Legal, distinct LP names. A name that is legal already is kept. */
export function legalNames(names: string[]): string[] {
  const taken = new Set(names);
  return names.map((name) => {
    let legal = name.replace(/[^\p{L}\p{N}!"#$%&(),.;?@_'`{}|~]/gu, '_');
    if (/^[\d.(),;%]/.test(legal) || RESERVED.test(legal)) legal = `_${legal}`;
    if (legal === name) return name;
    while (taken.has(legal)) legal += '_';
    taken.add(legal);
    return legal;
  });
}

function signed(value: number): string {
  return `${value < 0 ? '-' : '+'} ${Math.abs(value)}`;
}

function bound(value: number): string {
  return Number.isFinite(value) ? String(value) : value < 0 ? '-inf' : '+inf';
}

function expression({ indices, values }: LinearTerms, names: string[]): string {
  if (indices.length === 0) return names.length > 0 ? ` 0 ${names[0]}` : '';
  return indices.map((j, t) => `${t > 0 && t % 6 === 0 ? '\n  ' : ''} ${signed(values[t])} ${names[j]}`).join('');
}

function rowText({ lower, upper }: Row, terms: string): string {
  if (lower === upper) return `${terms} = ${lower}`;
  if (upper === Infinity) return `${terms} >= ${lower === -Infinity ? '-1e30' : lower}`;
  return lower === -Infinity ? `${terms} <= ${upper}` : ` ${lower} <=${terms} <= ${upper}`;
}

export function formatLp(model: Model): string {
  const names = legalNames(model.variables);
  const rowNames = legalNames(model.rows.map((row) => row.name));
  let label = 'objective';
  while (rowNames.includes(label)) label += '_';
  // Every variable is in the objective, so that the order of variables survives.
  const objective = expression({ indices: [...names.keys()], values: model.cost }, names);
  const products = (model.quadratic ?? []).map(
    ({ first, second, value }) =>
      `\n   ${signed(2 * value)} ${names[first]} ${first === second ? '^ 2' : `* ${names[second]}`}`,
  );
  const quadratic = products.length > 0 ? ` + [${products.join('')} ] / 2` : '';
  const integers = names.filter((_, j) => model.integer[j]).map((name) => ` ${name}`);
  return [
    model.sense === 'minimize' ? 'Minimize' : 'Maximize',
    ` ${label}:${objective}${quadratic}${model.constant ? ` ${signed(model.constant)}` : ''}`,
    'Subject To',
    ...model.rows.map((row, i) => ` ${rowNames[i]}:${rowText(row, expression(row, names))}`),
    'Bounds',
    ...names.flatMap((name, j) => {
      const [lower, upper] = [model.lower[j], model.upper[j]];
      return lower === 0 && upper === Infinity ? [] : ` ${bound(lower)} <= ${name} <= ${bound(upper)}`;
    }),
    ...(integers.length > 0 ? ['Generals', ...integers] : []),
    'End\n',
  ].join('\n');
}
