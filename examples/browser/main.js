import { loadMicroPython } from "../../build/micropython.mjs";

/** How many characters of output stay on the page, since a loop can print faster than a page can grow. */
const OUTPUT_KEPT = 10_000;

const [code, run, stop, status, count, clicks, frames, output] = "code run stop status count clicks frames output"
  .split(" ")
  .map((id) => document.getElementById(id));

let printed = "";

/** @param {string} line */
function show(line) {
  printed += `${line}\n`;
  if (printed.length > 2 * OUTPUT_KEPT) printed = printed.slice(-OUTPUT_KEPT);
}

function draw() {
  frames.textContent++;
  if (output.textContent !== printed) {
    output.textContent = printed;
    output.scrollTop = output.scrollHeight;
  }
  requestAnimationFrame(draw);
}

/** @param {"Ready" | "Running" | "Finished" | "Stopped" | "Failed"} state */
function enter(state) {
  status.textContent = state;
  run.disabled = state === "Running";
  stop.disabled = state !== "Running";
}

draw();
count.onclick = () => clicks.textContent++;

try {
  const mp = await loadMicroPython({ stdout: show, stderr: show });
  stop.onclick = () => mp.interrupt();
  run.onclick = async () => {
    printed = "";
    enter("Running");
    try {
      await mp.runPythonAsync(code.value);
      enter("Finished");
    } catch (error) {
      show(error.message);
      enter(error.type === "KeyboardInterrupt" ? "Stopped" : "Failed");
    }
  };
  enter("Ready");
} catch (error) {
  show(error.message);
  status.textContent = "Python did not load";
}
