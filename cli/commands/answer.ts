import { answerOffer } from '../../federation/results/offer.ts';
import { EXIT, print, printJson } from '../output/terminal.ts';

export function run({ out, answer, json }: { out: string; answer: 'accept' | 'decline'; json?: boolean }): number {
  answerOffer(out, answer);
  if (json) printJson({ out, answer });
  else print(`The node will ${answer} the deal, if it is still waiting. Its result says how the deal ended.`);
  return EXIT.done;
}
