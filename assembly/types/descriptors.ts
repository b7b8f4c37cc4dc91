// `property`, `classmethod` and `staticmethod`. What they do when read is in object/attributes.ts.

import { NONE, Value } from "../memory/value";
import { Args } from "../object/arguments";
import {
  ClassMethodType,
  MethodWrapper,
  Property,
  PropertyType,
  StaticMethodType,
  newMethodWrapper,
} from "../object/builtin";
import { allocate } from "../object/object";
import { Type } from "../object/type";

function newProperty(type: Type, getter: Value, setter: Value, deleter: Value): Property {
  const property = allocate<Property>(type);
  property.getter = getter;
  property.setter = setter;
  property.deleter = deleter;
  return property;
}

@slot(PropertyType, "construct(*args, **keywords)")
function constructProperty(type: Type, _: Args): Property {
  return newProperty(type, NONE, NONE, NONE);
}

@slot(PropertyType, "initialize(fget, fset, fdel, doc)")
function initializeProperty(
  property: Property,
  getter: Value = NONE,
  setter: Value = NONE,
  deleter: Value = NONE,
  _: Value = NONE,
): void {
  property.getter = getter;
  property.setter = setter;
  property.deleter = deleter;
}

@method(PropertyType, "getter")
function withGetter(property: Property, getter: Value): Property {
  return newProperty(property.type, getter, property.setter, property.deleter);
}

@method(PropertyType, "setter")
function withSetter(property: Property, setter: Value): Property {
  return newProperty(property.type, property.getter, setter, property.deleter);
}

@method(PropertyType, "deleter")
function withDeleter(property: Property, deleter: Value): Property {
  return newProperty(property.type, property.getter, property.setter, deleter);
}

@getter(PropertyType, "fget")
function getterOf(property: Property): Value {
  return property.getter;
}

@getter(PropertyType, "fset")
function setterOf(property: Property): Value {
  return property.setter;
}

@getter(PropertyType, "fdel")
function deleterOf(property: Property): Value {
  return property.deleter;
}

@slot(ClassMethodType, "construct")
@slot(StaticMethodType, "construct")
function constructWrapper(type: Type, wrapped: Value): MethodWrapper {
  return newMethodWrapper(type, wrapped);
}

@getter(ClassMethodType, "__func__")
@getter(StaticMethodType, "__func__")
function wrappedBy(wrapper: MethodWrapper): Value {
  return wrapper.wrapped;
}
