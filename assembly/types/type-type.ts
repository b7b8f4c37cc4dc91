// `type`.

import { NONE, NULL, Value, box } from "../memory/value";
import { Args, checkArity } from "../object/arguments";
import { beginBind, isDataDescriptor, storePlainAttribute } from "../object/attributes";
import { Dict, DictType, newDict } from "../object/dict";
import { TypeError } from "../object/exception";
import { findMember } from "../object/lookup";
import { expectType, typeOf } from "../object/object";
import { raise } from "../object/raise";
import { EMPTY_TUPLE, Tuple, TupleType, newTuple, tupleOf } from "../object/sequence";
import { Str, toStrArgument } from "../object/string";
import { Type, TypeFlag, TypeType } from "../object/type";
import { Writer } from "../object/writer";
import { ancestryOf, beginInstantiate, newClass, setClassMember } from "../vm/classes/class";

@slot(TypeType, "construct(*args, **keywords)")
function constructType(metaclass: Type, args: Args): Type {
  checkArity(0, args.keywords, 0, 0, 0);
  if (args.count == 1) return typeOf(args.at(0));
  if (args.count != 3) raise(TypeError, "type takes 1 or 3 arguments");
  const bases = expectType<Tuple>(args.at(1), TupleType);
  return newClass(toStrArgument(args.at(0)), bases, expectType<Dict>(args.at(2), DictType), metaclass);
}

@slot(TypeType, "call(*args, **keywords)")
function callType(type: Type, args: Args): Value {
  return beginInstantiate(type, args.values, args.count, args.keywords);
}

@slot(TypeType, "repr")
function writeType(type: Type, out: Writer): void {
  out.add(`<class '${type}'>`);
}

@slot(TypeType, "findAttribute")
function findTypeAttribute(type: Type, name: Str): Value {
  const ofMetaclass = findMember(type.type, name);
  const member = ofMetaclass != NULL && isDataDescriptor(ofMetaclass) ? NULL : findMember(type, name);
  if (member != NULL) return beginBind(member, NULL, type);
  if (name == "__qualname__") return box(type.name);
  return ofMetaclass == NULL ? NULL : beginBind(ofMetaclass, box(type), type.type);
}

@slot(TypeType, "storeAttribute")
function storeTypeAttribute(type: Type, name: Str, item: Value): Value {
  if (!type.has(TypeFlag.Class)) return NULL;
  const ofMetaclass = findMember(type.type, name);
  if (ofMetaclass != NULL && isDataDescriptor(ofMetaclass)) return storePlainAttribute(box(type), name, item);
  return setClassMember(type, name, item) ? NONE : NULL;
}

@getter(TypeType, "__name__")
function nameOfType(type: Type): Str {
  return type.name;
}

@setter(TypeType, "__name__")
function renameType(type: Type, name: Value): Value {
  if (name == NULL || !type.has(TypeFlag.Class)) return NULL;
  type.name = toStrArgument(name);
  return NONE;
}

@getter(TypeType, "__bases__")
function basesOf(type: Type): Tuple {
  return type.bases ? type.bases! : type.base ? tupleOf(box(type.base)) : EMPTY_TUPLE;
}

@getter(TypeType, "__mro__")
function resolutionOrderOf(type: Type): Tuple {
  const ancestry = ancestryOf(type);
  return newTuple(ancestry.items, ancestry.length);
}

/** A copy: a change to the real one must go through `setClassMember`. */
@getter(TypeType, "__dict__")
function membersOf(type: Type): Dict {
  const copy = newDict();
  copy.merge(type.members);
  return copy;
}
