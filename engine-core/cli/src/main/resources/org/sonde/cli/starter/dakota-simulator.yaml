# A Dakota analysis driver, which gets the names of a parameters file and a results file.
# Put the name of yours, beside this file, in place of driver.sh.
simulator:
  use: dakota
  command: [sh, "{{_workflow-dir}}/driver.sh"]
  # files: [mesh.dat]  # files to copy into each run's folder
  timeout: 1h
outputs: [y]  # the responses, in the driver's order
