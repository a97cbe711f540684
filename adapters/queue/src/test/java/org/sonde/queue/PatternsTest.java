package org.sonde.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.time.Duration;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.sonde.queue.Patterns.Meaning;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class PatternsTest {
  private final RecordingSetup setup = new RecordingSetup(Problems.box(1, 1));

  private Patterns patterns(String id, String gone) {
    return Patterns.checked(Queues.options(id, gone, Duration.ZERO), setup);
  }

  @ParameterizedTest
  @CsvSource({
    "a warning;  RUN -;, ACTIVE",
    "RUN;DONE, ACTIVE",
    "DONE\r;, GONE",
    "'', GONE",
    "cannot connect;;to the server, NO_ANSWER",
    "EXIT TERM_RUNLIMIT, KILLED",
    "PEND TERM_PREEMPT, LOST"
  })
  void aReplyMeansWhatItsFirstPatternSays(String reply, Meaning meaning) {
    assertThat(patterns("", "^DONE$|EXIT|^$").read(reply.replace(';', '\n')).meaning())
        .isEqualTo(meaning);
    assertThat(setup.faults()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "'', Submitted batch job 12;, 12",
    "'', a banner;7[].pbs, 7[].pbs",
    "'', ;, ''",
    "'', see --help, ''",
    "Job <(\\d+)>, Job <31> is submitted to queue <8>., 31",
    "^\\d+, 5 nodes are down, 5",
    "(x)?y, y, ''"
  })
  void theIdIsTheLastWordOrWhatItsPatternFinds(String pattern, String reply, String id) {
    assertThat(patterns(pattern, "DONE").idIn(reply.replace(';', '\n')).orElse("")).isEqualTo(id);
  }

  @ParameterizedTest
  @CsvSource({
    "(, DONE, id: not a regular expression",
    "'', [a, gone: not a regular expression",
    "'', DONE|, gone: it matches every reply",
    "'', ^(PEND|RUN), gone: another state"
  })
  void aPatternThatCannotWorkIsRefused(String id, String gone, String fault) {
    patterns(id, gone);
    assertThat(setup.faults()).singleElement().asString().startsWith(fault);
  }

  @Test
  void noiseIsNoAnswerAndIsQuotedOnOneShortLine() {
    Patterns patterns = patterns("", "DONE");
    Random random = new Random(1);
    for (int i = 0; i < 200; i++) {
      int[] noise = random.ints(random.nextInt(600), 0, 0x100).toArray();
      Patterns.Answer answer = patterns.read(new String(noise, 0, noise.length));
      assertThat(answer.meaning()).isEqualTo(Meaning.NO_ANSWER);
      assertThat(answer.words()).hasSizeLessThan(310).doesNotContainPattern("\\p{Cc}");
    }
  }
}
