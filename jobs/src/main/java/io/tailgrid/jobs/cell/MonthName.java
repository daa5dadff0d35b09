package io.tailgrid.jobs.cell;

import java.time.Month;
import java.time.format.TextStyle;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/** A month that is written as a word, and the calendar that it belongs to. */
record MonthName(int number, boolean solarHijri) {
  private static final int SHORTEST = 2;
  private static final Map<String, MonthName> NAMES = names();

  /** The word is in lower case, and may be cut short as far as it still names one month. */
  static Optional<MonthName> of(String word) {
    return Optional.ofNullable(NAMES.get(word));
  }

  private static Map<String, MonthName> names() {
    Map<String, Set<MonthName>> meanings = new HashMap<>();
    for (String language : List.of("en", "de", "fr", "es", "it", "pt", "nl")) {
      for (Month month : Month.values()) {
        String name =
            month
                .getDisplayName(TextStyle.FULL, Locale.forLanguageTag(language))
                .toLowerCase(Locale.ROOT);
        for (int length = name.length(); length > SHORTEST; length--) {
          meanings
              .computeIfAbsent(name.substring(0, length), any -> new HashSet<>())
              .add(new MonthName(month.getValue(), false));
        }
      }
    }
    Map<String, MonthName> names = new HashMap<>(Map.of("mrz", new MonthName(3, false)));
    meanings.forEach(
        (name, months) -> {
          if (months.size() == 1) {
            names.put(name, months.iterator().next());
          }
        });
    add(names, "ژانویه فوریه مارس آوریل مه ژوئن ژوئیه اوت سپتامبر اکتبر نوامبر دسامبر", false);
    add(names, "ینایر فبرایر مارس أبریل مایو یونیو یولیو أغسطس سبتمبر أکتوبر نوفمبر دیسمبر", false);
    add(names, "فروردین اردیبهشت خرداد تیر مرداد شهریور مهر آبان آذر دی بهمن اسفند", true);
    add(
        names,
        "farvardin ordibehesht khordad tir mordad shahrivar mehr aban azar dey bahman esfand",
        true);
    return Map.copyOf(names);
  }

  private static void add(Map<String, MonthName> names, String year, boolean solarHijri) {
    String[] months = year.split(" ", -1);
    for (int month = 0; month < months.length; month++) {
      names.put(months[month], new MonthName(month + 1, solarHijri));
    }
  }
}
