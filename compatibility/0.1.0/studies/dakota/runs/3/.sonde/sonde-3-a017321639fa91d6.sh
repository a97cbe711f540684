#!/bin/sh
name='sonde-3-a017321639fa91d6'
marker=SONDE_3_A017321639FA91D6=1
folder='/elsewhere/studies/dakota/runs/3'
limit=
simulate() {
  export 'DAKOTA_PARAMETERS_FILE=params.in'
  export 'DAKOTA_RESULTS_FILE=results.out'
  exec 'sh' 'driver.sh' 'params.in' 'results.out'
}

# From here on, every job's script is the same. It needs only POSIX tools.
cd "$folder" && [ -f ".sonde/$name.sh" ] || exit 97

# Whoever creates the claim runs the simulator, so a job that is started twice still runs once.
(set -C && echo "$$ $(uname -n)" >.sonde/claim) 2>/dev/null || exit 0

# The simulator reads and prints decimal points, whatever the user's locale.
if [ -n "${LC_ALL:-}" ]; then export LANG="$LC_ALL"; fi
unset LC_ALL
export LC_NUMERIC=C

record() {
  echo "$1 $2 $began $(date +%s.%N)" >".sonde/outcome.$1" && mv -f ".sonde/outcome.$1" .sonde/outcome
}

# Prints the living descendants of the given processes, with any that left the family tree but
# are still in this job's session or carry its marker.
family() {
  if [ -r /proc/self/stat ]; then
    marked=$(grep -lzx "$marker" /proc/[0-9]*/environ | cut -d/ -f3)
    table=$(cat /proc/[0-9]*/stat | sed 's/ (.*) / /' | cut -d' ' -f1-3,5)
  else
    marked=
    table=$(ps -A -o pid= -o state= -o ppid= -o pgid=)
  fi 2>/dev/null
  # shellcheck disable=SC2086
  for pid in $(echo "$table" | awk -v self=$$ -v roots="$(echo $* $marked)" '
    BEGIN { count = split(roots, root, " "); for (i = 1; i <= count; i++) ours[root[i]] = 1 }
    $1 ~ /^[0-9]+$/ && $1 != self && $2 !~ /^Z/ { parent[$1] = $3; if ($4 == self) ours[$1] = 1 }
    END {
      do {
        grew = 0
        for (pid in parent) if (!(pid in ours) && (parent[pid] in ours)) grew = ours[pid] = 1
      } while (grew)
      for (pid in parent) if (pid in ours) print pid
    }'); do
    kill -0 "$pid" 2>/dev/null && echo "$pid"
  done
}

# Asks every descendant to end, and after about two seconds insists.
end_family() {
  members=$(family "$runner")
  kill -KILL "$runner" $timer
  kill -TERM $members
  tries=0
  while [ "$tries" -lt 30 ]; do
    members=$(family $members)
    [ -n "$members" ] || break
    tries=$((tries + 1))
    [ "$tries" -le 15 ] || kill -KILL $members
    sleep 0.1
  done
} 2>/dev/null

verdict=
timer=
trap 'verdict=signal' TERM HUP INT
began=$(date +%s.%N)
if [ -n "$limit" ]; then
  sleep "$limit" &
  timer=$!
fi
(
  (export "${marker?}" && simulate) </dev/null >stdout.log 2>stderr.log
  record exit $?
  [ -z "$timer" ] || kill -KILL "$timer"
) &
runner=$!

if [ -z "$verdict" ]; then
  wait "${timer:-$runner}" 2>/dev/null && [ -n "$timer" ] && verdict=timeout
fi
if [ -n "$verdict" ]; then
  end_family
  grep -qs '^exit 0 ' .sonde/outcome || record "$verdict" 143
fi
wait "$runner"
read -r _ status _ <.sonde/outcome && exit "$status"
