/**
 * Halton's space-filling sequence in the unit cube: any number of its first points is spread evenly. The digits
 * are shuffled, since the plain sequence runs along diagonals in its later dimensions. Stored samples depend on
 * these exact points.
 */
export function haltonSequence(dimensions: number): (index: number) => number[] {
  // Park and Miller's generator, from an arbitrary start.
  let state = 123456789;
  const below = (bound: number): number => {
    state = (state * 48271) % 2147483647;
    return Math.floor((state / 2147483647) * bound);
  };
  const shuffles = firstPrimes(dimensions).map((base) =>
    Array.from({ length: Math.ceil(24 / Math.log2(base)) }, () => {
      const digits = [0];
      for (let digit = 1; digit < base; digit++) digits.splice(below(digit + 1), 0, digit);
      return digits;
    }),
  );
  return (index) =>
    shuffles.map((places) => {
      const base = places[0].length;
      let [position, unit, rest] = [0, 1, index];
      for (const digits of places) {
        unit /= base;
        position += unit * digits[rest % base];
        rest = Math.floor(rest / base);
      }
      return position + unit / 2;
    });
}

function firstPrimes(count: number): number[] {
  const primes: number[] = [];
  for (let number = 2; primes.length < count; number++) {
    if (primes.every((prime) => number % prime !== 0)) primes.push(number);
  }
  return primes;
}
