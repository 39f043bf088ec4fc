# A hemisphere of unit diameter oscillates along the floor with the speed −cos(2π f t), at Re = 10 and a
# Keulegan–Carpenter number of 5, inside a body-fitted patch (Sudhakar 2015, section 3.6.6). The floor is a plane of
# symmetry, and so is y = 0: the case holds half the body. The thesis' box is lost, so ours stands in.
title: An oscillating hemisphere
group: flow
long: true
parameters: { h: 0.2, f: 0.2 }
time: { end: 5, step: 2.5 / ceil(2.5 / h) }

fluid:
  density: 1
  viscosity: 0.1
  grid:
    box: [[-3, 0, 0], [3, 2, 2]]
    size: 3 * h
    refine: [{ box: [[-1.5, 0, 0], [1.5, 0.75, 0.75]], size: h }]
  boundaries: { xmin: wall, xmax: wall, ymin: slip, ymax: wall, zmin: slip, zmax: wall }

obstacles:
  - name: dome
    shape: { sphere: { center: [0, 0, 0], radius: 0.5 } }
    displacement: [-sin(2 * pi * f * t) / (2 * pi * f), 0, 0]
    patch: { thickness: 0.25, size: h / 2 }

# The force over the second half of the cycle, in phase with the velocity and with the acceleration.
expect:
  - &finer
    name: drag
    of: dome.fx * cos(2 * pi * f * t)
    over: mean
    during: [2.5, 5]
    like: { set: { h: 1 / 7 } }
    tolerance: 0.05
    source: "A convergence check: our own run with a finer grid and step"
  - &inertia { <<: *finer, name: inertia, of: dome.fx * sin(2 * pi * f * t) }
  - &same
    of: dome.fx
    set: { time.end: 1, fluid.quadrature: tessellation }
    like: { set: { time.end: 1 } }
    tolerance: 1e-9
    source: "A consistency check: our own run with direct divergence"
  - { <<: *same, set: { time.end: 1, fluid.quadrature: moment-fitting } }
  # The coarse variant has both grids and steps 1.75 times as large. At second order, that is three times the limit.
  - { <<: [&coarse { long: false, set: { h: 0.35 }, like: { set: { h: 0.25 } }, tolerance: 0.15 }, *finer] }
  - { <<: [*coarse, *inertia] }
