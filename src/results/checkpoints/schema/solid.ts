import type { SavedRun } from "../../../fsfi/saved-run.js";
import type { Extrusion, SolidMesh } from "../../../mesh/solid-mesh.js";
import type { Schema } from "./schema.js";

const MESH: Schema<SolidMesh> = {
  dimension: "dimension",
  vertices: "vertices",
  cellStart: "cellStart",
  cellVertices: "cellVertices",
  facets: ["facets", { vertices: "vertices", crack: "crack", twin: "twin", groups: "groups" }],
  tips: ["tips", { name: "name", crack: "crack", vertex: "vertex", path: "path" }],
  curvedEdges: ["bends", { from: "from", to: "to", offset: "offset" }],
  regions: "regions",
  groupPoints: "groupPoints",
  cellIds: "cellIds",
  sizing: ["sizing", { pinned: "pinned", sizes: "sizes", tipSize: "tipSize" }],
  // A getter, because an extruded mesh holds the mesh of its section.
  get extrusion(): readonly [string, Schema<Extrusion>] {
    return ["extrusion", { section: ["section", MESH], levels: "levels" }];
  },
};

export const SOLID: Schema<SavedRun["solids"][number]> = {
  mesh: ["mesh", MESH],
  state: [
    "state",
    {
      time: "time",
      displacement: "displacement",
      velocity: "velocity",
      acceleration: "acceleration",
      lastStep: "lastStep",
      auxiliaryAcceleration: "auxiliaryAcceleration",
      meanVelocity: "firstDifference",
      secondDividedDifference: "secondDifference",
      pressure: "pressure",
      ambient: "ambient",
      internalVariables: "memory",
      externalForce: "outerForce",
      crackLiquid: ["crackLiquid", { pressures: "pressures", volumes: "volumes", inflows: "inflows" }],
    },
  ],
  contact: [
    "contact",
    { facets: "facets", coordinates: "coordinates", weights: "weights", pressures: "pressures", forces: "forces" },
  ],
};
