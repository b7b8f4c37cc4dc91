// The error and gamma functions, which JavaScript's Math lacks. They come from series, not from fitted tables.

const ROOT_PI = 1.772453850905516;

/** Below this the series of `erf` is short; above it, the continued fraction of `erfc`. */
const ERF_SERIES_END = 1;

/** e^(-x²), with the square taken in two parts so that its rounding is not magnified. */
function gaussian(x: number): number {
  const high = Math.fround(x);
  return Math.exp(-high * high) * Math.exp((high - x) * (high + x));
}

/** The Maclaurin series, summed from its small end. */
function erfNearZero(x: number): number {
  let sum = 0;
  for (let n = 20; n > 0; n--) sum = (-(x * x) / n) * (1 / (2 * n + 1) + sum);
  return (x + x * sum) * (2 / ROOT_PI);
}

/** Laplace's continued fraction, for a positive x. */
function erfcFarOut(x: number): number {
  if (x > 28) return 0;
  let denominator = x;
  for (let n = Math.ceil(250 / (x * x)) + 12; n > 0; n--) denominator = x + n / 2 / denominator;
  return gaussian(x) / (denominator * ROOT_PI);
}

function erf(x: number): number {
  return Math.abs(x) < ERF_SERIES_END ? erfNearZero(x) : Math.sign(x) * (1 - erfcFarOut(Math.abs(x)));
}

function erfc(x: number): number {
  return x < ERF_SERIES_END ? 1 - erf(x) : erfcFarOut(x);
}

/** From here up, Stirling's series is good to the last bit. */
const STIRLING_START = 12;
const BERNOULLI_NUMBERS = [1 / 6, -1 / 30, 1 / 42, -1 / 30, 5 / 66, -691 / 2730, 7 / 6];
const LARGEST_GAMMA_ARGUMENT = 172;

/** What Stirling's formula leaves out of the logarithm of gamma. */
function stirlingTail(x: number): number {
  return BERNOULLI_NUMBERS.reduceRight((sum, b, k) => sum / (x * x) + b / ((2 * k + 2) * (2 * k + 1)), 0) / x;
}

/** sin(πx), which keeps its accuracy near the whole numbers. */
function sinPi(x: number): number {
  const whole = Math.round(x);
  return (whole % 2 === 0 ? 1 : -1) * Math.sin(Math.PI * (x - whole));
}

function gamma(x: number): number {
  if (x > LARGEST_GAMMA_ARGUMENT) return Number.POSITIVE_INFINITY;
  if (Number.isInteger(x)) {
    let factorial = 1n;
    for (let n = 2n; n < x; n++) factorial *= n;
    return x > 0 ? Number(factorial) : Number.NaN;
  }
  if (x > 0 && x % 1 === 0.5) return x === 0.5 ? ROOT_PI : (x - 1) * gamma(x - 1);
  if (x < -STIRLING_START) return Math.PI / (sinPi(x) * -x) / gamma(-x);
  const steps = Math.max(Math.ceil(STIRLING_START - x), 0);
  let divisor = 1;
  for (let step = 0; step < steps; step++) divisor *= x + step;
  const y = x + steps;
  // The sum has lost the low bits of x; the slope of the logarithm of gamma puts them back.
  const lost = (x - (y - steps)) * Math.log(y - 0.5);
  // The whole power would overflow before the result does.
  const halfPower = y ** (y / 2 - 0.25);
  return (halfPower * Math.exp(-y) * Math.exp(stirlingTail(y) + lost) * Math.sqrt(2 * Math.PI) * halfPower) / divisor;
}

function lgamma(x: number): number {
  if (Math.abs(x) < Number.EPSILON) return -Math.log(Math.abs(x));
  if (Math.abs(x) < STIRLING_START) return Math.log(Math.abs(gamma(x)));
  if (!Number.isFinite(x)) return Math.abs(x);
  if (x < 0) return Math.log(Math.PI / Math.abs(x * sinPi(x))) - lgamma(-x);
  return (x - 0.5) * (Math.log(x) - 1) + (Math.log(2 * Math.PI) - 1) / 2 + stirlingTail(x);
}

export const specialFunctions = { erf, erfc, gamma, lgamma };
