import * as host from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { loadMicroPython as loadUpstream } from "@micropython/micropython-webassembly-pyscript/micropython.mjs";
import { IDBFactory } from "fake-indexeddb";
import fc from "fast-check";
import { loadPyodide } from "pyodide";
import { afterEach, beforeEach, describe, expect, onTestFinished, test, vi } from "vitest";
import { PRODUCT } from "./harness.ts";

const { loadMicroPython } = await import(/* @vite-ignore */ pathToFileURL(PRODUCT).href);
// Loading upstream a second time corrupts the first.
const upstream = await loadUpstream();

const textOf = (FS, path) => FS.readFile(path, { encoding: "utf8" });
const namesIn = (FS, path) => FS.readdir(path).slice(2).sort();
const fieldsOf = ({ name, code, errno, message }) => ({ name, code, errno, message });
const failure = (code) => expect.objectContaining({ name: "ErrnoError", code });

/** The `errno` that a Python statement fails with. */
function pythonErrno(mp, statement) {
  return mp.runPython(
    `import os\nfound = None\ntry: ${statement}\nexcept OSError as error: found = error.errno\nfound`,
  );
}

/** The result of a call, or all that a program can tell of its error. */
function outcome(action) {
  try {
    return action();
  } catch (error) {
    return fieldsOf(error);
  }
}

/** The modes and contents of everything in a folder, whatever its permissions. */
function snapshot(FS, path) {
  const { mode, size } = FS.lstat(path);
  if (FS.isLink(mode)) return [mode, FS.readlink(path)];
  FS.chmod(path, 0o777);
  if (FS.isFile(mode)) return [mode, size, Array.from(FS.readFile(path))];
  return [mode, namesIn(FS, path).map((name) => [name, snapshot(FS, `${path}/${name}`)])];
}

function hostFolder() {
  const folder = host.mkdtempSync(join(tmpdir(), "micropython-files-"));
  onTestFinished(() => host.rmSync(folder, { recursive: true }));
  return folder;
}

