import cmath
import math


def rounded(*numbers):
    return " ".join("%.12g" % number for number in numbers)


def parts(*numbers):
    return rounded(*[part for number in numbers for part in (number.real, number.imag)])


print(math.e, math.pi, math.tau, math.inf, math.nan, cmath.pi, cmath.e)
# expect: 2.718281828459045 3.141592653589793 6.283185307179586 inf nan 3.141592653589793 2.718281828459045
print(math.sqrt(2), math.pow(2, 0.5), math.exp(1), math.log(10), math.log(8, 2), math.log2(8), math.log10(1000))
# expect: 1.4142135623730951 1.4142135623730951 2.718281828459045 2.302585092994046 3.0 3.0 3.0
print(rounded(math.log(10**400), math.log2(1 << 2000), math.log10(10**400), math.expm1(1e-9), math.log1p(1e-9)))
# expect: 921.034037198 2000 400 1.0000000005e-09 9.999999995e-10
print(rounded(math.sin(1), math.cos(1), math.tan(1), math.asin(0.5), math.acos(0.5), math.atan(2), math.atan2(1, -1)))
# expect: 0.841470984808 0.540302305868 1.55740772465 0.523598775598 1.0471975512 1.10714871779 2.35619449019
print(rounded(math.sinh(1), math.cosh(1), math.tanh(1), math.asinh(1), math.acosh(2), math.atanh(0.5)))
# expect: 1.17520119364 1.54308063482 0.761594155956 0.88137358702 1.31695789692 0.549306144334
print(rounded(math.erf(0.3), math.erf(-2), math.erfc(-0.5), math.erfc(5), math.erfc(math.inf)))
# expect: 0.328626759459 -0.995322265019 1.52049987781 1.53745979443e-12 0
print(math.gamma(6), rounded(math.gamma(0.5), math.gamma(-2.5), math.gamma(-20.5), math.gamma(171.5)))
# expect: 120.0 1.77245385091 -0.945308720483 -2.83465657439e-19 9.48336756682e+307
print(math.lgamma(2), rounded(math.lgamma(0.1), math.lgamma(1000), math.lgamma(-30.5)))
# expect: 0.0 2.25271265173 5905.22042321 -75.2264679819
print(math.degrees(math.pi), math.radians(180), math.fabs(-2), math.copysign(3, -0.0), math.fmod(-7, 2))
# expect: 180.0 3.141592653589793 2.0 -3.0 -1.0
print(
    math.modf(-2.5), math.modf(math.inf), math.frexp(10), math.frexp(5e-324), math.ldexp(3, 4), math.ldexp(1, -(10**20))
)
# expect: (-0.5, -2.0) (0.0, inf) (0.625, 4) (0.5, -1073) 48.0 0.0
print(math.floor(-1.5), math.ceil(-1.5), math.trunc(-1.5), math.floor(1e20), math.ceil(2**70 + 1))
# expect: -2 -1 -1 100000000000000000000 1180591620717411303425
print(math.isfinite(1), math.isinf(-math.inf), math.isnan(math.nan), math.isnan(1))  # expect: True True True False
print(math.isclose(1, 1 + 1e-10), math.isclose(1, 1.1), math.isclose(0, 0.1, abs_tol=0.2), math.isclose(1, math.inf))
# expect: True False True False
print(math.factorial(0), math.factorial(1), math.factorial(5), math.factorial(25))
# expect: 1 1 120 15511210043330985984000000

print(cmath.sqrt(-4), cmath.sqrt(3 - 4j), cmath.sqrt(0), cmath.polar(2j), cmath.phase(-1), cmath.rect(2, 0))
# expect: 2j (2-1j) 0j (2.0, 1.5707963267948966) 3.141592653589793 (2+0j)
print(parts(cmath.exp(1 + 1j), cmath.log(1 + 1j), cmath.log(8j, 2)))
# expect: 1.46869393992 2.28735528718 0.34657359028 0.785398163397 3 2.26618007091
print(parts(cmath.log10(1 + 1j), cmath.sin(1 + 1j), cmath.cos(1 + 1j)))
# expect: 0.150514997832 0.34109408846 1.29845758142 0.634963914785 0.833730025131 -0.988897705763
