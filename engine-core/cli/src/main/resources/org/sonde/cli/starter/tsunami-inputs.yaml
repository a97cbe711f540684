inputs:
  height: {range: [2, 9], unit: m}
  x: {range: [25, 50], unit: km}
  y: {range: [25, 50], unit: km}
