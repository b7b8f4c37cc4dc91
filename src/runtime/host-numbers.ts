// The arithmetic and the number formats that the core leaves to the host.

import type { Core, HostFunctions } from "./core.ts";
import { specialFunctions } from "./special-functions.ts";

const HEX_DIGITS = "0123456789abcdef";
const decoder = new TextDecoder();

// Hexadecimal text is the only way into and out of a BigInt that is not quadratic. But a few limbs are
// quicker to shift in.
const MOST_SHIFTED_LIMBS = 12;

/** The bytes come lowest first. */
export function readBigInt(bytes: Uint8Array): bigint {
  const text = new Uint8Array(bytes.length * 2);
  for (let index = 0, end = text.length; end > 0; index++) {
    text[--end] = HEX_DIGITS.charCodeAt(bytes[index] & 15);
    text[--end] = HEX_DIGITS.charCodeAt(bytes[index] >> 4);
  }
  return BigInt(`0x${decoder.decode(text)}`);
}

/** Writes over zeros, lowest byte first. */
export function writeBigInt(number: bigint, memory: Uint8Array, address: number): void {
  const text = number.toString(16);
  for (let index = 0; index < text.length; index++) {
    const code = text.charCodeAt(text.length - 1 - index);
    // The low bits of "a" are 1, and only letters have bit 6.
    memory[address + (index >> 1)] |= ((code & 15) + 9 * (code >> 6)) << ((index & 1) * 4);
  }
}

/** Says whether the work was done: each engine has its own largest BigInt. */
function withinLimits(work: () => void): boolean {
  try {
    work();
    return true;
  } catch {
    return false;
  }
}

/** The digits of a positive float, perhaps with zeros at the end, and how many stand before the point. */
function shortestDigits(number: number): [string, number] {
  const [digits, exponent] = number.toExponential().split("e");
  return [digits.replace(".", ""), Number(exponent) + 1];
}

/** As `shortestDigits`, but all of them: a fraction with n binary places has n decimal ones. */
function exactDigits(number: number): [string, number] {
  let places = 0;
  let whole = number;
  for (; !Number.isInteger(whole); places++) whole *= 2;
  const digits = String(BigInt(whole) * 5n ** BigInt(places));
  return [digits, digits.length - places];
}

export function numberFunctions(core: Core): HostFunctions {
  const readLimbs = (limbs: number, length: number): bigint => {
    if (length > MOST_SHIFTED_LIMBS) return readBigInt(core.bytesAt(limbs, length * 4));
    let number = 0n;
    for (let end = limbs + length * 4; end > limbs; end -= 4) {
      number = (number << 32n) | BigInt(core.view.getUint32(end - 4, true));
    }
    return number;
  };
  const writeAscii = (text: string, address: number): void => {
    const { bytes } = core;
    for (let index = 0; index < text.length; index++) bytes[address + index] = text.charCodeAt(index);
  };

  const functions: HostFunctions = {
    multiplyLimbs: (left: number, leftLength: number, right: number, rightLength: number, product: number) =>
      withinLimits(() => {
        const factor = readLimbs(left, leftLength);
        writeBigInt(factor * (left === right ? factor : readLimbs(right, rightLength)), core.bytes, product);
      }),

    divideLimbs: (rest: number, restLength: number, divisor: number, divisorLength: number, quotient: number) =>
      withinLimits(() => {
        const [left, right] = [readLimbs(rest, restLength), readLimbs(divisor, divisorLength)];
        const times = left / right;
        writeBigInt(times, core.bytes, quotient);
        core.bytesAt(rest, restLength * 4).fill(0);
        writeBigInt(left - times * right, core.bytes, rest);
      }),

    writeLimbs(limbs: number, length: number, base: number, digits: number): number {
      let text = "";
      if (!withinLimits(() => (text = readLimbs(limbs, length).toString(base)))) return -1;
      writeAscii(text, digits);
      return text.length;
    },

    floatDigits(number: number, isExact: number, digits: number, count: number, point: number): void {
      const [all, before] = isExact ? exactDigits(number) : shortestDigits(number);
      let length = all.length;
      while (all[length - 1] === "0") length--;
      writeAscii(all, digits);
      core.view.setInt32(count, length, true);
      core.view.setInt32(point, before, true);
    },

    parseDecimal: (data: number, size: number) => Number(core.textAt(data, size).replaceAll("_", "")),
  };

  for (const source of [Math, specialFunctions]) {
    for (const name of Object.getOwnPropertyNames(source)) functions[`Math.${name}`] = Reflect.get(source, name);
  }
  return functions;
}
