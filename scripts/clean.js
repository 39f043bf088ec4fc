// Removes dist/. The compiler leaves the output of deleted sources there, and a package must not hold it.
import { rmSync } from "node:fs";

rmSync(new URL("../dist", import.meta.url), { recursive: true, force: true });
