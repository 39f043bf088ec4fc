# A NACA 0012 airfoil of unit chord at 35° starts from rest and reaches unit speed at t = 0.8, with Re = 100
# (Sudhakar 2015, equation 3.51). Its patch keeps the thin trailing edge from rippling the forces as it crosses cells.
# The thesis' curves are lost, so the checks are of convergence.
title: An accelerating airfoil
group: flow
long: true
parameters: { h: 0.05, start: 0.8 }
time: { end: 1.6, step: 0.8 * h }

fluid:
  density: 1
  viscosity: 0.01
  grid:
    box: [[-12, -10], [12, 10]]
    size: 80 * h
    refine: [{ box: [[-1.25, -0.4], [1, 0.4]], size: h }]
  boundaries: { xmin: wall, xmax: outflow, ymin: slip, ymax: slip }

obstacles:
  - name: foil
    shape:
      polygon:
        [
          [1, 0], [0.99572, 0.00062], [0.98296, 0.00245], [0.96194, 0.0054], [0.93301, 0.00933],
          [0.89668, 0.01408], [0.85355, 0.01944], [0.80438, 0.02522], [0.75, 0.0312], [0.69134, 0.03719],
          [0.62941, 0.04295], [0.56526, 0.04826], [0.5, 0.05286], [0.43474, 0.05651], [0.37059, 0.05896],
          [0.30866, 0.05999], [0.25, 0.05941], [0.19562, 0.05711], [0.14645, 0.05308], [0.10332, 0.04738],
          [0.06699, 0.04015], [0.03806, 0.03158], [0.01704, 0.0219], [0.00428, 0.01132], [0, 0],
          [0.00428, -0.01132], [0.01704, -0.0219], [0.03806, -0.03158], [0.06699, -0.04015], [0.10332, -0.04738],
          [0.14645, -0.05308], [0.19562, -0.05711], [0.25, -0.05941], [0.30866, -0.05999], [0.37059, -0.05896],
          [0.43474, -0.05651], [0.5, -0.05286], [0.56526, -0.04826], [0.62941, -0.04295], [0.69134, -0.03719],
          [0.75, -0.0312], [0.80438, -0.02522], [0.85355, -0.01944], [0.89668, -0.01408], [0.93301, -0.00933],
          [0.96194, -0.0054], [0.98296, -0.00245], [0.99572, -0.00062],
        ]
    center: [0.5, 0]
    rotation: { degrees: -35 }
    displacement: ["t < start ? (start / pi * sin(pi * t / start) - t) / 2 : start / 2 - t", 0]
    patch: { thickness: 0.12, layers: round(0.3 / h), size: h / 2 }

expect:
  - &finer { of: foil.fx, over: mean, during: [0.4, 1.6], like: { set: { h: 0.025 } }, tolerance: 0.02, source: "A convergence check: our own run with half the cells' size and step" }
  - { <<: *finer, of: foil.fy }
  - &same
    of: foil.fy
    set: { time.end: 0.4, fluid.quadrature: tessellation }
    like: { set: { time.end: 0.4 } }
    tolerance: 1e-9
    source: "A consistency check: our own run with direct divergence"
  - { <<: *same, set: { time.end: 0.4, fluid.quadrature: moment-fitting } }
  # The coarse variant compares twice the cells' size and step with the case itself. At second order, that is four times the limit.
  - &coarse { <<: *finer, long: false, set: { h: 0.1 }, like: { set: {} }, tolerance: 0.08 }
  - { <<: *coarse, of: foil.fy }
