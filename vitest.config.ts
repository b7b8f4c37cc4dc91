import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    dir: "tests",
    globalSetup: "tests/browser/announce-skip.ts",
    // The default keeps a core free, which on two cores would run one file at a time.
    maxWorkers: "100%",
    testTimeout: 30_000,
  },
});
