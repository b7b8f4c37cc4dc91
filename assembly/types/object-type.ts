// `object`, and the singletons.

import { keep } from "../memory/roots";
import { ELLIPSIS, FALSE, NONE, NOT_IMPLEMENTED, NULL, TRUE, Value, box, unbox } from "../memory/value";
import { Args, checkArity } from "../object/arguments";
import { checkStored, storePlainAttribute } from "../object/attributes";
import { Dict } from "../object/dict";
import { Obj, allocate, typeOf } from "../object/object";
import { intern } from "../object/qstr";
import { attributesOf, newInstance } from "../object/shape";
import { Str } from "../object/string";
import { ObjectType, Type, TypeFlag, declareType } from "../object/type";
import { Writer } from "../object/writer";
import { andThen, giveNone } from "../vm/pending";
import { BoolType } from "./numbers/convert";

@slot(ObjectType, "construct(*args, **keywords)")
function constructObject(type: Type, args: Args): Obj {
  if (type != ObjectType) return newInstance(type);
  checkArity(args.count, args.keywords, 0, 0, 0);
  return allocate<Obj>(type);
}

/** It is not a slot, so that calling a class with no `__init__` has nothing more to do. */
@method(ObjectType, "__init__(*args, **keywords)")
function initializeObject(self: Value, args: Args): void {
  // A subclass of an immutable type may pass its arguments on.
  if (typeOf(self).layout == ObjectType) checkArity(args.count, args.keywords, 0, 0, 1);
}

@method(ObjectType, "__setattr__")
function setPlainAttribute(self: Value, name: Str, item: Value): Value {
  const interned = keep(intern(name));
  const store = typeOf(self).layout.storeAttribute;
  const result = store ? store(self, interned, item) : storePlainAttribute(self, interned, item);
  return andThen(checkStored(result, self, interned), giveNone);
}

@method(ObjectType, "__delattr__")
function deletePlainAttribute(self: Value, name: Str): Value {
  return setPlainAttribute(self, name, NULL);
}

@getter(ObjectType, "__class__")
function classOf(self: Value): Type {
  return typeOf(self);
}

@getter(ObjectType, "__dict__")
function dictOf(self: Value): Value {
  return typeOf(self).has(TypeFlag.HasAttributes) ? box(attributesOf(unbox<Obj>(self))) : NULL;
}

export const NoneType = declareType<Obj>("NoneType");
const EllipsisType = declareType<Obj>("ellipsis");
const NotImplementedType = declareType<Obj>("NotImplementedType");

export function setUpSingletons(): void {
  unbox<Obj>(NONE).shape = NoneType;
  unbox<Obj>(FALSE).shape = unbox<Obj>(TRUE).shape = BoolType;
  unbox<Obj>(ELLIPSIS).shape = EllipsisType;
  unbox<Obj>(NOT_IMPLEMENTED).shape = NotImplementedType;
}

@slot(NoneType, "repr")
@slot(EllipsisType, "repr")
@slot(NotImplementedType, "repr")
function writeSingleton(self: Value, out: Writer): void {
  out.add(self == NONE ? "None" : self == ELLIPSIS ? "Ellipsis" : "NotImplemented");
}

@populate("builtins")
function addSingletons(members: Dict): void {
  members.setName("Ellipsis", ELLIPSIS);
  members.setName("NotImplemented", NOT_IMPLEMENTED);
}
