import type { Pair } from './family.js';

export interface Wins {
  wins: number;
  ties: number;
  losses: number;
}

/** For each setting, its record against each opponent, or with `byOpponent` off, one against them all. */
export function countWins(pairs: readonly Pair[], settings: number, byOpponent: boolean): Wins[][] {
  const counts = Array.from({ length: settings }, () =>
    Array.from({ length: byOpponent ? settings : 1 }, () => ({ wins: 0, ties: 0, losses: 0 })),
  );
  const keys = ['losses', 'ties', 'wins'] as const;
  for (const { a, b, outcome } of pairs) {
    counts[a][byOpponent ? b : 0][keys[1 + outcome]]++;
    counts[b][byOpponent ? a : 0][keys[1 - outcome]]++;
  }
  return counts;
}
