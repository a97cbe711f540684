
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

# Whether a process is the batch script's heartbeat, or a child of that.
is_heartbeat() {
  [ -n "${SONDE_HEARTBEAT:-}" ] && read -r _ _ _ parent _ <"/proc/$1/stat" &&
    { [ "$1" = "$SONDE_HEARTBEAT" ] || [ "$parent" = "$SONDE_HEARTBEAT" ]; }
}

# Finds the file in which the kernel counts this job's kills for want of memory. Only a control
# group of the job's own will do: in a shared one, the victim may be anybody's.
find_counter() {
  group=
  while IFS=: read -r _ controllers path; do
    case ,$controllers, in
      *,memory,*) group=/sys/fs/cgroup/memory$path file=memory.oom_control && break ;;
      ,,) group=/sys/fs/cgroup$path file=memory.events ;;
    esac
  done </proc/self/cgroup
  [ -n "$group" ] || return
  batch=
  if [ "/proc/$PPID/exe" -ef /bin/bash ] || [ "/proc/$PPID/exe" -ef /bin/sh ]; then batch=$PPID; fi
  while read -r member; do
    [ "$member" = $$ ] || [ "$member" = "$batch" ] || is_heartbeat "$member" || return
  done <"$group/cgroup.procs" && counter=$group/$file
} 2>/dev/null

count_kills() {
  kills=0
  [ -z "$counter" ] || while read -r key count; do
    [ "$key" != oom_kill ] || kills=$count
  done <"$counter"
} 2>/dev/null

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

counter=
verdict=
timer=
trap 'verdict=signal' TERM HUP INT
find_counter
count_kills
kills_before=$kills
began=$(date +%s.%N)
if [ -n "$limit" ]; then
  sleep "$limit" &
  timer=$!
fi
(
  (export "${marker?}" && simulate) </dev/null >stdout.log 2>stderr.log
  status=$?
  count_kills
  if [ "$kills" -gt "$kills_before" ]; then record memory "$status"; else record exit "$status"; fi
  [ -z "$timer" ] || kill -KILL "$timer"
) &
runner=$!

if [ -z "$verdict" ]; then
  wait "${timer:-$runner}" 2>/dev/null && [ -n "$timer" ] && verdict=timeout
fi
if [ -n "$verdict" ]; then
  # systemd makes this file as the machine goes down.
  if [ "$verdict" = signal ] && [ -e /run/nologin ]; then verdict=shutdown; fi
  end_family
  # A program may just have beaten its time-out. But a signal to the whole job may have reached
  # its solver first, and then status 0 is only a wrapper's.
  { [ "$verdict" = timeout ] && grep -qs '^exit 0 ' .sonde/outcome; } || record "$verdict" 143
fi
wait "$runner"
read -r _ status _ <.sonde/outcome && exit "$status"
