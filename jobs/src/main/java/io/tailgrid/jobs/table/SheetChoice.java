package io.tailgrid.jobs.table;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Finding;
import io.tailgrid.engine.check.Names;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.config.TableSource;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;

/** Picks the separator of a text, or the worksheet of a workbook, that holds a table. */
record SheetChoice(
    TableSource source, Shape shape, Map<String, String> partition, Consumer<Finding> findings) {

  Sample among(TextFile text) {
    return CsvSheet.candidates(text).stream()
        .map(sheet -> Sample.of(sheet, shape, partition))
        .max(Sample.MERIT)
        .orElseThrow();
  }

  /** The one that is asked for, or else the only one that holds such a table or bears its name. */
  Sample among(Workbook book) {
    if (source.sheet().isPresent()) {
      return sample(
          book,
          titled(book.tabs(), source.sheet().get())
              .orElseThrow(
                  () ->
                      new BadInputException(
                          book.archive().name()
                              + " has no sheet "
                              + Words.quoted(source.sheet().get())
                              + ". Set sheet to one of: "
                              + titles(book.tabs())
                              + ".")));
    }
    List<Workbook.Tab> visible = book.tabs().stream().filter(tab -> !tab.hidden()).toList();
    List<Workbook.Tab> complete =
        visible.stream()
            .filter(
                tab -> {
                  Sample sample = sample(book, tab);
                  return sample.isComplete() || sample.failure().isPresent();
                })
            .toList();
    if (complete.size() <= 1) {
      return (complete.isEmpty() ? visible : complete)
          .stream()
              .map(tab -> sample(book, tab))
              .max(Sample.MERIT)
              .orElseThrow(
                  () ->
                      new BadInputException(
                          book.archive().name()
                              + " shows no worksheet. Save it again, or set sheet."));
    }
    String choices =
        book.archive().name()
            + " has several sheets that "
            + source.setting()
            + " could be: "
            + titles(complete)
            + ". ";
    String cure = "Name one, as in " + source.setting() + " = { path = ..., sheet = ... }.";
    Workbook.Tab namesake =
        titled(complete, source.setting()).orElseThrow(() -> new BadInputException(choices + cure));
    findings.accept(
        Finding.warning(
            "assumed_format",
            book.archive().name(),
            null,
            choices + "Only " + Words.quoted(namesake.title()) + " is read. " + cure));
    return sample(book, namesake);
  }

  private Sample sample(Workbook book, Workbook.Tab tab) {
    return Sample.of(new XlsxSheet(book, tab), shape, partition);
  }

  private static Optional<Workbook.Tab> titled(List<Workbook.Tab> tabs, String title) {
    return tabs.stream()
        .filter(tab -> Names.fold(tab.title()).equalsIgnoreCase(Names.fold(title)))
        .findFirst();
  }

  private static String titles(List<Workbook.Tab> tabs) {
    return tabs.stream()
        .limit(20)
        .map(tab -> Words.quoted(tab.title()))
        .collect(Collectors.joining(", "));
  }
}
