{kind: excursion, threshold: 0.5}  # where the output exceeds the threshold
