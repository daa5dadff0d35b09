package io.tailgrid.jobs.grid;

import io.tailgrid.engine.measure.Grid;
import io.tailgrid.engine.scenario.ScenarioBatch;
import io.tailgrid.engine.scenario.ScenarioNumbers;
import io.tailgrid.engine.scenario.SuppliedScenarios;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import scala.Tuple2;

/**
 * Supplied scenarios on the executors. One shuffle brings the cells of each chunk together,
 * whatever the order of the table's rows; each later pass reads that shuffle's files, so nothing
 * stays in memory.
 */
public final class ScenarioStore implements Dispatch {
  private final Cluster cluster;
  private final Chunks chunks;
  private final Broadcast<ScenarioLines> lines;

  /** The packed cells of each chunk, in the partition of its number. */
  private final JavaRDD<byte[]> pieces;

  private final ScenarioSurvey survey;
  private final SuppliedScenarios source;

  /** As much of a table as one task can hold. */
  public interface Part extends Serializable {
    /** A table may hold several sets of scenarios, by name. */
    Map<String, ScenarioNumbers> numbersBySet();

    void read(String set, Cells cells);
  }

  /** Takes cells, by the table's number of their scenario and by their line. */
  @FunctionalInterface
  public interface Cells {
    void accept(long number, int line, double value);
  }

  /** The scenarios, ascending, that a task needs of one chunk. */
  private record Request(int task, int[] scenarios) implements Serializable {}

  /** Reads and checks every cell. */
  ScenarioStore(
      Cluster cluster, List<Part> parts, String set, ScenarioLines described, int fewestChunks) {
    Chunks cut = Chunks.of(described, fewestChunks);
    Broadcast<ScenarioLines> shared = cluster.context().broadcast(described);
    JavaRDD<byte[]> shuffled =
        cluster
            .context()
            .parallelize(parts, parts.size())
            .flatMapToPair(part -> cut.pack(part, set, shared.value()).iterator())
            .partitionBy(new HashPartitioner(cut.count()))
            .values();
    this.cluster = cluster;
    this.chunks = cut;
    this.lines = shared;
    this.pieces = shuffled;
    this.survey =
        ScenarioSurvey.join(
            cluster.collect(
                "supplied: reading",
                () ->
                    shuffled.mapPartitionsWithIndex(
                        (chunk, cells) ->
                            List.of(
                                    ScenarioSurvey.of(
                                        cut.unpack(chunk, cells, shared.value()),
                                        shared.value(),
                                        cut.blocking().width()))
                                .iterator(),
                        false)));
    this.source = survey.describe(described);
  }

  static Map<String, ScenarioNumbers> numbersBySet(Cluster cluster, List<Part> parts) {
    Map<String, ScenarioNumbers> sets = new HashMap<>();
    cluster
        .collect(
            "supplied: counting",
            () ->
                cluster
                    .context()
                    .parallelize(parts, Math.max(1, parts.size()))
                    .flatMapToPair(
                        part ->
                            part.numbersBySet().entrySet().stream()
                                .map(set -> new Tuple2<>(set.getKey(), set.getValue()))
                                .iterator())
                    .reduceByKey(ScenarioNumbers::union, 1)
                    .map(set -> set))
        .forEach(set -> sets.put(set._1(), set._2()));
    return sets;
  }

  /** It holds none of the scenarios. */
  public SuppliedScenarios source() {
    return source;
  }

  /** Of a factor's shocks. */
  public double rootMeanSquare(int factor) {
    return Math.sqrt(survey.squares()[factor] / source.count());
  }

  public String fingerprint() {
    return HexFormat.of().toHexDigits(survey.digest());
  }

  @Override
  public JavaRDD<Assignment<Blocks>> ranges(int blocks) {
    Chunks cut = chunks;
    Broadcast<ScenarioLines> shared = lines;
    return pieces.mapPartitionsWithIndex(
        (chunk, cells) ->
            Stream.of(cut.blocksOf(chunk, blocks))
                .filter(range -> range.first() < range.end())
                .map(range -> new Assignment<>(range, cut.unpack(chunk, cells, shared.value())))
                .iterator(),
        false);
  }

  /** Each task asks the chunks for its scenarios, and a second shuffle brings them. */
  @Override
  public <T extends Grid.Task> JavaRDD<Assignment<T>> tasks(List<T> tasks) {
    Chunks cut = chunks;
    Broadcast<ScenarioLines> shared = lines;
    JavaRDD<T> work = cluster.context().parallelize(tasks, tasks.size());
    JavaRDD<ScenarioBatch> answers =
        work.mapPartitionsWithIndex((task, only) -> requests(task, only.next(), cut), false)
            .mapToPair(request -> new Tuple2<>(request.scenarios()[0] / cut.length(), request))
            .partitionBy(new HashPartitioner(cut.count()))
            .values()
            .zipPartitions(
                pieces, (requests, cells) -> answers(requests, cells, cut, shared.value()))
            .mapToPair(answer -> answer)
            .partitionBy(new HashPartitioner(tasks.size()))
            .values();
    return work.zipPartitions(
        answers,
        (only, batches) ->
            List.of(new Assignment<>(only.next(), ScenarioBatch.join(listOf(batches)))).iterator());
  }

  private static Iterator<Request> requests(int number, Grid.Task task, Chunks chunks) {
    Map<Integer, IntStream.Builder> byChunk = new TreeMap<>();
    Arrays.stream(task.scenarios())
        .sorted()
        .forEach(
            scenario ->
                byChunk
                    .computeIfAbsent(scenario / chunks.length(), added -> IntStream.builder())
                    .add(scenario));
    return byChunk.values().stream()
        .map(scenarios -> new Request(number, scenarios.build().toArray()))
        .iterator();
  }

  private static Iterator<Tuple2<Integer, ScenarioBatch>> answers(
      Iterator<Request> requests, Iterator<byte[]> cells, Chunks chunks, ScenarioLines lines) {
    List<Request> all = listOf(requests);
    if (all.isEmpty()) {
      return Collections.emptyIterator();
    }
    ScenarioBatch chunk = chunks.unpack(all.get(0).scenarios()[0] / chunks.length(), cells, lines);
    return all.stream()
        .map(request -> new Tuple2<>(request.task(), chunk.only(request.scenarios())))
        .iterator();
  }

  private static <T> List<T> listOf(Iterator<T> items) {
    List<T> list = new ArrayList<>();
    items.forEachRemaining(list::add);
    return list;
  }
}
