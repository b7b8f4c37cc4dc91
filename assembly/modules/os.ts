// The `os` module: files and folders, the environment, and randomness.

import { checkedSize } from "../memory/heap";
import { NONE, Value, box, smallInt, unbox } from "../memory/value";
import { ValueError } from "../object/exception";
import { newContainerIterator } from "../object/iteration";
import { raise } from "../object/raise";
import { List, Tuple, allocateTuple, newList, tupleOf } from "../object/sequence";
import { Bytes, Span, Str, allocateBytes, newStr } from "../object/string";
import { FILE_KIND_SHIFT } from "../shared/files";
import { newAttributeTuple } from "../types/containers/named-tuple";
import { fromI64 } from "../types/numbers/convert";
import { flushFiles } from "./io/file";
import { releaseOutput } from "./io/held-output";
import { STATUS_FIELDS, STATUS_FIELD_COUNT, checkHostResult, readStatus, toPath } from "./io/paths";
import { MACHINE_NAME, PLATFORM_NAME, releaseText, splitAtZeros } from "./sys";

// Those that return an `i32` return a negative errno if they fail.

/** Puts a string at `result`: for each entry, a byte for its kind, its name and a zero byte. */
@external("host", "list")
declare function hostList(path: Span, result: usize): i32;

@external("host", "currentFolder")
declare function hostCurrentFolder(result: usize): i32;

@external("host", "statVolume")
declare function hostStatVolume(path: Span, fields: usize): i32;

@external("host", "makeFolder")
declare function hostMakeFolder(path: Span): i32;

@external("host", "removeFolder")
declare function hostRemoveFolder(path: Span): i32;

@external("host", "changeFolder")
declare function hostChangeFolder(path: Span): i32;

@external("host", "remove")
declare function hostRemove(path: Span): i32;

@external("host", "rename")
declare function hostRename(from: Span, to: Span): i32;

@external("host", "sync")
declare function hostSync(): i32;

@external("host", "getVariable")
declare function hostGetVariable(name: Str): Str | null;

/** A null value unsets it. */
@external("host", "setVariable")
declare function hostSetVariable(name: Str, value: Str | null): i32;

@external("host", "fillRandom")
declare function hostFillRandom(data: usize, size: i32): i32;

const HOST_RESULT = memory.data(4, 4);

@constant("os", "sep")
function separator(): Str {
  return "/";
}

/** Each entry starts with a byte for its kind. */
function folderEntries(path: Value): List {
  const folder = toPath(path);
  checkHostResult(hostList(folder.size == 0 ? "." : folder, HOST_RESULT), path);
  return splitAtZeros(load<Str>(HOST_RESULT));
}

function entryName(entry: Str): Value {
  return box(newStr(entry.data + 1, entry.size - 1));
}

@builtin("os", "listdir")
function listNames(path: Value = box(".")): List {
  const entries = folderEntries(path);
  for (let index = 0; index < entries.length; index++) entries.put(index, entryName(unbox<Str>(entries.at(index))));
  return entries;
}

/** Yields `(name, kind, inode)`, where an inode of zero means that it is not known. */
@builtin("os", "ilistdir")
function iterateEntries(path: Value = box(".")): Value {
  const entries = folderEntries(path);
  for (let index = 0; index < entries.length; index++) {
    const entry = unbox<Str>(entries.at(index));
    entries.put(index, box(tupleOf(entryName(entry), smallInt(entry.byteAt(0) << FILE_KIND_SHIFT), smallInt(0))));
  }
  return newContainerIterator(box(entries));
}

function statusTuple(): Tuple {
  const fields = allocateTuple(STATUS_FIELD_COUNT);
  for (let index = 0; index < fields.length; index++)
    fields.put(index, fromI64(<i64>load<f64>(STATUS_FIELDS + 8 * index)));
  return fields;
}

@builtin("os", "stat")
function status(path: Value): Tuple {
  checkHostResult(readStatus(toPath(path)), path);
  return statusTuple();
}

@builtin("os", "statvfs")
function volumeStatus(path: Value): Tuple {
  flushFiles();
  checkHostResult(hostStatVolume(toPath(path), STATUS_FIELDS), path);
  return statusTuple();
}

@builtin("os", "mkdir")
function makeFolder(path: Value): void {
  checkHostResult(hostMakeFolder(toPath(path)), path);
}

@builtin("os", "rmdir")
function removeFolder(path: Value): void {
  checkHostResult(hostRemoveFolder(toPath(path)), path);
}

@builtin("os", "remove")
@builtin("os", "unlink")
function removeFile(path: Value): void {
  checkHostResult(hostRemove(toPath(path)), path);
}

@builtin("os", "rename")
function rename(from: Value, to: Value): void {
  flushFiles();
  const result = hostRename(toPath(from), toPath(to));
  if (result < 0) checkHostResult(result, readStatus(toPath(from)) < 0 ? from : to);
}

@builtin("os", "chdir")
function changeFolder(path: Value): void {
  checkHostResult(hostChangeFolder(toPath(path)), path);
}

@builtin("os", "getcwd")
function currentFolder(): Str {
  checkHostResult(hostCurrentFolder(HOST_RESULT));
  return load<Str>(HOST_RESULT);
}

@builtin("os", "sync")
function sync(): void {
  releaseOutput();
  checkHostResult(hostSync());
}

@builtin("os", "getenv(key, default)")
function getVariable(name: Str, fallback: Value = NONE): Value {
  const value = hostGetVariable(name);
  return value ? box(value) : fallback;
}

@builtin("os", "putenv")
function setVariable(name: Str, value: Str): void {
  checkHostResult(hostSetVariable(name, value));
}

@builtin("os", "unsetenv")
function unsetVariable(name: Str): void {
  checkHostResult(hostSetVariable(name, null));
}

@builtin("os", "urandom")
function randomBytes(size: i64): Bytes {
  if (size < 0) raise(ValueError, "negative argument not allowed");
  const bytes = allocateBytes(checkedSize(size, 1));
  checkHostResult(hostFillRandom(bytes.data, bytes.size));
  return bytes;
}

@builtin("os", "uname")
function describeSystem(): Value {
  const items = newList(5);
  items.append(box(PLATFORM_NAME));
  items.append(box(PLATFORM_NAME));
  items.append(box(releaseText()));
  items.append(box(`v${releaseText()}`));
  items.append(box(MACHINE_NAME));
  return newAttributeTuple("sysname nodename release version machine", items);
}