describe("beside upstream", { timeout: 60_000 }, () => {
  const name = fc.constantFrom("a", "b", "c");
  const path = fc.array(name, { minLength: 1, maxLength: 3 }).map((names) => names.join("/"));
  const winding = fc.oneof(
    path,
    fc.tuple(path, fc.constantFrom("/../", "/./", "//"), name).map((parts) => parts.join("")),
  );
  const flags = fc.constantFrom("r", "r+", "w", "w+", "a", "a+");
  const call = (method, ...values) => fc.tuple(fc.constant(method), ...values);
  const changes = [
    call("mkdir", path),
    call("mkdir", name),
    call("mkdirTree", path),
    call("writeFile", winding, fc.string({ unit: "grapheme", maxLength: 4 }), fc.record({ flags })),
    call("rmdir", path),
    call("unlink", path),
    call("rename", path, path),
    call("truncate", winding, fc.nat(9)),
  ];
  const questions = ["readFile", "readdir", "readlink", "stat", "lstat", "lookupPath", "analyzePath"].map((method) =>
    call(method, fc.oneof(path, method === "analyzePath" ? name : winding)),
  );

  /** Leaves out what is free to differ: numbers of inodes, times, and the insides of nodes. */
  function comparable(method, result) {
    if (method === "readdir") return result.sort();
    if (method.endsWith("stat")) return [result.mode, result.size, result.nlink, result.blocks];
    return JSON.stringify(result, (_, value) => (value?.parent ? [value.name, value.mode] : value));
  }

  let folders = 0;
  function inNewFolder(systems, action) {
    const folder = `/tmp/${++folders}`;
    const [actual, expected] = systems.map((FS) => {
      FS.mkdir(folder);
      FS.chdir(folder);
      return [action(FS), snapshot(FS, folder)];
    });
    expect(actual).toEqual(expected);
  }

  test.each([
    ["files and folders", []],
    ["links", [call("symlink", path, path)]],
    ["permissions", [call("chmod", path, fc.constantFrom(0o777, 0o555, 0o333, 0o666, 0))]],
  ])("random operations on %s", async (_, extra) => {
    const { FS } = await loadMicroPython();
    const calls = fc.array(fc.oneof(...changes, ...questions, ...extra, ...extra), { minLength: 20, maxLength: 60 });
    const property = fc.property(calls, (steps) =>
      inNewFolder([FS, upstream.FS], (FS) =>
        steps.map(([method, ...values]) => {
          const result = outcome(() => comparable(method, FS[method](...values)));
          // A rename is often wrong in two ways, and either error is right.
          return [method, method === "rename" ? result?.name : result];
        }),
      ),
    );
    fc.assert(property, { seed: 1, numRuns: 150 });
  });

  test("random operations on a stream", async () => {
    const { FS } = await loadMicroPython();
    const position = fc.option(fc.integer({ min: -1, max: 20 }), { nil: undefined });
    const step = fc.oneof(
      call("read", fc.nat(2), fc.nat(6), position),
      call("write", fc.nat(2), fc.integer({ min: 1, max: 6 }), position),
      call("llseek", fc.integer({ min: -9, max: 20 }), fc.nat(3)),
    );
    const property = fc.property(flags, fc.array(step, { minLength: 8 }), (mode, steps) =>
      inNewFolder([FS, upstream.FS], (FS) => {
        FS.writeFile("f", "0123456789");
        const stream = FS.open("f", mode);
        const results = steps.map(([method, ...values]) => {
          const buffer = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
          // Upstream would not append, given a position.
          if (method === "write" && mode.startsWith("a")) values[2] = undefined;
          const result = outcome(() => FS[method](stream, ...(method === "llseek" ? [] : [buffer]), ...values));
          return [result, buffer, stream.position];
        });
        FS.close(stream);
        return [results, stream.flags, stream.path, stream.fd, outcome(() => FS.close(stream))];
      }),
    );
    fc.assert(property, { seed: 1, numRuns: 200 });
  });

  test.each([
    (FS) => FS.createDataFile(".", "f", "é\u0100", true, false),
    (FS) => FS.createDataFile(`${FS.cwd()}/f`, null, [1, 2], true, true),
    (FS) => [FS.createDataFile(".", "f", null), outcome(() => FS.createDataFile(".", "f", "x"))],
    (FS) => [FS.createPath(FS.cwd(), "p/q/", true, true), outcome(() => FS.createPath("/missing", "p"))],
    (FS) => [FS.writeFile("f", "\ufeffé, after a byte-order mark", { mode: 0o400 }), textOf(FS, "f")],
    (FS) => [FS.writeFile("f", ""), FS.utime("f", 1000, 2500), FS.stat("f").atime, FS.stat("f").mtime],
    (FS) => [FS.symlink("l", "l").name, outcome(() => FS.stat("l")), FS.findObject("l")],
    (FS) => [FS.mkdir("d").name, FS.chdir("d"), FS.cwd(), outcome(() => FS.rmdir("../d"))],
    (FS) => [FS.writeFile("f", "abc"), FS.ftruncate(FS.open("f", "r+").fd, 1), FS.fstat(FS.open("f", "r").fd).size],
    (FS) => [FS.writeFile("f", ""), outcome(() => FS.open("f", 0o301)), outcome(() => FS.open("f", 0o200000))],
    (FS) => ["", "/", "/tmp/none"].map((path) => comparable("", FS.analyzePath(path))),
    (FS) => [FS.readdir("/"), FS.readdir("/home"), FS.isChrdev(FS.stat("/dev/null").mode), FS.readFile("/dev/null")],
    (FS) => [2, 8, 10, 20, 28, 29, 51, 63, 69, 70].map((errno) => fieldsOf(new FS.ErrnoError(errno))),
    (FS) => {
      for (const folder of ["d/full", "empty"]) FS.mkdirTree(folder);
      FS.writeFile("f", "");
      const pairs = ["none f", "f none/f", "f d", "d f", "empty d", "d d/full/d", "d/full d", "f f", "d empty"];
      return pairs.map((pair) => outcome(() => FS.rename(...pair.split(" "))));
    },
    (FS) => {
      // A type that is built on MEMFS, as PyScript's for the user's own folders is.
      const { MEMFS } = FS.filesystems;
      const seen = [];
      FS.mkdir("m");
      const type = {
        mount: (mount) => MEMFS.mount(mount),
        syncfs: (mount, populate, done) => done(void seen.push(mount.opts, mount.mountpoint, populate)),
      };
      FS.mount(type, { handle: 7 }, "m");
      FS.writeFile("m/f", "abc");
      const { node } = FS.lookupPath("m/f");
      node.contents = MEMFS.getFileDataAsTypedArray(node);
      FS.syncfs(true, () => {});
      seen.push(node.contents, textOf(FS, "m/f"), FS.isMountpoint(FS.lookupPath("m", { follow_mount: false }).node));
      FS.unmount("m");
      return seen;
    },
    (FS) => {
      const { MEMFS } = FS.filesystems;
      FS.mkdir("m");
      FS.writeFile("m/hidden", "");
      FS.mount(MEMFS, {}, "m");
      FS.writeFile("m/inner", "");
      const attempts = [
        () => FS.readdir("m"),
        () => FS.readdir("m/.."),
        () => FS.mount(MEMFS, {}, "m"),
        () => FS.mount(MEMFS, {}, "/"),
        () => FS.mount(MEMFS, {}, "m/inner"),
        () => FS.mount(MEMFS, {}, "missing"),
        () => FS.rmdir("m"),
        () => FS.rename("m", "n"),
        () => FS.rename("m/inner", "outer"),
        () => FS.lookupPath("m/inner").path,
        () => FS.unmount("m"),
        () => FS.unmount("m"),
      ];
      return attempts.map(outcome);
    },
  ])("scenario %#", async (scenario) => {
    inNewFolder([(await loadMicroPython()).FS, upstream.FS], scenario);
  });

  test("PATH and PATH_FS", async () => {
    const mp = await loadMicroPython();
    for (const { FS } of [mp, upstream]) FS.chdir("/home");
    const text = fc.string({ unit: fc.constantFrom("/", "/", ".", "..", "a", "b.c"), minLength: 1 });
    const property = fc.property(text, text, (one, other) => {
      const [actual, expected] = [mp, upstream].map(({ _module: { PATH, PATH_FS } }) => [
        ...["isAbs", "normalize", "dirname", "basename", "join", "join2"].map((name) => PATH[name](one, other)),
        PATH_FS.resolve(one, other),
        PATH_FS.relative(one, other),
      ]);
      expect(actual).toEqual(expected);
    });
    fc.assert(property, { seed: 1, numRuns: 500 });
  });
});

