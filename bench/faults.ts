/** `npm run faults -- [FIRST] [LAST]`: seeded fault schedules in the simulated network, 1 to 1000 by default. */
import { messageOf } from '../base/errors.ts';
import { runFaultSchedule } from '../testing/runs/fault-schedule.ts';

const [first = 1, last = process.argv[2] ? first : 1000] = process.argv.slice(2).map(Number);
const counts: Record<string, number> = {};
for (let seed = first; seed <= last; seed++) {
  let outcome = 'FAILED';
  try {
    outcome = runFaultSchedule(seed);
  } catch (error) {
    console.error(`seed ${seed}: ${messageOf(error)}`);
    process.exitCode = 1;
  }
  counts[outcome] = (counts[outcome] ?? 0) + 1;
}
console.log(counts);
