// The decimal digits of a float.
//
// A number of up to 15 digits is found by scaling with an exact power of ten, which rounds only once and so
// can be checked. The host does the rest.

import { afterFields } from "../../object/object";

/** Writes the digits without leading or trailing zeros, and fills in the fields. */
@external("host", "floatDigits")
declare function hostDigits(magnitude: f64, isExact: bool, digits: usize, count: usize, point: usize): void;

/** The exact value of any float has fewer. */
const MOST_DIGITS = 800;

/** Decimals below this are all distinct as floats. */
export const EXACT_DECIMAL_LIMIT: f64 = 1e15;
/** The last power of ten that a float holds exactly. */
export const LARGEST_EXACT_POWER = 22;

/** The number `0.digits * 10^point`, with no zero at either end of the digits. Zero has none, and a point of 1. */
@unmanaged
export class Decimal {
  count: i32;
  point: i32;

  @inline
  get digits(): usize {
    return afterFields(this);
  }

  /** As a character. The index may lie outside the digits. */
  digitAt(index: i32): i32 {
    return <u32>index < <u32>this.count ? <i32>load<u8>(this.digits + index) : char("0");
  }

  /** Becomes `whole / 10^decimals`. */
  setScaled(whole: i64, decimals: i32): Decimal {
    let count = 0;
    for (let bound: i64 = 1; bound <= whole; bound *= 10) count++;
    for (let index = count - 1; index >= 0; index--, whole /= 10) {
      store<u8>(this.digits + index, char("0") + <i32>(whole % 10));
    }
    this.point = count - decimals;
    return this.cutTo(count);
  }

  askHost(magnitude: f64, isExact: bool): Decimal {
    const start = changetype<usize>(this);
    hostDigits(magnitude, isExact, this.digits, start + offsetof<Decimal>("count"), start + offsetof<Decimal>("point"));
    return this;
  }

  /** Keeps this many digits. A tie goes to the even one. */
  roundTo(count: i32): Decimal {
    if (count >= this.count) return this;
    const next = this.digitAt(count);
    const isTie = next == char("5") && count + 1 == this.count;
    if (next < char("5") || (isTie && (this.digitAt(count - 1) & 1) == 0)) return this.cutTo(max(count, 0));
    while (this.digitAt(count - 1) == char("9")) count--;
    const raised = this.digitAt(count - 1) + 1;
    if (count == 0) this.point++;
    this.count = max(count, 1);
    store<u8>(this.digits + this.count - 1, raised);
    return this;
  }

  private cutTo(count: i32): Decimal {
    this.count = count;
    while (count > 0 && this.digitAt(count - 1) == char("0")) this.count = --count;
    if (count == 0) this.point = 1;
    return this;
  }
}

/** Each function here returns this one, so use it before asking for another. */
const DECIMAL = changetype<Decimal>(memory.data(offsetof<Decimal>() + MOST_DIGITS, 4));

/** `number * 10^exponent`, rounded once if the exponent is within `LARGEST_EXACT_POWER` of zero. */
export function scaleByTen(number: f64, exponent: i32): f64 {
  let power: f64 = 1;
  let square: f64 = 10;
  for (let rest = abs(exponent); rest != 0; rest >>= 1, square *= square) if (rest & 1) power *= square;
  return exponent < 0 ? number / power : number * power;
}

/** How many decimals give a number this many digits. Too many to scale by, if it is not of moderate size. */
function decimalsFor(magnitude: f64, digitCount: i32): i32 {
  if (magnitude < 1e-7 || magnitude >= EXACT_DECIMAL_LIMIT) return i32.MAX_VALUE;
  let point = 0;
  for (let bound: f64 = 1; bound <= magnitude; bound *= 10) point++;
  for (let factor: f64 = 10; magnitude * factor < 1; factor *= 10) point--;
  return digitCount - point;
}

/** Rounds to this many decimals, and says whether that could be done without doubt. */
function roundByScaling(magnitude: f64, decimals: i32): bool {
  if (decimals > LARGEST_EXACT_POWER) return false;
  const scaled = scaleByTen(magnitude, decimals);
  // Rounding the product may have brought it onto a half, but not past one.
  if (scaled >= EXACT_DECIMAL_LIMIT || scaled - floor(scaled) == 0.5) return false;
  DECIMAL.setScaled(<i64>nearest(scaled), decimals);
  return true;
}

// These take a number that is finite and not negative.

/** The fewest digits that read back as the same float. */
export function shortestDecimal(magnitude: f64): Decimal {
  if (magnitude < EXACT_DECIMAL_LIMIT && magnitude == floor(magnitude)) return DECIMAL.setScaled(<i64>magnitude, 0);
  const decimals = decimalsFor(magnitude, 15);
  if (decimals <= LARGEST_EXACT_POWER) {
    const whole = nearest(scaleByTen(magnitude, decimals));
    if (scaleByTen(whole, -decimals) == magnitude) return DECIMAL.setScaled(<i64>whole, decimals);
  }
  return DECIMAL.askHost(magnitude, false);
}

export function decimalWithPlaces(magnitude: f64, places: i32): Decimal {
  if (roundByScaling(magnitude, magnitude == 0 ? 0 : places)) return DECIMAL;
  return DECIMAL.askHost(magnitude, true).roundTo(DECIMAL.point + places);
}

export function decimalWithDigits(magnitude: f64, digitCount: i32): Decimal {
  if (magnitude == 0) return DECIMAL.setScaled(0, 0);
  if (digitCount < 15 && roundByScaling(magnitude, decimalsFor(magnitude, digitCount))) return DECIMAL;
  return DECIMAL.askHost(magnitude, true).roundTo(digitCount);
}
