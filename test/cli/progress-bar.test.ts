import { describe, expect, it, vi } from "vitest";
import { ProgressBar } from "../../src/cli/progress-bar.js";

function watch(screen, steps, secondsPerStep) {
  vi.stubEnv("TERM", "xterm");
  const written = [];
  let now = 0;
  const bar = new ProgressBar({ ...screen, write: (text) => written.push(text) }, () => now);
  for (let step = 1; step <= steps; step++) {
    now += secondsPerStep;
    bar.update({ step, steps, time: step / 10, values: { "notch.length": 0.025 } });
  }
  return { bar, written };
}

describe("the progress bar", () => {
  it("shows time, crack length and time left", () => {
    expect(watch({ isTTY: true }, 100, 2).written[49]).toBe(
      "\r[############------------]  50%  t = 5  crack length 0.025  1 min 40 s left\u001b[K",
    );
  });

  it("fits a narrow terminal", () => {
    const lines = watch({ isTTY: true, columns: 30 }, 10, 1).written;
    expect(Math.max(...lines.map((line) => line.length - "\r\u001b[K".length))).toBe(29);
  });

  it("steps aside for a warning", () => {
    const { bar, written } = watch({ isTTY: true }, 1, 1);
    bar.note("careful");
    expect(written.slice(1)).toEqual(["\r\u001b[K", "careful\n", written[0]]);
  });

  it("prints a few plain lines where there is no terminal", () => {
    const { written } = watch({}, 1000, 0.1);
    expect(written).toHaveLength(11);
    expect(written.at(-1)).toBe("100%  t = 100  crack length 0.025  0 s left\n");
  });
});
