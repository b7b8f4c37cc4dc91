import { loadMicroPython } from "micropython-wasm";

loadMicroPython()
  .then((mp) => mp.runPythonAsync("import asyncio; await asyncio.sleep(0); 6 * 7"))
  .catch((error) => error.message)
  .then((result) => {
    globalThis.result = result;
    console.log(String(result));
  });
