# The wing that glides furthest without sinking too fast. The simulator gives only the coefficients
# of lift and drag; formulas make the rest of each run.
inputs:
  alpha: {range: [1, 10], unit: deg}
  span: {range: [8, 20], unit: m}
  chord: {range: [0.6, 1.4], unit: m}
simulator:
  use: expression
  outputs:
    cl: 0.11 * (alpha + 2) / (1 + 2 * chord / span)
    cd: 0.008 + 0.1 / (span * chord) + (0.11 * (alpha + 2) / (1 + 2 * chord / span))^2 * chord / (0.85 * pi * span)
outputs:
  cl: {}
  cd: {scale: log}
  glide: {formula: cl / cd}
  speed: {formula: "sqrt(16 * (200 + 0.9 * span^2) / (span * chord * cl))", unit: m/s}
  sink: {formula: speed / glide, unit: m/s}
goal: {kind: maximize, output: glide, subject-to: ["sink <= 0.8", "speed >= 26"]}
budget: {runs: 40}
