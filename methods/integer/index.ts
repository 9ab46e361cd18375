/** Integer variables: a search on a method's joint LPs, and branch and price. */
import type { MethodDefinition } from '../definition.ts';
import { searchNotes, treeNotes } from './notes.ts';
import { TREE_MESSAGES } from './tree/messages.ts';
import { treeReveals } from './tree/reveals.ts';

export function withSearch<Name extends string>(method: MethodDefinition<Name>): MethodDefinition<Name> {
  return { ...method, notes: (facts) => [...method.notes(facts), ...searchNotes(facts)] };
}

export function withTree<Name extends string>(method: MethodDefinition<Name>): MethodDefinition<Name> {
  return {
    ...method,
    messages: [...method.messages, ...TREE_MESSAGES],
    reveals: [...method.reveals, treeReveals],
    notes: (facts) => [...method.notes(facts), ...treeNotes(facts)],
  };
}
