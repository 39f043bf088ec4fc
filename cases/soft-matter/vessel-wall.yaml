# A cross-section of an artery's outer layer, with a deep flaw along its inside. The pressure pulses, higher with each
# beat, until the flaw passes the toughness and tears through. The run ends there. SI units, in plane strain.
# The tear is compared with no experiment, and the constants come from different tissues.
#
# Measured
#   shear, k1, k2, dispersion, angle   Human iliac adventitia: Gasser, Ogden and Holzapfel, J. R. Soc. Interface 3 (2006).
#                                      Checked against their reprint in Liu and Marsden (2019), not against the original.
#   toughness                          5.1 ± 0.6 mJ/cm², to peel the media of human abdominal aortas round their
#                                      circumference: Sommer et al., J. Biomech. Eng. 130 (2008) 021007.
# Derived
#   fibres                             Two helices at ±angle to the circumference.
# Assumed
#   radius, thickness                  Meant as those of the tube in Gasser et al.; not checked against the original.
#   That toughness holds here          Peeling parts the layers, but this tear cuts fibres. That probably takes far more,
#                                      so the pressure at which it tears is no estimate for a real artery.
#   flaw, the pressures, beat          120/80 mmHg in the first beat. The wall is elastic, so the pace hardly matters.
#   density, maxSpeed                  Water's density. The speed only spreads the tear over several steps.
#   The wall                           Incompressible, of one layer, with no residual stress, axial stretch or fatigue.
#                                      The blood is only a pressure, also on the flaw's faces.
title: A vessel wall that tears under a pulsing pressure
group: soft
parameters:
  shear: 7640
  k1: 996600
  k2: 524.6
  dispersion: 0.226
  angle: 49.98 * pi / 180
  toughness: 51
  radius: 4.745e-3
  thickness: 0.43e-3
  flaw: 0.25e-3
  mmHg: 133.322
  systolic: 120 * mmHg
  pulse: 40 * mmHg
  climb: 40 * mmHg # In each beat
  beat: 1
  inner: radius - thickness / 2
  outer: radius + thickness / 2
time: { end: 5 * beat, step: beat / 16, until: crack-end }

solids:
  - name: wall
    shape: { circle: { center: [0, 0], radius: outer } }
    holes: [{ circle: { center: [0, 0], radius: inner } }]
    mesh: { size: 0.6e-3 }
    material:
      model: gasser-ogden-holzapfel
      shear: shear
      k1: k1
      k2: k2
      dispersion: dispersion
      density: 1000
      fibres:
        - [-y, x, "hypot(x, y) * tan(angle)"]
        - [-y, x, "-hypot(x, y) * tan(angle)"]
    supports:
      - { name: pin, at: { point: [-outer, 0] }, displacement: [0, 0] }
      - { at: { point: [-inner, 0] }, displacement: [null, 0] }
    loads:
      # A box round the bore also holds parts of the outside, so the expression tells them apart.
      - at: { box: [[-outer, -outer], [outer, outer]] }
        pressure: "hypot(x, y) > radius ? 0 : ramp(t, beat / 2) * (systolic - pulse * cos(pi * t / beat)^2 + climb * (t / beat - 0.5))"
    cracks:
      - name: flaw
        path: [[inner, 0], [inner + flaw, 0]]
        pressure: ramp(t, beat / 2) * (systolic - pulse * cos(pi * t / beat)^2 + climb * (t / beat - 0.5))
    fracture: { toughness: toughness, increment: 0.04e-3, maxSpeed: 0.64e-3 }

probes:
  - { name: top, solid: wall, at: [0, inner] }
  - { name: bottom, solid: wall, at: [0, -inner] }

expect:
  # With the energy W of the hoop stretch s, a whole tube bears the integral of W'(s) / (s^2 - 1) from the outside's s to
  # the bore's. Simpson's rule on 200 intervals and bisection give the bore's stretches below.
  - &whole
    name: a whole tube at 120 mmHg
    set: { solids.0.cracks: [], solids.0.fracture: null, climb: 0, time.end: beat }
    of: (top.dy - bottom.dy) / (2 * inner)
    during: [0, 0.5]
    value: 1.14122 - 1
    tolerance: 0.005
    source: The inflation of an incompressible tube, as in Ogden, Non-linear Elastic Deformations (1984)
  - { <<: *whole, name: and at 80 mmHg, during: [0, 1], value: 1.12946 - 1 }
  - name: the pressure has no net force
    of: pin.rx
    over: every-step
    during: [0.5, 3]
    value: 0
    within: 1e-5 * systolic * inner
    source: Equilibrium
  - { name: it starts at its toughness, long: true, set: { time.until: crack-start }, of: flaw.J, value: toughness, tolerance: 0.06, source: "Griffith's criterion; a step raises the pressure by at most 5%" }
  - { name: it tears through, of: flaw.length, value: thickness, tolerance: 0.01, source: "The wall's thickness" }
  - { name: it runs straight, tip: flaw, kink: 0, within: 1, source: Symmetry }
