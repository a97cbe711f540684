# A test function, which takes the inputs in the order written and gives y.
simulator: {use: function, name: franke}
