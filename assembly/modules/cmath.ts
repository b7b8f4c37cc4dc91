// The `cmath` module. As upstream, a result out of range is infinite or NaN, not an error.

import { NULL, Value, fromFloat } from "../memory/value";
import { Tuple, tupleOf } from "../object/sequence";
import { Complex, complexFromPolar, divideComplex, magnitudeOf, newComplex, toComplex } from "../types/numbers/complex";
import { hostMath } from "../types/numbers/host-math";

function angleOf(z: Complex): f64 {
  return hostMath.atan2(z.imag, z.real);
}

@builtin("cmath", "phase")
function phase(value: Value): f64 {
  return angleOf(toComplex(value));
}

@builtin("cmath", "polar")
function polar(value: Value): Tuple {
  const z = toComplex(value);
  return tupleOf(fromFloat(magnitudeOf(z.real, z.imag)), fromFloat(angleOf(z)));
}

@builtin("cmath", "rect")
function rect(radius: f64, angle: f64): Complex {
  return complexFromPolar(radius, angle);
}

@builtin("cmath", "exp")
function complexExp(value: Value): Complex {
  const z = toComplex(value);
  return complexFromPolar(Math.exp(z.real), z.imag);
}

@builtin("cmath", "log")
function complexLog(value: Value, base: Value = NULL): Complex {
  const z = toComplex(value);
  const real = Math.log(magnitudeOf(z.real, z.imag));
  const imag = angleOf(z);
  if (base == NULL) return newComplex(real, imag);
  const divisor = complexLog(base);
  return divideComplex(real, imag, divisor.real, divisor.imag);
}

@builtin("cmath", "log10")
function complexLog10(value: Value): Complex {
  const z = toComplex(value);
  return newComplex(hostMath.log10(magnitudeOf(z.real, z.imag)), angleOf(z) / Math.LN10);
}

@builtin("cmath", "sqrt")
function complexSquareRoot(value: Value): Complex {
  const z = toComplex(value);
  // The root's larger part comes from a sum, and the other from it, so that nothing cancels.
  const larger = sqrt(magnitudeOf(z.real, z.imag) / 2 + abs(z.real) / 2);
  const smaller = larger == 0 || abs(z.imag) == Infinity ? larger : abs(z.imag) / (2 * larger);
  return z.real < 0 ? newComplex(smaller, copysign(larger, z.imag)) : newComplex(larger, copysign(smaller, z.imag));
}

@builtin("cmath", "cos")
function complexCos(value: Value): Complex {
  const z = toComplex(value);
  return newComplex(hostMath.cos(z.real) * hostMath.cosh(z.imag), -hostMath.sin(z.real) * hostMath.sinh(z.imag));
}

@builtin("cmath", "sin")
function complexSin(value: Value): Complex {
  const z = toComplex(value);
  return newComplex(hostMath.sin(z.real) * hostMath.cosh(z.imag), hostMath.cos(z.real) * hostMath.sinh(z.imag));
}
