// What each key of a case and each column of a history is: its dimension, and how it turns.

/** `per` is 1 for what a 2D case gives per unit depth, and −1 for the inverse of that. */
const quantity = (length, time, mass, per = 0) => ({ length, time, mass, per });

export const NUMBER = quantity(0, 0, 0);
export const LENGTH = quantity(1, 0, 0);
export const TIME = quantity(0, 1, 0);
export const SPEED = quantity(1, -1, 0);
export const ACCELERATION = quantity(1, -2, 0);
export const DENSITY = quantity(-3, 0, 1);
export const VISCOSITY = quantity(-1, -1, 1);
export const STRESS = quantity(-1, -2, 1);
export const TOUGHNESS = quantity(0, -2, 1);
export const INTENSITY = quantity(-0.5, -2, 1);
export const FORCE = quantity(1, -2, 1, 1);
export const ENERGY = quantity(2, -2, 1, 1);
export const MOMENT = quantity(2, -2, 1, 1);
export const MOMENTUM = quantity(1, -1, 1, 1);
export const ANGULAR_MOMENTUM = quantity(2, -1, 1, 1);
export const VOLUME = quantity(3, 0, 0, 1);
export const FLOW_RATE = quantity(3, -1, 0, 1);
export const RESISTANCE = quantity(-4, -1, 1, -1);

export const AXES = ["x", "y", "z"];

/**
 * A change of the whole case: x′ = length · (Q x + shift + drift · t), with p′ = p + pressure before the units change.
 * Q is a signed permutation: new axis k is `signs[k]` times old axis `axes[k]`.
 */
export class Change {
  constructor(
    dimension,
    { units = {}, axes = [0, 1, 2], signs = [1, 1, 1], shift = [0, 0, 0], drift = 0, pressure = 0 },
  ) {
    this.dimension = dimension;
    this.units = { length: 1, time: 1, mass: 1, ...units };
    this.axes = axes.slice(0, dimension);
    this.signs = signs;
    this.shift = shift;
    /** The speed of the old frame in the new one, along x. */
    this.drift = drift;
    this.pressure = pressure;
    const isEven = (axes[0] + 1) % 3 === axes[1];
    this.determinant = signs[0] * signs[1] * signs[2] * (isEven ? 1 : -1);
  }

  /** A value in the new units over that in the old. */
  factor({ length, time, mass, per }) {
    const { units, dimension } = this;
    return units.length ** (length - (3 - dimension) * per) * units.time ** time * units.mass ** mass;
  }

  /** Also of a point in x and y of a 3D case. */
  point(point) {
    return point.map((_, k) => this.units.length * (this.signs[k] * point[this.axes[k]] + this.shift[k]));
  }

  /** The new name of a side of the box, such as `xmin`. */
  side(name) {
    const k = this.axes.indexOf(AXES.indexOf(name[0]));
    return AXES[k] + (name.endsWith("max") === this.signs[k] > 0 ? "max" : "min");
  }
}
