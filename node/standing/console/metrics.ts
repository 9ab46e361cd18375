/** For Prometheus. It has counts and times, and no name, cost or quantity. */
import type { RunsFolder } from '../runs-folder.ts';
import type { StandingStatus } from '../status.ts';

export function metricsOf(
  { members, runs, current, next, newAgreement, problems }: StandingStatus,
  tally: RunsFolder['tally'],
): string {
  const seconds = (time?: string): number => (time ? Date.parse(time) / 1000 : 0);
  const gauges: [name: string, help: string, value: number][] = [
    ['members', 'Members, this one included', members.length],
    ['members_online', 'Members that are online', members.filter(({ online }) => online).length],
    ['running', 'Whether a run is under way', Number(current !== undefined)],
    ['offer_waiting', 'Whether a deal waits for an answer', Number(current?.offer !== undefined)],
    ['agreement_waiting', 'Whether a new agreement waits for members', Number(newAgreement !== undefined)],
    ['problems', 'Problems that the console shows', problems.length],
    ['next_run_timestamp_seconds', 'When the next run is due, or 0', seconds(next?.time)],
    [
      'last_plan_timestamp_seconds',
      'When a run last gave a plan, or 0',
      seconds(runs.find(({ hasPlan }) => hasPlan)?.ended),
    ],
    ['resident_memory_bytes', "The node's memory", process.memoryUsage.rss()],
  ];
  const head = (name: string, help: string, type: string): string =>
    `# HELP cosolve_${name} ${help}.\n# TYPE cosolve_${name} ${type}\n`;
  return [
    ...gauges.map(([name, help, value]) => `${head(name, help, 'gauge')}cosolve_${name} ${value}\n`),
    head('runs_total', 'Runs that have ended', 'counter'),
    ...[...tally.values()].map(
      ({ status, cause, count }) =>
        `cosolve_runs_total{status=${JSON.stringify(status)},cause=${JSON.stringify(cause ?? '')}} ${count}\n`,
    ),
  ].join('');
}
