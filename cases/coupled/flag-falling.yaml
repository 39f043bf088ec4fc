# Benchmark CSM3 of Turek and Hron (2006): an elastic flag is let go, and swings under its weight. Its root is clamped
# along an arc of the cylinder of radius 0.05 about (0.2, 0.2).
title: A flag that swings under gravity (Turek–Hron CSM3)
group: coupled
parameters:
  edge: 0.2 + sqrt(0.05^2 - 0.01^2)
  halfway: 0.2 + sqrt(0.05^2 - 0.005^2)
time: { end: 10, step: 0.005 }

solids:
  - name: flag
    shape:
      polygon: [[edge, 0.19], [0.6, 0.19], [0.6, 0.21], [edge, 0.21], [halfway, 0.205], [0.25, 0.2], [halfway, 0.195]]
    mesh: { size: 0.007 }
    material: { model: st-venant-kirchhoff, E: 1.4e6, nu: 0.4, density: 1000 }
    bodyForce: [0, -2]
    supports:
      # The box stops just short of the flag's top and bottom, so that it holds the arc alone.
      - { name: root, at: { box: [[0.24, 0.19001], [0.25, 0.20999]] }, displacement: [0, 0] }

probes:
  - { name: tip, solid: flag, at: [0.6, 0.2] }

expect:
  - { of: tip.dy, over: amplitude, during: &last [9, 10], value: 0.06516, tolerance: 0.02, source: &reference "Turek and Hron (2006), case CSM3" }
  - { of: tip.dx, over: amplitude, during: *last, value: 0.014305, tolerance: 0.02, source: *reference }
  - { of: tip.dy, over: frequency, value: 1.0995, tolerance: 0.01, source: *reference }
