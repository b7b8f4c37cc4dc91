from string.templatelib import Interpolation, Template

width = 4
template = t"a{width!r:>{width}}{1 + 1}é"
print(template)
# expect: Template(strings=('a', '', '\xe9'), interpolations=(Interpolation(4, 'width', 'r', '>4'), Interpolation(2, '1 + 1', None, '')))
print(template.values, len(template.strings), [type(part).__name__ for part in template])
# expect: (4, 2) 3 ['str', 'Interpolation', 'Interpolation', 'str']
field = template.interpolations[0]
print(field.value, field.expression, field.conversion, field.format_spec)  # expect: 4 width r >4
print(t"a{1}b" + t"c", Template("a", "b", Interpolation(1, format_spec="x")))
# expect: Template(strings=('a', 'bc'), interpolations=(Interpolation(1, '1', None, ''),)) Template(strings=('ab', ''), interpolations=(Interpolation(1, '', None, 'x'),))
print(__template__(("a", "b"), 1, "x", None, ""))
# expect: Template(strings=('a', 'b'), interpolations=(Interpolation(1, 'x', None, ''),))
try:
    field.value = 1
except AttributeError:
    print("read-only")  # expect: read-only
Template(1)  # raises: TypeError: expected str or Interpolation
