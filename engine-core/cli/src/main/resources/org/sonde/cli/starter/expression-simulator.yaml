# A formula in the inputs for each output.
simulator:
  use: expression
  outputs:
    y: sin(5 * a) * cos(3 * b)
