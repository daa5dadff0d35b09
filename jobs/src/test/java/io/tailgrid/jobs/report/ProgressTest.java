package io.tailgrid.jobs.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.api.Test;

/** Progress, on a clock that the test moves. */
class ProgressTest {
  private final ByteArrayOutputStream shown = new ByteArrayOutputStream();
  private long seconds;

  @Test
  void aPersonSeesABarWithTheTimeLeft() {
    assertThat(advance(true))
        .contains("\r\033[Kstep [######------------------] 25%, 1:30 left")
        .doesNotContain("\n")
        .endsWith("\r\033[K");
  }

  @Test
  void aSchedulerSeesAPlainLineNowAndThen() {
    assertThat(advance(false).lines()).containsExactly("step", "step: 25%, 1:30 left");
  }

  private String advance(boolean interactive) {
    try (Progress progress =
        new Progress(
            new PrintStream(shown, true, StandardCharsets.UTF_8),
            "step",
            interactive,
            () -> seconds * 1_000_000_000L)) {
      for (long time : new long[] {3, 30, 33}) {
        seconds = time;
        progress.update((double) time / 120);
      }
    }
    return shown.toString(StandardCharsets.UTF_8);
  }
}
