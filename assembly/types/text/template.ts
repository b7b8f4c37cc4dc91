// Template strings (PEP 750), and their module `string.templatelib`.

import { keep } from "../../memory/roots";
import { DONE, NONE, NOT_IMPLEMENTED, NULL, Value, box, unbox, valueAt } from "../../memory/value";
import { Args } from "../../object/arguments";
import { TypeError } from "../../object/exception";
import { Loop, beginList, openCursor } from "../../object/iteration";
import { Obj, allocate, hasLayout, isExactly, typeOf } from "../../object/object";
import { raise } from "../../object/raise";
import { List, ListType, Sequence, Tuple, TupleType, allocateTuple, newList, newTuple } from "../../object/sequence";
import { Span, Str, isStr } from "../../object/string";
import { Type, declareType } from "../../object/type";
import { Writer } from "../../object/writer";
import { BinaryOp } from "../../shared/mpy";
import { concatenateTexts } from "./concatenation";
import { writeAsciiRepr } from "./quoting";

@unmanaged
class Interpolation extends Obj {
  value: Value;
  expression: Value;
  conversion: Value;
  specification: Value;
}

const InterpolationType = declareType<Interpolation>("string.templatelib.Interpolation");

@unmanaged
class Template extends Obj {
  /** One more than there are interpolations, unless `__template__` was called by hand. */
  strings: Tuple;
  interpolations: Tuple;
}

const TemplateType = declareType<Template>("string.templatelib.Template");

@slot(InterpolationType, "construct(value, expression, conversion, format_spec)")
function constructInterpolation(
  type: Type,
  value: Value,
  expression: Value = NULL,
  conversion: Value = NONE,
  specification: Value = NULL,
): Value {
  const field = allocate<Interpolation>(type);
  field.value = value;
  field.expression = expression == NULL ? box("") : expression;
  field.conversion = conversion;
  field.specification = specification == NULL ? box("") : specification;
  return box(field);
}

@getter(InterpolationType, "value")
function valueOfInterpolation(field: Interpolation): Value {
  return field.value;
}

@getter(InterpolationType, "expression")
function expressionOfInterpolation(field: Interpolation): Value {
  return field.expression;
}

@getter(InterpolationType, "conversion")
function conversionOfInterpolation(field: Interpolation): Value {
  return field.conversion;
}

@getter(InterpolationType, "format_spec")
function specificationOfInterpolation(field: Interpolation): Value {
  return field.specification;
}

// CPython 3.11 has neither type, so their reprs are MicroPython's, which escape all but ASCII.

function writeLabelled(out: Writer, label: Str, value: Value): void {
  out.add(label);
  writeAsciiRepr(out, value);
}

@slot(InterpolationType, "repr")
function reprOfInterpolation(field: Interpolation, out: Writer): void {
  writeLabelled(out, "Interpolation(", field.value);
  writeLabelled(out, ", ", field.expression);
  writeLabelled(out, ", ", field.conversion);
  writeLabelled(out, ", ", field.specification);
  out.byte(char(")"));
}

@slot(TemplateType, "repr")
function reprOfTemplate(template: Template, out: Writer): void {
  writeLabelled(out, "Template(strings=", box(template.strings));
  writeLabelled(out, ", interpolations=", box(template.interpolations));
  out.byte(char(")"));
}

function newTemplate(strings: Tuple, interpolations: Tuple): Template {
  const template = allocate<Template>(TemplateType);
  template.strings = strings;
  template.interpolations = interpolations;
  return template;
}

/** Joins neighbouring strings, and puts an empty one wherever an interpolation has none beside it. */
function templateOfParts(parts: usize, count: i32): Template {
  const strings = newList();
  const fields = newList();
  let text: Span = "";
  for (let index = 0; index < count; index++) {
    const part = valueAt(parts, index);
    if (isStr(part)) {
      text = concatenateTexts(text, unbox<Span>(part));
      continue;
    }
    if (!isExactly(part, InterpolationType)) raise(TypeError, "expected str or Interpolation");
    strings.append(box(text));
    fields.append(part);
    text = "";
  }
  strings.append(box(text));
  return newTemplate(newTuple(strings.items, strings.length), newTuple(fields.items, fields.length));
}

@slot(TemplateType, "construct(*args)")
function constructTemplate(type: Type, args: Args): Template {
  return templateOfParts(args.values, args.count);
}

function toListOrTuple(value: Value): Sequence {
  if (!hasLayout(value, TupleType) && !hasLayout(value, ListType)) {
    raise(TypeError, `object '${typeOf(value)}' isn't a tuple or list`);
  }
  return unbox<Sequence>(value);
}

/** What a t-string compiles to. Four values make an interpolation; they come in one sequence, or one by one. */
@builtin("builtins", "__template__(strings, /, *args)")
function templateOfLiteral(strings: Value, args: Args): Template {
  const texts = toListOrTuple(strings);
  const values = args.count == 1 ? toListOrTuple(args.at(0)) : newTuple(args.values, args.count);
  const fields = allocateTuple(values.length >> 2);
  for (let index = 0, at = 0; index < fields.length; index++, at += 4) {
    fields.put(
      index,
      constructInterpolation(InterpolationType, values.at(at), values.at(at + 1), values.at(at + 2), values.at(at + 3)),
    );
  }
  return newTemplate(newTuple(texts.items, texts.length), fields);
}

@getter(TemplateType, "strings")
function stringsOfTemplate(template: Template): Tuple {
  return template.strings;
}

@getter(TemplateType, "interpolations")
function interpolationsOfTemplate(template: Template): Tuple {
  return template.interpolations;
}

@getter(TemplateType, "values")
function valuesOfTemplate(template: Template): Tuple {
  const fields = template.interpolations;
  const values = allocateTuple(fields.length);
  for (let index = 0; index < values.length; index++) values.put(index, unbox<Interpolation>(fields.at(index)).value);
  return values;
}

/** Strings and interpolations take turns. Empty strings are left out. */
@slot(TemplateType, "advance")
function advanceTemplate(template: Template, loop: Loop): Value {
  while (true) {
    const parts = loop.position & 1 ? template.interpolations : template.strings;
    const index = <i32>(loop.position >> 1);
    if (index >= parts.length) return DONE;
    loop.position++;
    const part = parts.at(index);
    if (!isStr(part) || unbox<Str>(part).size > 0) return part;
  }
}

@slot(TemplateType, "binary")
function addTemplates(template: Template, other: Value, op: BinaryOp): Value {
  if (op != BinaryOp.Add || !isExactly(other, TemplateType)) return NOT_IMPLEMENTED;
  const parts = keep(unbox<List>(beginList(box(template))));
  const cursor = openCursor(other);
  while (cursor.advance()) parts.append(cursor.item);
  return box(templateOfParts(parts.items, parts.length));
}
