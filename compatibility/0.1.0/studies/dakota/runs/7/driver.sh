awk '$2 == "a" { a = $1 } $2 == "b" { b = $1 } END { printf "%.15g y\n", sin(5 * a) * b }' "$1" >"$2"
