// asyncio together with the host: background tasks, pausing, promises and interrupts.

import { pathToFileURL } from "node:url";
import fc from "fast-check";
import { describe, expect, test, vi } from "vitest";
import { PRODUCT, run, runCommand } from "./harness.ts";

const delay = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
const until = (condition: () => unknown) => vi.waitUntil(condition, { timeout: 10_000, interval: 2 });

/** Python sees `host.gate`, a promise that `open` fulfils. */
async function start() {
  const { loadMicroPython } = await import(/* @vite-ignore */ pathToFileURL(PRODUCT).href);
  const lines: string[] = [];
  const errors: string[] = [];
  const mp = await loadMicroPython({
    stdout: (line: string) => lines.push(line),
    stderr: (line: string) => errors.push(line),
  });
  let open = (_?: unknown): void => {};
  const gate = new Promise((resolve) => {
    open = resolve;
  });
  mp.registerJsModule("host", { gate, delay });
  mp.runPython(`
import asyncio, host, js, jsffi, micropython, time
ticks = 0
async def tick(seconds):
    global ticks
    while True:
        ticks += 1
        await asyncio.sleep(seconds)
`);
  return { mp, lines, errors, open, ticks: (): number => mp.globals.get("ticks") };
}

vi.setConfig({ testTimeout: 30_000 });

describe("in the background", () => {
  test("a task that only ever yields starves neither timers nor the host", async () => {
    const { mp, lines } = await start();
    mp.runPython(`
spinner = asyncio.create_task(tick(0))
async def later():
    await asyncio.sleep(0.005)
    await host.delay(1)
    print(spinner.cancel(), ticks > 1)
asyncio.create_task(later())
`);
    await until(() => lines.length);
    expect(lines).toEqual(["True True"]);
  });

  test("no task steps while another is paused, but JavaScript can call in", async () => {
    const { mp, lines } = await start();
    const done = mp.runPythonAsync(`
event = asyncio.Event()
released = False
async def woken():
    await event.wait()
    print("woken")
def poke():
    global released
    event.set()
    try:
        asyncio.current_task()
    except RuntimeError:
        print("no task")
    released = True
task = asyncio.create_task(woken())
await asyncio.sleep(0)
print("pausing")
while not released:
    time.sleep(0.002)
time.sleep(0.02)
print("resumed")
await task
`);
    await until(() => lines.length);
    expect(() => mp.runPython("asyncio.run(asyncio.sleep(0))")).toThrow(/runPythonAsync/);
    mp.globals.get("poke")();
    await done;
    expect(lines).toEqual(["pausing", "no task", "resumed", "woken"]);
  });

  test("a task that is cancelled while it is paused finds out at its next await", async () => {
    const { mp, lines } = await start();
    mp.runPython(`
released = False
async def work():
    print("pausing")
    while not released:
        time.sleep(0.002)
    try:
        await asyncio.sleep(100)
    except asyncio.CancelledError:
        print("cancelled")
task = asyncio.create_task(work())
`);
    await until(() => lines.length);
    mp.runPython("released = task.cancel()");
    await until(() => lines.length > 1);
    expect(lines).toEqual(["pausing", "cancelled"]);
  });

  test("errors that nobody asks for are printed, and the others go on", async () => {
    const { mp, errors } = await start();
    const result = await mp.runPythonAsync(`
async def throw(error):
    raise error
asyncio.create_task(throw(SystemExit(3)))
asyncio.create_task(throw(KeyError("lost")))
await asyncio.sleep(0.005, "alive")
`);
    expect(result).toBe("alive");
    expect(errors.filter((line) => line === "Task exception wasn't retrieved")).toHaveLength(2);
    expect(errors).toEqual(expect.arrayContaining(["SystemExit: 3", "KeyError: lost"]));
    await expect(mp.runPythonAsync("await throw(SystemExit(4))")).rejects.toMatchObject({ type: "SystemExit" });
  });

  test("a scheduled callback wakes a task", async () => {
    const { mp } = await start();
    const source = `
flag = asyncio.ThreadSafeFlag()
micropython.schedule(asyncio.ThreadSafeFlag.set, flag)
await flag.wait()
flag.state
`;
    expect(await mp.runPythonAsync(source)).toBe(false);
  });

  test("new_event_loop spares it", async () => {
    const { mp } = await start();
    mp.runPython("task = asyncio.create_task(asyncio.sleep(0.005, 'spared'))");
    mp.runPython("asyncio.new_event_loop()");
    expect(await mp.runPythonAsync("await task")).toBe("spared");
  });
});