describe("FS", { timeout: 60_000 }, () => {
  test("shares its files and its current folder with Python", async () => {
    const mp = await loadMicroPython();
    const { mkdir, writeFile, symlink, cwd } = mp.FS;
    mkdir("/lib/");
    writeFile("/tmp/real.py", "word = 'é'");
    symlink("/tmp/real.py", "/lib/linked.py");
    mp.runPython("import linked, os; os.chdir('/tmp'); open('out', 'w').write(linked.word)");
    expect([cwd(), textOf(mp.FS, "out")]).toEqual(["/tmp", "é"]);
  });

  test("sees what Python has just written, when Python calls it", async () => {
    const mp = await loadMicroPython();
    mp.globals.set("look", () => textOf(mp.FS, "/f"));
    expect(mp.runPython("file = open('/f', 'w'); file.write('a'); file.write('b'); look()")).toBe("ab");
  });

  test("leaves Python the error numbers of Linux", async () => {
    const mp = await loadMicroPython();
    mp.FS.writeFile("/locked", "", { mode: 0o444 });
    mp.FS.mount(mp.FS.filesystems.MEMFS, {}, "/tmp");
    const statements = ["open('/none')", "open('/locked', 'w')", "os.rmdir('/tmp')", "os.rename('/locked', '/tmp/a')"];
    expect(statements.map((statement) => pythonErrno(mp, statement))).toEqual([2, 13, 16, 18]);
    expect(() => mp.FS.stat("/none")).toThrow(mp.FS.ErrnoError);
  });

  test("has devices", async () => {
    const lines = [];
    const mp = await loadMicroPython({ stdout: (line) => lines.push(line), stdin: () => "typed\n" });
    mp.runPython(`
      print("first")
      open("/dev/null", "w").write("lost")
      with open("/dev/stdout", "w") as out: out.write(open("/dev/stdin").readline())
      print(len(open("/dev/urandom", "rb").read(5)))
    `);
    expect(lines).toEqual(["first", "typed", "5"]);
  });

  test("keeps no tie to the arrays that it takes and gives", async () => {
    const { FS } = await loadMicroPython();
    const given = Uint8Array.of(1, 2, 3, 4);
    FS.writeFile("/f", new DataView(given.buffer, 1, 2), { canOwn: true });
    given.fill(0);
    FS.readFile("/f").fill(0);
    expect(FS.readFile("/f")).toEqual(Uint8Array.of(2, 3));
  });

  test("takes any name as a plain name", async () => {
    const { FS } = await loadMicroPython();
    const names = ["__proto__", "a b\n", "constructor", "日本"];
    for (const name of names) FS.writeFile(`/tmp/${name}`, name);
    expect(namesIn(FS, "/tmp").map((name) => textOf(FS, `/tmp/${name}`))).toEqual(names);
    expect(Object.keys(FS.lookupPath("/tmp").node.contents)).toEqual(names);
  });

  test("copes with a long log and a large folder", async () => {
    const { FS } = await loadMicroPython();
    const line = new Uint8Array(1000);
    for (let index = 0; index < 30_000; index++) {
      FS.writeFile("/log", line, { flags: "a" });
      FS.mkdir(`/tmp/${index}`);
    }
    expect([FS.stat("/log").size, FS.readdir("/tmp").length]).toEqual([30_000_000, 30_002]);
  });

  test("names a bad argument, and loses nothing", async () => {
    const mp = await loadMicroPython();
    const { FS } = mp;
    FS.writeFile("/f", "kept");
    const stream = FS.open("/f", "r+");
    const calls = {
      path: () => FS.readFile(undefined),
      data: () => FS.writeFile("/f", 42),
      flags: () => FS.open("/f", "rw"),
      mode: () => FS.writeFile("/f", "", { mode: "644" }),
      options: () => FS.readFile("/f", "utf8"),
      encoding: () => FS.readFile("/f", { encoding: "latin1" }),
      newPath: () => FS.rename("/f"),
      length: () => FS.truncate("/f"),
      mtime: () => FS.utime("/f", 0, Number.NaN),
      stream: () => FS.close(3),
      buffer: () => FS.write(stream, "text"),
      offset: () => FS.read(stream, new Uint8Array(1), 2),
      type: () => FS.mount(undefined, {}, "/tmp"),
      root: () => FS.mount(FS.filesystems.NODEFS, {}, "/tmp"),
      callback: () => FS.syncfs(true),
      hostPath: () => mp.mountNodeFS("/mnt"),
    };
    for (const [name, call] of Object.entries(calls)) {
      expect(outcome(call)).toMatchObject({ name: "TypeError", message: expect.stringContaining(`${name} must be`) });
    }
    expect(textOf(FS, "/f")).toBe("kept");
  });
});

