# Any program, started without a shell in a new folder for each run. {{a}} is the input's value.
# This one is a stand-in that runs as it is: put your own in its place.
simulator:
  use: process
  command: [awk, 'BEGIN { printf "y = %.12g\n", sin(5 * {{a}}) * cos(3 * {{b}}) }']
  # templates: {input.txt: input.txt.in}  # a file to write for each run: its template
  # files: [mesh.dat]                     # files to copy in
  timeout: 1h
  outputs:
    y: {from: stdout, pattern: 'y = (\S+)'}  # or from a file, by pattern, json or column
