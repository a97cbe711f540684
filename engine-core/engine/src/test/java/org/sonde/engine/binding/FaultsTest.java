package org.sonde.engine.binding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.entry;

import org.junit.jupiter.api.Test;
import org.sonde.engine.yaml.Place;

class FaultsTest {
  private final Faults faults = new Faults();

  private static Place line(int line) {
    return new Place("w.yaml", line, 1);
  }

  @Test
  void aFaultFoundTwiceIsCountedTwiceAndShownOnce() {
    faults.add(line(3), "wrong");
    faults.add(line(3), "wrong");
    assertThat(faults.count()).isEqualTo(2);
    assertThatThrownBy(faults::raise).hasMessage("w.yaml:3:1: wrong");
  }

  @Test
  void theFirstFiftyAreShownInTheOrderOfTheFile() {
    for (int line = 60; line > 0; line--) {
      faults.add(line(line), "wrong");
    }
    assertThatThrownBy(faults::raise)
        .hasMessageStartingWith("60 errors\nw.yaml:1:1: wrong\nw.yaml:2:1: wrong\n")
        .hasMessageEndingWith("w.yaml:50:1: wrong");
  }

  @Test
  void whatAnEarlierReleaseLetPassStopsOnlyANewStudy() {
    faults.warn(line(1), "doubtful");
    faults.addIfNew(line(2), "erased");
    faults.raise();
    assertThat(faults.warnings())
        .containsExactly(entry("doubtful", line(1)), entry("erased", line(2)));
    assertThatThrownBy(faults::raiseAsNew).hasMessage("w.yaml:2:1: erased");
  }
}
