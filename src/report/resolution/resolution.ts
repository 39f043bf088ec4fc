import type { StoredFrame, StoredResults } from "../../files/stored-results.js";
import type { Snapshot } from "../../fsfi/step-result.js";
import type { FieldMesh } from "../../mesh/field-mesh.js";
import type { Grid } from "../../mesh/grid.js";
import { cellsOf } from "../film/meshes.js";
import { isTransient, wetBodies } from "../moments.js";
import { fieldOf } from "../picture/cells.js";
import { type FlowSetting, flowSettingOf } from "./flow-setting.js";
import { cellsAcross } from "./thickness.js";

/** A rule of thumb. docs/report.md gives the reasons. */
interface Rule {
  readonly label: string;
  readonly bound: "least" | "most";
  readonly limit: number;
  readonly advice: string;
}

// biome-ignore format: two lines per rule
const RULES = {
  across: { label: "Cells across", bound: "least", limit: 3,
    advice: "The flow round its edges, and so the force on it, may be far off. Refine the grid wherever it goes." },
  wallReynolds: { label: "Cell Reynolds number at", bound: "most", limit: 20,
    advice: "Its boundary layer is probably not resolved, so shear and separation may be far off. Refine the grid there." },
  reynolds: { label: "Cell Reynolds number in the flow", bound: "most", limit: 100,
    advice: "The stabilisation outweighs the viscosity, and damps wakes and eddies. Refine the grid." },
  flowCourant: { label: "Cells crossed in a step by the flow", bound: "most", limit: 10,
    advice: "Whatever the flow carries along is smeared. Unless it is nearly steady, try a smaller time.step." },
  solidCourant: { label: "Cells crossed in a step by a solid", bound: "most", limit: 1,
    advice: "The cells that it uncovers have no history of their own, so forces may be noisy. Try a smaller time.step." },
} as const satisfies Record<string, Rule>;

/** The worst value of a measure over the frames. */
export interface Finding extends Rule {
  readonly value: number;
  readonly time: number;
  /** The first time at which it breaks the rule, if any. */
  readonly since?: number;
}

/** Calls `visit` for each point of a mesh that lies in the grid, with the widths of the cell there. */
function eachPoint(mesh: FieldMesh, grid: Grid, visit: (point: number, widths: Float64Array) => void): void {
  const { dimension, points } = mesh;
  const widths = new Float64Array(dimension);
  for (let point = 0; point * dimension < points.length; point++) {
    let isInside = true;
    for (let axis = 0; axis < dimension; axis++) {
      const x = points[point * dimension + axis];
      const i = grid.locateAlong(axis, x);
      widths[axis] = grid.lines[axis][i + 1] - grid.lines[axis][i];
      isInside &&= x >= grid.box.min[axis] && x <= grid.box.max[axis];
    }
    if (isInside) visit(point, widths);
  }
}

/** The greatest speed, and along any axis the greatest |u| h and |u| / h. */
function motionOf(mesh: FieldMesh, grid: Grid): { speed: number; reach: number; rate: number } {
  const velocity = fieldOf(mesh, "velocity");
  let [squared, reach, rate] = [0, 0, 0];
  if (velocity)
    eachPoint(mesh, grid, (point, widths) => {
      let sum = 0;
      for (let axis = 0; axis < widths.length; axis++) {
        const u = Math.abs(velocity.values[point * velocity.components + axis]);
        sum += u * u;
        reach = Math.max(reach, u * widths[axis]);
        rate = Math.max(rate, u / widths[axis]);
      }
      squared = Math.max(squared, sum);
    });
  return { speed: Math.sqrt(squared), reach, rate };
}

/** Measures how finely grid and step resolve a flow, in the frames that it is shown. A cell of order 2 counts as two. */
export class Resolution {
  private readonly setting: FlowSetting | undefined;
  private readonly worst = new Map<string, Finding>();

  constructor(private readonly results: StoredResults) {
    this.setting = results.summary.unknowns.fluid > 0 ? flowSettingOf(results) : undefined;
  }

  /** Whether there is a flow whose stored case cannot be read. */
  get isUnchecked(): boolean {
    return this.results.summary.unknowns.fluid > 0 && !this.setting;
  }

  get findings(): Finding[] {
    return [...this.worst.values()];
  }

  inspect({ step, time }: StoredFrame, { fluid, solid, wall }: Snapshot): void {
    if (!this.setting || !fluid) return;
    const { grid, order, kinematicViscosity } = this.setting;
    const { speed, reach, rate } = motionOf(fluid, grid);
    if (wall) this.inspectBodies(this.setting, wall, speed, time);
    this.note(RULES.reynolds, reach / order / kinematicViscosity, time);
    if (!isTransient(this.results)) return;
    const { columns, rows } = this.results.history;
    const before = rows[step - 2]?.[columns.indexOf("time")] ?? 0;
    const interval = (time - before) / (rows[step - 1]?.[columns.indexOf("substeps")] ?? 1);
    this.note(RULES.flowCourant, rate * order * interval, time);
    if (solid) this.note(RULES.solidCourant, motionOf(solid, grid).rate * order * interval, time);
  }

  private inspectBodies(setting: FlowSetting, wall: FieldMesh, speed: number, time: number): void {
    const { grid, order, kinematicViscosity, hasPatch } = setting;
    const bodies = fieldOf(wall, "body")?.values ?? [];
    const names = wetBodies(this.results);
    const facets = names.map((): number[][] => []);
    for (const cell of cellsOf(wall)) facets[bodies[cell[0]]]?.push(cell);
    const sizes = names.map((): number[] => []);
    eachPoint(wall, grid, (point, widths) => sizes[bodies[point]]?.push(Math.min(...widths)));
    names.forEach(({ name }, body) => {
      if (hasPatch[body] || sizes[body].length === 0) return;
      const named = (rule: Rule): Rule => ({ ...rule, label: `${rule.label} "${name}"` });
      const across = cellsAcross(wall, facets[body], grid);
      if (across !== undefined) this.note(named(RULES.across), across * order, time);
      const size = sizes[body].sort((a, b) => a - b)[sizes[body].length >> 1];
      this.note(named(RULES.wallReynolds), (speed * size) / order / kinematicViscosity, time);
    });
  }

  private note(rule: Rule, exact: number, time: number): void {
    const value = Number(exact.toPrecision(3));
    const isWorse = (than: number): boolean => (rule.bound === "least" ? value < than : value > than);
    const known = this.worst.get(rule.label);
    const since = isWorse(rule.limit) ? Math.min(time, known?.since ?? time) : known?.since;
    this.worst.set(rule.label, { ...(known && !isWorse(known.value) ? known : { ...rule, value, time }), since });
  }
}
