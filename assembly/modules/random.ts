// The `random` module. Its generator scrambles a counter, which is fast and even but not fit for secrets.

import { HASH_MULTIPLIER } from "../memory/bytes";
import { checkedSize } from "../memory/heap";
import { keep, newRoot } from "../memory/roots";
import { poll } from "../memory/safepoint";
import { NONE, NULL, SMALL_INT_MAX, Value, smallInt } from "../memory/value";
import { Dict, newDict } from "../object/dict";
import { IndexError, ValueError } from "../object/exception";
import { beginGetItem, getItem, hashOf, lengthOf, setItem } from "../object/operators";
import { raise, raiseWith } from "../object/raise";
import { List, newList } from "../object/sequence";
import { fromI64, fromU64, toInt } from "../types/numbers/convert";
import { allocateInt, bitLengthOf, isNegativeInt } from "../types/numbers/heap-int";
import { hostMath } from "../types/numbers/host-math";
import {
  ONE,
  ZERO,
  addInts,
  compareInts,
  floorDivideInts,
  multiplyInts,
  negateInt,
  subtractInts,
} from "../types/numbers/int-arithmetic";

let counter: i64 = 0;

/** A one-to-one mapping in which each bit sways all the others. */
function scramble(bits: i64): i64 {
  bits = (bits ^ (bits >>> 31)) * HASH_MULTIPLIER;
  bits = (bits ^ (bits >>> 29)) * HASH_MULTIPLIER;
  bits = (bits ^ (bits >>> 32)) * HASH_MULTIPLIER;
  return bits ^ (bits >>> 30);
}

/** From 1 to 64 bits. */
function nextBits(count: i64): i64 {
  counter += HASH_MULTIPLIER;
  return scramble(counter) >>> (64 - count);
}

@builtin("random", "seed")
function seed(value: Value = NONE): void {
  counter = scramble(value == NONE ? reinterpret<i64>(hostMath.random()) : hashOf(value));
}

@populate("random")
function seedOnImport(members: Dict): void {
  seed();
}

@builtin("random", "random")
function nextFraction(): f64 {
  return <f64>nextBits(53) * (f64.EPSILON / 2);
}

@builtin("random", "uniform")
function uniform(low: f64, high: f64): f64 {
  return low + (high - low) * nextFraction();
}

@builtin("random", "getrandbits")
function randomBits(count: i64): Value {
  if (count < 0) raise(ValueError, "number of bits must be non-negative");
  if (count <= 64) return count == 0 ? ZERO : fromU64(nextBits(count));
  const number = allocateInt(((count - 1) >> 5) + 1, false);
  for (let index = 0; count > 0; index++, count -= 32) number.put(index, nextBits(min<i64>(count, 32)));
  return number.finish();
}

/** The bound is a positive int. Drawing again, where a remainder would do, keeps all results equally likely. */
function randomBelow(bound: Value): Value {
  const count = bitLengthOf(subtractInts(bound, ONE));
  let number = randomBits(count);
  while (compareInts(number, bound) >= 0) number = randomBits(count);
  return number;
}

/** As `range`, of plain ints. */
function randomInRange(start: Value, stop: Value, step: Value): Value {
  const minusCount = step == ZERO ? ZERO : floorDivideInts(subtractInts(start, stop), step);
  if (!isNegativeInt(minusCount)) raiseWith(ValueError, NULL);
  return addInts(start, multiplyInts(randomBelow(negateInt(minusCount)), step));
}

@builtin("random", "randrange(start, stop, step)")
function randomFromRange(start: Value, stop: Value = NONE, step: Value = ONE): Value {
  const first = keep(toInt(start));
  if (stop == NONE) return randomInRange(ZERO, first, toInt(step));
  return randomInRange(first, keep(toInt(stop)), toInt(step));
}

@builtin("random", "randint(a, b)")
function randomBetween(low: Value, high: Value): Value {
  return randomInRange(keep(toInt(low)), addInts(toInt(high), ONE), ONE);
}

@builtin("random", "choice")
function choice(sequence: Value): Value {
  const length = lengthOf(sequence);
  if (length <= 0) raiseWith(IndexError, NULL);
  return beginGetItem(sequence, keep(randomBelow(fromI64(length))));
}

@builtin("random", "shuffle")
function shuffle(sequence: Value): void {
  const first = newRoot(NONE);
  const second = newRoot(NONE);
  for (let index = min(lengthOf(sequence), SMALL_INT_MAX) - 1; index > 0; index--) {
    poll();
    const other = randomBelow(smallInt(index + 1));
    first.value = getItem(sequence, smallInt(index));
    second.value = getItem(sequence, other);
    setItem(sequence, smallInt(index), second.value);
    setItem(sequence, other, first.value);
  }
}

@builtin("random", "sample(population, k)")
function sample(population: Value, count: i64): List {
  const length = min(lengthOf(population), SMALL_INT_MAX);
  if (count < 0 || count > length) raise(ValueError, "sample larger than population or is negative");
  const chosen = keep(newList(checkedSize(count, 8) >> 3));
  // A shuffle of the indices that records only those that have moved, since the population may be a vast range.
  const moved = keep(newDict());
  for (let last = length - 1; last >= length - count; last--) {
    poll();
    const position = randomBelow(smallInt(last + 1));
    chosen.append(getItem(population, indexAt(moved, position)));
    moved.set(position, indexAt(moved, smallInt(last)));
  }
  return chosen;
}

function indexAt(moved: Dict, position: Value): Value {
  const index = moved.get(position);
  return index == NULL ? position : index;
}
