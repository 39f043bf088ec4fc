# A crack is blown open and fills with fluid. Its mouth is pinched shut, and then the blowing stops: the pocket of fluid
# now holds the faces apart. When the mouth is pulled open, the pocket empties.
title: A pocket of fluid in a crack
group: coupled
parameters: { blow: 8, pinch: 0.008 }
time: { end: 4, step: 0.1 }

fluid:
  density: 0.001
  viscosity: 1e-5
  grid: { box: [[-0.3, -0.4], [1.1, 0.4]], size: 0.06 }
  boundaries: { xmin: outflow, xmax: wall, ymin: wall, ymax: wall }

solids:
  - name: block
    shape: { box: [[0, -0.25], [1, 0.25]] }
    mesh: { size: 0.1 }
    material: { model: linear, E: 1000, nu: 0.3, density: 0.001 }
    supports:
      - { at: { box: [[1, -0.25], [1, 0.25]] }, displacement: [0, 0] }
      - { at: { point: [0, 0.25] }, displacement: [null, "-pinch * 6 * (ramp(t - 1, 1) - 1.5 * ramp(t - 3, 0.5))"] }
      - { at: { point: [0, -0.25] }, displacement: [null, "pinch * 6 * (ramp(t - 1, 1) - 1.5 * ramp(t - 3, 0.5))"] }
    cracks:
      - { name: crack, path: [[0, 0], [0.8, 0]], pressure: "blow * (ramp(t, 1) - ramp(t - 2, 0.5))" }

probes:
  - { name: pocket, at: [0.35, 0] }

expect:
  - name: the pocket keeps its volume
    of: fluid.sealedVolume
    over: min
    during: &shut [2.1, 3]
    like: { over: max, during: *shut }
    tolerance: 0.001
    source: The fluid is incompressible
  - { name: it is sealed and bears the faces, of: (fluid.sealedVolume > 0) * (pocket.p > blow), over: every-step, during: [2.5, 3], value: 1, within: 0, source: It takes over from the blowing and the pinch }
  - { name: it opens, of: fluid.sealedVolume, value: 0, within: 0, source: Geometry }
  - { name: and empties, of: crack.pressure / blow, value: 0, within: 0.001, source: The pressure outside }
