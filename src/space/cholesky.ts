// Square matrices are stored row by row, and only their lower triangles are read.

/** Replaces a positive definite matrix A by the triangular L with L·Lᵀ = A. */
export function factorise(matrix: Float64Array, size: number): Float64Array {
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++) {
      const rest = matrix[row * size + column] - dot(matrix, row * size, matrix, column * size, column);
      // Round-off can leave a pivot just below 0 where two points coincide.
      matrix[row * size + column] =
        column < row ? rest / matrix[column * size + column] : Math.sqrt(Math.max(rest, 1e-10));
    }
  }
  return matrix;
}

/** Replaces b by the x with L·x = b. The entries of b before `first` must be 0. */
export function solveLower(lower: Float64Array, vector: Float64Array, first: number = 0): Float64Array {
  const size = vector.length;
  for (let row = first; row < size; row++) {
    vector[row] =
      (vector[row] - dot(lower, row * size + first, vector, first, row - first)) / lower[row * size + row];
  }
  return vector;
}

/** Replaces b by the x with L·Lᵀ·x = b. */
export function solveFactored(lower: Float64Array, vector: Float64Array): Float64Array {
  const size = vector.length;
  solveLower(lower, vector);
  for (let row = size - 1; row >= 0; row--) {
    vector[row] /= lower[row * size + row];
    for (let column = 0; column < row; column++) vector[column] -= lower[row * size + column] * vector[row];
  }
  return vector;
}

/** The inverse of L·Lᵀ. */
export function inverse(lower: Float64Array, size: number): Float64Array {
  const columns = Array.from({ length: size }, (_, k) =>
    solveLower(lower, new Float64Array(size).fill(1, k, k + 1), k),
  );
  const result = new Float64Array(size * size);
  for (let row = 0; row < size; row++) {
    for (let column = 0; column <= row; column++)
      result[row * size + column] = dot(columns[row], row, columns[column], row, size - row);
  }
  return result;
}

export function dot(a: Float64Array, fromA: number, b: Float64Array, fromB: number, length: number): number {
  let even = 0;
  let odd = 0;
  let k = 0;
  for (; k + 1 < length; k += 2) {
    even += a[fromA + k] * b[fromB + k];
    odd += a[fromA + k + 1] * b[fromB + k + 1];
  }
  return even + odd + (k < length ? a[fromA + k] * b[fromB + k] : 0);
}
