{kind: probability, of: "y <= -0.9"}  # a list means any of them; tolerance: 0.05 stops within 5%
