package io.tailgrid.jobs.html;

import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.List;
import java.util.stream.Collectors;

/** A whole report. It loads nothing, and its policy lets only its own scripts run. */
public record Page(String name, String title, String subtitle, List<Block> blocks, String footer) {
  private static final List<String> SCRIPTS =
      List.of(
          "tables.js",
          "/META-INF/resources/webjars/echarts/5.3.1/dist/echarts.common.min.js",
          "charts.js");

  /** What the template sees. */
  public record Parts(Page page, String style, List<String> scripts, String scriptHashes) {}

  public String html() {
    // A browser drops carriage returns before it checks a hash.
    List<String> scripts =
        SCRIPTS.stream().map(name -> Templates.resource(name).replace("\r", "")).toList();
    return Templates.render(
        "page",
        new Parts(
            this,
            Templates.resource("page.css"),
            scripts,
            scripts.stream().map(Page::hashOf).collect(Collectors.joining(" "))));
  }

  private static String hashOf(String script) {
    try {
      byte[] digest =
          MessageDigest.getInstance("SHA-256").digest(script.getBytes(StandardCharsets.UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("Every JVM has SHA-256", e);
    }
  }
}