describe("run", () => {
  const LEAVES_ONE = "async def main():\n  asyncio.create_task(tick(0.001))\n  await asyncio.sleep(0.005)\n  return 7";

  test.each(["runPython", "runPythonAsync"])("under %s leaves its tasks dormant", async (method) => {
    const { mp, ticks } = await start();
    expect(await mp[method](`${LEAVES_ONE}\nasyncio.run(main())`)).toBe(7);
    const before = ticks();
    await delay(30);
    expect(ticks()).toBe(before);
  });

  test("does not stop the tasks that were in the background", async () => {
    const { mp, ticks } = await start();
    mp.runPython("task = asyncio.create_task(tick(0.001))");
    mp.runPython("asyncio.run(asyncio.sleep(0.003))");
    const before = ticks();
    await until(() => ticks() > before + 1);
    expect(mp.runPython("task.cancel()")).toBe(true);
  });

  test.each(["asyncio.sleep(0)", "js.Promise.resolve()"])("lets the host turn under a loop of %s", async (awaited) => {
    const { mp } = await start();
    const source = `
fired = []
async def main():
    js.setTimeout(lambda: fired.append(1), 1)
    deadline = time.time() + 10
    while not fired and time.time() < deadline:
        await ${awaited}
    return len(fired)
asyncio.run(main())
`;
    expect(await mp.runPythonAsync(source)).toBe(1);
  });

  test.each(["asyncio.run(asyncio.Event().wait())", "asyncio.run(host.gate)", "jsffi.run_sync(host.gate)"])(
    "%s names the way out where it cannot pause",
    async (source) => {
      const { mp } = await start();
      expect(() => mp.runPython(source)).toThrow(/RuntimeError.*runPythonAsync/);
    },
  );

  test("that cannot pause lets a background task wait for a promise", async () => {
    const { mp, open } = await start();
    mp.runPython("task = asyncio.ensure_future(host.gate)");
    mp.runPython("asyncio.run(asyncio.sleep(0.002))");
    open("opened");
    expect(await mp.runPythonAsync("await task")).toBe("opened");
  });

  test("twice at once shares the scheduler", async () => {
    const { mp } = await start();
    const first = mp.runPythonAsync("event = asyncio.Event()\nasyncio.run(event.wait())");
    const second = mp.runPythonAsync(`
async def main():
    await asyncio.sleep(0.002)
    event.set()
    return jsffi.run_sync(asyncio.sleep(0.002, "second"))
asyncio.run(main())
`);
    expect(await Promise.all([first, second])).toEqual([true, "second"]);
  });

  test("run_sync parks its task and lets the others go on", async () => {
    const { mp, open, ticks } = await start();
    const done = mp.runPythonAsync(`
me = asyncio.current_task()
task = asyncio.create_task(tick(0.001))
value = jsffi.run_sync(host.gate)
task.cancel()
await asyncio.sleep(0)
f"{value} {asyncio.current_task() is me}"
`);
    await until(() => ticks() > 2);
    open("opened");
    expect(await done).toBe("opened True");
  });
});

describe("an interrupt", () => {
  test.each([
    "await asyncio.sleep(100)",
    "await host.gate",
    "await tick(0)",
    "asyncio.run(tick(0))",
    "asyncio.run(tick(100))",
    "await asyncio.sleep(0)\nasyncio.run(tick(100))",
    "await asyncio.sleep(0)\njsffi.run_sync(host.gate)",
    "async def spin():\n  while True: pass\nawait asyncio.gather(spin(), tick(100))",
  ])("ends %j, and the scheduler lives on", async (source) => {
    const { mp } = await start();
    const running = mp.runPythonAsync(source);
    await delay(30);
    mp.interrupt();
    await expect(running).rejects.toMatchObject({ type: "KeyboardInterrupt" });
    expect(await mp.runPythonAsync("await asyncio.sleep(0.001, 'alive')")).toBe("alive");
  });
});

test("async for goes through an iterator of JavaScript's", async () => {
  const { mp, lines } = await start();
  async function* letters() {
    yield "a";
    await delay(1);
    yield "b";
  }
  mp.globals.set("letters", letters());
  await mp.runPythonAsync("async for letter in letters:\n  print(letter)");
  expect(lines).toEqual(["a", "b"]);
});

test("a stream reads standard input", () => {
  const source = "import asyncio, sys\nprint(asyncio.run(asyncio.StreamReader(sys.stdin.buffer).readline()))";
  expect(runCommand(["-c", source], { input: "one\ntwo\n" }).stdout).toBe("b'one\\n'\n");
});

test("timers come out by deadline, then by age, whichever are removed", async () => {
  const timer = fc.record({ deadline: fc.nat(8), isRemoved: fc.boolean() });
  const cases = fc.sample(fc.array(timer, { maxLength: 60, size: "max" }), { seed: 3, numRuns: 200 });
  const printed = await run(`
from asyncio.timers import Timer, TimerHeap
for case in ${JSON.stringify(cases.map((each) => each.map(({ deadline, isRemoved }) => [deadline, +isRemoved])))}:
    heap = TimerHeap()
    timers = [Timer() for _ in case]
    for timer, (deadline, _) in zip(timers, case):
        heap.add(timer, deadline)
    for timer, (_, is_removed) in zip(timers, case):
        if is_removed:
            heap.remove(timer)
    order = []
    while heap.first:
        order.append(timers.index(heap.first))
        heap.remove(heap.first)
    print(*order)
`);
  const expected = cases.map((each) =>
    [...each.keys()]
      .filter((index) => !each[index].isRemoved)
      .sort((one, other) => each[one].deadline - each[other].deadline)
      .join(" "),
  );
  expect(printed.split("\n").slice(0, -1)).toEqual(expected);
});
