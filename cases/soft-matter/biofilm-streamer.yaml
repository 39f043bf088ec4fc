# A biofilm streamer hangs behind a pillar in a microchannel. The flow rises steadily; the streamer stretches and creeps,
# until its tail tears off at a nick. SI units, in plane strain. Half of the channel is solved: y = 0 is its middle.
# The tear is compared with no experiment, and the constants come from different biofilms. Stoodley et al., J. Ind.
# Microbiol. Biotechnol. 29 (2002) 361, saw tails creep and break from their heads.
#
# Measured
#   G                The shear modulus of mixed-species streamers: Stoodley et al., Biotechnol. Bioeng. 65 (1999) 83.
#                    Not checked against the original. Reported elastic moduli span 17 to 6000 Pa: Aggarwal and
#                    Hozalski, Biofouling 26 (2010) 479.
#   relaxationTime   About 18 min in many biofilms: Shaw et al., Phys. Rev. Lett. 93 (2004) 098102.
#   The fluid        Water at 20 °C, rounded.
# Derived
#   E, shear         The spring's and the branch's shares of G, with E = 3 G for an incompressible solid.
# Assumed
#   toughness        We know of no measurement on streamers. It sets the flow at which the tail tears off.
#   lasting          The share of G that never relaxes. Biofilms flow in the end, but a solid needs a spring.
#   The streamer     Neo-Hookean, incompressible, impermeable and as dense as water. It does not grow.
#   Sizes and flow   Ours. The streamer is a sheet, where a real one is a thread; it is nicked on both sides and cannot flap.
title: A biofilm streamer that tears off
group: soft
parameters:
  G: 27
  relaxationTime: 18 * 60
  lasting: 0.1
  toughness: 1e-5
  um: 1e-6
  H: 150 * um # Half of the channel's width
  U: 0.03 # The speed in its middle at the time T
  T: 600
  root: 100 * um
  length: 140 * um
  half: 20 * um # Of the streamer's thickness
time: { end: T, step: 30, until: separation }

fluid:
  density: 1000
  viscosity: 1e-3
  grid:
    box: [[0, 0], [500 * um, H]]
    size: 30 * um
    refine:
      - { box: [[root, 0], [270 * um, 25 * um]], size: 6 * um }
  boundaries:
    xmin: { velocity: [U * (1 - (y / H)^2) * t / T, 0] }
    xmax: outflow
    ymin: slip
    ymax: wall

obstacles:
  - { name: pillar, shape: { circle: { center: [80 * um, 0], radius: 30 * um } } }

solids:
  - name: streamer
    shape: { box: [[root, 0], [root + length, half]] }
    mesh: { size: 12 * um }
    material:
      model: neo-hookean
      E: 3 * lasting * G
      nu: 0.5
      density: 1000
      branches: [{ shear: (1 - lasting) * G, relaxationTime: relaxationTime }]
    supports:
      - { name: root, at: { box: [[root, 0], [root, half]] }, displacement: [0, 0] }
      - { at: { box: [[root, 0], [root + length, 0]] }, displacement: [null, 0] }
    cracks:
      - { name: nick, path: [[140 * um, half], [140 * um, 12 * um]] }
    fracture: { toughness: toughness, increment: 5 * um }

probes:
  - { name: tail, solid: streamer, at: [root + length, 0] }

expect:
  - { name: the tail tears off, of: streamer.pieces, value: 2, within: 0, source: "Stoodley et al. (2002), in kind only" }
  # The last step is left out: it is not solved.
  - name: the root bears the drag
    of: root.rx / streamer.fx
    over: every-step
    during: [0, 300]
    value: -1
    tolerance: 0.01
    source: Equilibrium, since the streamer hardly accelerates
  - name: what flows in flows out
    of: flux.xmax
    over: every-step
    during: [0, 300]
    value: 2 / 3 * U * H * t / T
    tolerance: 0.005
    source: Conservation of mass
  - name: it creeps under a small, rising pull
    set:
      fluid: null
      obstacles: null
      time: { end: T, step: 5 }
      solids.0.cracks: []
      solids.0.fracture: null
      solids.0.supports.0.displacement: [0, null]
      solids.0.loads: [{ at: { box: [[root + length, 0], [root + length, half]] }, traction: [1e-3 * G * t / T, 0] }]
    of: tail.dx / length
    value: 1e-3 / 4 / lasting * (1 - (1 - lasting) * relaxationTime / lasting / T * (1 - exp(-lasting * T / relaxationTime)))
    tolerance: 0.01
    source: The creep function of a standard linear solid, integrated over the ramp
