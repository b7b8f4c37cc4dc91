# The exceptions, with the messages, that upstream gives.
import math
import random


def error(source):
    try:
        return eval(source)
    except Exception as exception:
        return repr(exception)


class Wrong:
    def __float__(self):
        return 1

    def __complex__(self):
        return 1


print(error("1 // 0"))  # expect: ZeroDivisionError('divide by zero',)
print(error("(1 << 70) % 0"))  # expect: ZeroDivisionError('divide by zero',)
print(error("1 / 0"))  # expect: ZeroDivisionError('divide by zero',)
print(error("divmod(1.5, 0)"))  # expect: ZeroDivisionError('divide by zero',)
print(error("0 ** -1"))  # expect: ZeroDivisionError('divide by zero',)
print(error("1j / 0"))  # expect: ZeroDivisionError('complex divide by zero',)
print(error("0j ** -1"))  # expect: ZeroDivisionError('0.0 to a complex power',)
print(error("1j // 2"))  # expect: TypeError("can't truncate-divide a complex number",)
print(error("1j < 2j"))  # expect: TypeError("unsupported types for __lt__: 'complex', 'complex'",)
print(error("1 << -1"))  # expect: ValueError('negative shift count',)
print(error("1 | 1.0"))  # expect: TypeError("unsupported types for __or__: 'int', 'float'",)
print(error("~1.0"))  # expect: TypeError("unsupported type for __invert__: 'float'",)
print(error("abs('a')"))  # expect: TypeError("unsupported type for __abs__: 'str'",)
print(error("int('1x', 16)"))  # expect: ValueError("invalid syntax for integer with base 16: '1x'",)
print(error("int('01', 0)"))  # expect: ValueError("invalid syntax for integer with base 0: '01'",)
print(error("int('')"))  # expect: ValueError("invalid syntax for integer with base 10: ''",)
print(error("int(b'\\\\xff')"))  # expect: ValueError("invalid syntax for integer with base 10: '\\\\xff'",)
print(error("int('1', 37)"))  # expect: ValueError('int() arg 2 must be >= 2 and <= 36',)
print(error("int(1, 10)"))  # expect: TypeError("can't convert 'int' object to str implicitly",)
print(error("int([])"))  # expect: TypeError("can't convert list to int",)
print(error("int(math.inf)"))  # expect: OverflowError("can't convert inf to int",)
print(error("int(math.nan)"))  # expect: ValueError("can't convert NaN to int",)
print(error("float('1e')"))  # expect: ValueError('invalid syntax for number',)
print(error("float('1j')"))  # expect: ValueError('invalid syntax for number',)
print(error("float(None)"))  # expect: TypeError("can't convert NoneType to float",)
print(error("float(Wrong())"))  # expect: TypeError("can't convert Wrong to float",)
print(error("complex('1+2')"))  # expect: ValueError('invalid syntax for number',)
print(error("complex(None)"))  # expect: TypeError("can't convert NoneType to complex",)
print(error("complex(Wrong())"))  # expect: TypeError("can't convert Wrong to complex",)
print(error("complex('1', 1)"))  # expect: TypeError("can't convert str to float",)
print(error("round('a')"))  # expect: TypeError("can't convert str to float",)
print(error("round(1.5, 1.0)"))  # expect: TypeError("can't convert float to int",)
print(error("hex(1.0)"))  # expect: TypeError("can't convert float to int",)
print(error("pow(2, 3, 0)"))  # expect: ValueError('divide by zero',)
print(error("pow(2.0, 3, 5)"))  # expect: TypeError('pow() with 3 arguments requires integers',)
print(error("(256).to_bytes(1, 'big')"))  # expect: OverflowError('buffer too small',)
print(error("(-129).to_bytes(1, 'big')"))  # expect: OverflowError('buffer too small',)
print(error("(1).to_bytes(-1, 'big')"))  # expect: ValueError()
print(error("int.from_bytes(1, 'big')"))  # expect: TypeError('object with buffer protocol required',)
print(error("chr(1 << 70)"))  # expect: OverflowError('overflow converting long int to machine word',)
print(error("math.sqrt(-1)"))  # expect: ValueError('math domain error',)
print(error("math.log(0)"))  # expect: ValueError('math domain error',)
print(error("math.log(2, 1)"))  # expect: ZeroDivisionError('divide by zero',)
print(error("math.exp(1000)"))  # expect: ValueError('math domain error',)
print(error("math.pow(0, -1)"))  # expect: ValueError('math domain error',)
print(error("math.fmod(1, 0)"))  # expect: ValueError('math domain error',)
print(error("math.sin(math.inf)"))  # expect: ValueError('math domain error',)
print(error("math.gamma(-1)"))  # expect: ValueError('math domain error',)
print(error("math.factorial(-1)"))  # expect: ValueError('negative factorial',)
print(error("math.isclose(1, 1, abs_tol=-1)"))  # expect: ValueError('math domain error',)
print(error("random.randrange(0)"))  # expect: ValueError()
print(error("random.randrange(1, 5, 0)"))  # expect: ValueError()
print(error("random.choice([])"))  # expect: IndexError()
