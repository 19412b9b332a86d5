import type { City } from '../city.ts';
import type { Answers } from './answers.ts';
import { SCREEN } from './contender.ts';

/** A list as a visitor saw it, and how many milliseconds into the visit. */
export interface Shown {
  ms: number;
  cities: readonly City[];
}

/**
 * When the right list came to stay, and how many wrong ones there were. An empty list before any other only says
 * that the page is loading. Throws unless the last list is right.
 */
export function judgeScreens(shown: readonly Shown[], answers: Answers): { ms: number; wrong: number } {
  const check = (cities: readonly City[]) => answers.checkList(cities, undefined, 0, SCREEN);
  check(shown.at(-1)?.cities ?? []);
  const lists = shown.slice(shown.findIndex(({ cities }) => cities.length > 0));
  const isWrong = lists.map(({ cities }) => {
    try {
      check(cities);
      return false;
    } catch {
      return true;
    }
  });
  return { ms: lists[isWrong.lastIndexOf(true) + 1]!.ms, wrong: isWrong.filter(Boolean).length };
}
