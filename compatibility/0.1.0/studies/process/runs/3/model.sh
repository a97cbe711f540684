# Logs each call beside the workflow. Run 2 fails, and run 6 waits while the file 'hold' is there.
echo "$3" >>"$4/calls"
[ "$3" != 2 ] || exit 1
while [ "$3" = 6 ] && [ -e "$4/hold" ]; do sleep 0.1; done
awk -v a="$1" -v b="$2" 'BEGIN { printf "y = %.12g\n", sin(5 * a) * b }'
