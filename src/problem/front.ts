/** Where a solution of a bi-objective problem lies. Less time and more profit are better. */
export interface FrontPoint {
  readonly time: number;
  readonly profit: number;
}

/** The box in which the hypervolume is measured. The nadir's profit is 0. */
export interface FrontScale {
  readonly idealTime: number;
  readonly idealProfit: number;
  readonly nadirTime: number;
}

/** The scale of a front's hypervolume, and the limit on its size. */
export interface FrontTerms extends FrontScale {
  readonly maxSolutions: number;
}
