export { InputError, SolveError } from "../platform/errors.js";
export { type CrackMeasures, type MeasuredTip, measureCracks } from "./job/measure-cracks.js";
export {
  type Growth,
  type GrowthRule,
  growthDirection,
  type Intensities,
  type LoadedTip,
  type TipField,
  tipField,
} from "./job/near-tip.js";
export type { ElasticMaterial, Plate, PlateLoad, PlatePlace, PlateShape } from "./job/plate.js";
