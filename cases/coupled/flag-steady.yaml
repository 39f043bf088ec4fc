# Benchmark FSI1 of Turek and Hron (2006): an elastic flag behind a cylinder, in steady flow at Re = 20.
title: A flag in steady flow (Turek–Hron FSI1)
group: coupled
parameters:
  U: 0.2
  H: 0.41
  h: 0.005
  edge: 0.1999 + sqrt(0.05^2 - 0.01^2)
  halfway: 0.1999 + sqrt(0.05^2 - 0.005^2)

fluid:
  density: 1000
  viscosity: 1
  order: 2
  grid:
    box: [[0, 0], [2.5, H]]
    size: 0.1
    refine:
      - { box: [[0, 0], [0.8, H]], size: 0.03 }
      - { box: [[0.14, 0.14], [0.26, 0.26]], size: h }
      - { box: [[0.59, 0.185], [0.61, 0.215]], size: h / 3 }
  boundaries:
    xmin: { velocity: ["6 * U * y * (H - y) / H^2 * ramp(t, 2)", 0] }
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
    mesh: { size: 0.005 }
    material: { model: st-venant-kirchhoff, E: 1.4e6, nu: 0.4, density: 1000 }
    supports:
      - { name: root, at: { box: [[0.24, 0.19001], [0.25, 0.20999]] }, displacement: [0, 0] }

probes:
  - { name: tip, solid: flag, at: [0.6, 0.2] }

expect:
  - { name: drag, of: cylinder.fx + flag.fx, value: 14.294, tolerance: 0.01, source: &reference "Turek and Hron (2006), case FSI1" }
  - { name: lift, of: cylinder.fy + flag.fy, value: 0.7637, tolerance: 0.03, source: *reference }
  - { of: tip.dy, value: 0.00082088, tolerance: 0.03, source: *reference }
