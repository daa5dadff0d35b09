package io.tailgrid.jobs.config;

import io.tailgrid.jobs.cell.Notation;
import java.util.Optional;
import org.apache.hadoop.fs.Path;

/**
 * Where a table is, and what the user says of how it is written.
 *
 * @param setting the one that gives it
 * @param sheet the title of its worksheet, if it is in a workbook with several
 */
public record TableSource(String setting, Path path, Notation notation, Optional<String> sheet) {
  public static TableSource plain(String setting, Path path) {
    return new TableSource(setting, path, Notation.UNKNOWN, Optional.empty());
  }
}
