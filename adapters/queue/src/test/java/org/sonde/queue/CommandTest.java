package org.sonde.queue;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.sonde.testkit.Problems;
import org.sonde.testkit.RecordingSetup;

class CommandTest {
  private static final List<String> PIECES =
      List.of(
          "'", "\"", "\\", " ", "\n", ";", "*", "$1", "$(echo a)", "`echo b`", "{{job}}", "7[]");

  @TempDir Path folder;

  private String output(String id, String... words) throws Exception {
    return Reply.to(
            new Command(List.of(words)).fill(Map.of("job", id)), folder, Duration.ofMinutes(1))
        .text();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "printf %s \\<{{job}}\\>",
        "printf %s '<{{job}}>'",
        "printf %s \"<{{ job }}>\"",
        ": \\' \"'\" '\"' '\\'; printf '<%s>' {{job}}",
        "printf %s \"$(printf '<%s>' {{job}})\"",
        "printf %s \"`printf %s '<'{{job}}\\>`\""
      })
  void aValueStaysTextAsAWordAndInShellCode(String code) throws Exception {
    Random random = new Random(code.hashCode());
    for (int i = 0; i < 10; i++) {
      String id =
          random.ints(6, 0, PIECES.size()).mapToObj(PIECES::get).collect(Collectors.joining());
      assertThat(output(id, "printf", "%s", "<{{job}}>")).isEqualTo("<" + id + ">");
      assertThat(output(id, "env", "sh", "-ec", code)).isEqualTo("<" + id + ">");
    }
  }

  @Test
  void aScriptCanGoToStandardInput() throws Exception {
    Path script = Files.writeString(folder.resolve("it's $HOME"), "text");
    assertThat(output(script.toString(), "sh", "-c", "cat < {{job}}")).isEqualTo("text");
  }

  @ParameterizedTest
  @CsvSource({
    "'', must start with a program",
    "echo, never uses {{job}}",
    "echo|{{job}}|{{script}}, {{script}} has no value here",
    "echo|{{jbo}}|{{job}}, 'job'",
    "echo {{job}}, a list of words"
  })
  void whatCannotWorkIsRefused(String words, String fault) {
    RecordingSetup setup = new RecordingSetup(Problems.box(1, 1));
    Command.checked(List.of(words.split("\\|", -1)), "status", Command.JOB, setup);
    assertThat(setup.faults()).singleElement().asString().startsWith("status: ").contains(fault);
  }

  @Test
  void aMissingProgramIsOnlyAWarning() {
    RecordingSetup setup = new RecordingSetup(Problems.box(1, 1));
    Command.checked(List.of("no-such-qstat", "{{job}}"), "status", Command.JOB, setup);
    assertThat(setup.faults()).isEmpty();
    assertThat(setup.warnings()).singleElement().asString().contains("no program no-such-qstat");
  }
}
