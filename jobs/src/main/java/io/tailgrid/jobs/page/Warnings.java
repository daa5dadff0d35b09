package io.tailgrid.jobs.page;

import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.html.Block;
import io.tailgrid.jobs.html.Cell;
import io.tailgrid.jobs.html.Fold;
import io.tailgrid.jobs.html.Listing;
import io.tailgrid.jobs.html.Notes;
import io.tailgrid.jobs.html.Nothing;
import io.tailgrid.jobs.html.Remark;
import io.tailgrid.jobs.html.Section;
import io.tailgrid.jobs.html.Tiles;
import io.tailgrid.jobs.html.Tone;
import io.tailgrid.jobs.report.Terminal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A run's findings, as its report shows them. */
public record Warnings(List<Finding> findings) {
  private static final int MOST_SHOWN = 4;
  private static final int MOST_LISTED = 300;
  private static final String TITLE = "Data warnings";

  private List<Finding> warnings() {
    return findings.stream()
        .filter(finding -> finding.severity() == Finding.Severity.WARNING)
        .toList();
  }

  Tiles.Tile tile() {
    int count = warnings().size();
    return new Tiles.Tile(
        TITLE,
        Cell.count(count).in(count > 0 ? Tone.DOUBT : Tone.GOOD),
        count > 0 ? "read them below" : "none");
  }

  Section half() {
    return Section.half(TITLE, blocks());
  }

  /** Only if there is something to say. */
  Block full() {
    return findings.isEmpty() ? new Nothing() : Section.full(TITLE, blocks());
  }

  /**
   * The first of each kind comes before the second of any, so that one kind cannot crowd out the
   * others.
   */
  private Block[] blocks() {
    Map<String, Integer> seen = new HashMap<>();
    Map<Finding, Integer> places = new HashMap<>();
    findings.forEach(finding -> places.put(finding, seen.merge(finding.check(), 1, Integer::sum)));
    List<Finding> all =
        findings.stream()
            .sorted(
                Comparator.comparing(Finding::severity)
                    .thenComparingInt(finding -> places.getOrDefault(finding, 0)))
            .toList();
    int count = warnings().size();
    List<Block> blocks = new ArrayList<>();
    blocks.add(
        count == 0
            ? new Remark("There are none.")
            : new Notes(
                all.stream()
                    .limit(Math.min(count, MOST_SHOWN))
                    .map(finding -> Terminal.printable(finding.message()))
                    .toList()));
    if (all.size() > Math.min(count, MOST_SHOWN)) {
      blocks.add(
          new Fold(
              "All findings: "
                  + Words.count(count, "warning")
                  + " and "
                  + Words.count(all.size() - count, "routine note"),
              List.of(
                  Listing.firstOf(
                      "data_quality",
                      List.of("Severity", "Check", "Message"),
                      all,
                      MOST_LISTED,
                      finding ->
                          List.of(
                              Cell.of(Words.label(finding.severity())),
                              Cell.of(finding.check()),
                              Cell.of(finding.message()))))));
    }
    return blocks.toArray(Block[]::new);
  }
}
