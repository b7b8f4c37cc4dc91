// Modules, as Python sees them.

import { NONE, NULL, Value, box, unbox } from "../memory/value";
import { Args } from "../object/arguments";
import { findPlainAttribute } from "../object/attributes";
import { Module, ModuleType, newModule } from "../object/function";
import { Str, isStr } from "../object/string";
import { Type } from "../object/type";
import { Writer } from "../object/writer";
import { beginCallWith } from "../vm/call";

@slot(ModuleType, "construct(*args, **keywords)")
function constructModule(type: Type, args: Args): Module {
  return newModule(args.count > 0 && isStr(args.at(0)) ? unbox<Str>(args.at(0)) : "", type);
}

@slot(ModuleType, "repr")
function writeModule(module: Module, out: Writer): void {
  const file = module.globals.getName("__file__");
  out.add(file == NULL ? `<module '${module.name}'>` : `<module '${module.name}' from '${file}'>`);
}

@slot(ModuleType, "findAttribute")
function findGlobal(module: Module, name: Str): Value {
  if (name == "__dict__") return box(module.globals);
  let found = module.globals.getName(name);
  if (found == NULL) found = findPlainAttribute(box(module), name);
  if (found != NULL) return found;
  const fallback = module.globals.getName("__getattr__");
  return fallback == NULL ? NULL : beginCallWith(fallback, box(name));
}

@slot(ModuleType, "storeAttribute")
function storeGlobal(module: Module, name: Str, item: Value): Value {
  if (item == NULL) return module.globals.remove(box(name)) == NULL ? NULL : NONE;
  module.globals.setName(name, item);
  return NONE;
}
