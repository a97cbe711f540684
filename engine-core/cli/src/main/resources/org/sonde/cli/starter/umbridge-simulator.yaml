# A model on a UM-Bridge server. The inputs and outputs fill its vectors in order.
simulator:
  use: umbridge
  url: http://localhost:4242
  # model: forward  # if the server has several
  # config: {}
outputs: [y]
