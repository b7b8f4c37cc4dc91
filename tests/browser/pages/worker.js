import { loadMicroPython } from "../../../build/micropython.mjs";

const loading = loadMicroPython({ stdout: (line) => postMessage(line) });

addEventListener("message", async ({ data }) => {
  const mp = await loading;
  if (data.interrupt) mp.interrupt();
  else postMessage(await mp.runPythonAsync(data.code).catch((error) => error.type));
});