describe("mountNodeFS", () => {
  test("shows each side the other's changes", async () => {
    const folder = hostFolder();
    const mp = await loadMicroPython();
    mp.mountNodeFS("/mnt/host", folder);
    expect(pythonErrno(mp, "os.stat('/mnt/host/late.py')")).toBe(2);
    host.writeFileSync(join(folder, "late.py"), "word = 'one'");
    mp.runPython(`
      os.chdir("/mnt/host")
      import late
      os.mkdir("old")
      os.chdir("old")
      os.rename("../old", "../new")
      for mode in "wa":
          with open("out", mode) as file: file.write(late.word)
      os.remove("../late.py")
    `);
    expect(host.readdirSync(folder)).toEqual(["new"]);
    expect(host.readFileSync(join(folder, "new/out"), "utf8")).toBe("oneone");
    expect(mp.FS.cwd()).toBe("/mnt/host/new");
    mp.FS.unmount("/mnt/host");
    expect([mp.FS.cwd(), namesIn(mp.FS, ".")]).toEqual(["/mnt/host", []]);
  });

  test("sets sizes, modes, times and links on the host", async () => {
    const folder = hostFolder();
    const { FS } = await loadMicroPython();
    FS.mount(FS.filesystems.NODEFS, { root: folder }, "/tmp");
    FS.writeFile("/tmp/f", "abcdef");
    FS.symlink("f", "/tmp/link");
    FS.truncate("/tmp/link", 3);
    FS.chmod("/tmp/f", 0o600);
    FS.utime("/tmp/f", 1000, 2000);
    expect(host.statSync(join(folder, "link"))).toMatchObject({ size: 3, mode: 0o100600, mtimeMs: 2000 });
    expect(() => FS.rename("/tmp/f", "/f")).toThrow(failure("EXDEV"));
    FS.mkdirTree("/tmp/a/b");
    expect(() => FS.rmdir("/tmp/a")).toThrow(failure("ENOTEMPTY"));
  });

  test("leads nowhere outside the folder", async () => {
    const outer = hostFolder();
    const inner = join(outer, "inner");
    host.mkdirSync(inner);
    host.writeFileSync(join(outer, "private"), "");
    host.symlinkSync("..", join(inner, "up"));
    host.symlinkSync(outer, join(inner, "absolute"));
    host.symlinkSync("../made", join(inner, "dangling"));
    const mp = await loadMicroPython();
    mp.mountNodeFS("/mnt", inner);
    mp.FS.chdir("/mnt");
    for (const path of ["../private", "/mnt/../private", "up/private", "absolute/private"]) {
      expect(pythonErrno(mp, `open("${path}")`)).toBe(2);
    }
    mp.FS.writeFile("dangling", "in memory");
    expect(textOf(mp.FS, "/made")).toBe("in memory");
    expect(host.readdirSync(outer).sort()).toEqual(["inner", "private"]);
  });

  test("names a folder that cannot be mounted, and makes nothing", async () => {
    const mp = await loadMicroPython();
    expect(() => mp.mountNodeFS("/mnt", join(hostFolder(), "missing"))).toThrow(/missing.*No such file/);
    expect(() => mp.mountNodeFS("/mnt", PRODUCT)).toThrow(failure("ENOTDIR"));
    expect(mp.FS.findObject("/mnt")).toBe(null);
  });
});

