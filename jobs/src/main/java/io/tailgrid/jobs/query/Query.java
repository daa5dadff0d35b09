package io.tailgrid.jobs.query;

import io.tailgrid.engine.check.BadInputException;
import io.tailgrid.engine.check.Words;
import io.tailgrid.jobs.grid.Failures;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.apache.spark.SparkThrowable;
import org.apache.spark.sql.AnalysisException;
import org.apache.spark.sql.SparkSession;

/** One statement of Spark SQL that can only read. */
public final class Query {
  private static final String COMMENTS =
      "(?:\\s++|--[^\\n]*+|/\\*(?:[^*/]|\\*(?!/)|/(?!\\*))*+\\*/)*+";
  private static final Pattern READING =
      Pattern.compile("(?i)" + COMMENTS + "(?:\\(|(?:select|with|from|values|table)\\b)");
  private static final Pattern DESCRIBING =
      Pattern.compile("(?i)" + COMMENTS + "(?:show|desc|describe)\\b");

  /**
   * The classes of SQLSTATE that blame the statement: its data, its syntax or names, and features
   * that are lacking.
   */
  private static final Pattern USERS_FAULT = Pattern.compile("(21|22|42|0A).*");

  private final String text;

  private Query(String text) {
    this.text = text;
  }

  public static Query of(String sql) {
    if (sql.isBlank()) {
      throw new BadInputException(
          "There is no query. Give one in quotes: query --config FILE \"SELECT * FROM latest_risk\".");
    }
    if (!READING.matcher(sql).lookingAt() && !DESCRIBING.matcher(sql).lookingAt()) {
      throw new BadInputException(
          Words.quoted(sql)
              + " is not a query. Results can only be read: start with SELECT, WITH, SHOW or DESCRIBE.");
    }
    // WITH and FROM may lead to an INSERT, which between brackets is an error of syntax.
    boolean mayWrite =
        READING.matcher(sql).lookingAt()
            && Pattern.compile("(?i)(?<![a-z])(insert|update|delete|merge)(?![a-z])")
                .matcher(sql)
                .find();
    return new Query(mayWrite ? "(" + sql.replaceFirst("[;\\s]+$", "") + "\n)" : sql);
  }

  /**
   * Defining a view lists all of its table's files, so only those that the text names are defined.
   */
  public boolean mayRead(String table) {
    return Pattern.compile("(?i)\\bshow\\b|\\bidentifier\\b|(?:\\b|_)" + table + "\\b")
        .matcher(text)
        .find();
  }

  /** After the statements that define the views, in a session of its own. */
  public void run(SparkSession shared, List<String> views, Consumer<Answer> reader) {
    SparkSession session = shared.newSession();
    // The same answers on Spark 3.5 as on 4, and in any time zone.
    session.conf().set("spark.sql.ansi.enabled", "true");
    session.conf().set("spark.sql.session.timeZone", "UTC");
    session.conf().set("spark.sql.datetime.java8API.enabled", "true");
    session.conf().set("spark.sql.variable.substitute", "false");
    views.forEach(session::sql);
    try {
      reader.accept(Answer.of(session.sql(text)));
    } catch (Exception e) {
      Optional<Throwable> fault =
          Failures.chain(e).stream().filter(Query::isUsersFault).findFirst();
      if (fault.isEmpty()) {
        throw e;
      }
      throw new BadInputException(
          "The query cannot be run: "
              + Objects.requireNonNullElse(fault.get().getMessage(), "")
                  .strip()
                  .lines()
                  .findFirst()
                  .orElse("")
              + (fault.get() instanceof AnalysisException
                  ? " SHOW VIEWS lists the views, and DESCRIBE the columns of one."
                  : ""));
    }
  }

  private static boolean isUsersFault(Throwable failure) {
    return failure instanceof AnalysisException
        || (failure instanceof SparkThrowable known
            && USERS_FAULT.matcher(String.valueOf(known.getSqlState())).matches());
  }
}
