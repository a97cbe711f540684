# You make the runs: 'sonde ask STUDY' hands them out, and 'sonde tell STUDY CSV' takes the results.
simulator: manual
outputs: [y]
