import { expect, it } from "vitest";
import { lagOf } from "../../../src/fracture/crack-flow/lag.js";
import { liquidIn } from "../../../src/fracture/crack-flow/liquid-volumes.js";
import { advanceTip } from "../../../src/fracture/remesh/advance-tip.js";
import { transferState } from "../../../src/fracture/transfer/solution.js";
import { SolidBody } from "../../../src/solid/solid-body.js";
import { box, clamp, meshedBody, rectangle, relativeError, seeded } from "../../solid/specimens.js";
import { solveFilm, verticesAt } from "./films.js";

it.each([1, 2, 3])("keeps a crack's liquid, and the place of its front, through remeshing: seed %i", (seed) => {
  const random = seeded(7919 * seed);
  let body = meshedBody(
    { region: rectangle(0, -1, 2, 1), size: 1, paths: [[0, 0.2, 0.4, 0.5, 0.6, 0.7].map((x) => [x, 0])] },
    { material: { E: 1e3 }, supports: [clamp(box(2, -1, 2, 1))], crackPressures: [() => 1], hasCrackFlow: true },
  );
  const volume = 0.002 * (1.2 + random());
  const film = {
    liquidOn: () => ({ viscosity: 1e-6, vapourPressure: 0 }),
    injections: [{ vertex: verticesAt(body, 0)[0], volume }],
  };
  let { state } = solveFilm(body, body.initialState(false), 1, film);
  const lag = lagOf(body, state, 0);
  expect(lag).toBeGreaterThan(0.05);
  for (let advance = 1; advance <= 3; advance++) {
    const grown = new SolidBody(body.problem, advanceTip(body.mesh, 0, [1, 0.5 * random()], 0.08), body.solver);
    [state, body] = [transferState(body, grown, state), grown];
    expect(relativeError(liquidIn(body, state, 0), volume)).toBeLessThan(1e-9);
    expect(Math.abs(lagOf(body, state, 0) - lag - 0.08 * advance)).toBeLessThan(0.02);
  }
});
