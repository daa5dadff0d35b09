package io.tailgrid.jobs.files;

import java.util.function.Consumer;
import java.util.regex.Pattern;

/**
 * Takes passwords and signatures out of URIs as soon as they are read, so that no log, message or
 * table can show them. Hadoop's file systems take credentials from their settings, not from paths.
 */
public final class Credentials {
  /** Up to the last @ of the authority. */
  private static final String WITHIN_AUTHORITY = "[^/:\\s\"]*+:[^/\\s\"]*@";

  /**
   * A secret key may hold a slash. Digits and then a slash are a port, except on S3, which has
   * none.
   */
  private static final String WITH_A_SLASH =
      "(?:(?<=s3://|s3[an]://)[^/@:\\s\"]*+:|[^/@:\\[\\s\"]*+:(?!\\d++/))[^@\\s\",]*+@";

  private static final Pattern PASSWORD =
      Pattern.compile("(?<=://)(?:" + WITHIN_AUTHORITY + "|" + WITH_A_SLASH + ")");

  /** A question mark with a slash after it is part of a glob. */
  private static final Pattern SIGNATURE =
      Pattern.compile(
          "(?i)(://[^\\s\"]*?)\\?[^/\\s\",]*(?:sig|signature|token|key|secret|password|credential|delegation)=[^\\s\",\\]]*+");

  private final Consumer<String> warning;
  private boolean warned;

  /** The warning is given at most once. */
  public Credentials(Consumer<String> warning) {
    this.warning = warning;
  }

  public static String strip(String text) {
    return SIGNATURE.matcher(PASSWORD.matcher(text).replaceAll("")).replaceAll("$1");
  }

  /** Strips them, and warns if there were any. */
  public String dropFrom(String text) {
    String stripped = strip(text);
    if (!warned && !stripped.equals(text)) {
      warned = true;
      warning.accept(
          "Credentials in a URI are dropped unused. Give them to its file system through a Hadoop credential provider, or spark.hadoop.* settings.");
    }
    return stripped;
  }
}
