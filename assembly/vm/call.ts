// Calling any value from native code.

import { beginExemption, endExemption, heap } from "../memory/heap";
import { keep, reserveRoots } from "../memory/roots";
import { mayRunPython } from "../memory/safepoint";
import { NULL, Value, copyValues, setValueAt, unbox, valueAt } from "../memory/value";
import { raiseArity } from "../object/arguments";
import { beginBind, bindsReceiver, getAttribute } from "../object/attributes";
import { Builtin, BuiltinType } from "../object/builtin";
import { Dict } from "../object/dict";
import { TypeError } from "../object/exception";
import { FunctionType, PyFunction } from "../object/function";
import { findMember } from "../object/lookup";
import { Obj, hasLayout, isExactly, isInstance, typeOf } from "../object/object";
import { ascend, descend, raise, raiseWrongType } from "../object/raise";
import { allocateTuple } from "../object/sequence";
import { getOwnAttribute } from "../object/shape";
import { Str } from "../object/string";
import { TypeFlag } from "../object/type";
import { beginFunction } from "./bind";
import { loadHelpers } from "./import/builtin-modules";
import { complete } from "./pending";

/**
 * Calls with `receiver`, unless it is `NULL`, before the arguments. The keyword pairs follow the `count`
 * positional values at `argv`. The caller keeps them all alive.
 */
export function beginCall(callee: Value, receiver: Value, argv: usize, count: i32, keywords: i32): Value {
  if (hasLayout(callee, FunctionType)) return beginFunction(unbox<PyFunction>(callee), receiver, argv, count, keywords);
  if (isExactly(callee, BuiltinType)) {
    const builtin = unbox<Builtin>(callee);
    const receiverType = builtin.receiverType;
    if (!receiverType && receiver == NULL) return builtin.invoke(callee, argv, count, keywords);
    if (receiverType) {
      if (receiver == NULL) {
        if (count == 0) raiseArity(0, 0, 1, i32.MAX_VALUE, 0);
        receiver = valueAt(argv, 0);
        argv += 8;
        count--;
      }
      if (typeOf(receiver) != receiverType && !isInstance(receiver, receiverType))
        raiseWrongType(receiver, receiverType);
      return builtin.invoke(receiver, argv, count, keywords);
    }
  }
  return beginOtherCall(callee, receiver, argv, count, keywords);
}

@outOfLine
function beginOtherCall(callee: Value, receiver: Value, argv: usize, count: i32, keywords: i32): Value {
  const type = typeOf(callee);
  descend();
  let result: Value;
  if (receiver != NULL) {
    beginExemption();
    const all = keep(allocateTuple(count + 2 * keywords + 1));
    endExemption();
    all.put(0, receiver);
    copyValues(all.addressOf(1), argv, all.length - 1);
    result = beginCall(callee, NULL, all.items, count + 1, keywords);
  } else {
    if (!type.call) raise(TypeError, `'${type}' object isn't callable`);
    result = type.call(callee, argv, count, keywords);
  }
  ascend();
  return result;
}

/** Calls with up to three arguments, and keeps them and the callee alive. */
export function beginCallWith(callee: Value, first: Value = NULL, second: Value = NULL, third: Value = NULL): Value {
  return beginCallOn(callee, NULL, first, second, third);
}

/** Binding has no safepoint, so the arguments of a Python function need no roots on their way to its frame. */
const ARGUMENTS_IN_TRANSIT = memory.data(3 * 8, 8);

function beginCallOn(callee: Value, receiver: Value, first: Value, second: Value, third: Value): Value {
  const count = first == NULL ? 0 : second == NULL ? 1 : third == NULL ? 2 : 3;
  const isDirect = isExactly(callee, FunctionType) && !heap.stress;
  const argv = isDirect ? ARGUMENTS_IN_TRANSIT : reserveRoots(3);
  setValueAt(argv, 0, first);
  setValueAt(argv, 1, second);
  setValueAt(argv, 2, third);
  if (isDirect) return beginFunction(unbox<PyFunction>(callee), receiver, argv, count, 0);
  keep(callee);
  keep(receiver);
  mayRunPython();
  return beginCall(callee, receiver, argv, count, 0);
}

export function call(callee: Value, first: Value = NULL, second: Value = NULL, third: Value = NULL): Value {
  return complete(beginCallWith(callee, first, second, third));
}

/** Calls a member of an object's type, as `findMember` gave it, as a method of that object. */
export function beginCallMember(member: Value, object: Value, first: Value = NULL, second: Value = NULL): Value {
  if (bindsReceiver(member)) return beginCallOn(member, object, first, second, NULL);
  return beginCallDescriptor(member, object, first, second);
}

@outOfLine
function beginCallDescriptor(member: Value, object: Value, first: Value, second: Value): Value {
  keep(object);
  keep(first);
  keep(second);
  return beginCallWith(complete(beginBind(keep(member), object, typeOf(object))), first, second);
}

/** What `object.name` would bind the object to; `NULL` if that is not a method. */
export function findMethod(object: Value, name: Str): Value {
  const type = typeOf(object);
  const member = type.findAttribute ? NULL : findMember(type, name);
  if (member == NULL || !bindsReceiver(member)) return NULL;
  return type.has(TypeFlag.HasAttributes) && getOwnAttribute(unbox<Obj>(object), name) != NULL ? NULL : member;
}

/** Calls `object.name(...)`. The name must be interned. */
export function beginCallMethod(object: Value, name: Str, first: Value = NULL, second: Value = NULL): Value {
  const method = findMethod(object, name);
  if (method != NULL) return beginCallOn(method, object, first, second, NULL);
  keep(first);
  keep(second);
  return beginCallWith(getAttribute(keep(object), name), first, second);
}

export function callMethod(object: Value, name: Str, first: Value = NULL, second: Value = NULL): Value {
  return complete(beginCallMethod(object, name, first, second));
}

export function isCallable(value: Value): bool {
  return !!typeOf(value).call;
}

@root
let helpers: Dict | null = null;

/** Hands over to a function of src/python/_helpers.py, so that a loop that runs Python can pause. */
export function beginHelper(name: Str, first: Value, second: Value = NULL, third: Value = NULL): Value {
  if (!helpers) {
    keep(first);
    keep(second);
    keep(third);
    helpers = loadHelpers();
  }
  return beginCallWith(helpers!.getName(name), first, second, third);
}
