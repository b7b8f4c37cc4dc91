// Functions, bound methods and code, as Python sees them.

import { NONE, NOT_IMPLEMENTED, NULL, Value, box, copyValues, fromBool, smallInt, unbox } from "../memory/value";
import { Args } from "../object/arguments";
import { beginFindAttribute, findPlainAttribute } from "../object/attributes";
import { Builtin, BuiltinType } from "../object/builtin";
import { Dict, DictType } from "../object/dict";
import {
  BoundMethod,
  BoundMethodType,
  Code,
  CodeType,
  FunctionType,
  PyFunction,
  newFunction,
} from "../object/function";
import { newContainerIterator } from "../object/iteration";
import { Obj, expectType, isExactly } from "../object/object";
import { addressHash, isEquality } from "../object/operators";
import { ascend, descend } from "../object/raise";
import { Tuple, allocateTuple, newList, tupleOf } from "../object/sequence";
import { getOwnAttribute, setOwnAttribute } from "../object/shape";
import { Bytes, Str, newBytes, toStrArgument } from "../object/string";
import { Type } from "../object/type";
import { Writer, newWriter } from "../object/writer";
import { BinaryOp, ScopeFlag } from "../shared/mpy";
import { beginCall } from "../vm/call";
import { bytesOfLineEntry, lineAt, linesOfLineEntry, nextLineEntry } from "../vm/loading/line-table";

export function writeAddress(out: Writer, object: Obj): void {
  out.integer(<i64>changetype<usize>(object), 16);
}

@slot(FunctionType, "construct")
function constructFunction(_: Type, code: Value, globals: Value): PyFunction {
  return newFunction(expectType<Code>(code, CodeType), expectType<Dict>(globals, DictType));
}

@slot(FunctionType, "repr")
function writeFunction(callee: PyFunction, out: Writer): void {
  if (callee.code.has(ScopeFlag.Generator)) return out.add("<generator>");
  out.add(`<function ${callee.code.name} at 0x`);
  writeAddress(out, callee);
  out.byte(char(">"));
}

@getter(FunctionType, "__name__")
function nameOfFunction(callee: PyFunction): Value {
  const renamed = getOwnAttribute(callee, "__name__");
  return renamed != NULL ? renamed : box(callee.code.name);
}

@setter(FunctionType, "__name__")
function renameFunction(callee: PyFunction, name: Value): Value {
  if (name == NULL) return NULL;
  setOwnAttribute(callee, "__name__", box(toStrArgument(name)));
  return NONE;
}

@getter(FunctionType, "__globals__")
function globalsOf(callee: PyFunction): Dict {
  return callee.globals;
}

@getter(FunctionType, "__code__")
function codeOf(callee: PyFunction): Code {
  return callee.code;
}

@slot(BuiltinType, "call(*args, **keywords)")
function callBuiltin(builtin: Value, args: Args): Value {
  return beginCall(builtin, NULL, args.values, args.count, args.keywords);
}

@getter(BuiltinType, "__name__")
function nameOfBuiltin(builtin: Builtin): Str {
  return builtin.name;
}

@slot(BoundMethodType, "call(*args, **keywords)")
function callBoundMethod(method: BoundMethod, args: Args): Value {
  return beginCall(method.callee, method.receiver, args.values, args.count, args.keywords);
}

@slot(BoundMethodType, "repr")
function writeBoundMethod(method: BoundMethod, out: Writer): void {
  out.add("<bound_method ");
  writeAddress(out, method);
  out.byte(char(" "));
  out.repr(method.receiver);
  out.byte(char("."));
  out.repr(method.callee);
  out.byte(char(">"));
}

@slot(BoundMethodType, "compare")
function compareBoundMethods(method: BoundMethod, other: Value, op: BinaryOp): Value {
  if (!isEquality(op) || !isExactly(other, BoundMethodType)) return NOT_IMPLEMENTED;
  const twin = unbox<BoundMethod>(other);
  return fromBool((method.callee == twin.callee && method.receiver == twin.receiver) == (op == BinaryOp.Equal));
}

@slot(BoundMethodType, "hash")
function hashBoundMethod(method: BoundMethod): i64 {
  return addressHash(method.callee) * 31 + addressHash(method.receiver);
}

/** What a method does not have itself, it takes from its function. */
@slot(BoundMethodType, "findAttribute")
function findMethodAttribute(method: BoundMethod, name: Str): Value {
  if (name == "__self__") return method.receiver;
  if (name == "__func__") return method.callee;
  const own = findPlainAttribute(box(method), name);
  if (own != NULL) return own;
  descend();
  const borrowed = beginFindAttribute(method.callee, name);
  ascend();
  return borrowed;
}

@getter(CodeType, "co_name")
function nameOfCode(code: Code): Str {
  return code.name;
}

@getter(CodeType, "co_filename")
function filenameOf(code: Code): Str {
  return code.unit.filename;
}

@getter(CodeType, "co_firstlineno")
function firstLineOf(code: Code): i32 {
  return lineAt(code, 0);
}

@getter(CodeType, "co_code")
function bytecodeOf(code: Code): Bytes {
  return newBytes(code.bytecode, <i32>(code.bytecodeEnd - code.bytecode));
}

@getter(CodeType, "co_lnotab")
function lineTableOf(code: Code): Bytes {
  const table = newWriter();
  for (let entry = code.lineTable; entry < code.cellTable; entry = nextLineEntry(entry)) {
    let lines = linesOfLineEntry(entry);
    table.byte(bytesOfLineEntry(entry));
    // A line step is a signed byte.
    for (; lines > 127; lines -= 127) {
      table.byte(127);
      table.byte(0);
    }
    table.byte(lines);
  }
  return table.toBytes();
}

/** As in MicroPython, these are the nested functions, followed by `None`. */
@getter(CodeType, "co_consts")
function constantsOf(code: Code): Tuple {
  const constants = allocateTuple(code.children.length + 1);
  copyValues(constants.items, code.children.items, code.children.length);
  constants.put(code.children.length, NONE);
  return constants;
}

/** Those of the whole file. */
@getter(CodeType, "co_names")
function namesOf(code: Code): Tuple {
  return code.unit.names;
}

/** Where each line's bytecode starts and ends. */
@method(CodeType, "co_lines")
function linesOf(code: Code): Value {
  const spans = newList();
  let start = 0;
  let end = 0;
  let line = 1;
  for (let entry = code.lineTable; entry < code.cellTable; entry = nextLineEntry(entry)) {
    end += bytesOfLineEntry(entry);
    if (linesOfLineEntry(entry) == 0) continue;
    if (end > start) spans.append(box(tupleOf(smallInt(start), smallInt(end), smallInt(line))));
    start = end;
    line += linesOfLineEntry(entry);
  }
  spans.append(box(tupleOf(smallInt(start), smallInt(<i32>(code.bytecodeEnd - code.bytecode)), smallInt(line))));
  return newContainerIterator(box(spans));
}
