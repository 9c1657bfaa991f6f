/** The 97.5th percentile of the standard normal distribution. */
export const NORMAL_CRITICAL = 1.959963984540054;

function logGamma(x: number): number {
  // Stirling's series is exact to a double from 15 on; Γ(x + 1) = x Γ(x) takes smaller arguments there.
  let product = 1;
  let z = x;
  for (; z < 15; z++) product *= z;
  const w = 1 / (z * z);
  const series = (1 / 12 - w * (1 / 360 - w * (1 / 1260 - w * (1 / 1680 - w / 1188)))) / z;
  return (z - 0.5) * Math.log(z) - z + Math.log(2 * Math.PI) / 2 + series - Math.log(product);
}

/** The regularised incomplete beta function, by its continued fraction (DLMF 8.17.22) and Lentz's method. */
function incompleteBeta(x: number, a: number, b: number): number {
  if (x <= 0) return 0;
  if (x > (a + 1) / (a + b + 2)) return 1 - incompleteBeta(1 - x, b, a);
  let fraction = 1;
  let upper = 1;
  let lower = 0;
  for (let step = 1; step < 100_000; step++) {
    const m = Math.floor(step / 2);
    const term = (x * (step % 2 ? -(a + m) * (a + b + m) : m * (b - m))) / ((a + step - 1) * (a + step));
    lower = 1 / (1 + term * lower || 1e-300);
    upper = 1 + term / upper || 1e-300;
    fraction *= upper * lower;
    if (Math.abs(upper * lower - 1) < 1e-15) break;
  }
  const logBeta = logGamma(a) + logGamma(b) - logGamma(a + b);
  return Math.exp(a * Math.log(x) + b * Math.log1p(-x) - logBeta) / (a * fraction);
}

/** The chance that Student's t lies further from zero than `t`, on either side. */
export function studentTails(t: number, degrees: number): number {
  return incompleteBeta(degrees / (degrees + t * t), degrees / 2, 0.5);
}

const criticalValues = new Map<number, number>();

/** The 97.5th percentile of Student's t. */
export function studentCritical(degrees: number): number {
  const known = criticalValues.get(degrees);
  if (known !== undefined) return known;
  let [low, high] = [NORMAL_CRITICAL, 13];
  while (high - low > 1e-12) {
    const middle = (low + high) / 2;
    if (studentTails(middle, degrees) > 0.05) low = middle;
    else high = middle;
  }
  criticalValues.set(degrees, high);
  return high;
}

/** The chance of `heads` or fewer in `tosses` of a fair coin. */
export function fairCoinAtMost(heads: number, tosses: number): number {
  return heads >= tosses ? 1 : incompleteBeta(0.5, tosses - heads, heads + 1);
}
