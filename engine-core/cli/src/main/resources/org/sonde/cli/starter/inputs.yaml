inputs:
  a: [0, 1]
  b: [0, 1]
