import { resistanceOf, viscousLoss } from "../fracture/crack-flow/viscous-loss.js";
import { DIRECTION_RULES } from "../fracture/direction.js";
import { AT_REST, speedAfter, type TipMotion } from "../fracture/growth.js";
import { scaledMeasure } from "../fracture/measures/measure-tip.js";
import { balancedDistance, balanceTips, type MovingTip, type Resistance } from "../fracture/release/balance-tips.js";
import { forceAlong } from "../fracture/release/measure.js";
import { incrementLength, type Release, releaseOf } from "../fracture/release/release.js";
import { Ties } from "../fracture/release/ties.js";
import type { FractureSettings } from "../fracture/settings.js";
import { toughnessIn } from "../fracture/toughness.js";
import { depthOf } from "../mesh/solid-mesh.js";
import { crackLength } from "./crack-state.js";
import { placeAt } from "./cracks.js";
import type { Model } from "./model.js";
import type { State } from "./state.js";
import { zoneLiquid } from "./tip-zones.js";

type TipId = { readonly solid: number; readonly tip: number };

/** A tip's way along one increment during the step, with the driving force G at both ends. */
interface Leg {
  readonly release: Release;
  readonly progress: number;
  readonly forces: readonly [number, number];
}

/** Relative slack, so that distances summed from rounded steps still cover the increment that they add up to. */
const ROUNDING = 1e-9;

/** In increments. A tip that is tried far ahead of the fluid meets a suction under which the solid may have no solution. */
const REACH_IN_FLUID = 0.5;

/** The motion of all tips during one time step, in which each may pass through several increments. */
export class MovingTips {
  private readonly step: number;
  private legs: readonly Leg[] = [];

  constructor(
    private readonly model: Model,
    private readonly previous: State,
    time: number,
  ) {
    this.step = time - previous.time;
  }

  /** Solves the step, with each tip as far along its present increment as makes G equal to its toughness. */
  balance(start: State, solve: (start: State) => State): State {
    const { releases = [] } = start;
    if (releases.length === 0) return solve(start);
    const tips = releases.map((release) => this.rangeOf(start, release));
    const progressAt = (i: number, distance: number): number => {
      const progress = releases[i].progress + (distance - this.distanceOf(start, releases[i])) / tips[i].scale;
      return progress > 1 - ROUNDING ? 1 : Math.max(releases[i].progress, progress);
    };
    const guess = releases.map((release, i) => {
      const { min, max } = tips[i];
      const { speed, meanSpeed } = this.lastMotion(release);
      const extrapolated = meanSpeed > 0 ? (2 * speed - meanSpeed) * this.step : 0;
      if (extrapolated > (1 - ROUNDING) * max) return max;
      if (extrapolated > min + ROUNDING * max) return extrapolated;
      const [force, resistance] = [this.firstForce(release), this.resistanceOn(start, release, start)];
      const balanced = balancedDistance(tips[i], min, (distance) => force - resistance(distance));
      return Math.min(balanced, min + tips[i].reach / 2);
    });
    const { distances, forces, solution } = balanceTips(tips, guess, (distances) => {
      const moved = releases.map((release, i) => ({ ...release, progress: progressAt(i, distances[i]) }));
      const solution = solve({ ...start, releases: moved.filter(({ progress }) => progress < 1) });
      const resistances = releases.map((release) => this.resistanceOn(start, release, solution));
      return { distances, forces: moved.map((release) => this.forceOn(release, solution)), resistances, solution };
    });
    const legs = releases.map(
      (release, i): Leg => ({
        release,
        progress: progressAt(i, distances[i]),
        forces: [this.firstForce(release), forces[i]],
      }),
    );
    this.legs = [...this.legs.filter(({ progress }) => progress === 1), ...legs];
    return solution;
  }

  /** Whether `maxSpeed` lets the tip go further in this step. */
  mayGoOn(state: State, id: TipId): boolean {
    return this.distanceOf(state, id) < (1 - ROUNDING) * this.maxDistance(id);
  }

  /** The speed at the step's end, if the tip goes no further than in this state. */
  speedIn(state: State, id: TipId): number {
    return this.speedAfter(id, this.distanceOf(state, id));
  }

  /** The measures of a solution at the tips themselves: less the viscous loss in their zones. */
  measuresAtTips(state: State): State["tips"] {
    return state.tips?.map((measures, solid) =>
      measures.map((measure, tip) => {
        const leg = this.legsOf({ solid, tip }).at(-1);
        if (!measure || !leg) return measure;
        const [, force] = leg.forces;
        const loss = this.lossOf(state, leg.release, force);
        return loss > 0 ? scaledMeasure(measure, Math.max(0, 1 - loss / force)) : measure;
      }),
    );
  }

  /** How long a tip is likely to take for a length: at its last speed, or the whole step from rest. */
  durationOf(id: TipId, length: number): number {
    const speed = this.lastMotion(id).meanSpeed || this.settingsOf(id).maxSpeed;
    return Number.isFinite(speed) ? length / speed : this.step;
  }

