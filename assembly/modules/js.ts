// The `js` module, whose attributes are the host's globals, and the functions of `jsffi`.

import { JsProxy, JsProxyType } from "../interop/handles";
import { UNDEFINED, exceptionFor, operate, readJsProperty, storeJsAttribute } from "../interop/js-proxy";
import { PARCELS, unpackParcel } from "../interop/parcels";
import { NONE, NULL, Value, box, unbox } from "../memory/value";
import { Dict } from "../object/dict";
import { ExceptionObject } from "../object/exception";
import { Module, ModuleType } from "../object/function";
import { isExactly } from "../object/object";
import { Str, hasPrefix } from "../object/string";
import { declareType } from "../object/type";
import { JsOperation } from "../shared/host";
import { builtinModule } from "../vm/import/builtin-modules";
import { beginModuleCall } from "../vm/import/import";

/** Leaves the object in the first parcel. */
@external("host", "packGlobals")
declare function hostPackGlobals(): void;

const JsModuleType = declareType<Module>("module", 0, ModuleType);

@root
let hostGlobals: Value = NONE;

@populate("js")
function setUpJsModule(_: Dict): void {
  hostPackGlobals();
  hostGlobals = unpackParcel(PARCELS);
  builtinModule("js").shape = JsModuleType;
}

export function isJsNamespace(value: Value): bool {
  return isExactly(value, JsProxyType) || isExactly(value, JsModuleType);
}

/** A global function is called with no `this`, as it would be by name. */
@slot(JsModuleType, "findAttribute")
function findJsGlobal(module: Value, name: Str): Value {
  if (name == "undefined") return box(UNDEFINED);
  const own = hasPrefix(name, "__") ? ModuleType.findAttribute(module, name) : NULL;
  return own != NULL ? own : readJsProperty(unbox<JsProxy>(hostGlobals), name);
}

@slot(JsModuleType, "storeAttribute")
function storeJsGlobal(_: Value, name: Str, item: Value): Value {
  return storeJsAttribute(hostGlobals, name, item);
}

@method(JsModuleType, "__dir__")
function namesOfGlobals(_: Value): Value {
  return operate(JsOperation.Names, hostGlobals);
}

/** Proxies are made and freed by themselves, so this is only for code that is shared with Pyodide. */
@builtin("jsffi", "create_proxy")
function createProxy(value: Value): Value {
  return operate(JsOperation.CreateProxy, value);
}

@builtin("jsffi", "to_js")
function copyToJs(value: Value): Value {
  return operate(JsOperation.ToJs, value);
}

@builtin("jsffi", "to_py")
function copyToPython(value: Value): Value {
  return operate(JsOperation.ToPy, value);
}

@builtin("jsffi", "to_exception")
function convertThrown(thrown: Value): ExceptionObject {
  return exceptionFor(thrown);
}

@builtin("jsffi", "run_sync")
function runSync(awaitable: Value): Value {
  return beginModuleCall("asyncio.core", "_run_sync", awaitable);
}
