import type { GridCut, VolumeCell } from "../../cut/volume-cell.js";
import { maxOver } from "../../platform/ranks.js";
import { joinAcrossRanks } from "../ranks/join-regions.js";
import type { Subdomain } from "../ranks/subdomain.js";
import { connectedRegions, type Regions } from "./regions.js";
import { type CutTopology, cutTopology } from "./topology.js";

/**
 * A region that nowhere fills this fraction of a cell is a pocket, and is left dry: it touches no other fluid, so no ghost
 * penalty could stabilise its unknowns. Slivers that do touch other fluid, also through a neck, are all kept.
 */
const MIN_POCKET = 1e-4;

/** The topology of the fluid in a cut, less its pockets, and its regions. Collective. */
export function withoutPockets(
  cut: GridCut,
  subdomain: Subdomain | undefined,
  bordersOpenNeck: (shape: VolumeCell) => boolean,
): { topology: CutTopology; gridRegions: Regions } {
  const all = cutTopology(cut);
  const regions = joinAcrossRanks(subdomain, all, connectedRegions(all));
  const own = new Float64Array(regions.count);
  for (let i = 0; i < all.count; i++) own[regions.labels[i]] = Math.max(own[regions.labels[i]], all.fraction[i]);
  for (const i of all.touched)
    if (own[regions.labels[i]] < MIN_POCKET && bordersOpenNeck(all.shape[i] as VolumeCell)) own[regions.labels[i]] = 1;
  const largest = subdomain ? maxOver(subdomain.ranks, "pockets", own) : own;
  if (largest.every((fraction) => fraction >= MIN_POCKET)) return { topology: all, gridRegions: regions };
  const topology = cutTopology(cut, new Set(all.shape.filter((_, i) => largest[regions.labels[i]] < MIN_POCKET)));
  return { topology, gridRegions: joinAcrossRanks(subdomain, topology, connectedRegions(topology)) };
}
