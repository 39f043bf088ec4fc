import { defineConfig } from "vitest/config";

/** Tests that install the package or take whole runs. `npm test` leaves them to `npm run test:long`. */
const LONG = "test/**/*.long.test.ts";

export default defineConfig(({ mode }) => ({
  test: {
    include: [mode === "long" ? LONG : "test/**/*.test.ts"],
    exclude: mode === "long" ? [] : [LONG],
    testTimeout: mode === "long" ? 600_000 : 120_000,
    hookTimeout: mode === "long" ? 600_000 : 120_000,
    maxWorkers: "100%",
  },
}));
