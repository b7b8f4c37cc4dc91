import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    dir: "tests",
    globalSetup: "tests/browser/announce-skip.ts",
  },
});
