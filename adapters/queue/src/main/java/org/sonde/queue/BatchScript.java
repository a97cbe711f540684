package org.sonde.queue;

import static org.sonde.queue.Command.quote;

import java.util.List;
import org.sonde.api.simulation.Job;

/**
 * The script that the scheduler gets. It keeps the job's {@link JobFile}s, and runs the set-up and
 * then the job. Any POSIX shell can run it, since schedulers may ignore its first line.
 */
final class BatchScript {
  private static final String START =
      """
      cd "$sonde_folder" && [ -f "$sonde_script" ] && [ ! -e "$sonde_name.stop" ] || exit 97
      # A job that was submitted twice, or requeued, starts once.
      (set -C && echo "0 $sonde_pause" >"$sonde_name.beat") 2>/dev/null || exit 0
      exec >>"$sonde_log" 2>&1
      (
        trap 'kill $!; exit' TERM
        count=0
        while :; do
          sleep "$sonde_pause" &
          wait $!
          kill -0 $$ && ! grep -qs ') Z ' /proc/$$/stat || exit
          [ ! -e "$sonde_name.stop" ] || kill -TERM $$
          count=$((count + 1))
          echo "$count $sonde_pause" >"$sonde_name.beat"
        done
      ) </dev/null >/dev/null 2>&1 &
      export SONDE_HEARTBEAT=$!
      sonde_end=
      sonde_job=
      sonde_exit() {
        echo "${sonde_end:-exit $1}" >"$sonde_folder/$sonde_name.end"
        kill "$SONDE_HEARTBEAT" || :
      } 2>/dev/null
      sonde_stop() {
        sonde_end=${sonde_end:-$1}
        [ -n "$sonde_job" ] || exit 143
        kill -TERM "$sonde_job" 2>/dev/null || :
      }
      trap 'sonde_exit $?' EXIT
      trap 'sonde_stop signal' TERM HUP INT
      trap 'sonde_stop "limit SIGUSR1"' USR1
      trap 'sonde_stop "limit SIGUSR2"' USR2
      trap 'sonde_stop "limit SIGXCPU"' XCPU
      cd ..
      """;

  /** In the background, so that a signal to this shell alone is passed on at once. */
  private static final String RUN =
      """
      /bin/sh "$sonde_script" "$sonde_name" &
      sonde_job=$!
      while :; do
        wait "$sonde_job" && sonde_status=0 || sonde_status=$?
        kill -0 "$sonde_job" 2>/dev/null || exit "$sonde_status"
      done
      """;

  private BatchScript() {}

  static String of(Job job, List<String> setup, long secondsBetweenBeats) {
    StringBuilder script = new StringBuilder("#!/bin/bash\n");
    script.append("sonde_name=" + quote(job.name()) + "\n");
    script.append("sonde_folder=" + quote(JobFile.folder(job)) + "\n");
    script.append("sonde_script=" + quote(job.script().toAbsolutePath()) + "\n");
    script.append("sonde_log=" + quote(job.log().toAbsolutePath()) + "\n");
    script.append("sonde_pause=" + secondsBetweenBeats + "\n").append(START);
    for (String line : setup) {
      script.append("{ :\n" + line + "\n} || { echo 'this set-up line failed:' " + quote(line));
      script.append("; exit 98; }\n");
    }
    return script.append(RUN).toString();
  }
}