describe("IDBFS", { timeout: 120_000 }, () => {
  beforeEach(() => void vi.stubGlobal("indexedDB", new IDBFactory()));
  afterEach(() => void vi.unstubAllGlobals());

  const sync = (FS, populate) =>
    new Promise((resolve, reject) => FS.syncfs(populate, (error) => (error ? reject(error) : resolve(FS))));

  function mount({ FS }, options = {}) {
    FS.mkdir("/data");
    FS.mount(FS.filesystems.IDBFS, options, "/data");
    return FS;
  }

  const loaded = async (options?) => sync(mount(await loadMicroPython(), options), true);

  /** Fills a database directly. */
  function store(version, records) {
    const request = indexedDB.open("/data", version);
    request.onupgradeneeded = () => {
      const files = request.result.createObjectStore("FILE_DATA");
      for (const [path, record] of Object.entries(records)) files.put({ timestamp: new Date(5000), ...record }, path);
    };
    return new Promise((resolve) => {
      request.onsuccess = () => resolve(request.result.close());
    });
  }

  test("opens what Pyodide stored, and the other way round", async () => {
    const theirs = mount(await loadPyodide());
    const fill = (FS, folder) => {
      FS.mkdirTree(`${folder}/empty`);
      FS.writeFile(`${folder}/é`, Uint8Array.of(0, 128, 255));
      FS.writeFile(`${folder}/nothing`, "", { mode: 0o600 });
      FS.symlink(`${folder}/empty`, `${folder}/link`);
      FS.utime(`${folder}/é`, 7000, 7000);
    };
    fill(theirs, "/data/theirs");
    await sync(theirs, false);
    const ours = await loaded();
    fill(ours, "/data/ours");
    await sync(ours, false);
    await sync(theirs, true);
    expect([ours.stat("/data/theirs/é").mtime, theirs.stat("/data/ours/é").mtime].map(Number)).toEqual([7000, 7000]);
    expect(namesIn(ours, "/data")).toEqual(["ours", "theirs"]);
    expect(snapshot(ours, "/data")).toEqual(snapshot(theirs, "/data"));
  });

  test("opens older records", async () => {
    await store(20, {
      "/data/signed": { mode: 0o100666, contents: Int8Array.of(-1, 1) },
      "/data/lost/empty": { mode: 0o100666, contents: null },
    });
    const FS = await loaded();
    expect([...FS.readFile("/data/signed"), FS.stat("/data/lost/empty").size]).toEqual([255, 1, 0]);
  });

  test("stores every change, also those that leave the time as it was", async () => {
    const path = fc.constantFrom("a", "b", "a/a", "a/b", "b/a").map((name) => `/data/${name}`);
    const step = fc.oneof(
      fc.tuple(fc.constant("writeFile"), path, fc.string()),
      fc.tuple(fc.constantFrom("mkdir", "rmdir", "unlink"), path),
      fc.tuple(fc.constantFrom("rename", "rename", "symlink"), path, path),
      fc.tuple(fc.constant("chmod"), path, fc.constant(0o755)),
      fc.tuple(fc.constant("utime"), path, fc.constant(0), fc.constant(0)),
    );
    const [writer, reader] = [await loaded(), await loaded()];
    const contents = ({ mode, contents: held }) =>
      writer.isDir(mode)
        ? [
            mode,
            Object.entries(held)
              .sort()
              .map(([name, node]) => [name, contents(node)]),
          ]
        : [mode, ...held];
    for (const steps of fc.sample(fc.array(step, { maxLength: 6 }), { seed: 1, numRuns: 200 })) {
      for (const [method, ...values] of steps) outcome(() => writer[method](...values));
      await sync(writer, false);
      await sync(reader, true);
      const [actual, expected] = [reader, writer].map((FS) => contents(FS.lookupPath("/data").node));
      expect(actual).toEqual(expected);
    }
  });

  test("saves by itself with autoPersist", async () => {
    const mp = await loadMicroPython();
    await sync(mount(mp, { autoPersist: true }), true);
    for (const word of ["one", "two"]) {
      mp.runPython(`open("/data/f", "w").write("${word}")`);
      await vi.waitFor(async () => expect(textOf(await loaded(), "/data/f")).toBe(word), 10_000);
    }
  });

  test("does not delete files that it never loaded", async () => {
    await store(21, { "/data/old": { mode: 0o100666, contents: Uint8Array.of(1) } });
    const FS = mount(await loadMicroPython());
    FS.writeFile("/data/new", "");
    await sync(FS, false);
    expect(namesIn(await loaded(), "/data")).toEqual(["new", "old"]);
  });

  test("a load undoes earlier changes, but not those made while it waits", async () => {
    await store(21, { "/data/f": { mode: 0o100666, contents: Uint8Array.of(1) } });
    const FS = await loaded();
    FS.writeFile("/data/before", "");
    const loading = sync(FS, true);
    FS.writeFile("/data/during", "");
    FS.writeFile("/data/f", "newer");
    await loading;
    expect([namesIn(FS, "/data"), textOf(FS, "/data/f")]).toEqual([["during", "f"], "newer"]);
    FS.unlink("/data/f");
    await sync(FS, false);
    expect(namesIn(await loaded(), "/data")).toEqual(["during"]);
  });

  test("hands a failure to the callback", async () => {
    await store(99, {});
    await expect(loaded()).rejects.toMatchObject({ name: "VersionError" });
  });

  test("says when there is no IndexedDB", async () => {
    vi.stubGlobal("indexedDB", undefined);
    await expect(loaded()).rejects.toThrow(/needs IndexedDB/);
  });
});
