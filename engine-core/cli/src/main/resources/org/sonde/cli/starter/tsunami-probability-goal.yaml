{kind: probability, of: "peak >= 1.5"}  # a list means any of them; tolerance: 0.05 stops within 5%
