package io.tailgrid.jobs.config;

import com.typesafe.config.ConfigRenderOptions;
import com.typesafe.config.ConfigValueFactory;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

/** Writes a value as a config file holds it, on one line and with a decimal's own digits. */
final class Hocon {
  private Hocon() {}

  static String render(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(Hocon::render).collect(Collectors.joining(", ", "[", "]"));
    }
    if (value instanceof Map<?, ?> members) {
      return members.entrySet().stream()
          .map(member -> render(member.getKey()) + " = " + render(member.getValue()))
          .collect(Collectors.joining(", ", "{ ", " }"));
    }
    return value instanceof BigDecimal decimal
        ? decimal.toPlainString()
        : ConfigValueFactory.fromAnyRef(value).render(ConfigRenderOptions.concise());
  }
}
