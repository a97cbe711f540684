# A Dakota analysis driver, which gets the names of a parameters file and a results file.
# Put the driver's name in place of driver.sh, and list it under 'files' if it is beside this file.
simulator:
  use: dakota
  command: [sh, "{{_workflow-dir}}/driver.sh"]
  # files: [driver.sh]
  timeout: 1h
outputs: [y]  # the responses, in the driver's order
