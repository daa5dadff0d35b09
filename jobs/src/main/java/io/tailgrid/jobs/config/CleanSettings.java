package io.tailgrid.jobs.config;

import java.util.List;
import org.apache.hadoop.fs.Path;

/**
 * The settings of the {@code clean} job.
 *
 * @param remove the ids of the unfinished runs to remove; with none, they are only listed
 */
public record CleanSettings(Path output, List<String> remove) {

  public static CleanSettings of(Settings settings) {
    return settings.checked(CleanSettings::read);
  }

  static CleanSettings read(Settings settings) {
    return new CleanSettings(
        VarSettings.output(settings), settings.list("clean.remove", ValueType.TEXT, List.of()));
  }
}
