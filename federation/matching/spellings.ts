/** What modelling tools make of a row's name. Each function gives a key under which both spellings are the same. */

/** Pyomo wraps a row's name in its sense, and writes a two-sided row as two. */
export function unwrapped(name: string): string {
  return /^(?:c_[elu]|r_[lu])_(.+)_$/.exec(name)?.[1] ?? name;
}

/** CPLEX and linopy number their names. CPLEX, JuMP and OR-Tools put "_" before one that starts like a number. */
export function untagged(name: string): string {
  return name.replace(/#\d+$/, '').replace(/^_(?=[\d.eE$])/, '');
}

/** Pyomo writes cap[a,1] as cap(a_1), PuLP and JuMP as cap_a,1_ or cap_a_1_. */
export function asToolsWrite(name: string): string {
  return name.normalize().replace(/[^\p{L}\p{N}_]/gu, '_');
}

/** One spelling for cap[a,1], GLPK's cap('a',1), CPLEX's cap("a")(1), PuLP's cap_('a',_1) and linopy's cap((a,1)). */
export function withPlainIndices(name: string): string {
  const listLike = name
    .replace(/Timestamp\(('[^']*')[^)]*\)/g, '$1')
    .replace(/_\((.*,.*)\)$/, (_, tuple: string) => `(${tuple.replaceAll(',_', ',')})`)
    .replace(/(?<=[([,])\(([^()]*)\)(?=[,)\]])/g, '$1');
  return asToolsWrite(listLike.replace(/['"]/g, '').replace(/[)\]][([]|, /g, ','));
}

/** linopy drops the spaces in indices: cap(NorthSea,2030-01-0100:00:00). */
export function asLinopyWrites(name: string): string {
  return withPlainIndices(name.replace(/[([].*/, (indices) => indices.replaceAll(' ', '')));
}

export const NOT_ASCII = /\P{ASCII}/gu;
export const LATIN_1 = /[\x80-\xff]/g;

/** JuMP writes "_" for a letter outside ASCII, and Pyomo for one in Latin-1. Too few letters left would match any row. */
export function withoutLetters(letters: RegExp, name: string): string {
  const written = asToolsWrite(name).replace(letters, '_');
  return written === asToolsWrite(name) || /\p{L}{2}/u.test(written) ? written : '';
}

/** The same with or without Pyomo's quotes. `isQuoted` then tells whether the extra "_" can be quotes. */
export function withoutRuns(written: string): string {
  return written.replace(/_+/g, '_');
}

/**
 * Pyomo quotes a string index that looks like a number or has punctuation, and then writes "_" for each quote:
 * cap['1','a.b'] becomes cap(_1___a_b_). Quotes come in pairs, so cap(_1), which is cap[-1], is not cap[1].
 */
export function isQuoted(name: string, written: string): boolean {
  const gaps = name.normalize().match(/(?:[^\p{L}\p{N}]|[\x80-\xff])+/gu) ?? [];
  const quotes = (written.match(/_+/g) ?? []).map((run, i) => run.length - [...gaps[i]].length);
  const most = (gap: string): number => gap.replace(/[^()[\],]/g, '').replaceAll(',', ',,').length;
  return (
    quotes.every((count, i) => count >= 0 && count <= most(gaps[i])) && quotes.reduce((a, b) => a + b, 0) % 2 === 0
  );
}

const TIME = /(?<!\d)(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d)(:\d\d)?(Z|[+-]\d\d:\d\d)?)?(?![\d:])/g;

/** The name, and the same with its times as Python prints them. A date is midnight to pandas. */
export function withTimesRespelt(name: string): string[] {
  const respelt = (spell: (date: string, time: string) => string): string =>
    name.replace(TIME, (_, date, minutes = '00:00', seconds = ':00', zone = '') =>
      spell(date, minutes + seconds + zone.replace('Z', '+00:00')),
    );
  if (name.search(TIME) < 0) return [name];
  const others = [
    respelt((date, time) => `${date} ${time}`),
    respelt((date, time) => `${date}T${time}`),
    respelt((date, time) => (time === '00:00:00' ? date : `${date} ${time}`)),
  ];
  return [...new Set([name, ...others])];
}
