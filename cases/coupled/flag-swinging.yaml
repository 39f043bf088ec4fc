# Benchmark FSI2 of Turek and Hron (2006): a flag ten times as dense as the fluid swings widely at Re = 100.
# The inflow starts faster than in the benchmark, and the flag is shaken twice, so that it settles sooner.
title: A heavy flag that swings (Turek–Hron FSI2)
group: coupled
long: true
parameters:
  U: 1
  H: 0.41
  h: 0.005
  edge: 0.1999 + sqrt(0.05^2 - 0.01^2)
  halfway: 0.1999 + sqrt(0.05^2 - 0.005^2)
time: { end: 4.4, step: 0.004 }

fluid:
  density: 1000
  viscosity: 1
  order: 2
  grid:
    box: [[0, 0], [2.5, H]]
    size: 0.1
    refine:
      - { box: [[0, 0], [0.9, H]], size: 0.03 }
      - { box: [[0.145, 0.145], [0.25, 0.255]], size: 1.8 * h }
      - { box: [[0.25, 0.115], [0.6, 0.29]], size: [4 * h, h] }
      - { box: [[0.57, 0.115], [0.602, 0.29]], size: h }
  boundaries:
    xmin: { velocity: ["6 * U * y * (H - y) / H^2 * ramp(t, 0.5)", 0] }
    xmax: outflow
    ymin: wall
    ymax: wall

obstacles:
  - { name: cylinder, shape: { circle: { center: [0.2, 0.2], radius: 0.05 } } }

solids:
  - name: flag
    # Its root is the cylinder's arc, drawn a little inside so that no fluid lies between the two.
    shape:
      polygon: [[edge, 0.19], [0.6, 0.19], [0.6, 0.21], [edge, 0.21], [halfway, 0.205], [0.2499, 0.2], [halfway, 0.195]]
    mesh: { size: 0.007 }
    material: { model: st-venant-kirchhoff, E: 1.4e6, nu: 0.4, density: 10000 }
    bodyForce: [0, (t > 0.5) * (t < 1.5) * 4 * sin(2 * pi * (t - 0.5) / 0.5)]
    supports:
      # A box that ended right at the corners would make tiny elements there, which this law lets collapse.
      - { at: { box: [[0.24, 0.1915], [0.25, 0.2085]] }, displacement: [0, 0] }
      - { at: { point: [edge, 0.19] }, displacement: [0, 0] }
      - { at: { point: [edge, 0.21] }, displacement: [0, 0] }

probes:
  - { name: tip, solid: flag, at: [0.6, 0.2] }

expect:
  - &amplitude
    of: tip.dy
    over: amplitude
    during: &settled [2.75, 4.4]
    value: 0.0816
    tolerance: 0.05
    source: &reference Turek and Hron (2006), case FSI2; converged values of the FeatFlow benchmark
  - &frequency { of: tip.dy, over: frequency, during: *settled, value: 1.93, tolerance: 0.02, source: *reference }
  # The coarse variant has cells and steps four times as large, and is read as soon as the shaking has died down. The flag's
  # corners make the error one of first order, so it gets four times the limits.
  - <<: [&early { long: false, during: [1.9, 3.5] }, *amplitude]
    set: &coarse
      { h: 0.02, time: { end: 3.5, step: 0.016 }, fluid.grid.size: 0.4, fluid.grid.refine.0.size: 0.12, solids.0.mesh.size: 0.028 }
    tolerance: 0.2
  - { <<: [*early, *frequency], set: *coarse, tolerance: 0.08 }
