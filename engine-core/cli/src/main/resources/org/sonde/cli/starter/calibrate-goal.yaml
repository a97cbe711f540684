{kind: calibrate, to: [{output: y, value: 0.5, sd: 0.05}]}
# 'to' can also name a table with those columns. Without sd, it is estimated. A column named after
# an input gives each row's known condition, and 'at' its position on a curve.