  motions(end: State): TipMotion[][] {
    return end.solids.map(({ body }, solid) =>
      body.mesh.tips.map((_, tip) => {
        const legs = this.legsOf({ solid, tip });
        if (legs.length === 0) return AT_REST;
        const distance = this.distanceOf(end, { solid, tip });
        const mean = distance / this.step;
        const [, force] = legs[legs.length - 1].forces;
        if (legs.some(({ release }) => release.minSpeed > 0)) return { speed: mean, meanSpeed: 0, force };
        return { speed: this.speedAfter({ solid, tip }, distance), meanSpeed: mean, force };
      }),
    );
  }

  /**
   * ∫ Γ dA over the step. Where the speed is prescribed or at `maxSpeed`, Γ is G. The geometric mean of G then gives
   * exactly the energy that linear ties absorb.
   */
  fractureEnergy(end: State): number {
    return this.legs.reduce((sum, { release, progress, forces }) => {
      const middle = { ...release, progress: (release.progress + progress) / 2 };
      const speed = release.measure ? this.distanceOf(end, release) / this.step : 0;
      const isHeld = release.measure && (release.minSpeed > 0 || !this.mayGoOn(end, release));
      const force = Math.sqrt(Math.max(0, forces[0]) * Math.max(0, forces[1]));
      const toughness = isHeld
        ? Math.max(0, force - this.lossOf(end, release, force))
        : this.toughnessOf(end, middle, speed);
      const area =
        (progress - release.progress) * incrementLength(release) * depthOf(end.solids[release.solid].body.mesh);
      return sum + toughness * area;
    }, 0);
  }

  private rangeOf(start: State, release: Release): MovingTip {
    const scale = incrementLength(release);
    const gone = this.distanceOf(start, release);
    const end = gone + (1 - release.progress) * scale;
    const min = Math.min(end, gone + release.minSpeed * this.step);
    const max = release.measure ? Math.max(min, Math.min(end, this.maxDistance(release))) : min;
    return { min, max, scale, reach: this.model.fluid ? REACH_IN_FLUID * scale : Number.POSITIVE_INFINITY };
  }

  /** The toughness and the viscous loss, with the liquid of a `solution`. */
  private resistanceOn(start: State, release: Release, solution: State): Resistance {
    const gone = this.distanceOf(start, release);
    const liquid = zoneLiquid(this.model, solution, release);
    return (distance) => {
      const progress = release.progress + (distance - gone) / incrementLength(release);
      const speed = this.speedAfter(release, distance);
      return resistanceOf(liquid, this.toughnessOf(start, { ...release, progress }, speed), speed);
    };
  }

  private lossOf(state: State, release: Release, force: number): number {
    const liquid = zoneLiquid(this.model, state, release);
    return liquid ? viscousLoss(liquid, force, this.speedIn(state, release)) : 0;
  }

  private toughnessOf(state: State, release: Release, speed: number): number {
    const { solid, tip, measure } = release;
    const region = measure?.region ?? state.tips?.[solid][tip]?.region ?? 0;
    return toughnessIn(this.settingsOf(release), region, placeAt(this.model, state, solid, tip, release), speed);
  }

  /** G in a solution. In a last ligament it is the energy release rate of the ties. */
  private forceOn(release: Release, { solids, tips }: State): number {
    const { body, state } = solids[release.solid];
    const measure = tips?.[release.solid][release.tip];
    if (!measure) return new Ties(body, release).releaseRate(state.displacement);
    const { direction } = this.settingsOf(release);
    if (release.progress < 1 || measure.closed) return forceAlong(release, measure, direction);
    return DIRECTION_RULES[direction](measure).force;
  }

  /** G where the tip was at the step's start, or where it has entered the increment since. */
  private firstForce(release: Release): number {
    const last = releaseOf(this.previous.releases, release.solid, release.tip);
    if (last?.increment === release.increment) return this.lastMotion(release).force;
    return release.measure ? DIRECTION_RULES[this.settingsOf(release).direction](release.measure).force : 0;
  }

  private speedAfter(id: TipId, distance: number): number {
    const { lastStep } = this.previous.solids[id.solid].state;
    return Math.min(speedAfter(this.lastMotion(id), lastStep, this.step, distance), this.settingsOf(id).maxSpeed);
  }

  /** How far the tip has gone since the step's start. */
  private distanceOf(state: State, { solid, tip }: TipId): number {
    return Math.max(0, crackLength(state, solid, tip) - crackLength(this.previous, solid, tip));
  }

  private maxDistance(id: TipId): number {
    return this.settingsOf(id).maxSpeed * this.step;
  }

  private legsOf({ solid, tip }: TipId): Leg[] {
    return this.legs.filter(({ release }) => release.solid === solid && release.tip === tip);
  }

  private lastMotion({ solid, tip }: TipId): TipMotion {
    return this.previous.tipMotions?.[solid][tip] ?? AT_REST;
  }

  private settingsOf({ solid }: TipId): FractureSettings {
    return this.model.solids[solid].fracture as FractureSettings;
  }
}
